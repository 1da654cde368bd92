"""Descriptions of input layers as plain data.

The module imports nothing heavy, so the plugin can describe layers before the engine loads.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..errors import SglError
from .table_names import table_name

#: The file extensions of tables that are stored as text.
TABLES = (".csv", ".tsv", ".psv", ".txt")


@dataclass(frozen=True)
class RasterInput:
    """A raster to read: its path, and the choices of bands, CRS and nodata that apply to it."""

    #: The path can be anything that GDAL opens.
    path: str
    #: The numbers of the bands to read, counted from 1. An empty list means all usable bands.
    bands: list[int] = field(default_factory=list)
    #: A CRS as WKT, which replaces the file's own CRS.
    crs: str = ""
    #: More ranges to treat as nodata, each as [band, least value, greatest value]. The values are those after the
    #: band's scale and offset have been applied.
    nodata_ranges: list[list[float]] = field(default_factory=list)
    #: Bands whose declared nodata value is to be taken as data.
    nodata_ignored: list[int] = field(default_factory=list)
    #: GDAL's open options, as "NAME=VALUE".
    open_options: list[str] = field(default_factory=list)
    #: Whether a satellite product's own quality layer is used to mask cloud and shadow.
    mask_clouds: bool = True
    #: Whether the raster is a layer in QGIS. An image inside a satellite product is then read as the canvas shows it,
    #: and not as the whole product.
    is_layer: bool = False
    #: The steps of a PROJ pipeline from the raster's CRS to the scene's, with x as the first axis. The list is empty
    #: unless the QGIS project chooses a datum transformation.
    to_scene: list[str] = field(default_factory=list)

    #: Whether to also read bands that hold angles, dates and the like. A training from before release 0.4.0 may have
    #: used them.
    keep_observations: bool = False
    #: Whether every band that is not tagged as transparency is a measurement, whatever its name and its values suggest.
    as_declared: bool = False

    @property
    def source(self) -> str:
        """The raster's path with its open options, as `from_source` reads them."""
        return "|option:".join([self.path, *self.open_options])

    @classmethod
    def from_source(cls, source: str) -> RasterInput:
        """Make a `RasterInput` from a path that may end in QGIS's "|option:NAME=VALUE" parts."""
        path, *parts = source.split("|")
        return cls(path, open_options=[part[len("option:") :] for part in parts if part.startswith("option:")])


@dataclass(frozen=True)
class Rectangle:
    """An extent on the map: its four edges and their CRS."""

    west: float
    south: float
    east: float
    north: float
    #: The CRS as WKT or as a code. "" means the scene's CRS.
    crs: str = ""

    @classmethod
    def from_text(cls, text: str) -> Rectangle:
        """Parse an extent as QGIS Processing writes it: "xmin,xmax,ymin,ymax [EPSG:4326]"."""
        numbers, _, crs = text.partition("[")
        try:
            west, east, south, north = map(float, numbers.split(","))
        except ValueError as error:
            raise SglError(
                f'The extent "{text}" is not xmin,xmax,ymin,ymax, with a CRS in brackets or none.'
            ) from error
        return cls(west, south, east, north, crs.strip().removesuffix("]"))


@dataclass(frozen=True)
class MaskRaster:
    """A raster that is used as a mask, and which of its values mark the pixels to leave out."""

    raster: RasterInput
    #: The values to leave out, such as "3,8-10", "scl" or "qa_pixel". "" means every value except 0.
    values: str = ""


class FeatureRow(NamedTuple):
    """One feature of a vector layer, with the value of its class field."""

    id: int
    #: The feature's geometry as WKB in hexadecimal, or "" if it has none.
    wkb: str
    #: The value of the class field: a number, text, or None.
    value: Any

    def called(self, value: Any) -> str:
        """Return the feature's name, if one of its fields holds that `value`. With none, its id names it."""
        if value in (None, ""):
            return f"feature {self.id}"
        return str(int(value) if isinstance(value, float) and value.is_integer() else value)


class Category(NamedTuple):
    """The colour and the name that a style or a table gives to one value of the class field."""

    value: Any
    #: The colour as "#rrggbb", or "" if none is given.
    colour: str
    name: str


