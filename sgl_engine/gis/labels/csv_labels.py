"""Labels from a table of x, y and class, as people and spreadsheets save it."""

from __future__ import annotations

import codecs
import csv
import io
import re
import struct
import unicodedata
from pathlib import Path
from typing import Any

from osgeo import ogr

from ...errors import SglError
from ...monitor import listed
from ..inputs import FeatureRow, VectorInput, design_fields
from ..legend_fields import legend_fields, legend_of_table
from ..library import gdal_errors
from .classes import MISSING_MARKS
from .presences import clue_fields

#: The headings of coordinates, the preferred first, each with its kind. The two of a pair are of one kind.
_X_NAMES = {"x": "any", **dict.fromkeys(("easting", "east"), "map")}
_X_NAMES |= dict.fromkeys(("lon", "long", "lng", "longitude", "decimallongitude"), "degrees")
_Y_NAMES = {"y": "any", **dict.fromkeys(("northing", "north"), "map")}
_Y_NAMES |= dict.fromkeys(("lat", "latitude", "decimallatitude"), "degrees")
_GEOMETRY_NAMES = ("wkt", "geometry", "geom", "the geom", "wkt geom", "wkb geometry", ".geo", "geojson", "shape")
_DELIMITERS = ",;\t|"
_HEADER_WITHIN = 20  # The header must be within this many rows of the top.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_csv_labels(path: str, field: str, crs: str = "", encoding: str = "") -> VectorInput:
    """Read the features of a CSV file, with their line numbers as ids.

    If no `field` is given, the features' class values mean nothing.
    """
    try:
        text = _decode(Path(path).read_bytes(), path, encoding)
        header, columns, lines = _find_table(text, field, path)
    except (OSError, csv.Error) as error:
        raise SglError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from error
    is_text = columns[0] == columns[1]  # One column holds the whole geometry.
    records: list[tuple[Any, ...]] = []
    design = design_fields(header)
    strata = []
    beside = {name: header.index(name) for name in legend_fields(header, header[columns[2]])}
    table = []
    clues: dict[int, list[str]] = {index: [] for index in clue_fields(header, lines[0][1] if lines else [])}
    for line, cells in lines:
        if not any(cells) or cells == header or (cells[0].startswith("#") and not any(cells[1:])):
            continue
        if any("\n" in cells[i] for i in columns[2 * is_text :] if i < len(cells)):
            raise SglError(f"{path}, up to line {line}: a value runs over several lines. Is a quote not closed?")
        if any(cells[len(header) :]):
            raise SglError(
                f"{path}, line {line}: {len(cells)} values under {len(header)} headings. Quote values that hold "
                "the separator."
            )
        cells += [""] * (len(header) - len(cells))
        records.append((line, *("" if cells[i].casefold() in MISSING_MARKS else cells[i] for i in columns)))
        strata.append([cells[i] for i in design])
        for index, column in clues.items():
            column.append(cells[index])
        table.append({field: records[-1][3], **{name: cells[i] for name, i in beside.items()}})
    if is_text:
        rows = [FeatureRow(line, _geometry(text, path, line), value) for line, text, _, value in records]
    else:
        mark = _decimal_mark([(line, value) for line, x, y, _ in records for value in (x, y) if value], path)
        rows = [FeatureRow(line, _point(x, y, mark, path, line), value) for line, x, y, value in records]
    in_degrees = _heading(header[columns[0]]).startswith(("lon", "lng", ".geo", "decimallon"))
    # Earth Engine and GBIF give their coordinates in this CRS.
    crs = crs or ("EPSG:4326" if _heading(header[columns[0]]) in (".geo", "decimallongitude") else "")
    legend = legend_of_table(table, field)
    named = {header[index]: column for index, column in clues.items()}
    return VectorInput(rows, crs, field, legend, path, strata if design else [], in_degrees=in_degrees, clues=named)


def read_csv_table(path: str, encoding: str = "") -> list[list[Any]]:
    """Return the cells of a CSV table that has no geometry. The separator is guessed from the first line."""
    try:
        text = _decode(Path(path).read_bytes(), path, encoding).lstrip()
        delimiter = max(_DELIMITERS, key=text.partition("\n")[0].count)
        return list(csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True))
    except (OSError, csv.Error) as error:
        raise SglError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from error


def _point(x: str, y: str, mark: str, path: str, line: int) -> str:
    """Return the point at these coordinates as WKB in hexadecimal, or "" if either coordinate is empty."""
    return struct.pack("<BIdd", 1, 1, *(_number(each, mark, path, line) for each in (x, y))).hex() if x and y else ""


def _geometry(text: str, path: str, line: int) -> str:
    """Convert a geometry in WKT, GeoJSON or hexadecimal WKB to WKB in hexadecimal. Empty text gives ""."""
    if not text:
        return ""
    with gdal_errors(f"{path}, line {line}: the geometry is not WKT, GeoJSON or WKB"):
        if re.fullmatch("([0-9a-fA-F]{2})+", text):
            geometry = ogr.CreateGeometryFromWkb(bytes.fromhex(text))
        elif text.startswith("{"):
            geometry = ogr.CreateGeometryFromJson(text)
        else:
            geometry = ogr.CreateGeometryFromWkt(text.rpartition(";")[2])  # PostGIS puts SRID=4326; first.
        if geometry is None:
            raise RuntimeError("it cannot be read.")
        return bytes(geometry.ExportToIsoWkb()).hex()


