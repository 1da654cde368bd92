"""A bounded sample of the scene, in chips, so that neighbouring pixels come with it.

The chips do not depend on how the file is laid out, so every format gives the same map.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ..data.source import Source
from ..data.windows import Window
from ..execution.runtime import Runtime
from .nodata import present

_SIDE = 16
_MIN_PIXELS = 36_000
_MAX_PIXELS = 150_000
_TRANSECTS = 16
_VALUES = 4_000_000
_PIXELS_IN_ROW = 64
_SIDES: tuple[Any, ...] = np.s_[0, :], np.s_[:, 0], np.s_[-1, :], np.s_[:, -1]  # In the order of a window's edges.


@dataclass(frozen=True)
class ChipSample:
    """Pixels sampled from a scene in small windows, with a record of which are neighbours."""

    windows: list[Window]
    #: The chips' unmasked pixels (n, bands), in the source's type.
    pixels: np.ndarray
    #: (2, m): indices of pixels that are side by side or one above the other.
    pairs: np.ndarray
    #: (4, m): indices of the pixels in each square of 2 x 2.
    squares: np.ndarray
    #: Indices of the pixels on the raster's outline.
    rim: np.ndarray


def pairs_between(pairs: np.ndarray, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Return the `pairs` (2, m) whose first pixel has the flag `first`, and whose second has the flag `second`."""
    return pairs.compress(first.take(pairs[0]) & second.take(pairs[1]), axis=1)


