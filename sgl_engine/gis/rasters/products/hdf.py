"""HDF5 and NetCDF files, read by windows through GDAL's multidimensional interface."""

from __future__ import annotations

import base64
import ctypes
import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

import numpy as np
from osgeo import gdal

from ....addresses import file_name, for_gdal, is_remote
from ....errors import GdalError, ServerError, SglError
from ...library import gdal_errors, numpy_type, spatial_reference
from ...servers import ask
from .folder import lacks

_ONE_AT_A_TIME = threading.RLock()  # Many builds of the HDF5 library are not safe to call from two threads.
_ALL_ARRAYS = ["SHOW_ALL=YES"]  # NetCDF's driver otherwise hides arrays that only hold attributes, such as the CRS.
_LEAST_GDAL = 3010000
_ADDRESS_GDAL = 3030000  # GDAL 3.2 does not find a NetCDF file by its address.
_ZARR_3_GDAL = 3080000  # From this version until 3.11, GDAL reads only a draft of Zarr 3, which xarray does not write.
_NEWER_ZARR = (
    "is in a form of version 3 of Zarr that this GDAL cannot read. Upgrade to GDAL 3.11 or later, or write the cube "
    "with zarr_format=2."
)
_TEXTS = re.compile(r"dtype: *\|O|data_type.*string|vlen-utf8")  # These are GDAL's words for such an array.
_GET_HDF5 = "Install the package gdal-hdf5 in OSGeo4W Setup, or libgdal-hdf5 from conda-forge."


NETCDF_ENDINGS = (".nc", ".nc4")


def is_zarr(path: str) -> bool:
    """Return whether the path's name is that of a Zarr store."""
    return file_name(path).lower().endswith(".zarr")


def reads_netcdf_from_servers() -> bool:
    """Return whether GDAL can open NetCDF by its address. It does so with userfaultfd, which only Linux has."""
    driver = gdal.GetDriverByName("netCDF")
    return bool(driver and driver.GetMetadataItem("DCAP_VIRTUALIO")) and int(gdal.VersionInfo()) >= _ADDRESS_GDAL


@contextmanager
def _despite_texts(doing: str) -> Iterator[None]:
    """Do as `gdal_errors` does, but let it pass that GDAL cannot read texts of any length from Zarr.

    GDAL complains of such an array whenever it opens the store or a neighbour, which do open.
    """
    try:
        with gdal_errors(doing):
            yield
    except GdalError as error:
        if _TEXTS.search(error.cause):
            return
        if "Unsupported codec" in error.cause:
            raise SglError(f"{error.failure} ({error.cause}): it {_NEWER_ZARR}") from error
        raise


@cache
def _hdf5_error_setter() -> Any:
    """Return the HDF5 function that sets how errors are printed, or None if GDAL's library does not lead to it."""
    with suppress(OSError, AttributeError):
        return ctypes.CDLL(gdal._gdal.__file__).H5Eset_auto2
    return None


def _silence_hdf5() -> None:
    """Stop the HDF5 library from printing its stack of errors on this thread, wherever it can be reached through GDAL.

    netCDF probes for attributes that a sound file need not have, and silences the library only on its first thread.
    """
    if silence := _hdf5_error_setter():
        silence(ctypes.c_int64(0), None, None)


def _is_zarr_3(path: str) -> bool:
    """Return whether the Zarr store is in version 3, which has one kind of metadata file."""
    with gdal_errors(f"Cannot open {path}", GDAL_DISABLE_READDIR_ON_OPEN="YES"):
        return gdal.VSIStatL(f"{path}/zarr.json") is not None


def _fill_value(attribute: Any) -> float | None:
    """Return the number in the attribute _FillValue of a Zarr array, or None. xarray writes a float in base64."""
    with suppress(ValueError, TypeError):
        return float(attribute)
    with suppress(ValueError, TypeError):
        return float(np.frombuffer(base64.b64decode(attribute, validate=True), "<f8").item())
    return None


