"""The spectrum of the field around a place: the mean of the pixels nearby that are like it, at several scales.

It comes from a pyramid of square cells. A window that is aligned to the largest cell, and reaches four of them past a
place, gives the values that the whole scene would.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..data.chips import Chips, stacked
from ..kernels.jit import kernel
from ..kernels.simd import HALF, LANES, lane_sum, load, load_halves, load_splat, splat

#: Fields are averaged over cells of 1, 2, 4 and 8 pixels, each scale guided by the last.
FIELD_SCALES = 4
_RADII = (2, 3, 3, 3)  # The window's radius in cells, at each scale. A window fits in a square of half a vector a side.
_BORDER = HALF // 2
_NEAR = [(np.abs(np.indices((HALF, HALF)) - (_BORDER - 1)).max(axis=0) <= each).astype(np.float32) for each in _RADII]
_OWN_WEIGHT = 0.3  # The weight of the guide, against 1 for a cell that equals it. It decides where no cell is alike.


@dataclass(frozen=True)
class _Cells:
    """The cells of one scale of the pyramid, stored band by band in a border of empty cells."""

    #: The cells' means (rows, depth, columns).
    means: np.ndarray
    #: (rows, columns): how much of each cell holds data, 0..1.
    shares: np.ndarray

    @classmethod
    def of(cls, values: np.ndarray, shares: np.ndarray, side: int) -> _Cells:
        """Average `values` (rows, columns, depth) over cells with a `side` of 1 or 2, weighted by their `shares`."""
        rows, columns = (-(-length // side) + 2 * _BORDER for length in shares.shape)
        cells = cls(np.zeros((rows, values.shape[2], columns), np.float32), np.zeros((rows, columns), np.float32))
        _pool(values, shares, side, cells.means, cells.shares)
        return cells

    def image(self) -> tuple[np.ndarray, np.ndarray]:
        """Return views of the means (rows, columns, depth) and the shares, without the border."""
        inside = np.s_[_BORDER:-_BORDER, _BORDER:-_BORDER]
        return self.means.transpose(0, 2, 1)[inside], self.shares[inside]


def _coarser_scales(features: np.ndarray, shares: np.ndarray) -> Iterator[_Cells]:
    """Yield the cells of each scale above the finest, each with twice the side of the last."""
    for _ in range(1, FIELD_SCALES):
        cells = _Cells.of(features, shares, 2)
        features, shares = cells.image()
        yield cells


def _windows(features: np.ndarray, shares: np.ndarray, pixels: np.ndarray) -> tuple[_Cells, np.ndarray]:
    """Return the finest windows around a few `pixels`, one below the other, and where the pixels lie in that image."""
    radius = _RADII[0]
    side = 2 * _RADII[0] + 1
    wanted = pixels[:, None] + np.argwhere(np.ones((side, side))) - radius
    inside = np.clip(wanted, 0, np.array(shares.shape) - 1)
    flat = (inside[:, :, 0] * shares.shape[1] + inside[:, :, 1]).reshape(-1, side)
    known = shares.take(flat) * (wanted == inside).all(axis=2).reshape(flat.shape)
    middles = np.column_stack([np.arange(radius, len(flat), side), np.full(len(pixels), radius)])
    return _Cells.of(features.reshape(shares.size, -1).take(flat, axis=0), known, 1), middles


def field_means(
    features: np.ndarray, valid: np.ndarray, places: np.ndarray, guides: np.ndarray | None, widths: np.ndarray
) -> np.ndarray:
    """Return the means (scales, depth, n) of the cells around `places` (n, 2) that are like the place itself.

    Likeness is judged on the first 16 `features`, against each scale's squared distance in `widths`. `guides` (n,
    depth) stand in for the finest scale; with None, that starts from the pixel at each place.
    """
    shares = valid.astype(np.float32)
    pixels = places.astype(np.int64)
    means = np.empty((FIELD_SCALES, features.shape[2], len(places)), np.float32)

    def average(cells: _Cells, at: np.ndarray, scale: int, like: np.ndarray) -> None:
        _alike_means(cells.means, cells.shares, at + 1, like, _NEAR[scale], widths[scale], means[scale])

    if guides is None:
        average(*_windows(features, shares, pixels), 0, np.ascontiguousarray(features[tuple(pixels.T)].T))
    else:
        means[0] = guides.T
    for scale, cells in enumerate(_coarser_scales(features, shares), 1):
        average(cells, pixels >> scale, scale, means[scale - 1])
    return means


def typical_steps(chips: Chips) -> np.ndarray:
    """Return each scale's median squared distance between adjacent cells, in chips of (features, valid)."""
    steps: list[list[np.ndarray]] = [[] for _ in range(FIELD_SCALES)]
    for features, valid in stacked(chips, 2**FIELD_SCALES):
        finest = np.ascontiguousarray(features[:, :, :LANES], np.float32), valid.astype(np.float32)
        for found, (cells, shares) in zip(steps, [finest, *(each.image() for each in _coarser_scales(*finest))]):
            for axis, both in ((0, shares[1:] * shares[:-1]), (1, shares[:, 1:] * shares[:, :-1])):
                difference = np.diff(cells, axis=axis)
                found.append(np.einsum("ijk,ijk->ij", difference, difference)[both > 0])
    widths = [1.0]
    for each in map(np.concatenate, steps):  # Resampled and synthetic scenes repeat pixels.
        widths.append(float(np.median(each[each > 0])) if each.any() else widths[-1])
    return np.array(widths[1:], np.float32)


