"""A raster as a mask: which of its values mean that a pixel is to be left out."""

from __future__ import annotations

import os
import re
from dataclasses import replace

import numpy as np

from ...data.windows import Window
from ...errors import SglError
from ...monitor import listed
from ..grid import Grid
from ..inputs import MaskRaster
from .descriptions import some_rows
from .quality import CONVENTIONS, Convention, convention_of
from .raster import Raster

_NUMBER = r"-?\d+(?:\.\d+)?"


def _as_given(text: str) -> Convention:
    """For "3,8-10", or the word for a quality layer."""
    text = text.strip().lower()
    if text in CONVENTIONS:
        return CONVENTIONS[text]
    parts = [re.fullmatch(rf"\s*({_NUMBER})\s*(?:-\s*({_NUMBER}))?\s*", part) for part in re.split("[,;]", text)]
    if not all(parts):
        raise SglError(f'The mask values "{text}" are not a list such as 3,8-10, nor one of {listed(CONVENTIONS)}.')
    ranges = [sorted((float(part[1]), float(part[2] or part[1]))) for part in parts if part]
    return Convention(
        text,
        1,
        lambda values: np.any([(values[:, :, 0] >= low) & (values[:, :, 0] <= high) for low, high in ranges], axis=0),
    )


def _by_name(raster: Raster) -> Convention | None:
    with raster.dataset(f"Cannot read {raster.path}") as dataset:
        sample = some_rows(dataset.GetRasterBand(1))
    return convention_of(os.path.basename(raster.path), raster.facts.names, sample)


class RasterMask:
    """The area beyond the mask's edge is used. So is its nodata, unless the values name it."""

    def __init__(self, spec: MaskRaster, grid: Grid) -> None:
        given = bool(spec.values.strip())
        self._convention = known = _as_given(spec.values) if given else _by_name(Raster(spec.raster))
        bands = known.bands if known else 1
        self.raster = Raster(
            replace(spec.raster, nodata_ignored=[*range(1, bands + 1)]) if known else spec.raster, onto=grid
        )
        if self.raster.shape[2] != bands:
            wanted = "one band" if bands == 1 else f"{bands} bands"
            raise SglError(f"The mask raster must have {wanted}, and {spec.raster.path} has {self.raster.shape[2]}.")
        self.notes = [f"The mask raster is read as {known.name}, to judge by its name."] if known and not given else []

    def cover(self, window: Window) -> np.ndarray:
        values = self.raster.read(window)[0]
        if self._convention:
            return ~self._convention.leaves_out(values)
        return (values[:, :, 0] == 0) | (values[:, :, 0] == self.raster.nodata[0]) | np.isnan(values[:, :, 0])
