"""Asks what a client's folder is to hold, and where it is to go."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from ...processing_provider.bridge.resources import tr
from ..storage.guesses import likely_id_field
from ..storage.works import layer_with
from ..widgets import holder, message
from .choices import DropDown, FieldChoice, LayerChoice, has_polygons


class HandOverDialog(QDialog):
    """A dialog that starts from the last hand-over's `choices`, and gives the new ones in the same form."""

    def __init__(
        self,
        parent: QWidget,
        choices: dict[str, Any],
        references: Sequence[str],
        companions: dict[str, str],
        has_patches: bool,
    ) -> None:
        """`references` describe what could measure the accuracy, the best first. `companions` are optional files."""
        super().__init__(parent)
        self.setWindowTitle(tr("Hand over"))
        self.setMinimumWidth(520)
        self.title = QLineEdit(choices["title"])
        self.author = QLineEdit(choices.get("author", ""))
        self.client = QLineEdit(choices.get("client", ""))
        self.notes = QPlainTextEdit(choices.get("notes", ""))
        self.notes.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 12)
        self.notes.setTabChangesFocus(True)
        self.folder = QgsFileWidget()
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.setFilePath(choices["folder"])
        self.logo = QgsFileWidget()
        self.logo.setFilter(tr("Pictures (*.png *.jpg *.jpeg *.svg)"))
        self.logo.setFilePath(choices.get("logo", ""))
        self.hectares = QDoubleSpinBox()
        self.hectares.setDecimals(4)
        self.hectares.setRange(0, 100_000)
        self.hectares.setSingleStep(0.1)
        self.hectares.setSuffix(" ha")
        self.hectares.setSpecialValueText(tr("Keep every patch"))
        self.hectares.setValue(choices.get("hectares", 0))
        self.zones = LayerChoice(has_polygons)
        self.zone_field = FieldChoice()
        zones = layer_with(choices.get("zones", ""))
        self.zones.show_layer(zones.id() if zones else "")
        self.zone_field.show_field(zones, choices.get("zone_field", "") if zones else "")
        self.zones.chosen.connect(self._take_zones)
        self.reference = DropDown()
        titles = {str(index): text for index, text in enumerate(references)}
        self.reference.show_values(titles | {"": tr("None: the accuracy has not been measured")}, "0" if titles else "")
        self.companions = {name: QCheckBox(text) for name, text in companions.items()}
        for name, box in self.companions.items():
            box.setChecked(name in choices.get("companions", ()))
        self._hint = message(2)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._lay_out(has_patches)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.title.textChanged.connect(self._check)
        self.folder.fileChanged.connect(self._check)
        self._check()

    def _lay_out(self, has_patches: bool) -> None:
        """Put the widgets into rows."""
        form = QFormLayout(self)
        form.addRow(tr("Title"), self.title)
        form.addRow(tr("Folder"), self.folder)
        form.addRow(tr("Accuracy from"), self.reference)
        if has_patches:
            form.addRow(tr("Minimum mapping unit"), self.hectares)
        form.addRow(tr("Zones"), holder(self.zones, self.zone_field))
        form.addRow(tr("Author"), self.author)
        form.addRow(tr("Client"), self.client)
        form.addRow(tr("Notes"), self.notes)
        form.addRow(tr("Logo"), self.logo)
        if self.companions:
            form.addRow(tr("Also include"), holder(*self.companions.values()))
        form.addRow(self._hint)
        form.addRow(self._buttons)

    def _take_zones(self, layer_id: str) -> None:
        """List the fields of the zones that the user has chosen."""
        layer = layer_with(layer_id)
        self.zone_field.show_field(layer, likely_id_field(layer) if layer else "")

    def _check(self) -> None:
        """Say what will be written, or why nothing can be yet."""
        problem = ""
        if not any(each.isalnum() for each in self.title.text()):
            problem = tr("Type a title. The files are named after it.")
        elif not Path(self.folder.filePath()).is_absolute():
            problem = tr("Choose a folder. It is made if it is missing.")
        summary = tr("The client gets the map that is on the screen: a sheet, a QGIS project, a report and the data.")
        self._hint.setText(problem or summary)
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(not problem)

    @property
    def choices(self) -> dict[str, Any]:
        """What the user has chosen, to be kept for the next hand-over."""
        return {
            **{name: getattr(self, name).text().strip() for name in ("title", "author", "client")},
            **{name: getattr(self, name).filePath() for name in ("folder", "logo")},
            **{name: getattr(self, name).currentData() or "" for name in ("zones", "zone_field")},
            "notes": self.notes.toPlainText().strip(),
            "hectares": self.hectares.value(),
            "companions": [name for name, box in self.companions.items() if box.isChecked()],
        }
