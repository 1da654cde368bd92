"""sgl:parcels"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import ParcelsJob
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .map_parameters import add_areas, add_labels, add_report
from .scene_parameters import add_pretrained, add_scene_parameters, plan_scene


class ParcelsAlgorithm(SglAlgorithm):
    NAME = "parcels"
    LAYER_NAMES = (("OUTPUT", translatable("parcels")), ("AREAS", translatable("areas")))

    def displayName(self) -> str:
        return tr("Classify Parcels")

    def tags(self) -> list[str]:
        return tr("crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Gives each polygon one class, and says how much to doubt the class that was declared for it.\n"
            "The classes come from a field of the parcels, which may be empty for most of them. Labels or a training "
            "work too.\n"
            "A parcel's own declaration is not used for its class. Sort the result by sgl_doubt to see which to check "
            "first. A low sgl_purity points to a parcel with two crops. Your layer is not changed."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Raster")), tr("One date, or better a season."))
        self.add(QgsProcessingParameterFeatureSource("PARCELS", tr("Parcels"), [polygons]), tr("Polygons, in any CRS."))
        self.add(
            QgsProcessingParameterField("PARCEL_FIELD", tr("Known or declared class"), None, "PARCELS", optional=True),
            tr("It is empty where the class is unknown."),
        )
        add_labels(self, tr("Labels"), tr("More places of known class."))
        self.add(
            QgsProcessingParameterFile(
                "TRAINING", tr("Training"), optional=True, fileFilter=tr("Training files (*.sgl)")
            ),
            tr("Classes that were learned on another scene."),
            advanced=True,
        )
        add_scene_parameters(self, with_method=False)
        add_pretrained(self)
        self.add(
            QgsProcessingParameterVectorDestination("OUTPUT", tr("Classified parcels"), polygons),
            tr("A copy, with sgl_class, sgl_name, sgl_conf, sgl_doubt, sgl_purity and sgl_pixels."),
        )
        add_areas(self)
        add_report(self, tr("The map, class areas, and the most doubted parcels."))
        self.addOutput(QgsProcessingOutputNumber("DOUBTED_PARCELS", tr("Declarations that are likely wrong")))

    def plan(self, arguments: Arguments) -> JobMaker:
        scene = plan_scene(arguments)
        training = arguments.file("TRAINING")
        parcels = arguments.features("PARCELS", arguments.text("PARCEL_FIELD"))
        labels = arguments.labels()
        return lambda paths, monitor: ParcelsJob(
            replace(scene(monitor), training=training),
            parcels.read_register(monitor),
            labels(monitor) if labels else None,
            paths["OUTPUT"],
            paths["AREAS"],
            paths["REPORT"],
        )
