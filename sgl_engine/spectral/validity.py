"""Which bands and which pixels hold data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.source import Source
from ..core.windows import Window
from ..errors import SglError

_HUGE = 1e18  # Larger values are fill, whatever the file declares.
_FILL_VALUES = (0, -9999, -32768, 65535)
_MIN_BAND_SHARE = 1 / 3  # A pixel with fewer of its bands than this is nodata.
_MIN_BANDS_FOR_FILL = 4


@dataclass(frozen=True)
class Validity:
    """The rule that tells data from nodata, learnt from a sample."""

    #: Indices of the bands in use.
    bands: np.ndarray
    #: Their nodata values, NaN where there is none.
    nodata: np.ndarray
    #: Values that mean nodata when a pixel has them in every band.
    fills: tuple[float, ...]

    def apply(self, pixels: np.ndarray) -> tuple[np.ndarray, np.ndarray | None, np.ndarray]:
        """For pixels (n, all bands): the bands in use, their holes (None: none), and validity."""
        if len(self.bands) < pixels.shape[1]:
            pixels = pixels[:, self.bands]
        holes = missing(pixels, self.nodata)
        valid = ~_filled(pixels, self.fills)
        if holes is not None:
            valid &= (~holes).sum(axis=1) >= _MIN_BAND_SHARE * len(self.bands)
        return pixels, holes, valid


def nodata_array(declared: Sequence[float | None]) -> np.ndarray:
    """The bands' nodata values, NaN where there is none."""
    return np.array([np.nan if value is None else value for value in declared], float)


def missing(pixels: np.ndarray, nodata: np.ndarray) -> np.ndarray | None:
    """Which values of pixels (n, bands) are nodata, or None if none is."""
    if pixels.size == 0:
        return None
    low, high = float(pixels.min()), float(pixels.max())
    if pixels.dtype.kind == "f":
        with np.errstate(over="ignore"):
            nodata = nodata.astype(pixels.dtype)
    if low > -_HUGE and high < _HUGE and not ((nodata >= low) & (nodata <= high)).any():
        return None
    holes = (pixels == nodata) | ~((pixels > -_HUGE) & (pixels < _HUGE))
    return holes if holes.any() else None


def present(pixels: np.ndarray, nodata: np.ndarray) -> np.ndarray:
    """Which values of pixels (n, bands) are data."""
    holes = missing(pixels, nodata)
    return np.ones(pixels.shape, bool) if holes is None else ~holes


def read_band(source: Source, window: Window) -> tuple[np.ndarray, np.ndarray]:
    """The values (rows, columns) of a one-band source, and which are neither nodata nor masked."""
    values, mask = source.read(window)
    valid = present(values.reshape(-1, 1), nodata_array(source.nodata)).reshape(window.shape)
    return values[:, :, 0], valid if mask is None else valid & mask


def _filled(pixels: np.ndarray, fills: tuple[float, ...]) -> np.ndarray:
    filled = np.zeros(len(pixels), bool)
    for fill in fills:
        candidates = np.flatnonzero(pixels[:, 0] == float(fill))
        filled[candidates] = (pixels[candidates] == float(fill)).all(axis=1)
    return filled


def _extremes(pixels: np.ndarray, known: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each band's least and greatest known value."""
    if known.all():
        return pixels.min(axis=0), pixels.max(axis=0)
    return np.where(known, pixels, np.inf).min(axis=0), np.where(known, pixels, -np.inf).max(axis=0)


def _varying(pixels: np.ndarray, known: np.ndarray) -> np.ndarray:
    if len(pixels) == 0:
        return np.zeros(pixels.shape[1], bool)
    low, high = _extremes(pixels, known)
    return low < high


def learn_validity(
    pixels: np.ndarray, corners: np.ndarray, nodata: np.ndarray
) -> tuple[Validity, dict[str, np.ndarray]]:
    """The rule for a scene, and the bands that it drops, by cause.

    `pixels` (n, bands) is a sample and `corners` (4, bands) holds the scene's corner pixels.
    Bands are dropped first, so that an empty band cannot make every pixel nodata.
    """
    known = present(pixels, nodata)
    if not known.any():
        raise SglError("The raster has no valid pixels: all are nodata or outside the mask.")
    varying = _varying(pixels, known)
    data = known.any(axis=1)
    fills = []
    for fill in _FILL_VALUES if varying.any() else ():
        filled = data & _filled(pixels[:, varying], (fill,))
        at_corners = _filled(corners[:, varying], (fill,)).sum()
        # Black and white can be real: a few such pixels inside, or many in a scene of few bands.
        border = at_corners >= 2 or (varying.sum() >= _MIN_BANDS_FOR_FILL and (at_corners or filled.mean() > 0.01))
        if fill >= 0 and not border:
            continue
        rest = data & ~filled
        still = varying & _varying(pixels[rest], known[rest]) if filled.any() else varying
        if still.any():
            fills.append(fill)
            data, varying = rest, still
    coverage = known[data].mean(axis=0)
    empty = coverage < 0.5 * (coverage[varying].max() if varying.any() else 1)
    bands = np.flatnonzero(varying & ~empty)
    if len(bands) == 0:
        raise SglError("Every band is constant or empty, so there is nothing to tell pixels apart.")

    # With nodata 0, a band whose values run down to 0 is clipped there (dark water), not holed.
    nodata = nodata[bands].copy()
    if (nodata == 0).any():
        low, high = _extremes(pixels[data][:, bands], known[data][:, bands])
        clipped = (nodata == 0) & (low < 0.05 * high)
        if clipped.any() and (nodata == 0).all():
            nodata[clipped] = np.nan
            fills = sorted({0, *fills})
    dropped = {"empty": np.flatnonzero(empty), "constant": np.flatnonzero(~varying & ~empty)}
    return Validity(bands, nodata, tuple(fills)), dropped
