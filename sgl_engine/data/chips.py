"""Chips: small windows of a scene, as (values, valid), from which its constants are measured."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

Chips = Sequence[tuple[np.ndarray, np.ndarray]]


def stacked(chips: Chips, gap: int) -> Chips:
    """Join the chips of each shape into one tall image, with at least `gap` rows of nodata between them.

    Many small arrays are slow to measure.
    """
    result = []
    for shape in sorted({valid.shape for _, valid in chips}):
        rows = (0, gap + -shape[0] % gap)
        values, valid = (np.stack(each) for each in zip(*(chip for chip in chips if chip[1].shape == shape)))
        values = np.pad(values, ((0, 0), rows, (0, 0), (0, 0)))
        valid = np.pad(valid, ((0, 0), rows, (0, 0)))
        result.append((values.reshape(-1, *values.shape[2:]), valid.reshape(-1, shape[1])))
    return result
