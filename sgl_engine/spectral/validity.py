"""Which bands and which pixels hold data."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..assumptions import Assumption, Guessing, Topic
from ..data.seasons import dates_of
from ..data.source import Source
from ..errors import NoDataError, SglError
from ..execution.runtime import Runtime
from ..monitor import Monitor, listed
from .fill import Collar, flat_squares, flat_values, judge
from .nodata import missing, nodata_array, present
from .sample import ChipSample, band_extremes, corner_pixels, draw_transects

_MIN_BAND_SHARE = 1 / 3  # A pixel with fewer of its bands than this is nodata.
_MIN_COVERAGE = 0.5  # A band is empty if it covers less than this share of what the fullest band covers.
_MIN_DATE_COVERAGE = 0.1  # The same in a season, where even a date that is mostly cloud tells something.
_CLIPPED = 0.05  # If a band runs down to this share of its greatest value, its zeros can be dark pixels.
_BORDER = 0.15  # Bands have a border if they are missing together along this share of the raster's outline.
_PREDICTED = 0.5  # The share of the imagery's variance that other bands must explain to stand in for it.
# How far the bounds on a pixel's values lie below and above the sample, in ranges of the sample.
_BELOW = 0.5
_ABOVE = 3.0


@dataclass(frozen=True)
class Validity:
    """The rule that tells data from nodata, learnt from a sample."""

    #: Indices of the bands in use.
    bands: np.ndarray
    #: (values, bands in use): what marks a hole in each, declared or found. NaN where there is nothing.
    nodata: np.ndarray
    #: A pixel that has one value in every band is nodata if that is `blank`, or outside these bounds.
    blank: float
    bounds: tuple[float, float]
    #: The imagery among the bands in use, if others such as terrain run on under its border.
    imagery: np.ndarray | None = None
    collar: Collar | None = None
    #: A pixel with less than this share of its bands is nodata.
    least_share: float = _MIN_BAND_SHARE

    def apply(self, pixels: np.ndarray) -> tuple[np.ndarray, np.ndarray | None, np.ndarray]:
        """Return the pixels' values in the bands in use, their holes, and which pixels are valid.

        `pixels` is (n, all bands). The holes are None if there are none. The collar is not taken into account.
        """
        if len(self.bands) < pixels.shape[1]:
            pixels = pixels[:, self.bands]
        found = [holes for values in self.nodata if (holes := missing(pixels, values)) is not None]
        holes = np.logical_or.reduce(found) if found else None
        first = pixels[:, 0].copy()
        valid = np.ones(len(pixels), bool)
        odd = np.flatnonzero((first == self.blank) | (first < self.bounds[0]) | (first > self.bounds[1]))
        valid[odd] = (pixels[odd] != first[odd, None]).any(axis=1)
        if holes is not None:
            valid &= (~holes).sum(axis=1) >= self.least_share * len(self.bands)
            if self.imagery is not None:
                valid &= ~holes[:, self.imagery].all(axis=1)
        return pixels, holes, valid

    def out_of_bounds(self, pixels: np.ndarray, valid: np.ndarray) -> int:
        """Count the pixels (n, all bands) that are not `valid` only because their one value is out of `bounds`."""
        first = pixels[:, self.bands[0]].compress(~valid)
        odd = first[((first < self.bounds[0]) | (first > self.bounds[1])) & ~np.isin(first, self.nodata[:, 0])]
        return int(present(odd[:, None], self.nodata[0, :1]).sum())


@dataclass(frozen=True)
class Findings:
    """What was found while the `Validity` rule was learnt, for the log."""

    #: Band indices, by cause.
    dropped: dict[str, np.ndarray]
    #: The band indices in which each undeclared value is fill.
    fills: dict[float, list[int]]
    #: The band indices in which zeros are taken as dark pixels, although 0 is declared as nodata.
    dark_zeros: list[int]

    def note_cloudy_dates(self, source: Source, outcome: str, monitor: Monitor) -> set[int]:
        """Log what becomes of a season's dates that are empty in every band, and return the indices of those bands."""
        empty = set(self.dropped["empty"].tolist())
        cloudy = {date: own for date, own in dates_of(source.facts.bands).items() if empty >= set(own)}
        if cloudy:
            monitor.assume(
                Assumption(Topic.EMPTY_BANDS, f"{outcome}, as nearly all cloud or nodata here: {listed(cloudy, 30)}.")
            )
        return {index for own in cloudy.values() for index in own}


