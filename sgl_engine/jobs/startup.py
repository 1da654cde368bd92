"""Loading the engine, with a plain account of any package that does not load."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module, invalidate_caches
from typing import TYPE_CHECKING

from ..address_space import require_room_to_load
from ..errors import DependencyError
from ..kernels.versions import account_of_numba, is_tested

if TYPE_CHECKING:
    from .runner import Runner

#: The name on PyPI, and a module that shows whether it works.
PACKAGES = {
    "numpy": "numpy",
    "scipy": "scipy.sparse",
    "GDAL": "osgeo.gdal",
    "numba": "numba",
}


def _account(error: BaseException) -> str:
    """Describe an error in one line, with its cause, since llvmlite hides why its library did not load."""
    cause = error.__cause__ or error.__context__
    text = f"{type(error).__name__}: {str(error)[:300]}" + (f" From: {str(cause)[-400:]}" if cause else "")
    return " ".join(text.split())


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Turn garbage collection off within the block.

    Imports make many objects and free none. Searching those for garbage takes a fifth of numba's start.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_garbage_collection()
def start_engine(kernels: bool = True) -> Runner:
    """Load the engine's packages and return a runner for jobs.

    With `kernels`, numba has been imported and has run compiled code.
    """
    require_room_to_load()
    problems = {}
    invalidate_caches()
    for package, module in PACKAGES.items():
        if package == "numba" and not kernels:
            continue
        try:
            import_module(module)
            if package == "numba":
                import_module("..kernels.probe", __package__).run_probe()
        except Exception as error:  # A broken install can raise anything.
            absent = isinstance(error, ModuleNotFoundError) and error.name in (module, module.split(".")[0])
            problems[package] = "not installed" if absent else _account(error)
            if package == "numba" and not is_tested(getattr(sys.modules.get("numba"), "__version__", "")):
                problems[package] = account_of_numba(error)
    if "numba" in problems:  # Forget what half loaded, so that a repaired install is tried afresh.
        stale = (
            "numba",
            "llvmlite",
            *(f"{__name__.rsplit('.', 2)[0]}.kernels.{name}" for name in ("probe", "jit", "simd")),
        )
        for name in [name for name in sys.modules if name in stale or name.split(".")[0] in stale]:
            del sys.modules[name]
    if problems:
        raise DependencyError(problems)
    from .runner import Runner

    return Runner()
