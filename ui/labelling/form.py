"""The Label tab's widgets and their layout. `tab` gives them their behaviour."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLabel, QProgressBar, QSlider, QVBoxLayout, QWidget

from ...processing_provider.resources import tr
from ..widgets import button, message, row
from .class_list import ClassList
from .inputs import Inputs
from .preview import OPACITY
from .spectrum_plot import SpectrumPlot
from .tools import Mode


class LabelForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.inputs, self.classes, self.plot = Inputs(), ClassList(), SpectrumPlot()
        self.restore = button(tr("Restore unsaved labels"), tr("QGIS ended before these labels were saved"))
        self.discard = button(tr("Discard"), tr("Forget them"))
        self.tools = {
            Mode.POINTS: button(tr("Points"), tr("Click to add a label, or to change the class of one"), True),
            Mode.BRUSH: button(tr("Brush"), tr("Drag to paint. It needs a layer of polygons, as New… makes."), True),
            Mode.POLYGON: button(
                tr("Polygon"), tr("Click the corners, and right-click to end. It needs a layer of polygons."), True
            ),
            Mode.ERASER: button(tr("Eraser"), tr("Click or drag over labels to remove them"), True),
        }
        self.undo = button(tr("Undo"), tr("Take back the last change to the labels or the classes"))
        self.suggest = button(tr("Next suggestion"), tr("Go to the pixel that is most worth labelling (N)"))
        self.suspect = button(tr("Next suspect"), tr("Go to a label that the others contradict"))
        self.overlay, self.opacity, self.shown = (
            QComboBox(),
            QSlider(Qt.Orientation.Horizontal),
            QCheckBox(tr("Show (H)")),
        )
        for kind, title in (("classes", tr("Classes")), ("confidence", tr("Confidence")), ("novelty", tr("Novelty"))):
            self.overlay.addItem(title, kind)
        self.overlay.setToolTip(tr("Confidence runs from purple to yellow. Novelty is red where no label is alike."))
        self.opacity.setRange(0, 100)
        self.opacity.setValue(round(100 * OPACITY))
        self.opacity.setToolTip(tr("Opacity"))
        self.shown.setChecked(True)
        self.save_labels = button(tr("Save labels"), tr("Write the labels to their file. Undo goes back no further."))
        self.save_map = button(tr("Save map…"), tr("Save the labels, and the whole map at full resolution"))
        self.save_training = button(tr("Save training…"), tr("Save what the labels teach, to map other scenes with"))
        self.accuracy, self.status, self.progress = QLabel(), message(2), QProgressBar()
        self.accuracy.setStyleSheet("font-weight: bold")
        self.accuracy.setWordWrap(True)
        self.accuracy.setToolTip(tr("It holds the map's accuracy four times in five. No substitute for validation."))
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(5)

        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 6, 2)
        column.setSpacing(2)
        column.addWidget(self.inputs)
        column.addLayout(row(self.restore, self.discard))
        column.addWidget(self.classes, 3)
        column.addLayout(row(*self.tools.values(), self.undo))
        column.addLayout(row(self.suggest, self.suspect))
        column.addLayout(row(self.overlay, self.opacity, self.shown))
        column.addWidget(self.plot, 1)
        for widget in (self.accuracy, self.status, self.progress):
            column.addWidget(widget)
        column.addLayout(row(self.save_labels, self.save_map, self.save_training))
