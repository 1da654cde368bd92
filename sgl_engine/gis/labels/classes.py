"""Turning the values of a class field into codes, names and colours."""

from __future__ import annotations

import itertools
import math
import os
import re
import unicodedata
from collections import Counter, defaultdict
from typing import Any

import numpy as np

from ...assumptions import Assumption, Topic
from ...errors import SglError
from ...legend import MapClass, natural_colour, palette_colour, with_new_classes
from ...monitor import Monitor, counted, listed
from ...settings import LARGEST_CODE, MAX_CLASSES
from ..inputs import VectorInput

#: The texts that tables hold in place of a missing number.
MISSING_MARKS = {"na", "n/a", "#n/a", "null", "nan", "\\n", "-"}
# This matches what is left of text that was decoded with the wrong encoding: replacement marks, control characters, or
# only question marks.
_GARBLED = re.compile("[\ufffd\x80-\x9f\udc80-\udcff]|^[? ]*[?]{2}[? ]*$")
# Names of at most this many letters that differ in one, such as oak and oat, are mostly meant to differ.
_SHORTEST_SLIP = 4
_SLIP_RARITY = 3  # A misspelt name has at most one label for this many labels with the right spelling.


def class_key(value: Any) -> int | float | str | None:
    """Return the key that all spellings of one class share, or None if the value is empty.

    For example, the key is 3 for both 3.0 and "3", and "forest" for "Forest ".
    """
    if isinstance(value, str):
        text = unicodedata.normalize("NFKC", _tidy(value))  # NFKC turns full-width letters into plain ones.
        if re.fullmatch(r"[+-]?[0-9]{1,18}([.,]0+)?", text):
            return int(re.split(r"[.,]", text)[0])
        return text.casefold() or None
    if value is None or not math.isfinite(value):
        return None
    return int(value) if value == int(value) else float(value)


def is_called(own: MapClass, value: Any) -> bool:
    """Return whether a value, such as a person's answer, is the name or the code of that class."""
    return class_key(value) in (class_key(own.name), own.code)


def _tidy(value: Any) -> str:
    """Return the value as text, without unprintable characters and with single spaces between its words."""
    return " ".join(
        "".join(
            c for c in unicodedata.normalize("NFC", str(value)) if c.isprintable() or c.isspace() or c in "\u200c\u200d"
        ).split()
    )


def read_classes(
    features: VectorInput, monitor: Monitor, largest: int = LARGEST_CODE
) -> tuple[list[MapClass], np.ndarray]:
    """Return the layer's classes in the order of their codes, and each feature's index among them (-1 for none).

    Whole numbers are their own codes. Text classes get 1..n in sorted order, unless the panel has given them codes.
    A code beyond `largest` is refused.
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
            monitor.assume(
                Assumption(Topic.CLASSES, f"{where} is taken as empty where it holds {listed(sorted(words))}.")
            )
            keys = {value: None if key in words else key for value, key in keys.items()}
        else:
            text = (
                f"{where} mixes numbers with text ({listed(sorted(words), 3)}), so all its classes are numbered from 1."
            )
            monitor.assume(Assumption(Topic.CLASSES, text, is_doubtful=True))
    spellings: dict[Any, Counter[str]] = defaultdict(Counter)
    for value, count in values.items():
        if isinstance(keys[value], float):
            raise SglError(f"{where} holds fractional values, such as {value}. Classes must be whole numbers or text.")
        if keys[value] is not None:
            spellings[keys[value]][str(value)] += count
    numeric = all(isinstance(key, int) for key in spellings)
    codes = {key: key for key in spellings} if numeric else _text_codes(sorted(spellings, key=str), features.codes)
    ordered = sorted(spellings, key=codes.__getitem__)
    if ordered and max(map(abs, codes.values())) > largest:
        raise SglError(f"{where} holds codes beyond {largest:,}, which a class raster cannot store.")

    styled: dict[Any, str] = {class_key(value): colour for value, colour, _ in features.categories if colour}
    legends = {class_key(value): text for value, _, text in features.categories if _tidy(text) not in ("", str(value))}
    taken = set(styled.values())
    for key in ordered:
        natural = natural_colour(legends.get(key, str(key)), taken)
        if natural and key not in styled:
            styled[key] = natural
            taken.add(natural)
    spare = (c for c in map(palette_colour, range(len(ordered) + len(taken) + 1)) if c not in taken)
    classes = []
    merged = []
    for index, key in enumerate(ordered):
        colour = styled[key] if key in styled else next(spare, palette_colour(index))
        legend = legends.get(key, "")
        forms = spellings[key]
        if numeric:
            classes.append(MapClass(key, _tidy(legend) or str(key), colour))
            continue
        classes.append(MapClass(codes[key], _tidy(min(forms, key=lambda form: (-forms[form], form))), colour))
        if len(forms) > 1:
            merged.append(" = ".join(f'"{form}"' for form in sorted(forms)))
    if merged:
        monitor.assume(Assumption(Topic.CLASSES, f"Spellings taken as one class: {listed(merged, 5)}."))
    if not numeric:
        _warn_of_slips({each.name: sum(spellings[key].values()) for key, each in zip(ordered, classes)}, monitor)
    indices = {key: index for index, key in enumerate(ordered)}
    return classes, np.array([indices.get(keys[value], -1) for _, _, value in features.rows], np.int64)


def _text_codes(keys: list[Any], kept: list[list[Any]]) -> dict[Any, int]:
    """Return a code for each text class: its code in `kept`, or else the next number above all codes so far."""
    given = {class_key(value): code for value, code in {code: (value, code) for value, code in kept}.values()}
    spare = itertools.count(max([0, *given.values()]) + 1)
    return {key: given[key] if key in given else next(spare) for key in keys}


def _warn_of_slips(counts: dict[str, int], monitor: Monitor) -> None:
    """Warn of class names that look like misspellings of others. `counts` has each name's number of features."""
    by_rarity = sorted(counts, key=lambda name: counts[name])
    for index, rare in enumerate(by_rarity if len(counts) <= MAX_CLASSES else ()):
        for usual in by_rarity[index + 1 :]:
            if abs(len(rare) - len(usual)) < 3 and _is_slip(rare, usual, _SLIP_RARITY * counts[rare] <= counts[usual]):
                monitor.warn(
                    f'"{rare}" ({counted(counts[rare], "label")}) and "{usual}" ({counts[usual]:,}) are taken as two '
                    "classes. If one is a slip of the hand, correct it."
                )


