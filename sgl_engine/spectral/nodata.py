"""Values that are nodata by declaration, or because no measurement is like them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..data.source import Source
from ..data.windows import Window

_HUGE = 1e18  # Larger values are fill, whatever the file declares.


def nodata_array(declared: Sequence[float | None]) -> np.ndarray:
    """Return the bands' declared nodata values as an array, with NaN where a band has none."""
    return np.array([np.nan if value is None else value for value in declared], float)


def missing(pixels: np.ndarray, nodata: np.ndarray) -> np.ndarray | None:
    """Return which values of the pixels (n, bands) are nodata, or None if none is."""
    if pixels.size == 0 or (pixels.dtype.kind != "f" and pixels.itemsize < 8 and np.isnan(nodata).all()):
        return None
    low = float(pixels.min())
    high = float(pixels.max())
    if pixels.dtype.kind == "f":
        with np.errstate(over="ignore"):
            nodata = nodata.astype(pixels.dtype)
    if low > -_HUGE and high < _HUGE and not ((nodata >= low) & (nodata <= high)).any():
        return None
    holes = (pixels == nodata) | ~((pixels > -_HUGE) & (pixels < _HUGE))
    return holes if holes.any() else None


def present(pixels: np.ndarray, nodata: np.ndarray) -> np.ndarray:
    """Return which values of the pixels (n, bands) are data."""
    holes = missing(pixels, nodata)
    return np.ones(pixels.shape, bool) if holes is None else ~holes


def read_band(source: Source, window: Window) -> tuple[np.ndarray, np.ndarray]:
    """Return a window's values (rows, columns) from a one-band source, and which are neither nodata nor masked."""
    values, mask = source.read(window)
    valid = present(values.reshape(-1, 1), nodata_array(source.nodata)).reshape(window.shape)
    return values[:, :, 0], valid if mask is None else valid & mask