@kernel
def _pool(values: np.ndarray, shares: np.ndarray, side: int, means: np.ndarray, filled: np.ndarray) -> None:
    """Write each cell's weighted mean to `means`, and its share of data to `filled`.

    A cell's four parts are the same one if `side` is 1, and count for nothing past the edge.
    """
    height, width, depth = values.shape
    for row in range(len(filled) - 2 * _BORDER):
        top = row * side
        bottom = row * side + side - 1
        for column in range(filled.shape[1] - 2 * _BORDER):
            left = column * side
            right = column * side + side - 1
            r = min(bottom, height - 1)
            c = min(right, width - 1)
            w0 = shares[top, left]
            w1 = shares[top, c] * np.float32(c == right)
            w2 = shares[r, left] * np.float32(r == bottom)
            w3 = shares[r, c] * np.float32(r + c == bottom + right)
            count = w0 + w1 + w2 + w3
            out = means[row + _BORDER, :, column + _BORDER]
            scale = np.float32(1) / (count + np.float32(1e-9))
            filled[row + _BORDER, column + _BORDER] = np.float32(0.25) * count
            v0 = values[top, left]
            v1 = values[top, c]
            v2 = values[r, left]
            v3 = values[r, c]
            for b in range(depth):
                out[b] = scale * (w0 * v0[b] + w1 * v1[b] + w2 * v2[b] + w3 * v3[b])


@kernel
def _alike_means(
    cells: np.ndarray,
    shares: np.ndarray,
    corners: np.ndarray,
    guides: np.ndarray,
    near: np.ndarray,
    width: float,
    out: np.ndarray,
) -> None:
    """Write to `out` the mean of the cells around each place, weighted by how like its guide they are.

    The square of 8 x 8 cells at each of the `corners` is four vectors. Of those cells, only the `near` ones count.
    """
    _, depth, stride = cells.shape
    scale = splat(np.float32(0.25 / width))
    own = np.float32(_OWN_WEIGHT)
    line = depth * stride
    count = len(corners)
    for i in range(count):
        first = corners[i, 0] * line + corners[i, 1]
        there = corners[i, 0] * stride + corners[i, 1]
        t0 = t1 = t2 = t3 = splat(0)
        for b in range(min(depth, LANES)):
            at = first + b * stride
            guide = load_splat(guides, b * count + i)
            s0 = load_halves(cells, at, line) - guide
            s1 = load_halves(cells, at + 2 * line, line) - guide
            s2 = load_halves(cells, at + 4 * line, line) - guide
            s3 = load_halves(cells, at + 6 * line, line) - guide
            t0 = t0 + s0 * s0
            t1 = t1 + s1 * s1
            t2 = t2 + s2 * s2
            t3 = t3 + s3 * s3
        w0 = _weights(scale * t0, load(near, 0) * load_halves(shares, there, stride))
        w1 = _weights(scale * t1, load(near, LANES) * load_halves(shares, there + 2 * stride, stride))
        w2 = _weights(scale * t2, load(near, 2 * LANES) * load_halves(shares, there + 4 * stride, stride))
        w3 = _weights(scale * t3, load(near, 3 * LANES) * load_halves(shares, there + 6 * stride, stride))
        inverse = np.float32(1) / (own + lane_sum(w0 + w1 + w2 + w3))
        for b in range(depth):
            at = first + b * stride
            total = w0 * load_halves(cells, at, line) + w1 * load_halves(cells, at + 2 * line, line)
            total = total + w2 * load_halves(cells, at + 4 * line, line) + w3 * load_halves(cells, at + 6 * line, line)
            out[b, i] = (own * guides[b, i] + lane_sum(total)) * inverse


@kernel
def _weights(distances: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """Return each cell's weight: its share of data times (1 + squared distance / (4 width))^-4.

    `distances` are already divided by 4 width. Both arguments and the result are vectors.
    """
    root = splat(1) + distances
    return shares / ((root * root) * (root * root))
