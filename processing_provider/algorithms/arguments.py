"""One run's parameter values, each with its type."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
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

from ...sgl_engine import option as rows
from ...sgl_engine.addresses import without_secrets
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import RasterInput, Rectangle
from ...sgl_engine.jobs.job import Figures, Job
from ...sgl_engine.jobs.tables.tool import Tool
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import band_list
from ..bridge.features import FeatureSnapshot
from ..bridge.layers import crs_wkt, file_of, plain, raster_input, steps_to_scene
from ..bridge.resources import tr
from ..host.engine import thread_limit

#: Finishes the job on the background thread, given each output's path ("" if it is not wanted).
JobMaker = Callable[[dict[str, str], Monitor], Job[Figures]]


def is_whole_product(value: str, context: QgsProcessingContext) -> bool:
    """Return whether the value names a product, a STAC item or a data cube, and no layer."""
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
    """Reads one run's parameters as plain data. It touches layers, so it is for `prepareAlgorithm` only."""

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self.context = context

    def threads(self) -> int:
        """Return the most cores to use, or 0 for all."""
        limits = (thread_limit(), getattr(self.context, "maximumThreads", int)())  # The second from QGIS 3.32.
        return min((limit for limit in limits if limit > 0), default=0)

    def plan(self, tool: Tool) -> JobMaker:
        """Read all of the tool's inputs but the features, and return the function that finishes its job."""
        inputs = [each for each in tool.options if each.in_toolbox and not isinstance(each, rows.Output)]
        values = {each.keyword: each.default for each in tool.options}
        values |= {each.keyword: each.checked(self._value(each)) for each in inputs}
        layers = [
            (each, self._features(each.id, tool.field_of(each, values)))
            for each in inputs
            if isinstance(each, rows.Features) and self._parameters.get(each.id)
        ]

        def make_job(paths: dict[str, str], monitor: Monitor) -> Job[Figures]:
            read = {
                each.keyword: (layer.read_register if each.with_all_fields else layer.read)(monitor)
                for each, layer in layers
            }
            return tool.make(values | read | {name.lower(): path for name, path in paths.items()})

        return make_job

    def _as(self, kind: str, name: str) -> Any:
        """Return a parameter as QGIS reads it by `parameterAs<kind>`."""
        return getattr(self._algorithm, f"parameterAs{kind}")(self._parameters, name, self.context)

    def _value(self, option: rows.Option) -> Any:
        """Return the value of an input option. That of a vector layer is None, since it is read later."""
        name = option.id
        if isinstance(option, rows.Number):
            return self._as("Int" if option.is_whole else "Double", name)
        if isinstance(option, rows.Text):
            return self._as("String", name) or option.default
        if kind := {rows.Switch: "Boolean", rows.Choice: "Enum", rows.File: "File"}.get(type(option)):
            return self._as(kind, name)
        readers = {
            rows.Raster: self._raster,
            rows.Rasters: self._rasters,
            rows.Bands: self._bands,
            rows.Extent: self._extent,
            rows.Table: self._table,
        }
        if type(option) in readers and (self._parameters.get(name) or option.required):
            return readers[type(option)](name)
        return option.default if isinstance(option.default, list) else None

    def _bands(self, name: str) -> list[int]:
        """Return the chosen band numbers. QGIS itself reads "1,2,3" from the command line as the single band 0."""
        text = self._as("String", name)
        return band_list(text) if re.search(r"[,-]", text) else list(self._as("Ints", name))

    def _raster_layer(self, name: str) -> QgsRasterLayer | None:
        """Return the layer of a raster parameter, or None if it names a whole product."""
        given = self._parameters.get(name)
        if isinstance(given, str) and is_whole_product(given, self.context):
            return None
        return self._as("RasterLayer", name)

    def _raster(self, name: str) -> RasterInput:
        """Return a raster parameter. What QGIS cannot load goes on as a path, so that GDAL says what is wrong."""
        layer = self._raster_layer(name)
        return (
            self._beside_scene(layer)
            if layer and layer.isValid()
            else RasterInput.from_source(self._as("String", name))
        )

    def _beside_scene(self, layer: QgsRasterLayer) -> RasterInput:
        """Return a raster layer, with the way by which the project brings it onto the scene."""
        scene = self._raster_layer("INPUT")
        project = self.context.project()
        return replace(raster_input(layer), to_scene=steps_to_scene(layer, scene, project) if scene and project else [])

    def _rasters(self, name: str) -> list[RasterInput]:
        """Return the rasters of a parameter that takes several."""
        given = self._parameters.get(name)
        rasters = []
        for each in given if isinstance(given, list) else [given]:
            if isinstance(each, str) and is_whole_product(each, self.context):
                rasters.append(RasterInput(each))
            elif layers := self._algorithm.parameterAsLayerList({name: each}, name, self.context):
                rasters += [self._beside_scene(layer) for layer in layers]
            else:
                raise SglError(tr("{} cannot be opened as a raster.").format(each))
        return rasters

    def _extent(self, name: str) -> Rectangle:
        """Return a rectangle. One that names no CRS is in the scene's."""
        given = self._parameters[name]
        box = self._as("Extent", name)
        is_bare = type(given) is QgsRectangle or (isinstance(given, str) and re.fullmatch(r"[\d.,eE+\s-]+", given))
        crs = "" if is_bare else crs_wkt(self._as("ExtentCrs", name))
        return Rectangle(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum(), crs)

    def _source(self, name: str) -> Any:
        """Return the feature source of a vector parameter, or raise `SglError` if it has none."""
        if (source := self._as("Source", name)) is None:
            raise SglError(self._algorithm.invalidSourceError(self._parameters, name))
        return source

    def _table(self, name: str) -> tuple[list[list[Any]], str]:
        """Return the headings and the rows of a small table, and its file."""
        source = self._source(name)
        layer = self._as("VectorLayer", name)
        rows = ([plain(each) for each in feature.attributes()] for feature in source.getFeatures())
        return [source.fields().names(), *rows], file_of(layer) if layer else ""

    def input_name(self) -> str:
        """Return what the output layers are named after: the product, or the raster `INPUT`.

        It is "" for an earlier step's result in a model, which has only that output's id for a name.
        """
        if self._parameters.get("PRODUCT"):
            path = Path(without_secrets(self._as("File", "PRODUCT")))
            named = path.parent if path.name.startswith(("MTD_", "manifest")) else path
            return named.name.split(".")[0].removesuffix("-METADATA")
        layer = self._raster_layer("INPUT")
        nameless = layer is None or (
            layer.name().isupper() and layer.source().startswith(QgsProcessingUtils.tempFolder())
        )
        return "" if layer is None or nameless else layer.name().partition("?")[0]  # A query may be a secret.

    def _features(self, name: str, field: str) -> FeatureSnapshot:
        """Return a vector parameter in a form that another thread can read."""
        source = self._source(name)
        source.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)
        given = self._parameters[name]
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            layer = QgsProcessingUtils.mapLayerFromString(str(given.source.staticValue()), self.context)
        else:
            layer = self._as("VectorLayer", name)
        if field and layer and self.context.temporaryLayerStore().mapLayer(layer.id()):
            layer.loadDefaultStyle()  # Processing opens files without their style.
        return FeatureSnapshot(source, source, layer, field, self._raster_layer("INPUT"), self.context.project())
