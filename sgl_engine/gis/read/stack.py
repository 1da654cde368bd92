"""A scene from several files: more bands on any grid, and what masks it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...core.source import BandFacts
from ...core.windows import Window
from .raster import Raster

#: Says which pixels of a window may be used.
Cover = Callable[[Window], np.ndarray]


class Stack:
    """Meets `core.source.Source`. All rasters are on the first one's grid, and their bands are numbered on."""

    def __init__(self, rasters: Sequence[Raster], covers: Sequence[Cover] = ()) -> None:
        self._rasters, self._covers, self.grid, self.path = rasters, covers, rasters[0].grid, rasters[0].path
        starts = np.cumsum([0, *(each.facts.total for each in rasters)]).tolist()
        self.band_numbers = [start + number for start, each in zip(starts, rasters) for number in each.band_numbers]
        self.bad_bands = [start + number for start, each in zip(starts, rasters) for number in each.bad_bands]
        self.nodata = [value for each in rasters for value in each.nodata]
        facts = [each.facts for each in rasters]
        self.facts = BandFacts(
            starts[-1],
            [name for each in facts for name in each.names],
            [value for each in facts for value in each.wavelengths],
            np.hstack([each.scales for each in facts]),
            np.hstack([each.offsets for each in facts]),
        )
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
