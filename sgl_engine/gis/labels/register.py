"""A vector file of parcels with all their fields, for the command line."""

from __future__ import annotations

import json
from typing import Any

from osgeo import ogr

from ..inputs import FieldSpec, Register
from ..library import OGR_TYPES, gdal_errors
from ..servers import may_ask_a_server
from .vector import choose_layer, decoded, layers_of, open_vector, read_features


@may_ask_a_server
def read_register(path: str, field: str = "", layer_name: str = "", encoding: str = "") -> Register:
    """Read a layer of parcels with all its fields. `field` holds the parcels' declared classes."""
    features = read_features(path, field, layer_name, encoding)
    with gdal_errors(f"Cannot read {path}"):
        dataset = open_vector(path)
        layer = choose_layer(layers_of(dataset), path, layer_name)
        fields = [FieldSpec(each.GetName(), _kind(each), each.GetWidth(), each.GetPrecision()) for each in layer.schema]
        values = [[_value(each, i, own.kind, path, encoding) for i, own in enumerate(fields)] for each in layer]
        if (key := layer.GetFIDColumn()) and key not in (each.name for each in fields):  # QGIS shows it as a field.
            fields = [FieldSpec(key, "long"), *fields]
            values = [[row.id, *own] for row, own in zip(features.rows, values)]
    return Register(features, fields, values, features.crs)


def _kind(field: Any) -> str:
    """Return the key of `OGR_TYPES` for an OGR field's type, or "text" if the type has none."""
    if field.GetSubType() == ogr.OFSTBoolean and field.GetType() == ogr.OFTInteger:
        return "boolean"
    return next((kind for kind, own in OGR_TYPES.items() if own == field.GetType()), "text")


def _value(feature: Any, index: int, kind: str, path: str, encoding: str) -> Any:
    """Return the value of one field of a feature, in the form that `Register.values` holds."""
    if not feature.IsFieldSetAndNotNull(index):
        return None
    if kind in ("integer", "long", "boolean", "real"):
        return feature.GetFieldAsDouble(index) if kind == "real" else feature.GetFieldAsInteger64(index)
    if kind == "bytes":
        return bytes(feature.GetFieldAsBinary(index)).hex()
    value = feature.GetField(index)
    return json.dumps(value) if isinstance(value, list) else decoded(value, path, encoding)
