"""The categories of a label layer's QGIS style."""

from __future__ import annotations

from typing import Any
from xml.etree import ElementTree  # nosec B405: it reads the user's own style files.

from ..inputs import CLASSES_PROPERTY, kept_classes


def read_categories(style: str | bytes, field: str) -> list[list[Any]]:
    """`VectorInput.categories`, from the text of a style."""
    try:
        root = ElementTree.fromstring(style)  # nosec B314
    except ElementTree.ParseError:
        return []
    return _categories(root.find("renderer-v2"), field) + _value_map(root, field)


def read_codes(style: str | bytes, field: str) -> list[list[Any]]:
    """`VectorInput.codes`, from the text of a style."""
    try:
        option = ElementTree.fromstring(style).find(f"customproperties//Option[@name='{CLASSES_PROPERTY}']")  # nosec B314
    except ElementTree.ParseError:
        return []
    return [] if option is None else [entry[:2] for entry in kept_classes(option.get("value"), field)]


def _value_map(root: ElementTree.Element, field: str) -> list[list[Any]]:
    own = (
        each for each in root.findall("fieldConfiguration/field") if each.get("name", "").casefold() == field.casefold()
    )
    options = (option for each in own for option in each.findall("editWidget[@type='ValueMap']//Option[@value]"))
    return [[option.get("value"), "", option.get("name", "")] for option in options]


def _categories(renderer: ElementTree.Element | None, field: str) -> list[list[Any]]:
    if renderer is None or renderer.get("attr", "").strip('"').casefold() != field.casefold():
        return []
    colours = {}
    for symbol in renderer.findall("symbols/symbol"):
        options = {each.get("name") or each.get("k"): each.get("value") or each.get("v") for each in symbol.iter()}
        parts = (options.get("color") or options.get("line_color") or "").split(",")[:3]
        if len(parts) == 3 and all(part.isdigit() for part in parts):
            colours[symbol.get("name")] = "#" + bytes(min(int(part), 255) for part in parts).hex()
    return [
        [category.get("value"), colours[category.get("symbol")], category.get("label", "")]
        for category in renderer.findall("categories/category")
        if category.get("symbol") in colours
    ]
