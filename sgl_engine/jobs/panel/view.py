"""The view job: the map of what is on screen, at the screen's resolution."""

from __future__ import annotations

import math
from dataclasses import replace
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
from ...monitor import Monitor
from ...settings import LARGEST_CODE
from ..context import Context
from ..specs import ApplyJob, ChangeJob, ClassifyJob, FindJob, MapJob, ParcelsJob, RandomPlacesJob, ViewJob
from ..view_results import RandomPlaces, ViewResult
from .change_view import ChangeViewer
from .land_cover_view import LandCoverViewer
from .one_class_view import OneClassViewer
from .parcel_view import ParcelViewer
from .viewer import SKETCH_SIDE, Drawing, Viewer

_ALL_AT_ONCE = 300_000  # Pixels. A scene up to this size is mapped whole, so that panning costs nothing.
_LARGEST_STEP = 512
_VIEWERS: dict[type, type[Viewer]] = {
    ClassifyJob: LandCoverViewer,
    ApplyJob: LandCoverViewer,
    FindJob: OneClassViewer,
    ParcelsJob: ParcelViewer,
    ChangeJob: ChangeViewer,
}


def _viewer_of(job: MapJob, context: Context) -> Viewer:
    """Return the runner's viewer for that kind of job, fitted to it."""
    viewer = context.kept(_VIEWERS[type(job)])
    viewer.follow(job, context)
    return viewer


def run_view(view: ViewJob, context: Context) -> ViewResult:
    """Write the picture of the map that is in view, and return what the panel says beside it."""
    runtime = context.runtime
    viewer = _viewer_of(view.job, context)
    area, step = _in_view(view, viewer.grid)
    wait_for_summary = runtime.meanwhile(lambda: viewer.summary(view.job))
    with runtime.stage(Stage.MAP):
        drawing = viewer.draw(view, area, step, runtime)
    grid = Grid(drawing.image.shape, viewer.grid.window_transform(area.top, area.left, step), viewer.grid.crs)
    _write(view, drawing, grid, runtime)
    is_sketch = viewer.SKETCHES and step > 1 and not view.sharp
    checked = _classes_at(view.checks, viewer, runtime)
    return ViewResult(
        viewer.classes, viewer.refined(wait_for_summary(), view), checked, is_sketch, context.log.assumptions
    )


def run_random_places(job: RandomPlacesJob, context: Context) -> RandomPlaces:
    """Draw places for spot checks."""
    return _viewer_of(job.job, context).random_places(job.count, job.seed, context.runtime)


def _in_view(view: ViewJob, grid: Grid) -> tuple[Window, int]:
    """Return the window to map, of whole blocks, and how many of its pixels make one of the picture's."""
    if math.prod(grid.shape) <= _ALL_AT_ONCE:
        return Window.whole(grid.shape), 1
    step = min(2 ** max(round(math.log2(max(view.resolution / grid.pixel_side, 1))), 0), _LARGEST_STEP)
    side = BLOCK_SIDE if step == 1 else SKETCH_SIDE * step
    return (grid.window_of(view.extent) or Window(0, 0, 1, 1)).aligned(side, grid.shape), step


def _classes_at(places: list[list[float]], viewer: Viewer, runtime: Runtime) -> list[int | None]:
    """Return the real map's class at places [x, y], or None where no class counts."""
    pixels = np.floor(np.column_stack(viewer.grid.to_pixels(*np.reshape(places, (-1, 2)).T))).astype(np.int64)
    classes = np.full(len(pixels), -1)
    if (inside := Window.whole(viewer.grid.shape).holds(pixels)).any():
        classes[inside] = viewer.classes_at(pixels[inside], runtime)
    return [None if index < 0 else index for index in classes.tolist()]


def _write(view: ViewJob, drawing: Drawing, grid: Grid, runtime: Runtime) -> None:
    """Write a drawing as a raster with its style."""
    image = drawing.image
    storage: tuple[Any, float, str] = (np.float32, np.nan, drawing.style)
    if legend := drawing.legend:
        if max(abs(each.code) for each in legend) > LARGEST_CODE:  # A register's codes need not fit a raster.
            legend = [replace(each, code=number) for number, each in enumerate(legend, 1)]
        dtype, nodata = class_storage(legend)
        storage = dtype, nodata, styles.class_style(legend)
        image = np.array([*(each.code for each in legend), nodata], dtype)[image.astype(np.intp)]
    with (
        Staging([view.output], [], Monitor(), is_temporary=True) as staging,
        RasterWriter(view.output, staging, grid, None, [view.show], *storage) as writer,
    ):
        writer.set_item(PREVIEW_ITEM, "yes")
        writer.write(Window.whole(grid.shape), image)
        writer.finish(runtime)
