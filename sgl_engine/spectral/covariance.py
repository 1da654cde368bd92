"""Per-pixel log-covariance descriptors (Fang et al., LCMR).

The Euclidean distance between two descriptors is the Log-Euclidean distance of the matrices.
"""

from __future__ import annotations

import numpy as np

from ..core.jit import kernel
from ..core.progress import Stage
from ..core.runtime import Runtime
from ..core.simd import LANES, if_less, lane_sum, load, padded, padded_length, splat, store
from ..core.store import Store
from ..core.windows import Window

COMPONENTS = 20
RADIUS = 12
NEAREST = 400
_RIDGE = 0.001
_BLOCK = (16, 128)
_QUADRATURE_POINTS = 14
_NEVER = np.float32(-4)  # Added to a cosine, it keeps that pixel from being chosen.


def descriptor_length(components: int) -> int:
    return components * (components + 1) // 2


def covariance_descriptors(features: Store, valid: Store, runtime: Runtime) -> Store:
    """A descriptor for every pixel of the MNF `features`."""
    rows, columns, components = features.shape
    descriptors = runtime.store((rows, columns, descriptor_length(components)), np.float32)

    def describe(block: Window) -> None:
        outer = block.grown(RADIUS, features.shape)
        inner = block.inside(outer)
        descriptors.write(block, log_covariances(features.read(outer), valid.read(outer), inner))

    with runtime.stage(Stage.TEXTURE):
        list(runtime.map(describe, Window.whole(features.shape).split(*_BLOCK)))
    return descriptors


def log_covariances(
    features: np.ndarray,
    valid: np.ndarray,
    inner: tuple[slice, slice],
    radius: int = RADIUS,
    nearest: int = NEAREST,
) -> np.ndarray:
    """Descriptors (rows, columns, n(n+1)/2) of the `inner` pixels of features (.., .., n)."""
    components = features.shape[2]
    rows, columns = inner
    width = columns.stop - columns.start
    # With a border of nodata, wide enough for whole vectors, the kernel needs no bounds.
    border = ((radius, radius), (radius, padded_length(2 * radius + 1)))
    features, valid = np.pad(features, (*border, (0, 0))), np.pad(valid, border)
    tiny = np.float32(1e-20)
    unit = features / np.maximum(np.linalg.norm(features, axis=2, keepdims=True), tiny)
    planes = np.ascontiguousarray(unit.transpose(0, 2, 1))
    penalties = np.where(valid, np.float32(0), _NEVER)
    overhang = padded(np.zeros(2 * radius + 1), float(_NEVER))
    rescaled = features - features.min(axis=2, keepdims=True)
    rescaled = padded(rescaled / np.maximum(rescaled.max(axis=2, keepdims=True), tiny))

    first, second = np.tril_indices(components)
    diagonal = first == second
    nodes, weights = np.polynomial.legendre.leggauss(_QUADRATURE_POINTS)
    nodes, weights = ((nodes + 1) / 2).astype(np.float32), (weights / (nodes + 1)).astype(np.float32)
    result = np.empty((rows.stop - rows.start, width, len(first)), np.float32)
    for row in range(rows.start, rows.stop):
        matrices = np.zeros((len(first), padded_length(width)), np.float32)
        _window_covariances(planes, penalties, overhang, rescaled, row, columns.start, width, radius, nearest, matrices)
        # The ridge bounds the eigenvalues. Dividing by the bounds' geometric mean centres them
        # on 1, where log A = integral of (I - (I + t (A - I))^-1) / t converges fastest.
        trace = np.maximum(matrices[diagonal].sum(axis=0), np.float32(1e-12))
        matrices[diagonal] += _RIDGE * trace
        centre = trace * np.float32(np.sqrt(_RIDGE))
        logs = np.zeros_like(matrices)
        _subtract_resolvents(matrices / centre, components, nodes, weights, logs)
        logs[diagonal] += np.log(centre) + weights.sum()
        logs[~diagonal] *= np.float32(np.sqrt(2))
        result[row - rows.start] = logs.T[:width]
    return result


