"""GDAL, used without changing its global state: in QGIS, other plugins share it."""

from __future__ import annotations

import re
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from .. import network
from ..addresses import server_of
from ..errors import Cancelled, GdalError, ServerError, SglError

# `gdal_errors` works with GDAL's exceptions on or off, so GDAL's plea to choose is only noise.
warnings.filterwarnings("ignore", r"Neither \w+\.UseExceptions", FutureWarning)

#: Before 3.5, the bindings can set options only for the whole process, so we do without them.
THREAD_OPTIONS = hasattr(gdal, "SetThreadLocalConfigOption")
#: These options are for reading our own outputs back. People who work with servers often tell GDAL to look for no
#: side-car file at all.
WITH_SIDE_CARS = {"GDAL_DISABLE_READDIR_ON_OPEN": "FALSE"}
#: These match a server's failures. GDAL only warns of them, and may go on as if the file or the chunk did not exist.
_RETRYING = re.compile(r"HTTP error code: (\d+) - (\S+)\. Retrying")
_GAVE_UP = re.compile(r"HTTP response code(?: on \S+)?: (0|408|429|5\d\d)\b|CURL error")
_TYPE_NAMES = {"Byte": "uint8"}
#: The kinds of field that a `Register` has.
OGR_TYPES = {
    "integer": ogr.OFTInteger,
    "long": ogr.OFTInteger64,
    "real": ogr.OFTReal,
    "boolean": ogr.OFTInteger,
    "text": ogr.OFTString,
    "date": ogr.OFTDate,
    "time": ogr.OFTTime,
    "datetime": ogr.OFTDateTime,
    "bytes": ogr.OFTBinary,
}


@contextmanager
def thread_options(options: dict[str, str]) -> Iterator[None]:
    """Set GDAL's configuration options for this thread and this block, if this GDAL can do that."""
    options = options if THREAD_OPTIONS else {}
    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in options}
    for name, value in options.items():
        gdal.SetThreadLocalConfigOption(name, value)
    try:
        yield
    finally:
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)


@contextmanager
def gdal_errors(doing: str, **options: str) -> Iterator[None]:
    """Turn any GDAL failure in the block into a `GdalError` that starts with `doing`.

    That includes those of flushing and closing a file, which GDAL only logs. `options` are GDAL
    configuration options, set for this thread and this block.
    """
    failures: list[str] = []

    of_servers: list[str] = []
    retried: Counter[str] = Counter()
    most_retries = int(gdal.GetConfigOption("GDAL_HTTP_MAX_RETRY") or len(network.PAUSES))

    def collect(level: int, _number: int, message: str) -> None:
        """Note one of GDAL's messages, if it tells of a failure of GDAL's own or of a server."""
        if retry := _RETRYING.search(message):
            retried[retry[2]] += 1
            if retried[retry[2]] == most_retries:  # If the last try fails too, GDAL may not say so.
                of_servers.append(f"HTTP response code on {retry[2]}: {retry[1]}")
        elif _GAVE_UP.search(message):
            of_servers.append(message)
        elif level >= gdal.CE_Failure:
            failures.append(message)

    unset = {name: value for name, value in network.gdal_options().items() if gdal.GetConfigOption(name) is None}
    gdal.PushErrorHandler(collect)
    try:
        with thread_options(unset | options):
            yield
    except Cancelled:
        raise
    except SglError:
        if not of_servers:
            raise
    except RuntimeError as error:
        failures.append(str(error))
    except Exception:  # With exceptions off, GDAL returns None, and the next line trips over it.
        if not (failures or of_servers):
            raise
    finally:
        gdal.PopErrorHandler()
    if of_servers:
        raise ServerError(doing, of_servers[0], server_of(f"{of_servers[0]} {doing}"), most_retries in retried.values())
    if failures:
        raise GdalError(doing, " ".join(failures[0].split()))


def close(dataset: Any) -> None:
    """Close a dataset, so that the end of its file is written now.

    Dropping the reference is not enough: a profiler, such as Dask's, may hold another.
    """
    if dataset is None:
        return
    if not hasattr(dataset, "Close"):
        type(dataset).__swig_destroy__(dataset)
        return
    try:
        dataset.Close()
    except RuntimeError:
        # GDAL 3.10 has freed it by now, and would free it again when Python collects it. That crashes QGIS.
        if dataset.this is not None:
            dataset.thisown = False
        raise


def numpy_type(gdal_type: int) -> np.dtype:
    """Return the NumPy type for a GDAL data type."""
    name = gdal.GetDataTypeName(gdal_type)
    return np.dtype(_TYPE_NAMES.get(name, name.lower()))


def gdal_type(dtype: Any) -> int:
    """Return the GDAL data type for a NumPy type."""
    return gdal.GDT_Byte if np.dtype(dtype) == np.uint8 else gdal.GetDataTypeByName(np.dtype(dtype).name)


def spatial_reference(definition: str) -> Any:
    """Return the CRS for WKT or a code, with x before y whatever its authority says, or None for ""."""
    if not definition:
        return None
    crs = osr.SpatialReference()
    with gdal_errors(f"Cannot understand the CRS {definition[:40]!r}"):
        if crs.SetFromUserInput(definition) != 0:
            raise RuntimeError("it is neither WKT nor a known code.")
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def crs_name(definition: str) -> str:
    """Return a short name of the CRS for messages: its code, such as EPSG:4326, or else its own name."""
    crs = spatial_reference(definition)
    if crs is None:
        return "no CRS"
    code = crs.GetAuthorityCode(None)
    return f"{crs.GetAuthorityName(None)}:{code}" if code else crs.GetName()


def memory_layer(kind: int = ogr.wkbUnknown, crs: Any = None) -> tuple[Any, Any]:
    """Return a new dataset in memory and its one empty layer. Keep the dataset for as long as the layer is used."""
    driver = "MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory"
    dataset = gdal.GetDriverByName(driver).Create("", 0, 0, 0, gdal.GDT_Unknown)
    return dataset, dataset.CreateLayer("layer", crs, kind)
