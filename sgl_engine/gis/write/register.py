"""Writing a layer of parcels as it came, with the verdicts as more fields."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

from osgeo import ogr

from ...errors import SglError
from ...execution.runtime import Runtime
from ...legend import MapClass
from ...methods.parcels.verdicts import FIELDS, Verdicts
from ...monitor import listed
from ..inputs import Register
from .staging import Staging
from .styles import class_polygon_style
from .vector import write_polygon_style, write_vector

_TYPES = (int, str, float, float, float, int)  # These are the types of the `FIELDS`, in order.


def check_register(register: Register, output: str) -> None:
    """Raise `SglError` if the parcels could not be written to `output` unchanged, beside the result's fields."""
    if taken := [name for name, *_ in register.fields if name.casefold() in FIELDS]:
        raise SglError(
            f"The parcels already have {'these fields' if len(taken) > 1 else 'a field'} of the result: "
            f"{listed(taken)}. Use the original layer, or rename or drop such fields first."
        )
    names = [name.casefold() for name, *_ in register.fields]
    if twice := [name for name, *_ in register.fields if names.count(name.casefold()) > 1]:
        raise SglError(f"The parcels have fields whose names differ only in case: {listed(twice)}. Rename one.")
    if output.lower().endswith(".shp"):
        lost = [f'the field "{name}"' for name, kind, *_ in register.fields if kind in ("time", "datetime", "bytes")]
        lost += ["their mixed kinds of geometry"] if _common_type(_geometries(register)) == ogr.wkbUnknown else []
        if lost:
            raise SglError(f"Cannot write {output}: a shapefile does not hold {listed(lost)}. Use .gpkg.")


def _geometries(register: Register) -> list[str]:
    """Return each parcel's geometry in the layer's own CRS, as WKB in hexadecimal."""
    return register.geometries or [row.wkb for row in register.features.rows]


def write_register(
    output: str, staging: Staging, register: Register, verdicts: Verdicts, classes: Sequence[MapClass], runtime: Runtime
) -> None:
    """Write the parcels with their own fields, each one's verdict in more fields, and a style by class."""
    geometries = _geometries(register)
    kind = _common_type(geometries)
    is_multi = ogr.GT_Flatten(kind) == ogr.wkbMultiPolygon
    figures = (verdicts.confidence, verdicts.doubt, verdicts.purity)
    columns = [verdicts.classes.tolist(), verdicts.pixels.tolist(), *(each.tolist() for each in figures)]

    def rows() -> Iterator[tuple[Any, list[Any]]]:
        """Yield each parcel's geometry, and its own values followed by those of its verdict."""
        for wkb, values, (index, pixels, *fractions) in zip(geometries, register.values, zip(*columns)):
            geometry = ogr.CreateGeometryFromWkb(bytes.fromhex(wkb)) if wkb else None
            if is_multi and geometry is not None and ogr.GT_Flatten(geometry.GetGeometryType()) == ogr.wkbPolygon:
                geometry = ogr.ForceToMultiPolygon(geometry)
            named = [classes[index].code, classes[index].name] if index >= 0 else [None, None]
            yield geometry, [*values, *named, *(None if math.isnan(each) else each for each in fractions), pixels]

    fields = [*register.fields, *zip(FIELDS, _TYPES)]
    write_vector(output, staging, register.crs, kind, fields, rows(), runtime, _id_column(register))
    write_polygon_style(output, staging, class_polygon_style(classes, FIELDS[0], outlined=True))


def _common_type(geometries: Sequence[str]) -> int:
    """Return the one OGR type that fits all the geometries, or `wkbUnknown` if none does.

    Polygons mixed with multipolygons count as multipolygons: a shapefile's polygons have one part or several, but other
    formats want one type.
    """
    examples = {wkb[:10]: wkb for wkb in geometries if wkb}  # WKB starts with its type.
    kinds = {ogr.CreateGeometryFromWkb(bytes.fromhex(wkb)).GetGeometryType() for wkb in examples.values()}
    if len(kinds) > 1:
        kinds = {ogr.GT_GetCollection(each) if ogr.GT_Flatten(each) == ogr.wkbPolygon else each for each in kinds}
    return int(kinds.pop() if len(kinds) == 1 else ogr.wkbUnknown)


def _id_column(register: Register) -> str:
    """Return another name for a GeoPackage's key column if the parcels' field "fid" cannot be the key, or else "".

    A GeoPackage takes a field "fid" as its key, but its values may repeat, as they do after a merge.
    """
    for index, (name, kind, *_) in enumerate(register.fields):
        if name.casefold() == "fid":
            ids = {row[index] for row in register.values} - {None, -1}
            return "" if kind in ("integer", "long") and len(ids) == len(register.values) else "sgl_fid"
    return ""
