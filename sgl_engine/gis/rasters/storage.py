"""How a raster's bands are stored, and reading them in the way that suits that."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal

from ...data.source import CHUNK_VALUES
from ...data.windows import Window
from ..library import gdal_type, numpy_type
from .products.product import Product
from .refusals import opens_as

_LARGEST_BLOCK = 64_000_000  # A block with more values than this is read in parts, through GDAL's cache.


@dataclass(frozen=True)
class Storage:
    """The way in which a raster's bands are stored: their type, their blocks and their interleaving."""

    #: The numbers of the bands to read.
    numbers: list[int]
    #: The type that GDAL is asked for, and the type that those bytes really have. They differ for signed bytes before
    #: GDAL 3.7.
    gdal_type: int
    dtype: np.dtype
    #: The rows and columns that are cheapest to read together.
    block: tuple[int, int]
    #: Whether a pixel's bands lie together, and how many bands a read then takes in.
    by_pixel: bool
    stored_bands: int

    @classmethod
    def of(cls, dataset: Any, numbers: list[int], product: Product | None) -> Storage:
        """Find how the bands with these `numbers` are stored in the dataset, or in its product's files."""
        stored = np.result_type(*{numpy_type(dataset.GetRasterBand(number).DataType) for number in numbers})
        # A product's one image is read in that file's own blocks.
        images = {each.layer.file for each in product.bands if each.layer} if product else set()
        stored_as = gdal.Open(*images) if len(images) == 1 else dataset
        cube = product.cube if product else None
        by_pixel = stored_as.GetMetadataItem("INTERLEAVE", "IMAGE_STRUCTURE") == "PIXEL" or bool(cube)
        return cls(
            numbers=numbers,
            gdal_type=gdal_type(stored),
            dtype=np.dtype(np.int8) if _has_signed_bytes(dataset) else stored,
            block=cube.block if cube else stored_as.GetRasterBand(1).GetBlockSize()[::-1],
            by_pixel=by_pixel,
            stored_bands=dataset.RasterCount if by_pixel else len(numbers),
        )

    @property
    def _whole_blocks(self) -> bool:
        """Whether a block of all stored bands is small enough to be read whole."""
        return math.prod(self.block) * self.stored_bands <= _LARGEST_BLOCK

    def chunks(self, shape: tuple[int, ...], more_bands: int) -> list[Window]:
        """Return windows that cover a raster of that shape, sized for `more_bands` of other files to be read too."""
        height, width = self.block if self._whole_blocks else (1, self.block[1])
        # A band-interleaved chunk costs a seek for each band, so it is larger.
        pixels = CHUNK_VALUES * (1 if self.by_pixel else 2) // max(self.stored_bands + more_bands, 16)
        width = min(width * max(1, pixels // (height * width)), shape[1])
        return Window.whole(shape).split(height * max(1, pixels // (height * width)), width)

    def read(self, dataset: Any, window: Window) -> np.ndarray:
        """Return the window's stored values as (rows, columns, bands)."""
        rows, columns = window.shape
        bands = len(self.numbers)
        size = self.dtype.itemsize
        if self.by_pixel:
            across, down, to_next_band = (size * step for step in (bands, bands * columns, 1))
        else:
            across, down, to_next_band = (size * step for step in (1, columns, columns * rows))
        area = window.left, window.top, columns, rows
        data = dataset.ReadRaster(*area, None, None, self.gdal_type, self.numbers, across, down, to_next_band)
        if data is None:
            raise RuntimeError("the read failed.")
        return np.ndarray((rows, columns, bands), self.dtype, data, strides=(down, across, to_next_band))

    def free_cache(self, dataset: Any) -> None:
        """Empty GDAL's block cache after a read, unless blocks are read in parts.

        The cache would otherwise grow to a twentieth of the memory.
        """
        if self._whole_blocks:
            dataset.FlushCache()


def _has_signed_bytes(dataset: Any, depth: int = 0) -> bool:
    """Return whether the dataset holds signed bytes that GDAL shows as unsigned.

    Before version 3.7, GDAL shows them as unsigned with a note, and a VRT of them loses the note.
    """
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
