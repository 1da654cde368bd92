"""Writing the scenes and labels that the demo and the speed benchmark run on."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from sgl_engine.gis.grid import Grid
from sgl_engine.gis.library import gdal_type, spatial_reference
from sgl_engine.gis.write.vector import point_at

_CORNERS = ((0, 0), (0, 1), (1, 1), (1, 0), (0, 0))


def create_raster(path: Path, grid: Grid, bands: int, dtype: Any, options: list[str]) -> Any:
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *grid.shape[::-1], bands, gdal_type(dtype), options)
    if grid.stored_transform:
        dataset.SetGeoTransform(grid.stored_transform)
        dataset.SetSpatialRef(spatial_reference(grid.crs))
    return dataset


def write_rows(dataset: Any, top: int, values: np.ndarray) -> None:
    """`values` is (rows, all columns, bands)."""
    dataset.WriteRaster(0, top, values.shape[1], len(values), np.ascontiguousarray(values.transpose(2, 0, 1)).tobytes())
    dataset.FlushCache()


def write_raster(path: Path, cube: np.ndarray, nodata: float | None = None) -> None:
    """With no georeference."""
    dataset = create_raster(path, Grid((cube.shape[0], cube.shape[1]), None, ""), cube.shape[2], cube.dtype, [])
    if nodata is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
    write_rows(dataset, 0, cube)


def square(grid: Grid, top: float, left: float, side: float) -> Any:
    """A polygon, given in pixels of the grid."""
    corners = (grid.to_map(top + down * side, left + across * side) for down, across in _CORNERS)
    return ogr.CreateGeometryFromWkt(f"POLYGON(({', '.join(f'{x} {y}' for x, y in corners)}))")


def write_labels(path: Path, crs: str, kind: int, features: Iterable[tuple[Any, int | None]]) -> None:
    """A GeoPackage of geometries, with the field "class"."""
    path.unlink(missing_ok=True)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer(path.stem, spatial_reference(crs), kind)
    layer.CreateField(ogr.FieldDefn("class", ogr.OFTInteger))
    layer.StartTransaction()
    for geometry, code in features:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(geometry)
        if code is not None:
            feature.SetField(0, int(code))
        layer.CreateFeature(feature)
    layer.CommitTransaction()


def write_points(path: Path, labels: np.ndarray, grid: Grid | None = None) -> None:
    """One point for each labelled pixel of the image `labels`."""
    grid = grid or Grid((labels.shape[0], labels.shape[1]), None, "")
    write_labels(
        path,
        grid.crs,
        ogr.wkbPoint,
        ((point_at(grid, row, column), labels[row, column]) for row, column in np.argwhere(labels)),
    )
