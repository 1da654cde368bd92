"""A product's good bands and clear pixels as a GeoTIFF."""

from __future__ import annotations

import math

import numpy as np
from osgeo import gdal

from ...data.source import Source
from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ..library import close, gdal_errors, gdal_type
from ..rasters.products.product import Product
from ..rasters.products.vrt import label, metadata, remarks

# Hundreds of bands take many times as long to compress as to write, and hardly shrink. Empty tiles take no room.
_OPTIONS = ["TILED=YES", "INTERLEAVE=BAND", "SPARSE_OK=TRUE", "BIGTIFF=IF_SAFER", "PHOTOMETRIC=MINISBLACK"]
_WINDOW_VALUES = 20_000_000


def write_copy(raster: Source, product: Product, place: Window, path: str, called: str, runtime: Runtime) -> None:
    """Write a product's bands to a GeoTIFF at `path`, with masked pixels as nodata.

    `product` describes the bands that `raster` reads, and `place` is where `raster` lies on the product's grid.
    Messages call the file `called`.
    """
    failure = f"Cannot write {called} (is the disk full?)"
    dtype = np.dtype(product.dtype)
    rows, columns, count = raster.shape
    side = BLOCK_SIDE * max(math.isqrt(_WINDOW_VALUES // count) // BLOCK_SIDE, 1)
    windows = Window.whole(raster.shape).split(side, side)

    def clear_planes(window: Window) -> bytes:
        """Return the window's bytes band by band, with masked pixels set to nodata."""
        values, mask = raster.read(window)
        planes = np.array(np.moveaxis(values, 2, 0), dtype, order="C")
        if mask is not None:
            planes[:, ~mask] = product.nodata
        return planes.tobytes()

    with gdal_errors(failure):
        dataset = gdal.GetDriverByName("GTiff").Create(path, columns, rows, count, gdal_type(dtype), _OPTIONS)
        try:
            dataset.SetGeoTransform(product.grid.cropped(place).transform)
            dataset.SetProjection(product.grid.crs)
            dataset.SetMetadata(remarks(product))
            for number, each in enumerate(product.bands, 1):
                band = dataset.GetRasterBand(number)
                band.SetDescription(label(each))
                band.SetMetadata(metadata(each))
                band.SetNoDataValue(product.nodata)
                band.SetScale(float(each.scale))
                band.SetOffset(float(each.offset))
            size = 3 * side * side * count * dtype.itemsize
            for window, data in zip(windows, runtime.map(clear_planes, windows, size)):
                dataset.WriteRaster(window.left, window.top, *window.shape[::-1], data)
                dataset.FlushCache()
        finally:
            band = None
            close(dataset)
    with gdal_errors(failure):  # Some versions of GDAL do not report that a write failed.
        last = windows[-1]
        if gdal.Open(path).ReadRaster(last.left, last.top, *last.shape[::-1]) != data:
            raise SglError(f"{failure}: it does not read back as it was written.")