@kernel
def _kth_largest(cosines: np.ndarray, k: int) -> np.float32:
    """A threshold that k cosines reach, by bisection: counting vectorises, and selecting does not."""
    low, high = np.float32(-1.01), np.float32(1.01)
    for _ in range(26):
        middle = (low + high) * np.float32(0.5)
        counts = splat(0)
        for i in range(0, cosines.size, LANES):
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
def _window_covariances(
    planes: np.ndarray,
    penalties: np.ndarray,
    overhang: np.ndarray,
    rescaled: np.ndarray,
    top: int,
    start: int,
    count: int,
    radius: int,
    nearest: int,
    out: np.ndarray,
) -> None:
    """Lower triangles out[:, i] of the covariances in the windows with corners (top, start + i)."""
    _, components, width = planes.shape
    side, depth = 2 * radius + 1, rescaled.shape[2]
    cosines = np.empty((side, len(overhang)), np.float32)
    picks = np.empty(side * side + 1, np.int64)
    chosen = np.empty((side * side, depth), np.float32)
    products = np.empty((depth, depth), np.float32)
    for i in range(count):
        left = start + i
        if penalties[top + radius, left + radius] < 0:
            continue
        for r in range(side):
            for c in range(0, len(overhang), LANES):
                total = load(overhang, c) + load(penalties, (top + r) * width + left + c)
                for b in range(components):
                    others = load(planes, ((top + r) * components + b) * width + left + c)
                    total += splat(planes[top + radius, b, left + radius]) * others
                store(cosines, r * len(overhang) + c, total)
        threshold = _kth_largest(cosines, nearest)
        picked = 0
        for r in range(side):
            for c in range(side):
                picks[picked] = ((top + r) * width + left + c) * depth
                picked += cosines[r, c] >= threshold
        for b in range(0, depth, LANES):
            total = splat(0)
            for n in range(picked):
                total += load(rescaled, picks[n] + b)
            mean = total / splat(picked)
            for n in range(picked):
                store(chosen, n * depth + b, load(rescaled, picks[n] + b) - mean)
        for a in range(0, components, 4):
            for b in range(0, a + 4, LANES):
                t0 = t1 = t2 = t3 = splat(0)
                for n in range(picked):
                    values = load(chosen, n * depth + b)
                    t0 += splat(chosen[n, a]) * values
                    t1 += splat(chosen[n, a + 1]) * values
                    t2 += splat(chosen[n, a + 2]) * values
                    t3 += splat(chosen[n, a + 3]) * values
                store(products, a * depth + b, t0)
                store(products, (a + 1) * depth + b, t1)
                store(products, (a + 2) * depth + b, t2)
                store(products, (a + 3) * depth + b, t3)
        for a in range(components):
            for b in range(a + 1):
                out[a * (a + 1) // 2 + b, i] = products[a, b] / np.float32(max(picked - 1, 1))


@kernel
def _subtract_resolvents(
    matrices: np.ndarray, size: int, nodes: np.ndarray, weights: np.ndarray, out: np.ndarray
) -> None:
    """out -= sum of weight * (I + node (A - I))^-1, for lower triangles A[:, i].

    The sweep operator gives minus the inverse, with one matrix in each lane.
    """
    entries, count = matrices.shape
    work = np.empty((entries, LANES), np.float32)
    column = np.empty((size, LANES), np.float32)
    for first in range(0, count, LANES):
        for q in range(len(nodes)):
            for e in range(entries):
                store(work, e * LANES, splat(nodes[q]) * load(matrices, e * count + first))
            for a in range(size):
                at = a * (a + 3) // 2 * LANES
                store(work, at, load(work, at) + splat(1) - splat(nodes[q]))
            for k in range(size):
                for a in range(size):
                    at = (max(a, k) * (max(a, k) + 1) // 2 + min(a, k)) * LANES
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
                at = e * count + first
                store(out, at, load(out, at) + splat(weights[q]) * load(work, e * LANES))
