"""The label layer that is in use: its class field, its classes and its recovery copy."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ..forms.inputs import Inputs
from ..forms.levels_question import ask_about_levels
from ..storage.classes import Classes
from ..storage.geopackages import copy_to_geopackage, create_label_layer, refuse_existing
from ..storage.guesses import is_likely_a_register, likely_field
from ..storage.label_layer import LabelLayer
from ..storage.levels import Levels
from ..storage.recovery import Recovery
from ..widgets import ask_path

_LAYER_CHANGES = (
    *("featureAdded", "featureDeleted", "geometryChanged", "attributeValueChanged", "afterRollBack"),
    *("afterCommitChanges", "subsetStringChanged", "rendererChanged", "crsChanged"),
)


class LabelSource(QObject):
    changed = pyqtSignal()
    failed = pyqtSignal(str)

    def __init__(self, iface: Any, inputs: Inputs) -> None:
        super().__init__()
        self._iface = iface
        self._inputs = inputs
        self.labels: LabelLayer | None = None
        self.classes: Classes | None = None
        self.recovery: Recovery | None = None
        #: By id: the layers that the panel has changed.
        self._edited: dict[str, tuple[LabelLayer, Recovery | None]] = {}

    def follow_choice(self) -> None:
        """Use the layer that the user has chosen."""
        layer = self._inputs.labels.currentLayer()
        field = self._inputs.field
        if layer is not (self.labels and self.labels.layer):
            field.setLayer(layer)
            self.watch(None if layer is None else LabelLayer(layer, likely_field(layer)))
            field.setField(self.labels.field if self.labels else "")
            self._inputs.parcels.setEnabled(bool(self.labels and self.labels.holds_polygons))
            self._inputs.parcels.setChecked(bool(self.labels and is_likely_a_register(layer, self.labels.field)))
            self._take_choices()
            self.changed.emit()

    def watch(self, labels: LabelLayer | None) -> None:
        for name, slot in (*((name, self._changed) for name in _LAYER_CHANGES), ("updatedFields", self._keep_field)):
            if self.labels:
                getattr(self.labels.layer, name).disconnect(slot)
            if labels:
                getattr(labels.layer, name).connect(slot)
        self.labels = labels
        self.classes = Classes(labels) if labels else None
        self.recovery = Recovery(labels, self.classes) if labels and self.classes else None

    def _changed(self, *_: Any) -> None:
        self.changed.emit()

    def _keep_field(self) -> None:
        """The drop-down starts anew whenever a field changes, as when a shapefile widens one for a long name."""
        if self.labels and self.labels.index >= 0:
            self._inputs.field.setField(self.labels.field)

    def settle(self) -> None:
        """Take the user's choices, and copy any unsaved labels."""
        self._take_choices()
        if self.recovery:
            self.recovery.keep()

    def _take_choices(self) -> None:
        labels = self.labels
        if labels is None or self.classes is None:
            return
        labels.is_register = self._inputs.parcels.isChecked() and labels.holds_polygons
        if labels.field != self._inputs.field.currentField():
            self.classes.use_field(self._inputs.field.currentField())
        if labels.levels is None:
            labels.levels = Levels(labels.layer, labels.field, partial(ask_about_levels, self._inputs))

    def create(self) -> None:
        raster = self._inputs.raster.currentLayer()
        crs = raster.crs()
        name = f"{raster.name()} labels.gpkg"
        if path := ask_path(self._inputs, tr("New label layer"), name, tr("GeoPackage (*.gpkg)")):
            self._use_new(create_label_layer(path, crs))

    def copy(self) -> None:
        """Go on with a copy of the layer, with all its fields."""
        labels = self.labels
        title = tr("Copy labels")
        if labels and (
            path := ask_path(self._inputs, title, f"{labels.layer.name()} copy.gpkg", tr("GeoPackage (*.gpkg)"))
        ):
            refuse_existing(path)
            layer = copy_to_geopackage(labels.layer, path)
            layer.setRenderer(labels.layer.renderer().clone())
            self._use_new(layer)
            self._inputs.field.setField(labels.field)

    def _use_new(self, layer: QgsVectorLayer) -> None:
        project = QgsProject.instance()
        project.layerTreeRoot().insertLayer(0, project.addMapLayer(layer, False))
        self._inputs.labels.setLayer(layer)

    def note_edit(self) -> None:
        if self.labels:
            if self.labels.layer.id() not in self._edited:
                for signal in (self.labels.layer.afterCommitChanges, self.labels.layer.afterRollBack):
                    signal.connect(self._renew_copies)
            self._edited[self.labels.layer.id()] = self.labels, self.recovery
            self._iface.setActiveLayer(self.labels.layer)  # So that QGIS's own Undo acts on it.
            self.changed.emit()

    @pyqtSlot()
    def _renew_copies(self) -> None:
        """A layer may be saved with QGIS's own button while the panel has another in hand."""
        for _, recovery in self._edited.values():
            if recovery:
                recovery.keep()

    def recover(self, wanted: bool) -> None:
        if self.recovery:
            self.recovery.restore() if wanted else self.recovery.discard()
            self._keep_field()
            self.note_edit()

    def let_go(self, leaving: list[str]) -> None:
        """Of layers that are being removed. Had the user chosen to discard their edits, those would be gone by now."""
        for layer_id in self._edited.keys() & leaving:
            labels, recovery = self._edited.pop(layer_id)
            try:
                labels.save()
            except SglError as error:
                self.failed.emit(str(error))
            if recovery:
                recovery.keep()
        if self.labels and self.labels.layer.id() in leaving:
            self._inputs.labels.setLayer(None)
