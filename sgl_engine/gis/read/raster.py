"""A GDAL raster as a source of pixels. Every raster that we read enters here."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from osgeo import gdal

from ...core.source import CHUNK_VALUES
from ...core.windows import Window
from ...errors import SglError
from ...monitor import listed
from ..grid import Grid
from ..inputs import RasterInput
from ..library import gdal_errors, numpy_type

_WEB_DRIVERS = ("WMS", "WMTS")
_LARGEST_BLOCK = 64_000_000  # Values. Larger blocks are read in parts, through GDAL's cache.
_READ_OPTIONS = {
    "GTIFF_DIRECT_IO": "YES",  # Uncompressed files skip the block cache, which is many times faster.
    "VRT_SHARED_SOURCE": "0",  # Threads must not share a VRT's files.
}


class Raster:
    """Meets `core.source.Source`. Each thread that reads borrows a dataset of its own."""

    def __init__(
        self, spec: RasterInput, cover: Callable[[Grid], Callable[[Window], np.ndarray]] | None = None
    ) -> None:
        """`cover`, given the grid, makes the function that says which pixels are in the mask."""
        self.path = spec.path
        self._idle: list[Any] = []
        with self.dataset(f"Cannot open the raster {spec.path}") as dataset:
            _refuse_unusable(dataset, spec.path)
            self.files: list[str] = _files(dataset) or [spec.path]
            self.grid = _grid(dataset, spec)
            self._choose_bands(dataset, spec)
            self._block = dataset.GetRasterBand(self.band_numbers[0]).GetBlockSize()[::-1]
            self._by_pixel = dataset.GetMetadataItem("INTERLEAVE", "IMAGE_STRUCTURE") == "PIXEL"
            self._stored_bands = dataset.RasterCount if self._by_pixel else len(self.band_numbers)
        self.shape = (*self.grid.shape, len(self.band_numbers))
        self._cover = cover(self.grid) if cover else None

    def _choose_bands(self, dataset: Any, spec: RasterInput) -> None:
        every = {number: dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)}
        if unknown := sorted(set(spec.bands) - set(every)):
            raise SglError(f"{spec.path} has bands 1 to {len(every)}, so it has no band {listed(unknown)}.")
        alphas = [n for n, band in every.items() if n > 1 and band.GetColorInterpretation() == gdal.GCI_AlphaBand]
        self._alpha = alphas[0] if alphas and _is_transparency(every[alphas[0]]) else None
        flags = re.findall(r"[\d.eE+-]+", dataset.GetMetadataItem("bbl", "ENVI") or "")
        flags = flags if len(flags) == len(every) else [band.GetMetadataItem("bbl") or "1" for band in every.values()]
        self.bad_bands = [] if spec.bands else [n for n, flag in zip(every, flags) if re.fullmatch(r"0[.0eE+]*", flag)]
        self.band_numbers = sorted(set(spec.bands) or set(every) - {self._alpha, *self.bad_bands})
        if not self.band_numbers:
            raise SglError(f"Every band of {spec.path} is marked as bad. Choose the bands to use.")
        bands = [every[number] for number in self.band_numbers]
        self._type = bands[0].DataType
        for band in bands:
            self._type = gdal.DataTypeUnion(self._type, band.DataType)
        if gdal.DataTypeIsComplex(self._type):
            raise SglError(f"{spec.path} holds complex values. Convert it to amplitude or intensity first.")
        signed = bands[0].GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE"
        self._dtype = np.dtype(np.int8) if signed else numpy_type(self._type)
        self._masked = bands[0].GetMaskFlags() == gdal.GMF_PER_DATASET
        self.nodata: list[float | None] = [
            None if number in spec.nodata_ignored else every[number].GetNoDataValue() for number in self.band_numbers
        ]
        self._ranges = [
            (self.band_numbers.index(int(number)), low, high)
            for number, low, high in spec.nodata_ranges
            if number in self.band_numbers
        ]
        #: Stored value * scale + offset is the value that the user knows.
        self.scales = np.array([band.GetScale() or 1.0 for band in bands])
        self.offsets = np.array([band.GetOffset() or 0.0 for band in bands])

    @contextmanager
    def dataset(self, doing: str) -> Iterator[Any]:
        with gdal_errors(doing, **_READ_OPTIONS):
            try:
                dataset = self._idle.pop()
            except IndexError:
                dataset = gdal.OpenEx(self.path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
            if dataset is None:
                raise RuntimeError("GDAL does not know this format.")
            yield dataset
            self._idle.append(dataset)

    @property
    def _whole_blocks(self) -> bool:
        return math.prod(self._block) * self._stored_bands <= _LARGEST_BLOCK

    def chunks(self) -> list[Window]:
        height, width = self._block if self._whole_blocks else (1, self._block[1])
        # A band-interleaved chunk costs a seek for each band, so it is larger.
        pixels = CHUNK_VALUES * (1 if self._by_pixel else 2) // max(self._stored_bands, 16)
        width = min(width * max(1, pixels // (height * width)), self.shape[1])
        return Window.whole(self.shape).split(height * max(1, pixels // (height * width)), width)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        rows, columns = window.shape
        bands, size = self.shape[2], self._dtype.itemsize
        mask = self._cover(window) if self._cover else None
        dtype = np.result_type(self._dtype, np.float32) if self._ranges or self._dtype == np.float16 else self._dtype
        if mask is not None and not mask.any():
            return np.zeros((rows, columns, bands), dtype), mask
        area = (window.left, window.top, columns, rows)
        with self.dataset(f"Cannot read {self.path}, which may be damaged or truncated") as dataset:
            spacing = (
                (size * bands, size * bands * columns, size)
                if self._by_pixel
                else (size, size * columns, size * columns * rows)
            )
            data = dataset.ReadRaster(*area, None, None, self._type, self.band_numbers, *spacing)
            if data is None:
                raise RuntimeError("the read failed.")
            values: np.ndarray = np.ndarray(
                (rows, columns, bands), self._dtype, data, strides=(spacing[1], spacing[0], spacing[2])
            )
            if self._alpha or self._masked:
                band = dataset.GetRasterBand(self._alpha or self.band_numbers[0])
                opacity = (band if self._alpha else band.GetMaskBand()).ReadRaster(*area, buf_type=gdal.GDT_Byte)
                opaque = np.frombuffer(opacity, np.uint8).reshape(rows, columns) > 0
                mask = opaque if mask is None else mask & opaque
            if self._whole_blocks:
                dataset.FlushCache()  # Or GDAL's cache grows to a twentieth of the memory.
        if self._ranges or dtype != self._dtype:
            values = values.astype(dtype)
        for index, low, high in self._ranges:
            layer = values[:, :, index]
            with np.errstate(over="ignore"):
                layer[(layer >= dtype.type(low)) & (layer <= dtype.type(high))] = np.nan
        return values, mask


def _files(dataset: Any, depth: int = 0) -> list[str]:
    """Its files, and those of the VRTs that it reads."""
    files = dataset.GetFileList() or []
    inner = [gdal.Open(name) for name in files[1:] if name.lower().endswith(".vrt") and depth < 8]
    return files + [name for each in inner if each for name in _files(each, depth + 1)]


def _is_transparency(band: Any) -> bool:
    """GDAL calls the fourth band of any 8-bit TIFF alpha, even when it is near infrared."""
    rows = np.unique(np.linspace(0, band.YSize - 1, 8).astype(int)).tolist()
    lines = [band.ReadRaster(0, row, band.XSize, 1, buf_type=gdal.GDT_Float32) for row in rows]
    values = np.frombuffer(b"".join(lines), np.float32)
    return bool(((values == 0) | (values == values.max())).mean() > 0.75)


def _refuse_unusable(dataset: Any, path: str) -> None:
    driver = dataset.GetDriver().ShortName
    if driver in _WEB_DRIVERS:
        raise SglError(f"{path} is a web layer. Save the area as a GeoTIFF of band values first.")
    if dataset.RasterCount == 0:
        inside = [name for name, _ in dataset.GetSubDatasets()]
        advice = f"is a container of subdatasets. Choose one: {listed(inside, 4)}" if inside else "has no bands"
        raise SglError(f"{path} {advice}.")
    if driver == "ENVI":  # GDAL reads the missing end of an ENVI file as zeros.
        header = dataset.GetMetadata("ENVI")
        values = dataset.RasterXSize * dataset.RasterYSize * dataset.RasterCount
        needed = (
            int(header.get("header_offset", 0)) + values * gdal.GetDataTypeSize(dataset.GetRasterBand(1).DataType) // 8
        )
        name = ("/vsigzip/" if header.get("file_compression") == "1" else "") + dataset.GetFileList()[0]
        with gdal_errors(f"{path} is truncated", CPL_VSIL_GZIP_WRITE_PROPERTIES="NO"):
            found = gdal.VSIStatL(name)
        if found and found.size < needed:
            raise SglError(f"{path} is truncated: it has {found.size:,} of {needed:,} bytes. Copy it again.")


def _grid(dataset: Any, spec: RasterInput) -> Grid:
    transform = dataset.GetGeoTransform(can_return_null=True)
    if transform is None and (dataset.GetGCPCount() or dataset.GetMetadata("RPC")):
        raise SglError(f"{spec.path} is placed by control points or RPCs only. Warp it to a map grid first.")
    if transform is not None and gdal.InvGeoTransform(transform) is None:
        raise SglError(f"{spec.path} has pixels of no size: its geotransform is {transform}.")
    shape = (dataset.RasterYSize, dataset.RasterXSize)
    return Grid(shape, transform and tuple(transform), spec.crs or dataset.GetProjection() or "")
