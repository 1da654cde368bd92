"""A copy of the unsaved labels in the user's profile, in case QGIS crashes."""

from __future__ import annotations

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsFeatureRequest, QgsField, QgsGeometry
from qgis.PyQt.QtCore import QDate, QDateTime

from ...processing_provider.bridge.features import copied_value, features_of
from ...processing_provider.bridge.resources import profile_folder, tr
from ...sgl_engine.gis.stamps import real_path
from .classes import Classes
from .label_layer import LabelLayer
from .mirror import Changes

_DECIMALS = 7  # To which a saved shape equals its copy.


def _sources(labels: LabelLayer) -> list[str]:
    """Return the copy's keys: first one for the file and table however they were added, then those of release 0.2.0."""
    layer = labels.layer
    file = labels.file
    if not file:
        return [layer.source()]
    table, is_first = labels.table()
    own = f"{real_path(file)}|table={table}"
    return [own, layer.source(), f"{file}|layername={table}", *([file] if is_first else [])]


def _with_iso_dates(field: QgsField, value: Any) -> Any:
    """Return a value of that field. Release 0.4.0 kept dates as "Wed Mar 4 2020", which no file takes back."""
    if field.isDateOrTime() and isinstance(value, str):
        for moment in (QDateTime.fromString(value), QDate.fromString(value)):
            if moment.isValid():
                return copied_value(moment)
    return value


def _copy_of(source: str) -> Path:
    """Return the path of the recovery copy for that key."""
    return profile_folder() / "recovery" / f"{hashlib.sha256(source.encode('utf-8', 'replace')).hexdigest()[:24]}.json"


class Recovery:
    """The recovery copy of one layer's unsaved labels.

    The copy holds the edits and the list of classes, and not the whole layer.
    """

    def __init__(self, labels: LabelLayer, classes: Classes) -> None:
        self._labels = labels
        self._classes = classes
        self._changes = Changes(labels.layer)
        #: The row of each edited feature, as JSON, and what else the copy held when it was last written.
        self._rows: dict[int, str] = {}
        self._written: object = None
        self._path, *older = map(_copy_of, _sources(labels))
        #: The edits that an earlier run of QGIS left. They are carried along until the user decides.
        self.found: dict[str, Any] = {}
        with suppress(OSError, ValueError, TypeError, RecursionError):
            if not self._path.exists() and (copy := next((each for each in older if each.exists()), None)):
                os.replace(copy, self._path)
            self.found = {} if labels.layer.isModified() else self._unsaved(dict(json.loads(self._path.read_bytes())))

    def _unsaved(self, edits: dict[str, Any]) -> dict[str, Any]:
        """Return the edits without what the layer has got since, as by a save while the panel was not watching."""
        layer = self._labels.layer

        def is_saved(feature: int, wkt: str, values: dict[str, Any]) -> bool:
            shape = QgsGeometry.fromWkt(wkt)
            saved = layer.getFeatures(shape.boundingBox()) if feature < 0 else [layer.getFeature(feature)]
            return any(
                each.isValid()
                and each.geometry().asWkt(_DECIMALS) == shape.asWkt(_DECIMALS)
                and all(copied_value(each[name]) == value for name, value in values.items())
                for each in saved
            )

        features = [row for row in edits.get("features", []) if not is_saved(*self._with_fields(row))]
        deleted = [each for each in edits.get("deleted", []) if layer.getFeature(each).isValid()]
        return edits | {"features": features, "deleted": deleted} if features or deleted else {}

    def _with_fields(self, row: list[Any]) -> tuple[int, str, dict[str, Any]]:
        """Return a feature's id, its shape, and its values by field.

        A copy from before release 0.4.0 names no field.
        """
        feature, wkt, value, *named = row
        values = named[0] if named else {self._labels.field: value}
        fields = self._labels.layer.fields()
        known = {name: fields.at(index) for name in values if (index := fields.lookupField(name)) >= 0}
        return feature, wkt, {name: _with_iso_dates(field, values[name]) for name, field in known.items()}

    def _catch_up(self) -> bool:
        """Bring `_rows` in line with the layer's edit buffer, and say whether any feature has changed."""
        layer = self._labels.layer
        buffer = layer.editBuffer()
        ids = self._changes.take()
        if buffer is None or self._labels.index < 0 or not layer.isModified():
            self._rows = {}
            return ids != set()
        if ids == set():
            return False
        touched = set(buffer.allAddedOrEditedFeatures())
        stale = touched if ids is None else touched & (ids | (touched - self._rows.keys()))
        self._rows = {feature: self._rows[feature] for feature in touched - stale}
        changed = buffer.changedAttributeValues()
        names = layer.fields().names()
        all_but_ids = set(range(len(names))) - set(layer.primaryKeyAttributes())
        for each in features_of(layer, QgsFeatureRequest(), stale):
            values = {
                names[i]: copied_value(each[i]) for i in (all_but_ids if each.id() < 0 else changed.get(each.id(), ()))
            }
            row = [each.id(), each.geometry().asWkt(), copied_value(each[self._labels.index]), values]
            self._rows[each.id()] = json.dumps(row)
        return True

    def keep(self) -> None:
        """Write the unsaved edits to the copy, or delete the copy if there are none."""
        layer = self._labels.layer
        have_changed = self._catch_up()
        found = self.found
        rest = {
            "deleted": [
                *found.get("deleted", []),
                *(layer.editBuffer().deletedFeatureIds() if layer.isModified() else ()),
            ],
            "classes": found.get("classes", []) if found else self._classes.table(),
            "field": found.get("field", "") if found else self._labels.field,
        }
        if not have_changed and self._written == (found, rest):
            return
        rows = [*map(json.dumps, found.get("features", [])), *map(self._rows.__getitem__, sorted(self._rows, key=abs))]
        self._written = None
        with suppress(OSError):  # A read-only profile must not stop the labelling.
            if rows or rest["deleted"]:
                self._path.parent.mkdir(parents=True, exist_ok=True)
                text = '{"features": [' + ", ".join(rows) + "], " + json.dumps(rest)[1:]
                self._path.with_suffix(".partial").write_text(text, encoding="utf-8")
                os.replace(self._path.with_suffix(".partial"), self._path)
            else:
                self._path.unlink(missing_ok=True)
            self._written = found, rest

    def discard(self) -> None:
        """Drop the edits that an earlier run of QGIS left."""
        self.found = {}
        self.keep()

    def restore(self) -> None:
        """Apply the edits that an earlier run of QGIS left, as one step to undo.

        The class field becomes the one that was in use.
        """
        labels = self._labels
        layer = labels.layer
        edits = self.found
        if edits.get("field") != labels.field and layer.fields().lookupField(edits.get("field", "")) >= 0:
            self._classes.use_field(edits["field"])
        with labels.step(tr("Restore unsaved labels")):
            if edits.get("classes"):  # A copy of release 0.2.0 has none.
                self._classes.restore(edits["classes"])
            layer.deleteFeatures(edits.get("deleted", []))
            for feature, wkt, values in map(self._with_fields, edits.get("features", [])):
                by_index = {layer.fields().lookupField(name): value for name, value in values.items()}
                shape = QgsGeometry.fromWkt(wkt)
                if feature < 0:  # It was never saved.
                    labels.add_with_values(shape, by_index)
                    continue
                if layer.getFeature(feature).geometry().asWkt() != wkt:
                    layer.changeGeometry(feature, shape)
                layer.changeAttributeValues(feature, by_index)
        self.discard()