class HdfFile:
    """An open HDF5, NetCDF or Zarr file, whose arrays and attributes are read by name.

    Names are paths from the file's root. A missing one raises an `SglError` that names it and the file.
    """

    def __init__(self, path: str) -> None:
        self.path = path
        if int(gdal.VersionInfo()) < _LEAST_GDAL:
            raise SglError(f"{path} needs GDAL 3.1 or later. Upgrade QGIS or GDAL.")
        if not (gdal.GetDriverByName("HDF5") or is_zarr(path) or file_name(path).lower().endswith(NETCDF_ENDINGS)):
            raise SglError(f"{path} needs GDAL's HDF5 driver, which this GDAL lacks. {_GET_HDF5}")
        self._arrays: dict[str, Any] = {}
        self._has_failed = False
        self._root = ask([path], self._open)

    def __del__(self) -> None:
        with _ONE_AT_A_TIME:  # Closing calls the library too.
            self._arrays = {}
            self._root = None

    def _open(self) -> Any:
        """Open the file with the first driver that takes it, and return its root group.

        A NetCDF file is an HDF5 file too. Only the HDF5 driver reads inside an archive on every system.
        """
        names = [self.path, f'HDF5:"{self.path}"']
        if is_zarr(self.path):
            if not gdal.GetDriverByName("Zarr"):
                raise SglError(f"{self.path} needs the Zarr driver of GDAL 3.4 or later. Upgrade QGIS or GDAL.")
            if int(gdal.VersionInfo()) < _ZARR_3_GDAL and _is_zarr_3(self.path):
                raise SglError(f"{self.path} {_NEWER_ZARR}")
            names = [for_gdal(f'ZARR:"{self.path}"')]
        elif is_remote(self.path):  # If the HDF5 library failed, it would print the address with its signature.
            is_netcdf = file_name(self.path).lower().endswith(NETCDF_ENDINGS)
            if is_netcdf and not reads_netcdf_from_servers():
                raise SglError(
                    f"Cannot open {self.path}: this GDAL does not read NetCDF from a server. That needs Linux and "
                    "GDAL 3.3 or later. Download the file, or give a Zarr store."
                )
            names = [f'NETCDF:"{self.path}"' if is_netcdf else self.path]
        failures = []
        for name in reversed(names) if self.path.startswith("/vsi") else names:
            root = None
            try:
                with _ONE_AT_A_TIME, _despite_texts(f"Cannot open {self.path}"):
                    _silence_hdf5()
                    dataset = gdal.OpenEx(name, gdal.OF_MULTIDIM_RASTER | gdal.OF_VERBOSE_ERROR)
                    root = dataset and dataset.GetRootGroup()
                if root:
                    return root
            except ServerError:
                raise
            except GdalError as error:
                failures.append(error.cause)
        if self.path.lower().endswith(".nc") and not (gdal.GetDriverByName("netCDF") or gdal.GetDriverByName("HDF5")):
            raise SglError(f"{self.path} needs GDAL's netCDF or HDF5 driver, and this GDAL lacks both. {_GET_HDF5}")
        cause = failures[0] if failures else "no driver takes it."
        if is_remote(self.path):
            raise GdalError(f"Cannot open {self.path}", cause)
        raise SglError(f"Cannot open {self.path}, which is truncated or damaged. Download it again. GDAL: {cause}")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """Hold the HDF5 library's lock during the block, and turn GDAL's failures into an `SglError`."""
        with _ONE_AT_A_TIME, gdal_errors(f"Cannot read {self.path}, which may be truncated or damaged"):
            _silence_hdf5()
            yield

    def _find(self, name: str) -> Any:
        """Return the group or the array with this name, or None if there is none."""
        if name not in self._arrays:
            node = self._root
            with suppress(SglError), self._reading():
                *groups, last = name.strip("/").split("/")
                for group in groups:
                    node = node.OpenGroup(group) if node and group in (node.GetGroupNames() or ()) else None
                if node and last in (node.GetMDArrayNames(_ALL_ARRAYS) or ()):
                    self._arrays[name] = node.OpenMDArray(last)
                elif node and last in (node.GetGroupNames() or ()):
                    self._arrays[name] = node.OpenGroup(last)
        return self._arrays.get(name) if name.strip("/") else self._root

    def _require(self, name: str) -> Any:
        """Return the group or the array with this name, and raise `SglError` if there is none."""
        if (node := self._find(name)) is None:
            raise lacks(self.path, name)
        return node

    def has(self, name: str) -> bool:
        """Return whether the file has a group or an array with this name."""
        return self._find(name) is not None

    def groups(self) -> list[str]:
        """Return the names of the groups at the file's root."""
        with self._reading():
            return list(self._root.GetGroupNames() or ())

    def arrays(self) -> dict[str, list[str]]:
        """Return the names of the dimensions of each numeric array at the file's root, by the array's name."""
        with self._reading():
            found = {name: self._array_at_root(name) for name in self._root.GetMDArrayNames() or ()}
            numeric = {
                name: each
                for name, each in found.items()
                if each and each.GetDataType().GetClass() == gdal.GEDTC_NUMERIC
            }
            return {name: [axis.GetName() for axis in each.GetDimensions()] for name, each in numeric.items()}

    def _array_at_root(self, name: str) -> Any:
        """Open an array, or return None if it holds texts that GDAL cannot read."""
        array = None
        with _despite_texts(f"Cannot read the variable {name} of {self.path}, which may be truncated or damaged"):
            array = self._root.OpenMDArray(name)
        return array

    def packing(self, name: str) -> tuple[float, float, float | None, str]:
        """Return an array's scale, offset, nodata value and unit, which GDAL takes out of its attributes."""
        array = self._require(name)
        with self._reading():
            scale = array.GetScale()
            offset = array.GetOffset()
            nodata = array.GetNoDataValueAsDouble()
            unit = array.GetUnit()
        if is_zarr(self.path) and (marked := _fill_value(self.attribute(name, "_FillValue"))) is not None:
            nodata = marked  # In version 3, the array's own fill value is only what a missing chunk holds.
        if nodata is None and (declared := self.optional_numbers(name, "nodata")) is not None:
            nodata = float(declared[0])
        return scale or 1.0, offset or 0.0, nodata, unit or str(self.attribute(name, "units") or "")

    def own_crs(self, name: str) -> str:
        """Return the WKT of the CRS that GDAL finds for an array, or "" if it finds none."""
        array = self._require(name)
        with suppress(SglError), self._reading():
            crs = array.GetSpatialRef()
            return str(crs.ExportToWkt()) if crs else ""
        return ""

    def attribute(self, owner: str, name: str) -> Any:
        """Return an attribute of a group or an array as text, a number or a tuple of numbers, or None if absent."""
        node = self._find(owner)
        with self._reading():
            own = {each.GetName(): each for each in node.GetAttributes()} if node else {}
            return own[name].Read() if name in own else None

    def numbers(self, owner: str, name: str, count: int | None = None) -> np.ndarray:
        """Return the numbers in an attribute that must be there, and must have `count` of them if that is given.

        The attribute may hold them as text.
        """
        value = self.attribute(owner, name)
        with suppress(ValueError, TypeError):
            values = np.array(value.replace(",", " ").split() if isinstance(value, str) else value, float).ravel()
            if value is not None and np.isfinite(values).all() and len(values) == (count or max(len(values), 1)):
                return values
        raise lacks(self.path, f"attribute {name}" + (f" of {count} numbers" if count and count > 1 else ""))

    def optional_numbers(self, owner: str, name: str) -> np.ndarray | None:
        """Return the numbers in an attribute, or None if it is not there."""
        return None if self.attribute(owner, name) is None else self.numbers(owner, name)

    def shape(self, name: str, dimensions: int) -> tuple[int, ...]:
        """Return an array's shape, and raise `SglError` if it is empty or has another number of `dimensions`."""
        array = self._require(name)
        with self._reading():
            shape = tuple(each.GetSize() for each in array.GetDimensions()) if hasattr(array, "GetDataType") else ()
        if len(shape) != dimensions or not all(shape):
            raise lacks(self.path, f"{name} of {dimensions} dimensions")
        return shape

    def chunk(self, name: str) -> tuple[int, ...]:
        """Return the shape of the blocks in which an array is compressed, or all zeros if it is not in blocks."""
        array = self._require(name)
        with self._reading():
            return tuple(array.GetBlockSize())

    def dtype(self, name: str) -> np.dtype:
        """Return the NumPy type of an array's values."""
        array = self._require(name)
        with self._reading():
            return numpy_type(array.GetDataType().GetNumericDataType())

    def read(self, name: str, start: Sequence[int], count: Sequence[int]) -> np.ndarray:
        """Read the part of an array that begins at the indices `start` and has the shape `count`."""
        dtype = self.dtype(name)

        def read_once() -> bytes:
            with self._reading():
                array = self._require(name)
                if (data := array.Read(array_start_idx=list(map(int, start)), count=list(map(int, count)))) is None:
                    raise RuntimeError(f"the read of {name} failed.")
                return data

        def attempt() -> bytes:
            with _ONE_AT_A_TIME:
                if self._has_failed:  # An open file remembers a chunk that failed as one that is absent.
                    self._root = self._open()
                    self._arrays = {}
                self._has_failed = True
                data = read_once()
                self._has_failed = False
                return data

        data = ask([self.path], attempt)
        return np.frombuffer(data, dtype).reshape(count)

    def vector(self, name: str, length: int) -> np.ndarray:
        """Read an array of one dimension as floats, and raise `SglError` if it is missing or has another length."""
        if self.shape(name, 1) != (length,):
            raise lacks(self.path, f"{name} for its {length} bands")
        return self.read(name, [0], [length]).astype(float)

    def optional_vector(self, name: str, length: int) -> np.ndarray | None:
        """Read an array as `vector` does, or return None if it is not there."""
        return self.vector(name, length) if self.has(name) else None

    def texts(self, name: str) -> list[str]:
        """Read an array of texts, or a single text, as a list. An array of numbers is converted to texts."""
        array = self._require(name)
        with self._reading():
            kind = array.GetDataType()
            if kind.GetClass() != gdal.GEDTC_STRING:
                return [f"{each:.17g}" for each in np.frombuffer(array.Read(), numpy_type(kind.GetNumericDataType()))]
            if int(gdal.VersionInfo()) < 3030000:
                raise SglError(f"{self.path} holds text that needs GDAL 3.3 or later, as in QGIS 3.22. Upgrade GDAL.")
            return [each or "" for each in array.Read()]

    def crs(self, definition: Any, field: str) -> str:
        """Return the WKT for a `definition` that is WKT or an EPSG code. An error names it as the file's `field`."""
        text = str(definition or "").strip()
        with suppress(SglError, ValueError):
            if crs := spatial_reference(
                text if "[" in text else f"EPSG:{int(float(text.upper().removeprefix('EPSG:')))}"
            ):
                return str(crs.ExportToWkt())
        raise lacks(self.path, field)
