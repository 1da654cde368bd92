"""What lies around a place: the spectrum of its field, and the texture of the ground, at several scales.

Both come from a pyramid of square cells, and look no further than `REACH` pixels. A window that is aligned to the
largest cell therefore gives the values that the whole scene would.
"""

from __future__ import annotations

import numpy as np

from ..core.jit import kernel
from ..core.patches import Patches, stacked
from ..core.simd import LANES, absolute, lane_sum, load, padded, splat, store

#: Fields are averaged over cells of 1, 2, 4 and 8 pixels, each scale guided by the last.
FIELD_SCALES = 4
#: Texture is measured in windows of about 6, 12, 24 and 48 pixels.
TEXTURE_SCALES = 4
#: Of these first principal components. Their means, squares and steps, and a count, fill one vector.
TEXTURE_BANDS = 5
LARGEST_CELL = 2**TEXTURE_SCALES
REACH = 3 * LARGEST_CELL
_RADII = (2, 3, 3, 3)  # In cells, at each field scale.
_OWN_WEIGHT = 0.3  # Of the guide, against 1 for a cell that equals it. It decides where no cell is alike.


def halved(values: np.ndarray, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The means of padded `values` over cells of 2 x 2, and how much of each cell holds data, 0..1."""
    rows, columns = ((length + 1) // 2 for length in shares.shape)
    means, filled = np.empty((rows, columns, values.shape[2]), np.float32), np.empty((rows, columns), np.float32)
    _halve(values, shares, means, filled)
    return means, filled


def field_means(
    features: np.ndarray, valid: np.ndarray, places: np.ndarray, guides: np.ndarray | None, widths: np.ndarray
) -> np.ndarray:
    """(scales, n, padded depth): means of the cells around `places` (n, 2) that are like the place itself.

    Likeness is judged on the first vector of the padded `features`, against each scale's squared distance in
    `widths`. `guides` stand in for the finest scale; with None, that starts from the pixel at each place.
    """
    shares, pixels = valid.astype(np.float32), places.astype(np.int64)
    means = np.empty((FIELD_SCALES, len(places), features.shape[2]), np.float32)
    if guides is None:
        _alike_means(features, shares, pixels, features[tuple(pixels.T)], _RADII[0], widths[0], means[0])
    else:
        means[0] = guides
    for scale in range(1, FIELD_SCALES):
        features, shares = halved(features, shares)
        _alike_means(features, shares, pixels >> scale, means[scale - 1], _RADII[scale], widths[scale], means[scale])
    return means


def textures(features: np.ndarray, axes: np.ndarray, valid: np.ndarray, places: np.ndarray) -> np.ndarray:
    """(scales, 3, n, bands): the mean, the deviation and the mean step between pixels, around `places` (n, 2).

    They are those of the components `features` @ `axes` (depth, at most `TEXTURE_BANDS`).
    """
    bands, used = axes.shape[1], np.flatnonzero(axes.any(axis=1))
    moments = np.zeros(((len(valid) + 1) // 2, (valid.shape[1] + 1) // 2, LANES), np.float32)
    shares = np.zeros(moments.shape[:2], np.float32)
    tripled, thirds = padded(np.tile(axes[used], 3)), padded(np.eye(3).repeat(bands, axis=1))
    _moments(features, used, tripled, thirds, valid, np.empty((3, valid.shape[1], LANES), np.float32), moments, shares)
    found = np.empty((TEXTURE_SCALES, len(places), LANES), np.float32)
    for scale in range(TEXTURE_SCALES):
        if scale:
            moments, shares = halved(moments, shares)
        _window_means(moments, shares, (places + 0.5) / 2 ** (scale + 1) - 0.5, found[scale])
    mean, square, step = (found[:, :, i * bands : (i + 1) * bands] for i in range(3))
    return np.stack([mean, np.sqrt(np.maximum(square - mean * mean, 0)), step], axis=1)


def typical_steps(patches: Patches) -> np.ndarray:
    """For each field scale, the median squared distance between adjacent cells of (features, valid) patches."""
    steps: list[list[np.ndarray]] = [[] for _ in range(FIELD_SCALES)]
    for features, valid in stacked(patches, 2**FIELD_SCALES):
        cells, shares = padded(features[:, :, :LANES]), valid.astype(np.float32)
        for found in steps:
            for axis, both in ((0, shares[1:] * shares[:-1]), (1, shares[:, 1:] * shares[:, :-1])):
                difference = np.diff(cells, axis=axis)
                found.append(np.einsum("ijk,ijk->ij", difference, difference)[both > 0])
            cells, shares = halved(cells, shares)
    widths = [1.0]
    for each in map(np.concatenate, steps):  # Resampled and synthetic scenes repeat pixels.
        widths.append(float(np.median(each[each > 0])) if each.any() else widths[-1])
    return np.array(widths[1:], np.float32)


@kernel
def _halve(values: np.ndarray, shares: np.ndarray, means: np.ndarray, filled: np.ndarray) -> None:
    height, width, depth = values.shape
    for row in range(len(filled)):
        for column in range(filled.shape[1]):
            for b in range(0, depth, LANES):
                total, count = splat(0), np.float32(0)
                for r in range(2 * row, min(2 * row + 2, height)):
                    for c in range(2 * column, min(2 * column + 2, width)):
                        total += splat(shares[r, c]) * load(values, (r * width + c) * depth + b)
                        count += shares[r, c]
                scale = np.float32(1) / (count + np.float32(1e-9))
                store(means, (row * filled.shape[1] + column) * depth + b, total * splat(scale))
                filled[row, column] = count / 4


@kernel
def _alike_means(
    cells: np.ndarray,
    shares: np.ndarray,
    places: np.ndarray,
    guides: np.ndarray,
    radius: int,
    width: float,
    out: np.ndarray,
) -> None:
    """A cell weighs its share of data times (1 + squared distance / (4 width))^-4. The depth is one vector or two."""
    rows, columns, depth = cells.shape
    scale, last = np.float32(0.25 / width), depth - LANES
    own = np.float32(_OWN_WEIGHT)
    for i in range(len(places)):
        guide = load(guides, i * depth)
        first, second, total = splat(own) * guide, splat(own) * load(guides, i * depth + last), own
        for r in range(max(places[i, 0] - radius, 0), min(places[i, 0] + radius + 1, rows)):
            for c in range(max(places[i, 1] - radius, 0), min(places[i, 1] + radius + 1, columns)):
                cell = load(cells, (r * columns + c) * depth)
                step = cell - guide
                root = np.float32(1) + scale * lane_sum(step * step)
                weight = shares[r, c] / ((root * root) * (root * root))
                first += splat(weight) * cell
                if last:
                    second += splat(weight) * load(cells, (r * columns + c) * depth + last)
                total += weight
        store(out, i * depth + last, second / splat(total))
        store(out, i * depth, first / splat(total))


@kernel
def _moments(
    features: np.ndarray,
    used: np.ndarray,
    axes: np.ndarray,
    thirds: np.ndarray,
    valid: np.ndarray,
    lines: np.ndarray,
    moments: np.ndarray,
    shares: np.ndarray,
) -> None:
    """Means over cells of 2 x 2. A step that would leave the data is taken the other way.

    `axes` puts each component in a vector three times, and `thirds` picks each copy's lanes. `lines` is room for
    three rows of such vectors.
    """
    height, width = valid.shape
    plain, squared, stepped = load(thirds, 0), load(thirds, LANES), load(thirds, 2 * LANES)
    for r in range(-1, height):
        for c in range(width if r + 1 < height else 0):
            total = splat(0)
            for b in range(len(used)):
                total += splat(features[r + 1, c, np.uint32(used[b])]) * load(axes, b * LANES)
            store(lines, ((r + 1) % 3 * width + c) * LANES, total)
        here, below, above = r % 3 * width, (r + 1) % 3 * width, (r + 2) % 3 * width
        for c in range(width if r >= 0 else 0):
            if not valid[r, c]:
                continue
            down = below if r + 1 < height and valid[r + 1, c] else above if r > 0 and valid[r - 1, c] else here
            across = c + 1 if c + 1 < width and valid[r, c + 1] else c - 1 if c > 0 and valid[r, c - 1] else c
            value = load(lines, (here + c) * LANES)
            step = absolute(load(lines, (down + c) * LANES) - value) + absolute(
                load(lines, (here + across) * LANES) - value
            )
            at = ((r >> 1) * shares.shape[1] + (c >> 1)) * LANES
            store(moments, at, load(moments, at) + value * (plain + squared * value) + stepped * step)
            shares[r >> 1, c >> 1] += np.float32(0.25)
    for row in range(len(shares)):
        for column in range(shares.shape[1]):
            at = (row * shares.shape[1] + column) * LANES
            store(moments, at, load(moments, at) / splat(np.float32(max(4 * shares[row, column], 1))))


@kernel
def _window_means(cells: np.ndarray, shares: np.ndarray, places: np.ndarray, out: np.ndarray) -> None:
    """Means over a square of 3 x 3 cells that is centred on each fractional place."""
    rows, columns = shares.shape
    for i in range(len(places)):
        row, column = places[i, 0], places[i, 1]
        top, left = int(np.floor(row)) - 1, int(np.floor(column)) - 1
        total, count = splat(0), np.float32(1e-12)
        for r in range(max(top, 0), min(top + 4, rows)):
            height = np.float32(min(2 - abs(r - row), 1))
            for c in range(max(left, 0), min(left + 4, columns)):
                weight = height * np.float32(min(2 - abs(c - column), 1)) * shares[r, c]
                total += splat(weight) * load(cells, (r * columns + c) * LANES)
                count += weight
        store(out, i * LANES, total / splat(count))
