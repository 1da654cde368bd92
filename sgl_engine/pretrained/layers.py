"""The kernels of a transformer. All arrays are C-contiguous float32, and their rows are whole vectors."""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, absolute, if_less, lane_sum, load, splat, store

_EPSILON = 1e-6


@kernel
def standardise(rows: np.ndarray, out: np.ndarray) -> None:
    """Write each row to `out` with a mean of 0 and a variance of 1.

    This is layer normalisation without its weights, which are folded into the next product.
    """
    width = np.float32(rows.shape[1])
    for r in range(len(rows)):
        total = squares = np.float32(0)
        for c in range(rows.shape[1]):
            total += rows[r, c]
        mean = total / width
        for c in range(rows.shape[1]):
            squares += (rows[r, c] - mean) * (rows[r, c] - mean)
        scale = np.float32(1) / np.sqrt(squares / width + np.float32(_EPSILON))
        for c in range(rows.shape[1]):
            out[r, c] = (rows[r, c] - mean) * scale


@kernel
def _exponentiate(values: np.ndarray, start: int, stop: int, shift: float) -> None:
    """Replace each value from `start` to `stop` by exp(value - shift), which must be at most 1.

    It takes a short series for a 32nd of the exponent, and squares that five times.
    """
    floor = splat(np.float32(-30))
    for at in range(start, stop, LANES):
        x = load(values, at) - splat(np.float32(shift))
        x = if_less(x, floor, floor, x) * splat(np.float32(1 / 32))
        y = x * splat(np.float32(1 / 120)) + splat(np.float32(1 / 24))
        y = x * y + splat(np.float32(1 / 6))
        y = x * y + splat(np.float32(1 / 2))
        y = x * (x * y + splat(1)) + splat(1)
        for _ in range(5):
            y *= y
        store(values, at, y)


@kernel
def softmax_rows(scores: np.ndarray) -> None:
    """Replace each row of `scores` by its softmax, in place."""
    width = scores.shape[1]
    for r in range(len(scores)):
        start = r * width
        highest = load(scores, start)
        for at in range(start, start + width, LANES):
            values = load(scores, at)
            highest = if_less(highest, values, values, highest)
        first = load(scores, start)  # Its place is borrowed, to find the highest lane.
        store(scores, start, highest)
        shift = scores[r, 0]
        for lane in range(LANES):
            shift = max(shift, scores[r, lane])
        store(scores, start, first)
        _exponentiate(scores, start, start + width, shift)
        total = splat(0)
        for at in range(start, start + width, LANES):
            total += load(scores, at)
        inverse = splat(np.float32(1) / lane_sum(total))
        for at in range(start, start + width, LANES):
            store(scores, at, load(scores, at) * inverse)


@kernel
def gelu(values: np.ndarray) -> None:
    """Apply the GELU activation to the values, in place.

    The normal distribution's tail is formula 26.2.19 of Abramowitz and Stegun, good to 1.5e-7.
    """
    zero = splat(0)
    limit = splat(6)
    for at in range(0, values.size, LANES):
        x = load(values, at)
        size = absolute(x)
        z = if_less(size, limit, size, limit)
        y = z * splat(np.float32(5.3830e-6)) + splat(np.float32(4.88906e-5))
        y = z * y + splat(np.float32(3.80036e-5))
        y = z * y + splat(np.float32(3.2776263e-3))
        y = z * y + splat(np.float32(2.11410061e-2))
        y = z * y + splat(np.float32(4.98673470e-2))
        y = z * y + splat(1)
        for _ in range(4):
            y *= y
        store(values, at, if_less(x, zero, zero, x) - size * splat(np.float32(0.5)) / y)
