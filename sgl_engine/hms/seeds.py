"""Where superpixels start: a grid, nudged off edges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, if_less, load, splat, store
from .planes import Planes


def squared_gradients(planes: Planes) -> np.ndarray:
    """Return each pixel's squared gradient. The rows are longer than the tile's, and their ends mean nothing."""
    gradients = np.empty((len(planes.valid), planes.known.shape[1]), np.float32)
    _gradients(planes.values, planes.known, gradients)
    return gradients


def grid_seeds(
    gradients: np.ndarray, valid: np.ndarray, size: float, corner: Sequence[int] | None = None
) -> np.ndarray:
    """Return the seeds' rows and columns (n, 2), about `size` apart over the extent of the valid pixels.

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
    seeds = np.empty((len(row_edges) - 1) * (len(column_edges) - 1), np.int64)
    count = _place(gradients, valid, bool(valid.all()), row_edges, column_edges, seeds)
    return np.column_stack(np.divmod(seeds[:count], valid.shape[1]))


def _fitted_edges(valid: np.ndarray, size: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the row and column edges of a grid of cells of about `size`, fitted to the valid pixels' extent."""
    rows = np.flatnonzero(valid.any(axis=1))
    columns = np.flatnonzero(valid.any(axis=0))
    height = rows[-1] + 1 - rows[0]
    width = columns[-1] + 1 - columns[0]
    # A strip narrower than a cell gets longer cells, so that their area stays size squared.
    down = max(1, round(height / max(size, size**2 / width)))
    across = min(max(1, round(height * width / size**2 / down)), width)
    row_edges = rows[0] + np.round(np.linspace(0, height, down + 1)).astype(np.int64)
    column_edges = columns[0] + np.round(np.linspace(0, width, across + 1)).astype(np.int64)
    return row_edges, column_edges


@kernel
def _gradients(planes: np.ndarray, known: np.ndarray, out: np.ndarray) -> None:
    """Write each pixel's squared gradient to `out`, from central differences.

    The pixel itself stands in for a neighbour that is nodata.
    """
    _, bands, stride = planes.shape
    zero = splat(0)
    line = bands * stride
    for r in range(len(out)):
        for c in range(0, stride - LANES, LANES):
            at = (r + 1) * stride + c + 1
            total = zero
            for near, far in ((stride, line), (1, 1)):
                before = load(known, at - near)
                after = load(known, at + near)
                for place in range((r + 1) * line + c + 1, (r + 2) * line, stride):
                    own = load(planes, place)
                    step = if_less(zero, after, load(planes, place + far), own)
                    step -= if_less(zero, before, load(planes, place - far), own)
                    total += step * step
            store(out, r * stride + c, total)


@kernel
def _place(
    gradients: np.ndarray,
    valid: np.ndarray,
    is_whole: bool,
    row_edges: np.ndarray,
    column_edges: np.ndarray,
    out: np.ndarray,
) -> int:
    """Write a seed's flat index to `out` for each grid cell that is at least a third valid, and return their number.

    `is_whole` says that every pixel is valid.
    """
    count = 0
    for i in range(len(row_edges) - 1):
        for j in range(len(column_edges) - 1):
            top = row_edges[i]
            bottom = row_edges[i + 1]
            left = column_edges[j]
            right = column_edges[j + 1]
            filled = (bottom - top) * (right - left) if is_whole else 0
            row = (top + bottom - 1) // 2
            column = (left + right - 1) // 2
            best = np.inf
            for r in range(top, top if is_whole else bottom):  # Find the valid pixel that is nearest the middle.
                for c in range(left, right):
                    if valid[r, c]:
                        filled += 1
                        offset = abs(2 * r + 1 - top - bottom) + abs(2 * c + 1 - left - right)
                        if offset < best:
                            row = r
                            column = c
                            best = offset
            if filled == 0 or 3 * filled < (bottom - top) * (right - left):
                continue
            lowest = row * valid.shape[1] + column
            best = gradients[row, column]
            for r in range(max(row - 1, top), min(row + 2, bottom)):
                for c in range(max(column - 1, left), min(column + 2, right)):
                    gradient = gradients[np.uint64(r), np.uint64(c)]
                    is_lower = valid[np.uint64(r), np.uint64(c)] & (gradient < best)
                    lowest = r * valid.shape[1] + c if is_lower else lowest
                    best = gradient if is_lower else best
            out[count] = lowest
            count += 1
    return count
