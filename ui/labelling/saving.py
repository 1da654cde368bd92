"""Saving the map or the training from the panel, with progress and a way to cancel."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import Qgis, QgsProject, QgsRasterLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.open_files import layers_on
from ...processing_provider.bridge.resources import TITLE, tr
from ...processing_provider.host.engine import Engine
from ...sgl_engine.addresses import safe_name
from ...sgl_engine.errors import SglError
from ...sgl_engine.jobs.digest import digest_of
from ...sgl_engine.jobs.specs import TrainingJob
from ...sgl_engine.monitor import Monitor
from ..forms.label_form import LabelForm
from ..live.live_map import LiveMap
from ..live.stand_in import let_stand_in
from ..storage.finished_maps import note_saved_map
from ..storage.label_layer import LabelLayer
from ..widgets import ask_path
from .desk import Desk
from .session import Session


class Saver(QObject):
    """Writes files in the background. A save ends well even if the user has turned to other work meanwhile."""

    #: A result has been saved. It gives the `Work` and the result's layer.
    saved = pyqtSignal(object, object)
    #: A save has ended, well or not. It may have interrupted an update of the live map.
    ended = pyqtSignal()

    def __init__(self, iface: Any, form: LabelForm, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._iface = iface
        self._form = form
        self._saving: LiveMap | None = None

    @property
    def busy(self) -> bool:
        """Whether a save is under way."""
        return self._saving is not None

    def save_result(self, session: Session, labels: LabelLayer, then: Callable[[], Any] | None = None) -> None:
        """Ask for a path, and write there the map or the parcels that the Toolbox would. `then` follows a success."""
        kind = session.kind
        work = session.work
        word, ending, pattern = kind.RESULT
        title = tr(kind.LAYOUT.save).rstrip("…")
        path = ask_path(self._form, title, safe_name(f"{kind.name} {tr(word)}") + ending, tr(pattern))
        if not (path and session.live):
            return
        self._refuse_input(path)
        labels.save()
        if (make_job := kind.job(session.live.scenes, labels, self._form.classes.listed)) is None:
            return
        settings = work.settings
        record = work.finished_at(path)

        def write(engine: Engine, monitor: Monitor) -> str:
            engine.run(job := make_job(monitor, path), monitor)
            return digest_of(job)

        def show(digest: str) -> None:
            layer = kind.show_saved(path)
            if isinstance(layer, QgsRasterLayer):
                note_saved_map(work, record)
            if work.settings == settings:
                let_stand_in(work, layer.id(), digest)
            if not sip.isdeleted(self._form):
                self.saved.emit(work, layer)
                if then:
                    then()

        self.run(session.live, write, [path], path, show)

    def _refuse_input(self, path: str) -> None:
        """Raise `SglError` if any piece of work is made from the file at that path."""
        used = {each for work in self._desk.shelf.works for each in work.layer_ids}
        if layer := next((each for each in layers_on(QgsProject.instance(), [path]) if each.id() in used), None):
            raise SglError(
                tr('That file holds the layer "{}", which is in use. Choose another name.').format(layer.name())
            )

    def save_training(self, session: Session, labels: LabelLayer) -> None:
        """Ask for a path, and write the training there."""
        name = f"{session.raster.name()}.sgl"
        if (live := session.live) and (
            path := ask_path(self._form, tr("Save training"), name, tr("Training files (*.sgl)"))
        ):
            labels.save()
            copy = labels.snapshot(session.raster)
            scene = live.scenes[0]
            self.run(
                live,
                lambda engine, monitor: engine.run(TrainingJob(scene, copy.read(monitor), path), monitor),
                [path],
                path,
            )

    def run(
        self,
        live: LiveMap,
        write: Callable[[Engine, Monitor], Any],
        paths: list[str],
        place: str,
        done: Callable[[Any], None] | None = None,
    ) -> None:
        """Write the files at `paths`, and then say that `place` has been saved. `done` gets what `write` returned."""

        def end(error: str | None, result: Any) -> None:
            if error:  # It goes into the bar, since the panel may have been closed meanwhile.
                text = tr("Not saved. {}").format(error)
                self._iface.messageBar().pushMessage(TITLE, text, Qgis.MessageLevel.Critical, 0)
            if not sip.isdeleted(self._form):
                self._show_saving(None)
                outcome = tr("Saved {}.").format(place) if error is None else tr("Cancelled. No file was changed.")
                self._form.status.say(error or outcome, is_error=bool(error))
                self.ended.emit()
            if error is None and done:
                done(result)

        live.promise(write, paths, end)
        self._show_saving(live)

    def cancel(self) -> None:
        """Stop the save that is under way."""
        if self._saving is not None:
            self._saving.tasks.cancel_promised()

    def _show_saving(self, live: LiveMap | None) -> None:
        """Show the button that cancels in the place of those that save, or the other way round."""
        self._saving = live
        self._form.save_map.setVisible(live is None)
        self._form.hand_over.setVisible(live is None)
        self._form.cancel_save.setVisible(live is not None)
