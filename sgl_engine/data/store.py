"""Scene-sized arrays that live in memory if they fit, and in scratch files if not."""

from __future__ import annotations

import math
import os
import shutil
import tempfile
import threading
import weakref
from collections.abc import Iterator
from typing import Any, Protocol

import numpy as np

from ..errors import SglError
from .windows import Window

_PANEL = 64  # A scratch file is laid out in panels of this many columns.
_LOCKS = 8  # The most locks that a store has. Threads in panels with different locks do not wait for each other.
#: Whether threads can read and write one file at once. If not, as on Windows, each lock gets a file of its own. Where
#: they can, a store is one file, since macOS allows a program only 256.
_SHARED_FILE = hasattr(os, "preadv")


def check_scratch_space(size: int) -> None:
    """Refuse a job that would need more than the scratch folder has."""
    folder = tempfile.gettempdir()
    free = shutil.disk_usage(folder).free
    if size > free:
        raise SglError(
            f"This scene needs {size / 1e9:.1f} GB of scratch space, and {folder} has "
            f"{free / 1e9:.1f} GB free. Free some, set TMPDIR to a larger disk, or clip the scene."
        )


class Readable(Protocol):
    """An array (rows, columns, ...) that any thread may read by window."""

    shape: tuple[int, ...]

    def read(self, window: Window) -> np.ndarray:
        """Return the window's values as a contiguous array. It may be a view, so do not change it."""


class Pointwise(Readable, Protocol):
    """A `Readable` that can also be read at single pixels."""

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Return the values of the pixels at these rows and columns."""


class Store(Pointwise, Protocol):
    """A scene-sized array that can be read and written by window. It is all zeros at first."""

    def write(self, window: Window, values: np.ndarray) -> None:
        """Set the window's pixels to `values`."""


class MemoryStore:
    """A `Store` that is held in memory."""

    def __init__(self, shape: tuple[int, ...], dtype: Any) -> None:
        self.shape = shape
        self._array = np.zeros(shape, dtype)

    def read(self, window: Window) -> np.ndarray:
        return np.ascontiguousarray(self._array[window.slices])

    def write(self, window: Window, values: np.ndarray) -> None:
        self._array[window.slices] = values

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self._array[rows, columns]


class FirstChannels:
    """A read-only view of the first `count` values of each pixel of a store."""

    def __init__(self, store: Store, count: int) -> None:
        self._store = store
        self.shape: tuple[int, ...] = (*store.shape[:2], min(count, store.shape[2]))

    def read(self, window: Window) -> np.ndarray:
        return np.ascontiguousarray(self._store.read(window)[:, :, : self.shape[2]])


class Placed:
    """A store that holds one window, but is read by the rows and columns of the whole scene.

    The scene has the given `shape`. Nothing outside the window can be read.
    """

    def __init__(self, store: Store, window: Window, shape: tuple[int, ...]) -> None:
        self._store = store
        self._top = window.top
        self._left = window.left
        self.shape: tuple[int, ...] = (*shape[:2], *store.shape[2:])

    def read(self, window: Window) -> np.ndarray:
        return self._store.read(window.moved(-self._top, -self._left))

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self._store.at(rows - self._top, columns - self._left)


