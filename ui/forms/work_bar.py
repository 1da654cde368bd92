"""The top of the panel, which names the work in hand and lists the others."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ...processing_provider.bridge.resources import tr
from ..widgets import IconButton, button, row
from .choices import DropDown


class WorkBar(QWidget):
    """A list of the project's pieces of work, a button for a new one, and a menu."""

    def __init__(self) -> None:
        super().__init__()
        self.works = DropDown()
        font = self.works.font()
        font.setBold(True)
        self.works.setFont(font)
        self.new = button(tr("New…"), tr("Start another piece of work: land cover, one class, change or parcels"))
        more = IconButton("more", tr("Rename or remove this piece of work"))
        menu = more.with_menu()
        self.rename = menu.addAction(tr("Rename…"))
        self.remove = menu.addAction(tr("Remove from the list"))
        self.remove.setToolTip(tr("Its labels, its layers and its files stay"))
        self.setLayout(row(self.works, self.new, more))
        self.layout().setContentsMargins(0, 0, 0, 0)
        self.layout().setStretch(0, 1)
