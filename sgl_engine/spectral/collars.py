"""Taking a collar off the scene: the stretches of its colour that reach in from an edge, along a row or a column."""

from __future__ import annotations

import numpy as np

from ..core.runtime import Runtime
from ..core.store import Store
from ..core.windows import strips

_STRIP = 2_000_000


def remove_collar(valid: Store, coloured: Store, runtime: Runtime) -> int:
    """Clear `valid` where the collar is, and count those pixels. `coloured` marks the pixels of its colour."""
    windows, (rows, columns) = strips(valid.shape, _STRIP), valid.shape
    tops, bottoms = np.full(columns, rows), np.full(columns, -1)
    for window in windows:
        runtime.check()
        ground, numbers = valid.read(window) & ~coloured.read(window), np.arange(window.top, window.bottom)[:, None]
        tops = np.minimum(tops, np.where(ground, numbers, rows).min(axis=0))
        bottoms = np.maximum(bottoms, np.where(ground, numbers, -1).max(axis=0))
    removed = 0
    for window in windows:
        runtime.check()
        before, numbers = valid.read(window), np.arange(window.top, window.bottom)[:, None]
        ground = before & ~coloured.read(window)
        between = np.logical_or.accumulate(ground, axis=1) & np.logical_or.accumulate(ground[:, ::-1], axis=1)[:, ::-1]
        after = before & between & (numbers >= tops) & (numbers <= bottoms)
        removed += int(before.sum() - after.sum())
        valid.write(window, after)
    return removed
