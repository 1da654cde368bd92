"""Reading the files that a tool's options name, for the command and `sgl_engine.run`. In QGIS, the provider does it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...gis.inputs import TABLES, RasterInput, Rectangle, Register, VectorInput
from ...gis.labels.csv_labels import read_csv_labels
from ...gis.labels.register import read_register
from ...gis.labels.tables import read_table
from ...gis.labels.vector import read_features
from ...gis.library import spatial_reference
from ...gis.rasters.refusals import is_only_a_raster
from ...gis.table_names import split_table
from ...option import Bands, Extent, Features, File, Option, Output, Raster, Rasters, Table
from ...settings import band_list
from ..job import Figures, Job
from ..tables.tool import Tool, Values


def job_on_files(tool: Tool, given: Mapping[str, Any]) -> Job[Figures]:
    """Return the tool's job for the options that were `given`, in which each layer is a path."""
    defaults = {each.keyword: each.default_on_files for each in tool.options}
    values = tool.checked({**defaults, **{name: value for name, value in given.items() if value is not None}})
    return tool.make({each.keyword: _read(each, values, tool) for each in tool.options})


def _read(option: Option, values: Values, tool: Tool) -> Any:
    """Return the value of one option as plain data."""
    value = values[option.keyword]
    if isinstance(option, Rasters):
        several = value if isinstance(value, (list, tuple)) else [value]
        return [RasterInput.from_source(_path(option, each)) for each in several]
    if isinstance(option, (Bands, Extent)):
        text = ",".join(map(str, np.ravel(value)))  # A text stays as it is.
        if isinstance(option, Bands):
            return band_list(text) if text else []
        return Rectangle.from_text(text) if text else None
    if isinstance(option, (File, Output)):
        return _path(option, value)
    if not isinstance(option, (Raster, Table, Features)):
        return value
    if not (source := _path(option, value)):
        return None
    if isinstance(option, Features):
        return _read_layer(option, source, tool.field_of(option, values), values)
    if isinstance(option, Table):
        return read_table(source) or [[]], source.partition("|")[0]
    return RasterInput.from_source(source)


def _path(option: Option, value: Any) -> str:
    """Return a path as text, and refuse anything else, such as an array."""
    if not isinstance(value, (str, os.PathLike)):
        raise option.refusal("a path", type(value).__name__)
    return os.fspath(value)


def _read_layer(option: Features, source: str, field: str, values: Values) -> VectorInput | RasterInput | Register:
    """Read a vector file, a table of points, or a class raster in their place. A layer is chosen by `|layername=`."""
    path, layer = split_table(source)
    # The option for the CRS is that of labels. Parcels and masks always have their own.
    crs = "" if option.only_polygons else values.get("crs", "")
    encoding = values.get("encoding", "")
    if option.with_all_fields:
        return read_register(path, field, layer, encoding)
    if option.or_raster and not layer and is_only_a_raster((raster := RasterInput.from_source(source)).path):
        return replace(raster, crs=crs)
    if not option.only_polygons and source.lower().endswith(TABLES):
        features = read_csv_labels(source, field, crs, encoding)
    else:
        features = read_features(path, field, layer, encoding)
    in_degrees = bool(crs and spatial_reference(crs).IsGeographic())
    return replace(features, crs=crs or features.crs, in_degrees=in_degrees or features.in_degrees)
