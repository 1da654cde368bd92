"""A raster as a mask: which of its values mean that a pixel is to be left out."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...core.windows import Window
from ...errors import SglError
from ..grid import Grid
from ..inputs import MaskRaster
from .products import QA_PIXEL_BITS, SCL_CLASSES
from .raster import Raster

_NUMBER = r"-?\d+(?:\.\d+)?"


def _listed_in(text: str) -> Callable[[np.ndarray], np.ndarray]:
    """The test for "3,8-10", "scl" or "qa_pixel"."""
    text = text.strip().lower()
    if text == "scl":
        return lambda values: np.isin(values, SCL_CLASSES)
    if text == "qa_pixel":
        return lambda values: np.nan_to_num(values).astype(np.int64) & QA_PIXEL_BITS > 0
    parts = [re.fullmatch(rf"\s*({_NUMBER})\s*(?:-\s*({_NUMBER}))?\s*", part) for part in re.split("[,;]", text)]
    if not all(parts):
        raise SglError(f'The mask values "{text}" are not a list such as 3,8-10, nor scl or qa_pixel.')
    ranges = [sorted((float(part[1]), float(part[2] or part[1]))) for part in parts if part]
    return lambda values: np.logical_or.reduce([(values >= low) & (values <= high) for low, high in ranges])


class RasterMask:
    """Ground beyond the mask's edge is used. So is its nodata, unless the values name it."""

    def __init__(self, spec: MaskRaster, grid: Grid) -> None:
        self._leaves_out = _listed_in(spec.values) if spec.values.strip() else None
        raster = replace(spec.raster, nodata_ignored=[1]) if self._leaves_out else spec.raster
        self.raster = Raster(raster, onto=grid)
        if self.raster.shape[2] > 1:
            raise SglError(f"The mask raster must have one band, and {raster.path} has {self.raster.shape[2]}.")

    def cover(self, window: Window) -> np.ndarray:
        values = self.raster.read(window)[0][:, :, 0]
        if self._leaves_out:
            return ~self._leaves_out(values)
        return (values == 0) | (values == self.raster.nodata[0]) | np.isnan(values)
