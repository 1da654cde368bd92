"""Outputs that are tables of a GeoPackage, which keeps all else that it holds."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...errors import SglError
from ..library import close, gdal_errors

_STYLES = "layer_styles"
#: The fields of the table in which QGIS keeps a GeoPackage's styles. All but two are texts.
_STYLE_FIELDS = (
    "f_table_catalog f_table_schema f_table_name f_geometry_column styleName styleQML styleSLD useAsDefault "
    "description owner ui update_time"
).split()


def _layer_names(dataset: Any) -> list[str]:
    """Return the names of a dataset's layers in lower case, as SQLite compares them."""
    return [dataset.GetLayer(index).GetName().lower() for index in range(dataset.GetLayerCount())]


def has_table(file: str, table: str) -> bool:
    """Return whether the GeoPackage has this table, and raise `SglError` if no layer can be written there."""
    failure = f'Cannot write the table "{table}" of {file}'
    if not file.lower().endswith(".gpkg"):
        raise SglError(f"{failure}: only a GeoPackage (.gpkg) can take an output as one of its tables.")
    if re.match(rf"\W|.*\||gpkg|sqlite_|rtree_|{_STYLES}$", table, re.I):
        raise SglError(f"{failure}: a GeoPackage does not allow that name. Choose another, which starts with a letter.")
    if not Path(file).is_file() or not Path(file).stat().st_size:
        return False
    with gdal_errors(f"{failure}, which is no sound GeoPackage"):
        dataset = gdal.OpenEx(file, gdal.OF_VERBOSE_ERROR, allowed_drivers=["GPKG"])
        found = dataset.ExecuteSQL("SELECT lower(name) FROM sqlite_master")
        taken = [row.GetField(0) for row in found]
        dataset.ReleaseResultSet(found)
        is_layer = table.lower() in _layer_names(dataset)
    if table.lower() in taken and not is_layer:
        raise SglError(f"{failure}: a raster or another part of the file has that name. Choose another.")
    return is_layer


def put_tables(file: str, tables: Mapping[str, Path]) -> None:
    """Put the layer of each GeoPackage in `tables` into `file` under its key, with the style that lies beside it.

    It is one transaction, so a failure leaves the file as it was. The file may be open elsewhere.
    """
    is_new = not Path(file).is_file() or not Path(file).stat().st_size
    try:
        with gdal_errors(f"Cannot write into {file} (is it being edited, or is the disk full?)"):
            if is_new:
                dataset = gdal.GetDriverByName("GPKG").Create(file, 0, 0, 0, gdal.GDT_Unknown)
            else:
                dataset = gdal.OpenEx(file, gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR, allowed_drivers=["GPKG"])
            try:
                _require(dataset.StartTransaction() == ogr.OGRERR_NONE)
                for table, source in tables.items():
                    _put_table(dataset, table, source)
                _require(dataset.CommitTransaction() == ogr.OGRERR_NONE)
            except BaseException:
                with suppress(RuntimeError):
                    dataset.RollbackTransaction()
                raise
            finally:
                close(dataset)
    except SglError:
        if is_new:
            Path(file).unlink(missing_ok=True)
        raise


def _require(has_worked: bool) -> None:
    """Raise `RuntimeError` for a step that has failed. With its exceptions off, GDAL would go on."""
    if not has_worked:
        raise RuntimeError("SQLite has refused the change.")


def _put_table(dataset: Any, table: str, source: Path) -> None:
    """Copy the one layer of the file `source` into the dataset, in place of any table of that name."""
    if table.lower() in (names := _layer_names(dataset)):
        _require(dataset.DeleteLayer(names.index(table.lower())) == ogr.OGRERR_NONE)
    written = gdal.OpenEx(str(source), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
    try:
        layer = written.GetLayer(0)
        options = [f"FID={layer.GetFIDColumn()}", f"GEOMETRY_NAME={layer.GetGeometryColumn() or 'geom'}"]
        # GDAL's own CopyLayer cannot run within a transaction.
        copy = dataset.CreateLayer(table, layer.GetSpatialRef(), layer.GetGeomType(), options)
        for field in layer.schema:
            _require(copy.CreateField(field) == ogr.OGRERR_NONE)
        for feature in layer:
            twin = ogr.Feature(copy.GetLayerDefn())
            twin.SetFrom(feature)
            twin.SetFID(feature.GetFID())
            _require(copy.CreateFeature(twin) == ogr.OGRERR_NONE)
        for key, text in layer.GetMetadata().items():
            copy.SetMetadataItem(key, text)
        if (style := source.with_suffix(".qml")).is_file():
            _put_style(dataset, table, copy.GetGeometryColumn(), style.read_text(encoding="utf-8"))
    finally:
        layer = copy = None
        close(written)


def _put_style(dataset: Any, table: str, geometry_column: str, style: str) -> None:
    """Make the style the table's default in QGIS. Other styles of it are kept."""
    if _STYLES not in _layer_names(dataset):
        styles = dataset.CreateLayer(_STYLES, geom_type=ogr.wkbNone, options=["FID=id"])
        for name in _STYLE_FIELDS:
            kind = {"useAsDefault": ogr.OFTInteger, "update_time": ogr.OFTDateTime}.get(name, ogr.OFTString)
            field = ogr.FieldDefn(name, kind)
            field.SetSubType(ogr.OFSTBoolean if kind == ogr.OFTInteger else ogr.OFSTNone)
            styles.CreateField(field)
    styles = dataset.GetLayerByName(_STYLES)
    for row in [each for each in styles if each["f_table_name"] == table]:
        if row["styleName"] == "SGL Classifier":
            styles.DeleteFeature(row.GetFID())
        else:
            row["useAsDefault"] = 0
            styles.SetFeature(row)
    row = ogr.Feature(styles.GetLayerDefn())
    values = ("", "", table, geometry_column, "SGL Classifier", style, "", 1)
    for name, value in zip(_STYLE_FIELDS, values):
        row[name] = value
    _require(styles.CreateFeature(row) == ogr.OGRERR_NONE)
