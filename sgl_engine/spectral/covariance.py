"""Per-pixel log-covariance descriptors (Fang et al., LCMR).

The Euclidean distance between two descriptors is the Log-Euclidean distance of the matrices.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from ..data.store import Store
from ..data.windows import Window
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..kernels.jit import kernel
from ..kernels.simd import LANES, aligned, if_less, lane_sum, load, load_splat, padded, padded_length, splat, store

COMPONENTS = 20
RADIUS = 12
NEAREST = 400
_RIDGE = 0.001
BLOCK = (16, 256)  # Each block prepares a margin of `RADIUS` too, and its matrices should stay in the cache.
# The ridge keeps a matrix's eigenvalues within a factor of 1,000. Over that range, a constant less a weighted sum of
# 1 / (x + pole) is log x to within 0.00006. These poles give the least squared error.
_POLES = np.exp([-4.438, -2.35, -0.758, 0.758, 2.35, 4.438]).astype(np.float32)
# The rows of a covariance that are summed at once. With a vector of columns each, they fill AVX2's registers.
_ROWS = 5
_BATCH = 100  # The pixels of a window that are summed at once. They stay in the fastest cache.
_NEVER = np.float32(-4)  # Added to a cosine, it keeps that pixel from being chosen.


def descriptor_length(components: int) -> int:
    """Return the number of values in a descriptor: the entries of a covariance matrix's lower triangle."""
    return components * (components + 1) // 2


def covariance_descriptors(features: Store, valid: Store, runtime: Runtime) -> Store:
    """Compute a descriptor for every pixel of the MNF `features`, and return the store that holds them."""
    rows, columns, components = features.shape
    descriptors = runtime.store((rows, columns, descriptor_length(components)), np.float32)

    def describe(block: Window) -> None:
        outer = block.grown(RADIUS, features.shape)
        inner = block.inside(outer)
        descriptors.write(block, log_covariances(features.read(outer), valid.read(outer), inner))

    with runtime.stage(Stage.TEXTURE):
        list(runtime.map(describe, Window.whole(features.shape).split(*BLOCK)))
    return descriptors


def log_covariances(
    features: np.ndarray,
    valid: np.ndarray,
    inner: tuple[slice, slice],
    radius: int = RADIUS,
    nearest: int = NEAREST,
) -> np.ndarray:
    """Return the descriptors (rows, columns, n(n+1)/2) of the `inner` pixels of features (.., .., n).

    There may be up to 20 features.
    """
    return log_covariances_at(features, valid, np.moveaxis(np.mgrid[inner], 0, 2), radius, nearest)


