"""Matrix products that are fast whatever BLAS NumPy is left with.

On Linux, QGIS loads GSL's plain CBLAS before NumPy loads, and NumPy's products then use it: they
are ten times slower inside QGIS than outside.
"""

from __future__ import annotations

import numpy as np

from .jit import kernel
from .simd import LANES, load, load_splat, padded_length, store

_BATCH = 128  # Rows. A vector of each stays in the fastest cache.


def product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """first @ second, in the type of `first`: float32 or float64."""
    first, columns = np.ascontiguousarray(first), second.shape[1]
    second = _whole_vectors(second, first.dtype)
    result = np.zeros((len(first), second.shape[1]), first.dtype)
    _multiply(first, first.shape[1], 1, second, False, result)
    return result[:, :columns]


def outer_sum(rows: np.ndarray) -> np.ndarray:
    """rows.T @ rows in float64. It is symmetric, so only half is worked out."""
    columns = rows.shape[1]
    batch, result = (np.zeros((length, padded_length(columns))) for length in (_BATCH, columns))
    for start in range(0, len(rows), _BATCH):
        part = batch[: len(rows) - start]
        part[:, :columns] = rows[start : start + _BATCH]
        _multiply(part, 1, part.shape[1], part, True, result)
    return np.tril(result[:, :columns]) + np.tril(result[:, :columns], -1).T


def _whole_vectors(matrix: np.ndarray, dtype: np.dtype) -> np.ndarray:
    if matrix.shape[1] % LANES == 0:
        return np.ascontiguousarray(matrix, dtype)
    wide = np.zeros((len(matrix), padded_length(matrix.shape[1])), dtype)
    wide[:, : matrix.shape[1]] = matrix
    return wide


@kernel
def _multiply(first: np.ndarray, down: int, across: int, second: np.ndarray, lower: bool, result: np.ndarray) -> None:
    """Add the product to `result`, or what of it holds the `lower` triangle.

    Entry (r, k) of the first matrix lies at r * down + k * across. Three rows of float64 fill AVX2's registers.
    """
    (rows, columns), inner = result.shape, len(second)
    for c in range(0, columns, LANES):
        for r0 in range(c if lower else 0, rows, 3):  # Past the end, the last row is done again.
            r1, r2 = min(r0 + 1, rows - 1), min(r0 + 2, rows - 1)
            t0, t1, t2 = load(result, r0 * columns + c), load(result, r1 * columns + c), load(result, r2 * columns + c)
            for k in range(inner):
                values = load(second, k * columns + c)
                t0 += load_splat(first, r0 * down + k * across) * values
                t1 += load_splat(first, r1 * down + k * across) * values
                t2 += load_splat(first, r2 * down + k * across) * values
            store(result, r0 * columns + c, t0)
            store(result, r1 * columns + c, t1)
            store(result, r2 * columns + c, t2)
