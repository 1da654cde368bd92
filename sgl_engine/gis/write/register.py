"""Writing a layer of parcels as it came, with its audit as more fields."""

from __future__ import annotations

import math
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from osgeo import ogr

from ...errors import SglError
from ...execution.runtime import Runtime
from ...legend import MapClass
from ...methods.parcels.audit import ID_FIELD, STATUS_LEGEND, Audit
from ...monitor import Monitor, listed
from ..inputs import FieldSpec, Register
from ..labels.declarations import parcel_ids
from ..labels.register import read_register
from ..table_names import split_table
from .formats import separator_of
from .staging import Staging
from .styles import parcel_style
from .vector import write_polygon_style, write_vector

#: The fields that each parcel gets.
_FIELDS = {
    "sgl_class": int,
    "sgl_name": str,
    "sgl_conf": float,
    "sgl_doubt": float,
    "sgl_purity": float,
    "sgl_pixels": int,
    "sgl_status": str,
    "sgl_final": str,
}
#: A GeoPackage's key, if the register's own field "fid" cannot be that.
_OWN_KEY = "sgl_fid"
_SHAPEFILE_NAME = 10  # Bytes.
_TIMES = ("date", "time", "datetime")


def check_register(register: Register, output: str, runtime: Runtime) -> None:
    """Refuse a register that the output cannot hold, and warn of each field that its format would change."""
    if register.features.class_field.casefold() in _FIELDS:
        runtime.monitor.warn(
            f'The declared classes are in "{register.features.class_field}", which the output makes anew. To keep '
            "them, copy them to a field of your own."
        )
    register = _without_earlier_audit(register)
    names = [each.name.casefold() for each in register.fields]
    if twice := [each.name for each in register.fields if names.count(each.name.casefold()) > 1]:
        raise SglError(f"The parcels have fields whose names differ only in case: {listed(twice)}. Rename one.")
    if output.lower().endswith(".shp"):
        lost = [f'the field "{each.name}"' for each in register.fields if not _fits_a_shapefile(each)]
        if _common_type(_geometries(register)) == ogr.wkbUnknown:
            lost.append("their mixed kinds of geometry")
        if lost:
            raise SglError(f"Cannot write {output}: a shapefile does not hold {listed(lost)}. Use .gpkg.")
    is_lossless = split_table(output)[0].lower().endswith(".gpkg") or separator_of(output)
    if not is_lossless and (changes := list(_changes_by_format(register, output, runtime))):
        runtime.monitor.warn(
            f"The format of {Path(output).name} changes some fields: {listed(changes)}. Use .gpkg to keep them."
        )


def _fits_a_shapefile(field: FieldSpec) -> bool:
    """Return whether a shapefile has the field's type, and would not cut its name in the middle of a character."""
    cut = field.name.encode()[:_SHAPEFILE_NAME].decode(errors="replace")
    return field.kind not in ("time", "datetime", "bytes") and field.name.startswith(cut)


def _changes_by_format(register: Register, output: str, runtime: Runtime) -> Iterator[str]:
    """Yield what the output's format does to each field. It is tried on one parcel with each field's longest value."""
    longest = [
        max(column, key=lambda value: 0 if value is None else len(str(value))) for column in zip(*register.values)
    ]
    geometries = _geometries(register)
    shape = next(filter(None, geometries))
    with tempfile.TemporaryDirectory(prefix="sgl-") as folder:
        trial = str(Path(folder, Path(output).name))
        try:
            with Staging([trial], [], Monitor()) as staging:
                _write_rows(
                    trial, staging, register, register.fields, _common_type(geometries), [(shape, longest)], runtime
                )
            copy = read_register(trial)
        except SglError as error:
            raise SglError(f"Cannot write {output}: its format does not hold these parcels. Use .gpkg.") from error
    found = {field.name: value for field, value in zip(copy.fields, copy.values[0])}
    for field, value in zip(register.fields, longest):
        if field.name not in found:
            yield f'"{field.name}" loses its name'
        elif field.kind not in _TIMES and not _is_same(value, found[field.name]):
            yield f'"{field.name}" cannot hold its longest value'


