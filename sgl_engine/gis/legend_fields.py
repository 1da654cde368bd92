"""Class names and colours that are kept in a table's other fields. It is light, so the plugin uses it too."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from .inputs import Category

#: The usual names of the field that holds the class, in a table that only lists the classes.
CODE_FIELDS = ("value", "code", "class", "classvalue", "class_id", "gridcode", "id")
_CLASS_NAME = re.compile(
    r".*(class|cover|lulc|lc|crop|categor|legend|klass|clase).*(name|label|desc\w*|text|nom\w*)", re.I
)
_ANY_NAME = re.compile(r"(.*[_ ])?(name|label|desc\w*|class|legend|category|type|landcover|land_cover)", re.I)
_COLOUR = re.compile(r"(.*[_ ])?(colou?r\w*|hex|rgb|farbe)", re.I)
_PARTS = (("red", "green", "blue"), ("r", "g", "b"))


def as_colour(value: Any) -> str:
    """Return a colour given as "#rrggbb", "rrggbb" or "r,g,b" in the form "#rrggbb", or "" for any other value."""
    text = str(value).strip()
    if found := re.fullmatch(r"#?([0-9a-fA-F]{6})", text):
        return f"#{found[1].lower()}"
    if found := re.match(r"(?:rgba?)?\(?([0-9]{1,3})(?:\.0)?[,; ]+([0-9]{1,3})(?:\.0)?[,; ]+([0-9]{1,3})\b", text):
        return "#" + bytes(min(int(part), 255) for part in found.groups()).hex()
    return ""


def legend_fields(names: Sequence[str], class_field: str) -> list[str]:
    """Return the fields that may hold the classes' names or colours, to judge by what they are called."""
    folded = {name.casefold() for name in names}
    parts = {part for three in _PARTS if folded >= set(three) for part in three}
    others = (name for name in names if name.casefold() != class_field.casefold())
    return [
        name
        for name in others
        if name.casefold() in parts or any(each.fullmatch(name) for each in (_CLASS_NAME, _ANY_NAME, _COLOUR))
    ]


def legend_of_table(rows: Sequence[dict[str, Any]], class_field: str, is_lookup: bool = False) -> list[Category]:
    """Return each class's name and colour, from rows that have the class field and its `legend_fields`.

    The result serves as `VectorInput.categories`. A field counts only if it has one value throughout each class. A
    field that is only called "name" may name the places, so it must show that over several rows for each class, unless
    the table `is_lookup` and so has one row for each class.
    """
    rows = [row for row in rows if row.get(class_field) not in (None, "")]
    if not rows:
        return []
    classes = list(dict.fromkeys(row[class_field] for row in rows))
    by_class = {}
    for name in legend_fields(list(rows[0]), class_field):
        pairs = {(row[class_field], row[name]) for row in rows if row[name] not in (None, "")}
        if pairs and len(dict(pairs)) == len(pairs):
            by_class[name.casefold()] = dict(pairs)
    patterns = (_CLASS_NAME, _ANY_NAME) if is_lookup or len(rows) >= 2 * len(classes) else (_CLASS_NAME,)
    named = (
        own for pattern in patterns for name, own in by_class.items() if pattern.fullmatch(name) and _are_names(own)
    )
    names = next(named, {})
    choices = [own for name, own in by_class.items() if _COLOUR.fullmatch(name)]
    for three in (each for each in _PARTS if by_class.keys() >= set(each)):
        choices.append({value: ",".join(str(by_class[part].get(value)) for part in three) for value in classes})
    colours = next((own for own in choices if len({as_colour(each) for each in own.values()} - {""}) > 1), {})
    legend = [Category(value, as_colour(colours.get(value)), names.get(value, "")) for value in classes]
    return [entry for entry in legend if entry.colour or entry.name]


def _are_names(by_class: dict[Any, Any]) -> bool:
    """Return whether a field's values can serve as class names: they are text, and differ for each class.

    A field that holds a coarser level of classes does not pass.
    """
    values = list(by_class.values())
    return len(set(values)) == len(values) and all(isinstance(each, str) and not each.isdigit() for each in values)
