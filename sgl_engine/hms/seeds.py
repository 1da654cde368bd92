"""Where superpixels start: a grid, nudged off edges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core.jit import inlined, kernel
from ..core.simd import LANES, lane_sum, load, padded, splat


def grid_seeds(spectra: np.ndarray, valid: np.ndarray, size: float, corner: Sequence[int] | None = None) -> np.ndarray:
    """Seeds (n, 2) as row and column, about `size` apart over the extent of the valid pixels.

    Each sits at the lowest gradient in the 3 x 3 pixels around the middle of its grid cell. Given the place of the
    image's `corner` in a scene, the grid is that of the whole scene.
    """
    if corner is None:
        row_edges, column_edges = _fitted_edges(valid, size)
    else:
        row_edges, column_edges = (
            np.unique(np.clip(np.arange(-(start % round(size)), length + size, round(size)), 0, length)).astype(
                np.int64
            )
            for start, length in zip(corner, valid.shape)
        )
    seeds = np.empty(((len(row_edges) - 1) * (len(column_edges) - 1), 2), np.int64)
    return seeds[: _place(padded(spectra), valid, row_edges, column_edges, seeds)]


def _fitted_edges(valid: np.ndarray, size: float) -> tuple[np.ndarray, np.ndarray]:
    rows, columns = np.flatnonzero(valid.any(axis=1)), np.flatnonzero(valid.any(axis=0))
    height, width = rows[-1] + 1 - rows[0], columns[-1] + 1 - columns[0]
    # A strip narrower than a cell gets longer cells, so that their area stays size squared.
    down = max(1, round(height / max(size, size**2 / width)))
    across = min(max(1, round(height * width / size**2 / down)), width)
    row_edges = rows[0] + np.round(np.linspace(0, height, down + 1)).astype(np.int64)
    column_edges = columns[0] + np.round(np.linspace(0, width, across + 1)).astype(np.int64)
    return row_edges, column_edges


@inlined
def _gradient(spectra: np.ndarray, valid: np.ndarray, r: int, c: int) -> float:
    height, width, bands = spectra.shape
    up = r - 1 if r > 0 and valid[r - 1, c] else r
    down = r + 1 if r + 1 < height and valid[r + 1, c] else r
    left = c - 1 if c > 0 and valid[r, c - 1] else c
    right = c + 1 if c + 1 < width and valid[r, c + 1] else c
    total = splat(0)
    for b in range(0, bands, LANES):
        vertical = load(spectra, (down * width + c) * bands + b) - load(spectra, (up * width + c) * bands + b)
        horizontal = load(spectra, (r * width + right) * bands + b) - load(spectra, (r * width + left) * bands + b)
        total += vertical * vertical + horizontal * horizontal
    return lane_sum(total)


@kernel
def _place(
    spectra: np.ndarray, valid: np.ndarray, row_edges: np.ndarray, column_edges: np.ndarray, out: np.ndarray
) -> int:
    count = 0
    for i in range(len(row_edges) - 1):
        for j in range(len(column_edges) - 1):
            top, bottom, left, right = row_edges[i], row_edges[i + 1], column_edges[j], column_edges[j + 1]
            filled, row, column, best = 0, 0, 0, np.inf
            for r in range(top, bottom):
                for c in range(left, right):
                    if valid[r, c]:
                        filled += 1
                        offset = abs(2 * r + 1 - top - bottom) + abs(2 * c + 1 - left - right)
                        if offset < best:
                            row, column, best = r, c, offset
            if filled == 0 or 3 * filled < (bottom - top) * (right - left):
                continue
            out[count, 0], out[count, 1] = row, column
            best = _gradient(spectra, valid, row, column)
            for r in range(max(row - 1, top), min(row + 2, bottom)):
                for c in range(max(column - 1, left), min(column + 2, right)):
                    if valid[r, c]:
                        gradient = _gradient(spectra, valid, r, c)
                        if gradient < best:
                            out[count, 0], out[count, 1], best = r, c, gradient
            count += 1
    return count
