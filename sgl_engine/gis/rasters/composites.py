"""Colour composites: which three bands to show, and how to stretch them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...data.bands import OLI, TM, Band
from ...data.colours import find_bands
from ...data.source import Source
from ...data.windows import Window
from ...execution.runtime import Runtime
from ...spectral.nodata import nodata_array, present

_STRETCH = (0.02, 0.98)  # The shares of the pixels below black and below white.
# The sample has this many chips a side, each of this many pixels a side.
_CHIPS = 6
_CHIP_SIDE = 24


@dataclass(frozen=True)
class Composite:
    """Three bands to show as a colour picture, and the stretch of each."""

    #: The numbers of the bands that are shown as red, green and blue.
    numbers: list[int]
    #: Each band's values that are drawn black and brightest, after its scale and offset.
    ranges: list[tuple[float, float]]


def sample_pixels(raster: Source) -> np.ndarray:
    """Return clear pixels (n, bands) from all over the raster, after scale and offset, with NaN for nodata."""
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
    """Return whether the raster has any unmasked pixel with data. Reading stops as soon as one is found."""
    for chunk in raster.chunks():
        runtime.check()
        values, mask = raster.read(chunk)
        pixels = values.reshape(-1, raster.shape[2]) if mask is None else values[mask]
        if present(pixels, nodata_array(raster.nodata)).any():
            return True
    return False


def stretch(values: np.ndarray) -> tuple[float, float]:
    """Return the two values to draw black and brightest, which are the 2nd and 98th percentiles."""
    values = values[np.isfinite(values)]
    low, high = np.quantile(values, _STRETCH).tolist() if len(values) else (0.0, 1.0)
    return low, high if high > low else low + 1


def composite(raster: Source, pixels: np.ndarray, wanted: Sequence[float]) -> Composite | None:
    """Choose the bands nearest the `wanted` wavelengths, and stretch them to suit the sample of `pixels`.

    The result is None if the raster lacks a band near one of those wavelengths.
    """
    usable = np.flatnonzero(np.isfinite(pixels).any(axis=0) | (len(pixels) == 0))
    found = (
        find_bands(_as_landsat([raster.facts.bands[i] for i in usable], pixels[:, usable]), wanted)
        if len(usable)
        else None
    )
    if found is None:
        return None
    indices = usable[found].tolist()
    return Composite([raster.band_numbers[i] for i in indices], [stretch(pixels[:, i]) for i in indices])


def _as_landsat(bands: list[Band], pixels: np.ndarray) -> list[Band]:
    """Return the bands with Landsat's wavelengths if they are named B1 to B7, and otherwise as they are.

    The names do not tell Landsat 8 from its forerunners, but the pixels do. Its bands 6 and 7 are both short-wave
    infrared, and go together. Before it those were bands 5 and 7.
    """
    found = [re.findall(r"(?<![a-z\d])b0?(\d\d?)(?![a-z\d])", band.name.casefold()) for band in bands]
    numbers = {int(each[-1]): index for index, each in enumerate(found) if each}
    if any(band.wavelength for band in bands) or not {1, 2, 3, 4, 5, 7} <= set(numbers) <= set(range(1, 12)):
        return bands
    whole = pixels[np.isfinite(pixels).all(axis=1)]
    with np.errstate(all="ignore"):
        likeness = np.corrcoef(whole.T)[numbers[7]] if len(whole) > 2 else np.zeros(len(bands))
    sensor = OLI if 6 in numbers and likeness[numbers[6]] > likeness[numbers[5]] else TM
    return [sensor.get(f"B{int(own[-1])}", band) if own else band for band, own in zip(bands, found)]
