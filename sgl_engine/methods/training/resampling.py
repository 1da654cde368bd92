"""Spectral resampling: the bands that two sensors share, and a scene read as those."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...data.bands import Band, BandFacts
from ...data.source import Source
from ...data.windows import Window
from ...kernels.matmul import product
from ...spectral.nodata import missing, nodata_array
from ..examples import ranks
from ..tuning.method import TransferTuning


def band_widths(bands: Sequence[Band], tuning: TransferTuning) -> np.ndarray:
    """Return each band's width in nanometres, or NaN if it has no wavelength.

    An unknown width is taken to be the spacing of the bands around it.
    """
    centres = np.array([band.wavelength or np.nan for band in bands])
    distinct = np.unique(centres[np.isfinite(centres)])
    guessed = tuning.widest_unknown_band * centres
    # The spacing is judged from five gaps, since two detectors' bands may alternate and bad bands leave holes.
    if len(distinct) > 1:
        gaps = np.lib.stride_tricks.sliding_window_view(
            np.pad(np.diff(distinct), 2, "reflect" if len(distinct) > 2 else "edge"), 5
        )
        spacings = np.sort(gaps, axis=1)[:, 3]
        guessed = np.minimum(guessed, np.interp(centres, (distinct[1:] + distinct[:-1]) / 2, spacings))
    return np.array([band.width or guess for band, guess in zip(bands, guessed)]) + 0 * centres


def shared_bands(
    first: Sequence[Band], second: Sequence[Band], tuning: TransferTuning
) -> tuple[np.ndarray, np.ndarray]:
    """Return, for each of two sensors, the weights (its bands, shared bands) that make the shared bands.

    The shared bands are those of the coarser sensor that the finer one covers.
    """
    first_from_second = _simulate(first, second, tuning)
    second_from_first = _simulate(second, first, tuning)
    in_first = first_from_second.any(axis=0)
    in_second = second_from_first.any(axis=0)
    # Each of the finer sensor's bands that lies within a coarse one counts as covered, so it has more that are.
    if in_first.any() and (in_first.sum() <= in_second.sum() or not in_second.any()):
        return np.eye(len(first))[:, in_first], first_from_second[:, in_first]
    return second_from_first[:, in_second], np.eye(len(second))[:, in_second]


def _simulate(wanted: Sequence[Band], given: Sequence[Band], tuning: TransferTuning) -> np.ndarray:
    """Return the weights (given, wanted) that make the `wanted` bands from the `given` ones.

    Each band's response is taken as a box. A band that is not covered gets no weights.
    """
    centres = np.array([band.wavelength or np.nan for band in wanted])
    halves = band_widths(wanted, tuning) / 2
    own_centres = np.array([band.wavelength or np.nan for band in given])[:, None]
    own_halves = band_widths(given, tuning)[:, None] / 2
    overlaps = np.minimum(centres + halves, own_centres + own_halves) - np.maximum(
        centres - halves, own_centres - own_halves
    )
    # In a stack of dates each wavelength repeats. The first date stands in for the first, and so on.
    dates = (ranks(np.nan_to_num(each)) for each in (own_centres[:, 0], centres))
    overlaps = np.maximum(np.nan_to_num(overlaps), 0) * np.equal.outer(*dates)
    weights = overlaps**2 / np.nan_to_num(own_halves, nan=1)  # A band that lies mostly outside counts for little.
    covered = overlaps.sum(axis=0) >= tuning.least_band_cover * 2 * np.nan_to_num(halves, nan=np.inf)
    return weights * covered / np.where(covered, weights.sum(axis=0), 1)


class Resampled:
    """A `Source` whose bands are weighted means of another source's, after their scales and offsets."""

    def __init__(self, source: Source, weights: np.ndarray) -> None:
        count = weights.shape[1]
        self._source = source
        self._weights = weights.astype(np.float32)
        self.chunks = source.chunks
        self.shape = (*source.shape[:2], count)
        self.band_numbers = [source.band_numbers[index] for index in weights.argmax(axis=0)]
        self.bad_bands: list[int] = []
        self.nodata: list[float | None] = [None] * count
        self.facts = BandFacts.unknown(count)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        values, mask = self._source.read(window)
        stored = values.reshape(-1, values.shape[2])
        facts = self._source.facts
        holes = missing(stored, nodata_array(self._source.nodata))
        with np.errstate(all="ignore"):
            pixels = stored * facts.scales.astype(np.float32) + facts.offsets.astype(np.float32)
        if holes is None:
            return product(pixels, self._weights).reshape(*window.shape, -1), mask
        known = product((~holes).astype(np.float32), self._weights)
        means = product(np.where(holes, 0, pixels), self._weights) / np.where(known >= 0.5, known, np.nan)
        return means.astype(np.float32).reshape(*window.shape, -1), mask
