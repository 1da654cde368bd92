"""A GDAL raster as a source of pixels. Every raster that we read enters here."""

from __future__ import annotations

import math
import os
import threading
import uuid
import weakref
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import numpy as np
from osgeo import gdal

from ...core.bands import BandFacts
from ...core.source import CHUNK_VALUES
from ...core.windows import Window
from ...errors import SglError
from ..grid import Grid
from ..inputs import RasterInput
from ..library import THREAD_OPTIONS, gdal_errors, gdal_type, numpy_type
from .bands import choose_bands
from .descriptions import read_former_scaling
from .file_list import files_of
from .products.catalogue import find_products, is_named_as_product, no_product, open_product, part_of_product
from .products.folder import archive_root
from .products.layers import require_readable
from .products.vrt import product_vrt
from .refusals import OPEN_IT, opens_as, refuse_other_kind, refuse_unusable
from .warping import pipeline, pixel_ratio, restore_sign, warped_vrt, write_plain_vrt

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
        #: If the path is that of a satellite product. GDAL then opens a VRT that describes it.
        self.product = open_product(spec.path, spec.mask_clouds) if _is_product(spec) else None
        self._name = product_vrt(self.product) if self.product else spec.path
        self._cube = self.product.cube if self.product else None
        #: How many of its own pixels span one of the grid's that it is read on.
        self.fineness = 1.0
        self._options, self._warped = spec.open_options, False
        self._idle: list[Any] = []
        self._turn: AbstractContextManager[Any] = nullcontext()
        with self._first_look() as dataset:
            refuse_unusable(dataset, spec.path)
            made, read = (self.product.made, self.product.files) if self.product else ((), [])
            self.files: list[str] = [name for name in (*files_of(dataset), *read, spec.path) if name not in made]
            self.grid = _grid(dataset, spec)
            self._describe_bands(dataset, spec, imagery)
            if onto is not None and not self.grid.matches(onto):
                self._align(dataset, spec, onto, imagery)
            if not THREAD_OPTIONS and (self._warped or dataset.GetDriver().ShortName == "VRT"):
                self._turn = _ONE_VRT_AT_A_TIME
        if self._warped:
            self._idle.clear()
        self.shape = (*self.grid.shape, len(self.band_numbers))
        if imagery and not self.product and (sensor := part_of_product(spec.path)):
            self.warnings.append(
                f"{spec.path} is only the image inside a product of {sensor}, so its clouds and bad bands are not left "
                "out. Run Open Satellite Product on the whole product, or give that to the sgl command."
            )

    @contextmanager
    def _first_look(self) -> Iterator[Any]:
        try:
            with self.dataset(f"Cannot open the raster {self.path}") as dataset:
                yield dataset
        except SglError as error:
            if self.product:
                raise
            if os.path.exists(self.path) and is_named_as_product(self.path) and not part_of_product(self.path):
                is_packed = os.path.isdir(self.path) or archive_root(self.path)
                if is_packed and not find_products(self.path):
                    raise no_product(self.path) from error
            if (sensor := part_of_product(self.path)) and (os.path.exists(self.path) or ":" in self.path[2:]):
                raise SglError(f"{self.path} is part of a product of {sensor}. {OPEN_IT}") from error
            refuse_other_kind(self.path)
            if not opens_as(self._name, gdal.OF_RASTER) and opens_as(self.path, gdal.OF_VECTOR):
                raise SglError(f"{self.path} is a vector layer, and a raster is needed here.") from error
            raise

    def _describe_bands(self, dataset: Any, spec: RasterInput, imagery: bool) -> None:
        chosen = choose_bands(dataset, spec, imagery)
        self._read_bands, self._alpha, self._palette = chosen.numbers, chosen.alpha, chosen.palette
        self.is_result = chosen.is_result
        self.bad_bands, self.notes, self.warnings = chosen.marked_bad, chosen.notes, chosen.warnings
        bands = [dataset.GetRasterBand(number) for number in chosen.numbers]
        signed = _has_signed_bytes(dataset)
        stored = np.result_type(*{numpy_type(band.DataType) for band in bands})
        self._type, self._dtype = gdal_type(stored), np.dtype(np.int8) if signed else stored
        self._masked = bands[0].GetMaskFlags() == gdal.GMF_PER_DATASET
        # A product's one image is read in that file's own blocks.
        images = {each.layer.file for each in self.product.bands if each.layer} if self.product else set()
        stored_as = gdal.Open(*images) if len(images) == 1 else dataset
        self._block = self._cube.block if self._cube else stored_as.GetRasterBand(1).GetBlockSize()[::-1]
        self._by_pixel = stored_as.GetMetadataItem("INTERLEAVE", "IMAGE_STRUCTURE") == "PIXEL" or bool(self._cube)
        self._stored_bands = dataset.RasterCount if self._by_pixel else len(bands)
        self.band_numbers = chosen.numbers
        self.nodata: list[float | None] = [
            None if number in spec.nodata_ignored else band.GetNoDataValue()
            for number, band in zip(chosen.numbers, bands)
        ]
        self.facts = BandFacts(
            dataset.RasterCount - (chosen.alpha is not None),
            chosen.descriptions,
            np.array([band.GetScale() or 1.0 for band in bands]),
            np.array([band.GetOffset() or 0.0 for band in bands]),
            np.array([read_former_scaling(band) for band in bands]).T,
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
        if self._cube:
            raise SglError(f"{self.path} is a product on another grid than the scene's. {OPEN_IT}")
        self.fineness = pixel_ratio(self.grid, onto, self.path)
        finer = self.fineness >= _AVERAGE_FROM
        plain = f"/vsimem/sgl-{uuid.uuid4().hex}.vrt"
        weakref.finalize(self, gdal.Unlink, plain)
        write_plain_vrt(dataset, plain, self.grid, onto.crs, self._read_bands, self._alpha, not spec.nodata_ignored)
        if self._dtype == np.int8 and self._type == gdal.GDT_Byte:
            restore_sign(plain, self.nodata)
        self._dtype = np.result_type(self._dtype, np.float32)
        self._type = gdal_type(self._dtype)
        average = finer and imagery and self._palette is None and not self._ranges
        operation = pipeline(spec.to_scene, self.grid.crs, onto.crs)
        self._name, self._options = warped_vrt(plain, onto, self._type, average, _WARPED_BLOCK, operation), []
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
    def has_palette(self) -> bool:
        return self._palette is not None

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
        if self._cube:
            return self._cube.read(window, [number - 1 for number in self._read_bands])
        try:
            return self._read(window)
        except SglError:
            if self.product:  # GDAL does not say which of its files failed.
                layers = [each.layer for each in self.product.masks] + [
                    each.layer for each in self.product.bands if each.layer
                ]
                require_readable(dict.fromkeys(each.file for each in layers))
            raise

    def _read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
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
                if opacity is None:
                    raise RuntimeError("the read of its mask failed.")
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


def _is_product(spec: RasterInput) -> bool:
    return not spec.is_layer and bool(find_products(spec.path))


def _has_signed_bytes(dataset: Any, depth: int = 0) -> bool:
    """Before version 3.7, GDAL shows them as unsigned with a note, and a VRT of them loses the note."""
    band = dataset.GetRasterBand(1)
    if band.DataType != gdal.GDT_Byte:
        return False
    if band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE":
        return True
    if dataset.GetDriver().ShortName != "VRT" or depth > 2:
        return False
    names = (name for name in dataset.GetFileList() or [] if name != dataset.GetDescription())
    first = next((name for name in names if not name.endswith((".ovr", ".aux.xml", ".msk"))), "")
    return opens_as(first, gdal.OF_RASTER) and _has_signed_bytes(gdal.Open(first), depth + 1)


def _grid(dataset: Any, spec: RasterInput) -> Grid:
    transform = dataset.GetGeoTransform(can_return_null=True)
    if transform is None and (dataset.GetGCPCount() or dataset.GetMetadata("RPC")):
        raise SglError(f"{spec.path} is placed by control points or RPCs only. Warp it to a map grid first.")
    if transform is not None and gdal.InvGeoTransform(transform) is None:
        raise SglError(f"{spec.path} has pixels of no size: its geotransform is {transform}.")
    shape = (dataset.RasterYSize, dataset.RasterXSize)
    return Grid(shape, transform and tuple(transform), spec.crs or dataset.GetProjection() or "")
