"""Superpixel Graph Learning: a land-cover map from a cube and a few labels.

    scene = sgl_engine.prepare(cube)    # (rows, columns, bands); NaN is nodata
    result = scene.classify(labels)     # (rows, columns) integers; 0 is unlabelled

Importing this package loads neither numba nor GDAL.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .assumptions import Assumption
from .errors import Cancelled, SglError
from .kernels.versions import raise_if_numba_failed
from .monitor import Monitor
from .settings import Settings
from .version import VERSION as __version__

if TYPE_CHECKING:
    from .api import Applied, Change, Found, Result, Scene, Training, apply, change, load_training, prepare, superpixels
    from .on_files import run

__all__ = [
    "Applied",
    "Assumption",
    "Cancelled",
    "Change",
    "Found",
    "Monitor",
    "Result",
    "Scene",
    "Settings",
    "SglError",
    "Training",
    "__version__",
    "apply",
    "change",
    "load_training",
    "prepare",
    "run",
    "superpixels",
]


def __dir__() -> list[str]:
    """List the public names, most of which are not loaded until they are used."""
    return sorted({*globals(), *__all__})


def __getattr__(name: str) -> Any:
    """Load a public name on its first use."""
    if name in __all__:
        try:
            return getattr(import_module(".on_files" if name == "run" else ".api", __name__), name)
        except Exception as error:
            raise_if_numba_failed(error)
            raise
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
