"""Asks where a client's files are to go."""

from __future__ import annotations

from pathlib import Path

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QDoubleSpinBox, QFormLayout, QLabel, QLineEdit, QWidget

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.addresses import safe_name
from ..widgets import last_folder


class HandOverDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, summary: str, has_patches: bool) -> None:
        """`summary` says what will be written."""
        super().__init__(parent)
        self.setWindowTitle(tr("Hand over"))
        self.setMinimumWidth(440)
        self.name = QLineEdit(safe_name(name))
        self.folder = QgsFileWidget()
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.setFilePath(str(last_folder() / self.name.text()))
        self.hectares = QDoubleSpinBox()
        self.hectares.setDecimals(4)
        self.hectares.setRange(0, 100_000)
        self.hectares.setSingleStep(0.1)
        self.hectares.setSuffix(" ha")
        self.hectares.setSpecialValueText(tr("Keep every patch"))
        heading = QLabel(summary)
        heading.setWordWrap(True)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        form = QFormLayout(self)
        form.addRow(heading)
        form.addRow(tr("Title"), self.name)
        form.addRow(tr("Folder"), self.folder)
        if has_patches:
            form.addRow(tr("Minimum mapping unit"), self.hectares)
        form.addRow(self._buttons)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.name.textChanged.connect(self._enable)
        self.folder.fileChanged.connect(self._enable)

    def _enable(self) -> None:
        is_name = bool(self.name.text().strip()) and safe_name(self.name.text()) == self.name.text()
        is_folder = Path(self.folder.filePath()).is_absolute()
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(is_name and is_folder)
