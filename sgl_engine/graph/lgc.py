"""Diffusion on a graph: Local and Global Consistency for labels, and smoothing for features.

Both are sparse, positive definite systems. Successive over-relaxation solves them for many
columns at once in linear time, where a factorisation would fill in.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from ..kernels.jit import kernel
from ..kernels.simd import LANES, aligned, if_less, load, padded_length, splat, store

_MAX_SWEEPS = 2000


def neighbour_weights(neighbours: np.ndarray, weights: np.ndarray) -> sparse.csr_matrix:
    """Return the symmetric weight matrix W from each node's neighbours (n, k).

    An edge stands if either end chose it.
    """
    count, k = neighbours.shape
    chosen = sparse.csr_matrix((weights.ravel(), (np.repeat(np.arange(count), k), neighbours.ravel())), (count, count))
    return chosen.maximum(chosen.T)


class _System:
    """The linear system X = T X + Y, for non-negative T and Y.

    `transfer` is T, and `radius` is its largest eigenvalue.
    """

    def __init__(self, transfer: sparse.spmatrix, radius: float, tolerance: float, dtype: Any) -> None:
        transfer = sparse.csr_matrix(transfer)
        self._dtype = dtype
        self._omega = 2 / (1 + math.sqrt(max(1 - radius**2, 1e-12)))
        # At this omega the error falls by omega - 1 in each sweep.
        self._sweeps = min(math.ceil(math.log(tolerance) / math.log(max(self._omega - 1, 0.05))), _MAX_SWEEPS)
        self._graph = (
            transfer.indptr.astype(np.int32),
            transfer.indices.astype(np.int32),
            (self._omega * transfer.data).astype(dtype),
        )

    def solve(self, sources: sparse.spmatrix, check: Callable[[], None]) -> np.ndarray:
        """Return X for the `sources` Y. `check` is called before each sweep, and may raise."""
        y = sparse.csr_matrix(sources)
        entries = y.indptr.astype(np.int32), y.indices.astype(np.int32), (self._omega * y.data).astype(self._dtype)
        # Smaller values count as 0: subnormal numbers are slow on many processors.
        floor = self._dtype(np.finfo(self._dtype).tiny ** 0.6)
        scores = aligned((y.shape[0], padded_length(y.shape[1])), self._dtype)
        for _ in range(self._sweeps):
            check()
            _sweep(*self._graph, *entries, self._dtype(1 - self._omega), floor, scores)
        return scores[:, : y.shape[1]]


def _degrees(weights: sparse.spmatrix) -> np.ndarray:
    """Return the sum of the weights of each node's edges."""
    return np.asarray(weights.sum(axis=1), np.float64).ravel()


class Propagator:
    """A graph that spreads labels by Local and Global Consistency.

    It computes F = (1 - a) (I - a D^-1/2 W D^-1/2)^-1 Y, with a = 1 / (1 + mu).
    """

    def __init__(self, weights: sparse.spmatrix, mu: float, tolerance: float, dtype: Any = np.float32) -> None:
        degrees = _degrees(weights)
        scale = sparse.diags(1 / np.sqrt(np.where(degrees > 0, degrees, 1)))
        self.count = len(degrees)
        self.dtype = dtype
        self._alpha = 1 / (1 + mu)
        self._system = _System(self._alpha * (scale @ weights @ scale), self._alpha, tolerance, dtype)

    def spread(self, seeds: sparse.spmatrix, check: Callable[[], None]) -> np.ndarray:
        """Return the scores F (nodes, columns) that spread from sparse, non-negative `seeds` Y of the same shape."""
        return self._system.solve((1 - self._alpha) * seeds, check)


def smooth(
    values: np.ndarray, weights: sparse.spmatrix, fidelities: np.ndarray, check: Callable[[], None]
) -> np.ndarray:
    """Return the values (nodes, n) evened out along the graph's edges.

    The result Z minimises sum of w_ij |z_i - z_j|^2 + sum of fidelities_i |z_i - values_i|^2.
    """
    degrees = _degrees(weights)
    totals = degrees + fidelities
    radius = float(np.quantile(degrees / totals, 0.9))
    system = _System(sparse.diags(1 / totals) @ weights, radius, 1e-4, np.float32)
    lowest = values.min(axis=0)
    return system.solve((values - lowest) * (fidelities / totals)[:, None], check) + lowest


@kernel
def _sweep(
    starts: np.ndarray,
    ends: np.ndarray,
    weights: np.ndarray,
    source_starts: np.ndarray,
    source_columns: np.ndarray,
    sources: np.ndarray,
    keep: float,
    floor: float,
    scores: np.ndarray,
) -> None:
    """Update `scores` in place by one sweep of successive over-relaxation.

    The first three arrays are T, and the next three Y, both in CSR form and multiplied by omega. Scores below `floor`
    become 0.
    """
    count, columns = scores.shape
    zero = splat(floor) - splat(floor)
    for node in range(count):
        for c in range(0, columns, LANES):
            total = splat(keep) * load(scores, node * columns + c)
            for edge in range(starts[node], starts[node + 1]):
                total += splat(weights[edge]) * load(scores, ends[edge] * columns + c)
            store(scores, node * columns + c, total)
        for s in range(source_starts[node], source_starts[node + 1]):
            scores[node, source_columns[s]] += sources[s]
        for c in range(node * columns, (node + 1) * columns, LANES):
            total = load(scores, c)
            store(scores, c, if_less(total, splat(floor), zero, total))
