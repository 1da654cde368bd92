"""sgl:sample"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import SampleJob
from ..resources import tr
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm


class SampleAlgorithm(SglAlgorithm):
    NAME = "sample"
    LAYER_NAMES = (("OUTPUT", "sample"),)

    def displayName(self) -> str:
        return tr("Stratified Sample")

    def tags(self) -> list[str]:
        return tr("random points,validation,sampling,strata").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Draws the same number of random pixels from each class of a map, as points at their centres. A class with "
            "fewer pixels is taken whole.\n"
            "The field 'class' holds what the map says. To validate the map, add a field, fill it with what is really "
            "there, and give that field to Assess Accuracy."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        whole = QgsProcessingParameterNumber.Type.Integer
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Class raster")), tr("From any tool."))
        self.add(
            QgsProcessingParameterNumber("PER_CLASS", tr("Points for each class"), whole, 50, minValue=1),
            tr("More points give narrower intervals."),
        )
        self.add(
            QgsProcessingParameterNumber("SEED", tr("Seed"), whole, 0, optional=True, minValue=0),
            tr("The same seed gives the same points."),
        )
        self.add(
            QgsProcessingParameterVectorDestination("OUTPUT", tr("Sample"), QgsProcessing.SourceType.TypeVectorPoint),
            tr("Points with the fields class and class_name."),
        )

    def plan(self, arguments: Arguments) -> JobMaker:
        raster, count, seed = (
            arguments.raster("INPUT"),
            arguments.integer("PER_CLASS"),
            arguments.integer("SEED"),
        )
        return lambda paths, _: SampleJob(raster, count, paths["OUTPUT"], seed)
