"""A GDAL raster as a source of pixels. Every raster that we read enters here."""

from __future__ import annotations

import math
import threading
import uuid
import weakref
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import numpy as np
from osgeo import gdal

from ...core.source import CHUNK_VALUES, BandFacts
from ...core.windows import Window
from ...errors import SglError
from ..grid import Grid
from ..inputs import RasterInput
from ..library import THREAD_OPTIONS, gdal_errors, gdal_type, numpy_type
from .bands import band_name, choose_bands, wavelength
from .products import is_product, product_vrt
from .refusals import opens_as, refuse_other_kind, refuse_unusable
from .warping import pixel_ratio, warped_vrt, write_plain_vrt

_LARGEST_BLOCK = 64_000_000  # Values. Larger blocks are read in parts, through GDAL's cache.
_READ_OPTIONS = {
    "GTIFF_DIRECT_IO": "YES",  # Uncompressed files skip the block cache, which is many times faster.
    "VRT_SHARED_SOURCE": "0",  # Threads must not share a VRT's files.
}
_ONE_VRT_AT_A_TIME = threading.RLock()  # Where that option cannot be set.
_AVERAGE_FROM = 1.5  # A raster with this many pixels across one of the scene's is averaged, and not sampled.
_WARPED_BLOCK = (32, 512)
_ROUNDING = 1e-6  # Relative: a nodata range that was typed in scaled units misses the stored value by this much.


