"""Vector files as `VectorInput`, for the command line. In QGIS, the provider copies the layer."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...errors import SglError
from ...monitor import listed
from ..inputs import VectorInput, design_fields
from ..library import gdal_errors
from ..rasters.refusals import is_only_a_raster, refuse_other_kind
from .style import read_categories, read_codes

_NUMBER_TYPES = (ogr.OFTInteger, ogr.OFTInteger64, ogr.OFTReal)


def read_features(path: str, field: str = "", layer_name: str = "", encoding: str = "") -> VectorInput:
    """With no `field`, only the geometries are read. `encoding` is for text that is not UTF-8."""
    refuse_other_kind(path)
    if is_only_a_raster(path):
        raise SglError(f"{path} is a raster, and a vector layer is needed here. For a mask, use --mask-raster.")
    with gdal_errors(f"Cannot read {path}"):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        layers = [dataset.GetLayer(i) for i in range(dataset.GetLayerCount())]
        if dataset.GetDriver().ShortName in ("KML", "LIBKML") and len(layers) > 1 and not layer_name:
            # Each folder is a layer to GDAL. Without the field, the folders' names are the classes.
            rows = [row for each in layers for row in _rows(each, field, path, encoding, each.GetName())]
            rows, layer = [[number, *row[1:]] for number, row in enumerate(rows, 1)], layers[0]
            strata = []
        else:
            layer = _choose_layer(layers, path, layer_name)
            rows, strata = _rows(layer, field, path, encoding), _strata(layer)
        crs = layer.GetSpatialRef()
        if crs is not None and (crs.IsLocal() or (crs.GetName() or "").startswith("Undefined")):
            crs = None  # How a GeoPackage says that it has none.
        wkt = "" if crs is None else crs.ExportToWkt(["FORMAT=WKT2_2018"])
        style = _style(dataset, layer.GetName(), path)
        return VectorInput(rows, wkt, field, read_categories(style, field), path, strata, read_codes(style, field))


def _strata(layer: Any) -> list[list[Any]]:
    indices = design_fields([each.GetName() for each in layer.schema])
    layer.ResetReading()
    return [[feature.GetField(index) for index in indices] for feature in layer] if indices else []


def _rows(layer: Any, field: str, path: str, encoding: str, otherwise: str | None = None) -> list[list[Any]]:
    """`otherwise` is every feature's class if the layer lacks the field."""
    definition = layer.GetLayerDefn()
    index = definition.GetFieldIndex(field) if field else -1
    if field and index < 0 and otherwise is None:
        names = [definition.GetFieldDefn(i).GetName() for i in range(definition.GetFieldCount())]
        raise SglError(f'{path} has no field "{field}". Its fields are: {listed(names, 30) or "none"}.')
    numeric = index >= 0 and definition.GetFieldDefn(index).GetType() in _NUMBER_TYPES
    rows = []
    for feature in layer:
        geometry, value = feature.GetGeometryRef(), otherwise if field and index < 0 else None
        if index >= 0 and feature.IsFieldSetAndNotNull(index):
            value = feature.GetField(index) if numeric else _text(feature.GetFieldAsString(index), path, encoding)
        rows.append([feature.GetFID(), "" if geometry is None else bytes(geometry.ExportToIsoWkb()).hex(), value])
    return rows


def _text(value: str | bytes, path: str, encoding: str) -> str:
    """GDAL hands on the raw bytes of a shapefile that does not declare its encoding."""
    raw = value if isinstance(value, bytes) else value.encode("utf-8", "surrogateescape")
    for name in filter(None, ("utf-8", encoding)):
        with suppress(UnicodeDecodeError, LookupError):
            return raw.decode(name)
    raise SglError(
        f"{path}: the class {raw!r} is not {encoding or 'UTF-8'} text. Name its encoding, as in --encoding cp1252."
    )


def _choose_layer(layers: list[Any], path: str, name: str) -> Any:
    spatial = {layer.GetName(): layer for layer in layers if layer.GetGeomType() != ogr.wkbNone}
    if name in spatial or (not name and len(spatial) == 1):
        return spatial[name or next(iter(spatial))]
    if not spatial:
        raise SglError(f"{path} has no layer with geometries.")
    problem = f'no layer "{name}"' if name else "several layers"
    raise SglError(
        f"{path} has {problem}. Choose one, as in {path}|layername={next(iter(spatial))}: {listed(spatial)}."
    )


def _style(dataset: Any, layer_name: str, path: str) -> str | bytes:
    """The style that QGIS would load: the GeoPackage's default, or the .qml beside the file."""
    has_styles = any(dataset.GetLayer(i).GetName() == "layer_styles" for i in range(dataset.GetLayerCount()))
    for row in dataset.GetLayerByName("layer_styles") if has_styles else ():
        if row["f_table_name"] == layer_name and row["useAsDefault"]:
            return row["styleQML"] or ""
    beside = Path(path).with_suffix(".qml")
    return beside.read_bytes() if beside.is_file() else ""
