"""Two measures of change that are the length of a smoothed, weighted difference between the dates."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from ...execution.runtime import Runtime
from ...kernels.matmul import product
from ..tuning.kinds import ChangeTuning
from .dates import Patch
from .measure import PairSample, otsu, smoothed

_ROUNDS = 10
_LEAST_VARIANCE = 1e-4  # Of a canonical difference. It keeps the axes finite where the dates agree exactly.
#: IR-MAD weighs a pixel by its chi-square, times this. At 1, the weights of real scenes shrink onto ever fewer pixels.
_LENIENCE = 0.75
_EXTREME = 10  # Differences of this many medians, such as those of cloud, would set the scale of a fit.
_CLEARLY_BETTER = 0.8  # The share of the usual start's difference that another start must get below.


@dataclass(frozen=True)
class Difference:
    """A `Measure`: the length of `earlier @ axes[0] - later @ axes[1] - offset`, after smoothing."""

    axes: tuple[np.ndarray, np.ndarray]
    offset: np.ndarray
    smoothing: float
    floor: float
    weight: float = 1.0

    def image(self, patch: Patch) -> np.ndarray:
        first, second = (
            product(each.reshape(patch.valid.size, -1), axes.astype(np.float32))
            for each, axes in zip(patch.dates, self.axes)
        )
        difference = (first - second - self.offset.astype(np.float32)) * patch.valid.reshape(-1, 1)
        smooth = smoothed(difference.reshape(*patch.valid.shape, -1), patch.valid, self.smoothing)
        return np.asarray(np.sqrt(np.einsum("rcn,rcn->rc", smooth, smooth)))


def _smoothed_sample(sample: PairSample, deviation: float, runtime: Runtime) -> list[np.ndarray]:
    """Return each date's smoothed values at the sample's pixels."""
    both = sample.values(lambda patch: smoothed(np.dstack(patch.dates), patch.valid, deviation), runtime)
    return np.split(both.astype(float), [sample.patches[0].dates[0].shape[2]], axis=1)


def canonical_difference(sample: PairSample, tuning: ChangeTuning, runtime: Runtime) -> Difference:
    """Fit IR-MAD (Nielsen, 2007): the difference along the axes on which the dates' unchanged land agrees best."""
    dates = _smoothed_sample(sample, tuning.smoothing[0], runtime)
    weights = sample.start + 1e-9
    for _ in range(_ROUNDS):
        centres = [np.average(each, axis=0, weights=weights) for each in dates]
        axes = _canonical_axes(dates[0] - centres[0], dates[1] - centres[1], weights)
        offset = centres[0] @ axes[0] - centres[1] @ axes[1]
        squares = ((dates[0] @ axes[0] - dates[1] @ axes[1] - offset) ** 2).sum(axis=1)
        weights = chdtrc(len(offset), _LENIENCE * squares) + 1e-9
    return Difference((axes[0], axes[1]), offset, tuning.smoothing[0], floor=0.7)


def matched_difference(sample: PairSample, tuning: ChangeTuning, runtime: Runtime) -> Difference:
    """Fit the difference of the shared values, once each has the same mean and deviation on unchanged land."""
    dates = _smoothed_sample(sample, tuning.smoothing[1], runtime)
    axes, offset, _ = _matched(dates, sample.shared, sample.start)
    return Difference((axes[0], axes[1]), offset, tuning.smoothing[1], floor=0.1 * sample.shared**0.5)


def _matched(
    dates: list[np.ndarray], shared: int, unchanged: np.ndarray
) -> tuple[list[np.ndarray], np.ndarray, np.ndarray]:
    """Return the axes and the offset that match the gains from a guess of what is `unchanged`, and the lengths."""
    for _ in range(_ROUNDS):
        axes = [
            np.eye(each.shape[1], shared) / np.maximum(each[unchanged, :shared].std(axis=0), 1e-3) for each in dates
        ]
        differences = dates[0] @ axes[0] - dates[1] @ axes[1]
        offset = differences[unchanged].mean(axis=0)
        lengths = np.linalg.norm(differences - offset, axis=1)
        unchanged = lengths <= otsu(lengths)
    return axes, offset, lengths


def outside_large_event(dates: list[np.ndarray], shared: int) -> np.ndarray:
    """Return which pixels of a sample the fits should start from: all but those of an event that would mislead them.

    A flood over a third of the land widens its date's values so much that it seems usual. Each date is therefore split
    in two along its main axis, and the larger part is tried as a start. It is taken if the best quarter of the land
    then agrees clearly better.
    """
    starts = [np.ones(len(dates[0]), bool)]
    for values in dates:
        along = values @ np.linalg.eigh(np.atleast_2d(np.cov(values.T)))[1][:, -1]
        is_low = along <= otsu(along)
        starts.append(is_low if 2 * is_low.sum() > len(is_low) else ~is_low)
    lengths = [_matched(dates, shared, each)[2] for each in starts]
    best = int(
        np.argmin([np.quantile(own, 0.25) / (_CLEARLY_BETTER if index else 1) for index, own in enumerate(lengths)])
    )
    unchanged = lengths[best] <= otsu(lengths[best])
    is_extreme = lengths[0] > _EXTREME * np.median(lengths[0])
    return unchanged if best else ~is_extreme


def _canonical_axes(first: np.ndarray, second: np.ndarray, weights: np.ndarray) -> list[np.ndarray]:
    """Return the axes along which the dates' centred values agree best, scaled so that differences vary by 1."""

    def covariance(left: np.ndarray, right: np.ndarray) -> np.ndarray:
        return (left.T * weights) @ right / weights.sum()

    whitening = []
    for each in (first, second):
        variances, vectors = np.linalg.eigh(covariance(each, each))
        whitening.append(vectors / np.sqrt(np.maximum(variances, 1e-6)))
    left, correlations, right = np.linalg.svd(whitening[0].T @ covariance(first, second) @ whitening[1], False)
    deviations = np.sqrt(2 * np.maximum(1 - correlations, 0) + _LEAST_VARIANCE)
    return [whitening[0] @ left / deviations, whitening[1] @ right.T / deviations]
