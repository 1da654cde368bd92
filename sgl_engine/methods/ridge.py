"""Kernel ridge regression on one-hot labels, with held-out predictions in closed form.

The kernel is the rational quadratic (1 + d / t)^-t of the squared distance d. With t = 32 it is close to exp(-d),
and it needs no exponential for each pixel and centre. With t = 1 its tail is long, so that a pixel unlike every
label still leans to the nearest class. With more examples than centres, the fit is the Nystrom approximation.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..graph.nodes import typical
from ..kernels.jit import kernel
from ..kernels.matmul import product
from ..kernels.simd import LANES, aligned, if_less, load, load_splat, padded_length, splat, store
from .examples import Targets

_FAR = 100.0  # Distances stop here, before the kernel becomes subnormal.


@dataclass(frozen=True)
class Kernel:
    """The settings of a kernel ridge regression: the kernel's shape, and the penalties to try."""

    #: Ridge penalties to try. The first with the least error on held-out spatial folds is used.
    penalties: Sequence[float]
    #: The kernel's width, in typical squared distances between the centres.
    width: float = 1.0
    #: The target of an example's own class. That of the others is 0.
    height: float = 6.0
    #: The kernel's exponent t is 2 to this power.
    squarings: int = 0

    def of(self, distances: np.ndarray) -> np.ndarray:
        """Return the kernel's values at these scaled squared distances."""
        values = 1 / (1 + np.minimum(distances, _FAR) / 2**self.squarings)
        for _ in range(self.squarings):
            values *= values
        return values


@dataclass(frozen=True)
class Ridge:
    """A fitted kernel ridge regression."""

    origin: np.ndarray
    #: The centres minus `origin`, which is their mean. Their number is padded to a multiple of four,
    #: with copies that count for nothing.
    centres: np.ndarray
    #: The factor that makes the typical squared distance between the centres 1.
    scale: float
    squarings: int
    #: The regression's coefficients (centres, classes), with the classes padded to a multiple of four.
    coefficients: np.ndarray
    class_count: int

    def scores(self, features: np.ndarray) -> np.ndarray:
        """Return the scores (n, classes) of the features (n, columns). Both are float32."""
        scores = np.empty((len(features), self.class_count), np.float32)
        columns = aligned((features.shape[1], padded_length(len(features))), zeroed=False)
        columns[:, len(features) :] = 0
        np.subtract(features.T, self.origin[:, None], out=columns[:, : len(features)])
        scratch_lengths = (features.shape[1], len(self.centres), self.coefficients.shape[1])
        _predict(
            columns,
            np.ascontiguousarray(-2 * self.centres.T),
            (self.centres**2).sum(axis=1),
            np.float32(self.scale / 2**self.squarings),
            np.float32(_FAR / 2**self.squarings),
            self.squarings,
            self.coefficients,
            *(aligned((length, LANES)) for length in scratch_lengths),
            scores,
        )
        return scores


def squared_distances(features: np.ndarray, count: int) -> np.ndarray:
    """Return the squared distance from each row of `features` to each of the first `count` rows."""
    points = features.astype(np.float64) - features[:count].mean(axis=0)
    norms = (points**2).sum(axis=1)
    distances = norms[:, None] + norms[:count] - 2 * product(points, points[:count].T)
    distances[distances < 1e-12 * norms[:, None]] = 0
    return distances


