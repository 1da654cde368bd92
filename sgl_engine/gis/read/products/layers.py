"""For products whose bands are ordinary raster files."""

from __future__ import annotations

from typing import Any

from osgeo import gdal

from ....errors import SglError
from ...grid import Grid
from ...library import gdal_errors
from ..refusals import refuse_unusable


def open_layer(path: str) -> Any:
    """The file as a GDAL dataset."""
    with gdal_errors(f"Cannot read {path}, which may be truncated or damaged"):
        dataset = gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
        if dataset is None:
            raise RuntimeError("GDAL does not know this format.")
        refuse_unusable(dataset, path)
        return dataset


def finest_grid(paths: list[str]) -> Grid:
    """The grid of the file with the most columns. All cover the same ground."""
    path, finest = max(((path, open_layer(path)) for path in paths), key=lambda each: each[1].RasterXSize)
    transform = finest.GetGeoTransform(can_return_null=True)
    if transform is None:
        raise SglError(f"{path} has no georeference, so it may be truncated or damaged. Download it again.")
    return Grid((finest.RasterYSize, finest.RasterXSize), tuple(transform), finest.GetProjection() or "")
