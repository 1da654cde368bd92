"""sgl:classify"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterLayer,
)

from ...sgl_engine.errors import SglError
from ...sgl_engine.jobs.specs import ClassifyJob
from ...sgl_engine.settings import PAPER_OPTIONS, Settings
from ..bridge.resources import tr
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .map_parameters import MAP_LAYERS, add_labels, add_map_outputs, plan_map_outputs
from .scene_parameters import add_pretrained, add_scene_parameters, number, plan_scene


class ClassifyAlgorithm(SglAlgorithm):
    NAME = "classify"
    LAYER_NAMES = MAP_LAYERS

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
            "The estimated accuracy is a guess from the labels. To measure the "
            "accuracy, see Stratified Sample and Assess Accuracy.\n"
            "Method: Superpixel Graph Learning (Sellars et al., 2020)."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Raster")), tr("The scene to classify."))
        add_labels(
            self, tr("Labels (or a raster of them, under Advanced)"), tr("Points, polygons or lines, in any CRS.")
        )
        self.add(
            QgsProcessingParameterRasterLayer("LABELS_RASTER", tr("Labels as a raster"), optional=True),
            tr("A class raster on any grid, in place of the label layer. Nodata, or else 0, is unlabelled."),
            advanced=True,
        )
        add_scene_parameters(self)
        add_pretrained(self)
        self.add(
            QgsProcessingParameterRasterLayer("SEGMENTS", tr("Segments"), optional=True),
            tr("A segment raster on the same grid, from any tool, to use in place of new superpixels."),
            advanced=True,
        )
        for name, meaning in PAPER_OPTIONS.items():
            parameter = number(name.upper(), tr("Paper method: {}").format(name), getattr(Settings(), name))
            self.add(parameter, tr(meaning), advanced=True)
        add_map_outputs(self, with_segments=True)
        self.add(
            QgsProcessingParameterFileDestination(
                "TRAINING", tr("Training"), tr("Training files (*.sgl)"), None, True, False
            ),
            tr("What the labels teach, for Apply Training to map other scenes with."),
        )
        self.addOutput(
            QgsProcessingOutputNumber("ESTIMATED_ACCURACY", tr("Estimated accuracy (a guess from the labels)"))
        )
        self.addOutput(QgsProcessingOutputNumber("ESTIMATED_ACCURACY_LOW", tr("Estimated accuracy, low end")))
        self.addOutput(QgsProcessingOutputNumber("ESTIMATED_ACCURACY_HIGH", tr("Estimated accuracy, high end")))
        self.addOutput(QgsProcessingOutputNumber("NOVEL_SHARE", tr("Share of the scene that is unlike the labels")))

    def plan(self, arguments: Arguments) -> JobMaker:
        paper = {
            name: (arguments.integer if name == "neighbours" else arguments.real)(name.upper())
            for name in PAPER_OPTIONS
        }
        scene = plan_scene(arguments, arguments.raster("SEGMENTS") if arguments.given("SEGMENTS") else None, **paper)
        labels = arguments.labels()
        if labels is None:
            raise SglError(tr("Choose the labels: a layer, or under Advanced a class raster."))
        outputs = plan_map_outputs(arguments)
        keep = arguments.flag("KEEP_LABELS")
        return lambda paths, monitor: ClassifyJob(
            scene(monitor),
            labels(monitor),
            outputs(paths),
            paths["OUTPUT_SEGMENTS"],
            paths["TRAINING"],
            keep_labels=keep,
        )
