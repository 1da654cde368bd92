"""sgl:sample"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterEnum,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import SampleJob
from ...sgl_engine.settings import SAMPLE_DESIGNS, SAMPLE_TOTAL
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm


class SampleAlgorithm(SglAlgorithm):
    NAME = "sample"
    GROUP = "finish"
    LAYER_NAMES = (("OUTPUT", translatable("sample")),)

    def displayName(self) -> str:
        return tr("Stratified Sample")

    def tags(self) -> list[str]:
        return tr("random points,validation,sampling,strata").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Draws random pixels of a map, as points at their centres, to validate it.\n"
            "An equal number for each class tells most about the rare classes. By area gives a narrower interval for "
            "the whole map. A class with too few pixels is taken whole.\n"
            "The field 'class' holds what the map says. Add a field, fill it with what is really there, and give that "
            "field to Assess Accuracy. Keep the stratum's fields: with them, the sample also serves for a later map of "
            "the same area."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        whole = QgsProcessingParameterNumber.Type.Integer
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Class raster")), tr("From any tool."))
        designs = [tr("Equal for each class"), tr("By area"), tr("Simple random")]
        self.add(
            QgsProcessingParameterEnum("DESIGN", tr("Design"), designs, defaultValue=0, optional=True),
            tr("How the points are shared out among the map's classes."),
        )
        self.add(
            QgsProcessingParameterNumber("PER_CLASS", tr("Points for each class"), whole, 50, minValue=1),
            tr("More points give narrower intervals. By area, this is the least that a class gets."),
        )
        self.add(
            QgsProcessingParameterNumber(
                "TOTAL", tr("Points in all (by area, or simple random)"), whole, SAMPLE_TOTAL, optional=True, minValue=1
            ),
            tr("500 points give the map's accuracy to within about 4 percentage points."),
        )
        self.add(
            QgsProcessingParameterNumber("SEED", tr("Seed"), whole, 0, optional=True, minValue=0),
            tr("The same seed gives the same points."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterVectorDestination("OUTPUT", tr("Sample"), QgsProcessing.SourceType.TypeVectorPoint),
            tr("Points with the map's class, and with their stratum and its size."),
        )

    def plan(self, arguments: Arguments) -> JobMaker:
        raster = arguments.raster("INPUT")
        count = arguments.integer("PER_CLASS")
        seed = arguments.integer("SEED")
        design = SAMPLE_DESIGNS[arguments.choice("DESIGN")]
        total = arguments.integer("TOTAL")
        return lambda paths, _: SampleJob(raster, count, paths["OUTPUT"], seed, design, total)
