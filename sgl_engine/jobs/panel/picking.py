"""The panel's small jobs on a prepared scene: preparing it, and finding the superpixels in view."""

from __future__ import annotations

import math

import numpy as np

from ...assumptions import Assumption
from ...gis.regions import Regions
from ...methods.automatic.cells import Cells
from ...methods.automatic.vicinity import Extent, Level, build_vicinity
from ..context import Context
from ..parts.scenes import open_scene, prepared_scene
from ..specs import PrepareJob, RegionsJob

_MOST_CELLS = 250_000  # In view. Beyond that, superpixels are made of squares of pixels, so that they can be seen.


def run_prepare(job: PrepareJob, context: Context) -> list[Assumption]:
    """Prepare the scene for the jobs that follow, and return what was assumed about it."""
    prepared_scene(open_scene(job.scene, context), context)
    return context.log.assumptions


def run_regions(job: RegionsJob, context: Context) -> bool:
    """Write the superpixels in view. Return whether the view holds any data, and so whether they were written."""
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
