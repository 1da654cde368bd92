"""Vector files as `VectorInput`, for the command line. In QGIS, the provider copies the layer."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...addresses import file_name, for_gdal
from ...errors import SglError
from ...monitor import listed
from ..documents import read_bytes
from ..inputs import Category, FeatureRow, VectorInput, design_fields
from ..legend_fields import legend_fields, legend_of_table
from ..library import gdal_errors
from ..lookup_tables import legend_in_file, rows_of
from ..rasters.products.folder import Folder, archive_root
from ..rasters.refusals import is_only_a_raster, refuse_other_kind
from ..servers import may_ask_a_server
from .annotations import annotation_tool_of
from .envi_regions import read_envi_regions
from .presences import clue_fields
from .style import read_categories, read_codes

_VECTOR_ENDINGS = (".shp", ".gpkg", ".geojson", ".kml", ".gpx", ".gdb", ".tab", ".fgb", ".gml")
_NUMBER_TYPES = (ogr.OFTInteger, ogr.OFTInteger64, ogr.OFTReal)


@may_ask_a_server
def read_features(path: str, field: str = "", layer_name: str = "", encoding: str = "") -> VectorInput:
    """Read a vector file's features, with their classes from `field` and their categories from its style.

    If no `field` is given, only the geometries are read. `encoding` is for text that is not UTF-8.
    """
    refuse_other_kind(path)
    if tool := annotation_tool_of(path):
        raise SglError(
            f"{path} holds annotations in pixels ({tool}), which have no place on a map. Export them as a mask of "
            "class numbers, and give that as a raster of labels. Or convert them to GeoJSON in the scene's CRS."
        )
    if path.lower().endswith(".xml") and (regions := read_envi_regions(path, field)):
        return regions
    if is_only_a_raster(path):
        raise SglError(f"{path} is a raster, and a vector layer is needed here. For a mask, use --mask-raster.")
    with gdal_errors(f"Cannot read {path}"):
        dataset = open_vector(path)
        layers = layers_of(dataset)
        if dataset.GetDriver().ShortName in ("KML", "LIBKML") and len(layers) > 1 and not layer_name:
            # Each folder is a layer to GDAL. Without the field, the folders' names are the classes.
            rows = [row for each in layers for row in _rows(each, field, path, encoding, each.GetName())]
            rows = [row._replace(id=number) for number, row in enumerate(rows, 1)]
            layer = layers[0]
            strata = []
            legend = []
            clues = {}
        else:
            layer = choose_layer(layers, path, layer_name)
            rows = _rows(layer, field, path, encoding)
            strata = _strata(layer)
            clues = _clues(layer)
            legend = legend_in_file(path, field) + _legend(layer, field)
        crs = layer.GetSpatialRef()
        if crs is not None and (crs.IsLocal() or (crs.GetName() or "").startswith("Undefined")):
            crs = None  # This is how a GeoPackage says that it has no CRS.
        wkt = "" if crs is None else crs.ExportToWkt(["FORMAT=WKT2_2018"])
        style = _style(dataset, layer.GetName(), path)
        return VectorInput(
            rows,
            wkt,
            field,
            legend + read_categories(style, field),
            path,
            strata,
            read_codes(style, field),
            clues=clues,
            table=layer.GetName(),
        )


def open_vector(path: str) -> Any:
    """Open a vector file, or the one vector file in a ZIP, as a GDAL dataset."""
    return gdal.OpenEx(_unpacked(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)


def layers_of(dataset: Any) -> list[Any]:
    """Return the layers of a GDAL dataset as a list."""
    return [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]


def _unpacked(path: str) -> str:
    """Return GDAL's name for the one vector file in a ZIP, or for the path itself if that is no ZIP."""
    if not path.lower().endswith(".zip") or not os.path.isfile(path):
        return for_gdal(path)
    inside = [each.rstrip("/") for each in Folder(archive_root(path)).all_files() if "__MACOSX" not in each]
    found = [each for each in inside if each.lower().endswith(_VECTOR_ENDINGS)]
    if len(found) != 1:
        raise SglError(
            f"{path} holds {len(found)} vector files. Unpack it, and choose one: "
            f"{listed(map(file_name, found or inside))}."
        )
    return found[0]


def _legend(layer: Any, field: str) -> list[Category]:
    """Return the categories from the layer's fields that name or colour the classes in `field`, if it has any."""
    names = [each.GetName() for each in layer.schema]
    beside = legend_fields(names, field) if field else []
    own = next((name for name in names if name.casefold() == field.casefold()), "")
    return legend_of_table(rows_of(layer, [own, *beside]), own) if beside and own else []


