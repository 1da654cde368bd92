"""sgl:superpixels"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import SuperpixelsJob
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .scene_parameters import add_scene_parameters, plan_scene


class SuperpixelsAlgorithm(SglAlgorithm):
    NAME = "superpixels"
    GROUP = "prepare"
    LAYER_NAMES = (("OUTPUT", translatable("superpixels")), ("POLYGONS", translatable("superpixel polygons")))

    def displayName(self) -> str:
        return tr("HMS Superpixels")

    def tags(self) -> list[str]:
        return tr("segmentation,segments,slic,objects,obia,hyperspectral").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Cuts a raster of any number of bands into small connected regions that follow its edges, by "
            "Hyper-Manifold "
            "SLIC. The regions are smaller where the image is busy.\n"
            "The output holds ids from 1, with 0 for nodata, and is drawn as outlines. It can be "
            "given to SGL Classify as "
            "its segments."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Raster")), tr("One band or hundreds."))
        add_scene_parameters(self)
        self.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Superpixels")), tr("Ids from 1; 0 is nodata."))
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        self.add(
            QgsProcessingParameterVectorDestination("POLYGONS", tr("Superpixel polygons"), polygons, None, True, False),
            tr("With each one's id, pixel count, area and band means."),
        )
        self.addOutput(QgsProcessingOutputNumber("COUNT", tr("Number of superpixels")))

    def plan(self, arguments: Arguments) -> JobMaker:
        scene = plan_scene(arguments)
        return lambda paths, monitor: SuperpixelsJob(scene(monitor), paths["OUTPUT"], paths["POLYGONS"])
