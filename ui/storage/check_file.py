"""The spot checks' answers, in an ordinary GeoPackage. Each is written at once.

Its fields are those of a simple random sample from Stratified Sample, so Assess Accuracy takes it as one.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...processing_provider.bridge.features import FeatureSnapshot
from ...processing_provider.bridge.layers import plain
from ...processing_provider.bridge.resources import profile_folder, tr
from ...sgl_engine.addresses import safe_name
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import STRATUM_FIELDS, VectorInput
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.gis.stamps import real_path
from ...sgl_engine.monitor import Monitor
from .geopackages import FIELD, create_geopackage, require_written
from .label_layer import LabelLayer

#: The answer "another class", where classes are text and where they are numbers. "Cannot tell" leaves the class empty.
OTHER_NAME = "another class"
OTHER_CODE = -9999
#: In these, a check records the codes of the classes that were on offer, and what it is a check of.
_OFFERED = "offered"
_SUBJECT = "subject"
_FIELDS = dict(zip((FIELD, *STRATUM_FIELDS), ("string", "integer", "long", "double")))
_FIELDS |= {_OFFERED: "string(0)", _SUBJECT: "string(0)"}
_LAYOUT = "Point?" + "&".join(f"field={name}:{kind}" for name, kind in _FIELDS.items())


@dataclass(frozen=True)
class Check:
    """One spot check: a random place, and the user's answer there."""

    id: int
    #: In the raster's CRS.
    place: tuple[float, float]
    answer: Any
    #: The codes of the classes that the user could choose from.
    offered: frozenset[str]


def open_checks(labels: LabelLayer, raster: QgsRasterLayer) -> CheckFile:
    """Return the checks of that scene and those labels. Their file may not exist yet.

    Two scenes of one name, or two tables or fields of one file of labels, get a numbered file each.
    """
    first = _first_path(labels, raster)
    scene = _relative(raster.source(), first.parent)
    owner = [labels.table()[0] if labels.file else "", labels.field]
    subject = json.dumps([scene, *owner], ensure_ascii=False)
    of_moved_scenes = []
    paths = (first.with_name(f"{first.stem}{f' {n}' if n > 1 else ''}.gpkg") for n in count(1))
    while (path := next(paths)).exists():
        file = CheckFile(path, raster, subject)
        recorded_scene, *recorded_owner = file.recorded_subject() or [scene, *owner]
        if recorded_owner == owner and recorded_scene == scene:
            return file
        if recorded_owner == owner and os.path.isfile(raster.source()) and not (first.parent / recorded_scene).exists():
            of_moved_scenes.append(file)
    return of_moved_scenes[0] if len(of_moved_scenes) == 1 else CheckFile(path, raster, subject)


def _first_path(labels: LabelLayer, raster: QgsRasterLayer) -> Path:
    """Return the checks' unnumbered path: beside the labels, whose classes the checks name, or else in the profile."""
    scene = safe_name(Path(raster.source().split("|")[0]).stem)
    if labels.file and os.access(Path(labels.file).parent, os.W_OK):
        own = Path(labels.file).stem
        return Path(labels.file).with_name(
            f"{own} spot checks{'' if own.startswith(scene + ' ') else f' on {scene}'}.gpkg"
        )
    name = hashlib.sha256(labels.layer.source().encode("utf-8", "replace")).hexdigest()[:8]
    return profile_folder() / "spot checks" / f"{scene} {name}.gpkg"


def _relative(source: str, folder: Path) -> str:
    """Return the source relative to the folder if it is a file, so that the checks can move with their scene."""
    if os.path.isfile(source):
        with suppress(ValueError):  # On Windows, it may be on another drive.
            return Path(os.path.relpath(real_path(source), real_path(folder))).as_posix()
    return source


