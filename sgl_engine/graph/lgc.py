"""Local and Global Consistency: F = (1 - a) (I - a D^-1/2 W D^-1/2)^-1 Y, with a = 1 / (1 + mu).

The system is sparse and positive definite, and successive over-relaxation solves it for many
columns at once in linear time. A factorisation would fill in on nearest-neighbour graphs.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from ..core.jit import kernel
from ..core.simd import LANES, if_less, load, padded_length, splat, store


def neighbour_weights(neighbours: np.ndarray, weights: np.ndarray) -> sparse.csr_matrix:
    """W from each node's neighbours (n, k): an edge stands if either end chose it."""
    count, k = neighbours.shape
    chosen = sparse.csr_matrix((weights.ravel(), (np.repeat(np.arange(count), k), neighbours.ravel())), (count, count))
    return chosen.maximum(chosen.T)


class Propagator:
    """A graph, ready to spread labels."""

    def __init__(self, weights: sparse.spmatrix, mu: float, tolerance: float, dtype: Any = np.float32) -> None:
        graph = sparse.csr_matrix(weights, dtype=np.float64)
        degrees = np.asarray(graph.sum(axis=1)).ravel()
        scale = 1 / np.sqrt(np.where(degrees > 0, degrees, 1))
        rows = np.repeat(np.arange(len(degrees)), np.diff(graph.indptr))
        self._alpha = 1 / (1 + mu)
        self._omega = 2 / (1 + math.sqrt(1 - self._alpha**2))
        self._sweeps = math.ceil(math.log(tolerance) / math.log(max(self._omega - 1, 0.05)))
        self._starts, self._ends = graph.indptr.astype(np.uint32), graph.indices.astype(np.uint32)
        self._weights = (self._omega * self._alpha * graph.data * scale[rows] * scale[graph.indices]).astype(dtype)
        # Smaller values count as 0: subnormal numbers are slow on many processors.
        self._floor = dtype(np.finfo(dtype).tiny ** 0.6)
        self.dtype = dtype

    def spread(self, seeds: sparse.spmatrix, check: Callable[[], None]) -> np.ndarray:
        """F (nodes, columns) for a sparse Y of the same shape, with no negative entry."""
        y = sparse.csr_matrix(seeds)
        sources = (self._omega * (1 - self._alpha) * y.data).astype(self.dtype)
        graph = self._starts, self._ends, self._weights
        scores = np.zeros((y.shape[0], padded_length(y.shape[1])), self.dtype)
        for _ in range(self._sweeps):
            check()
            _sweep(*graph, y.indptr, y.indices, sources, self.dtype(1 - self._omega), self._floor, scores)
        return scores[:, : y.shape[1]]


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
    count, columns = scores.shape
    zero = splat(floor) - splat(floor)
    for node in range(count):
        for c in range(0, columns, LANES):
            store(scores, node * columns + c, splat(keep) * load(scores, node * columns + c))
        for s in range(source_starts[node], source_starts[node + 1]):
            scores[node, source_columns[s]] += sources[s]
        for c in range(0, columns, LANES):
            total = load(scores, node * columns + c)
            for edge in range(starts[node], starts[node + 1]):
                total += splat(weights[edge]) * load(scores, ends[edge] * columns + c)
            store(scores, node * columns + c, if_less(total, splat(floor), zero, total))
