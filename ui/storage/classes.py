"""A label layer's classes. Its categorised style and one of its properties hold them, so they travel with the layer."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass, replace
from typing import Any, ClassVar

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRequest,
)
from qgis.PyQt import QtGui, QtWidgets, sip

from ...processing_provider.bridge.features import features_of
from ...processing_provider.bridge.legends import categories, categorised_style, table_legend, value_map
from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import CLASSES_PROPERTY, Category, FeatureRow, VectorInput, kept_classes
from ...sgl_engine.gis.labels.classes import class_key, read_classes
from ...sgl_engine.legend import MapClass, natural_colour, palette_colour
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import LARGEST_FIELD_CODE, check_class_count
from ..widgets import CLASS_KEYS
from .label_layer import LabelLayer
from .symbols import class_categories

#: The layer property with the classes of fields that were in use earlier, as JSON: for each, the rows of `table`.
_OTHER_FIELDS = "sgl_classifier/other_fields"
QUndoCommand: Any = getattr(QtGui, "QUndoCommand", None) or QtWidgets.QUndoCommand  # Qt 6 has moved it to QtGui.


@dataclass(frozen=True)
class LabelClass:
    """One class of a label layer, as the panel lists it."""

    #: In the layer's field.
    value: Any
    name: str
    colour: str
    #: Its value in the map, and the number key that picks it or "". Neither changes unless the user asks.
    code: int
    hotkey: str = ""
    count: int = 0

    @property
    def key(self) -> Any:
        """The form of its value by which classes are compared."""
        return class_key(self.value)


class _Command(QUndoCommand):
    """A step on the layer's undo stack that calls two functions."""

    #: The stack keeps only Qt's half of a command, and without the Python half it undoes nothing.
    _alive: ClassVar[list[_Command]] = []

    def __init__(self, do: Callable[[], None], take_back: Callable[[], None]) -> None:
        super().__init__()
        self._do = do
        self._take_back = take_back
        self._alive[:] = [*(each for each in self._alive if not sip.isdeleted(each)), self]

    def redo(self) -> None:
        self._do()

    def undo(self) -> None:
        self._take_back()


#: Given a class's old and new value, it gives the functions that carry that change to the spot checks, and back.
Carrier = Callable[[Any, Any], tuple[Callable[[], None], Callable[[], None]]]


