"""One piece of work while it is in hand: its live map, and all that the panel says of it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.assumptions import Assumption
from ...sgl_engine.jobs.view_results import RandomPlaces, ViewResult
from ...sgl_engine.legend import MapClass
from ..forms.inputs import unusual_settings
from ..forms.label_form import LabelForm
from ..forms.layout import Part
from ..kinds.kind import Kind, Measurement
from ..live import stand_in
from ..live.live_map import JobMaker, LiveMap, Update, View
from ..live.overlays import Preview, raise_above
from ..live.pictures import Pictures
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from .source import LabelSource
from .spot_checks import ROUND, SpotChecks, count_right


class Session(QObject):
    """All of a piece of work that is not plain data. It is thrown away when the user turns to another piece."""

    #: Something has happened after which `refresh` is due.
    changed = pyqtSignal()

    def __init__(
        self, kind: Kind, canvas: Any, form: LabelForm, source: LabelSource, preview: Preview, pictures: Pictures
    ) -> None:
        super().__init__()
        self.kind = kind
        self.work = kind.work
        self._canvas = canvas
        self._form = form
        self._source = source
        self._preview = preview
        self._pictures = pictures
        self.guide = kind.make_guide(canvas, form, self.changed.emit)
        self.spot_checks = SpotChecks(canvas, form, kind, self.guide)
        self.live: LiveMap | None = None
        #: The job of the map as it should now be, or None while there are too few labels.
        self.job: JobMaker | None = None
        self.assumptions: list[Assumption] = []
        #: The legend of the last map.
        self.classes: list[MapClass] = []
        #: Behind the Validate tab, nothing of the map shows.
        self.is_in_front = True
        #: The warnings on the scene, which are None until it is prepared, and those on the last map.
        self._scene_warnings: list[str] | None = None
        self._map_warnings: list[str] = []
        self._clicked: tuple[float, float] | None = None
        self._has_offered_classes = False
        self.spot_checks.ended.connect(self.changed)
        self.guide.arrived.connect(self.plot)
        form.lay_out(kind.LAYOUT)
        self.stop()

    @property
    def raster(self) -> QgsRasterLayer:
        """The layer of the work's scene."""
        return layer_with(self.work.raster)

    def stop(self, hide: bool = True) -> None:
        """End the live map. Its layers stay unless it may `hide` them, which it must not within another removal."""
        self.spot_checks.forget()
        self._pictures.forget(hide)
        if self.live is not None:
            self.live.close()
        self.live = self.job = self._clicked = self._scene_warnings = None
        self._has_offered_classes = False
        self._show_assumptions([])
        self._form.plot.show_spectra(None)
        self._form.progress.reset()
        self._forget_map(hide)

    def close(self, hide: bool = True) -> None:
        """End the session."""
        self.stop(hide)
        self.guide.close()

    def _forget_map(self, hide: bool = True) -> None:
        """Take away the live map and all that was said of it."""
        if hide:
            self._preview.hide()
        self._pictures.lie_under_map(False)
        self._map_warnings = self._scene_warnings or []
        self.forget_figures()

    def forget_figures(self) -> None:
        """Take away the rings and the figures."""
        self.guide.forget()
        self._form.accuracy.setText(self.kind.headline(None, Measurement(0, 0)))
        self._form.classes.show_feedback([], [])
        self._show_warnings()

    def _start(self, scenes: list[Any]) -> LiveMap:
        """Start a live map of these scenes."""
        self.stop()
        self.live = live = LiveMap(scenes)
        live.updated.connect(self._show_map)
        live.spectra_read.connect(self._form.plot.show_spectra)
        live.tasks.progress.connect(self._show_progress)
        live.tasks.busy_changed.connect(lambda busy: busy or self._form.progress.reset())
        live.tasks.failed.connect(self._fail)
        live.make_pictures([], self._offer_pictures)
        self._form.status.advise(tr("Loading the scene…"))
        if self.kind.WAITS_FOR_LABELS:
            live.prepare(self._show_prepared)
        return live

    def refresh(self, labels: LabelLayer) -> None:
        """Bring the live map in line with the work, which must lack nothing."""
        form = self._form
        self.job = None
        scenes = self.kind.scenes()
        live = self.live if self.live and self.live.scenes == scenes else self._start(scenes)
        check_file = self.spot_checks.use(labels, self.raster)
        if self._source.classes:
            self._source.classes.carrier = check_file.carry
        self.job = self.kind.job(scenes, labels, form.classes.listed)
        if self.spot_checks.active:
            return
        if self.job is None:
            live.pause()
            stand_in.withdraw(self.work)
            self._forget_map()
            self._advise_first_steps()
        elif self.is_in_front:
            checks = [] if self.kind.LAYOUT.is_validated else self.spot_checks.answered
            live.update(View(self.job, *self.in_view(), form.overlay.currentData(), checks, bool(self.work.saved)))
        else:
            live.pause()
        self.plot(self._clicked)

    def note_edit(self) -> None:
        """Take note that the map is out of date. An update that is under way would be too."""
        self._form.status.release()
        stand_in.withdraw(self.work)
        if self.live:
            self.live.pause()

    def plot(self, clicked: tuple[float, float] | None) -> None:
        """Plot the classes' spectra, and that of a place in the raster's CRS."""
        self._clicked = clicked
        self._show_warnings()
        if self.live and self._source.labels and self.raster and Part.PLOT in self.kind.LAYOUT.parts:
            self.live.plot(self.guide.plotted(self._source.labels, self.raster), clicked)

    def in_view(self) -> tuple[list[float], float]:
        """Return west, south, east and north in the raster's CRS, and the side there of one pixel of the screen."""
        settings = self._canvas.mapSettings()
        view = settings.outputExtentToLayerExtent(self.raster, settings.visibleExtent())
        view = view if view.isFinite() and not view.isEmpty() else self.raster.extent()
        extent = [view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()]
        return extent, view.width() / max(settings.outputSize().width(), 1)

    def draw_spot_checks(self, begin: Callable[[RandomPlaces], None]) -> None:
        """Draw places for a round of spot checks. There are twice as many, since some may have been checked."""
        if self.live and self.job and self.spot_checks.file:
            self.live.draw_places(self.job, 2 * ROUND, len(self.spot_checks.file.checks), begin)

    def make_band_picture(self, numbers: list[int]) -> None:
        """Make and show the picture of three bands."""
        if self.live:
            self.live.make_pictures(numbers, partial(self._pictures.add, numbers))

    def adjust_map(self) -> None:
        """Show or hide the live map, at the work's opacity."""
        is_visible = self.work.is_map_shown and self.is_in_front and not self.spot_checks.active
        self._preview.adjust(self.work.opacity, is_visible)
        self._pictures.lie_under_map(is_visible and self._has_map)
        self._form.show_view(self.work, self.kind.LAYOUT)

    @property
    def _has_map(self) -> bool:
        """Whether the project has the live map's layer."""
        return QgsProject.instance().mapLayer(self._preview.layer_id) is not None

    def _offer_pictures(self, paths: list[dict[str, str]]) -> None:
        """Offer the pictures to label on."""
        self._pictures.offer(self.kind.raster_ids, paths, self.work.picture)

    def _show_prepared(self, assumptions: list[Assumption], warnings: list[str]) -> None:
        """Say what was found while the scene was prepared."""
        self._map_warnings = self._scene_warnings = warnings
        self._show_assumptions(assumptions)
        self._show_warnings()
        if self.job is None:
            self._advise_first_steps()

    def _advise_first_steps(self) -> None:
        """Say what to do for a first map, once the scene is ready."""
        if self._scene_warnings is not None:
            self._form.status.advise(self.kind.first_steps(self._form.classes.listed))

    def _show_progress(self, stage: str, percent: int) -> None:
        """Show the progress, and name the stage while there is no map yet or one is being saved."""
        self._form.progress.setValue(percent)
        if self._form.cancel_save.isVisible():
            self._form.status.say(stage)
        elif not (self._has_map or self.spot_checks.active):
            self._form.status.advise(stage)

    def _fail(self, error: str) -> None:
        """Say why there is no map, and which settings may be the cause. An earlier map would mislead, so it goes."""
        if unusual := unusual_settings(self.work, self.kind.LAYOUT):
            error += " " + tr("This work has these settings: {}.").format(", ".join(unusual))
        self._forget_map()
        self._form.status.fail(error)

    def _show_assumptions(self, assumptions: list[Assumption]) -> None:
        """Show how many things were assumed about the input."""
        self.assumptions = assumptions
        self._form.assumed.setText(str(len(assumptions) or ""))
        self._form.assumed.setVisible(bool(assumptions) or self.work.as_declared)

    def _show_warnings(self) -> None:
        """Show the warnings of the last edit, of the spot checks and of the map."""
        self._form.status.keep_warnings([*self.guide.warnings(), *self.spot_checks.warnings(), *self._map_warnings])

    def _show_map(self, update: Update) -> None:
        """Show a new picture of the live map, with its figures."""
        result = update.result
        self.classes = result.classes
        is_new = not self._has_map
        stand_in.check_against(self.work, update.digest)
        self._preview.show(update.path, self.raster, self.kind.layer_over_the_map())
        if is_new:
            for layer_id in (self.work.labels, self.work.register):
                if layer_with(layer_id) is not self.kind.layer_over_the_map():
                    raise_above(layer_id, self._preview.layer_id)
        self.adjust_map()
        self._show_assumptions(result.assumptions)
        self._map_warnings = update.warnings
        if self.is_in_front and not self.spot_checks.active:
            self._show_figures(result, count_right(update.view.checks, result))
        if not self._has_offered_classes and self._source.classes:
            self._has_offered_classes = True
            self._source.classes.offer(self.kind.classes_on_offer(self._form.classes.listed, result))

    def _show_figures(self, result: ViewResult, measured: Measurement) -> None:
        """Show the headline, the advice and the figures of each class."""
        form = self._form
        self.guide.take(result, self.raster)
        form.accuracy.setText(self.kind.headline(result, measured))
        has_rest = any(each.is_background for each in result.classes)
        form.classes.show_feedback([each.name for each in result.classes], result.summary.feedback, has_rest)
        self._show_warnings()
        if result.sketch:
            form.status.advise(tr("This is a quick sketch of the map. It sharpens when you pause."))
        else:
            form.status.advise(self.kind.advice(result, measured))
