"""The finest superpixels as a raster."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ...data.windows import BLOCK_SIDE, Window
from ...execution.runtime import Runtime
from ...hms.tiling import Segmentation
from ...settings import Settings
from ..grid import Grid
from .raster import RasterWriter
from .staging import Staging
from .styles import segment_style


def published_ids(count: int) -> np.ndarray:
    """Return the id that the files use for each superpixel id 0..count.

    The ids other than 0 are shuffled, so that any style tells neighbours apart.
    """
    return np.append(0, np.random.default_rng(0).permutation(count) + 1).astype(np.int32)


@contextmanager
def segment_raster(
    output: str, staging: Staging, grid: Grid, settings: Settings, segmentation: Segmentation, runtime: Runtime
) -> Iterator[RasterWriter]:
    """Write the finest superpixels to a raster, and yield its writer, which the caller must still finish."""
    published = published_ids(segmentation.count)
    windows = Window.whole(grid.shape).split(BLOCK_SIDE, 16 * BLOCK_SIDE)
    with RasterWriter(output, staging, grid, settings, ["Superpixel"], np.int32, 0, segment_style()) as writer:
        for values, window in zip(runtime.map(lambda w: published[segmentation.ids.read(w)], windows), windows):
            writer.write(window, values)
        yield writer
