"""How unlike every label a place is: the dissimilarity index of Meyer and Pebesma (2021), over its threshold."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...kernels.jit import kernel
from ...kernels.simd import LANES, aligned, if_less, load, load_splat, padded_length, splat, store
from ..examples import Targets
from ..ridge import squared_distances
from .features import FeatureTable
from .scaling import FeatureScaler
from .sources.spectra import FIELD_MNF_28, FIELD_PCA_28

_FEATURES = (FIELD_PCA_28, FIELD_MNF_28)  # Field spectra, since single pixels are too noisy.


@dataclass(frozen=True)
class NoveltyDetector:
    """A measure of how far any place lies from the nearest example, in its field spectra."""

    scaler: FeatureScaler
    #: (n, columns): the first examples, scaled.
    examples: np.ndarray
    #: The distance to the nearest example that would be an outlier among the examples themselves.
    threshold: float

    @classmethod
    def fit(cls, table: FeatureTable, targets: Targets, fence: float) -> NoveltyDetector:
        """Fit a detector to the examples, with a threshold from their distances to the examples of other groups.

        The threshold is Tukey's fence: `fence` interquartile ranges above the upper quartile.
        """
        scaler = FeatureScaler.fit(table, _FEATURES)
        columns = scaler.transform(table)
        groups = targets.groups
        kept = columns[: max(targets.tuning.max_centres, targets.centre_count)]
        to_other_groups = np.where(
            groups[:, None] != groups[: len(kept)], squared_distances(columns, len(kept)), np.inf
        )
        # Each patch counts once. One polygon next to a point of its class would otherwise make all else look novel.
        patch_shares = 1 / np.bincount(targets.patches)[targets.patches]
        low, high = _quartiles(np.sqrt(to_other_groups.min(axis=1)), patch_shares)
        return cls(scaler, kept, max(float(high + fence * (high - low)), 1e-3))

    def novelty(self, table: FeatureTable) -> np.ndarray:
        """Return each row's novelty. A value above 1 is outside what the examples cover."""
        return nearest_distances(self.scaler.transform(table), self.examples) / np.float32(self.threshold)

    def space(self, table: FeatureTable) -> np.ndarray:
        """Return the rows (n, columns) in units in which a distance is a novelty."""
        return self.scaler.transform(table) / np.float32(self.threshold)


def _quartiles(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Return the weighted lower and upper quartiles. With equal weights they are the same as NumPy's."""
    order = np.argsort(values, kind="stable")
    middles = np.cumsum(weights[order]) - weights[order] / 2
    return np.interp(middles[0] + np.array([0.25, 0.75]) * (middles[-1] - middles[0]), middles, values[order])


def nearest_distances(points: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Return the distance from each of the `points` to the nearest of the `others`, in float32.

    All pairs are compared, since a k-d tree is slower in 32 dimensions.
    """
    origin = others.mean(axis=0)  # Small numbers keep |x|^2 - 2 x.y + |y|^2 accurate.
    others = np.pad(others - origin, ((0, -len(others) % 4), (0, 0)), "edge")
    columns = aligned((points.shape[1], padded_length(len(points))))
    least = aligned((padded_length(len(points)),))
    np.subtract(points.T, origin[:, None], out=columns[:, : len(points)])
    block = aligned((len(columns), LANES))
    _least_squared_distances(columns, np.ascontiguousarray(-2 * others.T), (others**2).sum(axis=1), block, least)
    return np.sqrt(np.maximum(least[: len(points)], 0))


@kernel
def _least_squared_distances(
    columns: np.ndarray, doubled: np.ndarray, norms: np.ndarray, block: np.ndarray, out: np.ndarray
) -> None:
    """Write to `out` each point's squared distance to the nearest of the others.

    It takes 16 points against 4 others at a time. `doubled` is -2 times the others, `norms` their squared norms, and
    `block` scratch space.
    """
    (depth, length) = columns.shape
    count = len(norms)
    for first in range(0, length, LANES):
        own = splat(0)
        least = splat(np.float32(np.inf))
        for b in range(depth):
            value = load(columns, b * length + first)
            store(block, b * LANES, value)
            own += value * value
        for j in range(0, count, 4):
            t0 = load_splat(norms, j)
            t1 = load_splat(norms, j + 1)
            t2 = load_splat(norms, j + 2)
            t3 = load_splat(norms, j + 3)
            for b in range(depth):
                value = load(block, b * LANES)
                at = b * count + j
                t0 += load_splat(doubled, at) * value
                t1 += load_splat(doubled, at + 1) * value
                t2 += load_splat(doubled, at + 2) * value
                t3 += load_splat(doubled, at + 3) * value
            t0 = if_less(t0, t1, t0, t1)
            t2 = if_less(t2, t3, t2, t3)
            t0 = if_less(t0, t2, t0, t2)
            least = if_less(t0, least, t0, least)
        store(out, first, own + least)
