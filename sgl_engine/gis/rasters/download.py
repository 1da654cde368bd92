"""A scene on a server, fetched once: a job reads it several times, and GDAL keeps too little of it."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...data.store import check_scratch_space
from ...data.windows import Window
from ...execution.progress import Stage
from ...execution.runtime import Runtime

# A piece has this many pixels a side. The tiles of a file seldom straddle such a piece, so none is fetched twice.
_PIECE = 1024


class Download:
    """A local copy of the pixels of one area of a remote raster, in memory or in a scratch file."""

    def __init__(
        self,
        read: Callable[[Window, list[int]], tuple[np.ndarray, np.ndarray | None]],
        groups: list[list[int]],
        dtype: np.dtype,
        area: Window,
        is_wanted: Callable[[Window], bool],
        runtime: Runtime,
    ) -> None:
        """Fetch the pieces of the area that `is_wanted` accepts.

        The other pieces stay 0. `read` takes a window and one of the `groups` of bands, such as those of one date.
        """
        self.area = area
        self._groups = groups
        rows, columns = area.shape
        shape = (len(groups) * rows, columns, max(map(len, groups)))
        check_scratch_space(runtime.spill(math.prod(shape) * dtype.itemsize))
        self._values = runtime.store(shape, dtype)
        self._hidden = runtime.store(area.shape, bool)

        def fetch(task: tuple[Window, int]) -> None:
            """Read one group of bands in one piece, and store its values and its mask."""
            piece, group = task
            values, mask = read(piece, groups[group])
            place = piece.moved(-area.top, -area.left)
            spare = shape[2] - values.shape[2]
            self._values.write(
                place.moved(group * rows, 0), np.pad(values, ((0, 0), (0, 0), (0, spare))) if spare else values
            )
            if mask is not None:
                self._hidden.write(place, ~mask)

        side = max(_PIECE // (4 if shape[2] > 64 else 2 if shape[2] > 16 else 1), 1)
        cells = [area] if max(area.shape) <= 1.5 * side else area.aligned(side, area[2:]).split(side, side)
        pieces = [piece for cell in cells if (piece := cell.overlap(area)) and is_wanted(piece)]
        tasks = [(piece, group) for piece in pieces for group in range(len(groups))]
        with runtime.stage(Stage.FETCH):
            list(runtime.map(fetch, tasks, 3 * math.prod(pieces[0].shape) * shape[2] * dtype.itemsize if pieces else 1))

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the values of a window within the area, and which pixels to use (None for all)."""
        place = window.moved(-self.area.top, -self.area.left)
        rows = self.area.shape[0]
        parts = [
            self._values.read(place.moved(index * rows, 0))[:, :, : len(own)] for index, own in enumerate(self._groups)
        ]
        hidden = self._hidden.read(place)
        return np.concatenate(parts, axis=2), ~hidden if hidden.any() else None
