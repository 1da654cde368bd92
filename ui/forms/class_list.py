"""The list of classes, how well the map knows each, and the menu that edits them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from qgis.PyQt.QtCore import QEvent, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QColorDialog,
    QHeaderView,
    QInputDialog,
    QLineEdit,
    QSizePolicy,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.jobs.view_results import ClassFeedback
from ...sgl_engine.legend import MapClass
from ...sgl_engine.settings import LARGEST_CODE
from ..storage.classes import Classes, LabelClass
from ..widgets import IconButton, message, row, shown_name, swatch

_NAME, _KEY, _LABELS, _SHARE, _RIGHT = range(5)


class ClassList(QWidget):
    """A table of the classes, and a row to add and change them."""

    #: The user has picked or added a class, and will want to label with it.
    picked = pyqtSignal()
    edited = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.classes: Classes | None = None
        self.listed: Sequence[LabelClass] = []
        #: The names of the last fit's classes, and what it found, by the key of a class's name.
        self._names: list[str] = []
        self._feedback: dict[Any, ClassFeedback] = {}
        self.tree = self._make_tree()
        self.name = QLineEdit()
        self.advice = message(1)
        self.name.setPlaceholderText(tr("Name of a new class"))
        self.add = IconButton("add", tr("Add this class"))
        self.more = IconButton("more", tr("Change the selected class"))
        self._menu = self.more.with_menu()
        self.rename = self._act(tr("Rename…"), self._rename)
        self.recolour = self._act(tr("Colour…"), self._recolour)
        self.recode = self._act(tr("Code in the map…"), self._recode)
        self.move_up = self._act(tr("Move up"), lambda classes, current: classes.move(current, -1))
        self._act(tr("Move down"), lambda classes, current: classes.move(current, 1))
        self.merge = self._act(tr("Merge into…"), self._merge)
        self.delete = self._act(tr("Delete, with its labels"), Classes.delete)
        self.editing = QWidget()
        self.editing.setLayout(row(self.name, self.add, self.more))
        column = QVBoxLayout(self)
        for layout in (column, self.editing.layout()):
            layout.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        self.advice.setWordWrap(False)  # One line, so that the list does not jump as the text changes.
        self.advice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for widget in (self.tree, self.editing, self.advice):
            column.addWidget(widget, int(widget is self.tree))
        self.tree.itemClicked.connect(lambda *_: self.picked.emit())
        self.tree.currentItemChanged.connect(lambda *_: self._advise())
        self.tree.currentItemChanged.connect(lambda item, _: self.more.setEnabled(True) if item else None)
        self.tree.customContextMenuRequested.connect(
            lambda at: self.editing.isVisible() and self._menu.popup(self.tree.viewport().mapToGlobal(at))
        )
        for signal in (self.add.clicked, self.name.returnPressed):
            signal.connect(self._add)

    def changeEvent(self, event: QEvent) -> None:
        """Under QGIS's style sheet, a field that was once disabled would keep a hint too faint to read."""
        if event.type() == QEvent.Type.EnabledChange:
            self.name.style().unpolish(self.name)
            self.name.style().polish(self.name)
        super().changeEvent(event)

    def _make_tree(self) -> QTreeWidget:
        tree = QTreeWidget()
        tree.setHeaderLabels([tr("Class"), tr("Key"), tr("Labels"), tr("Map"), tr("Right")])
        tree.headerItem().setToolTip(_SHARE, tr("The class's share of the map"))
        tree.headerItem().setToolTip(_RIGHT, tr("How many of its labels the other labels would have got right"))
        tree.setRootIsDecorated(False)
        tree.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        tree.setMinimumHeight(5 * self.fontMetrics().height())
        tree.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        header = tree.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(10)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        return tree

    def _act(self, title: str, action: Callable[[Classes, LabelClass], Any]) -> Any:
        made = self._menu.addAction(title)
        made.triggered.connect(lambda *_: self._edit(action))
        return made

    def current(self) -> LabelClass | None:
        """Return the selected class, or None."""
        index = self.tree.indexOfTopLevelItem(self.tree.currentItem())
        return self.listed[index] if index >= 0 else None

    def pick_by_key(self, key: str) -> bool:
        """Select the class with that key, and return whether there is one."""
        index = next((index for index, each in enumerate(self.listed) if each.hotkey == key), None)
        if index is not None:
            self.tree.setCurrentItem(self.tree.topLevelItem(index))
            self.picked.emit()
        return index is not None

    def show_classes(self, classes: Sequence[LabelClass], select: Any = None) -> None:
        """List the classes, with the value `select` or the present class selected."""
        scrolled = self.tree.verticalScrollBar().value()
        wanted = self._key_in_hand(classes) if select is None else class_key(select)
        self.tree.clear()
        self.listed = classes
        for each in classes:
            item = QTreeWidgetItem(self.tree, [shown_name(each.name), each.hotkey])
            item.setIcon(_NAME, swatch(each.colour))
            item.setToolTip(_NAME, tr("{}. Its code in the map is {}.").format(each.name, each.code))
            if each.key == wanted:
                self.tree.setCurrentItem(item)
        if select is None:
            self.tree.verticalScrollBar().setValue(scrolled)
        self.more.setEnabled(self.current() is not None)
        self.merge.setEnabled(len(classes) > 1)
        self._fill_figures()

    def _key_in_hand(self, classes: Sequence[LabelClass]) -> Any:
        """Return the key of the class that stays selected in a new list. If it is gone, no other takes its place."""
        keys = [each.key for each in classes]
        current = self.current()
        if not self.listed:
            return next(iter(keys), None)
        if current is None or current.key in keys:
            return current and current.key
        new = set(keys) - {each.key for each in self.listed}
        return new.pop() if len(new) == 1 and len(keys) == len(self.listed) else None  # It has been renamed.

    def show_feedback(self, names: list[str], feedback: list[ClassFeedback], has_rest: bool = False) -> None:
        """Show the figures of a fit whose classes have those names. If it `has_rest`, it has joined all the others."""
        self._names = names
        self._feedback = {class_key(name): facts for name, facts in zip(names, feedback)}
        self._fill_figures(settled=bool(names), has_rest=has_rest)

    def show_figures(self, shown: bool, counted: str) -> None:
        """Show or hide the figures, which would sway the answers to spot checks. `counted` heads the first."""
        self.tree.headerItem().setText(_LABELS, counted)
        for column in (_LABELS, _SHARE, _RIGHT):
            self.tree.setColumnHidden(column, not shown)

    def _fill_figures(self, settled: bool = False, has_rest: bool = False) -> None:
        """Fill in the figures. Once the fit has `settled`, they say where some of a class's labels were skipped."""
        for index, each in enumerate(self.listed):
            item = self.tree.topLevelItem(index)
            facts = self._feedback.get(class_key(each.name))
            used = each.count
            if settled and (facts or not has_rest):
                used = facts.labels if facts else 0
            item.setText(_LABELS, str(used) if used == each.count else tr("{} of {}").format(used, each.count))
            item.setText(_SHARE, "" if not facts else "<1%" if 0 < facts.share < 0.005 else f"{facts.share:.0%}")
            item.setText(_RIGHT, f"{facts.right / facts.tested:.0%}" if facts and facts.tested else "")
        self._advise()

    def _advise(self) -> None:
        current = self.current()
        facts = self._feedback.get(class_key(current.name)) if current else None
        text = ""
        if current and facts and facts.confused_with is not None:
            text = tr("{} is most often taken for {}.").format(current.name, self._names[facts.confused_with])
        elif current and facts and not facts.tested:
            text = tr("Label {} in another place too.").format(current.name)
        self.advice.setText(text)
        self.advice.setToolTip(text)

    def pick(self, wanted: MapClass) -> None:
        """Select the class of that name, which is added if need be."""
        self._add_named(wanted.name, wanted.colour)

    def _add(self) -> None:
        self._add_named(self.name.text())

    def _add_named(self, name: str, colour: str = "") -> None:
        try:
            if self.classes:
                value = self.classes.add(name, colour)
                is_new = class_key(value) not in (each.key for each in self.listed)
                self.name.clear()
                self.show_classes(self.classes.all(), value)
                if is_new:
                    self.edited.emit()
                self.picked.emit()
        except SglError as error:
            self.refused.emit(str(error))

    def _edit(self, action: Callable[[Classes, LabelClass], Any]) -> None:
        try:
            if self.classes and (current := self.current()):
                select = action(self.classes, current)
                self.show_classes(self.classes.all(), select)
                self.edited.emit()
        except SglError as error:
            self.refused.emit(str(error))

    def _rename(self, classes: Classes, current: LabelClass) -> Any:
        name, agreed = QInputDialog.getText(self, tr("Rename class"), tr("New name"), text=current.name)
        return classes.rename(current, name) if agreed else None

    def _recode(self, classes: Classes, current: LabelClass) -> Any:
        question = tr('The value of "{}" in the map').format(current.name)
        code, agreed = QInputDialog.getInt(self, tr("Class code"), question, current.code, -LARGEST_CODE, LARGEST_CODE)
        return classes.recode(current, code) if agreed else None

    def _recolour(self, classes: Classes, current: LabelClass) -> None:
        if (colour := QColorDialog.getColor(QColor(current.colour), self)).isValid():
            classes.recolour(current, colour.name())

    def _merge(self, classes: Classes, current: LabelClass) -> Any:
        others = {each.name: each for each in self.listed if each.key != current.key}
        question = tr('Give the labels of "{}" to').format(current.name)
        name, agreed = QInputDialog.getItem(self, tr("Merge classes"), question, list(others), editable=False)
        if agreed:
            classes.merge(current, others[name])
        return others[name].value if agreed else None
