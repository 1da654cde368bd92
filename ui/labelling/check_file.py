"""The spot checks' answers, in an ordinary GeoPackage. Each is written at once.

Its fields are those of a simple random sample from Stratified Sample, so Assess Accuracy takes it as one.
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable
from dataclasses import dataclass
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

from ...processing_provider.layers import plain
from ...processing_provider.resources import profile_folder, tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import STRATUM_FIELDS
from ...sgl_engine.gis.read.classes import class_key
from .label_layer import FIELD, LabelLayer, create_geopackage

#: The answer "another class", where classes are text and where they are numbers. "Cannot tell" leaves the class empty.
OTHER_NAME, OTHER_CODE = "another class", -9999
_LAYOUT = "Point?field={}:string&field={}:integer&field={}:long&field={}:double".format(FIELD, *STRATUM_FIELDS)


@dataclass(frozen=True)
class Check:
    id: int
    #: In the raster's CRS.
    place: tuple[float, float]
    answer: Any


def checks_path(labels: LabelLayer, raster: QgsRasterLayer) -> Path:
    """Beside the labels, whose classes they name, or else in the profile. Each scene has its own."""
    scene = Path(raster.source().split("|")[0]).stem.translate(dict.fromkeys(map(ord, '<>:"/\\|?*'), "_"))
    if labels.file and os.access(Path(labels.file).parent, os.W_OK):
        own = Path(labels.file).stem
        return Path(labels.file).with_name(
            f"{own} spot checks{'' if own.startswith(scene + ' ') else f' on {scene}'}.gpkg"
        )
    name = hashlib.sha256(labels.layer.source().encode("utf-8", "replace")).hexdigest()[:8]
    return profile_folder() / "spot checks" / f"{scene} {name}.gpkg"


class CheckFile:
    """Its layer is never added to the project: a user who saw the answers would mend just those places."""

    def __init__(self, path: Path, raster: QgsRasterLayer) -> None:
        self.path, self._crs, self._layer = path, raster.crs(), None
        self.checks: list[Check] = []
        if path.exists():
            self._layer = QgsVectorLayer(str(path), path.stem, "ogr")
            if not self._layer.isValid() or self._layer.fields().lookupField(FIELD) < 0:
                raise SglError(tr("Cannot read the spot checks in {}. Move that file away to start anew.").format(path))
            self._read(self._layer)

    def _read(self, layer: QgsVectorLayer) -> None:
        to_raster = QgsCoordinateTransform(layer.crs(), self._crs, QgsProject.instance())
        features = sorted((each for each in layer.getFeatures() if each.hasGeometry()), key=lambda each: each.id())
        places = [each.geometry().centroid().asPoint() for each in features]
        places = [to_raster.transform(each) for each in places] if to_raster.isValid() else places
        self.checks = [Check(each.id(), (at.x(), at.y()), plain(each[FIELD])) for each, at in zip(features, places)]

    def add(self, place: tuple[float, float], answer: Any, pixels: int, area: float) -> None:
        """The scene has that many valid `pixels`, of that `area`."""
        if self._layer is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._layer = create_geopackage(str(self.path), _LAYOUT, self._crs)
        feature = QgsFeature(self._layer.fields())
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*place)))
        for name, value in zip((FIELD, *STRATUM_FIELDS), (_stored(answer), 0, pixels, area)):
            feature[name] = value
        written, added = self._layer.dataProvider().addFeatures([feature])
        self._require(written)
        self.checks.append(Check(added[0].id(), place, _stored(answer)))
        # The scene may have been masked otherwise before. All its checks stand for it as it is now.
        fields = self._layer.fields()
        sizes = {fields.lookupField(name): value for name, value in zip(STRATUM_FIELDS[1:], (pixels, area))}
        if stale := [each.id() for each in self._layer.getFeatures(f'"{STRATUM_FIELDS[1]}" <> {pixels}')]:
            self._require(self._layer.dataProvider().changeAttributeValues(dict.fromkeys(stale, sizes)))

    def change(self, answers: dict[int, Any]) -> None:
        """By id."""
        if answers and self._layer is not None:
            index = self._layer.fields().lookupField(FIELD)
            changes = {own: {index: _stored(answer)} for own, answer in answers.items()}
            self._require(self._layer.dataProvider().changeAttributeValues(changes))
            self._read(self._layer)

    def carry(self, old: Any, new: Any) -> tuple[Callable[[], None], Callable[[], None]]:
        """Meets `classes.Carrier`."""
        own = [each.id for each in self.checks if class_key(each.answer) == class_key(old)]
        return lambda: self.change(dict.fromkeys(own, new)), lambda: self.change(dict.fromkeys(own, old))

    def _require(self, written: bool) -> None:
        if not written:
            raise SglError(tr("Cannot write to {}.").format(self.path))


def _stored(answer: Any) -> str | None:
    return None if answer is None else str(answer)
