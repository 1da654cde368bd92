"""sgl:classify"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.errors import SglError
from ...sgl_engine.jobs.specs import ClassifyJob, MapOutputs
from ...sgl_engine.settings import PAPER_OPTIONS, Settings
from ..resources import tr
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .scene_parameters import add_scene_parameters, number, plan_scene


class ClassifyAlgorithm(SglAlgorithm):
    NAME = "classify"
    LAYER_NAMES = (
        ("PROBABILITIES", "probabilities"),
        ("NOVELTY", "novelty"),
        ("CONFIDENCE", "confidence"),
        ("OUTPUT_SEGMENTS", "superpixels"),
        ("OUTPUT", "classes"),
        ("SUGGESTIONS", "points to label next"),
    )

    def displayName(self) -> str:
        return tr("SGL Classify")

    def tags(self) -> list[str]:
        return tr("classification,supervised,land cover,hyperspectral,multispectral,machine learning").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Makes a land-cover map from a hyperspectral or multispectral raster and a few labels. There is nothing to "
            "tune.\n"
            "About ten points for each class is a good start. Spread them over separate fields: points close together "
            "teach little more than one. Polygons and lines work too.\n"
            "Whole numbers in the class field become the map's values. Text classes get 1, 2, 3 and so on, in sorted "
            "order. If the labels have a categorised style, the map takes its colours.\n"
            "The estimated accuracy comes with a range that holds the truth four times in five. It is no "
            "substitute for independent validation: see Stratified Sample and Assess Accuracy.\n"
            "Method: Superpixel Graph Learning (Sellars et al., 2020)."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Raster")), tr("The scene to classify."))
        self.add(
            QgsProcessingParameterFeatureSource("LABELS", tr("Labels"), [kinds.TypeVectorAnyGeometry], optional=True),
            tr("Points, polygons or lines, in any CRS."),
        )
        self.add(
            QgsProcessingParameterField("CLASS_FIELD", tr("Class field"), "class", "LABELS", optional=True),
            tr("Whole numbers or text."),
        )
        self.add(
            QgsProcessingParameterRasterLayer("LABELS_RASTER", tr("Labels as a raster"), optional=True),
            tr("A class raster on any grid, in place of the label layer. Nodata, or else 0, is unlabelled."),
            advanced=True,
        )
        add_scene_parameters(self)
        self.add(
            QgsProcessingParameterRasterLayer("SEGMENTS", tr("Segments"), optional=True),
            tr("A segment raster on the same grid, from any tool, to use in place of new superpixels."),
            advanced=True,
        )
        for name, meaning in PAPER_OPTIONS.items():
            parameter = number(name.upper(), tr("Paper method: {}").format(name), getattr(Settings(), name))
            self.add(parameter, tr(meaning), advanced=True)
        self.add(
            number("N_SUGGESTIONS", tr("Number of points to suggest"), 20, 1, 10_000),
            tr("For the points to label next."),
            advanced=True,
        )

        self.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Classes")), tr("The map, with its legend."))
        for name, label, by_default, help_text in (
            ("OUTPUT_SEGMENTS", tr("Superpixels"), True, tr("The finest superpixels that were used.")),
            ("CONFIDENCE", tr("Confidence"), False, tr("The chance, from 0 to 1, that the pixel's class is right.")),
            ("PROBABILITIES", tr("Probabilities"), False, tr("One named band for each class.")),
            (
                "NOVELTY",
                tr("Novelty"),
                False,
                tr("How unlike every label a pixel is. Above 1, the labels cover nothing like it."),
            ),
        ):
            self.add(QgsProcessingParameterRasterDestination(name, label, None, True, by_default), help_text)
        self.add(
            QgsProcessingParameterVectorDestination(
                "SUGGESTIONS", tr("Points to label next"), kinds.TypeVectorPoint, None, True, False
            ),
            tr("Where a label would help most. Rank 1 comes first."),
        )
        self.add(
            QgsProcessingParameterFileDestination("REPORT", tr("Report"), tr("HTML files (*.html)"), None, True, False),
            tr("The map, class areas, what was used and skipped, and suspect labels."),
        )
        self.addOutput(QgsProcessingOutputNumber("ESTIMATED_ACCURACY", tr("Estimated accuracy")))
        self.addOutput(QgsProcessingOutputNumber("ESTIMATED_ACCURACY_LOW", tr("Estimated accuracy, low end")))
        self.addOutput(QgsProcessingOutputNumber("ESTIMATED_ACCURACY_HIGH", tr("Estimated accuracy, high end")))

    def plan(self, arguments: Arguments) -> JobMaker:
        paper = {
            name: (arguments.integer if name == "neighbours" else arguments.real)(name.upper())
            for name in PAPER_OPTIONS
        }
        scene = plan_scene(arguments, arguments.raster("SEGMENTS") if arguments.given("SEGMENTS") else None, **paper)
        labels = arguments.labels()
        if labels is None:
            raise SglError(tr("Choose the labels: a layer, or under Advanced a class raster."))
        count = arguments.integer("N_SUGGESTIONS")
        return lambda paths, monitor: ClassifyJob(
            scene(monitor),
            labels(monitor),
            MapOutputs(
                paths["OUTPUT"],
                confidence=paths["CONFIDENCE"],
                probabilities=paths["PROBABILITIES"],
                novelty=paths["NOVELTY"],
                suggestions=paths["SUGGESTIONS"],
                suggestion_count=count,
                report=paths["REPORT"],
            ),
            segments=paths["OUTPUT_SEGMENTS"],
        )
