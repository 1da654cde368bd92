"""Asks which three bands to show."""

from __future__ import annotations

from qgis.core import QgsRasterLayer
from qgis.gui import QgsRasterBandComboBox
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from ...processing_provider.bridge.resources import tr


def ask_bands(parent: QWidget, raster: QgsRasterLayer, numbers: list[int]) -> list[int]:
    """Ask for the bands to show as red, green and blue, and return their numbers. There are none on Cancel."""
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
