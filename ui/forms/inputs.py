"""The widgets that say what is being labelled. The project remembers their choices."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import replace

from qgis.core import QgsProject, QgsRasterLayer
from qgis.gui import (
    QgsCheckableComboBox,
    QgsCollapsibleGroupBoxBasic,
    QgsFieldComboBox,
    QgsFileWidget,
)
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QSizePolicy, QWidget

from ...processing_provider.bridge.features import FeatureSnapshot
from ...processing_provider.bridge.layers import raster_input, steps_to_scene
from ...processing_provider.bridge.resources import tr
from ...sgl_engine.gis.inputs import MaskRaster, RasterInput
from ...sgl_engine.jobs.specs import SceneInput
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import MODEL_LICENCE, MODEL_SIZE, Settings, band_list
from ..live.overlays import is_overlay
from ..widgets import IconButton, button, layer_box, row

_ENTRY = ("sgl_classifier", "panel")


class Inputs(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._left_out: list[str] = []
        self.raster = layer_box(False, "RasterLayer")
        self.mask = layer_box(True, "RasterLayer")
        self.labels = layer_box(True, "PointLayer", "PolygonLayer")
        self.field = QgsFieldComboBox()
        self.parcels = QCheckBox(tr("Parcels: one class for each polygon"))
        self.parcels.setToolTip(
            tr("For a register. A click gives a parcel its class, and no shape is added or changed.")
        )
        self.parcels.setEnabled(False)
        self.picture = IconButton("picture", tr("The picture to label on (C shows the next)"))
        if rasters := [self.raster.layer(index) for index in range(self.raster.count())]:
            self.raster.setLayer(max(rasters, key=lambda layer: layer.bandCount()))  # The scene, and not a map of it.
        self.new_layer = button(tr("New…"), tr("Create a GeoPackage for the labels"))
        self.bands = QLineEdit()
        self.bands.setPlaceholderText(tr("All that are usable; or 1-100,120"))
        self.area = layer_box(True, "PolygonLayer")
        self.area.setToolTip(tr("Work only inside these polygons"))
        self.pretrained = QCheckBox(tr("Pretrained features ({})").format(MODEL_SIZE))
        self.pretrained.setToolTip(
            tr(
                "They improve maps of photographs, and take several seconds a megapixel at first. The first use "
                "downloads DINOv2-small ({}, {} licence) from the Hugging Face hub."
            ).format(MODEL_SIZE, MODEL_LICENCE)
        )
        self.more = QgsCheckableComboBox()
        self.mask_values = QLineEdit()
        self.training = QgsFileWidget()
        self.more.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.mask_values.setPlaceholderText(tr("By its name, or all but 0; or 3,8-10"))
        self.training.setFilter(tr("Training files (*.sgl)"))
        self.extras = QgsCollapsibleGroupBoxBasic(tr("Class field, parcels, bands, area, training"))
        extras = QFormLayout(self.extras)
        form = QFormLayout(self)
        labels = row(self.labels, self.new_layer)
        extras.addRow(tr("Class field"), self.field)
        extras.addRow(self.parcels)
        for title, widget in (
            (tr("Bands"), self.bands),
            (tr("More bands"), self.more),
            (tr("Area"), self.area),
            (tr("Mask"), self.mask),
            (tr("Leave out"), self.mask_values),
            (tr("Training"), self.training),
        ):
            extras.addRow(title, widget)
        extras.addRow(self.pretrained)
        extras.setVerticalSpacing(2)
        self.extras.setCollapsed(True)
        labels.setStretch(0, 1)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(2)
        form.addRow(tr("Raster"), row(self.raster, self.picture))
        form.addRow(tr("Labels"), labels)
        form.addRow(self.extras)
        signals = (self.raster.layerChanged, self.mask.layerChanged, self.field.fieldChanged, self.training.fileChanged)
        choices = (self.bands.editingFinished, self.area.layerChanged, self.pretrained.toggled, self.parcels.toggled)
        for signal in (*signals, *choices, self.more.checkedItemsChanged, self.mask_values.editingFinished):
            signal.connect(lambda *_: self.changed.emit())

    def _more_ids(self) -> list[str]:
        ticked = (
            index for index in range(self.more.count()) if self.more.itemCheckState(index) == Qt.CheckState.Checked
        )
        return [self.more.itemData(index) for index in ticked]

    def list_rasters(self, ticked: list[str] | None = None) -> None:
        """Offer the project's rasters, but never the panel's own."""
        layers = [each for each in QgsProject.instance().mapLayers().values() if isinstance(each, QgsRasterLayer)]
        previews = [each for each in layers if is_overlay(each)]
        # By id: a box's own list keeps pointers to layers that are gone, and reading it crashes QGIS.
        if self._left_out != [each.id() for each in previews]:
            self._left_out = [each.id() for each in previews]
            for box in (self.raster, self.mask):
                box.setExceptedLayerList(previews)
        offered = [
            each
            for each in layers
            if each.providerType() == "gdal" and each not in (*previews, self.raster.currentLayer())
        ]
        listed = [(self.more.itemText(index), self.more.itemData(index)) for index in range(self.more.count())]
        if ticked is not None or listed != [(each.name(), each.id()) for each in offered]:
            ticked = self._more_ids() if ticked is None else ticked
            self.more.clear()
            for each in offered:
                state = Qt.CheckState.Checked if each.id() in ticked else Qt.CheckState.Unchecked
                self.more.addItemWithCheckState(each.name(), state, each.id())

    def scene(self) -> SceneInput:
        mask = self.mask.currentLayer()
        more = map(QgsProject.instance().mapLayer, self._more_ids())

        def beside_scene(layer: QgsRasterLayer) -> RasterInput:
            return replace(
                raster_input(layer), to_scene=steps_to_scene(layer, self.raster.currentLayer(), QgsProject.instance())
            )

        raster = self.raster.currentLayer()
        area = self.area.currentLayer()
        return SceneInput(
            raster_input(raster, band_list(self.bands.text()) if self.bands.text().strip() else []),
            Settings(pretrained=self.pretrained.isChecked()),
            FeatureSnapshot(area, area, area, "", raster, QgsProject.instance()).read(Monitor()) if area else None,
            more=[beside_scene(each) for each in more if each],
            mask_raster=MaskRaster(beside_scene(mask), self.mask_values.text()) if mask else None,
            training=self.training.filePath(),
        )

    def remember(self) -> None:
        project = QgsProject.instance()
        state = {
            name: layer.id()
            for name in ("raster", "labels", "mask", "area")
            if (layer := vars(self)[name].currentLayer())
        }
        training = self.training.filePath() and project.writePath(self.training.filePath())
        state |= {
            "field": self.field.currentField(),
            "more": self._more_ids(),
            "values": self.mask_values.text(),
            "training": training,
            "bands": self.bands.text(),
            "pretrained": self.pretrained.isChecked(),
            "parcels": self.parcels.isChecked(),
        }
        if "labels" in state and json.dumps(state) != project.readEntry(*_ENTRY)[0]:
            project.writeEntry(*_ENTRY, json.dumps(state))

    def forget(self) -> None:
        """The choices that are no layers would otherwise outlive their project."""
        self.mask_values.clear()
        self.bands.clear()
        self.pretrained.setChecked(False)
        self.training.setFilePath("")

    def recall(self) -> None:
        project = QgsProject.instance()
        with suppress(ValueError, KeyError, TypeError):
            state = json.loads(project.readEntry(*_ENTRY)[0])
            for name in ("raster", "labels", "mask", "area"):
                if layer := project.mapLayer(state.get(name, "")):
                    vars(self)[name].setLayer(layer)
            self.field.setField(state["field"])
            self.list_rasters(state["more"])
            self.mask_values.setText(state["values"])
            self.training.setFilePath(state["training"] and project.readPath(state["training"]))
            self.bands.setText(state.get("bands", ""))
            self.pretrained.setChecked(bool(state.get("pretrained")))
            self.parcels.setChecked(bool(state.get("parcels")))
            self.changed.emit()
