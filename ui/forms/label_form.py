"""The Label tab's widgets and their layout, in the order of the user's loop: look, label, see what changed, check."""

from __future__ import annotations

from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QLabel,
    QProgressBar,
    QSizePolicy,
    QSlider,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from ...processing_provider.bridge.resources import tr
from ..map_tools.tools import TOOLS
from ..widgets import IconButton, button, help_button, holder, message, set_caption, shown_name
from ..work import Work
from .choices import DropDown
from .class_list import ClassList
from .inputs import Inputs
from .layout import Layout, Part
from .review_list import ReviewList
from .spectrum_plot import SpectrumPlot
from .status_line import StatusLine
from .work_bar import WorkBar

_LARGEST_SIZE = 14


class LabelForm(QWidget):
    """The widgets of the Label tab. Which of them show depends on the `Layout` of the work in hand."""

    def __init__(self) -> None:
        super().__init__()
        self.bar = WorkBar()
        self.inputs = Inputs()
        self.classes = ClassList()
        self.review = ReviewList()
        self.plot = SpectrumPlot()
        self.restore = button(tr("Restore unsaved labels"), tr("QGIS ended before these labels were saved"))
        self.discard = button(tr("Discard"), tr("Forget them"))
        self.recovery_row = holder(self.restore, self.discard)
        self.accuracy = message(2)
        self.status = StatusLine(3)
        self.progress = QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(5)
        tools = self._make_tools()
        threshold = self._make_threshold()
        overlay = self._make_overlay()
        checks = self._make_checks()
        saving = self._make_saving()
        #: What makes way while the user answers spot checks. The `_parts` do too.
        self._labelling = [self.bar, self.inputs, tools, overlay, checks, saving]
        self._parts = {
            Part.CLASS_EDITING: [self.classes.editing, self.import_classes],
            Part.CLASS_ADVICE: [self.classes.advice],
            Part.THRESHOLD: [threshold],
            Part.REVIEW: [self.review],
            Part.PLOT: [self.plot],
            Part.TRAINING: [self.save_training],
        }
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 6, 2)
        column.setSpacing(2)
        for widget in (self.bar, self.inputs, self.recovery_row, tools, self.review, self.classes, threshold, overlay):
            column.addWidget(widget, 3 if widget in (self.review, self.classes) else 0)
        for widget in (self.plot, checks, self.answers, self.status, self.progress, saving):
            column.addWidget(widget, int(widget is self.plot))

    def lay_out(self, layout: Layout, is_answering: bool = False) -> None:
        """Show the parts and the words of one kind of work, or only those for answering its spot checks."""
        for widget in self._labelling:
            widget.setVisible(not is_answering)
        for part, widgets in self._parts.items():
            for widget in widgets:
                widget.setVisible(part in layout.parts and not is_answering)
        self.answers.setVisible(is_answering)
        self.help.setProperty("page", layout.page)
        self.classes.show_figures(not is_answering, tr(layout.counted))
        for kind, widget in self.tools.items():
            widget.setVisible(kind in layout.tools)
        self.overlay.setToolTip(tr(layout.colours))
        set_caption(self.save_map, tr(layout.save))
        if layout.counter_example:
            set_caption(self.counter_example, f"{shown_name(layout.counter_example.name)} (X)")
        if layout.is_validated:
            set_caption(self.spot_check, tr("Validate…"))
            self.spot_check.setToolTip(tr("Save the map, and measure it on a random sample"))
        else:
            set_caption(self.spot_check, tr("Spot check"))
            self.spot_check.setToolTip(tr("Name 20 random places with the map hidden, to measure its accuracy"))

    def show_view(self, work: Work, layout: Layout) -> None:
        """Show how the work is looked at, and its threshold."""
        titles = {name: tr(title) for name, title in layout.layers.items()}
        self.overlay.show_values(titles, work.show if work.show in titles else next(iter(titles)))
        with QSignalBlocker(self.shown), QSignalBlocker(self.opacity), QSignalBlocker(self.threshold):
            self.shown.setChecked(work.is_map_shown)
            self.opacity.setValue(round(100 * work.opacity))
            self.threshold.setValue(round(100 * work.threshold))
        self._threshold_text.setText(tr("Threshold {:.0%}").format(work.threshold))

    def _make_tools(self) -> QWidget:
        """Make the row of tools."""
        needs = tr(" It needs a layer of polygons, as Create… makes.")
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
        tools = holder(*self.tools.values(), self.tool_size, self.undo, self.suggest, self.suspect)
        tools.layout().setSpacing(0)
        tools.layout().insertStretch(len(self.tools) + 1)
        return tools

    def _make_threshold(self) -> QWidget:
        """Make the row that corrects a map of one class or of change."""
        self.counter_example = button("", tr("Then click where the map has found too much"))
        self._threshold_text = QLabel()
        self.threshold = QSlider(Qt.Orientation.Horizontal)
        self.threshold.setRange(1, 99)
        self.threshold.setToolTip(tr("The probability from which a pixel counts. A lower one finds more."))
        return holder(self.counter_example, self._threshold_text, self.threshold, stretch=2)

    def _make_overlay(self) -> QWidget:
        """Make the row that says how the map and the imagery are shown."""
        self.shown = QCheckBox(tr("Map (H)"))
        self.overlay = DropDown()
        self.overlay.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.overlay.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.opacity = QSlider(Qt.Orientation.Horizontal)
        self.opacity.setRange(0, 100)
        self.opacity.setToolTip(tr("Opacity"))
        self.picture = IconButton("picture", tr("The picture to label on (C shows the next)"))
        return holder(self.shown, self.overlay, self.opacity, self.picture, stretch=2)

    def _make_checks(self) -> QWidget:
        """Make the row with the headline, and the buttons for answering spot checks."""
        self.spot_check = button("", "")
        self.other = button(tr("Another class"), tr("It is none of these classes (A)"))
        self.unclear = button(tr("Cannot tell"), tr("Leave this place out (X)"))
        self.back = button(tr("Back"), tr("Change the answer before (B)"))
        self.stop = button(tr("Stop"), tr("Go back to labelling. The answers so far are kept."))
        self.answers = holder(self.other, self.unclear, self.back, self.stop)
        return holder(self.accuracy, self.spot_check, stretch=0)

    def _make_saving(self) -> QWidget:
        """Make the bottom row."""
        self.save_map = button("", tr("Save the labels, and the whole map at full resolution"))
        self.hand_over = button(tr("Hand over…"), tr("Write all that a client gets into one folder, with one report"))
        self.cancel_save = button(tr("Cancel saving"), tr("An earlier file of that name stays as it was"))
        self.cancel_save.hide()
        self.assumed = IconButton("assumed", tr("See what was assumed about the input"))
        self.assumed.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        more = IconButton("more", tr("Save and import"))
        self.help = help_button("first-map")
        menu = more.with_menu()
        self.save_labels = menu.addAction(tr("Save labels"))
        self.save_training = menu.addAction(tr("Save training…"))
        menu.addSeparator()
        self.import_classes = menu.addAction(tr("Import classes…"))
        self.import_classes.setToolTip(tr("Names, codes and colours from a table, a style or a training"))
        self.copy_labels = menu.addAction(tr("Copy labels to a GeoPackage…"))
        self.copy_labels.setToolTip(tr("To go on with labels that cannot be edited, such as those of a CSV file"))
        self.save_labels.setToolTip(tr("Write the labels to their file. Undo goes back no further."))
        self.save_training.setToolTip(tr("Save what the labels teach, to map other scenes with"))
        return holder(self.save_map, self.hand_over, self.cancel_save, self.assumed, more, self.help)
