"""The view job: the map of what is on screen, at the screen's resolution."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...data.windows import BLOCK_SIDE, Window
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.rasters.refusals import PREVIEW_ITEM
from ...gis.write import styles
from ...gis.write.raster import RasterWriter, class_storage
from ...gis.write.staging import Staging
from ...methods.model import Block, to_block
from ...methods.scene import map_blocks
from ..context import Context
from ..parts.scenes import open_scene, prepared_scene
from ..specs import ViewJob
from ..view_results import ViewResult
from .view_fit import ViewFit, fit_key, fit_view

_ALL_AT_ONCE = 300_000  # Pixels. A scene up to this size is mapped whole, so that panning costs nothing.
_SKETCH_SIDE = 128  # In its own pixels.
_LARGEST_STEP = 512


@dataclass
class _LastFit:
    """With it, a new view, name or colour for the same labels costs only its tiles."""

    fitted: ViewFit | None = None


def run_view(job: ViewJob, context: Context) -> ViewResult:
    runtime = context.runtime
    files = open_scene(job.scene, context)
    scene = prepared_scene(files, context)
    grid = files.grid
    last = context.kept(_LastFit)
    key, classes = fit_key(job.labels, bool(job.scene.training))
    if last.fitted is None or last.fitted.scene is not scene or last.fitted.key != key:
        last.fitted = None  # So that two are never in memory at once.
        last.fitted = fit_view(scene, job.labels, key, grid, runtime)
    fitted = last.fitted
    if not job.scene.training:
        by_code = {each.code: each for each in classes}
        fitted = replace(fitted, classes=[by_code.get(each.code, each) for each in fitted.classes])
    for warning in fitted.warnings:
        context.log.warn(warning)
    area, step = _in_view(job, grid)
    _write(job, fitted, grid, area, step, runtime)
    checked = fitted.classes_at(job.checks, grid, runtime)
    return ViewResult(fitted.classes, fitted.summary, checked, sketch=step > 1 and not job.sharp)


def _in_view(job: ViewJob, grid: Grid) -> tuple[Window, int]:
    """The window to map, of whole blocks, and how many of its pixels make one of the map's."""
    if math.prod(grid.shape) <= _ALL_AT_ONCE:
        return Window.whole(grid.shape), 1
    step = min(2 ** max(round(math.log2(max(job.resolution / grid.pixel_side, 1))), 0), _LARGEST_STEP)
    side = BLOCK_SIDE if step == 1 else _SKETCH_SIDE * step
    return (grid.window_of(job.extent) or Window(0, 0, 1, 1)).aligned(side, grid.shape), step


def _pieces(job: ViewJob, fitted: ViewFit, area: Window, step: int, runtime: Runtime) -> Iterator[tuple[Block, int]]:
    """Blocks that cover the area, each with the step at which its pixels are yet to be taken."""
    novelty = job.show == "novelty"

    def sketch(part: Window) -> tuple[Block, int]:
        return to_block(part, fitted.model.sketch(part, step, novelty, runtime), False), 1

    if step == 1 or job.sharp:
        return ((block, step) for block in map_blocks(fitted.model, area, runtime, novelty=novelty))
    return runtime.map(sketch, area.split(_SKETCH_SIDE * step, _SKETCH_SIDE * step))


def _write(job: ViewJob, fitted: ViewFit, grid: Grid, area: Window, step: int, runtime: Runtime) -> None:
    dtype, nodata = class_storage(fitted.classes)
    codes = np.array([each.code for each in fitted.classes] + [nodata], dtype)
    storage: tuple[Any, float, str] = (dtype, nodata, styles.class_style(fitted.classes))
    if job.show != "classes":
        storage = (np.float32, np.nan, styles.novelty_style() if job.show == "novelty" else styles.fraction_style())
    shown = Window(0, 0, *(-(-length // step) for length in area.shape))
    image = np.empty(shown.shape, storage[0])
    with runtime.stage(Stage.MAP):
        for block, every in _pieces(job, fitted, area, step, runtime):
            window = block.window.moved(-area.top, -area.left)
            values = (
                block.classes if job.show == "classes" else block.confidence if block.novelty is None else block.novelty
            )
            values = values[-window.top % every :: every, -window.left % every :: every]
            image[Window(*(-(-edge // step) for edge in window)).slices] = (
                codes[values] if job.show == "classes" else values
            )
    placed = Grid(shown.shape, grid.window_transform(area.top, area.left, step), grid.crs)
    with (
        Staging([job.output], [], runtime.monitor) as staging,
        RasterWriter(job.output, staging, placed, None, [job.show], *storage) as writer,
    ):
        writer.set_item(PREVIEW_ITEM, "yes")
        writer.write(shown, image)
        writer.finish(runtime)
