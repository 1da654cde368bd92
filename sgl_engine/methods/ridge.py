"""Kernel ridge regression on one-hot labels, with held-out predictions in closed form.

The kernel is the rational quadratic (1 + d / 32)^-32. It is close to exp(-d), and needs no
exponential for each pixel and centre.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.jit import kernel
from ..core.products import product
from ..core.simd import LANES, if_less, load, splat, store
from ..graph.nodes import typical
from .examples import Examples

_MAX_CENTRES = 256  # With more examples, this is the Nystrom approximation.
_FAR = 100.0  # Distances stop here, before the kernel becomes subnormal.


@dataclass(frozen=True)
class Ridge:
    """A fitted regression."""

    centres: np.ndarray
    #: Makes the typical squared distance between the centres 1.
    scale: float
    #: (centres, classes, padded to a multiple of four).
    coefficients: np.ndarray
    class_count: int

    def add_scores(self, features: np.ndarray, factors: np.ndarray, totals: np.ndarray) -> None:
        """totals (n, classes) += factors (n) * the scores of features (n, ..). All are float32."""
        _add_scores(
            np.ascontiguousarray(features), self.centres, np.float32(self.scale), self.coefficients, factors, totals
        )

    def scores(self, features: np.ndarray) -> np.ndarray:
        totals = np.zeros((len(features), self.class_count), np.float32)
        self.add_scores(features, np.ones(len(features), np.float32), totals)
        return totals


def similarity(distances: np.ndarray) -> np.ndarray:
    """The kernel, of scaled squared distances."""
    values = 1 / (1 + np.minimum(distances, _FAR) / 32)
    for _ in range(5):
        values *= values
    return values


def fit_ridge(
    features: np.ndarray, examples: Examples, penalties: Sequence[float], width: float, height: float
) -> tuple[Ridge, np.ndarray]:
    """The regression on the examples' features, and their scores with their own group left out.

    The targets are `height` for the own class and 0 for the others. `width` is the kernel's, in
    typical squared distances. Of the `penalties`, the first with the least held-out error wins.
    """
    class_count = examples.labels.class_count
    centres = features[: max(_MAX_CENTRES, 2 * class_count)]
    points = features.astype(np.float64) - centres.mean(axis=0)
    norms = (points**2).sum(axis=1)
    distances = norms[:, None] + norms[: len(centres)] - 2 * product(points, points[: len(centres)].T)
    distances[distances < 1e-12 * norms[:, None]] = 0
    pieces = examples.labels.pieces[examples.chosen[: len(centres)]]
    scale = 1 / (width * typical(distances[: len(centres)][pieces[:, None] != pieces]))
    gram = similarity(distances * scale)

    # Axes in which the kernel is a dot product and the weighted examples are uncorrelated, so
    # that a penalty only rescales them.
    roots = np.sqrt(examples.weights)[:, None]
    values, vectors = np.linalg.eigh(gram[: len(centres)])
    basis = vectors[:, values > 1e-6] / np.sqrt(values[values > 1e-6])
    design = roots * product(gram, basis)
    strengths, rotation = np.linalg.eigh(product(design.T, design))
    design = product(design, rotation)
    targets = height * np.eye(class_count)[examples.classes]
    groups = examples.groups[examples.chosen]
    shared = [np.flatnonzero(groups == group) for group in np.flatnonzero(np.bincount(groups) > 1)]

    def solve(penalty: float) -> tuple[np.ndarray, np.ndarray]:
        shrunk = design / (strengths + penalty)
        weights = product((roots * targets).T, shrunk).T
        residuals = roots * targets - product(design, weights)
        # Leaving a group out divides its residuals by I - its block of the hat matrix.
        errors = residuals / (1 - (design * shrunk).sum(axis=1, keepdims=True))
        for rows in shared:
            errors[rows] = np.linalg.solve(np.eye(len(rows)) - product(design[rows], shrunk[rows].T), residuals[rows])
        return weights, errors / roots

    weights, errors = min(map(solve, penalties), key=lambda fit: float(examples.evidence @ (fit[1] ** 2).sum(axis=1)))
    coefficients = np.pad(basis @ (rotation @ weights), ((0, 0), (0, -class_count % 4))).astype(np.float32)
    return Ridge(np.ascontiguousarray(centres), scale, coefficients, class_count), targets - errors


@kernel
def _add_scores(
    features: np.ndarray,
    centres: np.ndarray,
    scale: float,
    coefficients: np.ndarray,
    factors: np.ndarray,
    totals: np.ndarray,
) -> None:
    """One pixel in each lane."""
    count, bands = features.shape
    block = np.zeros((bands, LANES), np.float32)
    gram = np.empty((len(centres), LANES), np.float32)
    scores = np.empty((coefficients.shape[1], LANES), np.float32)
    step, far = splat(np.float32(scale / 32)), splat(np.float32(_FAR / 32))
    for first in range(0, count, LANES):
        lanes = min(LANES, count - first)
        for lane in range(lanes):
            for b in range(bands):
                block[b, lane] = features[first + lane, b]
        for j in range(len(centres)):
            total = splat(0)
            for b in range(bands):
                difference = load(block, b * LANES) - splat(centres[j, b])
                total += difference * difference
            store(gram, j * LANES, total * step)
        for j in range(len(centres)):
            total = load(gram, j * LANES)
            value = splat(1) / (splat(1) + if_less(total, far, total, far))
            for _ in range(5):
                value = value * value
            store(gram, j * LANES, if_less(value, splat(np.float32(1e-18)), splat(0), value))
        for c in range(0, coefficients.shape[1], 4):
            t0 = t1 = t2 = t3 = splat(0)
            for j in range(len(centres)):
                value = load(gram, j * LANES)
                t0 += splat(coefficients[j, c]) * value
                t1 += splat(coefficients[j, c + 1]) * value
                t2 += splat(coefficients[j, c + 2]) * value
                t3 += splat(coefficients[j, c + 3]) * value
            store(scores, c * LANES, t0)
            store(scores, (c + 1) * LANES, t1)
            store(scores, (c + 2) * LANES, t2)
            store(scores, (c + 3) * LANES, t3)
        for lane in range(lanes):
            for c in range(totals.shape[1]):
                totals[first + lane, c] += factors[first + lane] * scores[c, lane]