def _is_slip(first: str, second: str, is_rare: bool) -> bool:
    """Return whether one of two class names looks like a misspelling of the other.

    That is so if they differ only in punctuation or, when one `is_rare`, by one letter or by a swap of two.
    """
    numbers = [
        re.findall(r"\d+|(?<![^\W_])[^\W_](?![^\W_])|\b[ivx]+\b|[<>+]", name.casefold()) for name in (first, second)
    ]
    first, second = sorted((re.sub(r"[\W_]", "", name.casefold()) for name in (first, second)), key=len)
    # Names such as "crop 1" and "crop 2", or "zone A" and "zone B", are meant to differ.
    if numbers[0] != numbers[1] or not first:
        return False
    if first == second or not is_rare or len(second) <= _SHORTEST_SLIP:
        return first == second
    same = len(os.path.commonprefix([first, second]))
    first = first[same:]
    second = second[same:]
    return first == second[1:] or first[1:] == second[1:] or first == second[1::-1] + second[2:]


def join_legends(
    known: list[MapClass], more: list[MapClass], is_numeric: bool, lacking: str, monitor: Monitor
) -> tuple[list[MapClass], list[int]]:
    """Return the `known` legend extended by the new classes in `more`, and the index in it of each of `more`.

    A class is a known one if it has the same name, or if it has the same code and one of the two has no name but that
    number. `lacking` completes the note "Classes that ...", as in "the training lacks".
    """
    by_name = {class_key(each.name): index for index, each in enumerate(known)}
    by_code = {each.code: index for index, each in enumerate(known)}
    places: list[int] = []
    new: list[MapClass] = []
    for each in more:
        index = by_name.get(class_key(each.name))
        if index is None and is_numeric and (same := by_code.get(each.code)) is not None:
            index = same if str(each.code) in (each.name, known[same].name) else None
        if index is None:
            index = len(known) + len(new)
            new.append(each)
        places.append(index)
    if new and known:
        monitor.note(f"Classes that {lacking}: {listed(each.name for each in new)}.")
    return with_new_classes(known, new), places


def has_numeric_classes(features: VectorInput, classes: np.ndarray) -> bool:
    """Return whether the codes from `read_classes` are the features' own values, and not numbers given to names."""
    values = {row.value for row, index in zip(features.rows, classes) if index >= 0}
    return not any(isinstance(class_key(value), str) for value in values)


def require_same_naming(
    first: list[MapClass], second: list[MapClass], are_numeric: tuple[bool, bool], where: str
) -> None:
    """Raise `SglError` if one legend has names, the other has bare numbers, and they share no class name.

    Names get their codes in sorted order, so they cannot be paired with another layer's bare numbers.
    """
    names = [{class_key(each.name) for each in own} for own in (first, second)]
    if first and second and are_numeric[0] != are_numeric[1] and not names[0] & names[1]:
        shown = [listed((each.name for each in own), 4) for own in (first, second)]
        raise SglError(
            f"Of {where}, one has names and one has numbers: {shown[0]}, and {shown[1]}. Use the same in both."
        )