def _strata(layer: Any) -> list[list[Any]]:
    """Return each feature's values of the `design_fields`, or [] if the layer is not a sample."""
    indices = design_fields([each.GetName() for each in layer.schema])
    layer.ResetReading()
    return [[feature.GetField(index) for index in indices] for feature in layer] if indices else []


def _clues(layer: Any) -> dict[str, list[str]]:
    """Return the layer's `VectorInput.clues`."""

    def texts(feature: Any, indices: Iterable[int]) -> list[str]:
        return [feature.GetFieldAsString(index).encode("utf-8", "replace").decode() for index in indices]

    names = [each.GetName() for each in layer.schema]
    layer.ResetReading()
    first = layer.GetNextFeature()
    indices = clue_fields(names, texts(first, range(len(names)))) if first else []
    layer.ResetReading()
    columns = zip(*(texts(feature, indices) for feature in layer)) if indices else ()
    return {names[index]: list(column) for index, column in zip(indices, columns)}


def _rows(layer: Any, field: str, path: str, encoding: str, otherwise: str | None = None) -> list[FeatureRow]:
    """Read each feature's id, geometry and class. `otherwise` is every feature's class if the layer lacks the field."""
    definition = layer.GetLayerDefn()
    index = definition.GetFieldIndex(field) if field else -1
    if field and index < 0 and otherwise is None:
        names = [definition.GetFieldDefn(i).GetName() for i in range(definition.GetFieldCount())]
        raise SglError(f'{path} has no field "{field}". Its fields are: {listed(names, 30) or "none"}.')
    numeric = index >= 0 and definition.GetFieldDefn(index).GetType() in _NUMBER_TYPES
    rows = []
    for feature in layer:
        geometry = feature.GetGeometryRef()
        value = otherwise if field and index < 0 else None
        if index >= 0 and feature.IsFieldSetAndNotNull(index):
            value = feature.GetField(index) if numeric else decoded(feature.GetFieldAsString(index), path, encoding)
        wkb = "" if geometry is None else bytes(geometry.ExportToIsoWkb()).hex()
        rows.append(FeatureRow(feature.GetFID(), wkb, value))
    return rows


def decoded(value: str | bytes, path: str, encoding: str) -> str:
    """Decode a field's value as UTF-8 or else in `encoding`, and raise `SglError` if neither fits.

    GDAL hands on the raw bytes of a shapefile that does not declare its encoding.
    """
    raw = value if isinstance(value, bytes) else value.encode("utf-8", "surrogateescape")
    for name in filter(None, ("utf-8", encoding)):
        with suppress(UnicodeDecodeError, LookupError):
            return raw.decode(name)
    raise SglError(
        f"{path}: the value {raw!r} is not {encoding or 'UTF-8'} text. Name its encoding, as in --encoding cp1252."
    )


def choose_layer(layers: list[Any], path: str, name: str) -> Any:
    """Return the layer with geometries that has this name, or the only such layer if `name` is empty."""
    spatial = {layer.GetName(): layer for layer in layers if layer.GetGeomType() != ogr.wkbNone}
    if not name and len(spatial) > 1:  # GDAL lists the empty layers of a GPX file too.
        spatial = {key: layer for key, layer in spatial.items() if layer.GetFeatureCount()} or spatial
    if name in spatial or (not name and len(spatial) == 1):
        return spatial[name or next(iter(spatial))]
    if not spatial:
        raise SglError(f"{path} has no layer with geometries.")
    problem = f'no layer "{name}"' if name else "several layers"
    raise SglError(
        f"{path} has {problem}. Choose one, as in {path}|layername={next(iter(spatial))}: {listed(spatial)}."
    )


def _style(dataset: Any, layer_name: str, path: str) -> str | bytes:
    """Return the style that QGIS would load: the GeoPackage's default, or the .qml beside the file, or ""."""
    has_styles = any(each.GetName() == "layer_styles" for each in layers_of(dataset))
    for row in dataset.GetLayerByName("layer_styles") if has_styles else ():
        if row["f_table_name"] == layer_name and row["useAsDefault"]:
            return row["styleQML"] or ""
    beside = Path(path).with_suffix(".qml")
    with suppress(SglError):
        return read_bytes(str(beside)) if beside.is_file() else ""
    return ""