def learn_validity(
    source: Source, sample: ChipSample, runtime: Runtime, guessing: Guessing, keep_all: bool = False
) -> tuple[Validity, Findings]:
    """Learn from a sample which bands and pixels hold data, and return that rule and what was found.

    Bands are dropped before pixels are, so that an empty band cannot make all nodata. With `keep_all`, none is dropped.
    """
    declared = nodata_array(source.nodata)
    known = present(sample.pixels, declared)
    corners = corner_pixels(source)
    if not known.any():
        raise NoDataError("The raster has no valid pixels: all are nodata or outside the mask.")
    cornered = present(corners, declared)[:, known.any(axis=0)]
    partial = (cornered.any(axis=1) & ~cornered.all(axis=1)).any()
    may_guess = not guessing.as_declared
    flat = flat_values(sample, known)
    if flat or partial or len(np.unique(corners, axis=0)) < len(corners):  # A border may lie between the chips.
        sample = draw_transects(source, sample, runtime)
        known = present(sample.pixels, declared)
        flat = flat_values(sample, known)
    pixels = sample.pixels
    fills, collar = judge(sample, known, flat) if flat and may_guess else ([], None)
    fills = [(band, value) for band, value in fills if value not in guessing.land]
    if collar and any(abs(value - collar.colour) <= collar.tolerance for value in guessing.land):
        collar = None
    nodata = np.vstack([declared, np.full((3, len(declared)), np.nan)])  # A band has at most three flat values.
    by_value: dict[float, list[int]] = {}
    for band, value in fills:
        nodata[1 + np.isnan(nodata[1:, band]).argmax(), band] = value
        known[:, band] &= pixels[:, band] != value
        by_value.setdefault(value, []).append(band)
    if collar:
        known[collar.matches(pixels)] = False

    varying = _varying(pixels, known)
    dates = dates_of(source.facts.bands)
    imagery = None if dates or not may_guess else _imagery_with_a_border(sample, known, varying)
    # Terrain alone does not make a pixel valid.
    if may_guess and dates and sum(map(len, dates.values())) < len(declared):
        imagery = np.isin(np.arange(len(declared)), np.concatenate(list(dates.values()))) & varying
    data = known[:, varying if imagery is None else imagery].any(axis=1) if varying.any() else known.any(axis=1)
    measured = (pixels, known) if data.all() else (pixels[data], known[data])
    if not data.all():
        varying = _varying(*measured)
    coverage = measured[1].mean(axis=0) if data.any() else np.zeros(len(declared))
    empty = coverage < (_MIN_DATE_COVERAGE if dates else _MIN_COVERAGE) * (
        coverage[varying].max() if varying.any() else 1
    )
    bands = np.flatnonzero(keep_all | (varying & ~empty))
    if len(bands) == 0:
        raise SglError("Every band is constant or empty, so there is nothing to tell pixels apart.")

    low, high = (each[bands].astype(np.float64) for each in _extremes(*measured))
    blank = 0.0 if (declared[bands] == 0).all() else np.nan
    run_down_to_zero = bands[low < _CLIPPED * high].tolist() if blank == 0 and may_guess else []
    # Zeros that are only scattered are dark pixels.
    dark_zeros = [band for band in run_down_to_zero if not flat_squares(sample, data & (pixels[:, band] == 0))]
    nodata[0, dark_zeros] = np.nan
    span = high.max() - low.min() or np.inf
    bounds = [low.min() - _BELOW * span, 0, high.max() + _ABOVE * span, *guessing.land]
    validity = Validity(
        bands,
        nodata[: 1 + np.isfinite(nodata[1:]).any(axis=1).sum()][:, bands],
        blank,
        (min(bounds), max(bounds[2:])) if len(bands) > 1 and may_guess else (-np.inf, np.inf),
        None if imagery is None or not imagery[bands].any() else imagery[bands],
        collar,
        min(_MIN_BAND_SHARE, 0.5 / len(dates)) if dates else _MIN_BAND_SHARE,
    )
    dropped = {"empty": np.flatnonzero(empty), "constant": np.flatnonzero(~varying & ~empty)}
    return validity, Findings(dropped, by_value, dark_zeros)


def _imagery_with_a_border(sample: ChipSample, known: np.ndarray, varying: np.ndarray) -> np.ndarray | None:
    """Return a mask of the bands that are missing together along the raster's outline.

    The result is None if there are none, or if the bands that remain can stand in for them.
    """
    rim = ~known[sample.rim] & varying
    partial = rim.any(axis=1) & (rim != varying).any(axis=1)
    if not len(rim) or partial.mean() < _BORDER:
        return None
    patterns, counts = np.unique(rim[partial], axis=0, return_counts=True)
    gone = patterns[counts.argmax()]
    left = varying & ~gone
    if counts.max() < _BORDER * len(rim) or 2 * gone.sum() < left.sum():
        return None
    if not known[:, left][known[:, gone].any(axis=1)].mean() > 0.99:  # They have gaps of their own: other dates.
        return None
    whole = sample.pixels[known[:, varying].all(axis=1)]
    whole = whole[:: len(whole) // 5000 + 1].astype(np.float64)
    if len(whole) <= 2 * left.sum():
        return None
    whole = (whole - whole.mean(axis=0))[:, varying] / np.maximum(whole[:, varying].std(axis=0), 1e-30)
    causes = whole[:, left[varying]]
    effects = whole[:, gone[varying]]
    unexplained = ((effects - causes @ np.linalg.lstsq(causes, effects, rcond=None)[0]) ** 2).mean()
    return gone if gone.sum() > left.sum() or unexplained > 1 - _PREDICTED else None


def _extremes(pixels: np.ndarray, known: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return each band's least and greatest known value."""
    if known.all():
        return band_extremes(pixels)
    return np.where(known, pixels, np.inf).min(axis=0), np.where(known, pixels, -np.inf).max(axis=0)


def _varying(pixels: np.ndarray, known: np.ndarray) -> np.ndarray:
    """Return which bands have more than one known value."""
    if len(pixels) == 0:
        return np.zeros(pixels.shape[1], bool)
    low, high = _extremes(pixels, known)
    return low < high
