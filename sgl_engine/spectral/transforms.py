"""Band statistics, and the linear maps made from them: standardisation, PCA and MNF."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from ..execution.runtime import Runtime
from ..kernels.matmul import outer_sum, product
from .sample import band_extremes, pairs_between

_TASK_ROWS = 2048  # A sample then makes enough tasks to share out.
_WILD = 20  # A pixel is wild if it lies this many times a band's usual range outside that range.
_RANK_FLOOR = 1e-7  # A variance below this share of the largest is rounding error.
_NOISE_FLOOR = 1e-6  # This share of a standardised band's variance is added to its noise.


@dataclass(frozen=True)
class BandStatistics:
    """The bands' means and deviations, and the covariances of the standardised bands and of their noise."""

    mean: np.ndarray
    deviation: np.ndarray
    covariance: np.ndarray
    noise: np.ndarray

    @cached_property
    def _axes(self) -> tuple[np.ndarray, np.ndarray]:
        """The principal variances and axes, largest first, without those that are only rounding error."""
        variances, axes = np.linalg.eigh(self.covariance)
        keep = np.flatnonzero(variances > _RANK_FLOOR * variances[-1])[::-1]
        return variances[keep], axes[:, keep]

    @cached_property
    def _precision(self) -> np.ndarray:
        """The inverse of the covariance, with a small ridge so that it always exists."""
        return np.linalg.inv(self.covariance + 1e-3 * np.eye(len(self.mean)))

    def pca(self, variance: float) -> np.ndarray:
        """Return the fewest principal axes (bands, n) that hold that share of the variance."""
        variances, axes = self._axes
        count = np.searchsorted(np.cumsum(variances) / variances.sum(), variance) + 1
        return _signed(axes[:, :count])

    def mnf(self, count: int) -> np.ndarray:
        """Return the axes (bands, at most `count`) of greatest signal to noise, scaled to unit noise."""
        variances, axes = self._axes
        whiten = axes / np.sqrt(variances)
        noise = self.noise + _NOISE_FLOOR * np.eye(len(self.mean))
        fractions, rotation = np.linalg.eigh(product(product(whiten.T, noise), whiten))
        return _signed(whiten @ rotation[:, :count] / np.sqrt(fractions[:count]))

    def fill_holes(self, centred: np.ndarray, holes: np.ndarray) -> None:
        """Fill each hole, in place, with what the other bands predict. `centred` is pixels (n, bands) less the mean."""
        patterns, which = np.unique(np.packbits(holes, axis=1), axis=0, return_inverse=True)
        order = np.argsort(which.ravel(), kind="stable")
        for rows in np.split(order, np.cumsum(np.bincount(which.ravel(), minlength=len(patterns)))[:-1]):
            gone = holes[rows[0]]
            standard = np.where(gone, 0, centred[rows]) / self.deviation
            precision = self._precision[gone]
            guess = -np.linalg.solve(precision[:, gone], precision @ standard.T).T
            centred[np.ix_(rows, gone)] = guess * self.deviation[gone]


def _signed(axes: np.ndarray) -> np.ndarray:
    """Fix each axis's sign, which LAPACK leaves open."""
    return axes * np.sign(axes[np.abs(axes).argmax(axis=0), np.arange(axes.shape[1])])


def _second_moments(rows: Callable[[slice], np.ndarray], count: int, runtime: Runtime) -> np.ndarray:
    """Return the mean outer product of `count` rows, which `rows` gives a slice at a time."""
    parts = [slice(start, start + _TASK_ROWS) for start in range(0, max(count, 1), _TASK_ROWS)]
    return reduce(np.add, runtime.map(lambda part: outer_sum(rows(part)), parts)) / max(count, 1)


def _wild(pixels: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """Return a mask of the few pixels so far outside the range of the others that they alone would set the axes."""
    rows = np.flatnonzero(valid)
    low, high = np.quantile(pixels[rows[:: len(rows) // 1000 + 1]].astype(np.float64), (0.005, 0.995), axis=0)
    reach = np.where(high > low, _WILD * (high - low), np.inf)
    least, greatest = band_extremes(pixels)
    if (least >= low - reach).all() and (greatest <= high + reach).all():
        return np.zeros(len(pixels), bool)
    wild = ((pixels < low - reach) | (pixels > high + reach)).any(axis=1)
    return wild & (wild[rows].mean() < 0.01)


def band_statistics(
    pixels: np.ndarray, holes: np.ndarray | None, valid: np.ndarray, pairs: np.ndarray, runtime: Runtime
) -> BandStatistics:
    """Return the statistics of the valid pixels (n, bands). The noise comes from the differences within `pairs`."""
    if holes is not None:
        complete = valid & ~holes.any(axis=1)
        known = ~holes & valid[:, None]
        pixels = np.where(known, pixels, 0)
        band_means = pixels.sum(axis=0, dtype=np.float64) / np.maximum(known.sum(axis=0), 1)
        pixels = np.where(known, pixels, band_means)
        if complete.sum() >= 0.9 * valid.sum():  # Else whole classes might be left out.
            valid = complete
    valid = valid & ~_wild(pixels, valid)
    rows = np.flatnonzero(valid)
    pairs = pairs_between(pairs, valid, valid)
    bands = pixels.shape[1]
    mean = pixels[rows].mean(axis=0, dtype=np.float64)
    covariance = _second_moments(lambda part: pixels.take(rows[part], axis=0) - mean, len(rows), runtime)
    steps = _second_moments(
        lambda part: np.subtract(*pixels.take(pairs[:, part], axis=0), dtype=np.float64),
        pairs.shape[1],
        runtime,
    )
    noise = steps / 2
    deviation = np.sqrt(np.diag(covariance))
    deviation[deviation == 0] = 1
    scale = np.outer(deviation, deviation)
    covariance = covariance / scale if covariance.any() else np.eye(bands)
    return BandStatistics(mean, deviation, covariance, noise / scale if noise.any() else np.eye(bands))
