"""Where pixels come from: the protocol that arrays and GDAL rasters both meet."""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np

from ..errors import SglError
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
        """What the user calls each band."""

    @property
    def bad_bands(self) -> list[int]:
        """The numbers of further bands, left out because the file marks them as bad."""

    @property
    def nodata(self) -> list[float | None]:
        """Each band's declared nodata value."""

    def chunks(self) -> list[Window]:
        """Windows that cover the cube, in the shape and order that are cheapest to read."""

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Values (rows, columns, bands) of any real type, and the pixels to use (None: all)."""


class ArraySource:
    """A cube in memory, or memory-mapped. NaN and masked values are nodata."""

    def __init__(self, cube: Any) -> None:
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
        self.nodata: list[float | None] = [None] * cube.shape[2]

    def chunks(self) -> list[Window]:
        return strips(self.shape, CHUNK_VALUES // max(self.shape[2], 16))

    def read(self, window: Window) -> tuple[np.ndarray, None]:
        values = self._cube[window.slices]
        if np.ma.isMaskedArray(values) or values.dtype in (np.bool_, np.float16):
            values = np.ma.filled(values.astype(np.result_type(values.dtype, np.float32)), np.nan)
        return values, None
