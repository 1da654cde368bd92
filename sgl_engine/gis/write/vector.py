"""Writing points, polygons and tables in the format that the path names."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...assumptions import ASSUMPTIONS_ITEM, assumptions_as_json
from ...execution.runtime import Runtime
from ..facts import FACTS_ITEM
from ..grid import Grid
from ..library import OGR_TYPES, close, gdal_errors, spatial_reference
from ..table_names import split_table
from .formats import driver_for, separator_of
from .staging import Staging

_KINDS = {int: "long", float: "real", str: "text"}

_LAYER_OPTIONS = {"ESRI Shapefile": ["ENCODING=UTF-8"]}


def point_at(grid: Grid, row: int, column: int) -> Any:
    """Return the centre of a pixel as an OGR point in map coordinates."""
    point = ogr.Geometry(ogr.wkbPoint)
    point.AddPoint_2D(*map(float, grid.to_map(row + 0.5, column + 0.5)))
    return point


def write_vector(
    output: str,
    staging: Staging,
    crs: str,
    kind: int,
    fields: Sequence[Sequence[Any]],
    rows: Iterable[tuple[Any, Sequence[Any]]],
    runtime: Runtime,
    id_column: str = "",
) -> None:
    """Write a vector layer or a table to the output's staging path, in the format that its extension names.

    `kind` is an OGR geometry type, and each row is a geometry (or None) and its field values. A field is a name and a
    Python type, or a `FieldSpec` as in a `Register`. `id_column` replaces a GeoPackage's "fid".
    """
    if separator_of(staging.path(output)):
        _write_csv(staging.path(output), kind, [each[0] for each in fields], rows, runtime)
        return
    driver = driver_for(staging.path(output), gdal.DCAP_VECTOR)
    options = _LAYER_OPTIONS.get(driver.ShortName, [])
    if driver.ShortName == "GPKG":
        has_geom = any(each[0].casefold() == "geom" for each in fields)
        options = [f"FID={id_column or 'fid'}", f"GEOMETRY_NAME={'sgl_geom' if has_geom else 'geom'}"]
    failure = f"Cannot write {output} (is the disk full?)"
    count = 0
    with gdal_errors(failure):
        dataset = driver.Create(staging.path(output), 0, 0, 0, gdal.GDT_Unknown)
        try:
            layer = dataset.CreateLayer(_layer_name(staging.path(output)), spatial_reference(crs), kind, options)
            if staging.assumptions and driver.ShortName == "GPKG":  # The other formats have no place for metadata.
                layer.SetMetadataItem(ASSUMPTIONS_ITEM, assumptions_as_json(staging.assumptions))
            if (facts := staging.facts.to_json()) and driver.ShortName == "GPKG":
                layer.SetMetadataItem(FACTS_ITEM, facts)
            setters = [_add_field(layer, *each) for each in fields]
            definition = layer.GetLayerDefn()
            layer.StartTransaction()
            for geometry, values in rows:
                runtime.check()
                feature = ogr.Feature(definition)
                if geometry is not None:
                    feature.SetGeometry(geometry)
                for index, (set_field, value) in enumerate(zip(setters, values)):
                    if value is not None:
                        set_field(feature, index, value.item() if isinstance(value, np.generic) else value)
                layer.CreateFeature(feature)
                count += 1
            layer.CommitTransaction()
        finally:
            layer = None
            close(dataset)
    if driver.ShortName != "GPKG":  # SQLite reports every failure. Most writers of text report none.
        with gdal_errors(failure):
            _require_whole(staging.path(output), count)


def _layer_name(output: str) -> str:
    """Return the name of an output's layer: its file's, less a start that a GeoPackage would refuse."""
    name = Path(output).stem
    return re.sub(r"^(\W|gpkg|sqlite_)+", "", name) or "layer" if output.lower().endswith(".gpkg") else name


def _add_field(layer: Any, name: str, kind: type | str, width: int = 0, precision: int = 0) -> Callable[..., None]:
    """Add a field to the layer, and return the quickest method of `ogr.Feature` that sets its value."""
    kind = kind if isinstance(kind, str) else _KINDS[kind]
    definition = ogr.FieldDefn(name, OGR_TYPES[kind])
    definition.SetWidth(max(width, 0))
    definition.SetPrecision(max(precision, 0))
    if kind == "boolean":
        definition.SetSubType(ogr.OFSTBoolean)
    count = layer.GetLayerDefn().GetFieldCount()
    layer.CreateField(definition)
    if layer.GetLayerDefn().GetFieldCount() == count:
        raise RuntimeError(f'its format cannot hold the field "{name}". Use .gpkg.')
    if kind == "bytes" and layer.GetLayerDefn().GetFieldDefn(count).GetType() == ogr.OFTBinary:
        return ogr.Feature.SetFieldBinaryFromHexString
    return ogr.Feature.SetFieldInteger64 if kind in ("integer", "long") else ogr.Feature.SetField


def write_polygon_style(output: str, staging: Staging, style: str) -> None:
    """Write the style beside the output, unless another output of that name has its own style there."""
    if split_table(output)[1] or not staging.writes(str(Path(output).with_suffix(".qml")), but=output):
        Path(staging.path(output)).with_suffix(".qml").write_text(style, encoding="utf-8")


def _require_whole(path: str, count: int) -> None:
    """Read the written file back, and raise `RuntimeError` unless it has `count` features."""
    if count == 0:  # Several formats cannot open a file with no features.
        return
    before = set(Path(path).parent.iterdir())
    dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
    found = sum(1 for _ in dataset.GetLayer(0))
    close(dataset)
    for made_by_reading in set(Path(path).parent.iterdir()) - before:
        made_by_reading.unlink()
    if found != count:
        raise RuntimeError("it does not read back as it was written.")


def _write_csv(
    path: str, kind: int, names: list[str], rows: Iterable[tuple[Any, Sequence[Any]]], runtime: Runtime
) -> None:
    """Write the rows as a text table, with a point as the columns X and Y, and any other geometry as WKT.

    The file starts with a byte-order mark, for spreadsheets.
    """
    with open(path, "w", encoding="utf-8-sig", newline="") as file:
        table = csv.writer(file, delimiter=separator_of(path), lineterminator=os.linesep)
        columns = {ogr.wkbNone: [], ogr.wkbPoint: ["X", "Y"]}.get(kind, ["WKT"])
        table.writerow([*columns, *map(never_a_formula, names)])
        for geometry, values in rows:
            runtime.check()
            place = [""] * len(columns)
            if geometry is not None:
                place = geometry.GetPoint_2D() if kind == ogr.wkbPoint else [geometry.ExportToWkt()]
            table.writerow([*place, *(never_a_formula(each) if isinstance(each, str) else each for each in values)])


def never_a_formula(text: str) -> str:
    """Return the text, with an apostrophe in front if a spreadsheet would run it as a formula in a CSV cell."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) and not text[1:].isdigit() else text
