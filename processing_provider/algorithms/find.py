"""sgl:find"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ...sgl_engine.jobs.specs import FindJob, MapOutputs
from ...sgl_engine.monitor import Monitor
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .map_parameters import add_areas, add_labels, add_optional_raster, add_report, add_suggestions
from .scene_parameters import add_pretrained, add_scene_parameters, number, plan_scene


class FindAlgorithm(SglAlgorithm):
    NAME = "find"
    LAYER_NAMES = (
        ("PROBABILITY", translatable("probability")),
        ("OUTPUT", translatable("found")),
        ("SUGGESTIONS", translatable("points to label next")),
        ("AREAS", translatable("areas")),
    )

    def displayName(self) -> str:
        return tr("Find One Class")

    def tags(self) -> list[str]:
        return tr("target detection,one-class,presence only,invasive species,flood,solar panels").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Maps one thing, such as a plant, a flood or solar panels, from about ten examples of it. You need not "
            "label anything else.\n"
            "A few counter-examples improve the map. Label places that it finds wrongly, or the suggested points, as "
            "any other class. Then fill in the class field and the class to find.\n"
            "If the class covers more than half of the scene, use SGL Classify."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Raster")), tr("The scene to search."))
        add_labels(self, tr("Examples"), tr("Points, polygons or lines, in any CRS."), field="", optional=False)
        self.add(
            QgsProcessingParameterString("TARGET", tr("Class to find"), optional=True),
            tr("A value of the class field. Labels with other values are counter-examples."),
        )
        add_scene_parameters(self, with_method=False)
        add_pretrained(self)
        self.add(
            number("THRESHOLD", tr("Threshold"), 0.5, most=1),
            tr("The probability from which a pixel counts. Lower finds more, and more of it wrongly."),
            advanced=True,
        )
        self.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Found")), tr("1 is the class, and 2 is Other."))
        add_optional_raster(self, "PROBABILITY", tr("Probability of the class"), tr("From 0 to 1."))
        add_suggestions(self)
        add_areas(self)
        add_report(self, tr("The map, the class's area, and what was used and skipped."))
        self.addOutput(QgsProcessingOutputNumber("FOUND_SHARE", tr("Share of the scene that is of the class")))

    def plan(self, arguments: Arguments) -> JobMaker:
        scene = plan_scene(arguments)
        target = arguments.text("TARGET").strip()
        labels = arguments.features("LABELS", arguments.text("CLASS_FIELD") or ("class" if target else ""))
        count = arguments.integer("N_SUGGESTIONS")
        threshold = arguments.real("THRESHOLD")

        def job(paths: dict[str, str], monitor: Monitor) -> FindJob:
            outputs = MapOutputs(
                paths["OUTPUT"],
                probabilities=paths["PROBABILITY"],
                suggestions=paths["SUGGESTIONS"],
                suggestion_count=count,
                report=paths["REPORT"],
                areas=paths["AREAS"],
            )
            return FindJob(scene(monitor), labels.read(monitor), outputs, target, threshold)

        return job
