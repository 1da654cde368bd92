"""Layers as plain data. It imports nothing heavy, so the plugin can describe them before the engine loads."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..errors import SglError

#: The endings of tables in text.
TABLES = (".csv", ".tsv", ".psv", ".txt")


@dataclass(frozen=True)
class RasterInput:
    #: Anything that GDAL opens.
    path: str
    #: Band numbers from 1. Empty: all that are usable.
    bands: list[int] = field(default_factory=list)
    #: WKT that replaces the file's own CRS.
    crs: str = ""
    #: More nodata, as [band, least value, greatest value], after the band's scale and offset.
    nodata_ranges: list[list[float]] = field(default_factory=list)
    #: Bands whose declared nodata value is to be taken as data.
    nodata_ignored: list[int] = field(default_factory=list)
    #: GDAL's open options, as "NAME=VALUE".
    open_options: list[str] = field(default_factory=list)
    #: For a satellite product: whether its own layer masks cloud and shadow.
    mask_clouds: bool = True
    #: Whether it is a layer in QGIS. A product's inner image is then read as the canvas shows it, and not as the
    #: product.
    is_layer: bool = False
    #: If the project chooses a datum transformation: the steps of a PROJ pipeline from its CRS to the scene's, with x
    #: first.
    to_scene: list[str] = field(default_factory=list)

    #: Whether to read angles, dates and the like too. A training from before release 0.4.0 may have used them.
    keep_observations: bool = False
    #: Whether every band that is not tagged as transparency is a measurement, whatever its name and its values suggest.
    as_declared: bool = False

    @classmethod
    def from_source(cls, source: str) -> RasterInput:
        """From a path that may end in QGIS's "|option:NAME=VALUE"."""
        path, *parts = source.split("|")
        return cls(path, open_options=[part[len("option:") :] for part in parts if part.startswith("option:")])


@dataclass(frozen=True)
class Rectangle:
    west: float
    south: float
    east: float
    north: float
    #: WKT or a code. "" is the scene's.
    crs: str = ""

    @classmethod
    def from_text(cls, text: str) -> Rectangle:
        """As Processing writes an extent: "xmin,xmax,ymin,ymax [EPSG:4326]"."""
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
    raster: RasterInput
    #: The values to leave out, such as "3,8-10", "scl" or "qa_pixel". Empty: all but 0.
    values: str = ""


class FeatureRow(NamedTuple):
    """One feature of a vector layer, with the value of its class field."""

    id: int
    #: Its geometry as WKB in hexadecimal, or "" if it has none.
    wkb: str
    #: A number, text, or None.
    value: Any


class Category(NamedTuple):
    """The colour and the name that a style or a table gives to one value of the class field."""

    value: Any
    #: "#rrggbb", or "".
    colour: str
    name: str


class FieldSpec(NamedTuple):
    """The definition of one field of a vector layer."""

    name: str
    #: A key of `library.OGR_TYPES`.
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
    """A vector layer, copied."""

    rows: list[FeatureRow]
    #: WKT, or "" if the layer has none.
    crs: str = ""
    class_field: str = ""
    #: The layer's categorised style, and then its field's value map.
    categories: list[Category] = field(default_factory=list)
    #: The file that it came from, which no output may replace.
    path: str = ""
    #: If the layer is a sample: for each row, the values of its `design_fields`.
    strata: list[list[Any]] = field(default_factory=list)
    #: [text class, its code], for those that the panel has given one.
    codes: list[list[Any]] = field(default_factory=list)
    #: Whether it is known to be in longitude and latitude. A layer's CRS does not show that: QGIS gives it to any.
    in_degrees: bool = False

    def __post_init__(self) -> None:
        _name_the_columns(self, "rows", FeatureRow)
        _name_the_columns(self, "categories", Category)


@dataclass(frozen=True)
class Register:
    """A layer of parcels, with all that is needed to write it out again as it is."""

    #: Its class values are the declared ones.
    features: VectorInput
    fields: list[FieldSpec]
    #: For each feature: its fields' values. Times are ISO 8601, bytes hexadecimal, and lists JSON.
    values: list[list[Any]]
    #: The layer's own CRS. If the `features` have been moved into another: also its own geometries.
    crs: str
    geometries: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        _name_the_columns(self, "fields", FieldSpec)


#: The layer property in which the panel keeps its classes in order, as JSON: [field, [[value, code, key], ...]].
CLASSES_PROPERTY = "sgl_classifier/classes"


def kept_classes(text: Any, class_field: str) -> list[list[Any]]:
    """[value, code, key] for each class, from that property. There are none if it is of another field, or damaged."""
    try:
        own_field, entries = json.loads(text)
        return (
            [[value, int(code), str(key)] for value, code, key in entries if isinstance(value, (str, int, float))]
            if own_field.casefold() == class_field.casefold()
            else []
        )
    except (TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        return []


#: In these, a sample records each point's stratum, and that stratum's pixels and area. They fit a shapefile.
STRATUM_FIELDS = ("stratum", "stratum_px", "strat_area")
#: From release 0.4.0 on: how many points were drawn in the stratum, which shows if some have been deleted.
DRAWN_FIELD = "stratum_n"


def design_fields(names: Sequence[str]) -> list[int]:
    """The indices of the fields that say how a sample was drawn. Releases 0.1 and 0.2 wrote only the map's class."""
    folded = [name.casefold() for name in names]
    if set(STRATUM_FIELDS) <= set(folded):
        return [folded.index(name) for name in (*STRATUM_FIELDS, DRAWN_FIELD) if name in folded]
    return [folded.index("class_name")] if {"class", "class_name"} <= set(folded) else []
