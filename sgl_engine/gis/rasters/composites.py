"""Colour composites: which three bands to show, and how to stretch them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...data.bands import MSI, Band, name_key, sensor_band
from ...data.source import Source
from ...data.windows import Window
from ...execution.runtime import Runtime
from ...spectral.nodata import nodata_array, present

#: The wavelengths in nanometres that each composite shows as red, green and blue.
COMPOSITES = {
    "True colour": (660, 560, 485),
    "Colour infrared": (850, 660, 560),
    "Short-wave infrared": (1620, 850, 660),
}
_NEAR_ENOUGH = 0.06  # Of the wavelength.
_COLOUR_NAMES = {"blue": 485, "green": 560, "red": 660, "nir": 850, "nir8": 850, "nearinfrared": 850}
_COLOUR_NAMES |= {"swir": 1620, "swir1": 1620, "swir16": 1620}
_STRETCH = (0.02, 0.98)  # The shares of the pixels below black and below white.
# The sample has this many chips a side, each of this many pixels a side.
_CHIPS = 6
_CHIP_SIDE = 24


@dataclass(frozen=True)
class Composite:
    #: The numbers of the bands that are shown as red, green and blue.
    numbers: list[int]
    #: For each: the values that are drawn black and brightest, after the band's scale and offset.
    ranges: list[tuple[float, float]]


def find_bands(bands: Sequence[Band], wanted: Sequence[float]) -> list[int] | None:
    """The indices of the bands nearest to those wavelengths, by their own or by their names. None if one is lacking."""
    is_sentinel = any(name_key(band.name) in ("b8a", "b12") for band in bands)

    def centre(band: Band) -> float:
        known = sensor_band(MSI, band.name) if is_sentinel else None
        wavelength = band.wavelength or (known.wavelength if known else None)
        return wavelength if wavelength else _COLOUR_NAMES.get(name_key(band.name), np.inf)

    misses = np.abs(np.array([centre(band) for band in bands]) / np.array(wanted)[:, None] - 1)
    return misses.argmin(axis=1).tolist() if (misses.min(axis=1) < _NEAR_ENOUGH).all() else None


def sample_pixels(raster: Source) -> np.ndarray:
    """(n, bands): clear pixels from all over the raster, after scale and offset, with NaN for nodata."""
    corners = [
        np.unique(np.linspace(0, max(length - _CHIP_SIDE, 0), _CHIPS + 2)[1:-1].astype(int))
        for length in raster.shape[:2]
    ]
    parts = []
    for top, left in ((int(top), int(left)) for top in corners[0] for left in corners[1]):
        values, mask = raster.read(Window(top, left, top + _CHIP_SIDE, left + _CHIP_SIDE).grown(0, raster.shape))
        parts.append(values.reshape(-1, raster.shape[2]) if mask is None else values[mask])
    pixels = np.concatenate(parts)
    known = present(pixels, nodata_array(raster.nodata))
    pixels = np.where(known, pixels * raster.facts.scales + raster.facts.offsets, np.nan)
    return pixels[(known & (pixels != raster.facts.offsets)).any(axis=1)]  # Zero in all bands is fill.


def has_clear_pixels(raster: Source, runtime: Runtime) -> bool:
    """It reads on only until it finds one."""
    for chunk in raster.chunks():
        runtime.check()
        values, mask = raster.read(chunk)
        pixels = values.reshape(-1, raster.shape[2]) if mask is None else values[mask]
        if present(pixels, nodata_array(raster.nodata)).any():
            return True
    return False


def stretch(values: np.ndarray) -> tuple[float, float]:
    """The values to draw black and brightest."""
    values = values[np.isfinite(values)]
    low, high = np.quantile(values, _STRETCH).tolist() if len(values) else (0.0, 1.0)
    return low, high if high > low else low + 1


def composite(raster: Source, pixels: np.ndarray, wanted: Sequence[float]) -> Composite | None:
    """For a sample of the raster's pixels. None if it lacks a band near one of the `wanted` wavelengths."""
    usable = np.flatnonzero(np.isfinite(pixels).any(axis=0) | (len(pixels) == 0))
    found = find_bands([raster.facts.bands[i] for i in usable], wanted) if len(usable) else None
    if found is None:
        return None
    indices = usable[found].tolist()
    return Composite([raster.band_numbers[i] for i in indices], [stretch(pixels[:, i]) for i in indices])
