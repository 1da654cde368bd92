"""The tool Find One Class."""

from __future__ import annotations

from dataclasses import replace

from ...option import Figure, RasterOutput, Text
from ...settings import PRETRAINED, THREADS, THRESHOLD
from ..specs import FindJob
from .shared import (
    AREAS,
    CLASS_FIELD,
    LABEL_FILES,
    LABELS,
    N_SUGGESTIONS,
    ONLY_AUTOMATIC,
    PREPARING,
    REPORT,
    SCENE,
    SUGGESTIONS,
    main_raster,
    map_outputs_of,
    scene_of,
)
from .tool import Tool, filled

FIND = Tool(
    "find",
    "Find One Class",
    "map",
    "map one class from examples of it",
    "target detection,one-class,presence only,invasive species,flood,solar panels",
    "Maps one thing, such as a plant, a flood or solar panels, from about ten examples of it. You need not "
    "label anything else.\n"
    "A few counter-examples improve the map. Label places that it finds wrongly, or the suggested points, as "
    "any other class. Then fill in the class field and the class to find.\n"
    "If the class covers more than half of the scene, use SGL Classify.",
    (
        SCENE,
        replace(LABELS, label="Examples", required=True, argument="labels"),
        replace(CLASS_FIELD, default=""),
        Text("TARGET", "Class to find", "A value of the class field. Labels with other values are counter-examples."),
        *LABEL_FILES,
        *PREPARING,
        ONLY_AUTOMATIC,
        PRETRAINED,
        THRESHOLD,
        N_SUGGESTIONS,
        THREADS,
        main_raster("Found", "1 is the class, and 2 is Other.", "found"),
        RasterOutput("PROBABILITY", "Probability of the class", "From 0 to 1.", layer="probability"),
        SUGGESTIONS,
        AREAS,
        REPORT,
    ),
    lambda values: filled(FindJob, values, scene=scene_of(values), outputs=map_outputs_of(values)),
    (Figure("FOUND_SHARE", "Share of the scene that is of the class"),),
    "See [one class](one-class.md).",
)
