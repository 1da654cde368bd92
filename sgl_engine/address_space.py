"""A limit on address space, as batch schedulers set it with ulimit -v.

BLAS asks for its buffers for ever if it does not get them, so too low a limit must be found out beforehand.
"""

from __future__ import annotations

import math
import os
import sys

from .errors import SglError

_LIBRARIES_MB = 700  # NumPy, SciPy, GDAL and numba take about this much once they are loaded.
_THREAD_MB = 230  # Its stack, its arena of the allocator, a buffer of BLAS, and some room to work.


def _limit_mb() -> float:
    """Return the limit on this process's address space in MB, or infinity."""
    if sys.platform != "linux":
        return math.inf
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    return math.inf if limit == resource.RLIM_INFINITY else limit / 2**20


def _too_little(needed_mb: float) -> SglError:
    """Return the error that says that the limit is below `needed_mb`."""
    return SglError(
        f"The address space is limited to {_limit_mb():,.0f} MB of memory, and about {needed_mb:,.0f} MB are needed. "
        "Raise the limit (ulimit -v), or limit only the resident memory."
    )


def require_room_to_load() -> None:
    """Raise `SglError` if the address space is too small to load the libraries."""
    if _limit_mb() < (needed := _LIBRARIES_MB + 2 * _THREAD_MB):
        raise _too_little(needed)


def workers_that_fit(wanted: int) -> int:
    """Return how many of the `wanted` threads there is room for, beside the thread that asks."""
    if (limit := _limit_mb()) == math.inf:
        return wanted
    with open("/proc/self/statm") as sizes:
        used = int(sizes.read().split()[0]) * os.sysconf("SC_PAGE_SIZE") / 2**20
    if (room := int((limit - used) // _THREAD_MB) - 1) < 1:
        raise _too_little(used + 2 * _THREAD_MB)
    return min(wanted, room)
