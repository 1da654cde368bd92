"""Survey records as people have them: which field says what was found, and which records are absences."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ...legend import NOT_THIS

PRESENT = ("present", "presence", "yes", "true", "detected", "found")
ABSENT = (
    "absent",
    "absence",
    "no",
    "false",
    "not detected",
    "not found",
    "background",
    "pseudo-absence",
    NOT_THIS.casefold(),
)
_PRESENCE_NAME = re.compile("occurrence_?(st|$)|^pres|^p_?a$|^pr_ab$|^occ$|detected|observed", re.I)
_CLASS_NAME = re.compile("class|klasse|clase|label|species|scientific_?n|taxon$|^type$|cover|crop|categor", re.I)
_NOT_A_CLASS = re.compile("key$|id$|author", re.I)


def clue_fields(names: Sequence[str], first_values: Sequence[Any]) -> list[int]:
    """Return the indices of the fields that may hold classes or presences, by their names or their first values."""
    firsts = [*first_values, *[None] * len(names)]
    return [
        index
        for index, (name, first) in enumerate(zip(names, firsts))
        if (isinstance(first, str) and first.casefold() in (*PRESENT[:2], *ABSENT[:2]))
        or ((_PRESENCE_NAME.search(name) or _CLASS_NAME.search(name)) and not _NOT_A_CLASS.search(name))
    ]


def absences_in(name: str, values: Sequence[Any]) -> list[bool] | None:
    """Return which of a field's values are absences, or None if it is no field of presences and absences.

    0 and 1 count only in a field whose name says so. A record with no value is a presence, as in Darwin Core.
    """
    words = [str(each).strip().casefold().removesuffix(".0") if each is not None else "" for each in values]
    is_named = bool(_PRESENCE_NAME.search(name))
    present = {*PRESENT, *(["1"] if is_named else [])}
    absent = {*ABSENT, *(["0"] if is_named else [])}
    return [each in absent for each in words] if any(words) and set(words) <= {"", *present, *absent} else None
