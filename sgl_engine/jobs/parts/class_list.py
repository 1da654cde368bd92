"""A list of classes: names, codes and colours from a table, a QGIS style or a training."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ...errors import SglError
from ...gis.documents import read_bytes
from ...gis.inputs import Category, FeatureRow, VectorInput
from ...gis.labels.classes import class_key, read_classes
from ...gis.labels.recoding import parse_colour
from ...gis.labels.style import read_categories, read_palette
from ...gis.labels.tables import read_table
from ...gis.legend_fields import CODE_FIELDS
from ...legend import MapClass
from ...methods.training.training import load_training
from ...monitor import Monitor, listed
from ...settings import check_class_count
from ..context import Context
from ..specs import ClassListJob

#: Headings, the preferred first. The user has chosen the table, so its cells are taken as they are, and not guessed at.
_CODES = ("code", *CODE_FIELDS)
_NAMES = ("name", "class_name", "label", "description", "class")
_COLOURS = ("colour", "color")


def run_class_list(job: ClassListJob, context: Context) -> list[MapClass]:
    """Return the classes that a file lists, for the panel."""
    return read_class_list(job.path, context.log)


def read_class_list(path: str, monitor: Monitor) -> list[MapClass]:
    """Return the classes that a table, a style or a training lists."""
    ending = Path(path).suffix.lower()
    if ending == ".sgl":
        return load_training(path).classes
    legend = _of_style(read_bytes(path)) if ending == ".qml" else _of_table(read_table(path), path)
    check_class_count(len(legend), path)
    classes = read_classes(VectorInput([FeatureRow(0, "", row.value) for row in legend], "", "class", legend), monitor)[
        0
    ]
    if not classes:
        raise SglError(f"{path} lists no classes. A style must be categorised or paletted.")
    return classes


def _of_style(style: bytes) -> list[Category]:
    """Return the entries of a categorised or a paletted style."""
    field = re.search(rb'<renderer-v2[^>]* attr="([^"]*)"', style)
    return read_categories(style, field[1].decode(errors="replace")) if field else read_palette(style)


def _of_table(table: list[list[Any]], path: str) -> list[Category]:
    """Return the entries of a table, whose first row holds its headings."""
    headings = [str(each).strip().casefold() for each in table[0]] if table else []
    rows = [dict(zip(headings, cells)) for cells in table[1:]]

    def column(wanted: Iterable[str]) -> str:
        return next((each for each in wanted if each in headings), "")

    def holds_numbers(heading: str) -> bool:
        keys = [class_key(row.get(heading)) for row in rows]
        return any(key is not None for key in keys) and not any(isinstance(key, str) for key in keys)

    code = column(filter(holds_numbers, _CODES))  # A column called "class" may hold the codes or the names.
    name = column(each for each in _NAMES if each != code)
    colour = column(_COLOURS)
    if not (field := code or name or column(_CODES)):
        raise SglError(f'{path} needs a column "code" or "name", and may have "colour". It has: {listed(headings)}.')
    return [
        Category(row.get(field), parse_colour(str(row.get(colour) or "").strip(), path), str(row.get(name) or ""))
        for row in rows
    ]