def _decode(data: bytes, path: str, encoding: str) -> str:
    """Decode a file's bytes by its byte-order mark, else by `encoding`, else as UTF-16 if it looks so, or UTF-8."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not (marked or encoding) and 4 * data[:200].count(0) > len(data[:200]):  # Half of UTF-16's bytes are 0.
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(marked or encoding or "utf-8").replace("\ufeff", "").rstrip("\x1a\0")
    except LookupError as error:
        raise SglError(f'"{encoding}" is not a known encoding.') from error
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise SglError(
            f"{path}, line {line}: the text is not {marked or encoding or 'UTF-8'}. Save it as UTF-8, or name its "
            "encoding, as in --encoding cp1252."
        ) from error
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise SglError(f"{path}, line {line}: there is a NUL byte in the text, so the file may be damaged.")
    return text


def _heading(text: str) -> str:
    """Return a column's heading in the form that is compared: in lower case, with single spaces for underscores."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().replace("_", " ").split())


def _find_table(text: str, field: str, path: str) -> tuple[list[str], list[int], list[tuple[int, list[str]]]]:
    """Find the table in the text, and return its header, the columns of x, y and the class, and its numbered rows.

    If one column holds the whole geometry, it is given as the column of both x and y.
    """
    for delimiter in _DELIMITERS:
        # GBIF quotes nothing, so a quotation mark in its remarks is plain text.
        is_unquoted = delimiter == "\t" and "\tdecimalLatitude" in text.partition("\n")[0]
        quoting: Any = csv.QUOTE_NONE if is_unquoted else csv.QUOTE_MINIMAL
        lines = io.StringIO(text, newline=None)
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, quoting=quoting)
        rows = ((reader.line_num, [cell.strip() for cell in cells]) for cells in reader)
        for _, (_, header) in zip(range(_HEADER_WITHIN), rows):
            names = [_heading(cell) for cell in header]
            has_coordinates = bool(_X_NAMES.keys() & names and _Y_NAMES.keys() & names)
            geometries = [names.index(name) for name in _GEOMETRY_NAMES if name in names]
            if not (has_coordinates or geometries):
                continue
            below = list(rows)
            if has_coordinates:
                x, y = _coordinate_columns(names, [cells for _, cells in below])
            else:
                x = y = geometries[0]
            if field and _heading(field) not in names:
                raise SglError(f'{path} has no column "{field}". Its columns are: {listed(header, 30)}.')
            columns = [x, y, names.index(_heading(field)) if field else x]
            if twice := [header[i] for i in columns if names.count(names[i]) > 1]:
                raise SglError(f'{path} has two columns named "{twice[0]}". Rename one.')
            return header, columns, below
    raise SglError(
        f"{path} has no header line with columns named x and y (or easting and northing, or lon and lat), or WKT."
    )


def _coordinate_columns(names: list[str], rows: list[list[str]]) -> tuple[int, int]:
    """Return the columns of x and y: the first pair of known headings that the table has, as a pair.

    R and other tools head a column of row numbers X. Such a column is passed over if there is another.
    """

    def is_numbering(column: int) -> bool:
        cells = [row[column] for row in rows if column < len(row) and row[column]]
        if len(cells) < 2 or not all(re.fullmatch(r"\d{1,5}", cell) for cell in cells):  # Eastings are longer.
            return False
        numbers = list(map(int, cells))
        return len(set(numbers)) == len(numbers) and (numbers == sorted(numbers) or max(numbers) <= len(numbers))

    xs, ys = ([name for name in known if name in names] for known in (_X_NAMES, _Y_NAMES))
    pairs = [(x, y) for x in xs for y in ys if _X_NAMES[x] == _Y_NAMES[y]] + [(xs[0], ys[0])]
    columns = [(names.index(x), names.index(y)) for x, y in pairs]
    return next((pair for pair in columns if not any(map(is_numbering, pair))), columns[0])


def _decimal_mark(values: list[tuple[int, str]], path: str) -> str:
    """Return the file's decimal mark, judged from the first value that can be read in one way only."""
    for _, value in values:
        marks = re.findall(r"[.,]", value)
        if len(set(marks)) == 2:
            return marks[-1]
        if len(marks) > 1:
            return "," if marks[0] == "." else "."
        if marks and not re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", value):
            return marks[0]
    for line, value in values:
        if "," in value:
            raise SglError(
                f'{path}, line {line}: the comma in "{value}" may mark decimals or thousands. Use decimal points.'
            )
    return "."


def _number(text: str, mark: str, path: str, line: int) -> float:
    """Parse a coordinate that has `mark` as its decimal mark, and may have separators between its thousands."""
    thousands = "[\\s'\u2019" + ("." if mark == "," else ",") + "]"
    plain = text.replace("\u2212", "-")
    if re.fullmatch(rf"[+-]?\d{{1,3}}({thousands}\d{{3}})+([{mark}]\d*)?", plain):
        plain = re.sub(thousands, "", plain)
    if not re.fullmatch(rf"[+-]?(\d+[{mark}]?\d*|[{mark}]\d+)([eE][+-]?\d+)?", plain):
        raise SglError(f'{path}, line {line}: "{text}" is not a coordinate with "{mark}" as its decimal mark.')
    return float(plain.replace(",", "."))
