"""Writing points, polygons and tables in the format that the path names."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...core.runtime import Runtime
from ..grid import Grid
from ..library import close, gdal_errors, spatial_reference
from .formats import driver_for
from .staging import Staging

_FIELD_TYPES = {int: ogr.OFTInteger64, float: ogr.OFTReal, str: ogr.OFTString}
_LAYER_OPTIONS = {"ESRI Shapefile": ["ENCODING=UTF-8"], "CSV": ["WRITE_BOM=YES"]}


def point_at(grid: Grid, row: int, column: int) -> Any:
    """The centre of a pixel."""
    point = ogr.Geometry(ogr.wkbPoint)
    point.AddPoint_2D(*map(float, grid.to_map(row + 0.5, column + 0.5)))
    return point


def write_vector(
    output: str,
    staging: Staging,
    crs: str,
    kind: int,
    fields: Sequence[tuple[str, type]],
    rows: Iterable[tuple[Any, Sequence[Any]]],
    runtime: Runtime,
) -> None:
    """`kind` is an OGR geometry type, and each row a geometry (or None) and its field values."""
    driver = driver_for(output, gdal.DCAP_VECTOR)
    is_csv = driver.ShortName == "CSV"
    options = list(_LAYER_OPTIONS.get(driver.ShortName, []))
    if is_csv and kind != ogr.wkbNone:
        options.append("GEOMETRY=AS_XY" if kind == ogr.wkbPoint else "GEOMETRY=AS_WKT")
    with gdal_errors(f"Cannot write {output}"):
        dataset = driver.Create(staging.path(output), 0, 0, 0, gdal.GDT_Unknown)
        try:
            layer = dataset.CreateLayer(Path(output).stem, spatial_reference(crs), kind, options)
            for name, python_type in fields:
                layer.CreateField(ogr.FieldDefn(name, _FIELD_TYPES[python_type]))
            layer.StartTransaction()
            for geometry, values in rows:
                runtime.check()
                feature = ogr.Feature(layer.GetLayerDefn())
                if geometry is not None:
                    feature.SetGeometry(geometry)
                for index, value in enumerate(values):
                    if isinstance(value, str) and is_csv:
                        value = never_a_formula(value)
                    feature.SetField(index, value.item() if isinstance(value, np.generic) else value)
                layer.CreateFeature(feature)
            layer.CommitTransaction()
        finally:
            layer = None
            close(dataset)


def never_a_formula(text: str) -> str:
    """Spreadsheets run a CSV cell that starts like a formula, unless an apostrophe comes first."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) and not text[1:].isdigit() else text
