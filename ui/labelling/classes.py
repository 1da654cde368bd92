"""A label layer's classes. Its categorised style is their list, so they travel with the layer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsMarkerSymbol,
    QgsRendererCategory,
    QgsSymbol,
)
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QUndoCommand

from ...processing_provider.layers import categories, is_categorised, plain
from ...processing_provider.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import Features
from ...sgl_engine.gis.read.classes import class_key, read_classes
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import check_class_count
from .label_layer import STYLE_FILE, LabelLayer

_FILL_ALPHA = 150


@dataclass(frozen=True)
class LabelClass:
    #: In the layer's field.
    value: Any
    name: str
    colour: str
    count: int = 0

    @property
    def key(self) -> Any:
        return class_key(self.value)


class _Restyle(QUndoCommand):
    #: The stack keeps only Qt's half of a command, and without the Python half it undoes nothing.
    _alive: ClassVar[list[_Restyle]] = []

    def __init__(self, apply: Callable[[Any], None], before: Any, after: Any) -> None:
        super().__init__()
        self._apply, self._before, self._after = apply, before, after
        self._alive[:] = [*(each for each in self._alive if not sip.isdeleted(each)), self]

    def redo(self) -> None:
        self._apply(self._after.clone())

    def undo(self) -> None:
        self._apply(self._before.clone())


class Classes:
    def __init__(self, labels: LabelLayer) -> None:
        self._labels = labels
        #: Those that had labels when last seen. One that comes back by an Undo gets its name and colour again.
        self._used: dict[Any, LabelClass] = {}
        self._total = 0

    def all(self) -> list[LabelClass]:
        """Those of the style, and those that only the features have."""
        labels = self._labels
        if labels.index < 0:
            return []
        found, styled = Counter(labels.values().values()), categories(labels.layer, labels.field)
        values = {
            key: value for value in [*found, *(row[0] for row in styled)] if (key := class_key(value)) is not None
        }
        check_class_count(len(values), f'The field "{labels.field}"')
        counts = Counter(class_key(value) for value in found.elements())
        remembered = [[each.value, each.colour, each.name] for key, each in self._used.items() if key in values]
        rows = [[0, "", value] for value in values.values()]
        entries, places = read_classes(Features(rows, "", labels.field, remembered + styled), Monitor())
        pairs = sorted(zip(places.tolist(), values.items()), key=lambda pair: pair[0])
        return [
            LabelClass(value, entries[i].name, entries[i].colour, counts[key]) for i, (key, value) in pairs if i >= 0
        ]

    def settle(self, selected: Any) -> list[LabelClass]:
        """Bring the style in line with the features, which the user may have edited anywhere, and list the classes.

        A class that has lost its last label goes, unless that label was removed while its key was `selected`.
        """
        classes, layer = self.all(), self._labels.layer
        total = sum(each.count for each in classes)
        emptied = {
            each.key for each in classes if not each.count and each.key in self._used and self._used[each.key].count
        }
        emptied -= {selected} if total < self._total else set()
        self._used |= {each.key: each for each in classes}
        self._total, classes = total, [each for each in classes if each.key not in emptied]
        drawn = {class_key(row[0]) for row in categories(layer, self._labels.field)}
        if is_categorised(layer, self._labels.field) and (emptied or {each.key for each in classes} - drawn):
            self._set_renderer(self._renderer(classes))
        return classes

    def add(self, name: str, colour: str, code: int | None = None) -> Any:
        """Add a class, or recolour the one of that name. Returns its value in the field."""
        name, known = _tidy(name), self.all()
        if same := self._named(name, known):
            self.recolour(same, colour)
            return same.value
        value: Any = name
        if self._is_numeric(known):
            taken = [int(each.key) for each in known]
            value = max(taken, default=0) + 1 if code is None or code in taken else code
        self._set_renderer(self._renderer([*known, LabelClass(value, name, colour)]))
        return value

    def rename(self, old: LabelClass, name: str) -> Any:
        """A number keeps its value, and gets the name in the legend. Returns the value."""
        name, known = _tidy(name), self.all()
        if (other := self._named(name, known)) and other.key != old.key:
            raise SglError(tr('There is a class "{}" already. Use Merge to join the two.').format(other.name))
        new = replace(old, name=name, value=old.value if self._is_numeric(known) else name)
        self._change(tr("Rename class"), old, new, new.value)
        return new.value

    def recolour(self, old: LabelClass, colour: str) -> None:
        self._change(tr("Change a class's colour"), old, replace(old, colour=colour), old.value)

    def merge(self, old: LabelClass, into: LabelClass) -> None:
        self._change(tr("Merge classes"), old, None, into.value)

    def delete(self, old: LabelClass) -> None:
        self._change(tr("Delete class"), old, None, None)

    def _change(self, title: str, old: LabelClass, new: LabelClass | None, value: Any) -> None:
        """Put `new` in the place of `old`, and give its labels `value`. With None, they are deleted."""
        labels, known = self._labels, self.all()
        after = [each for each in (new if each.key == old.key else each for each in known) if each]
        with labels.step(title):
            labels.layer.undoStack().push(_Restyle(self._set_renderer, self._renderer(known), self._renderer(after)))
            for feature, own in labels.values().items():
                if class_key(own) == old.key and value is None:
                    labels.layer.deleteFeature(feature)
                elif class_key(own) == old.key and own != value:
                    labels.layer.changeAttributeValue(feature, labels.index, value)

    def _is_numeric(self, known: list[LabelClass]) -> bool:
        field = self._labels.layer.fields().field(self._labels.field)
        return field.isNumeric() or (
            bool(known) and all(isinstance(each.key, int) and each.name != str(each.value) for each in known)
        )

    @staticmethod
    def _named(name: str, known: list[LabelClass]) -> LabelClass | None:
        return next((each for each in known if class_key(each.name) == class_key(name)), None)

    def _renderer(self, classes: list[LabelClass]) -> QgsCategorizedSymbolRenderer:
        """Symbols that the user has made are kept."""
        layer, field = self._labels.layer, self._labels.field
        old = layer.renderer().categories() if is_categorised(layer, field) else []
        kept = {
            class_key(plain(each.value())): each for each in old if each.symbol() and not isinstance(each.value(), list)
        }
        renderer = QgsCategorizedSymbolRenderer(field)
        for each in classes:
            same = each.key in kept and kept[each.key].symbol().color().name() == each.colour
            symbol = kept[each.key].symbol().clone() if same else _symbol(each.colour, self._labels.holds_polygons)
            renderer.addCategory(QgsRendererCategory(each.value, symbol, each.name))
        return renderer

    def _set_renderer(self, renderer: QgsCategorizedSymbolRenderer) -> None:
        layer = self._labels.layer
        layer.setRenderer(renderer)
        layer.triggerRepaint()
        if style := layer.customProperty(STYLE_FILE):
            layer.saveNamedStyle(style)


def _tidy(name: str) -> str:
    if class_key(name) is None:
        raise SglError(tr("Type a name for the class."))
    return " ".join(name.split())


def _symbol(colour: str, polygons: bool) -> QgsSymbol:
    marker = QgsMarkerSymbol.createSimple(
        {"color": colour, "outline_color": "white", "outline_width": "0.5", "size": "3"}
    )
    if not polygons:
        return marker
    fill, tint = QgsFillSymbol.createSimple({"outline_color": "white", "outline_width": "0.3"}), QColor(colour)
    tint.setAlpha(_FILL_ALPHA)
    fill.setColor(tint)
    dot = QgsCentroidFillSymbolLayer()  # A click is a speck of a polygon, and shows as a point.
    dot.setSubSymbol(marker)
    dot.setPointOnSurface(True)
    fill.appendSymbolLayer(dot)
    return fill