class FieldSpec(NamedTuple):
    """The definition of one field of a vector layer."""

    name: str
    #: The field's type, as a key of `library.OGR_TYPES`.
    kind: str
    width: int = 0
    precision: int = 0


def _name_the_columns(owner: object, attribute: str, row_type: Any) -> None:
    """Turn the plain lists in a frozen dataclass's attribute into named rows. A child process gets them as lists."""
    rows = getattr(owner, attribute)
    if rows and not isinstance(rows[0], row_type):
        object.__setattr__(owner, attribute, [row_type(*row) for row in rows])


@dataclass(frozen=True)
class VectorInput:
    """A copy of a vector layer: its geometries, their class values, and what its style says about the classes."""

    rows: list[FeatureRow]
    #: The CRS as WKT, or "" if the layer has none.
    crs: str = ""
    class_field: str = ""
    #: The categories of the layer's categorised style, followed by those of its class field's value map.
    categories: list[Category] = field(default_factory=list)
    #: The file that the layer came from, which no output may replace.
    path: str = ""
    #: Each row's values of the `design_fields`. The list is empty unless the layer is a sample.
    strata: list[list[Any]] = field(default_factory=list)
    #: A pair [text class, its code] for each text class that the panel has given a code.
    codes: list[list[Any]] = field(default_factory=list)
    #: Whether the coordinates are known to be longitude and latitude. A layer's CRS does not prove that, because QGIS
    #: may give such a CRS to any layer.
    in_degrees: bool = False
    #: Each row's value as text, by the name of each field that may hold classes or presences. See `labels.presences`.
    clues: dict[str, list[str]] = field(default_factory=dict)
    #: The layer's name within its file, if that is known.
    table: str = ""

    @property
    def source(self) -> str:
        """The file or the table that no output may replace."""
        return table_name(self.path, self.table)

    def __post_init__(self) -> None:
        _name_the_columns(self, "rows", FeatureRow)
        _name_the_columns(self, "categories", Category)


@dataclass(frozen=True)
class Register:
    """A layer of parcels, with all that is needed to write it out again as it is."""

    #: The parcels' geometries. Their class values are the declared classes.
    features: VectorInput
    fields: list[FieldSpec]
    #: Each feature's field values. Times are in ISO 8601, bytes are in hexadecimal, and lists are JSON.
    values: list[list[Any]]
    #: The layer's own CRS.
    crs: str
    #: The layer's own geometries. They are only kept if the `features` have been reprojected into another CRS.
    geometries: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        _name_the_columns(self, "fields", FieldSpec)


#: The layer property in which the panel keeps its classes in order, as JSON: [field, [[value, code, key], ...]].
CLASSES_PROPERTY = "sgl_classifier/classes"


def kept_classes(text: Any, class_field: str) -> list[list[Any]]:
    """Return [value, code, key] for each class in `text`, which is the value of a layer's `CLASSES_PROPERTY`.

    The list is empty if the property is damaged, or was kept for another field than `class_field`.
    """
    try:
        own_field, entries = json.loads(text)
        return (
            [[value, int(code), str(key)] for value, code, key in entries if isinstance(value, (str, int, float))]
            if own_field.casefold() == class_field.casefold()
            else []
        )
    except (TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        return []


#: The fields in which a sample records each point's stratum, and that stratum's pixel count and area. The names are
#: short enough for a shapefile.
STRATUM_FIELDS = ("stratum", "stratum_px", "strat_area")
#: The field that records how many points were drawn in the stratum, which shows whether some have been deleted. Samples
#: have it from release 0.4.0 on.
DRAWN_FIELD = "stratum_n"


def design_fields(names: Sequence[str]) -> list[int]:
    """Return the indices of the fields that say how a sample was drawn, or [] if there are no such fields.

    Releases 0.1 and 0.2 wrote only the map's class.
    """
    folded = [name.casefold() for name in names]
    if set(STRATUM_FIELDS) <= set(folded):
        return [folded.index(name) for name in (*STRATUM_FIELDS, DRAWN_FIELD) if name in folded]
    return [folded.index("class_name")] if {"class", "class_name"} <= set(folded) else []