def _is_same(value: Any, copy: Any) -> bool:
    """Return whether a value has come through a format unharmed. A real number may have lost its last digits."""
    if isinstance(value, float) and isinstance(copy, (int, float)):
        return math.isclose(value, copy, rel_tol=1e-12, abs_tol=1e-14) or math.isnan(value)
    return value == copy or str("" if value is None else value).strip() == str("" if copy is None else copy).strip()


def _without_earlier_audit(register: Register) -> Register:
    """Return the register without the fields that an earlier audit added. Its ids stay."""
    kept = [index for index, each in enumerate(register.fields) if each.name.casefold() not in (*_FIELDS, _OWN_KEY)]
    if len(kept) == len(register.fields):
        return register
    values = [[row[index] for index in kept] for row in register.values]
    return replace(register, fields=[register.fields[index] for index in kept], values=values)


def _geometries(register: Register) -> list[str]:
    """Return each parcel's geometry in the register's own CRS, as hexadecimal WKB."""
    return register.geometries or [row.wkb for row in register.features.rows]


def write_register(
    output: str, staging: Staging, register: Register, id_field: str, audit: Audit, runtime: Runtime
) -> None:
    """Write the parcels with their own fields and those of the audit, and their style."""
    register = _without_earlier_audit(register)
    codes = [*(each.code for each in audit.classes), None]
    names = [*(each.name for each in audit.classes), None]
    fractions = (audit.confidence, audit.doubt, audit.purity)
    columns: list[list[Any]] = [
        [codes[index] for index in audit.found.tolist()],
        [names[index] for index in audit.found.tolist()],
        *([None if math.isnan(value) else value for value in each.tolist()] for each in fractions),
        audit.pixels.tolist(),
        [STATUS_LEGEND[index].name for index in audit.statuses.tolist()],
        [names[index] for index in audit.final.tolist()],
    ]
    fields: list[Any] = [*register.fields, *_FIELDS.items()]
    if not id_field and all(each.name.casefold() != ID_FIELD for each in register.fields):
        fields.append((ID_FIELD, int))
        columns.append(parcel_ids(register, ""))
    values = [[*own, *added] for own, added in zip(register.values, zip(*columns))]
    _write_with_style(output, staging, register, fields, values, audit.classes, runtime)


def write_audited(
    output: str, staging: Staging, register: Register, classes: Sequence[MapClass], runtime: Runtime
) -> None:
    """Write parcels that have their audit's fields already, with the style of these final classes."""
    _write_with_style(output, staging, register, register.fields, register.values, classes, runtime)


def _write_with_style(
    output: str,
    staging: Staging,
    register: Register,
    fields: Sequence[Any],
    values: Sequence[list[Any]],
    classes: Sequence[MapClass],
    runtime: Runtime,
) -> None:
    """Write the register's geometries with these fields and values, and their style."""
    geometries = _geometries(register)
    _write_rows(output, staging, register, fields, _common_type(geometries), list(zip(geometries, values)), runtime)
    write_polygon_style(output, staging, parcel_style(classes, STATUS_LEGEND))


def _write_rows(
    output: str,
    staging: Staging,
    register: Register,
    fields: Sequence[Any],
    kind: int,
    rows: Sequence[tuple[str, list[Any]]],
    runtime: Runtime,
) -> None:
    """Write rows of hexadecimal WKB and values into a layer of that `kind` of geometry, in the register's CRS."""
    is_multi = ogr.GT_Flatten(kind) == ogr.wkbMultiPolygon

    def geometry_of(wkb: str) -> Any:
        geometry = ogr.CreateGeometryFromWkb(bytes.fromhex(wkb)) if wkb else None
        if is_multi and geometry is not None and ogr.GT_Flatten(geometry.GetGeometryType()) == ogr.wkbPolygon:
            return ogr.ForceToMultiPolygon(geometry)
        return geometry

    features = ((geometry_of(wkb), values) for wkb, values in rows)
    write_vector(output, staging, register.crs, kind, fields, features, runtime, _id_column(register))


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
    if any(each.name == _OWN_KEY for each in register.fields):
        return _OWN_KEY
    for index, (name, kind, *_) in enumerate(register.fields):
        if name.casefold() == "fid":
            ids = {row[index] for row in register.values} - {None, -1}
            return "" if kind in ("integer", "long") and len(ids) == len(register.values) else _OWN_KEY
    return ""
