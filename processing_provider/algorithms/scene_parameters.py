"""The parameters that the algorithms on a scene have in common."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import MaskRaster, RasterInput
from ...sgl_engine.jobs.specs import SceneInput
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import MAX_SUPERPIXELS, METHODS, MODEL_LICENCE, MODEL_SIZE, Settings, band_list
from ..bridge.resources import tr
from .arguments import Arguments
from .base import SglAlgorithm


def number(
    name: str, label: str, default: float, least: float = 0, most: float | None = None
) -> QgsProcessingParameterNumber:
    """An optional number, whole if its default is."""
    kinds = QgsProcessingParameterNumber.Type
    parameter = QgsProcessingParameterNumber(
        name, label, kinds.Integer if isinstance(default, int) else kinds.Double, default, True, least
    )
    if most is not None:
        parameter.setMaximum(most)
    return parameter


def add_stack_parameters(algorithm: SglAlgorithm) -> None:
    """More bands, a raster that masks them, and the area to work in."""
    algorithm.add(
        QgsProcessingParameterMultipleLayers(
            "MORE_RASTERS", tr("More bands"), QgsProcessing.SourceType.TypeRaster, optional=True
        ),
        tr("Other bands, dates or a DEM, on any grid and in any CRS. They are read onto the grid of the first raster."),
    )
    add_mask_rasters(algorithm, MASK_RASTER=tr("Mask raster"))
    add_extent(algorithm)


def add_mask_rasters(algorithm: SglAlgorithm, **labels: str) -> None:
    """By their ids, and the values that they share."""
    for name, label in labels.items():
        algorithm.add(
            QgsProcessingParameterRasterLayer(name, label, optional=True),
            tr("A cloud layer or the like, on any grid."),
            advanced=True,
        )
    algorithm.add(
        QgsProcessingParameterString("MASK_VALUES", tr("Mask values to leave out"), optional=True),
        tr("Such as 3,8-10, or scl, qa_pixel, qa60, fmask or udm2. By default, as its name says, or else all but 0."),
        advanced=True,
    )


def add_extent(algorithm: SglAlgorithm) -> None:
    algorithm.add(
        QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True),
        tr("Work only here. Nothing else is read, and the outputs cover only this rectangle."),
    )


def plan_stack(arguments: Arguments) -> tuple[list[RasterInput], MaskRaster | None]:
    return arguments.rasters("MORE_RASTERS"), plan_mask_rasters(arguments, "MASK_RASTER")[0]


def plan_mask_rasters(arguments: Arguments, *names: str) -> list[MaskRaster | None]:
    values = arguments.text("MASK_VALUES")
    if values and not any(map(arguments.given, names)):
        raise SglError(tr("There are mask values, but no mask raster."))
    return [MaskRaster(arguments.raster(name), values) if arguments.given(name) else None for name in names]


def add_mask(algorithm: SglAlgorithm) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSource(
            "MASK", tr("Mask"), [QgsProcessing.SourceType.TypeVectorPolygon], optional=True
        ),
        tr("Only pixels inside these polygons are used. The others are nodata."),
    )


def add_scene_parameters(algorithm: SglAlgorithm, with_method: bool = True) -> None:
    defaults = Settings()
    add_stack_parameters(algorithm)
    algorithm.add(
        QgsProcessingParameterBand("BANDS", tr("Bands"), None, "INPUT", optional=True, allowMultiple=True),
        tr("By default, every band that is not empty, constant or marked as bad."),
        advanced=True,
    )

    add_mask(algorithm)
    if with_method:
        methods = [tr("Automatic"), tr("Paper")]
        algorithm.add(
            QgsProcessingParameterEnum("METHOD", tr("Method"), methods, defaultValue=0, optional=True),
            tr("Automatic has nothing to tune. Paper is the published method, which must be tuned for each scene."),
            advanced=True,
        )
    tuning = (
        (
            number("SUPERPIXELS", tr("Starting number of superpixels (0: automatic)"), 0, most=MAX_SUPERPIXELS),
            tr("K. Splitting and merging change the final number a little."),
        ),
        (
            number("COMPACTNESS", tr("Compactness"), defaults.compactness),
            tr("m. Higher gives squarer superpixels, and lower follows the image more closely. It suits any units."),
        ),
        (
            number("MEMORY", tr("Memory budget in MB (0: automatic)"), 0),
            tr("Working data beyond the budget goes to scratch files. The result is the same."),
        ),
        (
            number("TILE_SIZE", tr("Tile size in pixels (0: automatic)"), 0),
            tr("The side of the tiles that are segmented one at a time."),
        ),
    )
    for parameter, help_text in tuning:
        algorithm.add(parameter, help_text, advanced=True)


def add_pretrained(algorithm: SglAlgorithm) -> None:
    label = tr("Pretrained features ({} download, {})").format(MODEL_SIZE, MODEL_LICENCE)
    algorithm.add(
        QgsProcessingParameterBoolean("PRETRAINED", label, False, optional=True),
        tr(
            "They improve maps of drone and aerial photographs, and take several seconds a megapixel on the first "
            "run. The model is DINOv2-small, from the Hugging Face hub."
        ),
    )


def _bands(arguments: Arguments) -> list[int]:
    """QGIS reads "1,2,3" from the command line as the single band 0."""
    if not arguments.given("BANDS"):
        return []
    text = arguments.text("BANDS")
    return band_list(text) if re.search(r"[,-]", text) else arguments.integers("BANDS")


def plan_scene(
    arguments: Arguments, segments: RasterInput | None = None, **more: Any
) -> Callable[[Monitor], SceneInput]:
    """`more` holds further fields of `Settings`."""
    raster = arguments.raster("INPUT", _bands(arguments))
    mask = arguments.features("MASK") if arguments.given("MASK") else None
    settings = Settings(
        method=METHODS[arguments.choice("METHOD")],
        superpixels=arguments.integer("SUPERPIXELS"),
        compactness=arguments.real("COMPACTNESS"),
        memory_mb=arguments.integer("MEMORY"),
        tile_size=arguments.integer("TILE_SIZE"),
        pretrained=arguments.flag("PRETRAINED"),
        **more,
    )
    stack = plan_stack(arguments)
    extent = arguments.extent()
    return lambda monitor: SceneInput(
        raster, settings, mask.read(monitor) if mask else None, segments, *stack, extent=extent
    )
