"""The Label tab: it keeps the live map in line with the layers and the canvas."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...processing_provider.bridge.resources import tr, translatable
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.jobs.view_results import RandomPlaces, ViewResult
from ...sgl_engine.legend import MapClass, one_class_among
from ..forms.label_form import LabelForm
from ..live.live_map import LiveMap, View
from ..live.overlays import OPACITY, Preview
from ..live.pictures import Pictures
from ..map_tools.tools import TOOLS, PointTool
from ..storage.cleaned_maps import lineage_of
from ..storage.finished_maps import note_cleaned_map
from ..storage.label_layer import LabelLayer
from ..storage.symbols import is_filled
from ..widgets import CLASS_KEYS, Keys, ask_existing
from .editor import Editor
from .guide import Guide
from .saving import Saver
from .source import LabelSource
from .spot_checks import ROUND, SpotChecks, count_right
from .stand_in import StandIn

_FIRST_STEPS = translatable("Add a class, and click a few places of it on the map. Then do the same for any others.")
_FIRST_PARCELS = translatable(
    "These polygons are taken as parcels. Add a class, and click a few parcels of it. Then do the same for any others."
)
_SETTLE_MS = 60  # One edit, or one turn of the wheel, emits several signals.


class LabelTab(QObject):
    #: The layer of a map that can be validated: one that was saved, or cleaned.
    map_finished = pyqtSignal(object)

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._canvas = iface.mapCanvas()
        self.form = form = LabelForm()
        self.source = LabelSource(iface, form.inputs)
        self.saver = Saver(iface, form)
        self.preview = Preview()
        self.pictures = Pictures(form.inputs.picture.with_menu())
        self._stand_in = StandIn(form.shown)
        self.guide = Guide(self._canvas, form)
        self.spot_checks = SpotChecks(self._canvas, form)
        self.editor = Editor(iface, form, self.guide)
        self.live: LiveMap | None = None
        self._scene_warnings: list[str] = []
        self._clicked: tuple[float, float] | None = None
        self._raster_id = ""
        self._open = False
        self._in_front = True
        self._seeded = False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_SETTLE_MS)
        self._keys = Keys(self, self._key, self._canvas, form)
        self._keys.wanted = lambda: "".join(self._key_actions()) + CLASS_KEYS if self.editor.is_in_use else ""
        self._connect()
        self._recall()
        self._attempt(self._refresh)

    def _connect(self) -> None:
        form = self.form
        source = self.source
        checks = self.spot_checks
        for signal, action in (
            (self._timer.timeout, self._refresh),
            (form.inputs.labels.layerChanged, source.follow_choice),
            (form.inputs.new_layer.clicked, source.create),
            (form.restore.clicked, lambda: source.recover(True)),
            (form.discard.clicked, lambda: source.recover(False)),
            (form.classes.picked, self._class_picked),
            (form.classes.edited, self._note_edit),
            (self.editor.edited, self._note_edit),
            (self.editor.tool_changed, self._find_regions),
            (form.undo.clicked, lambda: source.labels and source.labels.layer.undoStack().undo()),
            (form.suggest.clicked, lambda: self._visit(self.guide.visit_suggestion)),
            (form.suspect.clicked, lambda: self._visit(self.guide.visit_suspect)),
            (form.opacity.valueChanged, self._adjust_overlay),
            (form.shown.toggled, self._adjust_overlay),
            (form.spot_check.clicked, self._start_spot_checks),
            (form.other.clicked, checks.answer_other),
            (form.unclear.clicked, lambda: checks.answer(None)),
            (form.back.clicked, checks.go_back),
            (form.stop.clicked, checks.stop),
            (form.save_labels.triggered, lambda: source.labels.save() if source.labels else None),
            (form.save_training.triggered, lambda: self._save(training=True)),
            (form.save_map.clicked, lambda: self._save(training=False)),
            (form.hand_over.triggered, self._hand_over),
            (form.import_classes.triggered, self._import_classes),
            (form.copy_labels.triggered, source.copy),
            (form.cancel_save.clicked, self.saver.cancel),
        ):
            signal.connect(lambda *_, action=action: self._attempt(action))
        for signal in (form.classes.refused, source.failed):
            signal.connect(form.status.fail)
        self.editor.pointed.connect(self._plot)
        self.saver.saved.connect(self._show_finished)
        self.pictures.wanted.connect(self._make_band_picture)
        project = QgsProject.instance()
        changes = source.changed, checks.ended, self.saver.ended, form.inputs.changed, form.overlay.currentIndexChanged
        self._connections = [
            *((signal, self._changed) for signal in (*changes, self._canvas.extentsChanged, project.layersAdded)),
            (project.layersAdded, self._notice_cleaned_maps),
            (project.layersWillBeRemoved, self._layers_leaving),
            (project.cleared, self._forget_project),
            (project.readProject, self._recall),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    @property
    def busy(self) -> bool:
        return self._timer.isActive() or (self.live is not None and self.live.busy)

    def label_layer(self) -> LabelLayer | None:
        return self.source.labels

    def set_open(self, is_open: bool) -> None:
        self._open = is_open
        self._changed() if is_open else self._stop()

    def set_in_front(self, in_front: bool) -> None:
        """Behind the other tab, it shows nothing of the map."""
        self._in_front = in_front
        self.spot_checks.stop()
        self._adjust_overlay()
        self.editor.use(None)
        self.guide.forget()
        self._changed()

    def shut_down(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        for emitter in (self._timer, self.form.inputs.labels):
            emitter.blockSignals(True)
        self._keys.remove()
        self.source.watch(None)
        self._stop()
        self.preview.close()
        self.pictures.overlay.close()
        for tool in self.editor.tools.values():
            tool.deleteLater()

    def _attempt(self, action: Callable[[], Any]) -> None:
        try:
            action()
        except SglError as error:
            self.form.status.fail(str(error))

    # What the user does.

    def _key_actions(self) -> dict[str, Callable[[], Any]]:
        form = self.form
        if not (self._open and self.live):
            return {}
        actions: dict[str, Callable[[], Any]] = {"c": self.pictures.show_next}
        if self.spot_checks.active:
            return actions | {
                "a": form.other.click,
                "x": form.unclear.click,
                "b": form.back.click,
                "\r": form.stop.click,
            }
        if self._in_front:
            actions |= {kind.KEY: partial(self.editor.use, kind) for kind in TOOLS}
            actions |= {"h": form.shown.click, "n": form.suggest.click, "m": form.suspect.click}
            actions |= {"x": form.classes.pick_not_this} if self.live.target else {}
            actions |= dict.fromkeys("+=", lambda: self.editor.resize(1)) | {"-": lambda: self.editor.resize(-1)}
        return actions

    def _key(self, key: str) -> bool:
        if action := self._key_actions().get(key):
            self._attempt(action)
            return True
        return bool(self._open and self._in_front and self.live) and self.form.classes.pick_by_key(key)

    def _class_picked(self) -> None:
        current = self.form.classes.current()
        if not self.spot_checks.active:
            self.editor.resume()
            self._canvas.setFocus()  # Or the next class's key would be typed into the field for a name.
        elif current:
            self.spot_checks.answer(current.value)

    def _note_edit(self) -> None:
        self.source.note_edit()
        self.saver.outcome = ""
        self._stand_in.outdate()

    def _plot(self, x: float, y: float) -> None:
        def plot() -> None:
            if self.live and self.source.labels:
                self.live.plot(self.source.labels.snapshot(self._raster), self._clicked)

        self._clicked = x, y
        QTimer.singleShot(0, plot)  # After the click's own edit. See `LabelLayer.step`.

    def _visit(self, go: Callable[[QgsRasterLayer], tuple[float, float]]) -> None:
        self._plot(*go(self._raster))
        self.editor.use(PointTool)

    def _start_spot_checks(self) -> None:
        def begin(drawn: RandomPlaces) -> None:
            if (labels := self.source.labels) and self._raster and self._in_front:
                self.editor.use(None)
                self.guide.forget()
                self._attempt(partial(self.spot_checks.begin, drawn, labels, self._raster))

        if self.live and self.spot_checks.file:
            self.saver.outcome = ""
            self.live.draw_places(2 * ROUND, len(self.spot_checks.file.checks), begin)  # Some may have been checked.

    def _save(self, training: bool) -> None:
        if self.live and self.source.labels:
            self.saver.save(self.live, self.source.labels, self._raster, training)

    def _import_classes(self) -> None:
        def add(classes: list[MapClass]) -> None:
            for each in classes:
                if self.source.classes:
                    self.source.classes.add(each.name, each.colour, each.code)
            self._note_edit()

        kinds = tr("Tables, styles and trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)")
        if self.live and (path := ask_existing(self.form, tr("Import classes"), kinds)):
            self.live.read_classes(path, lambda classes: self._attempt(partial(add, classes)))

    def _hand_over(self) -> None:
        if self.live and self.source.labels:
            self.saver.hand_over(self.live, self.source.labels, self._raster, self.spot_checks.file)

    def _make_band_picture(self, numbers: list[int]) -> None:
        if self.live:
            self.live.make_band_picture(numbers, partial(self.pictures.add, numbers))

    def _show_finished(self, layer: Any) -> None:
        self._stand_in.show(layer)
        if isinstance(layer, QgsRasterLayer):
            self.map_finished.emit(layer)

    def _notice_cleaned_maps(self, layers: list[Any]) -> None:
        """An output of Clean Up Map takes the place of the map that it was made from."""
        for layer in layers if self.live else ():
            if lineage_of(layer) and layer.extent().intersects(self._raster.extent()):
                # Processing styles the layer and puts it into the tree only after this signal.
                QTimer.singleShot(0, partial(self._take_cleaned_map, layer.id()))

    def _take_cleaned_map(self, layer_id: str) -> None:
        if self.live and (layer := QgsProject.instance().mapLayer(layer_id)):
            layer.renderer().setOpacity(OPACITY)
            layer.triggerRepaint()
            note_cleaned_map(layer)
            self._show_finished(layer)

    def _adjust_overlay(self) -> None:
        visible = self.form.shown.isChecked() and self._in_front and not self.spot_checks.active
        self.preview.adjust(self.form.opacity.value() / 100, visible)
        if visible:
            self._stand_in.withdraw()

    # The live map.

    @property
    def _raster(self) -> QgsRasterLayer:
        return QgsProject.instance().mapLayer(self._raster_id)

    def _changed(self, *_: Any) -> None:
        self._timer.start()

    def _forget_project(self) -> None:
        self._stop(hide=False)
        self.form.inputs.forget()
        self.saver.outcome = ""
        self._stand_in.recall()
        self._changed()

    def _recall(self, *_: Any) -> None:
        self._stand_in.recall()
        self.form.inputs.recall()

    def _layers_leaving(self, leaving: list[Any]) -> None:
        ids = [each if isinstance(each, str) else each.id() for each in leaving]
        self.source.let_go(ids)
        self.editor.labels = self.source.labels
        self.form.classes.classes = self.source.classes
        if self._raster_id in ids:
            self._stop(hide=False)  # No layer may be removed from within a removal.
        self._changed()

    def _stop(self, hide: bool = True) -> None:
        self.editor.use(None)
        self.editor.take_regions(None)
        self.spot_checks.forget()
        self.pictures.forget(hide)
        if hide:
            self.preview.hide()
        if self.live is not None:
            self.live.close()
        self.live = None
        self._raster_id = ""
        self._clicked = None
        self._seeded = False
        self.form.plot.show_spectra(None)
        self.form.progress.reset()
        self._scene_warnings = []
        self.form.status.keep_warnings([])
        self.guide.forget()

    def _start(self, raster: QgsRasterLayer) -> LiveMap:
        self._stop()
        self.live = live = LiveMap(self.form.inputs.scene())
        self._raster_id = raster.id()
        live.updated.connect(self._show_map)
        live.spectra_read.connect(self.form.plot.show_spectra)
        live.tasks.progress.connect(self._show_progress)
        live.tasks.busy_changed.connect(lambda busy: busy or self.form.progress.reset())
        live.tasks.failed.connect(self.form.status.fail)
        live.make_pictures(lambda paths: self.pictures.offer(self._raster, paths))
        live.prepare(self._show_prepared)
        return live

    def _show_prepared(self, warnings: list[str]) -> None:
        self._scene_warnings = warnings
        self.form.status.keep_warnings(warnings)
        self.form.status.say(self._first_steps)

    @property
    def _first_steps(self) -> str:
        return tr(_FIRST_PARCELS if self.live and self.live.parcels else _FIRST_STEPS)

    def _show_progress(self, stage: str, percent: int) -> None:
        self.form.progress.setValue(percent)
        is_first_or_saving = (
            not self.form.save_map.isEnabled() or not self._has_map or self.form.cancel_save.isVisible()
        )
        if is_first_or_saving and not self.spot_checks.active:
            self.form.status.say(stage)

    @property
    def _has_map(self) -> bool:
        return QgsProject.instance().mapLayer(self.preview.layer_id) is not None

    def _refresh(self) -> None:
        """Bring the panel and the map in line with the layers."""
        form = self.form
        inputs = self.form.inputs
        labels = self.source.labels
        self.editor.labels = labels
        form.classes.classes = self.source.classes
        inputs.list_rasters()
        raster = inputs.raster.currentLayer()
        self.source.settle()
        self._enable_controls(raster)
        labelled_classes = self._list_classes()
        if raster and labels and labels.field and self._open:
            labels.place_on(raster, self._canvas)
            inputs.remember()
            self._update_live_map(raster, labels, labelled_classes)
        else:
            self._stop()
            form.status.say(
                tr("Pick a layer of labels, or create one with New…") if raster else tr("Add a raster to the project.")
            )

    def _enable_controls(self, raster: QgsRasterLayer | None) -> None:
        """Saving and spot checks are enabled later, once there are enough labels."""
        form = self.form
        labels = self.source.labels
        recovery = self.source.recovery
        ready = bool(raster and labels and labels.field)
        form.inputs.new_layer.setEnabled(raster is not None)
        form.recovery_row.setVisible(bool(recovery and recovery.found))
        for widget in (form.save_labels, form.undo):
            widget.setEnabled(bool(labels and labels.layer.isEditable() and labels.layer.undoStack().canUndo()))
        for widget in (form.save_map, form.save_training, form.hand_over, form.spot_check):
            widget.setEnabled(False)
        for widget in (form.classes, form.inputs.picture, form.import_classes, form.copy_labels):
            widget.setEnabled(ready)
        self.editor.enable(ready)

    def _list_classes(self) -> list[str]:
        """Show the layer's classes, and return the names of those that have a label."""
        listing = self.form.classes
        current = self.form.classes.current()
        classes = listing.classes.settle(current and current.key) if listing.classes else []
        listing.show_classes(classes)
        self.editor.show_class()
        return [each.name for each in classes if each.count]

    def _update_live_map(self, raster: QgsRasterLayer, labels: LabelLayer, labelled_classes: list[str]) -> None:
        form = self.form
        same = self.live is not None and self._raster_id == raster.id() and self.live.scene == form.inputs.scene()
        live = self.live if self.live and same else self._start(raster)
        check_file = self.spot_checks.use(labels, raster)
        if self.source.classes:
            self.source.classes.carrier = check_file.carry
        if self.spot_checks.active:
            return
        if live.parcels != labels.is_register:
            self.preview.hide()  # The next map may belong elsewhere among the layers.
            self.guide.forget()
        live.parcels = labels.is_register
        live.target = "" if live.scene.training or live.parcels else one_class_among(labelled_classes)
        form.show_as_parcels(live.parcels)
        copy = labels.snapshot(raster)
        self._find_regions()
        if not (live.scene.training or live.target or len(labelled_classes) >= 2):
            live.pause()
            self.guide.forget()
            self.preview.hide()
            form.status.keep_warnings(self._scene_warnings)
            form.status.say(self._first_steps)
            live.plot(copy, self._clicked)
            return
        for widget in (form.save_map, form.hand_over):
            widget.setEnabled(True)
        form.spot_check.setEnabled(not (live.target or live.parcels))
        form.save_training.setEnabled(not (live.scene.training or live.target))
        if self._in_front:
            live.update(View(copy, *self._in_view(), form.overlay.currentData(), self.spot_checks.answered))
        else:
            live.pause()
        live.plot(copy, self._clicked)

    def _in_view(self) -> tuple[list[float], float]:
        """West, south, east and north in the raster's CRS, and the side there of one pixel of the screen."""
        settings = self._canvas.mapSettings()
        raster = self._raster
        view = settings.outputExtentToLayerExtent(raster, settings.visibleExtent())
        view = view if view.isFinite() and not view.isEmpty() else raster.extent()
        extent = [view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()]
        return extent, view.width() / max(settings.outputSize().width(), 1)

    def _find_regions(self) -> None:
        if self.live and self.editor.wants_regions:
            self.live.find_regions(self._in_view()[0], self.editor.take_regions)

    def _show_map(self, path: str, result: ViewResult, warnings: list[str], view: View) -> None:
        classes = self.form.classes
        labels = self.source.labels
        hiding = labels.layer if labels and labels.is_register and is_filled(labels) else None
        self.preview.show(path, self._raster, hiding)
        self._adjust_overlay()
        if self._in_front and not self.spot_checks.active:
            self.form.status.keep_warnings([*self.spot_checks.warnings(), *warnings])
            self.guide.take(result, self._raster, count_right(view.checks, result))
            if self.saver.outcome:
                self.form.status.say(self.saver.outcome)
        if self.live and self.live.scene.training and classes.classes and not self._seeded:
            self._seeded = True
            listed = {class_key(each.name) for each in classes.listed}
            for each in result.classes:  # So that the user can label with the training's classes.
                if class_key(each.name) not in listed:
                    with suppress(SglError):
                        classes.classes.add(each.name, each.colour, each.code, by_user=False)
