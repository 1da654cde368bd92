"""The view job: the map of what is on screen, at the screen's resolution, and all that the panel says about it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.progress import Stage
from ..core.runtime import Runtime
from ..core.windows import BLOCK_SIDE, Window
from ..errors import SglError
from ..gis.grid import Grid
from ..gis.inputs import Features
from ..gis.read.labels import PlacedLabels, UsedLabels
from ..gis.write import styles
from ..gis.write.raster import RasterWriter, class_storage
from ..gis.write.staging import Staging
from ..legend import MapClass
from ..methods.automatic.model import AutomaticModel
from ..methods.model import Block, Fit, to_block
from ..methods.scene import PreparedScene, map_blocks
from ..methods.training.transfer import TransferFit, TransferScene
from ..monitor import Monitor, Recorder
from ..review.estimate import estimate_accuracy
from ..review.novel_share import log_novel_share, sampled_novel_share
from ..review.suggestions import suggest
from ..review.suspects import find_suspects
from ..settings import SUGGESTION_COUNT
from .apply import fit_transfer
from .scene_files import SceneFiles
from .scenes import Scenes
from .specs import ViewJob

_ALL_AT_ONCE = 300_000  # Pixels. A scene up to this size is mapped whole, so that panning costs nothing.
_SKETCH_SIDE = 128  # In its own pixels.
_LARGEST_STEP = 512


@dataclass(frozen=True)
class _Fitted:
    scene: PreparedScene | TransferScene
    labels: Features
    model: AutomaticModel
    classes: list[MapClass]
    summary: dict[str, Any]
    warnings: list[str]


class _Listener(Monitor):
    """Keeps a fit's warnings, which hold for each view of it."""

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def warn(self, text: str) -> None:
        self.warnings.append(text)


class Viewer:
    """It keeps the last fit, so that a new view of the same labels costs only its tiles."""

    def __init__(self) -> None:
        self._fitted: _Fitted | None = None

    def run(self, job: ViewJob, scenes: Scenes, log: Recorder, runtime: Runtime) -> dict[str, Any]:
        files = SceneFiles(job.scene, runtime)
        scene, fitted = scenes.of(files, log, runtime), self._fitted
        if fitted is None or fitted.scene is not scene or fitted.labels != job.labels:
            self._fitted = None
            self._fitted = fitted = _fit(scene, job.labels, files.grid, runtime)
        for warning in fitted.warnings:
            log.warn(warning)
        area, step = _in_view(job, files.grid)
        _write(job, fitted, files.grid, area, step, runtime)
        return fitted.summary


def _fit(scene: PreparedScene | TransferScene, features: Features, grid: Grid, runtime: Runtime) -> _Fitted:
    heard, sample = _Listener(), scene.sample
    summary: dict[str, Any] = {"estimate": None, "novel_share": None}
    used: UsedLabels | None
    outcome: Fit | TransferFit
    fit: Fit | None
    if isinstance(scene, TransferScene):
        used = PlacedLabels(features, grid, runtime, fewest=1).on_data(scene.valid, heard) if features.rows else None
        classes, _, outcome = fit_transfer(scene, used, heard, runtime)
        fit = outcome.fit
    else:
        used = PlacedLabels(features, grid, runtime).on_data(scene.valid, heard)
        classes = used.classes
        fit = outcome = scene.fit(used.labels, runtime)
        estimate = estimate_accuracy(sample, fit)
        summary["estimate"] = {"span": estimate.span, "tested": estimate.tested, "thin": estimate.thin}
    summary["novel_share"] = sampled_novel_share(outcome.appearance)
    log_novel_share(summary["novel_share"], heard)
    model, sample_probabilities = outcome.model, outcome.sample_probabilities
    if not isinstance(model, AutomaticModel):
        raise SglError("The live map needs the Automatic method.")

    def place(pixel: np.ndarray) -> list[float]:
        return list(grid.to_map(*(pixel + 0.5).tolist()))

    picks = suggest(
        sample, sample_probabilities, outcome.appearance, used.labels.places if used else None, SUGGESTION_COUNT
    )
    summary["suggestions"] = [
        [*place(sample.places[i]), classes[sample_probabilities[i].argmax()].name, float(sample_probabilities[i].max())]
        for i in picks
    ]
    summary["used"], summary["suspects"] = {}, []
    if fit and used:
        summary["used"] = {each.name: count for each, (count, _) in zip(used.classes, used.counts)}
        for suspect in find_suspects(fit, used.feature_ids):
            own = fit.examples.labels.places[used.feature_ids == suspect.owner]
            summary["suspects"].append(
                [*place(own[len(own) // 2]), classes[suspect.given].name, classes[suspect.likelier].name]
            )
    summary["classes"] = [[each.code, each.name, each.colour] for each in classes]
    return _Fitted(scene, features, model, classes, summary, heard.warnings)


def _in_view(job: ViewJob, grid: Grid) -> tuple[Window, int]:
    """The window to map, of whole blocks, and how many of its pixels make one of the map's."""
    whole = Window.whole(grid.shape)
    if math.prod(grid.shape) <= _ALL_AT_ONCE:
        return whole, 1
    west, south, east, north = job.extent
    rows, columns = grid.to_pixels(np.array([west, east] * 2), np.array([south, south, north, north]))
    seen = Window(*(math.floor(each) for each in (rows.min(), columns.min(), rows.max() + 1, columns.max() + 1)))
    step = min(2 ** max(round(math.log2(max(job.resolution / grid.pixel_side, 1))), 0), _LARGEST_STEP)
    side = BLOCK_SIDE if step == 1 else _SKETCH_SIDE * step
    return (seen.overlap(whole) or Window(0, 0, 1, 1)).aligned(side, grid.shape), step


def _write(job: ViewJob, fitted: _Fitted, grid: Grid, area: Window, step: int, runtime: Runtime) -> None:
    novelty, model = job.show == "novelty", fitted.model
    shown = Window(0, 0, *(-(-length // step) for length in area.shape))
    dtype, nodata = class_storage(fitted.classes)
    codes = np.array([each.code for each in fitted.classes] + [nodata], dtype)
    storage: tuple[Any, float, str] = (dtype, nodata, styles.class_style(fitted.classes))
    if job.show != "classes":
        storage = (np.float32, np.nan, styles.novelty_style() if novelty else styles.fraction_style())

    def sketch(part: Window) -> Block:
        prediction = model.sketch(part, step, novelty, runtime)
        return to_block(
            Window.whole(prediction.rows.shape).moved((part.top - area.top) // step, (part.left - area.left) // step),
            prediction,
            False,
        )

    placed = Grid(shown.shape, grid.window_transform(area.top, area.left, step), grid.crs)
    with (
        Staging([job.output], [], runtime.monitor) as staging,
        RasterWriter(job.output, staging, placed, None, [job.show], *storage) as writer,
    ):
        with runtime.stage(Stage.MAP):
            parts = area.split(_SKETCH_SIDE * step, _SKETCH_SIDE * step)
            for block in runtime.map(sketch, parts) if step > 1 else map_blocks(model, area, runtime, novelty=novelty):
                values = block.novelty if block.novelty is not None else block.confidence
                window = block.window if step > 1 else block.window.moved(-area.top, -area.left)
                writer.write(window, codes[block.classes] if job.show == "classes" else values)
        writer.finish(runtime)
