"""How much each pixel has altered, by IR-MAD (Nielsen, 2007). It needs no common calibration of the two dates.

An alteration is the length of a pixel's MAD variates, in units of the scene's median.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy import ndimage
from scipy.special import chdtrc, chdtri

from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...kernels.jit import kernel
from ...kernels.matmul import product
from ..automatic.extractor import FeatureExtractor
from ..automatic.recipe import Recipe
from ..automatic.sampling import by_square, sample_pixels
from ..tuning.kinds import ChangeTuning

_ROUNDS = 12
_FEWEST_PIXELS = 50  # That both dates have. Fewer cannot show how the dates' values relate.
_LEAST_VARIANCE = 1e-4  # Of a MAD variate. Without it, two copies of one scene would differ by their rounding.
_LEAST_MEDIAN = 0.2  # Of the variates' squared lengths. It is lower only if most pixels are the same on both dates.
#: In an image with a margin of one pixel: the image itself, and the neighbours above, below, left and right.
_CENTRE = np.s_[1:-1, 1:-1]
_SIDES = (np.s_[:-2, 1:-1], np.s_[2:, 1:-1], np.s_[1:-1, :-2], np.s_[1:-1, 2:])


class _BothValid:
    """The mask of the pixels that are valid on both dates, as a `data.store.Readable`."""

    def __init__(self, dates: Sequence[FeatureExtractor]) -> None:
        self._dates = dates
        self.shape = dates[0].shape

    def read(self, window: Window) -> np.ndarray:
        return self._dates[0].valid.read(window) & self._dates[1].valid.read(window)


class Alteration:
    """A fitted measure of how much each pixel differs between two dates."""

    def __init__(self, dates: Sequence[FeatureExtractor], recipe: Recipe, runtime: Runtime) -> None:
        self._dates = dates
        self._tuning = tuning = recipe.tuning.change
        self.valid = _BothValid(dates)
        whole = Window.whole(self.valid.shape)
        counts = (np.count_nonzero(self.valid.read(strip)) for strip in whole.split(BLOCK_SIDE, whole.shape[1]))
        if not any(total >= _FEWEST_PIXELS for total in itertools.accumulate(counts)):
            raise SglError(f"The two dates do not overlap: fewer than {_FEWEST_PIXELS} pixels hold data on both.")
        places = sample_pixels(self.valid, [whole], recipe.tuning.features.scene_sample)
        with runtime.stage(Stage.ALTERATION):
            both = _at(places, self._values_and_steps, runtime).astype(float)
            first, second = np.split(both, [min(dates[0].components.shape[2], tuning.components)], axis=2)
            weights = _even_weights(both[:, 0], tuning.kinds)
            self._centres, self._axes, self._side_weights = _fit(first, second, weights)
            #: The alteration from which a pixel has more likely changed than not.
            self.threshold = _threshold(self.around(places, runtime), weights, self._axes[0].shape[1], tuning)

    def _with_margin(self, window: Window) -> tuple[list[np.ndarray], np.ndarray]:
        """Return both dates' components, and which pixels are valid, with one more pixel on every side."""
        grown = window.grown(1, self.valid.shape)
        rows, columns = (
            (1 - own.start, 1 - (length - own.stop)) for own, length in zip(window.inside(grown), grown.shape)
        )
        images = (each.components.read(grown)[:, :, : self._tuning.components] for each in self._dates)
        return [np.pad(each, (rows, columns, (0, 0))) for each in images], np.pad(
            self.valid.read(grown), (rows, columns)
        )

    def _values_and_steps(self, window: Window) -> np.ndarray:
        """Return each pixel's values and steps to its 4 neighbours: (rows, columns, 5, both dates' components)."""
        images, valid = self._with_margin(window)
        both = np.concatenate(images, axis=2)
        steps = [(both[side] - both[_CENTRE]) * valid[side][:, :, None] for side in _SIDES]
        return np.stack([both[_CENTRE], *steps], axis=2)

    def of_pixels(self, window: Window) -> np.ndarray:
        """Return each pixel's alteration in the window, and 0 on nodata."""
        images, valid = self._with_margin(window)
        first, second = (
            product(image.reshape(valid.size, -1), axes).reshape(*valid.shape, -1)
            for image, axes in zip(images, self._axes)
        )
        offset = (self._centres[0] @ self._axes[0] - self._centres[1] @ self._axes[1]).astype(np.float32)
        lengths = np.zeros(window.shape, np.float32)
        _lengths(np.ascontiguousarray(first), np.ascontiguousarray(second), valid, offset, self._side_weights, lengths)
        return np.minimum(lengths, np.float32(self._tuning.cap))

    def around(self, places: np.ndarray, runtime: Runtime) -> np.ndarray:
        """Return, at pixels (n, 2), the mean of their own alteration and their neighbourhood's.

        It is infinite on nodata.
        """

        def smoothed(window: Window) -> np.ndarray:
            grown = window.grown(1, self.valid.shape)
            lengths = self.of_pixels(grown)
            valid = self.valid.read(grown)
            shares = np.maximum(ndimage.uniform_filter(valid.astype(np.float32), 3), 1e-6)
            means = (lengths + ndimage.uniform_filter(lengths, 3) / shares) / 2
            return np.where(valid, means, np.inf)[window.inside(grown)]

        return _at(places, smoothed, runtime)


