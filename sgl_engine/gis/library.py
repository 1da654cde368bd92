"""GDAL, used without changing its global state: in QGIS, other plugins share it."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from ..errors import Cancelled, SglError

# `gdal_errors` works with GDAL's exceptions on or off, so GDAL's plea to choose is only noise.
warnings.filterwarnings("ignore", r"Neither \w+\.UseExceptions", FutureWarning)

#: Before 3.5, the bindings can set options only for the whole process, so we do without them.
THREAD_OPTIONS = hasattr(gdal, "SetThreadLocalConfigOption")
_TYPE_NAMES = {"Byte": "uint8"}


@contextmanager
def gdal_errors(doing: str, **options: str) -> Iterator[None]:
    """Turn any GDAL failure in the block into an `SglError` that starts with `doing`.

    That includes those of flushing and closing a file, which GDAL only logs. `options` are GDAL
    configuration options, set for this thread and this block.
    """
    failures: list[str] = []

    def collect(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    options = options if THREAD_OPTIONS else {}
    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in options}
    for name, value in options.items():
        gdal.SetThreadLocalConfigOption(name, value)
    gdal.PushErrorHandler(collect)
    try:
        yield
    except (SglError, Cancelled):
        raise
    except RuntimeError as error:
        failures.append(str(error))
    except Exception:  # With exceptions off, GDAL returns None, and the next line trips over it.
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)
    if failures:
        raise SglError(f"{doing}: {' '.join(failures[0].split())}")


def close(dataset: Any) -> None:
    """Write a file's end now. Dropping the reference is not enough: a profiler, such as Dask's, may hold another."""
    if dataset is not None:
        dataset.Close() if hasattr(dataset, "Close") else type(dataset).__swig_destroy__(dataset)


def numpy_type(gdal_type: int) -> np.dtype:
    name = gdal.GetDataTypeName(gdal_type)
    return np.dtype(_TYPE_NAMES.get(name, name.lower()))


def gdal_type(dtype: Any) -> int:
    return gdal.GDT_Byte if np.dtype(dtype) == np.uint8 else gdal.GetDataTypeByName(np.dtype(dtype).name)


def spatial_reference(definition: str) -> Any:
    """The CRS with x before y whatever its authority says, or None for ""."""
    if not definition:
        return None
    crs = osr.SpatialReference()
    with gdal_errors(f"Cannot understand the CRS {definition[:40]!r}"):
        if crs.SetFromUserInput(definition) != 0:
            raise RuntimeError("it is neither WKT nor a known code.")
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def crs_name(definition: str) -> str:
    crs = spatial_reference(definition)
    if crs is None:
        return "no CRS"
    code = crs.GetAuthorityCode(None)
    return f"{crs.GetAuthorityName(None)}:{code}" if code else crs.GetName()


def memory_layer(kind: int = ogr.wkbUnknown, crs: Any = None) -> tuple[Any, Any]:
    """A dataset in memory, which must outlive its layer, and the layer."""
    driver = "MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory"
    dataset = gdal.GetDriverByName(driver).Create("", 0, 0, 0, gdal.GDT_Unknown)
    return dataset, dataset.CreateLayer("layer", crs, kind)
