"""Layers as plain data. It imports nothing heavy, so the plugin can describe them before the engine loads."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class RasterInput:
    #: Anything that GDAL opens.
    path: str
    #: Band numbers from 1. Empty: all that are usable.
    bands: list[int] = field(default_factory=list)
    #: WKT that replaces the file's own CRS.
    crs: str = ""
    #: More nodata, as [band, least value, greatest value].
    nodata_ranges: list[list[float]] = field(default_factory=list)
    #: Bands whose declared nodata value is to be taken as data.
    nodata_ignored: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Features:
    """A vector layer, copied."""

    #: [feature id, geometry as WKB in hexadecimal ("" for none), class value or None].
    rows: list[list[Any]]
    #: WKT, or "" if the layer has none.
    crs: str = ""
    class_field: str = ""
    #: The layer's categorised style, as [class value, "#rrggbb", legend text].
    categories: list[list[Any]] = field(default_factory=list)
    #: The file that it came from, which no output may replace.
    path: str = ""
