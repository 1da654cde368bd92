"""A tile's spectra band by band, so that a vector holds neighbouring pixels and few bands cost little."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, padded_length

_ALL = slice(None)
_STRIP = 12  # This many rows of a hundred bands stay in the cache.


class Planes:
    """A tile's spectra, stored band by band within each row.

    Pixel (r, c) lies at [r + 1, .., c + 1], in a border of nodata that leaves room for whole vectors.
    """

    def __init__(self, spectra: np.ndarray, valid: np.ndarray, bands: int = 0, own_rows: slice = _ALL) -> None:
        """Copy the `spectra` (rows, columns, ..) into planes. If they are padded, `bands` says how many there are."""
        rows, columns = valid.shape
        self.valid = valid
        #: The rows that it is for. Any others are only their neighbours.
        self.own_rows = own_rows
        #: An image (rows, columns) that is 1 on data and 0 elsewhere.
        self.known = np.zeros((rows + 2, padded_length(columns + 1) + LANES), np.float32)
        self.known[self.inside] = valid
        #: The spectra (rows, bands, columns), with 0 on nodata.
        self.values = np.zeros((rows + 2, bands or spectra.shape[2], self.known.shape[1]), np.float32)
        _transpose(np.ascontiguousarray(spectra, np.float32), self.known, self.values)

    @property
    def inside(self) -> tuple[slice, slice]:
        """The tile's own part of an image that is shaped like `known`."""
        return slice(1, len(self.valid) + 1), slice(1, self.valid.shape[1] + 1)


def strips_in_planes(spectra: np.ndarray, valid: np.ndarray, bands: int) -> Iterator[Planes]:
    """Yield a tile's planes a few rows at a time, each with the row above and below, so that all are never held."""
    for top in range(0, len(valid), _STRIP):
        around = slice(max(top - 1, 0), top + _STRIP + 1)
        yield Planes(spectra[around], valid[around], bands, slice(top - around.start, top - around.start + _STRIP))


@kernel
def _transpose(spectra: np.ndarray, known: np.ndarray, planes: np.ndarray) -> None:
    """Copy the spectra into `planes`, inside its border, with 0 on nodata."""
    for r in range(len(spectra)):
        shares = known[r + 1, 1:]
        for b in range(planes.shape[1]):
            line = planes[r + 1, b, 1:]
            for c in range(spectra.shape[1]):
                line[c] = shares[c] * spectra[r, c, b]
