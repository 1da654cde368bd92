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
    "Checks a register of parcels against imagery, and gives each parcel a status and a final class.\n"
    "The classes come from a field of the parcels, which may be empty for most of them. Labels or a training "
    "work too.\n"
    "A declaration is accepted if the imagery supports it, doubted if it is more likely wrong than right, and "
    "inconclusive if the imagery cannot tell. Look at the doubted parcels, give what you saw as checks, and run it "
    "again. Your layer is not changed.",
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
        Field(
            "ID_FIELD",
            "Id of each parcel",
            "The log and the report name parcels by it. With none, the output gets sgl_id, the input's feature id.",
            layer="PARCELS",
        ),
        Features(
            "CHECKS",
            "Checks",
            "What a person has seen: points or polygons with the true class. They overrule the declarations.",
            field="CHECK_FIELD",
        ),
        Field(
            "CHECK_FIELD", "Class field of the checks", "With the register's names or codes.", "class", layer="CHECKS"
        ),
        replace(LABELS, advanced=True, help="More places of known class."),
        replace(CLASS_FIELD, advanced=True),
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
            "A copy, with sgl_status, sgl_final, sgl_doubt and more fields.",
            required=True,
            aliases=("-o",),
            layer="parcels",
            geometry="polygon",
        ),
        replace(
            AREAS,
            help="The area of the polygons by their final class, and by their declared one.",
            more="Its fields are `class`, `class_name`, `pixels`, `area_ha`, `share` and `declared_ha`.",
        ),
        replace(REPORT, help="The map, class areas, and the most doubted parcels."),
    ),
    lambda values: filled(ParcelsJob, values, scene=scene_of(values, training=values["training"])),
    (Figure("DOUBTED_PARCELS", "Declarations that are likely wrong"),),
    "See [parcels](parcels.md).",
)
