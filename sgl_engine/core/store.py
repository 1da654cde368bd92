"""Scene-sized arrays that live in memory if they fit, and in a scratch file if not."""

from __future__ import annotations

import math
import shutil
import tempfile
import threading
import weakref
from typing import Any, Protocol

import numpy as np

from ..errors import SglError
from .windows import Window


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
    be a crash instead of an error.
    """

    def __init__(self, shape: tuple[int, ...], dtype: Any) -> None:
        self.shape = shape
        self._dtype = np.dtype(dtype)
        self._pixel_bytes = math.prod(shape[2:]) * self._dtype.itemsize
        self._file: Any = tempfile.TemporaryFile(prefix="sgl-", buffering=0)  # noqa: SIM115
        self._lock = threading.Lock()
        weakref.finalize(self, self._file.close)

    def _seek(self, row: int, column: int) -> None:
        self._file.seek((row * self.shape[1] + column) * self._pixel_bytes)

    def _runs(self, window: Window, values: np.ndarray) -> np.ndarray:
        """`values` as the runs of bytes that are contiguous in the file."""
        count = 1 if window.shape[1] == self.shape[1] else window.shape[0]
        return values.reshape(count, -1).view(np.uint8)

    def read(self, window: Window) -> np.ndarray:
        values = np.zeros(window.shape + self.shape[2:], self._dtype)
        with self._lock:
            for row, run in enumerate(self._runs(window, values), window.top):
                self._seek(row, window.left)
                self._file.readinto(run)
        return values

    def write(self, window: Window, values: np.ndarray) -> None:
        runs = self._runs(window, np.ascontiguousarray(values, self._dtype))
        try:
            with self._lock:
                for row, run in enumerate(runs, window.top):
                    self._seek(row, window.left)
                    written = 0
                    while written < len(run):
                        written += self._file.write(run[written:])
        except OSError as error:
            raise SglError(f"Cannot write scratch data in {tempfile.gettempdir()}: {error.strerror}.") from error

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        values = np.zeros((rows.size, self._pixel_bytes), np.uint8)
        with self._lock:
            for row, column, value in zip(rows.ravel().tolist(), columns.ravel().tolist(), values):
                self._seek(row, column)
                self._file.readinto(value)
        return values.view(self._dtype).reshape(rows.shape + self.shape[2:])
