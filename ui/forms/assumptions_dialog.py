"""Shows what was assumed about the input, and offers to take the raster as declared."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.assumptions import Assumption


class AssumptionsDialog(QDialog):
    """A list of assumptions, with the switch that turns the optional ones off."""

    def __init__(self, parent: QWidget, assumptions: list[Assumption], as_declared: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("What was assumed about the input"))
        self.resize(520, 280)
        self.text = QPlainTextEdit("\n\n".join(each.text for each in assumptions) or tr("Nothing was assumed."))
        self.text.setReadOnly(True)
        self.as_declared = QCheckBox(tr("Take the raster as declared"))
        self.as_declared.setToolTip(tr("Guess nothing about fill, edges or which bands are measurements"))
        self.as_declared.setChecked(as_declared)
        self.as_declared.setEnabled(as_declared or any(each.is_optional for each in assumptions))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (self.text, self.as_declared, buttons):
            column.addWidget(widget)
