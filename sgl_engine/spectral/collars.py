"""Taking a collar off the scene: the stretches of its colour that reach in from an edge, along a row or a column."""

from __future__ import annotations

import numpy as np

from ..data.store import Store
from ..data.windows import strips
from ..execution.runtime import Runtime

_STRIP = 2_000_000


def remove_collar(valid: Store, coloured: Store, runtime: Runtime) -> int:
    """Clear `valid` where the collar is, and count those pixels. `coloured` marks the pixels of its colour."""
    windows = strips(valid.shape, _STRIP)
    (rows, columns) = valid.shape
    tops = np.full(columns, rows)
    bottoms = np.full(columns, -1)
    for window in windows:
        runtime.check()
        measured = valid.read(window) & ~coloured.read(window)
        numbers = np.arange(window.top, window.bottom)[:, None]
        tops = np.minimum(tops, np.where(measured, numbers, rows).min(axis=0))
        bottoms = np.maximum(bottoms, np.where(measured, numbers, -1).max(axis=0))
    removed = 0
    for window in windows:
        runtime.check()
        before = valid.read(window)
        numbers = np.arange(window.top, window.bottom)[:, None]
        measured = before & ~coloured.read(window)
        between = (
            np.logical_or.accumulate(measured, axis=1) & np.logical_or.accumulate(measured[:, ::-1], axis=1)[:, ::-1]
        )
        after = before & between & (numbers >= tops) & (numbers <= bottoms)
        removed += int(before.sum() - after.sum())
        valid.write(window, after)
    return removed
