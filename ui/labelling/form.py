"""The labelling panel's widgets and their layout. `panel` gives them their behaviour."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsMapLayerProxyModel
from qgis.gui import QgsColorButton, QgsFieldComboBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...processing_provider.layers import WEB_PROVIDERS
from ...processing_provider.resources import tr
from ...sgl_engine.gis.read.classes import class_key
from ...sgl_engine.legend import palette_colour
from .label_layer import LabelClass
from .spectrum_plot import SpectrumPlot


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row


def _button(text: str, tip: str) -> QPushButton:
    button = QPushButton(text)
    button.setToolTip(tip)
    return button


class PanelForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.raster, self.labels, self.field = QgsMapLayerComboBox(), QgsMapLayerComboBox(), QgsFieldComboBox()
        self.raster.setFilters(QgsMapLayerProxyModel.Filter.RasterLayer)
        self.raster.setExcludedProviders(WEB_PROVIDERS)
        rasters = [self.raster.layer(index) for index in range(self.raster.count())]
        if rasters:  # The scene, rather than a map made of it.
            self.raster.setLayer(max(rasters, key=lambda layer: layer.bandCount()))
        self.labels.setFilters(QgsMapLayerProxyModel.Filter.PointLayer)
        self.labels.setAllowEmptyLayer(True)
        self.labels.setLayer(None)
        self.labels.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.new_layer = _button(tr("New…"), tr("Create a GeoPackage for the labels"))

        self.classes = QTreeWidget()
        self.classes.setHeaderLabels([tr("Class"), tr("Labels")])
        self.classes.setRootIsDecorated(False)
        self.classes.header().setStretchLastSection(False)
        self.classes.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._listed: Sequence[LabelClass] = []
        self.class_name = QLineEdit()
        self.class_name.setPlaceholderText(tr("New class"))
        self.class_colour = QgsColorButton()
        self.class_colour.setFixedWidth(56)
        self.add_class = _button(tr("Add"), tr("Add this class, or change the colour of the class with this name"))

        self.add_points = _button(tr("Add points"), tr("Click on the map to label it with the selected class"))
        self.add_points.setCheckable(True)
        self.suggest = _button(tr("Next suggestion"), tr("Go to the place that is most worth labelling"))
        self.save_labels = _button(tr("Save labels"), tr("Write the labels to their file. Undo goes back no further."))
        self.save_map = _button(tr("Save map…"), tr("Save the labels, and the map that SGL Classify makes of them"))
        self.plot = SpectrumPlot()
        self.accuracy, self.status = QLabel(), QLabel()
        self.accuracy.setStyleSheet("font-weight: bold")
        self.accuracy.setToolTip(tr("From leaving out one label at a time. No substitute for independent validation."))
        self.status.setWordWrap(True)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.status.setMinimumHeight(3 * self.fontMetrics().height())
        self.progress = QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(5)

        inputs = QFormLayout()
        inputs.addRow(tr("Raster"), self.raster)
        inputs.addRow(tr("Labels"), _row(self.labels, self.new_layer))
        inputs.addRow(tr("Class field"), self.field)
        column = QVBoxLayout(self)
        column.addLayout(inputs)
        column.addWidget(self.classes, 3)
        column.addLayout(_row(self.class_name, self.class_colour, self.add_class))
        column.addLayout(_row(self.add_points, self.suggest))
        column.addWidget(self.plot, 2)
        for widget in (self.accuracy, self.status, self.progress):
            column.addWidget(widget)
        column.addLayout(_row(self.save_labels, self.save_map))

    def current_class(self) -> LabelClass | None:
        index = self.classes.indexOfTopLevelItem(self.classes.currentItem())
        return self._listed[index] if index >= 0 else None

    def show_classes(self, classes: Sequence[LabelClass], select: Any = None) -> None:
        """List the classes, with the value `select` or the present class selected."""
        current, scrolled = self.current_class(), self.classes.verticalScrollBar().value()
        wanted = class_key(current.value if select is None and current else select)
        taken = {each.colour for each in classes}
        if not self._listed or self.class_colour.color().name() in taken:
            self.class_colour.setColor(
                QColor(next(c for c in map(palette_colour, range(len(taken) + 1)) if c not in taken))
            )
        self._listed = classes
        self.classes.clear()
        for index, each in enumerate(classes):
            swatch = QPixmap(14, 14)
            swatch.fill(QColor(each.colour))
            icon = QIcon(swatch)
            icon.addPixmap(swatch, QIcon.Mode.Selected)  # Untinted.
            item = QTreeWidgetItem(self.classes, [each.name, str(each.count)])
            item.setIcon(0, icon)
            if index == 0 or class_key(each.value) == wanted:
                self.classes.setCurrentItem(item)
        if select is None:
            self.classes.verticalScrollBar().setValue(scrolled)
