"""An array of an HDF5 or NetCDF file as a product's cube."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....data.windows import Window
from .hdf import HdfFile


@dataclass(frozen=True)
class HdfCube:
    """A `product.Cube` that reads one three-dimensional array of an `HdfFile`.

    As a product's cube, the array must lie on the map's grid.
    """

    file: HdfFile
    name: str
    #: The order of its axes: "r" for rows, "c" for columns and "b" for bands.
    axes: str
    #: The names of arrays (rows, columns) that are 1 where a pixel is to be masked.
    flags: tuple[str, ...] = ()

    @property
    def shape(self) -> tuple[int, int, int]:
        """The numbers of rows, columns and bands."""
        sizes = dict(zip(self.axes, self.file.shape(self.name, 3)))
        return sizes["r"], sizes["c"], sizes["b"]

    @property
    def block(self) -> tuple[int, int]:
        sizes = dict(zip(self.axes, self.file.chunk(self.name)))
        return (sizes["r"], sizes["c"]) if all(sizes.values()) else (1, self.shape[1])

    def read_all(self, window: Window) -> np.ndarray:
        """Return every band in the window, as a view (rows, columns, bands).

        One read of all bands is far faster than one read for each.
        """
        start = {"r": window.top, "c": window.left, "b": 0}
        count = {"r": window.shape[0], "c": window.shape[1], "b": self.shape[2]}
        values = self.file.read(self.name, [start[axis] for axis in self.axes], [count[axis] for axis in self.axes])
        return values.transpose([self.axes.index(axis) for axis in "rcb"])

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, np.ndarray | None]:
        values = self.read_all(window)
        chosen = (
            values.take(bands, axis=2)
            if self.axes[-1] == "b"
            else np.moveaxis(np.moveaxis(values, 2, 0)[list(bands)], 0, 2)
        )
        clear = [self.file.read(name, window[:2], window.shape) != 1 for name in self.flags]
        return chosen, np.logical_and.reduce(clear) if clear else None
