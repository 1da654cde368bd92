"""The Label tab's widgets and their layout, in the order of the user's loop: look, label, see what changed, check."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QProgressBar, QSlider, QSpinBox, QVBoxLayout, QWidget

from ...processing_provider.bridge.resources import tr
from ..live.overlays import OPACITY
from ..map_tools.tools import TOOLS
from ..widgets import IconButton, button, help_button, message, row
from .class_list import ClassList
from .inputs import Inputs
from .spectrum_plot import SpectrumPlot
from .status_line import StatusLine

_LARGEST_SIZE = 14


def _holder(*widgets: QWidget) -> QWidget:
    """A row that can be hidden as one."""
    holder = QWidget()
    holder.setLayout(row(*widgets))
    holder.layout().setContentsMargins(0, 0, 0, 0)
    return holder


class LabelForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.inputs = Inputs()
        self.classes = ClassList()
        self.plot = SpectrumPlot()
        self.restore = button(tr("Restore unsaved labels"), tr("QGIS ended before these labels were saved"))
        self.discard = button(tr("Discard"), tr("Forget them"))
        self.recovery_row = _holder(self.restore, self.discard)
        self.accuracy = message(2)
        self.status = StatusLine(3)
        self.progress = QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(5)
        tools = self._make_tools()
        overlay = self._make_overlay()
        checks = self._make_checks()
        saving = self._make_saving()
        #: What makes way while the user answers spot checks.
        self.labelling = [
            self.inputs,
            self.classes.editing,
            self.classes.advice,
            tools,
            overlay,
            self.plot,
            checks,
            saving,
        ]

        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 6, 2)
        column.setSpacing(3)
        for widget in (self.inputs, self.recovery_row, tools, self.classes, overlay, self.plot, checks, self.answers):
            column.addWidget(widget, {self.classes: 3, self.plot: 1}.get(widget, 0))
        for widget in (self.status, self.progress, saving):
            column.addWidget(widget)

    def show_as_parcels(self, parcels: bool) -> None:
        """Parcels have a doubt where pixels have a novelty, and are saved as a layer."""
        kind, title = ("doubt", tr("Doubt")) if parcels else ("novelty", tr("Novelty"))
        self.overlay.setItemData(2, kind)
        self.overlay.setItemText(2, title)
        self.save_map.setText(tr("Save parcels…") if parcels else tr("Save map…"))

    def _make_tools(self) -> QWidget:
        needs = tr(" It needs a layer of polygons, as New… makes.")
        self.tools = {
            kind: IconButton(kind.NAME, kind.tip().format(kind.KEY.upper()) + needs * kind.NEEDS_POLYGONS, True)
            for kind in TOOLS
        }
        self.tool_size = QSpinBox()
        self.tool_size.setRange(1, _LARGEST_SIZE)
        self.tool_size.lineEdit().setReadOnly(True)  # A typed number picks a class, here as everywhere.
        self.tool_size.setToolTip(tr("The size of the region, the brush or the eraser (+ and -)"))
        self.tool_size.setEnabled(False)
        self.undo = IconButton("undo", tr("Take back the last change to the labels or the classes"))
        self.suggest = IconButton("suggestion", tr("Go to the pixel that is most worth labelling (N)"))
        self.suspect = IconButton("suspect", tr("Go to a label that the others contradict (M)"))
        self.suspect.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        holder = _holder(*self.tools.values(), self.tool_size, self.undo, self.suggest, self.suspect)
        holder.layout().setSpacing(0)
        holder.layout().insertStretch(len(self.tools) + 1)
        return holder

    def _make_overlay(self) -> QWidget:
        self.shown = QCheckBox(tr("Map (H)"))
        self.overlay = QComboBox()
        self.opacity = QSlider(Qt.Orientation.Horizontal)
        for kind, title in (("classes", tr("Classes")), ("confidence", tr("Confidence")), ("novelty", tr("Novelty"))):
            self.overlay.addItem(title, kind)
        self.overlay.setToolTip(
            tr("Confidence and doubt run from purple to yellow. Novelty is red where no label is alike.")
        )
        self.opacity.setRange(0, 100)
        self.opacity.setValue(round(100 * OPACITY))
        self.opacity.setToolTip(tr("Opacity"))
        self.shown.setChecked(True)
        return _holder(self.shown, self.overlay, self.opacity)

    def _make_checks(self) -> QWidget:
        self.spot_check = button(
            tr("Spot check"), tr("Name 20 random places with the map hidden, to measure its accuracy")
        )
        self.other = button(tr("Another class"), tr("It is none of these classes (A)"))
        self.unclear = button(tr("Cannot tell"), tr("Leave this place out (X)"))
        self.back = button(tr("Back"), tr("Change the answer before (B)"))
        self.stop = button(tr("Stop"), tr("Go back to labelling. The answers so far are kept."))
        self.answers = _holder(self.other, self.unclear, self.back, self.stop)
        self.answers.hide()
        holder = _holder(self.accuracy, self.spot_check)
        holder.layout().setStretch(0, 1)
        return holder

    def _make_saving(self) -> QWidget:
        self.save_map = button(tr("Save map…"), tr("Save the labels, and the whole map at full resolution"))
        self.cancel_save = button(tr("Cancel saving"), tr("An earlier file of that name stays as it was"))
        self.cancel_save.hide()
        more = IconButton("more", tr("Hand over, save and import"))
        self.help = help_button("first-map")
        menu = more.with_menu()
        self.hand_over = menu.addAction(tr("Hand over…"))
        self.hand_over.setToolTip(tr("Write all that a client gets into one folder, with one report"))
        self.save_labels = menu.addAction(tr("Save labels"))
        self.save_training = menu.addAction(tr("Save training…"))
        menu.addSeparator()
        self.import_classes = menu.addAction(tr("Import classes…"))
        self.import_classes.setToolTip(tr("Names, codes and colours from a table, a style or a training"))
        self.copy_labels = menu.addAction(tr("Copy labels to a GeoPackage…"))
        self.copy_labels.setToolTip(tr("To go on with labels that cannot be edited, such as those of a CSV file"))
        self.save_labels.setToolTip(tr("Write the labels to their file. Undo goes back no further."))
        self.save_training.setToolTip(tr("Save what the labels teach, to map other scenes with"))
        return _holder(self.save_map, self.cancel_save, more, self.help)
