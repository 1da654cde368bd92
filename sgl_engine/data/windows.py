"""Rectangles of pixels, and ways to cut a scene into them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

#: The side of the blocks in which a map is made, and of the tiles of the rasters that we write.
BLOCK_SIDE = 256


class Window(NamedTuple):
    """A rectangle of pixels: rows top..bottom and columns left..right, the ends excluded."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def around(cls, places: np.ndarray) -> Window:
        """Return the smallest window that holds the pixels `places` (n, 2)."""
        return cls(*places.min(axis=0).tolist(), *(places.max(axis=0) + 1).tolist())

    @classmethod
    def whole(cls, shape: tuple[int, ...]) -> Window:
        """Return the window that covers all of a scene of `shape`."""
        return cls(0, 0, shape[0], shape[1])

    @property
    def shape(self) -> tuple[int, int]:
        """The window's height and width in pixels."""
        return self.bottom - self.top, self.right - self.left

    @property
    def slices(self) -> tuple[slice, slice]:
        """The slices of rows and columns that cut this window out of the scene."""
        return slice(self.top, self.bottom), slice(self.left, self.right)

    def inside(self, outer: Window) -> tuple[slice, slice]:
        """Return the slices that cut this window out of an array that holds `outer`."""
        return (
            slice(self.top - outer.top, self.bottom - outer.top),
            slice(self.left - outer.left, self.right - outer.left),
        )

    def overlap(self, other: Window) -> Window | None:
        """Return the part that this window shares with `other`, or None if they share no pixel."""
        top = max(self.top, other.top)
        left = max(self.left, other.left)
        bottom = min(self.bottom, other.bottom)
        right = min(self.right, other.right)
        return Window(top, left, bottom, right) if top < bottom and left < right else None

    def grown(self, margin: int, shape: tuple[int, ...]) -> Window:
        """Return this window with a margin added, kept within a scene of `shape`."""
        return Window(
            max(self.top - margin, 0),
            max(self.left - margin, 0),
            min(self.bottom + margin, shape[0]),
            min(self.right + margin, shape[1]),
        )

    def moved(self, down: int, across: int) -> Window:
        """Return this window shifted `down` rows and `across` columns."""
        return Window(self.top + down, self.left + across, self.bottom + down, self.right + across)

    def aligned(self, side: int, shape: tuple[int, ...]) -> Window:
        """Return this window grown to whole cells of `side` pixels a side, kept within a scene of `shape`."""
        return Window(*(edge // side * side for edge in self[:2]), *(-(-e // side) * side for e in self[2:])).grown(
            0, shape
        )

    def holds(self, places: np.ndarray) -> np.ndarray:
        """Return which of the pixels `places` (n, 2) lie in this window."""
        rows, columns = places.T
        return (rows >= self.top) & (rows < self.bottom) & (columns >= self.left) & (columns < self.right)

    def split(self, rows: int, columns: int) -> list[Window]:
        """Cut this window into pieces of at most `rows` x `columns`, in reading order."""
        return [
            Window(top, left, min(top + rows, self.bottom), min(left + columns, self.right))
            for top in range(self.top, self.bottom, rows)
            for left in range(self.left, self.right, columns)
        ]


def strips(shape: tuple[int, ...], pixels: int) -> list[Window]:
    """Cut a scene of `shape` into full-width strips of about `pixels` pixels each."""
    return Window.whole(shape).split(max(1, pixels // shape[1]), shape[1])
