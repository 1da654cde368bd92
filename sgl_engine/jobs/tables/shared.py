"""The options that several tools have, and the parts of a job that are made from them."""

from __future__ import annotations

from dataclasses import replace

from ...errors import SglError
from ...gis.inputs import MaskRaster, RasterInput, VectorInput
from ...option import (
    Bands,
    Extent,
    Features,
    Field,
    FileOutput,
    Number,
    Option,
    Raster,
    RasterOutput,
    Rasters,
    Switch,
    Text,
    VectorOutput,
)
from ...settings import (
    AS_DECLARED,
    COMPACTNESS,
    MEMORY,
    METHOD,
    SUGGESTION_COUNT,
    SUPERPIXELS,
    TILE_SIZE,
    Settings,
)
from ..specs import MapOutputs, SceneInput
from .tool import Values, filled

TRAINING_FILES = "Training files (*.sgl)"

SCENE = Raster(
    "INPUT",
    "Raster",
    "One band or hundreds.",
    required=True,
    more="It may also be a [product](files.md#products) or a [season](seasons.md).",
    argument="scene",
)
CLASS_MAP = Raster("INPUT", "Class raster", "From any tool.", required=True, argument="map")
EXTENT = Extent(
    "EXTENT",
    "Extent",
    "Work only here. Nothing else is read, and the outputs cover only this rectangle.",
    more="It is written as `xmin,xmax,ymin,ymax`, and then `[EPSG:4326]` unless it is in the scene's CRS.",
)
MASK = Features(
    "MASK",
    "Area to map (polygons)",
    "Only pixels inside these polygons are used. The others are nodata.",
    more="The outputs keep the whole grid.",
    only_polygons=True,
)
MASK_RASTER = Raster("MASK_RASTER", "Cloud mask (raster)", "A raster on any grid that marks the pixels to leave out.")
MASK_VALUES = Text(
    "MASK_VALUES",
    "Mask values to leave out",
    "Such as 3,8-10, or scl, qa_pixel, qa60, fmask, oa_fmask or udm2. By default, as its name says, or else all but 0.",
    advanced=True,
)
MASK_CLOUDS = Switch(
    "MASK_CLOUDS",
    "Mask cloud and shadow",
    "By the product's own layers, where it has them. Water, snow and haze are kept.",
    True,
    aliases=("--no-cloud-mask",),
)
MORE_RASTERS = Rasters(
    "MORE_RASTERS",
    "More bands",
    "Other bands, dates or a DEM, on any grid and in any CRS. They are read onto the grid of the first raster.",
    [],
    more="See [several files](files.md#several-files).",
    aliases=("--more",),
)
BANDS = Bands(
    "BANDS",
    "Bands",
    "By default, every band that is not empty, constant or marked as bad.",
    [],
    advanced=True,
    more="They are written as in `1-100,120`.",
)
#: What every tool takes that reads a scene.
READING = (EXTENT, MASK, MASK_VALUES, replace(MASK_CLOUDS, advanced=True), AS_DECLARED, MEMORY)
#: What the tools take that read one scene, and cut it into superpixels of its own.
PREPARING = (MORE_RASTERS, MASK_RASTER, *READING, BANDS, SUPERPIXELS, COMPACTNESS, TILE_SIZE)
#: Released commands took this flag where only the Automatic method works.
ONLY_AUTOMATIC = replace(METHOD, in_toolbox=False, hidden=True)

LABELS = Features("LABELS", "Labels", "Points, polygons or lines, in any CRS.", field="CLASS_FIELD", or_raster=True)
CLASS_FIELD = Field(
    "CLASS_FIELD", "Class field", "Whole numbers or text.", "class", aliases=("--field",), layer="LABELS"
)
#: How files of labels are read without QGIS. In QGIS, the layer's own properties say that.
LABEL_FILES: tuple[Option, ...] = (
    Text(
        "CRS",
        "CRS",
        "The labels' CRS, such as EPSG:4326. By default it is their own, or the raster's.",
        in_toolbox=False,
    ),
    Text(
        "ENCODING",
        "Encoding",
        "The encoding of a CSV file or a shapefile that declares none, such as cp1252.",
        in_toolbox=False,
    ),
)

N_SUGGESTIONS = Number(
    "N_SUGGESTIONS",
    "Number of points to suggest",
    "For the points to label next.",
    SUGGESTION_COUNT,
    advanced=True,
    bounds_in_toolbox=(1, 10_000),
)
SUGGESTIONS = VectorOutput(
    "SUGGESTIONS",
    "Points to label next",
    "Where a label would help most. Rank 1 comes first.",
    more="Their fields are `rank`, `predicted` (the map's value), `class_name` and `confidence`.",
    layer="points to label next",
    height=5,
    geometry="point",
)
AREAS = VectorOutput(
    "AREAS",
    "Class areas",
    "Plain counts of pixels, and their hectares. For estimates that allow for errors, use Assess Accuracy.",
    more="Its fields are `class`, `class_name`, `pixels`, `area_ha` and `share`.",
    layer="areas",
    height=6,
)
REPORT = FileOutput("REPORT", "Report", "The map, class areas, and what was assumed, used and skipped.")


def main_raster(label: str, help_text: str, layer: str, more: str = "") -> RasterOutput:
    """Return the row of a tool's main output, if that is a raster."""
    return RasterOutput("OUTPUT", label, help_text, required=True, more=more, aliases=("-o",), layer=layer, height=4)


def scene_of(values: Values, raster: str = "input", mask: str = "mask_raster", training: str = "") -> SceneInput:
    """Return the scene that the options describe. `raster` and `mask` are the keywords of its own two rasters."""

    def read(each: RasterInput) -> RasterInput:
        return replace(each, mask_clouds=values["mask_clouds"])

    if values["mask_values"] and not (values["mask_raster"] or values.get("later_mask_raster")):
        raise SglError("There are mask values (--mask-values), but no mask raster (--mask-raster).")
    return filled(
        SceneInput,
        values,
        raster=replace(read(values[raster]), bands=values.get("bands", [])),
        settings=filled(Settings, values, memory_mb=values["memory"]),
        more=[read(each) for each in values.get("more_rasters", [])],
        mask_raster=MaskRaster(read(values[mask]), values["mask_values"]) if values[mask] else None,
        training=training,
    )


def map_outputs_of(values: Values) -> MapOutputs:
    """Return the outputs of a tool that makes a map."""
    return filled(
        MapOutputs,
        values,
        classes=values["output"],
        probabilities=values.get("probabilities") or values.get("probability", ""),
        suggestion_count=values.get("n_suggestions", SUGGESTION_COUNT),
    )


def layer_or_raster(values: Values, keyword: str) -> VectorInput | RasterInput | None:
    """Return labels or a reference, which the Toolbox takes as a layer in one option or as a raster in another."""
    layer = values[keyword]
    raster = values[f"{keyword}_raster"]
    if layer and raster:
        raise SglError(f"Give the {keyword} either as a layer or as a raster, and not both.")
    return layer or raster
