"""The view job: the map of what is on screen, at the screen's resolution."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...data.windows import BLOCK_SIDE, Window
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.labels.classes import read_classes
from ...gis.labels.shapes import Placements
from ...gis.rasters.refusals import PREVIEW_ITEM
from ...gis.write import styles
from ...gis.write.raster import RasterWriter, class_storage
from ...gis.write.staging import Staging
from ...legend import MapClass, one_class_among
from ...methods.model import Block, to_block
from ...methods.scene import PreparedScene, map_blocks
from ...monitor import Monitor
from ..context import Context
from ..parts.registers import PlacedParcels, place_parcels
from ..parts.scene_files import SceneFiles
from ..parts.scenes import open_scene, prepared_scene
from ..specs import ViewJob
from ..view_results import ViewResult
from .parcel_fit import ParcelFit, fit_parcel_view
from .view_fit import ViewFit, fit_view

_ALL_AT_ONCE = 300_000  # Pixels. A scene up to this size is mapped whole, so that panning costs nothing.
_SKETCH_SIDE = 128  # In its own pixels.
_LARGEST_STEP = 512


@dataclass
class _Kept:
    """What is known of the labels on one prepared scene, so that a job does only what has changed."""

    scene: PreparedScene | None = None
    #: With the last fit, a new view, name or colour for the same labels costs only its tiles. See `_fit_key`.
    key: object = None
    fitted: ViewFit | ParcelFit | None = None
    placements: Placements = field(default_factory=dict)
    #: A register's CRS and shapes, and where those lie.
    shapes: object = None
    parcels: PlacedParcels | None = None


def run_view(job: ViewJob, context: Context) -> ViewResult:
    runtime = context.runtime
    files = open_scene(job.scene, context)
    grid = files.grid
    classes, indices = read_classes(job.labels, Monitor())
    fitted = _fitted(job, _fit_key(job, classes, indices), files, context)
    if not job.scene.training and (job.parcels or not one_class_among(each.name for each in classes)):
        by_code = {each.code: each for each in classes}
        fitted = replace(fitted, classes=[by_code.get(each.code, each) for each in fitted.classes])
    area, step = _in_view(job, grid)
    wait_for_summary = runtime.meanwhile(fitted.summary)
    _write(job, fitted, grid, area, step, runtime)
    if isinstance(fitted, ParcelFit):
        return ViewResult(fitted.classes, wait_for_summary(), [None] * len(job.checks), sketch=False)
    checked = fitted.classes_at(job.checks, grid, runtime)
    return ViewResult(fitted.classes, wait_for_summary(), checked, sketch=step > 1 and not job.sharp)


def _fit_key(job: ViewJob, classes: list[MapClass], indices: np.ndarray) -> object:
    """All of the labels that a fit depends on. Names count only where they meet a training's."""
    codes = [each.code for each in classes] + [None]
    # As text: a tuple for each of many labels would set off Python's garbage collector, which holds QGIS's window.
    shapes = [f"{codes[index]} {row.wkb}" for row, index in zip(job.labels.rows, indices.tolist())]
    is_one_class = bool(one_class_among(each.name for each in classes))
    in_order = shapes if job.parcels else Counter(shapes)
    return job.parcels, job.labels.crs, in_order, is_one_class, classes if job.scene.training or is_one_class else None


def _fitted(job: ViewJob, key: object, files: SceneFiles, context: Context) -> ViewFit | ParcelFit:
    scene = prepared_scene(files, context)
    if context.kept(_Kept).scene is not scene:
        context.memory[_Kept] = _Kept(scene)
    kept = context.kept(_Kept)
    if kept.fitted is not None and kept.key == key:
        kept.fitted.log.replay(context.log)
        return kept.fitted
    kept.fitted = None  # So that two are never in memory at once.
    kept.key = key
    if not job.parcels:
        kept.fitted = fit_view(scene, job.labels, files.grid, kept.placements, context.runtime)
        return kept.fitted
    shapes = job.labels.crs, [row.wkb for row in job.labels.rows]
    if kept.parcels is None or kept.shapes != shapes:
        kept.parcels = place_parcels(job.labels, files, context)
        kept.shapes = shapes
    kept.fitted = fit_parcel_view(kept.parcels, job.labels, files.grid, context.runtime)
    return kept.fitted


def _in_view(job: ViewJob, grid: Grid) -> tuple[Window, int]:
    """The window to map, of whole blocks, and how many of its pixels make one of the map's."""
    if math.prod(grid.shape) <= _ALL_AT_ONCE:
        return Window.whole(grid.shape), 1
    step = min(2 ** max(round(math.log2(max(job.resolution / grid.pixel_side, 1))), 0), _LARGEST_STEP)
    side = BLOCK_SIDE if step == 1 else _SKETCH_SIDE * step
    return (grid.window_of(job.extent) or Window(0, 0, 1, 1)).aligned(side, grid.shape), step


def _pieces(
    job: ViewJob, fitted: ViewFit | ParcelFit, area: Window, step: int, runtime: Runtime
) -> Iterator[tuple[Block, int]]:
    """Blocks that cover the area, each with the step at which its pixels are yet to be taken."""
    if isinstance(fitted, ParcelFit):
        return iter([(fitted.block(area, step, job.show == "doubt"), 1)])
    model = fitted.model
    novelty = job.show == "novelty"

    def sketch(part: Window) -> tuple[Block, int]:
        return to_block(part, model.sketch(part, step, novelty, runtime), False), 1

    if step == 1 or job.sharp:
        return ((block, step) for block in map_blocks(model, area, runtime, novelty=novelty))
    return runtime.map(sketch, area.split(_SKETCH_SIDE * step, _SKETCH_SIDE * step))


def _write(job: ViewJob, fitted: ViewFit | ParcelFit, grid: Grid, area: Window, step: int, runtime: Runtime) -> None:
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
