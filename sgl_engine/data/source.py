"""Where pixels come from: the protocol that arrays and GDAL rasters both meet."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np

from ..assumptions import Assumption
from ..errors import SglError
from .bands import BandFacts
from .windows import Window, strips

#: About how many band values to read at once.
CHUNK_VALUES = 4_000_000


class Source(Protocol):
    """A cube that any thread can read one window at a time."""

    @property
    def shape(self) -> tuple[int, int, int]:
        """Rows, columns and bands."""

    @property
    def band_numbers(self) -> list[int]:
        """The number by which the user knows each band."""

    @property
    def bad_bands(self) -> list[int]:
        """The numbers of further bands, left out because the file marks them as bad."""

    @property
    def nodata(self) -> list[float | None]:
        """Each band's declared nodata value."""

    @property
    def facts(self) -> BandFacts:
        """The bands' names, wavelengths, scales and offsets."""

    def chunks(self) -> list[Window]:
        """Return windows that cover the cube, in the shape and order that are cheapest to read."""

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the window's values (rows, columns, bands) and a mask of the pixels to use.

        The values may have any real type. A mask of None means that all pixels are to be used.
        """


class SourceLike:
    """The base of a `Source` that has another's shape, bands and chunks, and reads other values."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.shape = source.shape
        self.band_numbers = source.band_numbers
        self.bad_bands = source.bad_bands
        self.nodata = source.nodata
        self.facts = source.facts

    def chunks(self) -> list[Window]:
        return self._source.chunks()


class ArraySource:
    """A `Source` that reads a cube in memory, or a memory-mapped one. NaN and masked values are nodata."""

    def __init__(
        self,
        cube: Any,
        facts: BandFacts | None = None,
        nodata: float | None = None,
        assumptions: Sequence[Assumption] = (),
    ) -> None:
        #: What was guessed when the cube was made from the user's array.
        self.assumptions = assumptions
        cube = np.asanyarray(cube)
        if cube.ndim == 2:
            cube = cube[:, :, None]
        if cube.ndim != 3 or cube.size == 0:
            raise SglError(f"The cube must have the shape (rows, columns, bands), not {cube.shape}.")
        if cube.dtype.kind not in "biuf":
            raise SglError(f"The cube must hold real numbers, not {cube.dtype}.")
        self._cube = cube
        self.shape = (cube.shape[0], cube.shape[1], cube.shape[2])
        self.band_numbers = list(range(1, cube.shape[2] + 1))
        self.bad_bands: list[int] = []
        self.nodata: list[float | None] = [nodata] * cube.shape[2]
        self.facts = facts or BandFacts.unknown(cube.shape[2])

    def chunks(self) -> list[Window]:
        return strips(self.shape, CHUNK_VALUES // max(self.shape[2], 16))

    def read(self, window: Window) -> tuple[np.ndarray, None]:
        values = self._cube[window.slices]
        if np.ma.isMaskedArray(values) or values.dtype in (np.bool_, np.float16):
            values = np.ma.filled(values.astype(np.result_type(values.dtype, np.float32)), np.nan)
        return values, None


class Part:
    """A `Source` that shows some bands of another source, in any order, within a window."""

    def __init__(self, source: Source, bands: Sequence[int], window: Window | None = None) -> None:
        self._source = source
        self._bands = list(bands)
        self._window = window or Window.whole(source.shape)
        self.shape = (*self._window.shape, len(bands))
        self.band_numbers = [source.band_numbers[i] for i in bands]
        self.nodata = [source.nodata[i] for i in bands]
        self.bad_bands = source.bad_bands if self._bands == list(range(source.shape[2])) else []
        self.facts = source.facts.of(bands)

    def chunks(self) -> list[Window]:
        parts = (chunk.overlap(self._window) for chunk in self._source.chunks())
        return [part.moved(-self._window.top, -self._window.left) for part in parts if part]

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        values, mask = self._source.read(window.moved(*self._window[:2]))
        return (values if self._bands == list(range(values.shape[2])) else values[:, :, self._bands]), mask
