"""Matrix products that are fast whatever BLAS NumPy is left with.

On Linux, QGIS loads GSL's plain CBLAS before NumPy loads, and NumPy's products then use it: they
are ten times slower inside QGIS than outside.
"""

from __future__ import annotations

import numpy as np

from .jit import kernel
from .simd import LANES, aligned, load, load_splat, padded, padded_length, store

_BATCH = 128  # The rows that `outer_sum` takes at once. A vector of each stays in the fastest cache.
# The rows of a product's first matrix that are taken at once. They stay in the cache while the second goes by.
_ROWS_AT_ONCE = 96


def product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Return first @ second, in the type of `first`: float32 or float64."""
    first = np.ascontiguousarray(first)
    columns = second.shape[1]
    given = second
    second = aligned((len(given), padded_length(columns)), first.dtype)
    second[:, :columns] = given
    result = np.empty((len(first), second.shape[1]), first.dtype)
    if first.dtype == np.float32:
        _multiply_single(
            first, second, len(second), LANES, second.shape[1], np.zeros(second.shape[1], np.float32), result
        )
    else:
        result[:] = 0
        _multiply(first, first.shape[1], 1, second, False, result)
    return result[:, :columns]


def packed(matrix: np.ndarray) -> np.ndarray:
    """Rearrange a matrix (inner, columns) as (panels, inner, 16), so that `affine` reads it in order."""
    panels = padded(matrix).reshape(len(matrix), -1, LANES).transpose(1, 0, 2)
    result = aligned(panels.shape)
    result[:] = panels
    return result


def affine(first: np.ndarray, panels: np.ndarray, bias: np.ndarray, out: np.ndarray) -> None:
    """Compute out = first @ the `packed` matrix + bias, in float32. `first` may have spare columns."""
    inner = panels.shape[1]
    _multiply_single(first, panels.reshape(-1, LANES), inner, inner * LANES, LANES, bias, out)


def outer_sum(rows: np.ndarray) -> np.ndarray:
    """Return rows.T @ rows in float64. It is symmetric, so only half is worked out."""
    columns = rows.shape[1]
    batch, result = (aligned((length, padded_length(columns)), float) for length in (_BATCH, columns))
    for start in range(0, len(rows), _BATCH):
        part = batch[: len(rows) - start]
        part[:, :columns] = rows[start : start + _BATCH]
        _multiply(part, 1, part.shape[1], part, True, result)
    return np.where(np.tri(columns, dtype=bool), result[:, :columns], result[:, :columns].T)


@kernel
def _multiply(first: np.ndarray, down: int, across: int, second: np.ndarray, lower: bool, result: np.ndarray) -> None:
    """Add first @ second to `result`. With `lower`, only the part that holds the lower triangle is added.

    Entry (r, k) of the first matrix lies at r * down + k * across. Two rows of float64 fill AVX2's registers.
    """
    (rows, columns) = result.shape
    inner = len(second)
    for c in range(0, columns, LANES):
        for r0 in range(c if lower else 0, rows, 2):  # Past the end, the last row is done again.
            r1 = min(r0 + 1, rows - 1)
            t0 = load(result, r0 * columns + c)
            t1 = load(result, r1 * columns + c)
            for k in range(inner):
                values = load(second, k * columns + c)
                t0 += load_splat(first, r0 * down + k * across) * values
                t1 += load_splat(first, r1 * down + k * across) * values
            store(result, r0 * columns + c, t0)
            store(result, r1 * columns + c, t1)


@kernel
def _multiply_single(
    first: np.ndarray, second: np.ndarray, inner: int, panel_step: int, row_step: int, bias: np.ndarray, out: np.ndarray
) -> None:
    """Compute out = first @ second + bias in float32, where the registers have room for six rows at a time.

    Row k of the second matrix has the 16 columns of its panel p at p * panel_step + k * row_step.
    """
    rows, stride = first.shape
    columns = out.shape[1]
    for top in range(0, rows, _ROWS_AT_ONCE):
        for panel in range(columns // LANES):
            start = panel * panel_step
            for r0 in range(top, min(top + _ROWS_AT_ONCE, rows), 6):  # Past the end, the last row is done again.
                r1 = min(r0 + 1, rows - 1)
                r2 = min(r0 + 2, rows - 1)
                r3 = min(r0 + 3, rows - 1)
                r4 = min(r0 + 4, rows - 1)
                r5 = min(r0 + 5, rows - 1)
                t0 = t1 = t2 = t3 = t4 = t5 = load(bias, panel * LANES)
                for k in range(inner):
                    values = load(second, start + k * row_step)
                    t0 += load_splat(first, r0 * stride + k) * values
                    t1 += load_splat(first, r1 * stride + k) * values
                    t2 += load_splat(first, r2 * stride + k) * values
                    t3 += load_splat(first, r3 * stride + k) * values
                    t4 += load_splat(first, r4 * stride + k) * values
                    t5 += load_splat(first, r5 * stride + k) * values
                for row, total in ((r0, t0), (r1, t1), (r2, t2), (r3, t3), (r4, t4), (r5, t5)):
                    store(out, row * columns + panel * LANES, total)
