"""Small things that the panel's tabs share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingUtils, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, QSize, Qt, QUrl
from qgis.PyQt.QtGui import QColor, QDesktopServices, QIcon, QPainter, QPalette, QPixmap
from qgis.PyQt.QtWidgets import (
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QMenu,
    QPushButton,
    QToolButton,
    QWidget,
)

from ..processing_provider.bridge.layers import file_of
from ..processing_provider.bridge.manual import manual_url
from ..processing_provider.bridge.resources import profile_folder, tr, translatable
from .glyphs import glyph

#: The keys of the first ten classes.
CLASS_KEYS = "1234567890"
_OWN_CLASSES = (translatable("Not this"), translatable("Other"), translatable("Change"), translatable("No change"))


def row(*widgets: QWidget) -> QHBoxLayout:
    """Return a layout with the widgets side by side."""
    layout = QHBoxLayout()
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def holder(*widgets: QWidget, stretch: int | None = None) -> QWidget:
    """Return a row of widgets that can be hidden as one. The widget with the index `stretch` takes any spare width."""
    made = QWidget()
    made.setLayout(row(*widgets))
    made.layout().setContentsMargins(0, 0, 0, 0)
    if stretch is not None:
        made.layout().setStretch(stretch, 1)
    return made


def set_caption(widget: QPushButton, text: str) -> None:
    """Give a button a text, and let it shrink to the width of that."""
    widget.setText(text)
    widget.setMinimumWidth(widget.fontMetrics().horizontalAdvance(text) + 14)


def button(text: str, tip: str, checkable: bool = False) -> QPushButton:
    """Return a push button with a tooltip, which can shrink to the width of its text."""
    made = QPushButton()
    set_caption(made, text)
    made.setToolTip(tip)
    made.setCheckable(checkable)
    return made


class IconButton(QToolButton):
    """A button with an icon that follows the theme."""

    def __init__(self, name: str, tip: str, checkable: bool = False) -> None:
        super().__init__()
        self._name = name
        self.setToolTip(tip)
        self.setAccessibleName(tip)
        self.setCheckable(checkable)
        self.setAutoRaise(True)
        self.setIconSize(QSize(20, 20))
        self._draw()

    def with_menu(self) -> QMenu:
        """Give the button an empty drop-down menu, and return the menu."""
        menu = QMenu(self)
        menu.setToolTipsVisible(True)
        self.setMenu(menu)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return menu

    def changeEvent(self, event: Any) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._draw()
        super().changeEvent(event)

    def _draw(self) -> None:
        """Draw the icon in the theme's text colour."""
        self.setIcon(glyph(self._name, self.palette().color(QPalette.ColorGroup.Active, QPalette.ColorRole.ButtonText)))


def help_button(page: str) -> IconButton:
    """Return a button that opens that page of the manual, or the one that its property "page" names later."""
    made = IconButton("help", tr("Open the manual"))
    made.setProperty("page", page)
    made.clicked.connect(lambda: QDesktopServices.openUrl(QUrl(manual_url(made.property("page")))))
    return made


def message(lines: int) -> QLabel:
    """Return a label for plain text, with room for that many lines."""
    label = QLabel()
    label.setWordWrap(True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    label.setMinimumHeight(lines * label.fontMetrics().height())
    return label


def shown_name(name: str) -> str:
    """Return a class's name for the screen. Those that the panel itself gives are stored in English, and translated."""
    return tr(name) if name in _OWN_CLASSES else name


def swatch(colour: str) -> QIcon:
    """Return a small square icon of that colour."""
    picture = QPixmap(14, 14)
    picture.fill(QColor("white"))  # A rim, so that it shows on a selected row of its own colour too.
    painter = QPainter(picture)
    painter.fillRect(1, 1, 12, 12, QColor(colour))
    painter.end()
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)  # Untinted.
    return icon


def last_folder() -> Path:
    """Return the user's working folder: the project's, or else that of its topmost layer that is the user's file."""
    project = QgsProject.instance()
    files = (Path(file_of(each)) for each in project.layerTreeRoot().layerOrder())
    own = (profile_folder().resolve(), Path(QgsProcessingUtils.tempFolder()).resolve())
    folders = (each.parent for each in files if each.is_file() and not set(own) & set(each.resolve().parents))
    return Path(project.homePath() or next(folders, Path.home()))


def ask_path(parent: QWidget, title: str, name: str, pattern: str) -> str:
    """Ask where to save a file, and return its path, or "" if the user cancels."""
    dialog = QFileDialog(parent, title, str(last_folder() / name), pattern)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(Path(name).suffix[1:])
    return dialog.selectedFiles()[0] if dialog.exec() else ""


def ask_existing(parent: QWidget, title: str, pattern: str) -> str:
    """Ask for an existing file, and return its path, or "" if the user cancels."""
    dialog = QFileDialog(parent, title, str(last_folder()), pattern)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return dialog.selectedFiles()[0] if dialog.exec() else ""


class Keys(QObject):
    """An event filter that offers each plain key to `pressed`, wherever in the panel or the canvas the focus is.

    `pressed` says whether it took it. A drop-down would otherwise take a class's number. Only a field for text keeps
    its keys.
    """

    def __init__(self, parent: QObject, pressed: Callable[[str], bool], canvas: QWidget, form: QWidget) -> None:
        super().__init__(parent)
        # A click on an icon or on empty space then gives the focus to the form, and not to the scroll area around it.
        form.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        focusable = (each for each in form.findChildren(QWidget) if each.focusPolicy() != Qt.FocusPolicy.NoFocus)
        listening = [each for each in focusable if not isinstance(each, QLineEdit) and each.window() is form.window()]
        self._pressed = pressed
        self._widgets = [canvas, form, *listening]
        #: Says which keys are wanted just now, ahead of QGIS's own shortcuts such as S for snapping.
        self.wanted: Callable[[], str] = str
        for widget in self._widgets:
            widget.installEventFilter(self)

    def eventFilter(self, _: Any, event: Any) -> bool:
        held = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        kind = event.type()
        if (
            kind not in (QEvent.Type.KeyPress, QEvent.Type.ShortcutOverride)
            or not event.text()
            or event.modifiers() & held
        ):
            return False
        if kind == QEvent.Type.KeyPress:
            return self._pressed(event.text().lower())
        if event.text().lower() in self.wanted():
            event.accept()
        return event.text().lower() in self.wanted()

    def remove(self) -> None:
        """Stop listening for keys."""
        for widget in self._widgets:
            if not sip.isdeleted(widget):
                widget.removeEventFilter(self)
