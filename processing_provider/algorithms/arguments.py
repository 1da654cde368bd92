"""One run's parameter values, each with its type."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsRasterLayer,
)

from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import RasterInput
from ..layers import FeatureSnapshot, raster_input


class Arguments:
    """It touches layers, so it is for `prepareAlgorithm` only."""

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm, self._parameters, self.context = algorithm, parameters, context

    def integer(self, name: str) -> int:
        return self._algorithm.parameterAsInt(self._parameters, name, self.context)

    def integers(self, name: str) -> list[int]:
        return self._algorithm.parameterAsInts(self._parameters, name, self.context)

    def real(self, name: str) -> float:
        return self._algorithm.parameterAsDouble(self._parameters, name, self.context)

    def choice(self, name: str) -> int:
        return self._algorithm.parameterAsEnum(self._parameters, name, self.context)

    def text(self, name: str) -> str:
        return self._algorithm.parameterAsString(self._parameters, name, self.context)

    def raster_layer(self, name: str) -> QgsRasterLayer | None:
        return self._algorithm.parameterAsRasterLayer(self._parameters, name, self.context)

    def given(self, name: str) -> bool:
        return bool(self._parameters.get(name))

    def raster(self, name: str, bands: list[int] | None = None) -> RasterInput:
        layer = self.raster_layer(name)
        # What QGIS cannot load goes on as a path, and GDAL then says what is wrong with it.
        return raster_input(layer, bands) if layer and layer.isValid() else RasterInput(self.text(name))

    def raster_name(self, name: str) -> str:
        layer = self.raster_layer(name)
        return layer.name() if layer else ""

    def features(self, name: str, field: str = "") -> FeatureSnapshot:
        source = self._algorithm.parameterAsSource(self._parameters, name, self.context)
        if source is None:
            raise SglError(self._algorithm.invalidSourceError(self._parameters, name))
        source.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)
        given = self._parameters[name]
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            layer = QgsProcessingUtils.mapLayerFromString(str(given.source.staticValue()), self.context)
        else:
            layer = self._algorithm.parameterAsVectorLayer(self._parameters, name, self.context)
        if field and layer and self.context.temporaryLayerStore().mapLayer(layer.id()):
            layer.loadDefaultStyle()  # Processing opens files without their style.
        return FeatureSnapshot(source, source, layer, field)
