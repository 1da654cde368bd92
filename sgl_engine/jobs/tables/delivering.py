"""The tools that take a finished result to a client: Tabulate Areas and Hand Over."""

from __future__ import annotations

from dataclasses import replace

from ...option import Features, Field, File, FolderOutput, LongText, Number, Raster, Text, VectorOutput
from ...settings import THREADS
from ..specs import AreasJob, DeliverJob
from .shared import CLASS_MAP
from .tool import Tool, filled

_ZONES = (
    Features(
        "ZONES",
        "Zones",
        "Polygons in any CRS, such as districts or estates. They may overlap.",
        only_polygons=True,
        field="ZONE_FIELD",
    ),
    Field("ZONE_FIELD", "Field that names the zones", "Polygons of one name are one zone.", layer="ZONES"),
)

AREAS_BY_ZONE = Tool(
    "areas",
    "Tabulate Areas",
    "finish",
    "tabulate each class's area in each zone",
    "zonal histogram,hectares,districts,estates,statistics",
    "Gives the true hectares of each class in each zone, in any CRS. A pixel counts in each zone that holds its "
    "centre. With no zones, the map is one zone.",
    (
        CLASS_MAP,
        *_ZONES,
        THREADS,
        VectorOutput(
            "OUTPUT",
            "Areas",
            "A row for each zone and class.",
            required=True,
            more="Its fields are `zone`, `class`, `class_name`, `pixels`, `area_ha`, and `share` of the "
            "zone's mapped area.",
            aliases=("-o",),
            layer="areas",
        ),
    ),
    lambda values: filled(AreasJob, values, raster=values["input"]),
)

DELIVER = Tool(
    "deliver",
    "Hand Over",
    "finish",
    "put a finished result into a folder for a client",
    "deliver,client,map sheet,layout,pdf,report,export",
    "Puts a finished result into a folder that can go to a client as it is: a map sheet, a QGIS project, a report and "
    "the data. It classifies nothing.\n"
    "Give a class raster from any tool, or an output of Classify Parcels. With an answered sample, the sheet and the "
    "report state the measured accuracy.\n"
    "An earlier hand-over of the same title is replaced. No other file in the folder is touched.",
    (
        replace(CLASS_MAP, label="Class raster (or parcels, below)", required=False, argument=""),
        Features("PARCELS", "Or parcels", "An output of Classify Parcels.", only_polygons=True, with_all_fields=True),
        Raster("IMAGERY", "Imagery", "To show beside the map. The folder gets a picture of it, and not the scene."),
        Raster("LATER_IMAGERY", "Imagery of the later date", "For a map of change."),
        Features("REFERENCE", "Answered sample", "As Assess Accuracy takes it.", field="REFERENCE_FIELD"),
        Field(
            "REFERENCE_FIELD",
            "Field of the answers",
            "The map's values, or its class names.",
            "truth",
            layer="REFERENCE",
        ),
        *_ZONES,
        Number(
            "MIN_HECTARES", "Minimum mapping unit, in hectares", "Smaller patches join their largest neighbour.", 0.0
        ),
        Text("TITLE", "Title", "The files are named after it.", required=True),
        Text("AUTHOR", "Author", "Who has made the map."),
        Text("CLIENT", "Client", "Who it is for."),
        LongText("NOTES", "Notes", "They stand on the sheet and in the report.", advanced=True),
        File("LOGO", "Logo", "A picture for the sheet.", kinds="Pictures (*.png *.jpg *.jpeg *.svg)", advanced=True),
        Raster("CONFIDENCE", "Confidence", "It is put into the folder only if you give it.", advanced=True),
        File(
            "TRAINING",
            "Training",
            "It is put into the folder only if you give it.",
            kinds="Training files (*.sgl)",
            advanced=True,
        ),
        File(
            "TEMPLATE",
            "Layout template",
            "A QGIS layout template for the sheet, in place of ours.",
            more="See [your own sheet](hand-over.md#your-own-sheet).",
            kinds="Layout templates (*.qpt)",
            advanced=True,
        ),
        THREADS,
        FolderOutput("FOLDER", "Folder", "It is made if it is missing.", required=True, aliases=("-o",)),
    ),
    lambda values: filled(DeliverJob, values, raster=values["input"]),
    more="See [handing over](hand-over.md). The `sgl` command writes all but the sheet and the project.",
)
