"""Small things that the panel's tabs share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import QFileDialog, QHBoxLayout, QLabel, QPushButton, QWidget


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def button(text: str, tip: str, checkable: bool = False) -> QPushButton:
    made = QPushButton(text)
    made.setToolTip(tip)
    made.setCheckable(checkable)
    made.setMinimumWidth(made.fontMetrics().horizontalAdvance(text) + 14)
    return made


def message(lines: int) -> QLabel:
    """For plain text, with room for that many lines."""
    label = QLabel()
    label.setWordWrap(True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    label.setMinimumHeight(lines * label.fontMetrics().height())
    return label


def swatch(colour: str) -> QIcon:
    picture = QPixmap(14, 14)
    picture.fill(QColor(colour))
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)  # Untinted.
    return icon


def key_of(index: int) -> str:
    """The number key of the class at that place in a list, or ""."""
    return "1234567890"[index : index + 1]


def ask_path(parent: QWidget, title: str, name: str, pattern: str) -> str:
    folder = Path(QgsProject.instance().homePath() or Path.home())
    dialog = QFileDialog(parent, title, str(folder / name), pattern)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(Path(name).suffix[1:])
    return dialog.selectedFiles()[0] if dialog.exec() else ""


class Keys(QObject):
    """Offers each plain key that is pressed in the `widgets` to `pressed`, which says whether it took it."""

    def __init__(self, parent: QObject, pressed: Callable[[str], bool], *widgets: QWidget) -> None:
        super().__init__(parent)
        self._pressed, self._widgets = pressed, widgets
        for widget in widgets:
            widget.installEventFilter(self)

    def eventFilter(self, _: Any, event: Any) -> bool:
        held = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        if event.type() == QEvent.Type.KeyPress and event.text() and not event.modifiers() & held:
            return self._pressed(event.text().lower())
        return False

    def remove(self) -> None:
        for widget in self._widgets:
            widget.removeEventFilter(self)