class Classes:
    """A label layer's list of classes, with the edits that the user can make to it."""

    def __init__(self, labels: LabelLayer) -> None:
        self._labels = labels
        self.carrier: Carrier | None = None
        #: Each class as it was last seen. One that comes back by an Undo gets its name, colour, code and key again.
        self._used: dict[Any, LabelClass] = {}
        self._total = 0
        #: The keys of the classes, and the legend that the layer's tables give for them.
        self._named_by_tables: tuple[set[Any] | None, list[Category]] = None, []

    def all(self) -> list[LabelClass]:
        """Return the classes of the style, and those that only the features have, in the user's order."""
        labels = self._labels
        if labels.index < 0:
            return []
        found = labels.counts()
        styled = categories(labels.layer, labels.field)
        kept = self._kept()
        values = {
            key: value for value in [*found, *(row.value for row in styled)] if (key := class_key(value)) is not None
        }
        check_class_count(len(values), f'The field "{labels.field}"')
        counts: Counter[Any] = Counter()
        for value, count in found.items():
            counts[class_key(value)] += count
        unstyled = values.keys() - {class_key(row.value) for row in styled}
        returned = [each for key, each in self._used.items() if key in unstyled]
        remembered = [Category(each.value, each.colour, each.name) for each in returned]
        for each in returned:
            if not any(class_key(value) == each.key or code == each.code for value, code, _ in kept):
                kept.append([each.value, each.code, "" if each.hotkey in {key for _, _, key in kept} else each.hotkey])
        rows = [FeatureRow(0, "", value) for value in values.values()]
        if self._named_by_tables[0] != values.keys():  # It reads many features, so only when the classes change.
            self._named_by_tables = set(values), table_legend(labels.layer, labels.field)
        legend = self._named_by_tables[1] + remembered + styled + value_map(labels.layer, labels.field)
        entries, places = read_classes(
            VectorInput(rows, "", labels.field, legend, codes=[each[:2] for each in kept]),
            Monitor(),
            LARGEST_FIELD_CODE,
        )
        hotkeys = {class_key(value): hotkey for value, _, hotkey in kept if class_key(value) in values}
        order = {key: place for place, key in enumerate(hotkeys)}
        spare = (each for each in CLASS_KEYS if each not in hotkeys.values())
        pairs = sorted(
            zip(places.tolist(), values.items()), key=lambda pair: (order.get(pair[1][0], len(order)), pair[0])
        )
        classes = [
            LabelClass(
                value,
                entries[i].name,
                entries[i].colour,
                entries[i].code,
                hotkeys[key] if hotkeys.get(key) else next(spare, ""),
                counts[key],
            )
            for i, (key, value) in pairs
            if i >= 0
        ]
        labels.legend = [[each.value, each.colour, each.name, each.code] for each in classes]
        return classes

    def use_field(self, field: str) -> None:
        """Make that the class field. If it was in use before, its classes come back with their colours and codes."""
        labels = self._labels
        layer = labels.layer
        tables: dict[str, list[list[Any]]] = {}
        with suppress(TypeError, ValueError):
            tables = dict(json.loads(layer.customProperty(_OTHER_FIELDS)))
        if self._used and categorised_style(layer, labels.field):
            listed = {class_key(row.value) for row in categories(layer, labels.field)}
            tables[labels.field] = [list(astuple(each)[:5]) for key, each in self._used.items() if key in listed]
            layer.setCustomProperty(_OTHER_FIELDS, json.dumps(tables))
        labels.field = field
        labels.legend = labels.levels = None
        self._used = {}
        self._total = 0
        self._named_by_tables = None, []
        if field in tables and not categorised_style(layer, field):
            with suppress(TypeError):  # The property is damaged.
                self._setter([LabelClass(*row) for row in tables[field]])()

    def settle(self, selected: Any) -> list[LabelClass]:
        """Bring the style in line with the features, which the user may have edited anywhere, and list the classes.

        A class that has lost its last label goes, unless that label was removed while its key was `selected`.
        """
        classes = self.all()
        layer = self._labels.layer
        total = sum(each.count for each in classes)
        emptied = {
            each.key for each in classes if not each.count and each.key in self._used and self._used[each.key].count
        }
        emptied -= {selected} if total < self._total else set()
        # One that has left the list has no labels, so a new class of its name does not count as emptied.
        self._used = {key: replace(each, count=0) for key, each in self._used.items()}
        self._used |= {each.key: each for each in classes}
        self._total = total
        classes = [each for each in classes if each.key not in emptied]
        drawn = {class_key(row.value) for row in categories(layer, self._labels.field)}
        is_behind = categorised_style(layer, self._labels.field) and (emptied or {each.key for each in classes} - drawn)
        if is_behind:
            self._setter(classes)()
        return classes

    def add(self, name: str, colour: str = "", code: int | None = None) -> Any:
        """Add a class, unless there is one of that name, and return its value in the field.

        With no `colour`, it gets one that suits its name.
        """
        known = self.all()
        if same := self._named(_tidy(name), known):
            return same.value
        after = [*known, self._new_class(_tidy(name), colour, code, known)]
        with self._labels.step(tr("Add class")):
            self._push(after, known)
        return after[-1].value

    def offer(self, classes: Sequence[MapClass]) -> bool:
        """Add those of the classes that are not listed, and return whether there were any. It is no step to undo."""
        if not classes or self._labels.index < 0:
            return False
        known = self.all()
        count = len(known)
        for each in classes:
            if class_key(each.name) is not None and not self._named(each.name, known):
                known.append(self._new_class(each.name, each.colour, each.code, known))
        if len(known) > count:
            self._setter(known)()
        return len(known) > count

    def _new_class(self, name: str, colour: str, code: int | None, known: list[LabelClass]) -> LabelClass:
        """Return a class whose colour, code and key none of the `known` ones has, unless its colour is given."""
        colours = {each.colour for each in known}
        codes = {each.code for each in known}
        spare = next(each for each in map(palette_colour, range(len(colours) + 1)) if each not in colours)
        if not self._is_numeric(known) and isinstance(number := class_key(name), int):
            code = number
        code = max([0, *codes]) + 1 if code is None or code in codes else code
        value = code if self._is_numeric(known) else name
        hotkey = next((each for each in CLASS_KEYS if each not in {other.hotkey for other in known}), "")
        return LabelClass(value, name, colour or natural_colour(name, colours) or spare, code, hotkey)

    def rename(self, old: LabelClass, name: str) -> Any:
        """Rename a class, and return its value in the field.

        A number keeps its value, and gets the name in the legend.
        """
        name = _tidy(name)
        known = self.all()
        if (other := self._named(name, known)) and other.key != old.key:
            raise SglError(tr('There is a class "{}" already. Use Merge to join the two.').format(other.name))
        new = replace(old, name=name, value=old.value if self._is_numeric(known) else name)
        self._change(tr("Rename class"), old, new, new.value)
        return new.value

    def recode(self, old: LabelClass, code: int) -> Any:
        """Give a class another value in the map, and return its value in the field."""
        known = self.all()
        if other := next((each for each in known if each.code == code and each.key != old.key), None):
            raise SglError(tr('"{}" has the code {} already.').format(other.name, code))
        is_number = all(isinstance(each.key, int) for each in known)
        name = str(code) if is_number and old.name == str(old.code) else old.name
        new = replace(old, name=name, code=code, value=code if is_number else old.value)
        self._change(tr("Change a class's code"), old, new, new.value)
        return new.value

    def move(self, old: LabelClass, places: int) -> None:
        """Swap it with the class above (-1) or below (1) in the list, keys and all."""
        known = self.all()
        here = [each.key for each in known].index(old.key)
        if 0 <= (there := here + places) < len(known):
            first = known[here]
            second = known[there]
            after = list(known)
            after[here] = replace(second, hotkey=first.hotkey)
            after[there] = replace(first, hotkey=second.hotkey)
            with self._labels.step(tr("Move class")):
                self._push(after, known)

    def recolour(self, old: LabelClass, colour: str) -> None:
        """Give a class another colour."""
        self._change(tr("Change a class's colour"), old, replace(old, colour=colour), old.value)

    def merge(self, old: LabelClass, into: LabelClass) -> None:
        """Give the labels of `old` the class `into`, and remove `old`."""
        self._change(tr("Merge classes"), old, None, into.value)

    def delete(self, old: LabelClass) -> None:
        """Delete a class and its labels."""
        self._change(tr("Delete class"), old, None, None)

    def _change(self, title: str, old: LabelClass, new: LabelClass | None, value: Any) -> None:
        """Put `new` in the place of `old`, and give its labels `value`. With None, they are deleted."""
        labels = self._labels
        known = self.all()
        after = [each for each in (new if each.key == old.key else each for each in known) if each]
        ids = [feature for feature, own in labels.values().items() if class_key(own) == old.key and own != value]
        is_merge = new is None and value is not None
        if is_merge:
            changes = labels.changes_for(list(features_of(labels.layer, QgsFeatureRequest(), ids)), value)
        else:
            changes = {feature: {labels.index: value} for feature in ids}
        with labels.step(title):
            self._push(after, known)
            if self.carrier and value is not None and value != old.value:
                labels.layer.undoStack().push(_Command(*self.carrier(old.value, value)))
            if value is None:
                labels.layer.deleteFeatures(ids)
            else:
                labels.change(changes)
        if labels.levels and ids:
            labels.levels.renew()

    def table(self) -> list[list[Any]]:
        """Return [value, name, colour, code, key] of each class that the panel has styled. No feature is read."""
        styled = {class_key(row.value): row for row in categories(self._labels.layer, self._labels.field)}
        return [
            [value, row.name, row.colour, code, hotkey]
            for value, code, hotkey in self._kept()
            if (row := styled.get(class_key(value)))
        ]

    def restore(self, table: list[list[Any]]) -> None:
        """Take the classes of an earlier `table`. Within a step of the label layer."""
        self._push([LabelClass(*row) for row in table], self.all())

    def _push(self, after: list[LabelClass], before: list[LabelClass]) -> None:
        """Change the classes from `before` to `after`, so that it can be undone.

        Call it within a step of the label layer.
        """
        self._labels.layer.undoStack().push(_Command(self._setter(after), self._setter(before)))

    def _kept(self) -> list[list[Any]]:
        """Return [value, code, key] of each class, as the layer's property holds them."""
        return kept_classes(self._labels.layer.customProperty(CLASSES_PROPERTY), self._labels.field)

    def _setter(self, classes: list[LabelClass]) -> Callable[[], None]:
        """Return a function that makes these the layer's classes: its style, and its property of codes and order."""
        layer = self._labels.layer
        field = self._labels.field
        styled = class_categories(self._labels, [(each.value, each.name, each.colour) for each in classes])
        kept = json.dumps([field, [[each.value, each.code, each.hotkey] for each in classes]])

        def apply() -> None:
            layer.setCustomProperty(CLASSES_PROPERTY, kept)
            # Made here and not cloned: Python is told when QGIS deletes an object only if Python made it.
            layer.setRenderer(QgsCategorizedSymbolRenderer(field, styled))
            layer.triggerRepaint()
            self._labels.save_style()

        return apply

    def _is_numeric(self, known: list[LabelClass]) -> bool:
        """Return whether the field holds the classes' codes, and not their names."""
        field = self._labels.layer.fields().field(self._labels.field)
        return field.isNumeric() or (
            bool(known) and all(isinstance(each.key, int) and each.name != str(each.value) for each in known)
        )

    @staticmethod
    def _named(name: str, known: list[LabelClass]) -> LabelClass | None:
        """Return the class of that name, or None."""
        return next((each for each in known if class_key(each.name) == class_key(name)), None)


def _tidy(name: str) -> str:
    """Return the name without extra spaces, and refuse an empty one."""
    if class_key(name) is None:
        raise SglError(tr("Type a name for the class."))
    return " ".join(name.split())
