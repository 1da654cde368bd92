"""The smallest use of numba that is like ours, to find out early whether it works here."""

from __future__ import annotations

import numpy as np

from .jit import kernel
from .simd import LANES, lane_sum, load


@kernel
def _total(values: np.ndarray) -> float:
    """Return the sum of the first 16 values."""
    return lane_sum(load(values, 0))


def run_probe() -> None:
    """Compile and run a tiny kernel, and raise if numba fails or the answer is wrong."""
    if _total(np.ones(LANES, np.float32)) != LANES:
        raise RuntimeError("compiled code gives wrong sums")
