"""The list of classes, and the buttons that edit it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.gui import QgsColorButton
from qgis.PyQt.QtCore import pyqtSignal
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

from ...processing_provider.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.read.classes import class_key
from ...sgl_engine.legend import palette_colour
from ..widgets import button, key_of, row, swatch
from .classes import Classes, LabelClass


class ClassList(QWidget):
    #: The user has picked or added a class, and will want to label with it.
    picked = pyqtSignal()
    edited = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.classes: Classes | None = None
        self.listed: Sequence[LabelClass] = []
        self.tree = QTreeWidget()
        self.tree.setHeaderLabels([tr("Class"), tr("Key"), tr("Labels")])
        self.tree.setRootIsDecorated(False)
        self.tree.setMinimumHeight(5 * self.fontMetrics().height())
        self.tree.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.name, self.colour = QLineEdit(), QgsColorButton()
        self.name.setPlaceholderText(tr("New class"))
        self.colour.setFixedWidth(56)
        self.add = button(tr("Add"), tr("Add this class"))
        self.rename, self.recolour = (
            button(tr("Rename"), tr("Rename the class")),
            button(tr("Colour"), tr("Change its colour")),
        )
        self.merge = button(tr("Merge"), tr("Give all its labels to another class"))
        self.delete = button(tr("Delete"), tr("Delete the class and its labels. Undo brings them back."))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.tree)
        column.addLayout(row(self.name, self.colour, self.add))
        column.addLayout(row(self.rename, self.recolour, self.merge, self.delete))
        self.tree.itemClicked.connect(lambda *_: self.picked.emit())
        for signal in (self.add.clicked, self.name.returnPressed):
            signal.connect(self._add)
        for widget, action in (
            (self.rename, self._rename),
            (self.recolour, self._recolour),
            (self.merge, self._merge),
            (self.delete, Classes.delete),
        ):
            widget.clicked.connect(lambda *_, action=action: self._edit(action))

    def current(self) -> LabelClass | None:
        index = self.tree.indexOfTopLevelItem(self.tree.currentItem())
        return self.listed[index] if index >= 0 else None

    def pick_by_key(self, key: str) -> bool:
        index = next((index for index in range(len(self.listed)) if key_of(index) == key), None)
        if index is not None:
            self.tree.setCurrentItem(self.tree.topLevelItem(index))
            self.picked.emit()
        return index is not None

    def show_classes(self, classes: Sequence[LabelClass], select: Any = None) -> None:
        """List the classes, with the value `select` or the present class selected."""
        current, scrolled = self.current(), self.tree.verticalScrollBar().value()
        wanted = class_key(current.value if select is None and current else select)
        taken = {each.colour for each in classes}
        if not self.listed or self.colour.color().name() in taken:
            self.colour.setColor(QColor(next(c for c in map(palette_colour, range(len(taken) + 1)) if c not in taken)))
        self.listed = classes
        self.tree.clear()
        for index, each in enumerate(classes):
            item = QTreeWidgetItem(self.tree, [each.name, key_of(index), str(each.count)])
            item.setIcon(0, swatch(each.colour))
            if index == 0 or each.key == wanted:
                self.tree.setCurrentItem(item)
        if select is None:
            self.tree.verticalScrollBar().setValue(scrolled)
        for widget in (self.rename, self.recolour, self.merge, self.delete):
            widget.setEnabled(len(classes) > (widget is self.merge))

    def show_used(self, used: dict[str, int]) -> None:
        """Where some of a class's labels were skipped, say how many were not."""
        for index, each in enumerate(self.listed):
            count = used.get(each.name, 0)
            self.tree.topLevelItem(index).setText(
                2, str(count) if count == each.count else tr("{} of {}").format(count, each.count)
            )

    def _add(self) -> None:
        try:
            if self.classes:
                value = self.classes.add(self.name.text(), self.colour.color().name())
                self.name.clear()
                self.show_classes(self.classes.all(), value)
                self.picked.emit()
        except SglError as error:
            self.refused.emit(str(error))

    def _edit(self, action: Any) -> None:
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
