"""The Validate tab's widgets and their layout."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtWidgets import QFormLayout, QListWidget, QProgressBar, QSpinBox, QVBoxLayout, QWidget

from ...processing_provider.bridge.resources import tr, translatable
from ..widgets import button, help_button, row
from .choices import LayerChoice
from .status_line import StatusLine

FIRST_STEPS = translatable(
    "Pick a saved map, and press Start. You then name random points without seeing what the map says."
)


class ValidateForm(QWidget):
    """The widgets of the Validate tab. `is_map` says which layers are on offer."""

    def __init__(self, is_map: Callable[[Any], bool]) -> None:
        super().__init__()
        self.map = LayerChoice(is_map)
        self.per_class = QSpinBox()
        self.per_class.setRange(2, 1000)
        self.per_class.setValue(30)
        self.start = button(tr("Start or resume"), tr("Draw a random sample, or go on with this map's earlier one"))
        self.classes = QListWidget()
        self.progress = QProgressBar()
        self.status = StatusLine(7)
        self.progress.setFormat(tr("%v of %m"))
        self.back = button(tr("Back"), tr("Go to the point before (B)"))
        self.skip = button(tr("Skip"), tr("Leave this point for later (S)"))
        self.finish = button(tr("Finish"), tr("Make the accuracy report from the answers so far"))
        self.report = button(tr("Open report"), tr("In your browser"))
        self.status.say(tr(FIRST_STEPS))
        inputs = QFormLayout()
        column = QVBoxLayout(self)
        inputs.addRow(tr("Map"), self.map)
        inputs.addRow(tr("Points a class"), self.per_class)
        column.addLayout(inputs)
        for widget in (self.start, self.classes, self.progress):
            column.addWidget(widget)
        column.addLayout(row(self.back, self.skip, self.finish))
        column.addWidget(self.status)
        column.addLayout(row(self.report, help_button("validation")))
