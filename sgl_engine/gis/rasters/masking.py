"""What leaves a raster's own pixels out: transparency, a mask band, and the ranges that QGIS takes as nodata."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal

from ...data.bands import BandFacts
from ...data.windows import Window
from ..inputs import RasterInput
from .bands import Bands

_ROUNDING = 1e-6  # A nodata range that was typed in scaled units may miss the stored value by this share.


@dataclass(frozen=True)
class Masking:
    """The things that leave a raster's pixels out: its transparency, its mask band, and ranges of nodata."""

    #: The number of the band that is transparency, and the number of a band whose mask holds for all bands.
    alpha: int | None
    masked_band: int | None
    #: More ranges of nodata: each is the index of a band that is read, and its least and greatest stored value.
    ranges: list[tuple[int, float, float]]

    @classmethod
    def of(cls, dataset: Any, spec: RasterInput, chosen: Bands, facts: BandFacts) -> Masking:
        """Find how the chosen bands of a dataset are masked."""
        first = chosen.numbers[0]
        ranges = [
            _stored_range(facts, chosen.numbers.index(int(number)), low, high)
            for number, low, high in spec.nodata_ranges
            if number in chosen.numbers
        ]
        has_mask = dataset.GetRasterBand(first).GetMaskFlags() == gdal.GMF_PER_DATASET
        return cls(chosen.alpha or chosen.data_mask, first if has_mask else None, ranges)

    def opaque(self, dataset: Any, window: Window) -> np.ndarray | None:
        """Return which pixels of the window the transparency or the mask band lets through, or None for all."""
        if not (self.alpha or self.masked_band):
            return None
        band = dataset.GetRasterBand(self.alpha or self.masked_band)
        layer = band if self.alpha else band.GetMaskBand()
        opacity = layer.ReadRaster(window.left, window.top, *window.shape[::-1], buf_type=gdal.GDT_Byte)
        if opacity is None:
            raise RuntimeError("the read of its mask failed.")
        return np.frombuffer(opacity, np.uint8).reshape(window.shape) > 0

    def with_holes(self, values: np.ndarray) -> np.ndarray:
        """Return the values (rows, columns, bands), with NaN in place of those in the nodata ranges."""
        if self.ranges or values.dtype == np.float16:
            values = values.astype(np.result_type(values.dtype, np.float32))
        for index, low, high in self.ranges:
            layer = values[:, :, index]
            with np.errstate(over="ignore"):
                layer[(layer >= values.dtype.type(low)) & (layer <= values.dtype.type(high))] = np.nan
        return values


def _stored_range(facts: BandFacts, index: int, low: float, high: float) -> tuple[int, float, float]:
    """Convert a band's nodata range from scaled to stored values, and return it as (index, low, high).

    A range that is converted is widened a little, to allow for rounding.
    """
    scale = facts.scales[index]
    offset = facts.offsets[index]
    low, high = sorted(((low - offset) / scale, (high - offset) / scale))
    if (scale, offset) == (1, 0):
        return index, low, high
    low_slack, high_slack = (_ROUNDING * (abs(end) + abs(offset / scale)) for end in (low, high))
    return index, low - low_slack, high + high_slack
