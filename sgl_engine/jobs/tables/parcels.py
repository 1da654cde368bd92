"""The tool Classify Parcels."""

from __future__ import annotations

from dataclasses import replace

from ...option import Features, Field, Figure, File, VectorOutput
from ...settings import PRETRAINED, THREADS
from ..specs import ParcelsJob
from .shared import (
    AREAS,
    CLASS_FIELD,
    LABEL_FILES,
    LABELS,
    ONLY_AUTOMATIC,
    PREPARING,
    REPORT,
    SCENE,
    TRAINING_FILES,
    scene_of,
)
from .tool import Tool, filled

PARCELS = Tool(
    "parcels",
    "Classify Parcels",
    "map",
    "give each parcel a class, and check the declared ones",
    "crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification",
    "Gives each polygon one class, and says how much to doubt the class that was declared for it.\n"
    "The classes come from a field of the parcels, which may be empty for most of them. Labels or a training "
    "work too.\n"
    "A parcel's own declaration is not used for its class. Sort the result by sgl_doubt to see which to check "
    "first. A low sgl_purity points to a parcel with two crops. Your layer is not changed.",
    (
        replace(SCENE, help="One date, or better a season."),
        Features(
            "PARCELS",
            "Parcels",
            "Polygons, in any CRS.",
            required=True,
            argument="parcels",
            only_polygons=True,
            field="PARCEL_FIELD",
            with_all_fields=True,
        ),
        Field("PARCEL_FIELD", "Known or declared class", "It is empty where the class is unknown.", layer="PARCELS"),
        replace(LABELS, help="More places of known class."),
        CLASS_FIELD,
        *LABEL_FILES,
        File(
            "TRAINING", "Training", "Classes that were learned on another scene.", advanced=True, kinds=TRAINING_FILES
        ),
        *PREPARING,
        ONLY_AUTOMATIC,
        PRETRAINED,
        THREADS,
        VectorOutput(
            "OUTPUT",
            "Classified parcels",
            "A copy, with sgl_class, sgl_name, sgl_conf, sgl_doubt, sgl_purity and sgl_pixels.",
            required=True,
            aliases=("-o",),
            layer="parcels",
            geometry="polygon",
        ),
        AREAS,
        replace(REPORT, help="The map, class areas, and the most doubted parcels."),
    ),
    lambda values: filled(ParcelsJob, values, scene=scene_of(values, training=values["training"])),
    (Figure("DOUBTED_PARCELS", "Declarations that are likely wrong"),),
    "See [parcels](parcels.md).",
)
