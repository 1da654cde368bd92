"""Asks what is to become of the fields that go with the class field."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ...processing_provider.bridge.resources import TITLE, tr
from ...sgl_engine.errors import SglError


def ask_about_levels(parent: QWidget, fields: list[str]) -> bool:
    """Meets `storage.levels.Question`."""
    named = ", ".join(f'"{name}"' for name in fields)
    box = QMessageBox(
        QMessageBox.Icon.Warning,
        TITLE,
        tr("This class contradicts the value of {} there.").format(named),
        parent=parent,
    )
    box.setInformativeText(
        tr(
            "The panel can keep such fields in step: a broader level gets the value that goes with the class, and a "
            "finer level is emptied. Your answer holds until you pick another layer or field."
        )
    )
    follow = box.addButton(tr("Keep in step"), QMessageBox.ButtonRole.YesRole)
    leave = box.addButton(tr("Change only the class"), QMessageBox.ButtonRole.NoRole)
    box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Cancel))
    box.exec()
    chosen = box.clickedButton()
    box.deleteLater()
    if chosen not in (follow, leave):
        raise SglError(tr("Nothing was changed."))
    return chosen is follow
