"""A table that renames, recodes and merges a map's classes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...errors import SglError
from ...legend import MapClass
from ...monitor import Monitor, listed
from ...settings import LARGEST_CODE
from ..legend_fields import as_colour
from .classes import class_key

_COLUMNS = ("from", "to", "name", "colour")


@dataclass(frozen=True)
class _Rule:
    """What one row of the legend table does to a class: its target, its new name and its new colour."""

    #: The target: a code, a class name, or None to keep the code.
    to: Any
    name: str
    colour: str


def recode(classes: Sequence[MapClass], table: list[list[Any]], monitor: Monitor) -> tuple[list[MapClass], list[int]]:
    """Apply a legend table, and return the new legend and the new code of each of the `classes`.

    The table's first row holds its headings.
    """
    rules = _rules(classes, table, monitor)
    codes = {each.code: each.code for each in classes}
    codes |= {code: key for code, rule in rules.items() if isinstance(key := class_key(rule.to), int)}
    # A target that is a name refers to a class that stays, or else makes a new class.
    named = {class_key(each.name): codes[each.code] for each in classes}
    named |= {
        class_key(rule.name): codes[code]
        for code, rule in rules.items()
        if rule.name and not isinstance(class_key(rule.to), str)
    }
    for code, rule in rules.items():
        if isinstance(key := class_key(rule.to), str):
            if key not in named:
                named[key] = max(0, *codes.values(), *named.values()) + 1
            codes[code] = named[key]
    legend = []
    for code in sorted(set(codes.values())):
        members = sorted((each for each in classes if codes[each.code] == code), key=lambda each: each.code != code)
        own = [rules[each.code] for each in members if each.code in rules]
        names = [rule.name for rule in own if rule.name]
        if len({class_key(name) for name in names}) > 1:
            raise SglError(f"The legend table gives the class {code} several names: {listed(dict.fromkeys(names))}.")
        names += [str(rule.to).strip() for rule in own if isinstance(class_key(rule.to), str)]
        has_name = members[0].name != str(members[0].code)
        name = names[0] if names else members[0].name if has_name else str(code)
        legend.append(MapClass(code, name, next((rule.colour for rule in own if rule.colour), members[0].colour)))
    return legend, [codes[each.code] for each in classes]


def _rules(classes: Sequence[MapClass], table: list[list[Any]], monitor: Monitor) -> dict[int, _Rule]:
    """Return the rules of the legend table, keyed by the code of the class that each applies to."""
    headings = [str(each).strip().casefold().replace("color", "colour") for each in table[0]]
    if not {"from", "to"} <= set(headings):
        raise SglError(f'The legend table needs the columns "from" and "to". It has: {listed(table[0]) or "none"}.')
    rules: dict[int, _Rule] = {}
    unknown = []
    for number, cells in enumerate(table[1:], 1):
        row = dict(zip(headings, cells))
        source, to, name, colour = ("" if row.get(each) is None else row[each] for each in _COLUMNS)
        where = f"Row {number} of the legend table"
        key = class_key(to)
        if isinstance(key, float) or (isinstance(key, int) and abs(key) > LARGEST_CODE) or _is_fraction(key):
            raise SglError(f'{where}: "to" must be a whole number of at most nine digits, or a name, and is {to}.')
        matches = [each for each in classes if each.code == class_key(source)]
        matches = matches or [each for each in classes if class_key(each.name) == class_key(source)]
        if not matches and class_key(source) is not None:
            unknown.append(source)
        rule = _Rule(None if key is None else to, str(name).strip(), parse_colour(str(colour).strip(), where))
        for each in matches:
            if class_key(rules.setdefault(each.code, rule).to) != key:
                raise SglError(f"{where} is the second for the class {each.name}, and sends it elsewhere.")
    if unknown:
        monitor.warn(f"The legend table names classes that the map does not have: {listed(unknown)}.")
    return rules


def _is_fraction(key: Any) -> bool:
    """Return whether the key is text that spells a decimal fraction, such as "1.5" or "1,5"."""
    return isinstance(key, str) and bool(re.fullmatch(r"[+-]?\d*[.,]\d+", key))


def parse_colour(text: str, where: str) -> str:
    """Return a cell's colour as "#rrggbb", or "" if the cell is empty, and raise `SglError` for any other text.

    Use it for a column that must hold colours: it refuses what `as_colour` would pass over, or read only the start of.
    """
    parts = re.fullmatch(r"([0-9]{1,3})[, ]+([0-9]{1,3})[, ]+([0-9]{1,3})(?:[, ]+[0-9]{1,3})?", text)
    is_rgb = parts is not None and max(map(int, parts.groups())) <= 255
    if text and not (is_rgb or re.fullmatch("#?[0-9a-fA-F]{6}", text)):
        raise SglError(f'{where}: the colour "{text}" is neither like #2e7d32 nor like 46,125,50.')
    return as_colour(text)
