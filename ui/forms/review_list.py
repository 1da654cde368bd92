"""The list of parcels to review, with the buttons that answer for one."""

from __future__ import annotations

from qgis.PyQt.QtCore import QSignalBlocker, pyqtSignal
from qgis.PyQt.QtWidgets import QHeaderView, QSizePolicy, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ...processing_provider.bridge.resources import tr
from ..widgets import button, holder


class ReviewList(QWidget):
    """A table of parcels, the most doubted first."""

    #: The user has selected the row with this index.
    selected = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__()
        self.tree = QTreeWidget()
        self.tree.setHeaderLabels([tr("Parcel"), tr("Declared"), tr("Looks like"), tr("Doubt")])
        self.tree.setRootIsDecorated(False)
        self.tree.setUniformRowHeights(True)
        self.tree.setMinimumHeight(5 * self.fontMetrics().height())
        self.tree.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(3, QHeaderView.ResizeMode.ResizeToContents)
        self.confirm = button(tr("Confirm (Y)"), tr("The declaration is right"))
        self.correct = button(
            tr("Correct (F)"), tr("It is what it looks like. For any other class, pick that and click the parcel.")
        )
        self.skip = button(tr("Skip (S)"), tr("Leave this parcel for later"))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.tree, 1)
        column.addWidget(holder(self.confirm, self.correct, self.skip))
        self.tree.currentItemChanged.connect(
            lambda item, _: self.selected.emit(self.tree.indexOfTopLevelItem(item)) if item else None
        )
        self.show_rows([], None)

    def show_rows(self, rows: list[list[str]], current: int | None) -> None:
        """Show the rows' texts, with the row `current` selected and the list scrolled as it was."""
        tree = self.tree
        with QSignalBlocker(tree):
            while tree.topLevelItemCount() > len(rows):
                tree.takeTopLevelItem(len(rows))
            for index, texts in enumerate(rows):
                item = tree.topLevelItem(index) or QTreeWidgetItem(tree)
                for column, text in enumerate(texts):
                    item.setText(column, text)
                    item.setToolTip(column, text)
            tree.setCurrentItem(None if current is None else tree.topLevelItem(current))
        for widget in (self.confirm, self.correct, self.skip):
            widget.setEnabled(current is not None)
