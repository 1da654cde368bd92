"""The label layer that is in use: its class field, its classes and its recovery copy."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot
from qgis.PyQt.QtWidgets import QWidget

from ...sgl_engine.errors import SglError
from ..forms.levels_question import ask_about_levels
from ..storage.classes import Classes
from ..storage.label_layer import LAYER_CHANGES, LabelLayer
from ..storage.levels import Levels
from ..storage.recovery import Recovery


class LabelSource(QObject):
    """The label layer of the work in hand, and the other layers that the panel has left with unsaved edits."""

    changed = pyqtSignal()
    failed = pyqtSignal(str)

    def __init__(self, iface: Any, parent: QWidget) -> None:
        """Start with no label layer. Questions to the user open over `parent`."""
        super().__init__()
        self._iface = iface
        self._parent = parent
        self.labels: LabelLayer | None = None
        self.classes: Classes | None = None
        self.recovery: Recovery | None = None
        #: The layers that the panel has changed, by id.
        self._edited: dict[str, tuple[LabelLayer, Recovery | None]] = {}

    def follow(self, layer: QgsVectorLayer | None, field: str) -> None:
        """Use that layer and class field, and copy any unsaved labels."""
        if layer is not (self.labels and self.labels.layer):
            if self.recovery:
                self.recovery.keep()
            self.watch(None if layer is None else LabelLayer(layer, field))
        if (labels := self.labels) and self.classes and self.recovery:
            if labels.field != field:
                self.classes.use_field(field)
            if labels.levels is None:
                labels.levels = Levels(labels.layer, labels.field, partial(ask_about_levels, self._parent))
            self.recovery.keep()

    def watch(self, labels: LabelLayer | None) -> None:
        """Listen to these labels in place of the earlier ones."""
        for name in (*LAYER_CHANGES, "updatedFields"):
            if self.labels:
                getattr(self.labels.layer, name).disconnect(self._changed)
            if labels:
                getattr(labels.layer, name).connect(self._changed)
        self.labels = labels
        self.classes = Classes(labels) if labels else None
        self.recovery = Recovery(labels, self.classes) if labels and self.classes else None

    def _changed(self, *_: Any) -> None:
        """Pass on any of the layer's signals."""
        self.changed.emit()

    def note_edit(self) -> None:
        """Take note that the panel has changed the layer, whose edits it must then look after."""
        if self.labels:
            if self.labels.layer.id() not in self._edited:
                for signal in (self.labels.layer.afterCommitChanges, self.labels.layer.afterRollBack):
                    signal.connect(self._renew_copies)
            self._edited[self.labels.layer.id()] = self.labels, self.recovery
            self._iface.setActiveLayer(self.labels.layer)  # So that QGIS's own Undo acts on it.
            self.changed.emit()

    @pyqtSlot()
    def _renew_copies(self) -> None:
        """Renew all recovery copies. A layer may be saved with QGIS's own button while the panel has another."""
        for _, recovery in self._edited.values():
            if recovery:
                recovery.keep()

    def recover(self, wanted: bool) -> None:
        """Restore the edits that a crash left behind, or discard them."""
        if self.recovery:
            self.recovery.restore() if wanted else self.recovery.discard()
            self.note_edit()

    def let_go(self, leaving: list[str]) -> None:
        """Save the edits of layers that are being removed. Any that the user chose to discard are gone by now."""
        for layer_id in self._edited.keys() & leaving:
            labels, recovery = self._edited.pop(layer_id)
            try:
                labels.save()
            except SglError as error:
                self.failed.emit(str(error))
            if recovery:
                recovery.keep()
        if self.labels and self.labels.layer.id() in leaving:
            self.watch(None)
