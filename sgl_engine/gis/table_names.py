"""The names of tables in a GeoPackage. Inputs and outputs both write them as QGIS's layers do: FILE|layername=NAME."""

from __future__ import annotations

import re

from ..errors import SglError

_MARK = "|layername="
_PROCESSING = re.compile(r"""ogr:dbname='((?:[^'\\]|\\.)*)'.*?\btable="((?:[^"\\]|\\.)*)".*""", re.S)


def split_table(name: str) -> tuple[str, str]:
    """Return the file and the table that the name stands for. The table is "" if it stands for a whole file."""
    file, _, table = name.partition(_MARK)
    return file, table


def table_of_layer(source: str) -> str:
    """Return the table that a QGIS layer's source names, without any options after it, or "" if it names none."""
    return split_table(source)[1].partition("|")[0]


def table_name(file: str, table: str) -> str:
    """Return the name of a file's table, which is the file's own if the table is ""."""
    return f"{file}{_MARK}{table}" if table else file


def from_processing(output: str) -> str:
    """Return our name for an output that Processing's "Save to GeoPackage" has named. A path is returned as it is."""
    if found := _PROCESSING.fullmatch(output):
        return table_name(*(re.sub(r"""\\([\\'"])""", r"\1", part) for part in found.groups()))
    if re.match("(ogr|postgres|postgis|spatialite|mssql|oracle|hana):", output):
        database = output.partition(":")[0]
        raise SglError(f"Cannot write into a database ({database}:). Save to a file, or to a table of a GeoPackage.")
    return output
