"""The tool Map Change."""

from __future__ import annotations

from dataclasses import replace

from ...option import Features, Field, Figure, Raster, RasterOutput
from ...settings import ALIGN, THREADS, THRESHOLD
from ..specs import ChangeJob
from .shared import (
    AREAS,
    CLASS_FIELD,
    LABEL_FILES,
    LABELS,
    MASK_RASTER,
    READING,
    REPORT,
    main_raster,
    map_outputs_of,
    scene_of,
)
from .tool import Tool, Values, filled


def _change(values: Values) -> ChangeJob:
    """Make the job of Map Change."""
    later = scene_of(values, "later", "later_mask_raster")
    return filled(ChangeJob, values, scene=scene_of(values), later=later, outputs=map_outputs_of(values))


CHANGE = Tool(
    "change",
    "Map Change",
    "map",
    "map what has changed between two dates",
    "change detection,two dates,from-to,deforestation,mad,difference,before and after",
    "Maps what has changed between two dates. They may be radar, photographs or spectra, from two sensors, and on "
    "different grids. Two class maps are compared class by class.\n"
    "Where the map is wrong, put a few marks and run it again. With about ten labels a class on the earlier date, the "
    "map also says from what to what.\n"
    "Most of the land must be unchanged, and the dates should be of one time of year. Cloud that is not "
    "masked counts as change. To estimate the areas, use Stratified Sample and Assess Accuracy.",
    (
        Raster("INPUT", "Earlier date", "The map is on its grid.", required=True, argument="scene"),
        Raster("LATER", "Later date", "Of the same land, with any bands.", required=True, argument="later"),
        Features(
            "MARKS",
            "Marks",
            "Places that you know. Each holds, and teaches the map what you count as change.",
            field="MARK_FIELD",
        ),
        Field(
            "MARK_FIELD", "Field of the marks", 'It holds "Change" or "No change", or 2 or 1.', "class", layer="MARKS"
        ),
        replace(LABELS, label="Labels of the earlier date", help="They say from what to what the land has changed."),
        CLASS_FIELD,
        replace(
            LABELS,
            id="LATER_LABELS",
            label="Labels of the later date",
            help="With the same class field. They may bring a new class.",
        ),
        *LABEL_FILES,
        replace(MASK_RASTER, label="Cloud mask of the earlier date"),
        replace(MASK_RASTER, id="LATER_MASK_RASTER", label="Cloud mask of the later date"),
        THRESHOLD,
        ALIGN,
        *READING,
        THREADS,
        main_raster(
            "Change",
            "1 is no change.",
            "change",
            "With no labels, 2 is change. With labels, each pair of classes has a code from 2.",
        ),
        RasterOutput("OUTPUT_EARLIER", "Earlier classes", "It needs labels.", layer="earlier classes"),
        RasterOutput("OUTPUT_LATER", "Later classes", "It needs labels.", layer="later classes", height=1),
        RasterOutput("PROBABILITY", "Probability of change", "From 0 to 1.", layer="probability of change", height=2),
        AREAS,
        replace(REPORT, help="The map, its areas, and each class's gain and loss."),
    ),
    _change,
    (Figure("CHANGED_SHARE", "Share of the land that has changed", "It is a share of the land that both dates show."),),
    "See [change](change.md).",
)