class Raster:
    """Meets `core.source.Source`. Each thread that reads borrows a dataset of its own."""

    def __init__(self, spec: RasterInput, imagery: bool = False, onto: Grid | None = None) -> None:
        """With `imagery`, bands that are not measurements are mended. With `onto`, it is read on that grid."""
        self.path = spec.path
        self._name = product_vrt(spec.path, spec.mask_clouds) if is_product(spec.path) else spec.path
        self._options, self._warped = spec.open_options, False
        self._idle: list[Any] = []
        self._turn: AbstractContextManager[Any] = nullcontext()
        with self._first_look() as dataset:
            refuse_unusable(dataset, spec.path)
            self.files: list[str] = [*_files(dataset), spec.path]
            self.grid = _grid(dataset, spec)
            self._describe_bands(dataset, spec, imagery)
            if onto is not None and not self.grid.matches(onto):
                self._align(dataset, spec, onto, imagery)
            if not THREAD_OPTIONS and (self._warped or dataset.GetDriver().ShortName == "VRT"):
                self._turn = _ONE_VRT_AT_A_TIME
        if self._warped:
            self._idle.clear()
        self.shape = (*self.grid.shape, len(self.band_numbers))

    @contextmanager
    def _first_look(self) -> Iterator[Any]:
        try:
            with self.dataset(f"Cannot open the raster {self.path}") as dataset:
                yield dataset
        except SglError as error:
            refuse_other_kind(self.path)
            if not opens_as(self._name, gdal.OF_RASTER) and opens_as(self.path, gdal.OF_VECTOR):
                raise SglError(f"{self.path} is a vector layer, and a raster is needed here.") from error
            raise

    def _describe_bands(self, dataset: Any, spec: RasterInput, imagery: bool) -> None:
        chosen = choose_bands(dataset, spec, imagery)
        self._read_bands, self._alpha, self._palette = chosen.numbers, chosen.alpha, chosen.palette
        self.bad_bands, self.notes, self.warnings = chosen.marked_bad, chosen.notes, chosen.warnings
        bands = [dataset.GetRasterBand(number) for number in chosen.numbers]
        signed = bands[0].GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE"
        stored = np.result_type(*{numpy_type(band.DataType) for band in bands})
        self._type, self._dtype = gdal_type(stored), np.dtype(np.int8) if signed else stored
        self._masked = bands[0].GetMaskFlags() == gdal.GMF_PER_DATASET
        self._block = bands[0].GetBlockSize()[::-1]
        self._by_pixel = dataset.GetMetadataItem("INTERLEAVE", "IMAGE_STRUCTURE") == "PIXEL"
        self._stored_bands = dataset.RasterCount if self._by_pixel else len(bands)
        self.band_numbers = chosen.numbers
        self.nodata: list[float | None] = [
            None if number in spec.nodata_ignored else band.GetNoDataValue()
            for number, band in zip(chosen.numbers, bands)
        ]
        self.facts = BandFacts(
            dataset.RasterCount - (chosen.alpha is not None),
            [band_name(band) for band in bands],
            [wavelength(band) for band in bands],
            np.array([band.GetScale() or 1.0 for band in bands]),
            np.array([band.GetOffset() or 0.0 for band in bands]),
        )
        self._ranges = [
            self._stored_range(chosen.numbers.index(int(number)), low, high)
            for number, low, high in spec.nodata_ranges
            if number in chosen.numbers
        ]
        if self._palette is not None:
            self._empty_index = self.nodata[0]
            self.band_numbers, self.nodata, self.facts = [1, 2, 3], [None] * 3, BandFacts.unknown(3)

    def _stored_range(self, index: int, low: float, high: float) -> tuple[int, float, float]:
        scale, offset = self.facts.scales[index], self.facts.offsets[index]
        low, high = sorted(((low - offset) / scale, (high - offset) / scale))
        if (scale, offset) == (1, 0):
            return index, low, high
        low_slack, high_slack = (_ROUNDING * (abs(end) + abs(offset / scale)) for end in (low, high))
        return index, low - low_slack, high + high_slack

    def _align(self, dataset: Any, spec: RasterInput, onto: Grid, imagery: bool) -> None:
        finer = pixel_ratio(self.grid, onto, self.path) >= _AVERAGE_FROM
        plain = f"/vsimem/sgl-{uuid.uuid4().hex}.vrt"
        weakref.finalize(self, gdal.Unlink, plain)
        write_plain_vrt(dataset, plain, self.grid, onto.crs, self._read_bands, self._alpha, not spec.nodata_ignored)
        self._dtype = np.result_type(self._dtype, np.float32)
        self._type = gdal_type(self._dtype)
        average = finer and imagery and self._palette is None and not self._ranges
        self._name, self._options = warped_vrt(plain, onto, self._type, average, _WARPED_BLOCK), []
        self._read_bands = list(range(1, len(self._read_bands) + 1))
        self._alpha, self._masked, self._by_pixel, self._warped = None, False, False, True
        self.grid, self._block, self.nodata = onto, _WARPED_BLOCK, [None] * len(self.nodata)

    @contextmanager
    def dataset(self, doing: str) -> Iterator[Any]:
        with self._turn, gdal_errors(doing, **_READ_OPTIONS):
            try:
                dataset = self._idle.pop()
            except IndexError:
                dataset = gdal.OpenEx(self._name, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, open_options=self._options)
            if dataset is None:
                raise RuntimeError("GDAL does not know this format.")
            yield dataset
            if not self._warped:  # Only closing a warped VRT frees the blocks that it has read.
                self._idle.append(dataset)

    @property
    def _whole_blocks(self) -> bool:
        return math.prod(self._block) * self._stored_bands <= _LARGEST_BLOCK

    def chunks(self, more_bands: int = 0) -> list[Window]:
        """`more_bands` of other files are read with each."""
        height, width = self._block if self._whole_blocks else (1, self._block[1])
        # A band-interleaved chunk costs a seek for each band, so it is larger.
        pixels = CHUNK_VALUES * (1 if self._by_pixel else 2) // max(self._stored_bands + more_bands, 16)
        width = min(width * max(1, pixels // (height * width)), self.shape[1])
        return Window.whole(self.shape).split(height * max(1, pixels // (height * width)), width)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        rows, columns = window.shape
        bands, size, mask = len(self._read_bands), self._dtype.itemsize, None
        area = (window.left, window.top, columns, rows)
        with self.dataset(f"Cannot read {self.path}, which may be damaged or truncated") as dataset:
            spacing = (
                (size * bands, size * bands * columns, size)
                if self._by_pixel
                else (size, size * columns, size * columns * rows)
            )
            data = dataset.ReadRaster(*area, None, None, self._type, self._read_bands, *spacing)
            if data is None:
                raise RuntimeError("the read failed.")
            values: np.ndarray = np.ndarray(
                (rows, columns, bands), self._dtype, data, strides=(spacing[1], spacing[0], spacing[2])
            )
            if self._alpha or self._masked:
                band = dataset.GetRasterBand(self._alpha or self._read_bands[0])
                opacity = (band if self._alpha else band.GetMaskBand()).ReadRaster(*area, buf_type=gdal.GDT_Byte)
                mask = np.frombuffer(opacity, np.uint8).reshape(rows, columns) > 0
            if self._whole_blocks:
                dataset.FlushCache()  # Or GDAL's cache grows to a twentieth of the memory.
        if self._ranges or self._dtype == np.float16:
            values = values.astype(np.result_type(self._dtype, np.float32))
        for index, low, high in self._ranges:
            layer = values[:, :, index]
            with np.errstate(over="ignore"):
                layer[(layer >= values.dtype.type(low)) & (layer <= values.dtype.type(high))] = np.nan
        return (values, mask) if self._palette is None else self._coloured(self._palette, values[:, :, 0], mask)

    def _coloured(
        self, palette: np.ndarray, indices: np.ndarray, mask: np.ndarray | None
    ) -> tuple[np.ndarray, np.ndarray]:
        known = (indices >= 0) & (indices < len(palette)) & (indices != self._empty_index)
        colours = palette[np.where(known, indices, 0).astype(np.intp)]
        known &= colours[:, :, 3] > 0
        return colours[:, :, :3], known if mask is None else known & mask


def _files(dataset: Any, depth: int = 0) -> list[str]:
    """Its files, and those of the VRTs that it reads."""
    files = dataset.GetFileList() or []
    inner = [
        gdal.Open(name)
        for name in files
        if name != dataset.GetDescription() and name.lower().endswith(".vrt") and depth < 8
    ]
    return files + [name for each in inner if each for name in _files(each, depth + 1)]


def _grid(dataset: Any, spec: RasterInput) -> Grid:
    transform = dataset.GetGeoTransform(can_return_null=True)
    if transform is None and (dataset.GetGCPCount() or dataset.GetMetadata("RPC")):
        raise SglError(f"{spec.path} is placed by control points or RPCs only. Warp it to a map grid first.")
    if transform is not None and gdal.InvGeoTransform(transform) is None:
        raise SglError(f"{spec.path} has pixels of no size: its geotransform is {transform}.")
    shape = (dataset.RasterYSize, dataset.RasterXSize)
    return Grid(shape, transform and tuple(transform), spec.crs or dataset.GetProjection() or "")
