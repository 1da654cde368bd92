"""Scene-sized arrays that live in memory if they fit, and in a scratch file if not."""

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

_PANEL = 64  # Columns.
_read_at = getattr(os, "preadv", None)  # With it, threads read side by side. Windows has none.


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
        """The window's values, contiguous. They may be a view: do not change them."""


class Store(Readable, Protocol):
    """It is zero at first."""

    def write(self, window: Window, values: np.ndarray) -> None: ...

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The values of single pixels."""


class MemoryStore:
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
    """A store's first few values of each pixel, to read."""

    def __init__(self, store: Store, count: int) -> None:
        self._store = store
        self.shape: tuple[int, ...] = (*store.shape[:2], min(count, store.shape[2]))

    def read(self, window: Window) -> np.ndarray:
        return np.ascontiguousarray(self._store.read(window)[:, :, : self.shape[2]])


class Placed:
    """The store of one window, addressed as part of a scene of `shape`. Nothing else of the scene can be read."""

    def __init__(self, store: Store, window: Window, shape: tuple[int, ...]) -> None:
        self._store, self._top, self._left = store, window.top, window.left
        self.shape: tuple[int, ...] = (*shape[:2], *store.shape[2:])

    def read(self, window: Window) -> np.ndarray:
        return self._store.read(window.moved(-self._top, -self._left))


class ScratchStore:
    """A store in a file that the system deletes when it is closed, even if the process is killed.

    It is not memory-mapped: mapped pages count as the process's memory, and a full disk would
    be a crash instead of an error. The file holds panels of a few columns, one after the other, so that a strip
    and a tile both take few reads.
    """

    def __init__(self, shape: tuple[int, ...], dtype: Any) -> None:
        self.shape = shape
        self._dtype = np.dtype(dtype)
        self._pixel_bytes = math.prod(shape[2:]) * self._dtype.itemsize
        self._file: Any = tempfile.TemporaryFile(prefix="sgl-", buffering=0)  # noqa: SIM115
        self._lock = threading.RLock()
        weakref.finalize(self, self._file.close)

    def _pieces(self, window: Window) -> Iterator[tuple[int, int, slice, slice]]:
        """For each panel: the offset of the window's top, its width, and the shared columns in it and the window."""
        for first in range(window.left // _PANEL * _PANEL, window.right, _PANEL):
            width = min(_PANEL, self.shape[1] - first)
            left, right = max(window.left, first), min(window.right, first + width)
            offset = (first * self.shape[0] + window.top * width) * self._pixel_bytes
            yield offset, width, slice(left - first, right - first), slice(left - window.left, right - window.left)

    def _fetch(self, offset: int, shape: tuple[int, ...]) -> np.ndarray:
        values = np.empty(shape + self.shape[2:], self._dtype)
        data = values.reshape(-1).view(np.uint8)
        if _read_at:
            data[_read_at(self._file.fileno(), [data], offset) :] = 0
        else:
            with self._lock:
                self._file.seek(offset)
                data[self._file.readinto(data) :] = 0
        return values

    def read(self, window: Window) -> np.ndarray:
        values = np.empty(window.shape + self.shape[2:], self._dtype)
        for offset, width, theirs, ours in self._pieces(window):
            values[:, ours] = self._fetch(offset, (window.shape[0], width))[:, theirs]
        return values

    def write(self, window: Window, values: np.ndarray) -> None:
        for offset, width, theirs, ours in self._pieces(window):
            part = np.ascontiguousarray(values[:, ours], self._dtype)
            try:
                with self._lock:
                    if part.shape[1] < width:
                        part, own = self._fetch(offset, (len(part), width)), part
                        part[:, theirs] = own
                    self._file.seek(offset)
                    data, written = part.reshape(-1).view(np.uint8), 0
                    while written < len(data):
                        written += self._file.write(data[written:])
            except OSError as error:
                raise SglError(f"Cannot write scratch data in {tempfile.gettempdir()}: {error.strerror}.") from error

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        firsts = columns // _PANEL * _PANEL
        pixels = firsts * self.shape[0] + rows * np.minimum(_PANEL, self.shape[1] - firsts) + columns - firsts
        values = np.empty((rows.size, *self.shape[2:]), self._dtype)
        for index, pixel in enumerate(pixels.ravel().tolist()):
            values[index] = self._fetch(pixel * self._pixel_bytes, (1,))[0]
        return values.reshape(rows.shape + self.shape[2:])
