"""Saving the map, the training or a client's folder from the panel, with progress and a way to cancel."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsRasterLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QMessageBox

from ...processing_provider.bridge.resources import TITLE, tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import VectorInput
from ...sgl_engine.jobs.specs import HandOverJob
from ...sgl_engine.monitor import Monitor
from ..forms.hand_over_dialog import HandOverDialog
from ..forms.label_form import LabelForm
from ..live.live_map import LiveMap
from ..live.overlays import show_saved_map, show_saved_parcels
from ..storage.check_file import CheckFile
from ..storage.finished_maps import note_saved_map, validation_samples
from ..storage.label_layer import LabelLayer
from ..storage.sample import ValidationSample
from ..widgets import ask_path


def _contents(live: LiveMap, is_measured: bool) -> str:
    """What a hand-over of that map writes."""
    if live.parcels:
        return tr("Writes the parcels with all their fields and the classes found, a table of areas and one report.")
    if live.target:
        return tr("Writes the map, its polygons, the probability, a table of areas and one report.")
    text = tr("Writes the map, its polygons, the confidence, a table of areas, the training and one report.")
    if live.scene.training:
        text = tr("Writes the map, its polygons, the confidence, a table of areas and one report.")
    return text if is_measured else text + " " + tr("For a measured accuracy in the report, do spot checks first.")


def _show_map(scene_id: str, field: str, path: str) -> QgsRasterLayer:
    note_saved_map(path, scene_id, field)
    return show_saved_map(path)


class Saver(QObject):
    #: The layer of a map that has been saved.
    saved = pyqtSignal(object)
    #: A save has ended, well or not. It may have interrupted an update of the live map.
    ended = pyqtSignal()

    def __init__(self, iface: Any, form: LabelForm) -> None:
        super().__init__()
        self._iface = iface
        self._form = form
        self._saving: LiveMap | None = None
        #: How the last save ended, to show until the user next changes a label.
        self.outcome = ""

    def save(self, live: LiveMap, labels: LabelLayer, raster: QgsRasterLayer, training: bool) -> None:
        show: Callable[[str], Any] | None = None
        if training:
            path = ask_path(self._form, tr("Save training"), f"{raster.name()}.sgl", tr("Training files (*.sgl)"))
        elif live.parcels:
            path = ask_path(
                self._form, tr("Save parcels"), f"{labels.layer.name()} classes.gpkg", tr("GeoPackage (*.gpkg)")
            )
            show = show_saved_parcels
        else:
            path = ask_path(self._form, tr("Save map"), f"{raster.name()} classes.tif", tr("GeoTIFF (*.tif)"))
            show = partial(_show_map, raster.id(), labels.field)
        if path:
            labels.save()
            live.save(labels.snapshot(raster), path, training, partial(self._end, path, show))
            self._show_saving(live)

    def hand_over(self, live: LiveMap, labels: LabelLayer, raster: QgsRasterLayer, checks: CheckFile | None) -> None:
        reference = (
            None
            if live.target or live.parcels
            else self._reference(checks, validation_samples(raster.id(), labels.field))
        )
        dialog = HandOverDialog(self._form, raster.name(), _contents(live, reference is not None), not live.parcels)
        if not dialog.exec():
            return
        labels.save()
        copy = labels.snapshot(raster)
        # Only the kind of labels decides the files' names. The features are read in the background.
        features = (copy.read_register if live.parcels else copy.read)(Monitor(), ())
        folder = dialog.folder.filePath()
        job = HandOverJob(
            live.scene, features, folder, dialog.name.text().strip(), dialog.hectares.value(), reference, live.target
        )
        if existing := [Path(path).name for path in job.paths.values() if Path(path).exists()]:
            question = tr("Replace these files?") + "\n\n" + "\n".join(existing)
            if QMessageBox.question(self._form, TITLE, question) != QMessageBox.StandardButton.Yes:
                return
        try:
            Path(folder).mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise SglError(tr("Cannot make the folder {}: {}.").format(folder, error.strerror)) from error
        live.hand_over(job, copy, partial(self._end, folder, None))
        self._show_saving(live)

    def _reference(self, checks: CheckFile | None, samples: list[Path]) -> VectorInput | None:
        """The spot checks or one of the validation `samples`, whichever has the most answers."""
        candidates = [checks.truth()] if checks and checks.checks else []
        legend = [(each.code, each.name) for each in self._form.classes.listed]
        candidates += [ValidationSample(path, legend).truth() for path in samples]
        answered = {sum(row.value is not None for row in each.rows): each for each in candidates}
        return answered[max(answered)] if any(answered) else None

    def cancel(self) -> None:
        if self._saving is not None:
            self._saving.tasks.cancel_promised()

    def _show_saving(self, live: LiveMap | None) -> None:
        self._saving = live
        self._form.save_map.setVisible(live is None)
        self._form.cancel_save.setVisible(live is not None)

    def _end(self, path: str, show: Callable[[str], Any] | None, error: str | None) -> None:
        layer = show(path) if error is None and show else None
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
            self.ended.emit()
            if layer:
                self.saved.emit(layer)
