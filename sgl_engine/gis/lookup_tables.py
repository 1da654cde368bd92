"""Legends in a table of their own: another layer of the labels' file, a field's domain, or a raster's .vat.dbf."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from osgeo import gdal, ogr

from ..errors import SglError
from ..settings import MAX_CLASSES
from .inputs import Category
from .legend_fields import CODE_FIELDS, legend_fields, legend_of_table
from .library import gdal_errors


def rows_of(layer: Any, names: Sequence[str]) -> list[dict[str, Any]]:
    """Return each feature's values of the fields with these `names`. The name of the id column gives its id."""
    layer.ResetReading()
    ids = layer.GetFIDColumn()
    return [{name: each.GetFID() if name == ids else each.GetField(name) for name in names} for each in layer]


def _lookup(layer: Any, keys: Sequence[str]) -> list[Category]:
    """Return the legend in a table with one row for each class. The first of `keys` that it has is the class field."""
    names = {name.casefold(): name for name in [layer.GetFIDColumn(), *(each.GetName() for each in layer.schema)]}
    key = next((names[each.casefold()] for each in keys if each.casefold() in names), "")
    if not key or layer.GetFeatureCount() > MAX_CLASSES:
        return []
    return legend_of_table(rows_of(layer, [key, *legend_fields(list(names.values()), key)]), key, is_lookup=True)


def legend_in_file(path: str, field: str) -> list[Category]:
    """Return the categories from the field's domain, or from a table of classes in the same database.

    The result serves as `VectorInput.categories`, and is empty if there is neither.
    """
    if not field or not path.lower().endswith((".gpkg", ".sqlite", ".gdb")):
        return []
    with suppress(SglError), gdal_errors("No legend"):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
        layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())] if dataset else []
        for own in (each for layer in layers for each in layer.schema if each.GetName().casefold() == field.casefold()):
            if name := getattr(own, "GetDomainName", str)():  # Fields have domains from GDAL 3.3 on.
                domain = dataset.GetFieldDomain(name)
                if domain is not None and domain.GetDomainType() == ogr.OFDT_CODED:
                    return [Category(code, "", text or "") for code, text in domain.GetEnumeration().items()]
        for table in (
            each for each in layers if each.GetGeomType() == ogr.wkbNone and each.GetName() != "layer_styles"
        ):
            lists_classes = re.search(f"class|legend|lookup|lut|{re.escape(field)}", table.GetName(), re.I)
            if legend := _lookup(table, (field, *CODE_FIELDS) if lists_classes else (field,)):
                return legend
    return []


def legend_beside(raster: str) -> list[Category]:
    """Return the categories in the attribute table that ArcGIS keeps beside a class raster, or [] if there is none."""
    with suppress(SglError), gdal_errors("No legend"):
        if os.path.isfile(table := f"{raster}.vat.dbf"):
            dataset = gdal.OpenEx(table, gdal.OF_VECTOR)
            return [
                entry for entry in _lookup(dataset.GetLayer(0), CODE_FIELDS) if isinstance(entry.value, (int, float))
            ]
    return []
