"""A copy of the unsaved labels in the user's profile, in case QGIS crashes."""

from __future__ import annotations

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsGeometry

from ...processing_provider.bridge.layers import plain
from ...processing_provider.bridge.resources import profile_folder, tr
from ...sgl_engine.gis.stamps import real_path
from .classes import Classes
from .label_layer import LabelLayer


def _sources(labels: LabelLayer) -> list[str]:
    """Keys to the copy: first one for the file and table however they were added, then those of release 0.2.0."""
    layer, file = labels.layer, labels.file
    if not file:
        return [layer.source()]
    table, is_first = labels.table()
    own = f"{real_path(file)}|table={table}"
    return [own, layer.source(), f"{file}|layername={table}", *([file] if is_first else [])]


def _copy_of(source: str) -> Path:
    return profile_folder() / "recovery" / f"{hashlib.sha256(source.encode('utf-8', 'replace')).hexdigest()[:24]}.json"


class Recovery:
    """The copy holds the edits and the list of classes, and not the whole layer."""

    def __init__(self, labels: LabelLayer, classes: Classes) -> None:
        self._labels, self._classes = labels, classes
        self._path, *older = map(_copy_of, _sources(labels))
        #: The edits that an earlier run of QGIS left. They are carried along until the user decides.
        self.found: dict[str, Any] = {}
        with suppress(OSError, ValueError):
            if not self._path.exists() and (copy := next((each for each in older if each.exists()), None)):
                os.replace(copy, self._path)
            self.found = {} if labels.layer.isModified() else dict(json.loads(self._path.read_bytes()))

    def _edits(self) -> dict[str, Any]:
        layer, index, buffer = self._labels.layer, self._labels.index, self._labels.layer.editBuffer()
        if buffer is None or index < 0 or not layer.isModified():
            return {}
        touched = {*buffer.addedFeatures(), *buffer.changedGeometries(), *buffer.changedAttributeValues()}
        features = [each for each in map(layer.getFeature, sorted(touched, key=abs)) if each.isValid()]
        rows = [[each.id(), each.geometry().asWkt(), plain(each[index])] for each in features]
        deleted = list(buffer.deletedFeatureIds())
        return {"features": rows, "deleted": deleted} if rows or deleted else {}

    def keep(self) -> None:
        now = self._edits()
        edits = {key: [*self.found.get(key, []), *now.get(key, [])] for key in ("features", "deleted")}
        edits["classes"] = self.found.get("classes", []) if self.found else self._classes.table()
        with suppress(OSError):  # A read-only profile must not stop the labelling.
            if now or self.found:
                self._path.parent.mkdir(parents=True, exist_ok=True)
                self._path.with_suffix(".partial").write_text(json.dumps(edits), encoding="utf-8")
                os.replace(self._path.with_suffix(".partial"), self._path)
            else:
                self._path.unlink(missing_ok=True)

    def discard(self) -> None:
        self.found = {}
        self.keep()

    def restore(self) -> None:
        labels, edits = self._labels, self.found
        with labels.step(tr("Restore unsaved labels")):
            if edits.get("classes"):  # A copy of release 0.2.0 has none.
                self._classes.restore(edits["classes"])
            labels.layer.deleteFeatures(edits.get("deleted", []))
            for feature, wkt, value in edits.get("features", []):
                if feature < 0:  # It was never saved.
                    labels.add(QgsGeometry.fromWkt(wkt), value)
                else:
                    labels.layer.changeGeometry(feature, QgsGeometry.fromWkt(wkt))
                    labels.layer.changeAttributeValue(feature, labels.index, value)
        self.discard()
