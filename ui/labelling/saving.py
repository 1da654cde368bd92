"""Saving the map or the training from the panel, with progress and a way to cancel."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsRasterLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.resources import TITLE, tr
from ..forms.label_form import LabelForm
from ..live.live_map import LiveMap
from ..live.overlays import show_saved_map
from ..storage.label_layer import LabelLayer
from ..widgets import ask_path


class Saver(QObject):
    #: The layer of a map that has been saved.
    saved = pyqtSignal(object)

    def __init__(self, iface: Any, form: LabelForm) -> None:
        super().__init__()
        self._iface = iface
        self._form = form
        self._saving: LiveMap | None = None
        #: How the last save ended, to show until the user next changes a label.
        self.outcome = ""

    def save(self, live: LiveMap, labels: LabelLayer, raster: QgsRasterLayer, training: bool) -> None:
        if training:
            path = ask_path(self._form, tr("Save training"), f"{raster.name()}.sgl", tr("Training files (*.sgl)"))
        else:
            path = ask_path(self._form, tr("Save map"), f"{raster.name()} classes.tif", tr("GeoTIFF (*.tif)"))
        if path:
            labels.save()
            live.save(labels.snapshot(raster), path, training, lambda error: self._end(path, training, error))
            self._show_saving(live)

    def cancel(self) -> None:
        if self._saving is not None:
            self._saving.tasks.cancel_promised()

    def _show_saving(self, live: LiveMap | None) -> None:
        self._saving = live
        self._form.save_map.setVisible(live is None)
        self._form.cancel_save.setVisible(live is not None)

    def _end(self, path: str, training: bool, error: str | None) -> None:
        layer = show_saved_map(path) if error is None and not training else None
        if error:  # In the bar, since the panel may have been closed meanwhile.
            self._iface.messageBar().pushMessage(
                TITLE, tr("Not saved. {}").format(error), Qgis.MessageLevel.Critical, 0
            )
        if not sip.isdeleted(self._form):
            self._show_saving(None)
            self.outcome = (
                tr("Saved {}.").format(path) if error is None else error or tr("Cancelled. No file was changed.")
            )
            (self._form.status.fail if error else self._form.status.say)(self.outcome)
            if layer:
                self.saved.emit(layer)