class ScratchStore:
    """A store in files that the system deletes when they are closed, even if the process is killed.

    They are not memory-mapped: mapped pages count as the process's memory, and a full disk would be a crash instead
    of an error. They hold panels of a few columns, in turn, so that a strip and a tile both take few reads.
    """

    def __init__(self, shape: tuple[int, ...], dtype: Any) -> None:
        self.shape = shape
        self._dtype = np.dtype(dtype)
        self._pixel_bytes = math.prod(shape[2:]) * self._dtype.itemsize
        self._locks = [threading.RLock() for _ in range(min(_LOCKS, math.ceil(shape[1] / _PANEL)))]
        self._files: list[Any] = []
        for _ in range(1 if _SHARED_FILE else len(self._locks)):
            self._files.append(tempfile.TemporaryFile(prefix="sgl-", buffering=0))  # noqa: SIM115
            weakref.finalize(self, self._files[-1].close)

    def _width(self, panel: int) -> int:
        """Return the number of columns in a panel. The last panel may be narrower than the others."""
        return min(_PANEL, self.shape[1] - panel * _PANEL)

    def _pieces(self, window: Window) -> Iterator[tuple[int, slice, slice]]:
        """Yield each panel that the window touches, with their shared columns as a slice of each of the two."""
        for first in range(window.left // _PANEL * _PANEL, window.right, _PANEL):
            left = max(window.left, first)
            right = min(window.right, first + _PANEL)
            yield first // _PANEL, slice(left - first, right - first), slice(left - window.left, right - window.left)

    def _transfer(self, panel: int, row: int, column: int, data: np.ndarray, writing: bool) -> int:
        """Read or write the bytes `data` at a row and column of a panel, and return how many bytes were moved."""
        turn, index = divmod(panel, len(self._files))
        offset = (turn * _PANEL * self.shape[0] + row * self._width(panel) + column) * self._pixel_bytes
        file = self._files[index]
        done = 0
        while done < len(data):
            if _SHARED_FILE:
                step = (os.pwritev if writing else os.preadv)(file.fileno(), [data[done:].data], offset + done)
            else:
                with self._locks[index]:
                    file.seek(offset + done)
                    step = (file.write if writing else file.readinto)(data[done:].data)
            if not step:  # The end of what has been written so far.
                break
            done += step
        return done

    def _fetch(self, panel: int, row: int, column: int, shape: tuple[int, ...]) -> np.ndarray:
        """Read pixels of `shape` from a row and column of a panel on. What was never written reads as 0."""
        values = np.empty(shape + self.shape[2:], self._dtype)
        data = values.reshape(-1).view(np.uint8)
        data[self._transfer(panel, row, column, data, writing=False) :] = 0
        return values

    def read(self, window: Window) -> np.ndarray:
        values = np.empty(window.shape + self.shape[2:], self._dtype)
        for panel, theirs, ours in self._pieces(window):
            values[:, ours] = self._fetch(panel, window.top, 0, (len(values), self._width(panel)))[:, theirs]
        return values

    def write(self, window: Window, values: np.ndarray) -> None:
        for panel, theirs, ours in self._pieces(window):
            part = np.ascontiguousarray(values[:, ours], self._dtype)
            try:
                with self._locks[panel % _LOCKS]:
                    if part.shape[1] < self._width(panel):
                        own = part
                        part = self._fetch(panel, window.top, 0, (len(own), self._width(panel)))
                        part[:, theirs] = own
                    self._transfer(panel, window.top, 0, part.reshape(-1).view(np.uint8), writing=True)
            except OSError as error:
                raise SglError(f"Cannot write scratch data in {tempfile.gettempdir()}: {error.strerror}.") from error

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Return the values of the pixels at these rows and columns.

        Each square of `_PANEL` pixels a side is read at most once, and only the rows that are asked for in it.
        """
        shape = rows.shape
        rows = rows.ravel()
        columns = columns.ravel()
        values = np.empty((len(rows), *self.shape[2:]), self._dtype)
        squares = rows // _PANEL * self.shape[1] + columns // _PANEL
        order = np.argsort(squares, kind="stable")
        for own in np.split(order, np.flatnonzero(np.diff(squares[order])) + 1) if len(rows) else ():
            panel = int(columns[own[0]]) // _PANEL
            top = int(rows[own].min())
            part = self._fetch(panel, top, 0, (int(rows[own].max()) + 1 - top, self._width(panel)))
            values[own] = part[rows[own] - top, columns[own] % _PANEL]
        return values.reshape(shape + self.shape[2:])
