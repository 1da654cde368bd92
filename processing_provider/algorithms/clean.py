"""sgl:clean"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import CleanJob
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .map_parameters import add_areas
from .scene_parameters import number


class CleanAlgorithm(SglAlgorithm):
    NAME = "clean"
    GROUP = "finish"
    LAYER_NAMES = (
        ("OUTPUT", translatable("cleaned")),
        ("POLYGONS", translatable("polygons")),
        ("AREAS", translatable("areas")),
    )

    def displayName(self) -> str:
        return tr("Clean Up Map")

    def tags(self) -> list[str]:
        return tr("sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Gives each patch that is under the least size to its largest neighbour, and can write the classes as "
            "polygons. Names and colours are kept.\n"
            "Pixels that touch only at a corner are separate patches, so a thin diagonal road can go with the specks."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        whole = QgsProcessingParameterNumber.Type.Integer
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Class raster")), tr("From any tool."))
        self.add(
            QgsProcessingParameterNumber("MIN_PIXELS", tr("Least patch, in pixels"), whole, 10, minValue=1),
            tr("1 changes nothing."),
        )
        self.add(number("MIN_HECTARES", tr("Least patch, in hectares"), 0.0), tr("The larger of the two holds."))
        self.add(
            QgsProcessingParameterFeatureSource(
                "LEGEND", tr("New legend"), [QgsProcessing.SourceType.TypeVector], optional=True
            ),
            tr("A table of from, to, and perhaps name and colour. It renames, recodes and merges classes first."),
        )
        self.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Cleaned map")), tr("With the same legend."))
        self.add(
            QgsProcessingParameterVectorDestination("POLYGONS", tr("Class polygons"), polygons, None, True, False),
            tr("With the fields class, class_name and area_ha."),
        )
        add_areas(self)

    def plan(self, arguments: Arguments) -> JobMaker:
        raster = arguments.raster("INPUT")
        least = arguments.integer("MIN_PIXELS")
        hectares = arguments.real("MIN_HECTARES")
        legend, legend_path = arguments.table("LEGEND") if arguments.given("LEGEND") else ([], "")
        return lambda paths, _: CleanJob(
            raster, least, paths["OUTPUT"], paths["POLYGONS"], hectares, legend, legend_path, paths["AREAS"]
        )
