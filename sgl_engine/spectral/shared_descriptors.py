"""Covariance descriptors for a quarter of the pixels, which the others borrow. It makes large scenes much quicker.

A descriptor sums up the like pixels in a window of 25 x 25, so two like pixels that touch have nearly the same one.
"""

from __future__ import annotations

import numpy as np

from ..data.store import Store
from ..data.windows import Window
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..kernels.matmul import product
from .covariance import BLOCK, RADIUS, descriptor_length, log_covariances_at

#: HMS compares descriptors along only this many of their principal axes, which hold most of their differences.
AXES = 64
_SAMPLE_STEP = 5  # The axes are found from every fifth cell, down and across.


class SharedDescriptors:
    """A `Readable` of covariance descriptors, of which only one is computed for each cell of 2 x 2 pixels.

    It is that of one valid pixel, the cell's lender.

    A pixel borrows from the one of the four nearest cells whose lender is most like it, so that borders stay sharp.
    """

    def __init__(self, features: Store, valid: Store, runtime: Runtime, axes: int = AXES) -> None:
        rows, columns, length = *features.shape[:2], descriptor_length(features.shape[2])
        self.shape: tuple[int, ...] = (rows, columns, min(axes, length))
        self._of_cells = runtime.store((*_cells(Window.whole(self.shape)).shape, length), np.float32)
        #: For each pixel: the row and the column of the cell that it borrows from.
        self._sources = runtime.store((rows, columns, 2), np.int32)

        def describe(block: Window) -> np.ndarray:
            """Store the block's descriptors, and the cell that each of its pixels borrows from.

            Return the scatter matrix of the differences between sampled cells that lie close together.
            """
            outer = block.grown(RADIUS, self.shape)  # Its edges are even, as the block's are.
            values = features.read(outer)
            known = valid.read(outer)
            lenders = _lenders(known)
            own = _cells(block).inside(_cells(outer))
            self._of_cells.write(_cells(block), described := log_covariances_at(values, known, lenders[own]))
            self._sources.write(block, _most_alike(values, known, lenders, block.inside(outer)) + _cells(outer)[:2])
            every = np.s_[::_SAMPLE_STEP, ::_SAMPLE_STEP]
            sample = described[every][known[tuple(np.moveaxis(lenders[own][every], 2, 0))]]
            steps = np.diff(sample, axis=0)
            return product(steps.T, steps)

        with runtime.stage(Stage.TEXTURE):
            blocks = Window.whole(self.shape).split(4 * BLOCK[0], BLOCK[1])
            scatter = sum(runtime.map(describe, blocks), np.zeros((length, length)))
        self.axes = np.ascontiguousarray(np.linalg.eigh(scatter)[1][:, -self.shape[2] :], np.float32)

    def read(self, window: Window) -> np.ndarray:
        cells = _cells(window).grown(1, self._of_cells.shape)
        indices = (self._sources.read(window) - cells[:2]) @ (cells.shape[1], 1)
        return product(self._of_cells.read(cells).reshape(-1, len(self.axes)), self.axes).take(indices, axis=0)


def _cells(window: Window) -> Window:
    """Return the window of the cells of 2 x 2 pixels that cover this window of pixels."""
    return Window(window.top // 2, window.left // 2, -(-window.bottom // 2), -(-window.right // 2))


def _lenders(valid: np.ndarray) -> np.ndarray:
    """Return the row and column of each cell's first valid pixel, or of its first pixel if none is valid."""
    even = np.pad(valid, [(0, length % 2) for length in valid.shape])
    first = np.stack([even[down::2, across::2] for down in (0, 1) for across in (0, 1)]).argmax(axis=0)
    return 2 * np.moveaxis(np.indices(first.shape), 0, 2) + np.dstack(np.divmod(first, 2))


def _most_alike(values: np.ndarray, valid: np.ndarray, lenders: np.ndarray, inner: tuple[slice, slice]) -> np.ndarray:
    """Return the cell that each `inner` pixel borrows from.

    Of the pixel's own cell and the next three, it is the one whose lender has the highest cosine with the pixel.
    """
    spectra = values[lenders[..., 0], lenders[..., 1]]
    has_lender = valid[lenders[..., 0], lenders[..., 1]]
    spectra = spectra / np.maximum(np.linalg.norm(spectra, axis=2, keepdims=True), np.float32(1e-20))
    rows, columns = (
        np.minimum((np.arange(part.start, part.stop) + np.arange(2)[:, None]) // 2, length - 1)
        for part, length in zip(inner, has_lender.shape)
    )
    options = (np.ix_(down, across) for down in rows for across in columns)
    cosines = [
        np.where(has_lender[at], np.einsum("ijk,ijk->ij", values[inner], spectra[at]), -np.inf) for at in options
    ]
    down, across = np.divmod(np.argmax(cosines, axis=0), 2)
    return np.dstack([rows[down, np.arange(rows.shape[1])[:, None]], columns[across, np.arange(columns.shape[1])]])
