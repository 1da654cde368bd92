"""A scene from several files: more bands on any grid, and what masks it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...data.bands import BandFacts
from ...data.windows import Window
from .raster import Raster

#: Says which pixels of a window may be used.
Cover = Callable[[Window], np.ndarray]


class Stack:
    """Meets `data.source.Source`. All rasters are on the first one's grid, and their bands are numbered on."""

    def __init__(self, rasters: Sequence[Raster], covers: Sequence[Cover] = (), unused: Sequence[Raster] = ()) -> None:
        """Those of the `rasters` that are `unused` are not read, but their bands keep their numbers."""
        starts = np.cumsum([0, *(each.facts.total for each in rasters)]).tolist()
        used = [(start, each) for start, each in zip(starts, rasters) if each not in unused]
        self._rasters, self._covers = [each for _, each in used], covers
        self.grid, self.path = self._rasters[0].grid, self._rasters[0].path
        self.band_numbers = [start + number for start, each in used for number in each.band_numbers]
        self.bad_bands = [start + number for start, each in used for number in each.bad_bands]
        self.nodata = [value for each in self._rasters for value in each.nodata]
        self.facts = replace(BandFacts.stacked([each.facts for each in self._rasters]), total=starts[-1])
        self.shape = (*self.grid.shape, len(self.band_numbers))

    def chunks(self) -> list[Window]:
        return self._rasters[0].chunks(self.shape[2] - self._rasters[0].shape[2])

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        masks = [cover(window) for cover in self._covers]
        values, mask = self._rasters[0].read(window)
        if len(self._rasters) > 1:
            planes = [np.moveaxis(values, 2, 0)]
            for more, opaque in (each.read(window) for each in self._rasters[1:]):
                more = more if opaque is None else np.where(opaque[:, :, None], more, np.float32(np.nan))
                planes.append(np.moveaxis(more, 2, 0))
            values = np.moveaxis(np.concatenate(planes), 0, 2)
        masks += [] if mask is None else [mask]
        return values, np.logical_and.reduce(masks) if masks else None
