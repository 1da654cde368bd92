"""The classes in a field of a register, as registers really spell them, and the names of its parcels."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ...assumptions import Assumption, Topic
from ...errors import SglError
from ...legend import MapClass
from ...methods.parcels.audit import ID_FIELD
from ...monitor import Monitor, counted, listed
from ...settings import LARGEST_FIELD_CODE, check_class_count
from ..inputs import Category, Register, VectorInput
from .classes import MISSING_MARKS, class_key, read_classes

_MOST_ALL_DIFFERENT = 20  # With more parcels than this, a field in which nearly all differ is surely an id.


def read_declared_classes(features: VectorInput, monitor: Monitor) -> tuple[list[MapClass], np.ndarray]:
    """Return the classes that a register declares, and each parcel's index among them (-1 for none)."""
    where = f'The field "{features.class_field}"'
    counts = Counter(row.value for row in features.rows)
    keys = {value: class_key(value) for value in counts}
    declared = sum(count for value, count in counts.items() if keys[value] is not None)
    if declared > _MOST_ALL_DIFFERENT and len(set(keys.values())) > 0.9 * declared:
        raise SglError(f"{where} differs in nearly every parcel, like an id. Choose the field that holds the classes.")
    blanks = _blank_values(counts, features, where, monitor)
    kept = {value: count for value, count in counts.items() if value not in blanks}
    classes, own = read_parcel_classes(_with_values(features, dict.fromkeys(blanks)), kept, monitor)
    check_class_count(len(classes), where)
    return classes, own


def read_parcel_classes(
    features: VectorInput, counts: dict[Any, int], monitor: Monitor
) -> tuple[list[MapClass], np.ndarray]:
    """Return the classes of parcels or of checks, and each feature's index among them. `counts` tallies their values.

    A code in a field of text is named as it is spelled, with its leading zeros. Codes that differ only in those stay
    two classes, and the longer one gets a code of its own.
    """
    spellings: dict[int, list[str]] = defaultdict(list)
    for value in counts:
        if isinstance(value, str) and value.strip().isdigit() and isinstance(key := class_key(value), int):
            spellings[key].append(value)
    spare = max([0, *(key for key in map(class_key, counts) if isinstance(key, int))])
    recoded: dict[str, int] = {}
    names = []
    for key, forms in spellings.items():
        shortest, *longer = sorted({form.strip() for form in forms}, key=len)
        names.append(Category(key, "", shortest))
        for name in longer:
            spare += 1
            recoded |= {form: spare for form in forms if form.strip() == name}
            names.append(Category(spare, "", name))
            monitor.assume(Assumption(Topic.CLASSES, f'"{name}" and "{shortest}" are two classes.', is_doubtful=True))
    if any(isinstance(class_key(value), str) for value in counts):  # All classes are then text, and named by that.
        recoded = {}
    named = replace(_with_values(features, recoded), categories=names + features.categories)
    return read_classes(named, monitor, LARGEST_FIELD_CODE)


def _with_values(features: VectorInput, new: dict[Any, Any]) -> VectorInput:
    """Return the features with `new` values in the place of those that are its keys."""
    if not new:
        return features
    return replace(features, rows=[row._replace(value=new.get(row.value, row.value)) for row in features.rows])


def _blank_values(counts: Counter[Any], features: VectorInput, where: str, monitor: Monitor) -> list[Any]:
    """Return the values that stand for "not declared", such as "NA", or the 0 of an empty number in a shapefile.

    0 is a class if the style names it, or if the codes count up from it and it is not far commoner than any other.
    """
    keys = {value: class_key(value) for value in counts}
    blanks = [value for value, key in keys.items() if key in MISSING_MARKS]
    if blanks:
        monitor.assume(Assumption(Topic.CLASSES, f"{where} is taken as empty where it holds {listed(blanks)}."))
    named = {class_key(each.value) for each in features.categories if each.name not in ("", str(each.value))}
    low = [value for value, key in keys.items() if isinstance(key, int) and key <= 0 and key not in named]
    others = {key: counts[value] for value, key in keys.items() if key is not None and value not in (*low, *blanks)}
    if not low or len(others) < 2:
        return blanks
    parcels = sum(counts[value] for value in low)
    counts_up = set(others) == set(range(1, len(others) + 1)) and all(keys[value] == 0 for value in low)
    is_class = counts_up and parcels <= 2 * max(others.values())
    text = f"{where} holds {listed(low)} in {counted(parcels, 'parcel')}. "
    if is_class:
        text += "That is taken as a class. If it means not declared, empty the field there."
    else:
        text += "That is taken as not declared. If it is a class, give it another code, or a name in the layer's style."
    monitor.assume(Assumption(Topic.CLASSES, text, is_doubtful=True))
    return blanks if is_class else blanks + low


def parcel_ids(register: Register, id_field: str) -> list[Any]:
    """Return each parcel's value in `id_field`. With none, it is the feature id, or an earlier audit's."""
    names = [each.name.casefold() for each in register.fields]
    if (wanted := (id_field or ID_FIELD).casefold()) in names:
        index = names.index(wanted)
        return [values[index] for values in register.values]
    if id_field:
        known = listed((each.name for each in register.fields), 30)
        raise SglError(f'The parcels have no field "{id_field}". Their fields are: {known}.')
    return [row.id for row in register.features.rows]


def parcel_names(register: Register, id_field: str, monitor: Monitor) -> list[str]:
    """Return what to call each parcel in the log, the report and the panel. Warn if that does not tell them apart."""
    names = [row.called(own) for own, row in zip(parcel_ids(register, id_field), register.features.rows)]
    if id_field and (twice := [name for name, count in Counter(names).items() if count > 1]):
        monitor.warn(f'Several parcels have the same value in the field "{id_field}": {listed(twice)}.')
    return names
