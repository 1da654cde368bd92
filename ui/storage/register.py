"""A register of parcels in a layer of the project. The panel only ever reads it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.features import FeatureSnapshot
from ...sgl_engine.gis.inputs import Register
from ...sgl_engine.monitor import Monitor
from .label_layer import LAYER_CHANGES, file_stamp


class RegisterLayer(QObject):
    """A layer of parcels, with a copy of its features that lasts until they change."""

    changed = pyqtSignal()

    def __init__(self, layer: QgsVectorLayer) -> None:
        super().__init__()
        self.layer = layer
        #: What the copy was made for, and the function that gives it.
        self._copy: tuple[object, Callable[[Monitor], Register]] | None = None
        for name in (*LAYER_CHANGES, "updatedFields"):
            getattr(layer, name).connect(self._forget)

    def _forget(self, *_: Any) -> None:
        """Have the features read again."""
        self._copy = None
        self.changed.emit()

    def reader(self, field: str, raster: QgsRasterLayer) -> Callable[[Monitor], Register]:
        """Return a function that gives the parcels as they are now. Any thread may call it."""
        layer = self.layer
        purpose = field, raster.id(), file_stamp(layer)
        if self._copy is None or self._copy[0] != purpose:
            source = QgsVectorLayerFeatureSource(layer)
            snapshot = FeatureSnapshot(source, layer, layer, field, raster, QgsProject.instance())
            copies: list[Register] = []

            def read(monitor: Monitor) -> Register:
                if not copies:
                    copies.append(snapshot.read_register(monitor))
                return copies[0]

            self._copy = purpose, read
        return self._copy[1]

    def parcel_at(self, point: QgsGeometry) -> int | None:
        """Return the feature id of the smallest parcel that holds a point in the layer's CRS, or None."""
        near = self.layer.getFeatures(QgsFeatureRequest(point.boundingBox()).setNoAttributes())
        holding = [each for each in near if each.geometry().makeValid().intersects(point)]
        return int(min(holding, key=lambda each: each.geometry().area()).id()) if holding else None

    def shape_of(self, feature: int) -> QgsGeometry:
        """Return a parcel's polygon in the layer's CRS."""
        return self.layer.getFeature(feature).geometry().makeValid()
