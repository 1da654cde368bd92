"""HMS over a scene of any size, one tile at a time and without seams.

A tile segments its core and a margin, and claims every superpixel that touches the core. Later
tiles treat claimed pixels as nodata, so the line between two tiles follows superpixel borders.
Tiles are taken in four rounds, in each of which no two are neighbours. A tile waits for those of
earlier rounds that it overlaps, so threads cannot change the result.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..data.chips import Chips, stacked
from ..data.store import Readable, Store
from ..data.windows import Window
from ..execution.runtime import Runtime, Share
from ..kernels.simd import LANES, aligned, padded_length
from .cluster import Scale, cluster
from .manifold import pixel_areas
from .planes import Planes
from .segments import touching

_TILE = 224
_READ_ROWS = 16  # Few enough for a tile's descriptors to stay in the cache while they are copied.
_MARGIN = 3  # The margin around a tile, in superpixel sizes.
_MAX_MARGIN = 192
_TYPICAL_STEP = 10.0  # The median spectral distance of adjacent pixels, in the units of m.


@dataclass(frozen=True)
class Segmentation:
    """A scene cut into superpixels, which have the ids 1..count. Nodata has the id 0."""

    ids: Store
    count: int
    #: The side of a typical superpixel, in pixels.
    size: float


def measure_scale(chips: Chips, size: float, compactness: float, smallest: int) -> Scale:
    """Measure the scene-wide constants of HMS on chips of (spectra, valid).

    They make the compactness m independent of the spectra's units.
    """
    chips = stacked(chips, 1)
    steps = np.concatenate(
        [
            np.linalg.norm(np.diff(values, axis=axis), axis=2)[both]
            for values, ok in chips
            for axis, both in ((0, ok[1:] & ok[:-1]), (1, ok[:, 1:] & ok[:, :-1]))
        ]
    )
    steps = steps[steps > 0]  # Resampled and synthetic scenes repeat pixels.
    compactness *= float(np.median(steps)) / _TYPICAL_STEP if len(steps) else 1.0
    areas = np.concatenate([pixel_areas(Planes(values, ok), size, compactness)[ok] for values, ok in chips])
    return Scale(size, compactness, 4 * size**2 * float(areas.mean(dtype=np.float64)), smallest)


def _rounds(shape: tuple[int, ...], side: int) -> list[list[Window]]:
    """Cut the scene into tiles, and return them in four sets in which no two are neighbours.

    The tiles have nearly equal sizes, and are at least `side` across.
    """
    rows, columns = (np.linspace(0, n, max(1, n // side) + 1).astype(int).tolist() for n in shape[:2])
    return [
        [
            Window(rows[i], columns[j], rows[i + 1], columns[j + 1])
            for i in range(down, len(rows) - 1, 2)
            for j in range(across, len(columns) - 1, 2)
        ]
        for down in (0, 1)
        for across in (0, 1)
    ]


def _margin(scale: Scale) -> int:
    """Return how many pixels around a tile's core are segmented with it."""
    return min(max(math.ceil(_MARGIN * scale.size), 8), _MAX_MARGIN)


def _read_padded(store: Readable, window: Window) -> np.ndarray:
    """Read a window with its last axis padded to whole vectors.

    It is read a few rows at a time, so that a large window is never held twice.
    """
    values = aligned((*window.shape, padded_length(store.shape[2])))
    for strip in window.split(_READ_ROWS, window.shape[1]):
        values[strip.inside(window)][:, :, : store.shape[2]] = store.read(strip)
    return values


def segment_scene(
    spectra: Readable,
    texture: Readable | None,
    valid: Store,
    scales: Sequence[Scale],
    tile_size: int,
    runtime: Runtime,
    new_store: Callable[[tuple[int, ...], Any], Store] | None = None,
) -> list[Segmentation]:
    """Run HMS over the whole scene, and return one segmentation for each scale.

    The ids are kept in the runtime's stores, unless `new_store` is given to make them.
    """
    shape = valid.shape
    ids = [(new_store or runtime.store)(shape, np.int32) for _ in scales]
    counts = [0] * len(scales)
    rounds = [_rounds(shape, max(tile_size or max(_TILE, 4 * _margin(scale)), 2 * _margin(scale))) for scale in scales]

    tasks = [(level, core) for turn in range(4) for level in range(len(scales)) for core in rounds[level][turn]]
    windows = [core.grown(_margin(scales[level]), shape) for level, core in tasks]
    share: Share = runtime.map if texture and len(tasks) < 4 * runtime.workers else map

    def claim(index: int) -> tuple[np.ndarray, int]:
        """Segment a tile's unclaimed pixels, and return the superpixels that touch its core, and their number."""
        level, core = tasks[index]
        window = windows[index]
        free = valid.read(window) & (ids[level].read(window) == 0)
        if not free[core.inside(window)].any():
            return np.empty(0), 0
        descriptors = _read_padded(texture, window) if texture else np.empty((*window.shape, 0), np.float32)
        bands = spectra.shape[2]
        values = _read_padded(spectra, window) if bands > LANES else spectra.read(window)
        labels, count = cluster(values, descriptors, free, scales[level], runtime.check, bands=bands, share=share)
        return touching(labels, count, core.inside(window))

    def must_follow(index: int, earlier: int) -> bool:
        """Return whether a tile needs to know what an earlier one has claimed."""
        return tasks[index][0] == tasks[earlier][0] and windows[index].overlap(windows[earlier]) is not None

    # Spectra are held at most three times, as read, padded and in planes, beside a dozen images of labels.
    pixel_bytes = 4 * (3 * spectra.shape[2] + (texture.shape[2] if texture else 0) + 12)
    size = pixel_bytes * max(math.prod(window.shape) for window in windows)
    claims = runtime.map(claim, range(len(tasks)), size, must_follow)
    for (labels, count), (level, _), window in zip(claims, tasks, windows):
        if count:
            ids[level].write(window, np.where(labels >= 0, labels + (counts[level] + 1), ids[level].read(window)))
            counts[level] += count
    return [Segmentation(*each) for each in zip(ids, counts, (scale.size for scale in scales))]
