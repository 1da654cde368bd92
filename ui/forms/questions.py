"""Small dialogs that ask one thing."""

from __future__ import annotations

from qgis.core import QgsRasterLayer
from qgis.gui import QgsRasterBandComboBox
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QMessageBox, QWidget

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


def ask_bands(parent: QWidget, raster: QgsRasterLayer, numbers: list[int]) -> list[int]:
    """The numbers of the bands to show as red, green and blue, starting from `numbers`. There are none on Cancel."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(tr("Bands to show"))
    form = QFormLayout(dialog)
    boxes = [QgsRasterBandComboBox() for _ in numbers]
    for title, box, number in zip((tr("Red"), tr("Green"), tr("Blue")), boxes, numbers):
        box.setLayer(raster)
        box.setBand(min(number, raster.bandCount()))
        form.addRow(title, box)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    form.addRow(buttons)
    chosen = [box.currentBand() for box in boxes] if dialog.exec() else []
    dialog.deleteLater()
    return chosen