def _at(places: np.ndarray, image_of: Callable[[Window], np.ndarray], runtime: Runtime) -> np.ndarray:
    """Return an image's values at pixels (n, 2), computing only the windows around them."""

    def pick(rows: np.ndarray) -> np.ndarray:
        window = Window.around(places[rows])
        return image_of(window)[tuple((places[rows] - window[:2]).T)]

    groups = by_square(places)
    return np.concatenate(list(runtime.map(pick, groups)))[np.argsort(np.concatenate(groups))]


def _even_weights(values: np.ndarray, kinds: int) -> np.ndarray:
    """Return weights by which no kind of land cover has more than its even share.

    The kinds grow around k-means++ seeds.
    """
    scaled = values / np.maximum(values.std(axis=0), 1e-9)
    generator = np.random.default_rng(0)
    nearest = np.zeros(len(scaled), np.int64)
    squares = ((scaled - scaled[0]) ** 2).sum(axis=1)
    for kind in range(1, kinds):
        if not squares.any():
            break
        to_seed = ((scaled - scaled[generator.choice(len(scaled), p=squares / squares.sum())]) ** 2).sum(axis=1)
        nearest[to_seed < squares] = kind
        squares = np.minimum(squares, to_seed)
    return np.minimum(len(scaled) / kinds / np.bincount(nearest)[nearest], 1)


def _fit(
    first: np.ndarray, second: np.ndarray, even: np.ndarray
) -> tuple[list[np.ndarray], list[np.ndarray], np.ndarray]:
    """Return each date's centre and axes, and the weights of the four steps, from `_values_and_steps` of a sample.

    Dates are often half a pixel apart, or one is more blurred. That adds a fixed multiple of each step to the
    difference, which is fitted along with the axes and taken off.
    """
    weights = even
    side_weights = np.zeros(len(_SIDES))
    for _ in range(_ROUNDS):
        dates = [
            each[:, 0] + sign * np.einsum("s,nsc->nc", side_weights, each[:, 1:]) / 2
            for sign, each in ((-1, first), (1, second))
        ]
        centres = [np.average(each, axis=0, weights=weights) for each in dates]
        axes = _canonical_axes(dates[0] - centres[0], dates[1] - centres[1], weights)
        variates = (dates[0] - centres[0]) @ axes[0] - (dates[1] - centres[1]) @ axes[1]
        squares = (variates**2).sum(axis=1)
        order = np.argsort(squares)
        median = max(float(squares[order][np.searchsorted(np.cumsum(even[order]), even.sum() / 2)]), _LEAST_MEDIAN)
        degrees = variates.shape[1]

        steps = (first[:, 1:] @ axes[0] + second[:, 1:] @ axes[1]) / 2
        weighted = steps * weights[:, None, None]
        normal = np.einsum("nsc,ntc->st", weighted, steps)
        side_weights += np.linalg.lstsq(normal, np.einsum("nsc,nc->s", weighted, variates), rcond=1e-6)[0]
        weights = even * np.maximum(chdtrc(degrees, squares * chdtri(degrees, 0.5) / median), 1e-12)
    return centres, [(each / math.sqrt(median)).astype(np.float32) for each in axes], side_weights.astype(np.float32)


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


def _threshold(alterations: np.ndarray, weights: np.ndarray, degrees: int, tuning: ChangeTuning) -> float:
    """Return the alteration from which a pixel counts as changed.

    It is between the two means of the sample, and never below what noise alone reaches.
    """
    least = math.sqrt(chdtri(degrees, tuning.significance) / chdtri(degrees, 0.5))
    low = high = cut = float(np.average(alterations, weights=weights))
    for _ in range(4 * _ROUNDS):
        above = alterations > cut
        if above.any() and not above.all():
            low, high = (float(np.average(alterations[side], weights=weights[side])) for side in (~above, above))
            cut = (low + high) / 2
    return max(low + tuning.threshold_place * (high - low), least)


@kernel
def _lengths(
    first: np.ndarray, second: np.ndarray, valid: np.ndarray, offset: np.ndarray, sides: np.ndarray, out: np.ndarray
) -> None:
    """Fill `out` with the length of each pixel's variates, from both dates' projections with a margin of one pixel."""
    half = np.float32(0.5)
    for r in range(1, len(out) + 1):
        for c in range(1, out.shape[1] + 1):
            if not valid[r, c]:
                continue
            above = half * sides[0] * np.float32(valid[r - 1, c])
            below = half * sides[1] * np.float32(valid[r + 1, c])
            left = half * sides[2] * np.float32(valid[r, c - 1])
            right = half * sides[3] * np.float32(valid[r, c + 1])
            squares = corrected = np.float32(0)
            for k in range(len(offset)):
                own = first[r, c, k] + second[r, c, k]
                correction = above * (first[r - 1, c, k] + second[r - 1, c, k] - own)
                correction += below * (first[r + 1, c, k] + second[r + 1, c, k] - own)
                correction += left * (first[r, c - 1, k] + second[r, c - 1, k] - own)
                correction += right * (first[r, c + 1, k] + second[r, c + 1, k] - own)
                variate = first[r, c, k] - second[r, c, k] - offset[k] - correction
                squares += variate * variate
                corrected += correction * correction
            # A correction is never exact, so what is left of a large one counts for less.
            out[r - 1, c - 1] = np.sqrt(squares / (np.float32(1) + half * half * corrected))
