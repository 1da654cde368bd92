"""Opening and checking the files of products whose bands are ordinary rasters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from osgeo import gdal

from ....errors import SglError
from ...grid import Grid
from ...library import gdal_errors
from ..refusals import refuse_unusable

_STRIP = 512  # `require_readable` reads this many rows at a time.


def open_layer(path: str) -> Any:
    """Open one of a product's raster files as a GDAL dataset, or raise `SglError` with the likely cause."""
    cause = "which may be truncated or damaged"
    if path.startswith("/vsisubfile/"):
        cause = "which may be damaged, or may need its header beside it. Unpack the archive first"
    elif path.lower().endswith((".bsq", ".bil", ".bip")):
        cause += ", or may lack its .HDR file"
    with gdal_errors(f"Cannot read {path}, {cause}"):
        dataset = gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
        if dataset is None:
            raise RuntimeError("GDAL does not know this format.")
        refuse_unusable(dataset, path)
        return dataset


def require_readable(paths: Iterable[str]) -> None:
    """Raise `SglError` for the first file that cannot be read to its end.

    The check is slow, and serves to explain a failure.
    """
    for path in paths:
        dataset = open_layer(path)
        with gdal_errors(f"Cannot read {path}, which is truncated or damaged"):
            for top in range(0, dataset.RasterYSize, _STRIP):
                band = dataset.GetRasterBand(dataset.RasterCount)
                rows = min(_STRIP, dataset.RasterYSize - top)
                if band.ReadRaster(0, top, dataset.RasterXSize, rows) is None:
                    raise RuntimeError("the read failed.")


def finest_grid(paths: list[str]) -> Grid:
    """Return the grid of the file with the most columns. All the files must cover the same area."""
    path, finest = max(((path, open_layer(path)) for path in paths), key=lambda each: each[1].RasterXSize)
    transform = finest.GetGeoTransform(can_return_null=True)
    if transform is None:
        raise SglError(f"{path} has no georeference, so it may be truncated or damaged. Download it again.")
    return Grid((finest.RasterYSize, finest.RasterXSize), tuple(transform), finest.GetProjection() or "")
