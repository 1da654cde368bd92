"""A scene from several files: more bands on any grid, and what masks it."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np

from ...addresses import file_name, without_secrets
from ...data.bands import Band, BandFacts
from ...data.seasons import check_season_size, date_in, dated, dates_of
from ...data.windows import Window
from ...execution.runtime import Runtime
from .own_masks import OwnMask
from .raster import Raster

#: A function that says which pixels of a window may be used.
Cover = Callable[[Window], np.ndarray]


class Stack:
    """Several rasters and their masks, read together as one `data.source.Source`.

    All rasters are on the first one's grid, and the band numbers run on from each raster to the next.
    """

    def __init__(
        self,
        rasters: Sequence[Raster],
        covers: Sequence[Cover] = (),
        unused: Sequence[Raster] = (),
        own_masks: Sequence[OwnMask] = (),
        area: Cover | None = None,
    ) -> None:
        """Join the rasters' bands.

        The rasters that are `unused` are not read, but their bands keep their numbers.

        Like the `covers`, the `area` says which pixels to use. What lies beyond it is not even read.
        """
        starts = np.cumsum([0, *(each.facts.total for each in rasters)]).tolist()
        used = [(start, each) for start, each in zip(starts, rasters) if each not in unused]
        self._rasters = [each for _, each in used]
        self._area = area
        self.grid = self._rasters[0].grid
        self.band_numbers = [start + number for start, each in used for number in each.band_numbers]
        self.bad_bands = [start + number for start, each in used for number in each.bad_bands]
        self.nodata = [value for each in self._rasters for value in each.nodata]
        self.facts = replace(BandFacts.stacked([each.facts for each in self._rasters]), total=starts[-1])
        self.shape = (*self.grid.shape, len(self.band_numbers))
        with_dates = [band for each in self._rasters for band in _with_date(each)]
        #: Whether the rasters are of several dates. Each one's own mask then makes holes in that date alone.
        self._is_season = len(self._rasters) > 1 and bool(dates := dates_of(with_dates))
        if self._is_season:
            check_season_size(len(dates), self.shape[2], "The scene")
            self.facts = replace(self.facts, bands=with_dates)
        self._holes = [each for each in own_masks if len(each.bands) < self.shape[2]]
        self._covers = [*covers, *(each.mask.cover for each in own_masks if len(each.bands) == self.shape[2])]

    def chunks(self) -> list[Window]:
        """Return windows that cover the scene, in a size that suits reading all its bands."""
        return self._rasters[0].chunks(self.shape[2] - self._rasters[0].shape[2])

    def fetch(self, window: Window, runtime: Runtime) -> None:
        """Download the rasters that are on a server, as far as they lie within the window and the stack's area."""
        for raster in self._rasters:
            raster.fetch(window, lambda piece: self._area is None or bool(self._area(piece).any()), runtime)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the window's values (rows, columns, bands), and which pixels to use (None for all)."""
        if self._area is None:
            return self._read(window)
        inside = self._area(window)
        rows, columns = (np.flatnonzero(inside.any(axis=axis)).tolist() for axis in (1, 0))
        if not rows:
            return np.zeros((*window.shape, self.shape[2]), self._dtype), inside
        box = Window(rows[0], columns[0], rows[-1] + 1, columns[-1] + 1)
        values, mask = self._read(box.moved(*window[:2]))
        if mask is not None:
            inside[box.slices] &= mask
        if box.shape == window.shape:
            return values, inside
        whole = np.zeros((*window.shape, self.shape[2]), values.dtype)
        whole[box.slices] = values
        return whole, inside

    @cached_property
    def _dtype(self) -> np.dtype:
        """The type of the values that any read gives.

        It is worked out without a read, which might be of a pixel that nobody wants.
        """
        types = [each.dtype for each in self._rasters]
        return np.result_type(*types, np.float32) if self._may_have_holes else np.result_type(*types)

    @cached_property
    def _may_have_holes(self) -> bool:
        """Whether a mask may apply to only some of the bands, which then get NaN where it masks."""
        return bool(self._holes) or any(each.has_mask for each in self._rasters[0 if self._is_season else 1 :])

    def _read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Read the window from every raster, join the bands, and apply all masks except the area."""
        masks = [cover(window) for cover in self._covers]
        parts = []
        for raster in self._rasters:
            values, opaque = raster.read(window)
            if opaque is not None and raster is self._rasters[0] and not self._is_season:
                masks.append(opaque)
            elif opaque is not None:
                values = np.where(opaque[:, :, None], values, np.float32(np.nan))
            parts.append(values)
        if len(parts) > 1:
            values = np.moveaxis(np.concatenate([np.moveaxis(each, 2, 0) for each in parts]), 0, 2)
        values = values.astype(self._dtype, copy=bool(self._holes))
        for each in self._holes:
            values[:, :, each.bands] = np.where(each.mask.cover(window)[:, :, None], values[:, :, each.bands], np.nan)
        return values, np.logical_and.reduce(masks) if masks else None


def date_of(raster: Raster) -> datetime.date | None:
    """Return the date in the raster's name, or None. For a product, its layers' and its folder's names count too."""
    names = Path(without_secrets(raster.path)).parts[: -3 if raster.product else -2 : -1]
    of_bands = [file_name(each) for each in raster.product.layer_files[-1:]] if raster.product else []
    return next(filter(None, map(date_in, [*of_bands, *names])), None)


def _with_date(raster: Raster) -> list[Band]:
    """Return the raster's bands, each marked with the raster's date if it has one."""
    date = date_of(raster)
    return [dated(band, date) if date else band for band in raster.facts.bands]
