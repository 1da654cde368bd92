"""Living with a numba that is newer than any that we have tested. It does not import numba."""

from __future__ import annotations

import re
import sys
import traceback

from ..errors import Cancelled, DependencyError, SglError

#: Up to this release, we use options and hooks of numba that are private to it. Later ones do without, a little slower.
NEWEST_TESTED = (0, 68)


def is_tested(version: str) -> bool:
    """Return whether this version of numba is no newer than the newest that has been tested."""
    return tuple(map(int, re.findall(r"\d+", version)[:2])) <= NEWEST_TESTED


def raise_if_numba_failed(error: BaseException | None) -> None:
    """Turn a failure to import numba, or to compile a kernel with it, into an error that says what to do."""
    if not isinstance(error, Exception) or isinstance(error, (SglError, Cancelled, MemoryError)):
        return
    modules = [frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_tb(error.__traceback__)]
    culprits = [*modules, type(error).__module__, getattr(error, "name", "") if isinstance(error, ImportError) else ""]
    if any(str(each).split(".")[0] in ("numba", "llvmlite") for each in culprits):
        raise DependencyError({"numba": account_of_numba(error)}) from error


def account_of_numba(error: BaseException) -> str:
    """Describe a failure of numba for the user, with advice if its version is newer than any tested."""
    version = getattr(sys.modules.get("numba"), "__version__", "")
    cause = f"{type(error).__name__}: {' '.join(str(error).split())[:200]}"
    if is_tested(version):
        return cause
    return f"{version} is newer than this SGL Classifier knows. Upgrade that, or install {requirement()}. {cause}"


def requirement() -> str:
    """Return the pip requirement for the releases of numba that are known to work."""
    return f"numba>=0.55,<{NEWEST_TESTED[0]}.{NEWEST_TESTED[1] + 1}"
