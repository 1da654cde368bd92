"""sgl:change"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
)

from ...sgl_engine.jobs.specs import ChangeJob, MapOutputs, SceneInput
from ...sgl_engine.monitor import Monitor
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .map_parameters import add_areas, add_labels, add_optional_raster, add_report
from .scene_parameters import add_extent, add_mask, add_mask_rasters, plan_mask_rasters


class ChangeAlgorithm(SglAlgorithm):
    NAME = "change"
    LAYER_NAMES = (
        ("OUTPUT_EARLIER", translatable("earlier classes")),
        ("OUTPUT_LATER", translatable("later classes")),
        ("PROBABILITY", translatable("probability of change")),
        ("OUTPUT", translatable("change")),
        ("AREAS", translatable("areas")),
    )

    def displayName(self) -> str:
        return tr("Map Change")

    def tags(self) -> list[str]:
        return tr("change detection,two dates,from-to,deforestation,mad,difference,before and after").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Maps what has changed between two dates. They need no common calibration, and may be on different grids.\n"
            "With no labels, the map says changed or not. With about ten labels a class on the earlier date, it says "
            "from what to what. Label the later date too if it has a class that the earlier one lacks.\n"
            "Most of the land must be unchanged, and the dates should be of one time of year. Cloud that is not "
            "masked counts as change. To estimate the areas, use Stratified Sample and Assess Accuracy."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Earlier date")), tr("The map is on its grid."))
        self.add(QgsProcessingParameterRasterLayer("LATER", tr("Later date")), tr("With some of the same bands."))
        add_labels(self, tr("Labels of the earlier date"), tr("They say from what to what the land has changed."))
        self.add(
            QgsProcessingParameterFeatureSource(
                "LATER_LABELS",
                tr("Labels of the later date"),
                [QgsProcessing.SourceType.TypeVectorAnyGeometry],
                optional=True,
            ),
            tr("With the same class field. They may bring a new class."),
        )
        add_extent(self)
        add_mask(self)
        add_mask_rasters(
            self,
            MASK_RASTER=tr("Mask raster of the earlier date"),
            LATER_MASK_RASTER=tr("Mask raster of the later date"),
        )
        self.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Change")), tr("1 is no change."))
        add_optional_raster(self, "OUTPUT_EARLIER", tr("Earlier classes"), tr("It needs labels."))
        add_optional_raster(self, "OUTPUT_LATER", tr("Later classes"), tr("It needs labels."))
        add_optional_raster(self, "PROBABILITY", tr("Probability of change"), tr("From 0 to 1."))
        add_areas(self)
        add_report(self, tr("The map, its areas, and each class's gain and loss."))
        self.addOutput(QgsProcessingOutputNumber("CHANGED_SHARE", tr("Share of the land that has changed")))

    def plan(self, arguments: Arguments) -> JobMaker:
        masks = plan_mask_rasters(arguments, "MASK_RASTER", "LATER_MASK_RASTER")
        dates = [
            SceneInput(arguments.raster(name), mask_raster=mask, extent=arguments.extent())
            for name, mask in zip(("INPUT", "LATER"), masks)
        ]
        field = arguments.text("CLASS_FIELD") or "class"
        layers = [
            arguments.features(name, own_field) if arguments.given(name) else None
            for name, own_field in (("MASK", ""), ("LABELS", field), ("LATER_LABELS", field))
        ]

        def job(paths: dict[str, str], monitor: Monitor) -> ChangeJob:
            mask, labels, later_labels = (each.read(monitor) if each else None for each in layers)
            earlier, later = (replace(each, mask=mask) for each in dates)
            outputs = MapOutputs(
                paths["OUTPUT"], probabilities=paths["PROBABILITY"], report=paths["REPORT"], areas=paths["AREAS"]
            )
            return ChangeJob(
                earlier, later, labels, later_labels, outputs, paths["OUTPUT_EARLIER"], paths["OUTPUT_LATER"]
            )

        return job
