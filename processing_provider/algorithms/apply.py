"""sgl:apply"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFile,
    QgsProcessingParameterRasterLayer,
)

from ...sgl_engine.jobs.specs import ApplyJob, SceneInput
from ...sgl_engine.settings import MATCHES
from ..bridge.resources import tr
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .map_parameters import MAP_LAYERS, add_labels, add_map_outputs, plan_map_outputs
from .scene_parameters import add_stack_parameters, plan_stack


class ApplyAlgorithm(SglAlgorithm):
    NAME = "apply"
    LAYER_NAMES = MAP_LAYERS

    def displayName(self) -> str:
        return tr("Apply Training")

    def tags(self) -> list[str]:
        return tr("predict,model,transfer,tiles,frames,classification").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Maps a scene with the training file that SGL Classify made of another.\n"
            "A training often fails on another date or in other light. The novel share says how much of this scene is "
            "unlike anything that was labelled. If it is high, add two or three labels a class on this scene."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterRasterLayer("INPUT", tr("Raster")), tr("A scene with the training's bands."))
        self.add(
            QgsProcessingParameterFile("TRAINING", tr("Training"), fileFilter=tr("Training files (*.sgl)")),
            tr("From SGL Classify or the labelling panel."),
        )
        add_labels(self, tr("Labels on this scene"), tr("With the training's class names or codes, or a new class."))
        add_stack_parameters(self)
        choices = [tr("Automatic"), tr("Values as they are"), tr("Match this scene to the training scene")]
        self.add(
            QgsProcessingParameterEnum("MATCH", tr("Radiometry"), choices, defaultValue=0, optional=True),
            tr("Automatic matches only a scene whose values are unlike the training scene's."),
            advanced=True,
        )
        add_map_outputs(self, with_segments=False)
        self.addOutput(QgsProcessingOutputNumber("NOVEL_SHARE", tr("Share of the scene that is novel")))

    def plan(self, arguments: Arguments) -> JobMaker:
        more, mask = plan_stack(arguments)
        scene = SceneInput(
            arguments.raster("INPUT"),
            more=more,
            mask_raster=mask,
            training=arguments.file("TRAINING"),
            match=MATCHES[arguments.choice("MATCH")],
            extent=arguments.extent(),
        )
        labels = arguments.labels()
        outputs = plan_map_outputs(arguments)
        keep = arguments.flag("KEEP_LABELS")
        return lambda paths, monitor: ApplyJob(
            scene, labels(monitor) if labels else None, outputs(paths), keep_labels=keep
        )
