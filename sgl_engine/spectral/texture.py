"""The texture of the area around a place, at several scales.

It comes from a pyramid of square cells, and looks no further than `REACH` pixels. A window that is aligned to the
largest cell therefore gives the values that the whole scene would.
"""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, absolute, aligned, load, load_splat, padded, splat, store

#: Texture is measured in windows of about 6, 12, 24 and 48 pixels.
TEXTURE_SCALES = 4
#: Texture is measured on this many first principal components. Their means, squares and steps, and a count, fill one
#: vector.
TEXTURE_BANDS = 5
LARGEST_CELL = 2**TEXTURE_SCALES
REACH = 3 * LARGEST_CELL


def textures(features: np.ndarray, axes: np.ndarray, valid: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Return the mean, the deviation and the mean step between pixels around `places` (n, 2), at each scale.

    The result is (scales, 3, bands, n).

    They are those of the components `features` @ `axes` (depth, at most `TEXTURE_BANDS`).
    """
    bands = axes.shape[1]
    used = np.flatnonzero(axes.any(axis=1))
    sums = aligned(((len(valid) + 1) // 2, (valid.shape[1] + 1) // 2, LANES))
    tripled = padded(np.tile(axes[used], 3))
    thirds = padded(np.vstack([padded(np.eye(3).repeat(bands, axis=1)), np.eye(LANES)[-1]]))
    lines = aligned((3, valid.shape[1], LANES))
    _moments(np.ascontiguousarray(features), used, tripled, thirds, valid, lines, sums)
    found = np.empty((TEXTURE_SCALES, 3 * bands, len(places)), np.float32)
    totals = np.empty((len(places), LANES), np.float32)
    for scale in range(TEXTURE_SCALES):
        if scale:
            finer = sums
            sums = aligned(((len(sums) + 1) // 2, (sums.shape[1] + 1) // 2, LANES))
            _halve(finer, sums)
        _window_sums(sums, (places + 0.5) / 2 ** (scale + 1) - 0.5, totals)
        np.divide(totals.T[: 3 * bands], totals[:, -1] + np.float32(1e-12), out=found[scale])
    found = found.reshape(TEXTURE_SCALES, 3, bands, -1)
    np.sqrt(np.maximum(found[:, 1] - found[:, 0] ** 2, 0), out=found[:, 1])
    return found


@kernel
def _moments(
    features: np.ndarray,
    used: np.ndarray,
    axes: np.ndarray,
    thirds: np.ndarray,
    valid: np.ndarray,
    lines: np.ndarray,
    sums: np.ndarray,
) -> None:
    """Add the components, their squares and their steps to `sums`, over cells of 2 x 2 pixels.

    A step that would leave the data is taken the other way.

    `axes` puts each component in a vector three times, and `thirds` picks each copy's lanes. Its last row picks the
    last lane, which counts the pixels. `lines` is room for three rows of such vectors.
    """
    height, width, depth = features.shape
    plain = load(thirds, 0)
    squared = load(thirds, LANES)
    stepped = load(thirds, 2 * LANES)
    for r in range(-1, height):
        for c in range(width if r + 1 < height else 0):
            total = splat(0)
            pixel = ((r + 1) * width + c) * depth
            for b in range(len(used)):
                total += load_splat(features, pixel + used[b]) * load(axes, b * LANES)
            store(lines, ((r + 1) % 3 * width + c) * LANES, total)
        if r < 0:
            continue
        here = r % 3 * width
        below = (r + 1) % 3 * width
        above = (r + 2) % 3 * width
        known = valid[r]
        under = valid[min(r + 1, height - 1)]
        over = valid[max(r - 1, 0)]
        for c in range(width):
            if not known[c]:
                continue
            down = below if r + 1 < height and under[c] else above if r > 0 and over[c] else here
            across = c + 1 if c + 1 < width and known[c + 1] else c - 1 if c > 0 and known[c - 1] else c
            value = load(lines, (here + c) * LANES)
            step = absolute(load(lines, (down + c) * LANES) - value)
            step += absolute(load(lines, (here + across) * LANES) - value)
            at = ((r >> 1) * sums.shape[1] + (c >> 1)) * LANES
            store(
                sums,
                at,
                load(sums, at) + (value * (plain + squared * value) + stepped * step + load(thirds, 3 * LANES)),
            )


@kernel
def _halve(finer: np.ndarray, sums: np.ndarray) -> None:
    """Add each square of 2 x 2 `finer` cells to its cell of `sums`."""
    for r in range(len(finer)):
        for c in range(finer.shape[1]):
            at = ((r >> 1) * sums.shape[1] + (c >> 1)) * LANES
            store(sums, at, load(sums, at) + load(finer, (r * finer.shape[1] + c) * LANES))


@kernel
def _window_sums(cells: np.ndarray, places: np.ndarray, out: np.ndarray) -> None:
    """Write to `out` the sums over a square of 3 x 3 cells that is centred on each fractional place."""
    rows, columns, _ = cells.shape
    for i in range(len(places)):
        row = places[i, 0]
        column = places[i, 1]
        top = int(row + 1) - 2
        left = int(column + 1) - 2
        # The four columns that the square touches. One that lies outside is read inside, and weighs nothing.
        c0 = max(left, 0)
        c1 = max(left + 1, 0)
        c2 = min(left + 2, columns - 1)
        c3 = min(left + 3, columns - 1)
        w0 = splat(np.float32((left + 2 - column) * (c0 == left)))
        w3 = splat(np.float32((column - left - 1) * (c3 == left + 3)))
        w1 = splat(int(c1 == left + 1))
        w2 = splat(int(c2 == left + 2))
        total = splat(0)
        for r in range(max(top, 0), min(top + 4, rows)):
            at = r * columns
            line = w0 * load(cells, (at + c0) * LANES) + w1 * load(cells, (at + c1) * LANES)
            line = line + w2 * load(cells, (at + c2) * LANES) + w3 * load(cells, (at + c3) * LANES)
            total += splat(np.float32(min(2 - abs(r - row), 1.0))) * line
        store(out, i * LANES, total)