class CheckFile:
    """The GeoPackage that holds one scene's spot checks.

    Its layer is never added to the project: a user who saw the answers would correct just those places.
    """

    def __init__(self, path: Path, raster: QgsRasterLayer, subject: str) -> None:
        self.path = path
        self._crs = raster.crs()
        self._subject = subject
        self._layer: Any = None
        self.checks: list[Check] = []
        if path.exists():
            self._layer = QgsVectorLayer(str(path), path.stem, "ogr")
            if not self._layer.isValid() or not _FIELDS.keys() <= set(self._layer.fields().names()):
                raise SglError(tr("Cannot read the spot checks in {}. Move that file away to start anew.").format(path))
            self._read(self._layer)

    def recorded_subject(self) -> list[str]:
        """Return the scene, the labels' table and their field, as the latest check has them.

        Empty if it does not say.
        """
        with suppress(ValueError, TypeError, IndexError):
            return [str(each) for each in json.loads(self._layer.getFeature(self.checks[-1].id)[_SUBJECT])]
        return []

    def _read(self, layer: QgsVectorLayer) -> None:
        """Read the checks from the layer, with their places in the raster's CRS."""
        to_raster = QgsCoordinateTransform(layer.crs(), self._crs, QgsProject.instance())
        features = sorted((each for each in layer.getFeatures() if each.hasGeometry()), key=lambda each: each.id())
        places = [each.geometry().centroid().asPoint() for each in features]
        places = [to_raster.transform(each) for each in places] if to_raster.isValid() else places
        self.checks = [
            Check(each.id(), (at.x(), at.y()), plain(each[FIELD]), frozenset((plain(each[_OFFERED]) or "").split()))
            for each, at in zip(features, places)
        ]

    def add(self, place: tuple[float, float], answer: Any, offered: frozenset[str], pixels: int, area: float) -> None:
        """Write one new check to the file. The scene has that many valid `pixels`, of that `area`."""
        if self._layer is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._layer = create_geopackage(str(self.path), _LAYOUT, self._crs)
        feature = QgsFeature(self._layer.fields())
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*place)))
        for name, value in zip(_FIELDS, (_stored(answer), 0, pixels, area, " ".join(sorted(offered)), self._subject)):
            feature[name] = value
        written, added = self._layer.dataProvider().addFeatures([feature])
        require_written(written, self.path)
        self.checks.append(Check(added[0].id(), place, _stored(answer), offered))
        # The scene may have been masked otherwise before. All its checks stand for it as it is now.
        fields = self._layer.fields()
        sizes = {fields.lookupField(name): value for name, value in zip(STRATUM_FIELDS[1:], (pixels, area))}
        if stale := [each.id() for each in self._layer.getFeatures(f'"{STRATUM_FIELDS[1]}" <> {pixels}')]:
            require_written(self._layer.dataProvider().changeAttributeValues(dict.fromkeys(stale, sizes)), self.path)

    def change(self, answers: dict[int, Any], offered: frozenset[str] | None = None) -> None:
        """Change the checks' answers, which are given by id. `offered` is given if the user has answered anew."""
        if answers and self._layer is not None:
            index_of = self._layer.fields().lookupField
            also = {} if offered is None else {index_of(_OFFERED): " ".join(sorted(offered))}
            changes = {own: {index_of(FIELD): _stored(answer), **also} for own, answer in answers.items()}
            require_written(self._layer.dataProvider().changeAttributeValues(changes), self.path)
            self._read(self._layer)

    def truth(self) -> VectorInput:
        """Return the checks as a reference. There must be one."""
        return FeatureSnapshot(self._layer.dataProvider().featureSource(), self._layer, self._layer, FIELD).read(
            Monitor()
        )

    def carry(self, old: Any, new: Any) -> tuple[Callable[[], None], Callable[[], None]]:
        """Return the functions that change the answers from class `old` to `new`, and back: a `classes.Carrier`."""
        own = [each.id for each in self.checks if class_key(each.answer) == class_key(old)]
        return lambda: self.change(dict.fromkeys(own, new)), lambda: self.change(dict.fromkeys(own, old))


def _stored(answer: Any) -> str | None:
    """Return an answer as the file holds it: text, or None."""
    return None if answer is None else str(answer)
