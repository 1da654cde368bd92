"""Arrays and sources that are read a whole number of pixels away from where they lie."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .source import Source, SourceLike
from .store import Store
from .windows import Window


def _read_shifted(
    read: Callable[[Window], np.ndarray], shape: tuple[int, ...], window: Window, shift: tuple[int, int]
) -> np.ndarray:
    """Return the values that lie `shift` down and right of the window. Beyond the array's edge they are 0."""
    wanted = window.moved(*shift)
    there = wanted.overlap(Window.whole(shape))
    if there == wanted:
        return read(wanted)
    part = read(there or Window(0, 0, 1, 1))
    values = np.zeros(window.shape + part.shape[2:], part.dtype)
    if there:
        values[there.inside(wanted)] = part
    return values


class Shifted:
    """A store whose values are moved up and left by `shift`. It cannot be written to."""

    def __init__(self, store: Store, shift: tuple[int, int]) -> None:
        self._store = store
        self._shift = shift
        self.shape = store.shape

    def read(self, window: Window) -> np.ndarray:
        return _read_shifted(self._store.read, self.shape, window, self._shift)

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        places = np.stack([rows + self._shift[0], columns + self._shift[1]], axis=-1)
        inside = np.clip(places, 0, np.array(self.shape[:2]) - 1)
        values = self._store.at(inside[..., 0], inside[..., 1])
        values[(inside != places).any(axis=-1)] = 0
        return values

    def write(self, window: Window, values: np.ndarray) -> None:
        raise TypeError("A shifted store cannot be written to.")


class ShiftedSource(SourceLike):
    """A `Source` whose pixels are moved up and left by `shift`. Those that come from beyond its edge are not used."""

    def __init__(self, source: Source, shift: tuple[int, int]) -> None:
        super().__init__(source)
        self._shift = shift

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        masks: dict[Window, Any] = {}

        def values_in(part: Window) -> np.ndarray:
            values, mask = self._source.read(part)
            masks[part] = np.ones(part.shape, bool) if mask is None else mask
            return values

        values = _read_shifted(values_in, self.shape, window, self._shift)
        return values, _read_shifted(masks.__getitem__, self.shape, window, self._shift)
