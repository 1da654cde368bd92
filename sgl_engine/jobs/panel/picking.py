"""The panel's small jobs on a prepared scene: preparing it, the superpixels in view, and random places to check."""

from __future__ import annotations

import math

import numpy as np

from ...data.windows import Window, strips
from ...gis.regions import Regions
from ...methods.automatic.cells import Cells
from ...methods.automatic.vicinity import Extent, Level, build_vicinity
from ..context import Context
from ..parts.scenes import open_scene, prepared_scene
from ..specs import PrepareJob, RandomPlacesJob, RegionsJob
from ..view_results import RandomPlaces

_MOST_CELLS = 250_000  # In view. Beyond that, superpixels are made of squares of pixels, so that they can be seen.
_STRIP = 4_000_000


def run_prepare(job: PrepareJob, context: Context) -> None:
    prepared_scene(open_scene(job.scene, context), context)


def run_regions(job: RegionsJob, context: Context) -> bool:
    """Whether the view holds any data, and so whether the output was written."""
    runtime = context.runtime
    files = open_scene(job.scene, context)
    scene = prepared_scene(files, context)
    grid = files.grid
    extractor = scene.automatic("Picking regions").tiles.extractor
    seen = grid.window_of(job.extent)
    if seen is None or not any(scene.valid.read(part).any() for part in seen.split(1024, seen.shape[1])):
        return False
    step = 2 ** max(math.ceil(math.log(math.prod(seen.shape) / _MOST_CELLS, 4)), 0)
    box = seen.aligned(step, grid.shape)
    vicinity = build_vicinity(
        Cells(extractor), Extent(step, (box,)), job.scene.settings.compactness, runtime, scene.tuning.vicinity
    )
    nodes = vicinity.levels[Level.FINE]
    touching = nodes.borders.tocsr()
    transform = np.array(grid.window_transform(box.top, box.left, step))
    Regions(vicinity.cells[0], nodes.means, touching.indptr, touching.indices, transform).save(job.output)
    return True


def run_random_places(job: RandomPlacesJob, context: Context) -> RandomPlaces:
    runtime = context.runtime
    files = open_scene(job.scene, context)
    scene = prepared_scene(files, context)
    grid = files.grid
    windows = strips(grid.shape, _STRIP)

    def measure(window: Window) -> tuple[int, float]:
        valid = scene.valid.read(window)
        return int(valid.sum()), float(grid.areas(window).sum(where=valid))

    counts, areas = np.array(list(runtime.map(measure, windows))).T
    ends = np.cumsum(counts).astype(np.int64)
    turns = np.random.default_rng(job.seed).choice(ends[-1], min(job.count, ends[-1]), replace=False)
    owners = np.searchsorted(ends, turns, "right")
    places = np.empty((len(turns), 2))
    for index in np.unique(owners):
        window = windows[index]
        own = owners == index
        pixels = np.flatnonzero(scene.valid.read(window))[turns[own] - ends[index]]  # Counted from the strip's end.
        rows, columns = np.divmod(pixels, window.shape[1])
        places[own] = np.column_stack(grid.to_map(window.top + rows + 0.5, columns + 0.5))
    return RandomPlaces(places.tolist(), int(ends[-1]), float(areas.sum()))