def log_covariances_at(
    features: np.ndarray, valid: np.ndarray, places: np.ndarray, radius: int = RADIUS, nearest: int = NEAREST
) -> np.ndarray:
    """Return the descriptors of the pixels whose rows and columns are `places` (.., .., 2).

    A descriptor is the logarithm of the covariance of the `nearest` most similar pixels within `radius`.
    """
    components = features.shape[2]
    side = 2 * radius + 1
    # With a border of nodata, wide enough for whole vectors, the kernels need no bounds.
    border = ((radius, radius + 1), (radius, padded_length(side)))
    features = np.pad(features, (*border, (0, 0)))
    valid = np.pad(valid, border)
    tiny = np.float32(1e-20)
    planes = np.ascontiguousarray(features.transpose(0, 2, 1))
    lowest = planes.min(axis=1)
    highest = planes.max(axis=1)
    rescaled = (features - lowest[:, :, None]) / np.maximum(highest - lowest, tiny)[:, :, None]
    rescaled = rescaled.take(np.arange(2 * LANES), 2, aligned((*valid.shape, 2 * LANES)), "wrap")
    planes /= np.maximum(np.linalg.norm(planes, axis=1, keepdims=True), tiny)
    penalties = np.where(valid, np.float32(0), _NEVER)
    overhang = padded(np.zeros(side), float(_NEVER))

    corners = (places @ (valid.shape[1], 1)).ravel()
    matrices = np.zeros((-(-len(corners) // LANES), descriptor_length(components), LANES), np.float32)
    cosines = aligned((side + 1, len(overhang)))
    picks = np.empty(side * side + 1, np.int64)
    batch = aligned((_BATCH + 1, 2 * LANES))
    products = aligned((COMPONENTS, LANES))
    image = (planes, penalties, overhang, rescaled)
    room = (cosines, picks, batch, products)
    _window_covariances(*image, corners, radius, nearest, _entries(components), *room, matrices)
    logs = _logarithms(matrices, components)
    return logs[: len(corners)].reshape(*places.shape[:2], -1)


@cache
def _entries(components: int) -> np.ndarray:
    """Return, for each entry of a lower triangle, its row, its column, and where `_add_products` leaves it."""
    first, second = np.tril_indices(components)
    direct, mirrored = ((b - a // _ROWS * _ROWS) % components for a, b in ((first, second), (second, first)))
    places = np.where(direct < LANES, first * LANES + direct, second * LANES + mirrored)
    return np.column_stack([first, second, places]).astype(np.uint32)


@cache
def _pole_weights() -> np.ndarray:
    """Return the weight of each of the `_POLES` in the approximation of the logarithm, and last the constant."""
    values = np.geomspace(_RIDGE, 1 + _RIDGE, 400) / np.sqrt(_RIDGE)
    terms = np.column_stack([-1 / (values[:, None] + _POLES), np.ones(len(values))])
    return np.linalg.lstsq(terms, np.log(values), rcond=None)[0].astype(np.float32)


def _logarithms(matrices: np.ndarray, size: int) -> np.ndarray:
    """Return the matrix logarithms of lower triangles (n, entries, lanes) as descriptors (n * lanes, entries).

    The `matrices` are overwritten.
    """
    first, second = np.tril_indices(size)
    diagonal = first == second
    weights = _pole_weights()
    trace = np.maximum(matrices[:, diagonal].sum(axis=1, keepdims=True), np.float32(1e-12))
    matrices[:, diagonal] += _RIDGE * trace
    centre = trace * np.float32(np.sqrt(_RIDGE))  # The geometric mean of the bounds on the eigenvalues.
    matrices /= centre
    logs = np.zeros_like(matrices)
    _subtract_resolvents(matrices, _POLES, weights, aligned(logs.shape[1:]), aligned((size, LANES)), logs)
    logs[:, diagonal] += np.log(centre) + weights[-1]
    factors = np.where(diagonal, 1, np.sqrt(2)).astype(np.float32)
    return np.multiply(logs.transpose(0, 2, 1), factors, order="C").reshape(-1, len(first))


@kernel
def _window_covariances(
    planes: np.ndarray,
    penalties: np.ndarray,
    overhang: np.ndarray,
    rescaled: np.ndarray,
    corners: np.ndarray,
    radius: int,
    nearest: int,
    entries: np.ndarray,
    cosines: np.ndarray,
    picks: np.ndarray,
    batch: np.ndarray,
    products: np.ndarray,
    out: np.ndarray,
) -> None:
    """Compute the covariance of the pixels most like the middle one, in each window with those flat `corners`.

    Each lower triangle goes to one lane of `out`.
    """
    _, components, width = planes.shape
    side = 2 * radius + 1
    line = components * width
    sums = batch[_BATCH]
    for i in range(len(corners)):
        top = corners[i] // width
        left = corners[i] % width
        if penalties[top + radius, left + radius] < 0:
            continue
        middle = (top + radius) * line + left + radius
        for r in range(0, side, 2):
            for c in range(0, len(overhang), LANES):
                at = (top + r) * line + left + c
                there = corners[i] + r * width + c
                upper = load(overhang, c) + load(penalties, there)
                lower = load(overhang, c) + load(penalties, there + width)
                for b in range(components):
                    own = load_splat(planes, middle + b * width)
                    upper += own * load(planes, at + b * width)
                    lower += own * load(planes, at + line + b * width)
                store(cosines, r * len(overhang) + c, upper)
                store(cosines, (r + 1) * len(overhang) + c, lower)
        threshold = _kth_largest(cosines, side * len(overhang), nearest)
        picked = np.uint64(0)
        for r in range(side):
            for c in range(side):
                picks[picked] = corners[i] + r * width + c
                picked += np.uint64(cosines[r, c] >= threshold)
        count = int(np.int64(picked))
        _add_products(rescaled, corners[i] + radius * width + radius, picks[:count], components, batch, products)
        share = np.float32(1 / count)
        scale = np.float32(1 / max(count - 1, 1))
        lane = out[i // LANES, :, i % LANES]
        for e in range(len(entries)):
            place = entries[e, 2]
            total = products[place // np.uint32(LANES), place % np.uint32(LANES)]
            lane[e] = (total - share * sums[entries[e, 0]] * sums[entries[e, 1]]) * scale


@kernel
def _kth_largest(cosines: np.ndarray, length: int, k: int) -> np.float32:
    """Return a threshold that k of the first `length` cosines reach.

    It is found by bisection, since counting vectorises and selecting does not.
    """
    low = np.float32(-1.01)
    high = np.float32(1.01)
    for _ in range(26):
        middle = (low + high) * np.float32(0.5)
        counts = splat(0)
        for i in range(0, length, LANES):
            counts += if_less(load(cosines, i), splat(middle), splat(0), splat(1))
        count = lane_sum(counts)
        if count >= k:
            low = middle
        else:
            high = middle
        if count == k:
            break
    return low


@kernel
def _add_products(
    pixels: np.ndarray, origin: int, picks: np.ndarray, components: int, batch: np.ndarray, products: np.ndarray
) -> None:
    """Sum the picked pixels' products into `products`, and the pixels themselves into `batch[-1]`.

    The `origin` pixel is first subtracted from each.

    A pixel's components go round again to fill two vectors. A group of rows is multiplied by the 16 components from its
    own first one on, which meets each pair in one order or the other.
    """
    depth = 2 * LANES
    low = load(pixels, origin * depth)
    high = load(pixels, origin * depth + LANES)
    first = second = splat(0)
    for a in range(len(products)):
        store(products, a * LANES, first)
    for start in range(0, len(picks), _BATCH):
        part = picks[start : start + _BATCH]
        for n in range(len(part)):
            one = load(pixels, part[n] * depth) - low
            other = load(pixels, part[n] * depth + LANES) - high
            store(batch, n * depth, one)
            store(batch, n * depth + LANES, other)
            first = first + one
            second = second + other
        for a in range(0, components, _ROWS):
            at = a * LANES
            t0 = load(products, at)
            t1 = load(products, at + LANES)
            t2 = load(products, at + 2 * LANES)
            t3 = load(products, at + 3 * LANES)
            t4 = load(products, at + 4 * LANES)
            for n in range(len(part)):
                values = load(batch, n * depth + a)
                t0 += load_splat(batch, n * depth + a) * values
                t1 += load_splat(batch, n * depth + a + 1) * values
                t2 += load_splat(batch, n * depth + a + 2) * values
                t3 += load_splat(batch, n * depth + a + 3) * values
                t4 += load_splat(batch, n * depth + a + 4) * values
            store(products, at, t0)
            store(products, at + LANES, t1)
            store(products, at + 2 * LANES, t2)
            store(products, at + 3 * LANES, t3)
            store(products, at + 4 * LANES, t4)
    store(batch, _BATCH * depth, first)
    store(batch, _BATCH * depth + LANES, second)


@kernel
def _subtract_resolvents(
    matrices: np.ndarray, poles: np.ndarray, weights: np.ndarray, work: np.ndarray, column: np.ndarray, out: np.ndarray
) -> None:
    """Subtract the sum of weight * (A + pole I)^-1 from `out`, for lower triangles A, one in each lane.

    The sweep operator gives minus the inverse.
    """
    entries = len(work)
    size = len(column)
    for first in range(0, matrices.size, work.size):
        for q in range(len(poles)):
            for e in range(entries):
                store(work, e * LANES, load(matrices, first + e * LANES))
            for a in range(size):
                at = (a * (a + 3) >> 1) * LANES
                store(work, at, load(work, at) + load_splat(poles, q))
            for k in range(size):
                for a in range(size):
                    at = ((max(a, k) * (max(a, k) + 1) >> 1) + min(a, k)) * LANES
                    store(column, a * LANES, load(work, at))
                    store(work, at, splat(0))
                # With row k zeroed and its pivot set to -1, one update serves every entry.
                inverse = splat(1) / load(column, k * LANES)
                store(column, k * LANES, splat(-1))
                at = 0
                for a in range(size):
                    scaled = load(column, a * LANES) * inverse
                    for b in range(a + 1):
                        store(work, at, load(work, at) - scaled * load(column, b * LANES))
                        at += LANES
            for e in range(entries):
                at = first + e * LANES
                store(out, at, load(out, at) + load_splat(weights, q) * load(work, e * LANES))
