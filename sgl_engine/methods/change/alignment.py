"""Measuring the shift between two dates, by the phase correlation of their edges.

Edges lie in the same places whatever the sensor and the season, and changed land only lowers the peak.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from .dates import Patch

_SMOOTHING = 1.0  # In pixels. It keeps speckle from counting as edges.
_SLIGHT = 0.1  # A shift of less than this many pixels is not worth the time that it takes to take out.
#: Parts of a pixel are taken out only if the edges correlate this well. Below that they cannot be measured, and what
#: they add is small beside the dates' other differences.
_ALIKE = 0.7
_FEWEST_PIXELS = 2000  # With fewer, the edges of one changed patch could pass for a shift.
_BORDER = 4  # Edges this near to nodata are left out, since both dates share that border whatever their shift.
#: A shift is taken out only if the dates agree this many times as well there as where they lie.
_CLEARLY_BETTER = 1.25


@dataclass(frozen=True)
class Match:
    """Where the later date fits the earlier best."""

    #: The rows and columns by which the later date lies down and right of its place.
    shift: tuple[int, int]
    #: What is left of the shift after that, in rows and columns. Each is less than a pixel.
    rest: tuple[float, float]
    #: How far the fit there stands out from that at other shifts, in their deviations.
    strength: float
    #: The largest shift that was tried, in pixels.
    reach: int


def best_match(patches: Sequence[Patch]) -> Match:
    """Return the one shift at which the dates agree best in all the patches together."""
    shape = tuple(np.max([each.valid.shape for each in patches], axis=0))
    reach = min(shape) // 3
    padded = [fft.next_fast_len(int(length) + reach, True) for length in shape]
    cross = pixels = 0
    for patch in patches:
        inner = ndimage.minimum_filter(patch.valid, 2 * _BORDER + 1, mode="constant")
        if inner.any():
            first, second = (fft.rfft2(_edges(each, inner), padded) for each in patch.dates)
            cross = cross + second * first.conj()
            pixels += np.count_nonzero(inner)
    if pixels < _FEWEST_PIXELS or not np.any(cross):
        return Match((0, 0), (0.0, 0.0), np.inf, 0)
    # Dividing by the root sharpens the peak, and does not raise the noise as dividing by all of it would.
    agreement = fft.irfft2(cross / np.sqrt(np.abs(cross) + 1e-12), padded)
    lags = np.arange(-reach, reach + 1)
    agreement = agreement[np.ix_(lags, lags)]
    row, column = np.unravel_index(agreement.argmax(), agreement.shape)
    strength = float(agreement.max() - agreement.mean()) / float(agreement.std() or 1)
    if agreement.max() < _CLEARLY_BETTER * agreement[reach, reach]:
        row = column = reach
    rest = _offset_of_peak(agreement[:, column], int(row)), _offset_of_peak(agreement[row], int(column))
    shift = int(lags[row]), int(lags[column])
    are_alike = fft.irfft2(cross, padded)[shift] / pixels >= _ALIKE
    return Match(shift, rest if are_alike else (0.0, 0.0), strength, reach)


def _offset_of_peak(values: np.ndarray, index: int) -> float:
    """Return how far beyond `index` the top of a parabola through it and its neighbours lies, or 0 if slight."""
    if not 0 < index < len(values) - 1:
        return 0.0
    before, own, after = values[index - 1 : index + 2].tolist()
    offset = (after - before) / (2 * (2 * own - before - after)) if 2 * own > before + after else 0.0
    return float(np.clip(offset, -1, 1)) if abs(offset) >= _SLIGHT else 0.0


def _edges(values: np.ndarray, inner: np.ndarray) -> np.ndarray:
    """Return the strength of a date's edges at the `inner` pixels, with a mean of 0 and a deviation of 1."""
    smooth = ndimage.gaussian_filter(values, (_SMOOTHING, _SMOOTHING, 0), truncate=2)
    strength = sum((np.gradient(smooth, axis=axis) ** 2).sum(axis=2) for axis in (0, 1)) ** 0.25
    return np.where(inner, (strength - strength[inner].mean()) / (strength[inner].std() or 1), 0)
