"""One run's parameter values, each with its type."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsRectangle,
)

from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import RasterInput, Rectangle, VectorInput
from ...sgl_engine.monitor import Monitor
from ..bridge.features import FeatureSnapshot
from ..bridge.layers import crs_wkt, file_of, plain, raster_input, steps_to_scene
from ..bridge.resources import tr
from ..host.engine import thread_limit


def is_whole_product(value: str, context: QgsProcessingContext) -> bool:
    """Whether it names a product, a STAC item or a data cube, and no layer. The engine then reads that in place."""
    if not value or QgsProcessingUtils.mapLayerFromString(value, context, False) or "SPECTRAL_IMAGE" in value.upper():
        return False
    try:
        from ...sgl_engine.gis.rasters.products.catalogue import find_products

        return bool(find_products(value))
    except ImportError:  # The engine's start says what is missing.
        return False
    except SglError:  # So does the job, of a product that is damaged or cannot be reached.
        return True


class Arguments:
    """It touches layers, so it is for `prepareAlgorithm` only."""

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self.context = context

    def threads(self) -> int:
        """The most cores to use, or 0 for all."""
        limits = (thread_limit(), getattr(self.context, "maximumThreads", int)())  # The second from QGIS 3.32.
        return min((limit for limit in limits if limit > 0), default=0)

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
        given = self._parameters.get(name)
        if isinstance(given, str) and is_whole_product(given, self.context):
            return None
        return self._algorithm.parameterAsRasterLayer(self._parameters, name, self.context)

    def given(self, name: str) -> bool:
        return bool(self._parameters.get(name))

    def raster(self, name: str, bands: list[int] | None = None) -> RasterInput:
        given = self._parameters.get(name)
        if isinstance(given, str) and is_whole_product(given, self.context):
            return RasterInput(given, bands or [])
        layer = self.raster_layer(name)
        # What QGIS cannot load goes on as a path, and GDAL then says what is wrong with it.
        return (
            self._beside_scene(layer, bands) if layer and layer.isValid() else RasterInput.from_source(self.text(name))
        )

    def _beside_scene(self, layer: QgsRasterLayer, bands: list[int] | None = None) -> RasterInput:
        scene = self.raster_layer("INPUT")
        project = self.context.project()
        return replace(
            raster_input(layer, bands), to_scene=steps_to_scene(layer, scene, project) if scene and project else []
        )

    def rasters(self, name: str) -> list[RasterInput]:
        given = self._parameters.get(name)
        rasters = []
        for each in given if isinstance(given, list) else [given] * bool(given):
            if isinstance(each, str) and is_whole_product(each, self.context):
                rasters.append(RasterInput(each))
            elif layers := self._algorithm.parameterAsLayerList({name: each}, name, self.context):
                rasters += [self._beside_scene(layer) for layer in layers]
            else:
                raise SglError(tr("{} cannot be opened as a raster.").format(each))
        return rasters

    def extent(self) -> Rectangle | None:
        """Of EXTENT. One that names no CRS is in the scene's."""
        given = self._parameters.get("EXTENT")
        if not given:
            return None
        box = self._algorithm.parameterAsExtent(self._parameters, "EXTENT", self.context)
        is_bare = type(given) is QgsRectangle or (isinstance(given, str) and re.fullmatch(r"[\d.,eE+\s-]+", given))
        crs = "" if is_bare else crs_wkt(self._algorithm.parameterAsExtentCrs(self._parameters, "EXTENT", self.context))
        return Rectangle(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum(), crs)

    def flag(self, name: str) -> bool:
        return self._algorithm.parameterAsBoolean(self._parameters, name, self.context)

    def file(self, name: str) -> str:
        return self._algorithm.parameterAsFile(self._parameters, name, self.context)

    def labels(self) -> Callable[[Monitor], VectorInput | RasterInput] | None:
        """Of LABELS with CLASS_FIELD, or of LABELS_RASTER."""
        if self.given("LABELS_RASTER"):
            if self.given("LABELS"):
                raise SglError(tr("Give either a label layer or a label raster, and not both."))
            raster = self.raster("LABELS_RASTER")
            return lambda _: raster
        return self.features("LABELS", self.text("CLASS_FIELD") or "class").read if self.given("LABELS") else None

    def table(self, name: str) -> tuple[list[list[Any]], str]:
        """The headings and the rows of a small table, and its file."""
        source = self._algorithm.parameterAsSource(self._parameters, name, self.context)
        if source is None:
            raise SglError(self._algorithm.invalidSourceError(self._parameters, name))
        layer = self._algorithm.parameterAsVectorLayer(self._parameters, name, self.context)
        rows = ([plain(each) for each in feature.attributes()] for feature in source.getFeatures())
        return [source.fields().names(), *rows], file_of(layer) if layer else ""

    def raster_name(self, name: str) -> str:
        """It is "" for an earlier step's result in a model, which has only that output's id for a name."""
        layer = self.raster_layer(name)
        nameless = layer is None or (
            layer.name().isupper() and layer.source().startswith(QgsProcessingUtils.tempFolder())
        )
        return "" if layer is None or nameless else layer.name().partition("?")[0]  # A query may be a secret.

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
        return FeatureSnapshot(source, source, layer, field, self.raster_layer("INPUT"), self.context.project())
