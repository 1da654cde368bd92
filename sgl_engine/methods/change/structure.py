"""A measure of change that needs no bands in common: whether a superpixel has kept the company of those like it.

Both dates are cut into common superpixels. Land that has not changed looks like the same other land on both dates,
whatever the sensors. See Sun, Lei and others on structure consistency.
"""

from __future__ import annotations

import numpy as np

from ...execution.runtime import Runtime
from ...hms.cluster import cluster
from ...hms.segments import segment_sums
from ...kernels.jit import kernel
from ...settings import COMPACTNESS
from ..layout import automatic_scale
from ..tuning.kinds import ChangeTuning
from .dates import Patch
from .measure import PairSample, otsu

_ROUNDS = 2  # In each, the references that look changed are left out.
_LEAST_UNIT = 0.15  # In deviations of the scene. Nearly equal dates have a mean excess that is only noise.
_CHIP = np.s_[:96, :96]  # The part of each patch on which the superpixels' scale is measured.


class Structure:
    """A `Measure`: how much further a superpixel lies on one date from those most like it on the other."""

    #: It counts as much as both differences together.
    weight = 2.0
    floor = 0.5

    def __init__(self, sample: PairSample, tuning: ChangeTuning, runtime: Runtime) -> None:
        self._tuning = tuning
        self._check = runtime.check  # All its images are made within this one job.
        chips = [(np.dstack(each.dates), each.valid) for each in sample.patches]
        corners = [(np.ascontiguousarray(values[_CHIP]), valid[_CHIP]) for values, valid in chips if valid[_CHIP].any()]
        self._scale = automatic_scale(corners or chips, tuning.superpixel_side, COMPACTNESS.default)

        starts = np.split(sample.start, np.cumsum([len(each) for each in sample.chosen])[:-1])

        def of_chosen(index: int) -> list[np.ndarray]:
            labels, features = self._superpixels(sample.patches[index])
            return [each[np.unique(labels.ravel()[sample.chosen[index][starts[index]]])] for each in features]

        found = list(runtime.map(of_chosen, range(len(sample.patches))))
        dates = [np.concatenate(each) for each in zip(*found)]
        some = np.random.default_rng(0).permutation(len(dates[0]))[: tuning.references]
        #: What each date's features are divided by, and then its distances.
        self._spreads = [np.float32(np.sqrt(each.var(axis=0).sum()) or 1) for each in dates]
        self._units = np.ones(2, np.float32)
        everything = [each[some] for each in dates]
        self._take_references(everything)
        for turn in range(_ROUNDS + 1):
            excess = self._excess(everything)
            self._units = np.maximum(excess.mean(axis=0), np.float32(_LEAST_UNIT))
            if turn < _ROUNDS:
                joined = (excess / self._units).mean(axis=1)
                self._take_references([each[joined <= otsu(joined)] for each in everything])

    def _take_references(self, features: list[np.ndarray]) -> None:
        """Keep the features of the superpixels that all others are compared with, one column for each."""
        self._references = [np.ascontiguousarray((each / spread).T) for each, spread in zip(features, self._spreads)]

    def _superpixels(self, patch: Patch) -> tuple[np.ndarray, list[np.ndarray]]:
        """Return each pixel's superpixel, and for each date the superpixels' means and their deviation."""
        both = np.dstack(patch.dates)
        labels, count = cluster(both, both[:, :, :0], patch.valid, self._scale, self._check, patch.window[:2])
        sizes = np.maximum(np.bincount(labels.ravel() + 1, minlength=count + 1)[1:, None], 1)
        features = []
        for values in patch.dates:
            with_squares = np.dstack([values, np.einsum("rcn,rcn->rc", values, values)])
            means, squares = np.split(segment_sums(labels, with_squares, count) / sizes, [values.shape[2]], axis=1)
            deviations = np.sqrt(np.maximum(squares - (means**2).sum(axis=1, keepdims=True), 0))
            features.append(np.hstack([means, self._tuning.texture_weight * deviations]).astype(np.float32))
        return labels, features

    def _excess(self, features: list[np.ndarray]) -> np.ndarray:
        """Return how much further (superpixels, dates) each lies from the other date's neighbours than from its own."""
        points = [np.ascontiguousarray(each / spread) for each, spread in zip(features, self._spreads)]
        count = max(min(self._tuning.neighbours, self._references[0].shape[1] // 8), 1)
        return excess_distances(points, self._references, count)

    def image(self, patch: Patch) -> np.ndarray:
        labels, features = self._superpixels(patch)
        return np.append((self._excess(features) / self._units).mean(axis=1), np.float32(0))[labels]


def excess_distances(points: list[np.ndarray], references: list[np.ndarray], count: int) -> np.ndarray:
    """Return how much further (points, dates) each point lies from the other date's neighbours than from its own.

    That is the root of the difference between the mean squared distances to each date's `count` nearest references.
    Each date has its `points` as rows, and its `references` as columns.
    """
    excess = np.empty((len(points[0]), 2), np.float32)
    squares = np.empty((2, references[0].shape[1]), np.float32)
    _excess_distances(points[0], points[1], references[0], references[1], squares, np.empty((2, count), int), excess)
    return excess


@kernel
def _nearest(point: np.ndarray, references: np.ndarray, squares: np.ndarray, nearest: np.ndarray) -> None:
    """Fill `squares` with the point's squared distance to each column of `references`, and list the `nearest` ones."""
    for j in range(len(squares)):
        squares[j] = 0
    for b in range(len(point)):
        for j in range(len(squares)):
            step = references[b, j] - point[b]
            squares[j] += step * step
    bound = np.float32(np.inf)
    last = len(nearest) - 1
    for j in range(len(squares)):
        if squares[j] < bound:
            place = min(j, last)
            while place > 0 and squares[nearest[place - 1]] > squares[j]:
                nearest[place] = nearest[place - 1]
                place -= 1
            nearest[place] = j
            if j >= last:
                bound = squares[nearest[last]]


@kernel
def _excess_distances(
    first: np.ndarray,
    second: np.ndarray,
    first_references: np.ndarray,
    second_references: np.ndarray,
    squares: np.ndarray,
    nearest: np.ndarray,
    out: np.ndarray,
) -> None:
    """Fill `out` as `excess_distances` says. `squares` (2, references) and `nearest` (2, count) are room to work in."""
    count = nearest.shape[1]
    for i in range(len(first)):
        _nearest(first[i], first_references, squares[0], nearest[0])
        _nearest(second[i], second_references, squares[1], nearest[1])
        for date in range(2):
            total = np.float32(0)
            for k in range(count):
                total += squares[date, nearest[1 - date, k]] - squares[date, nearest[date, k]]
            out[i, date] = np.sqrt(max(float(total), 0.0) / count)
