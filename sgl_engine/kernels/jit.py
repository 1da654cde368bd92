"""The one way that this package compiles a kernel."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numba

from .versions import is_tested

_PACKAGE = __name__.rsplit(".", 2)[0]
# numba notices edits to a kernel's own file only, and every kernel may inline this one.
_SIMD_VERSION = zlib.crc32(Path(__file__).with_name("simd.py").read_bytes()) % 10_000
_USES_PRIVATE_PARTS = is_tested(numba.__version__)


def _private_options() -> dict[str, Any]:
    """Return the private numba options that make a kernel compile sooner and call a helper for free.

    They turn off the C entry point, the passes for array expressions, and the counting of references. An untested numba
    gets none of them.
    """
    if not _USES_PRIVATE_PARTS:
        return {}
    from numba.core.cpu import CPUTargetOptions

    wanted = {"no_cfunc_wrapper": True, "no_rewrites": True, "_nrt": False}
    return {name: value for name, value in wanted.items() if hasattr(CPUTargetOptions, name)}


_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"reassoc", "contract", "nsz", "arcp"},  # Enough for sums to vectorise. NaN keeps its meaning.
    **_private_options(),
}


def kernel(function: Callable[..., Any]) -> Any:
    """Compile `function` on first use, cache it on disk, and run it without the GIL.

    A kernel makes no arrays: its caller passes any room that it needs. It must not call one in another file, because
    its cache would outlive that file's edits.
    """
    # The cache records the import name, which differs between the plugin and the pip package.
    # It names its files after the qualified name, so this keeps the two apart.
    function.__qualname__ = f"{_PACKAGE.replace('.', '_')}{_SIMD_VERSION}_{function.__name__}"
    try:
        compiled = numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:  # No folder is writable: compile in every process.
        return numba.njit(**_OPTIONS)(function)
    if _USES_PRIVATE_PARTS and (cache := getattr(compiled, "_cache", None)):
        _make_forgiving(cache)
    return compiled


def _make_forgiving(cache: Any) -> None:
    """Make a kernel's disk cache ignore its own failures.

    A damaged cache file, a full disk or a path too long for Windows should cost a compilation, and not the job.
    """
    load = cache.load_overload
    save = cache.save_overload

    def load_if_whole(*arguments: Any) -> Any:
        try:
            return load(*arguments)
        except Exception:  # A file that was cut short or overwritten can raise anything.
            with suppress(OSError):
                cache.flush()  # It empties the index, so that the new code can be saved.
            return None

    def save_if_possible(*arguments: Any) -> None:
        with suppress(Exception):
            save(*arguments)

    cache.load_overload = load_if_whole
    cache.save_overload = save_if_possible


@contextmanager
def on_compilation(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` once if one of our kernels is not in the cache and has to be compiled."""
    if not _USES_PRIVATE_PARTS:
        yield
        return
    from numba.core import event

    pending = [notify]

    class FirstCompilation(event.Listener):
        """A listener that calls `notify` when the first of our kernels starts to compile."""

        def on_start(self, started: Any) -> None:
            if pending and started.data["dispatcher"].py_func.__module__.startswith(_PACKAGE):
                pending.pop()()

        def on_end(self, ended: Any) -> None:
            pass

    with event.install_listener("numba:compile", FirstCompilation()):
        yield
