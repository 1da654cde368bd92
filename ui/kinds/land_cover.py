"""Land cover in the panel: a few labels for each class, and a map of all of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from ...processing_provider.bridge.resources import tr, translatable
from ...sgl_engine.gis.inputs import RasterInput
from ...sgl_engine.jobs.specs import ApplyJob, ClassifyJob, MapOutputs, SceneInput
from ...sgl_engine.jobs.view_results import LandCoverSummary, ViewResult
from ...sgl_engine.legend import MapClass
from ..forms.layout import Layout, Part
from ..live.live_map import JobMaker
from ..map_tools.tools import TOOLS
from ..storage.classes import LabelClass
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from .kind import READING, Kind, Measurement


class LandCover(Kind):
    """A map of several classes, from labels or from a training."""

    KEY = "land cover"
    LAYOUT = Layout(
        title=translatable("land cover"),
        description=translatable("Land cover: a map of several classes, from a few labels of each"),
        essentials={"raster": translatable("Raster"), "labels": translatable("Labels")},
        settings=("field", *READING, "more", "training", "pretrained"),
        layers={
            "classes": translatable("Classes"),
            "confidence": translatable("Confidence"),
            "novelty": translatable("Novelty"),
        },
        colours=translatable("Confidence runs from purple to yellow. Novelty is red where no label is alike."),
        parts=frozenset({Part.CLASS_EDITING, Part.CLASS_ADVICE, Part.PLOT, Part.TRAINING, Part.PATCHES}),
        tools=TOOLS,
        counted=translatable("Labels"),
        save=translatable("Save map…"),
    )

    def classes_on_offer(self, listed: Sequence[LabelClass], result: ViewResult | None) -> Sequence[MapClass]:
        return result.classes if result and self.work.training else []

    def job(self, scenes: list[SceneInput], labels: LabelLayer, listed: Sequence[LabelClass]) -> JobMaker | None:
        if not self.work.training and sum(each.count > 0 for each in listed) < 2:
            return None
        copy = labels.snapshot(layer_with(self.work.raster))
        if self.work.training:
            has_labels = any(each.count for each in listed)
            return lambda monitor, path: ApplyJob(
                scenes[0], copy.read(monitor) if has_labels else None, MapOutputs(path)
            )
        return lambda monitor, path: ClassifyJob(scenes[0], copy.read(monitor), MapOutputs(path))

    def first_steps(self, listed: Sequence[LabelClass]) -> str:
        if any(each.count for each in listed):
            return tr("Now label a second class, and the map appears. To map this class alone, press New…")
        return tr("Add a class, and click a few places of it on the map. Then do the same for the others.")

    def headline(self, result: ViewResult | None, measured: Measurement) -> str:
        if measured.checks:
            return measured.text
        summary = cast(LandCoverSummary, result.summary) if result else None
        if summary and summary.estimate is None:
            return tr("Unlike the training and the labels: {:.0%}").format(summary.novel_share)
        if not (summary and (estimate := summary.estimate) and estimate.tested):
            return tr("Accuracy: not known yet")
        source = tr("A guess from few labels") if estimate.thin else tr("A guess from the labels")
        return tr("Estimated accuracy: {:.0f} to {:.0%}\n{}").format(100 * estimate.low, estimate.high, source)

    def advice(self, result: ViewResult, measured: Measurement) -> str:
        estimate = cast(LandCoverSummary, result.summary).estimate
        if not measured.checks and estimate and not estimate.tested:
            return tr("For an estimate, label each class in at least two separate places.")
        return tr("The map is up to date.")

    def companions(self) -> dict[str, str]:
        return {"confidence": tr("The confidence")} | ({} if self.work.training else {"training": tr("The training")})

    def for_client(self, job: Any, result: str, companions: Sequence[str], folder: Path) -> tuple[Any, dict[str, Any]]:
        job, given = super().for_client(job, result, companions, folder)
        if "confidence" in companions:
            given["confidence"] = RasterInput(str(folder / "confidence.tif"))
            job = replace(job, outputs=replace(job.outputs, confidence=given["confidence"].path))
        if "training" in companions:
            given["training"] = str(folder / "training.sgl")
            job = replace(job, training=given["training"])
        return job, given
