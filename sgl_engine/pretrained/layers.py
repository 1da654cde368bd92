"""The kernels of a transformer. All arrays are C-contiguous float32, and their rows are whole vectors."""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, absolute, aligned, if_less, lane_sum, load, load_splat, padded, splat, store

_ROWS_AT_ONCE = 96  # Of the first matrix of a product. They stay in the cache while the second one goes by.
_EPSILON = 1e-6


def packed(matrix: np.ndarray) -> np.ndarray:
    """(inner, columns) as (panels, inner, 16), in which a product reads it in order."""
    panels = padded(matrix).reshape(len(matrix), -1, LANES).transpose(1, 0, 2)
    result = aligned(panels.shape)
    result[:] = panels
    return result


@kernel
def affine(first: np.ndarray, panels: np.ndarray, bias: np.ndarray, out: np.ndarray) -> None:
    """out = first @ the `packed` matrix + bias. `first` may have spare columns."""
    rows, stride = first.shape
    inner = panels.shape[1]
    columns = out.shape[1]
    for top in range(0, rows, _ROWS_AT_ONCE):
        for panel in range(len(panels)):
            start = panel * inner * LANES
            for r0 in range(top, min(top + _ROWS_AT_ONCE, rows), 6):  # Past the end, the last row is done again.
                r1 = min(r0 + 1, rows - 1)
                r2 = min(r0 + 2, rows - 1)
                r3 = min(r0 + 3, rows - 1)
                r4 = min(r0 + 4, rows - 1)
                r5 = min(r0 + 5, rows - 1)
                t0 = t1 = t2 = t3 = t4 = t5 = load(bias, panel * LANES)
                for k in range(inner):
                    values = load(panels, start + k * LANES)
                    t0 += load_splat(first, r0 * stride + k) * values
                    t1 += load_splat(first, r1 * stride + k) * values
                    t2 += load_splat(first, r2 * stride + k) * values
                    t3 += load_splat(first, r3 * stride + k) * values
                    t4 += load_splat(first, r4 * stride + k) * values
                    t5 += load_splat(first, r5 * stride + k) * values
                for row, total in ((r0, t0), (r1, t1), (r2, t2), (r3, t3), (r4, t4), (r5, t5)):
                    store(out, row * columns + panel * LANES, total)


@kernel
def standardise(rows: np.ndarray, out: np.ndarray) -> None:
    """Layer normalisation, without its weights: those are folded into the next product."""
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
    """exp(value - shift) in place, where that is at most 1. It is a short series for a 32nd, squared five times."""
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
    """In place."""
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
    """In place. The normal distribution's tail is formula 26.2.19 of Abramowitz and Stegun, good to 1.5e-7."""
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
