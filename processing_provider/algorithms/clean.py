"""sgl:clean"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import CleanJob
from ..bridge.resources import tr
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm


class CleanAlgorithm(SglAlgorithm):
    NAME = "clean"
    LAYER_NAMES = (("OUTPUT", "cleaned"), ("POLYGONS", "polygons"))

    def displayName(self) -> str:
        return tr("Clean Up Map")

    def tags(self) -> list[str]:
        return tr("sieve,speckle,minimum mapping unit,polygonize,vectorize").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Gives each patch that is under the least size to its largest neighbour, and can write the classes as "
            "polygons. Names and colours are kept.\n"
            "Pixels that touch only at a corner are separate patches, so a thin diagonal road can go with the specks."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        whole, polygons = QgsProcessingParameterNumber.Type.Integer, QgsProcessing.SourceType.TypeVectorPolygon
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Class raster")), tr("From any tool."))
        self.add(
            QgsProcessingParameterNumber("MIN_PIXELS", tr("Least patch, in pixels"), whole, 10, minValue=1),
            tr("1 changes nothing."),
        )
        self.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Cleaned map")), tr("With the same legend."))
        self.add(
            QgsProcessingParameterVectorDestination("POLYGONS", tr("Class polygons"), polygons, None, True, False),
            tr("With the fields class, class_name and area_ha."),
        )

    def plan(self, arguments: Arguments) -> JobMaker:
        raster, least = arguments.raster("INPUT"), arguments.integer("MIN_PIXELS")
        return lambda paths, _: CleanJob(raster, least, paths["OUTPUT"], paths["POLYGONS"])
