"""From a layer as the user has it to the examples and counter-examples of one class."""

from __future__ import annotations

from dataclasses import replace

from ...assumptions import Assumption, Topic
from ...errors import SglError
from ...gis.inputs import Category, RasterInput, VectorInput
from ...gis.labels.classes import class_key
from ...gis.labels.presences import absences_in
from ...kinds.one_class import NAMELESS, class_called
from ...legend import NOT_THIS, MapClass, one_class_among
from ...monitor import Monitor, counted, listed

_UNNAMED = "examples"


def as_examples(labels: VectorInput | RasterInput, target: str, monitor: Monitor) -> VectorInput | RasterInput:
    """Return the labels with a class to look for, and with each record of an absence as a counter-example.

    With no class field, or an empty one, every other feature is an example.
    """
    if isinstance(labels, RasterInput):
        return labels
    if target and not labels.class_field:
        raise SglError(f'The target "{target}" needs a class field to be looked for in.')
    clues = {name: values for name, values in labels.clues.items() if len(values) == len(labels.rows)}
    has_classes = bool(labels.class_field) and any(class_key(row.value) is not None for row in labels.rows)
    presences = {name: found for name, values in clues.items() if (found := absences_in(name, values)) is not None}
    if has_classes and (own := absences_in(labels.class_field, [row.value for row in labels.rows])) is not None:
        if target:
            return labels
        presences = {labels.class_field: own}
        has_classes = False
    if not (has_classes or target):
        labels = replace(labels, rows=[row._replace(value=_UNNAMED) for row in labels.rows], categories=[], codes=[])
        _warn_of_pooling({name: values for name, values in clues.items() if name not in presences}, monitor)
    name, absences = next(((name, own) for name, own in presences.items() if any(own)), ("", []))
    if not absences:
        return labels
    if all(absences):
        raise SglError(f'The field "{name}" says that every record is an absence, so there is no example.')
    text = f'The field "{name}" marks {counted(sum(absences), "absence")}, which serve as counter-examples.'
    monitor.assume(Assumption(Topic.CLASSES, text))
    codes = [key for row in labels.rows if isinstance(key := class_key(row.value), int)]
    value = max(codes) + 1 if codes else NOT_THIS
    rows = [row._replace(value=value) if is_absent else row for row, is_absent in zip(labels.rows, absences)]
    return replace(labels, rows=rows, categories=[*labels.categories, Category(value, "", NOT_THIS)])


def _warn_of_pooling(fields: dict[str, list[str]], monitor: Monitor) -> None:
    """Warn if one of these fields seems to hold several classes, since all features are taken as examples."""
    for name, values in fields.items():
        found = {key: value for value in values if (key := class_key(value)) is not None}
        if len(found) > 1:
            monitor.warn(
                f'The field "{name}" holds several values ({listed(found.values(), 5)}), and every feature is taken '
                "as an example. To find one of them, give that class field and the class to find."
            )
            return


def target_among(classes: list[MapClass], target: str) -> MapClass:
    """Return the class to find: the `target`, or with none the only class that is not one of counter-examples."""
    if not (target := target or one_class_among(each.name for each in classes)):
        raise SglError(
            f"The labels hold several classes: {listed(each.name for each in classes)}. Give the one to find as "
            "the target. To take every feature as an example, give no class field."
        )
    found = class_called(classes, target)
    return replace(found, name=NAMELESS.name, colour=NAMELESS.colour) if found.name == _UNNAMED else found
