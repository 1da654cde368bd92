"""The categories of a label layer's QGIS style."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree  # nosec B405: documents.py parses.

from ...errors import SglError
from ..documents import decoded, parse_xml
from ..inputs import CLASSES_PROPERTY, Category, kept_classes
from ..legend_fields import as_colour


def _parsed(style: str | bytes) -> ElementTree.Element:
    """Parse a style's XML, or return an empty style if it cannot be read, since that only costs its colours."""
    with suppress(SglError):
        return parse_xml(decoded(style) if isinstance(style, bytes) else style, "The style")
    return ElementTree.Element("qgis")


def read_categories(style: str | bytes, field: str) -> list[Category]:
    """Return the colours and names that a style gives to the values of `field`, for `VectorInput.categories`."""
    root = _parsed(style)
    return _categories(root.find("renderer-v2"), field) + _value_map(root, field)


def read_palette(style: str | bytes) -> list[Category]:
    """Return the colours and names that a raster's paletted style gives to its values."""
    entries = (
        (each.get("value"), each.get("color", ""), each.get("label", ""))
        for each in _parsed(style).iter("paletteEntry")
    )
    return [
        Category(value, colour if re.fullmatch("#[0-9a-fA-F]{6}", colour) else "", label)
        for value, colour, label in entries
    ]


def read_codes(style: str | bytes, field: str) -> list[list[Any]]:
    """Return the [text class, code] pairs that the panel has kept in a style, for `VectorInput.codes`."""
    option = _parsed(style).find(f"customproperties//Option[@name='{CLASSES_PROPERTY}']")
    return [] if option is None else [[value, code] for value, code, _ in kept_classes(option.get("value"), field)]


def _value_map(root: ElementTree.Element, field: str) -> list[Category]:
    """Return the names that the field's value map gives to its values, as categories with no colour."""
    own = (
        each for each in root.findall("fieldConfiguration/field") if each.get("name", "").casefold() == field.casefold()
    )
    options = (option for each in own for option in each.findall("editWidget[@type='ValueMap']//Option[@value]"))
    return [Category(option.get("value"), "", option.get("name", "")) for option in options]


def _categories(renderer: ElementTree.Element | None, field: str) -> list[Category]:
    """Return the categories of a categorised renderer, or [] if there is none or it is for another field."""
    if renderer is None or renderer.get("attr", "").strip('"').casefold() != field.casefold():
        return []
    colours = {}
    for symbol in renderer.findall("symbols/symbol"):
        options = {each.get("name") or each.get("k"): each.get("value") or each.get("v") for each in symbol.iter()}
        if colour := as_colour(options.get("color") or options.get("line_color")):
            colours[symbol.get("name")] = colour
    return [
        Category(category.get("value"), colours[category.get("symbol")], category.get("label", ""))
        for category in renderer.findall("categories/category")
        if category.get("symbol") in colours
    ]