def fit_ridge(features: np.ndarray, targets: Targets, shape: Kernel) -> tuple[Ridge, np.ndarray, np.ndarray]:
    """Fit a regression to the examples' features, and return it with two sets of held-out scores.

    The first leaves out each example's own spatial fold, and the second its own group.
    """
    centres = features[: max(targets.centre_count, 2 * features.shape[1])]  # Many columns take many to span.
    distances = squared_distances(features, len(centres))
    patches = targets.patches[: len(centres)]
    # Two pixels of one polygon say nothing of the typical distance between examples.
    scale = 1 / (shape.width * typical(distances[: len(centres)][patches[:, None] != patches]))
    gram = shape.of(distances * scale)

    # Axes in which the kernel is a dot product and the weighted examples are uncorrelated, so
    # that a penalty only rescales them.
    roots = np.sqrt(targets.weights)[:, None]
    values, vectors = np.linalg.eigh(gram[: len(centres)])
    basis = vectors[:, values > 1e-6] / np.sqrt(values[values > 1e-6])
    design = roots * product(gram, basis)
    strengths, rotation = np.linalg.eigh(product(design.T, design))
    design = product(design, rotation)
    wanted = shape.height * np.eye(targets.class_count)[targets.classes]

    def solve(penalty: float, groups: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the coefficients in those axes, and each example's error with all of its group held out."""
        shrunk = design / (strengths + penalty)
        weights = product((roots * wanted).T, shrunk).T
        residuals = roots * wanted - product(design, weights)
        # Leaving a group out divides its residuals by I - its block of the hat matrix.
        errors = residuals / (1 - (design * shrunk).sum(axis=1, keepdims=True))
        for rows in (np.flatnonzero(groups == group) for group in np.flatnonzero(np.bincount(groups) > 1)):
            errors[rows] = np.linalg.solve(np.eye(len(rows)) - product(design[rows], shrunk[rows].T), residuals[rows])
        return weights, errors / roots

    fits = {penalty: solve(penalty, targets.folds) for penalty in shape.penalties}
    evidence = targets.fold_evidence
    penalty = min(fits, key=lambda each: float(evidence @ (fits[each][1] ** 2).sum(axis=1)))
    spare = (0, -len(centres) % 4)
    origin = centres.mean(axis=0)
    coefficients = np.pad(basis @ (rotation @ fits[penalty][0]), (spare, (0, -targets.class_count % 4)))
    centres = np.pad(centres - origin, (spare, (0, 0)), "edge")
    ridge = Ridge(origin, centres, scale, shape.squarings, coefficients.astype(np.float32), targets.class_count)
    return ridge, wanted - fits[penalty][1], wanted - solve(penalty, targets.groups)[1]


@kernel
def _predict(
    columns: np.ndarray,
    doubled: np.ndarray,
    lengths: np.ndarray,
    step: float,
    far: float,
    squarings: int,
    coefficients: np.ndarray,
    block: np.ndarray,
    gram: np.ndarray,
    scores: np.ndarray,
    out: np.ndarray,
) -> None:
    """Write the rows' scores to `out`.

    It takes 16 rows at a time, one in each lane of the scratch arrays `block`, `gram` and `scores`.

    A squared distance is |x|^2 + `doubled` . x + `lengths`: `doubled` is -2 centres, and `lengths` their squared norms.
    """
    bands, length = columns.shape
    for first in range(0, length, LANES):
        own = splat(0)
        for b in range(bands):
            value = load(columns, b * length + first)
            store(block, b * LANES, value)
            own += value * value
        _combine(block, doubled, gram)
        for j in range(len(gram)):
            total = load(gram, j * LANES) + own + load_splat(lengths, j)
            total = total * splat(step)
            value = splat(1) / (splat(1) + if_less(total, splat(far), total, splat(far)))
            for _ in range(squarings):
                value = value * value
            store(gram, j * LANES, if_less(value, splat(np.float32(1e-18)), splat(0), value))
        _combine(gram, coefficients, scores)
        for lane in range(min(LANES, len(out) - first)):
            for c in range(out.shape[1]):
                out[first + lane, c] = scores[c, lane]


@kernel
def _combine(vectors: np.ndarray, weights: np.ndarray, out: np.ndarray) -> None:
    """Compute out = weights.T @ vectors, four rows at a time."""
    inner, count = weights.shape
    for j in range(0, count, 4):
        t0 = t1 = t2 = t3 = splat(0)
        for k in range(inner):
            value = load(vectors, k * LANES)
            at = k * count + j
            t0 += load_splat(weights, at) * value
            t1 += load_splat(weights, at + 1) * value
            t2 += load_splat(weights, at + 2) * value
            t3 += load_splat(weights, at + 3) * value
        store(out, j * LANES, t0)
        store(out, (j + 1) * LANES, t1)
        store(out, (j + 2) * LANES, t2)
        store(out, (j + 3) * LANES, t3)