def band_extremes(pixels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return each band's least and greatest value.

    NumPy is slow along short rows, so many pixels are taken as one row.
    """
    bands = pixels.shape[1]
    whole = len(pixels) // _PIXELS_IN_ROW * _PIXELS_IN_ROW
    if whole:
        rows = pixels[:whole].reshape(-1, _PIXELS_IN_ROW * bands)
        pixels = np.vstack([rows.min(axis=0).reshape(-1, bands), rows.max(axis=0).reshape(-1, bands), pixels[whole:]])
    return pixels.min(axis=0), pixels.max(axis=0)


def draw_sample(source: Source, nodata: np.ndarray, runtime: Runtime) -> ChipSample:
    """Sample all of a small scene, or chips spread over the part of a large one that holds data."""
    rows, columns, bands = source.shape
    wanted = min(max(_VALUES // bands, _MIN_PIXELS), _MAX_PIXELS)
    if rows * columns <= wanted:
        return _read(source, [Window.whole(source.shape)], runtime)
    count = wanted // (min(rows, _SIDE) * min(columns, _SIDE))
    cells = (math.ceil(rows / _SIDE), math.ceil(columns / _SIDE))
    down = min(max(round(math.sqrt(count * cells[0] / cells[1])), 1), cells[0], count)
    grid = [(r, c) for r in _spread(cells[0], down) for c in _spread(cells[1], count // down)]
    sample = _read(source, _chips(grid, source), runtime)
    if _holds_data(sample.pixels, nodata).sum() >= wanted / 4:
        return sample
    occupied = _occupied_cells(source, nodata, runtime)
    if not occupied:
        return sample
    return _read(source, _chips([occupied[i] for i in _spread(len(occupied), count)], source), runtime)


def draw_transects(source: Source, sample: ChipSample, runtime: Runtime) -> ChipSample:
    """Return the sample with pairs of whole rows added, spread from the top to the bottom.

    They cross any border that the chips miss.
    """
    rows, columns, bands = source.shape
    if sample.windows == [Window.whole(source.shape)]:
        return sample
    count = min(max(_VALUES // (columns * bands), 4), _TRANSECTS)
    tops = np.unique(np.linspace(0, max(rows - 2, 0), count).astype(int)).tolist()
    return _read(source, sample.windows + [Window(top, 0, min(top + 2, rows), columns) for top in tops], runtime)


def read_pixels(source: Source, places: np.ndarray, runtime: Runtime) -> np.ndarray:
    """Return the values (n, bands) at those of the `places` (n, 2) that are not masked.

    Each chunk is read at most once.
    """
    return _read(source, [Window(r, c, r + 1, c + 1) for r, c in places.tolist()], runtime).pixels


def corner_pixels(source: Source) -> np.ndarray:
    """Return the values (at most 4, bands) of the raster's corner pixels that are not masked."""
    rows, columns, _ = source.shape
    reads = [source.read(Window(r, c, r + 1, c + 1)) for r in (0, rows - 1) for c in (0, columns - 1)]
    return np.stack([values[0, 0] for values, _ in reads])[[mask is None or bool(mask[0, 0]) for _, mask in reads]]


def _spread(length: int, count: int) -> list[int]:
    """Return up to `count` indices spread evenly over 0..length-1."""
    count = min(count, length)
    return [int((i + 0.5) * length / count) for i in range(count)]


def _chips(cells: list[tuple[int, int]], source: Source) -> list[Window]:
    """Return the windows of these cells of the grid of chips, kept within the scene."""
    return [Window(r * _SIDE, c * _SIDE, (r + 1) * _SIDE, (c + 1) * _SIDE).grown(0, source.shape) for r, c in cells]


def _holds_data(pixels: np.ndarray, nodata: np.ndarray) -> np.ndarray:
    """Return which pixels have at least one value that is neither nodata nor 0."""
    return (present(pixels, nodata) & (pixels != 0)).any(axis=1)


def _occupied_cells(source: Source, nodata: np.ndarray, runtime: Runtime) -> list[tuple[int, int]]:
    """Return the cells of the grid of chips that hold any data. This reads the whole scene."""

    def scan(chunk: Window) -> np.ndarray:
        values, mask = source.read(chunk)
        data = _holds_data(values.reshape(-1, values.shape[2]), nodata).reshape(chunk.shape)
        rows, columns = np.nonzero(data if mask is None else data & mask)
        return np.unique((rows + chunk.top) // _SIDE * width + (columns + chunk.left) // _SIDE)

    width = source.shape[1]
    cells = np.unique(np.concatenate(list(runtime.map(scan, source.chunks()))))
    return [divmod(cell, width) for cell in cells.tolist()]


def _read(source: Source, windows: list[Window], runtime: Runtime) -> ChipSample:
    """Read the windows as a sample. Each chunk that they touch is read once, and only the part that they span."""
    rows, columns, bands = source.shape
    dtype = source.read(Window(0, 0, 1, 1))[0].dtype
    chips = [np.empty((*window.shape, bands), dtype) for window in windows]
    masks = [np.ones(window.shape, bool) for window in windows]
    bounds = np.array(windows)

    def fill(chunk: Window) -> None:
        """Copy the chunk's pixels and mask into the chips that overlap it."""
        hit = (bounds[:, :2] < chunk[2:]).all(axis=1) & (bounds[:, 2:] > chunk[:2]).all(axis=1)
        if not hit.any():
            return
        span = chunk.overlap(Window(*bounds[hit, :2].min(axis=0).tolist(), *bounds[hit, 2:].max(axis=0).tolist()))
        span = span or chunk
        values, mask = source.read(span)
        parts = np.hstack([np.maximum(bounds[hit, :2], span[:2]), np.minimum(bounds[hit, 2:], span[2:])])
        in_chips = (parts - np.tile(bounds[hit, :2], 2)).tolist()
        in_span = (parts - np.tile(span[:2], 2)).tolist()
        for i, (a, b, c, d), (top, left, bottom, right) in zip(np.flatnonzero(hit).tolist(), in_chips, in_span):
            chips[i][a:c, b:d] = values[top:bottom, left:right]
            if mask is not None:
                masks[i][a:c, b:d] = mask[top:bottom, left:right]

    list(runtime.map(fill, source.chunks()))
    pairs = []
    squares = []
    rim = [np.empty(0, int)]
    start = 0
    whole = [bool(mask.all()) for mask in masks]
    for window, mask, is_whole in zip(windows, masks, whole):
        index, own_pairs, own_squares = _unmasked_neighbours(mask.shape) if is_whole else _neighbours(mask)
        pairs.append(start + own_pairs)
        squares.append(start + own_squares)
        for side, edge, outline in zip(_SIDES, window, (0, 0, rows, columns)):
            if edge == outline:
                rim.append(start + index[side][mask[side]])
        start += mask.size if is_whole else int(mask.sum())
    pixels = [chip.reshape(-1, bands) if is_whole else chip[mask] for chip, mask, is_whole in zip(chips, masks, whole)]
    return ChipSample(windows, np.concatenate(pixels), np.hstack(pairs), np.hstack(squares), np.concatenate(rim))


def _neighbours(mask: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return an image of a chip's unmasked pixels' indices, and their `ChipSample.pairs` and `ChipSample.squares`."""
    index = np.where(mask, np.cumsum(mask).reshape(mask.shape) - 1, -1)
    pairs = np.hstack([[index[:, :-1].ravel(), index[:, 1:].ravel()], [index[:-1].ravel(), index[1:].ravel()]])
    squares = np.array([each.ravel() for each in (index[:-1, :-1], index[:-1, 1:], index[1:, :-1], index[1:, 1:])])
    return index, pairs.compress((pairs >= 0).all(axis=0), axis=1), squares.compress((squares >= 0).all(axis=0), axis=1)


@lru_cache(maxsize=4)
def _unmasked_neighbours(shape: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return `_neighbours` of a chip with no masked pixel. It is cached, as most of a sample's chips are alike."""
    return _neighbours(np.ones(shape, bool))
