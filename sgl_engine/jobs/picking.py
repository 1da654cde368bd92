"""Two small jobs of the panel on a prepared scene: the superpixels in view, and random places to check."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..core.runtime import Runtime
from ..core.windows import Window, strips
from ..errors import SglError
from ..gis.regions import Regions
from ..methods.automatic.method import AutomaticMethod
from ..methods.automatic.region import Extent, Level, build_region
from ..methods.training.transfer import TransferScene
from ..monitor import Recorder
from .scene_files import SceneFiles
from .scenes import Scenes
from .specs import RandomPlacesJob, RegionsJob

_MOST_CELLS = 250_000  # In view. Beyond that, superpixels are made of squares of pixels, so that they can be seen.
_STRIP = 4_000_000


def run_regions(job: RegionsJob, scenes: Scenes, log: Recorder, runtime: Runtime) -> dict[str, Any]:
    """The result "found" says whether the view holds any data, and so whether the output was written."""
    files = SceneFiles(job.scene, runtime)
    scene, grid = scenes.of(files, log, runtime), files.grid
    owner = scene if isinstance(scene, TransferScene) else scene.method
    if not isinstance(owner, (TransferScene, AutomaticMethod)):
        raise SglError("Picking regions needs the Automatic method.")
    seen = grid.window_of(job.extent)
    if seen is None or not any(scene.valid.read(part).any() for part in seen.split(1024, seen.shape[1])):
        return {"found": False}
    step = 2 ** max(math.ceil(math.log(math.prod(seen.shape) / _MOST_CELLS, 4)), 0)
    box = seen.aligned(step, grid.shape)
    region = build_region(owner.tiles.extractor, Extent(step, (box,)), job.scene.settings.compactness, runtime)
    nodes = region.levels[Level.FINE]
    touching, transform = nodes.borders.tocsr(), np.array(grid.window_transform(box.top, box.left, step))
    Regions(region.cells[0], nodes.means, touching.indptr, touching.indices, transform).save(job.output)
    return {"found": True}


def run_random_places(job: RandomPlacesJob, scenes: Scenes, log: Recorder, runtime: Runtime) -> dict[str, Any]:
    """The results are the "places" [x, y] in random order, and the "pixels" and the "area" that they stand for."""
    files = SceneFiles(job.scene, runtime)
    scene, grid = scenes.of(files, log, runtime), files.grid
    windows = strips(grid.shape, _STRIP)

    def measure(window: Window) -> tuple[int, float]:
        valid = scene.valid.read(window)
        return int(valid.sum()), float(grid.areas(window).sum(where=valid))

    counts, areas = np.array(list(runtime.map(measure, windows))).T
    ends = np.cumsum(counts).astype(np.int64)
    turns = np.random.default_rng(job.seed).choice(ends[-1], min(job.count, ends[-1]), replace=False)
    owners, places = np.searchsorted(ends, turns, "right"), np.empty((len(turns), 2))
    for index in np.unique(owners):
        window, own = windows[index], owners == index
        pixels = np.flatnonzero(scene.valid.read(window))[turns[own] - ends[index]]  # Counted from the strip's end.
        rows, columns = np.divmod(pixels, window.shape[1])
        places[own] = np.column_stack(grid.to_map(window.top + rows + 0.5, columns + 0.5))
    return {"places": places.tolist(), "pixels": int(ends[-1]), "area": float(areas.sum())}
