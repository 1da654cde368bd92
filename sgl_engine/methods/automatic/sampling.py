"""A bounded sample of pixels that stands for an area of any size."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from ...data.store import Readable
from ...data.windows import Window
from ...execution.runtime import Runtime

_CELL = 64  # The side of a sampling cell, in pixels.
_MAX_CELLS = 384  # Extracting a cell's features reads six times its area, so a large scene is sampled in this many.


def sample_pixels(valid: Readable, windows: Sequence[Window], count: int) -> np.ndarray:
    """Return about `count` valid pixels (n, 2) of the windows, each standing for the same area.

    The windows must hold at least one valid pixel.
    """
    cells = []
    areas = []
    for strip in (strip for window in windows for strip in window.split(_CELL, window.shape[1])):
        sums = np.add.reduceat(valid.read(strip).sum(axis=0), np.arange(0, strip.shape[1], _CELL))
        cells += [cell for cell, area in zip(strip.split(_CELL, _CELL), sums) if area]
        areas += sums[sums > 0].tolist()
    generator = np.random.default_rng(0)
    turns = np.array_split(np.arange(len(cells)), min(len(cells), _MAX_CELLS))
    chosen = [int(generator.choice(turn)) for turn in turns]
    share = min(count / sum(areas[i] for i in chosen), 1)
    places = []
    for i in chosen:
        pixels = np.argwhere(valid.read(cells[i])) + cells[i][:2]
        places.append(pixels[np.sort(generator.permutation(len(pixels))[: math.ceil(share * len(pixels))])])
    return np.concatenate(places)


def by_square(places: np.ndarray, side: int = _CELL) -> list[np.ndarray]:
    """Group the pixels (n, 2) by the square of that `side` that they lie in, and return each group's indices.

    The groups are in reading order, and empty squares have none.
    """
    squares = places // side @ (int(places[:, 1].max(initial=0)) // side + 1, 1)
    order = np.argsort(squares, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(squares[order])) + 1)


def values_at(places: np.ndarray, image_of: Callable[[Window], np.ndarray], runtime: Runtime) -> np.ndarray:
    """Return an image's values at pixels (n, 2), computing only the windows around them."""

    def pick(rows: np.ndarray) -> np.ndarray:
        window = Window.around(places[rows])
        return image_of(window)[tuple((places[rows] - window[:2]).T)]

    groups = by_square(places)
    return np.concatenate(list(runtime.map(pick, groups)))[np.argsort(np.concatenate(groups))]
