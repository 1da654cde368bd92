"""From the values of a class field to codes, names and colours."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter, defaultdict
from typing import Any

import numpy as np

from ...errors import SglError
from ...legend import MapClass, palette_colour
from ...monitor import Monitor, listed
from ..inputs import Features

#: What tables hold in place of a missing number.
MISSING_MARKS = {"na", "n/a", "#n/a", "null", "nan", "\\n", "-"}
# What decoders leave of text in another encoding: replacement marks, control characters, or only question marks.
_GARBLED = re.compile("[\ufffd\x80-\x9f\udc80-\udcff]|^[? ]*[?]{2}[? ]*$")
_LARGEST_CODE = 2**31 - 2
# So that water is not red, nor forest blue. The first class with such a word gets the colour.
_NATURAL = {
    "water": "#1f6fd0",
    "forest": "#2e7d32",
    "tree": "#2e7d32",
    "grass": "#a5d631",
    "soil": "#8a5a34",
    "urban": "#d62f2f",
}


def class_key(value: Any) -> int | float | str | None:
    """What values of one class have in common: 3 for 3.0 and "3", "forest" for "Forest "."""
    if isinstance(value, str):
        text = _tidy(value)
        if re.fullmatch(r"[+-]?[0-9]{1,18}([.,]0+)?", text):
            return int(re.split(r"[.,]", text)[0])
        return text.casefold() or None
    if value is None or not math.isfinite(value):
        return None
    return int(value) if value == int(value) else float(value)


def _tidy(value: Any) -> str:
    return " ".join(
        "".join(
            c for c in unicodedata.normalize("NFC", str(value)) if c.isprintable() or c.isspace() or c in "\u200c\u200d"
        ).split()
    )


def read_classes(features: Features, monitor: Monitor) -> tuple[list[MapClass], np.ndarray]:
    """The layer's classes in the order of their codes, and each feature's class (-1: none).

    Whole numbers are their own codes. Text classes get 1..n in sorted order.
    """
    where = f'The field "{features.class_field}"'
    values = Counter(value for _, _, value in features.rows)
    if garbled := [value for value in values if isinstance(value, str) and _GARBLED.search(value)]:
        raise SglError(
            f"{where} holds names that could not be decoded, such as {garbled[0]!r}, so different classes may look "
            "the same. Set the layer's data source encoding in its properties, or name it with --encoding."
        )
    keys = {value: class_key(value) for value in values}
    words = {key for key in keys.values() if isinstance(key, str)}
    if words and any(isinstance(key, int) for key in keys.values()):
        if words <= MISSING_MARKS:
            keys = {value: None if key in words else key for value, key in keys.items()}
        else:
            monitor.warn(
                f"{where} mixes numbers with text ({listed(sorted(words), 3)}), so all its classes are numbered from 1."
            )
    spellings: dict[Any, Counter[str]] = defaultdict(Counter)
    for value, count in values.items():
        if isinstance(keys[value], float):
            raise SglError(f"{where} holds fractional values, such as {value}. Classes must be whole numbers or text.")
        if keys[value] is not None:
            spellings[keys[value]][str(value)] += count
    numeric = all(isinstance(key, int) for key in spellings)
    ordered = sorted(spellings, key=int if numeric else str)
    if numeric and ordered and max(-ordered[0], ordered[-1]) > _LARGEST_CODE:
        raise SglError(f"{where} holds codes beyond {_LARGEST_CODE:,}, which a class raster cannot store.")

    styled = {class_key(value): (colour, text) for value, colour, text in features.categories}
    taken = {colour for colour, _ in styled.values()}
    for key in ordered:
        natural = next((colour for word, colour in _NATURAL.items() if word in str(key).split()), None)
        if natural and key not in styled and natural not in taken:
            styled[key] = natural, ""
            taken.add(natural)
    spare = (c for c in map(palette_colour, range(len(ordered) + len(taken) + 1)) if c not in taken)
    classes, merged = [], []
    for index, key in enumerate(ordered):
        colour, legend = styled.get(key) or (next(spare, palette_colour(index)), "")
        forms = spellings[key]
        if numeric:
            classes.append(MapClass(key, _tidy(legend) or str(key), colour))
            continue
        classes.append(MapClass(index + 1, _tidy(min(forms, key=lambda form: (-forms[form], form))), colour))
        if len(forms) > 1:
            merged.append(" = ".join(f'"{form}"' for form in sorted(forms)))
    if merged:
        monitor.note(f"Spellings taken as one class: {listed(merged, 5)}.")
    indices = {key: index for index, key in enumerate(ordered)}
    return classes, np.array([indices.get(keys[value], -1) for _, _, value in features.rows], np.int64)
