"""Keeps NumPy's BLAS on one thread while any job runs, so that it does not fight our threads.

threadpoolctl cannot do this inside QGIS. It holds the dynamic loader's lock while it waits for
the GIL, and so deadlocks the application when another thread imports an extension module.
"""

from __future__ import annotations

import ctypes
import functools
import threading
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

_OPENBLAS = [f"{prefix}openblas_{{}}_num_threads{suffix}" for prefix in ("", "scipy_") for suffix in ("", "64_")]
_CONTROLS = [(name.format("get"), name.format("set")) for name in _OPENBLAS] + [
    ("MKL_Get_Max_Threads", "MKL_Set_Num_Threads")
]


@functools.cache
def thread_controls() -> tuple[Any, Any]:
    """Return the functions that get and set the BLAS's thread count. With an unknown BLAS they do nothing."""
    package = Path(np.__file__).parent
    # A symbol is also looked for in what a library links to, except on Windows.
    libraries = [import_module("numpy.linalg._umath_linalg").__file__]
    libraries += [
        str(path)
        for folder in (package / ".libs", package.with_name("numpy.libs"))
        for path in folder.glob("*openblas*.dll")
    ]
    for path in libraries:
        for names in _CONTROLS:
            with suppress(OSError, AttributeError):
                library = ctypes.CDLL(path)
                return getattr(library, names[0]), getattr(library, names[1])
    return lambda: 1, lambda _: None


class _SingleThreaded:
    """A context manager that keeps the BLAS on one thread until the last job within it has left."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._jobs = self._before = 0

    def __enter__(self) -> None:
        get_threads, set_threads = thread_controls()
        with self._lock:
            if self._jobs == 0:
                self._before = get_threads()
                set_threads(1)
            self._jobs += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._jobs -= 1
            if self._jobs == 0:
                thread_controls()[1](self._before)


single_threaded_blas = _SingleThreaded()
