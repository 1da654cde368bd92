"""sgl:assess"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import AssessJob
from ...sgl_engine.settings import REFERENCE_DESIGNS
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm


class AssessAlgorithm(SglAlgorithm):
    NAME = "assess"
    GROUP = "finish"
    LAYER_NAMES = (("MATRIX", translatable("confusion matrix")),)

    def displayName(self) -> str:
        return tr("Assess Accuracy")

    def tags(self) -> list[str]:
        return tr("validation,confusion matrix,error matrix,kappa,area estimates,olofsson").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Compares a class raster from any tool with the truth: a layer and its class field, or a raster.\n"
            "Numbers are matched with the map's values, and text with its class names. Give the training labels as the "
            "features to exclude, or the accuracy will be too high.\n"
            "With a random sample, as Stratified Sample draws it, the report gives the map's accuracy, and each "
            "class's accuracy and area, with 95% intervals (Olofsson et al., 2014; Stehman, 2014). With polygons "
            "or chosen points it gives plain counts only."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Class raster")), tr("The map to assess."))
        self.add(
            QgsProcessingParameterFeatureSource(
                "REFERENCE", tr("Reference layer (or a raster, below)"), [kinds.TypeVectorAnyGeometry], optional=True
            ),
            tr("The truth as points, polygons or lines."),
        )
        self.add(
            QgsProcessingParameterField("CLASS_FIELD", tr("Class field"), None, "REFERENCE", optional=True),
            tr("The map's values, or its class names."),
        )
        self.add(
            QgsProcessingParameterRasterLayer("REFERENCE_RASTER", tr("Or a reference raster"), optional=True),
            tr("The truth as a class raster in the map's CRS."),
        )
        self.add(
            QgsProcessingParameterFeatureSource(
                "EXCLUDE", tr("Features to exclude"), [kinds.TypeVectorAnyGeometry], optional=True
            ),
            tr("The training labels. Their pixels are left out."),
        )
        designs = [
            tr("Automatic"),
            tr("Stratified by this map's classes"),
            tr("Simple random"),
            tr("Not a random sample"),
        ]
        self.add(
            QgsProcessingParameterEnum("DESIGN", tr("Design of the reference"), designs, defaultValue=0, optional=True),
            tr("Automatic takes what Stratified Sample recorded. Choose another for a sample from another tool."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterFileDestination("REPORT", tr("Report"), tr("HTML files (*.html)"), None, True, True),
            tr("One self-contained file."),
        )
        self.add(
            QgsProcessingParameterVectorDestination(
                "MATRIX", tr("Confusion matrix"), kinds.TypeVector, None, True, False
            ),
            tr("A table with a row for each map class and a column for each reference class."),
        )
        for name, label in (
            ("MAP_ACCURACY", tr("Map accuracy")),
            ("MAP_ACCURACY_LOW", tr("Map accuracy, low end of the 95% interval")),
            ("MAP_ACCURACY_HIGH", tr("Map accuracy, high end of the 95% interval")),
            ("OVERALL_ACCURACY", tr("Overall accuracy, by plain counts")),
            ("AVERAGE_ACCURACY", tr("Average accuracy, by plain counts")),
            ("KAPPA", tr("Kappa")),
            ("COUNT", tr("Reference pixels used")),
        ):
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def plan(self, arguments: Arguments) -> JobMaker:
        raster = arguments.raster("INPUT")
        field = arguments.text("CLASS_FIELD")
        layer = arguments.features("REFERENCE", field) if arguments.given("REFERENCE") else None
        truth = arguments.raster("REFERENCE_RASTER") if arguments.given("REFERENCE_RASTER") else None
        exclude = arguments.features("EXCLUDE") if arguments.given("EXCLUDE") else None
        design = REFERENCE_DESIGNS[arguments.choice("DESIGN")]
        return lambda paths, monitor: AssessJob(
            raster,
            layer.read(monitor) if layer else None,
            truth,
            exclude.read(monitor) if exclude else None,
            paths["REPORT"],
            paths["MATRIX"],
            design,
        )
