"""Matrix products that are fast whatever BLAS NumPy is left with.

On Linux, QGIS loads GSL's plain CBLAS before NumPy loads, and NumPy's products then use it: they
are ten times slower inside QGIS than outside.
"""

from __future__ import annotations

import numpy as np

from .jit import kernel
from .simd import LANES, load, padded_length, splat, store


def product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """first @ second, in the type of `first`: float32 or float64."""
    columns = second.shape[1]
    if columns % LANES:
        second = np.pad(second, ((0, 0), (0, padded_length(columns) - columns)))
    result = np.empty((len(first), second.shape[1]), first.dtype)
    _multiply(np.ascontiguousarray(first), np.ascontiguousarray(second, first.dtype), first.dtype.type(0), result)
    return result[:, :columns]


@kernel
def _multiply(first: np.ndarray, second: np.ndarray, zero: float, result: np.ndarray) -> None:
    (rows, inner), columns = first.shape, second.shape[1]
    for c in range(0, columns, LANES):
        for r0 in range(0, rows, 4):  # Past the end, the last row is done again.
            r1, r2, r3 = min(r0 + 1, rows - 1), min(r0 + 2, rows - 1), min(r0 + 3, rows - 1)
            a0, a1, a2, a3 = first[r0], first[r1], first[r2], first[r3]
            t0 = t1 = t2 = t3 = splat(zero)
            for k in range(inner):
                values = load(second, k * columns + c)
                t0 += splat(a0[k]) * values
                t1 += splat(a1[k]) * values
                t2 += splat(a2[k]) * values
                t3 += splat(a3[k]) * values
            store(result, r0 * columns + c, t0)
            store(result, r1 * columns + c, t1)
            store(result, r2 * columns + c, t2)
            store(result, r3 * columns + c, t3)
