"""The Label tab: it keeps the live map in line with the layers and the canvas, and saves."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from qgis.core import Qgis, QgsProject, QgsRasterLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...processing_provider.resources import TITLE, tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.read.classes import class_key
from ..widgets import Keys, ask_path
from .classes import Classes
from .editor import Editor
from .form import LabelForm
from .guide import Guide
from .label_layer import LabelLayer, create_label_layer, likely_field
from .live_map import LiveMap
from .preview import Preview, show_saved_map
from .recovery import Recovery
from .tools import Mode

_FIRST_STEPS = "Add at least two classes, and click a point of each on the map."
_SETTLE_MS = 60  # One edit, or one turn of the wheel, emits several signals.
_LAYER_CHANGES = (
    *("featureAdded", "featureDeleted", "geometryChanged", "attributeValueChanged", "afterRollBack"),
    *("afterCommitChanges", "subsetStringChanged", "rendererChanged", "crsChanged"),
)


class LabelTab(QObject):
    #: The layer of a map that has been saved.
    saved = pyqtSignal(object)

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface, self._canvas = iface, iface.mapCanvas()
        self.form = form = LabelForm()
        self.preview, self.guide = Preview(), Guide(self._canvas, form)
        self.editor = Editor(iface, form, self.guide)
        self.live: LiveMap | None = None
        self._labels: LabelLayer | None = None
        self._recovery: Recovery | None = None
        self._edited: dict[str, tuple[LabelLayer, Recovery | None]] = {}
        self._clicked: tuple[float, float] | None = None
        self._raster_id, self._open, self._in_front, self._seeded = "", False, True, False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_SETTLE_MS)
        self._keys = Keys(self, self._key, self._canvas, form, form.classes.tree)

        for signal, action in (
            (self._timer.timeout, self._refresh),
            (form.inputs.labels.layerChanged, self._use_labels),
            (form.inputs.new_layer.clicked, self._new_layer),
            (form.classes.edited, self._note_edit),
            (self.editor.edited, self._note_edit),
            (form.restore.clicked, lambda: self._recover(True)),
            (form.discard.clicked, lambda: self._recover(False)),
            (form.undo.clicked, lambda: self._labels and self._labels.layer.undoStack().undo()),
            (form.suggest.clicked, lambda: self._visit("suggestions")),
            (form.suspect.clicked, lambda: self._visit("suspects")),
            (form.opacity.valueChanged, self._adjust_overlay),
            (form.shown.toggled, self._adjust_overlay),
            (form.save_labels.clicked, lambda: self._labels and self._labels.save()),
            (form.save_map.clicked, lambda: self._save(False)),
            (form.save_training.clicked, lambda: self._save(True)),
        ):
            signal.connect(lambda *_, action=action: self._attempt(action))
        form.classes.refused.connect(form.status.setText)
        self.editor.pointed.connect(self._plot)
        project = QgsProject.instance()
        self._connections = [
            *((signal, self._changed) for signal in (form.inputs.changed, form.overlay.currentIndexChanged)),
            *((signal, self._changed) for signal in (self._canvas.extentsChanged, project.layersAdded)),
            (project.layersWillBeRemoved, self._layers_leaving),
            (project.readProject, self._recall),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)
        self._recall()
        self._attempt(self._refresh)

    @property
    def busy(self) -> bool:
        return self._timer.isActive() or (self.live is not None and self.live.busy)

    def label_layer(self) -> LabelLayer | None:
        return self._labels

    def set_open(self, is_open: bool) -> None:
        self._open = is_open
        self._changed() if is_open else self._stop()

    def set_in_front(self, in_front: bool) -> None:
        """Behind the other tab, it shows nothing of the map."""
        self._in_front = in_front
        self._adjust_overlay()
        self.editor.use(None)
        self.guide.forget()
        self._changed()

    def shut_down(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        for source in (self._timer, self.form.inputs.labels):
            source.blockSignals(True)
        self._keys.remove()
        self._watch(None)
        self._stop()
        self.preview.close()
        self.editor.tool.deleteLater()

    def _attempt(self, action: Callable[[], Any]) -> None:
        try:
            action()
        except SglError as error:
            self.form.status.setText(str(error))

    def _key(self, key: str) -> bool:
        if not (self._open and self._in_front and self.live):
            return False
        if key in "hn":
            (self.form.shown if key == "h" else self.form.suggest).click()
        return key in "hn" or self.form.classes.pick_by_key(key)

    # What is being labelled.

    def _changed(self, *_: Any) -> None:
        self._timer.start()

    def _recall(self, *_: Any) -> None:
        self.form.inputs.recall()

    def _watch(self, labels: LabelLayer | None) -> None:
        for name in _LAYER_CHANGES:
            if self._labels:
                getattr(self._labels.layer, name).disconnect(self._changed)
            if labels:
                getattr(labels.layer, name).connect(self._changed)
        self._labels = self.editor.labels = labels
        self._recovery, self.form.classes.classes = (Recovery(labels), Classes(labels)) if labels else (None, None)

    def _use_labels(self) -> None:
        inputs = self.form.inputs
        layer = inputs.labels.currentLayer()
        if layer is not (self._labels and self._labels.layer):
            self._watch(layer and LabelLayer(layer, likely_field(layer)))
            inputs.field.setLayer(layer)
            inputs.field.setField(self._labels.field if self._labels else "")
            self._changed()

    def _new_layer(self) -> None:
        raster, project = self.form.inputs.raster.currentLayer(), QgsProject.instance()
        crs, name = raster.crs(), f"{raster.name()} labels.gpkg"
        if path := ask_path(self.form, tr("New label layer"), name, tr("GeoPackage (*.gpkg)")):
            layer = project.addMapLayer(create_label_layer(path, crs), False)
            project.layerTreeRoot().insertLayer(0, layer)
            self.form.inputs.labels.setLayer(layer)

    def _note_edit(self) -> None:
        if self._labels:
            self._edited[self._labels.layer.id()] = self._labels, self._recovery
            self._iface.setActiveLayer(self._labels.layer)  # So that QGIS's own Undo acts on it.
            self._changed()

    def _recover(self, wanted: bool) -> None:
        if self._recovery:
            self._recovery.restore() if wanted else self._recovery.discard()
            self._note_edit()

    def _layers_leaving(self, leaving: list[Any]) -> None:
        ids = [each if isinstance(each, str) else each.id() for each in leaving]
        for layer_id in self._edited.keys() & ids:  # Had the user chosen to discard the edits, they would be gone.
            labels, recovery = self._edited.pop(layer_id)
            self._attempt(labels.save)
            if recovery:
                recovery.keep()
        if self._labels and self._labels.layer.id() in ids:
            self.form.inputs.labels.setLayer(None)
        if self._raster_id in ids:
            self._stop(hide=False)  # No layer may be removed from within a removal.
        self._changed()

    # The live map.

    def _stop(self, hide: bool = True) -> None:
        self.editor.use(None)
        if self.live is not None:
            self.live.close()
        self.live, self._raster_id, self._clicked, self._seeded = None, "", None, False
        self.form.plot.show_spectra(None)
        self.form.progress.reset()
        self.guide.forget()
        if hide:
            self.preview.hide()

    def _start(self, raster: QgsRasterLayer) -> LiveMap:
        self._stop()
        self.live = live = LiveMap(self.form.inputs.scene())
        self._raster_id = raster.id()
        live.updated.connect(self._show_map)
        live.spectra_read.connect(self.form.plot.show_spectra)
        live.tasks.progress.connect(self._show_progress)
        live.tasks.busy_changed.connect(lambda busy: busy or self.form.progress.reset())
        live.tasks.failed.connect(self.form.status.setText)
        live.prepare(lambda warnings: self.form.status.setText(" ".join(warnings) or tr(_FIRST_STEPS)))
        return live

    def _show_progress(self, stage: str, percent: int) -> None:
        self.form.progress.setValue(percent)
        if not self.guide.ring.markers:
            self.form.status.setText(stage)

    def _refresh(self) -> None:
        """Bring the panel and the map in line with the layers."""
        form, inputs, labels = self.form, self.form.inputs, self._labels
        inputs.list_rasters()
        raster = inputs.raster.currentLayer()
        if labels:
            labels.field = inputs.field.currentField()
        if self._recovery:
            self._recovery.keep()
        self._enable_controls(raster)
        labelled_classes = self._list_classes()
        if raster and labels and labels.field and self._open:
            inputs.remember()
            self._update_live_map(raster, labels, labelled_classes)
        else:
            self._stop()
            form.status.setText(
                tr("Pick a layer of labels, or create one.") if raster else tr("Add a raster to the project.")
            )

    def _enable_controls(self, raster: QgsRasterLayer | None) -> None:
        """Saving a map or a training is enabled later, once there are enough labels."""
        form, labels = self.form, self._labels
        ready = bool(raster and labels and labels.field)
        form.inputs.new_layer.setEnabled(raster is not None)
        for widget in (form.restore, form.discard):
            widget.setVisible(bool(self._recovery and self._recovery.found))
        for widget in (form.save_labels, form.undo):
            widget.setEnabled(bool(labels and labels.layer.isEditable() and labels.layer.undoStack().canUndo()))
        for widget in (form.save_map, form.save_training):
            widget.setEnabled(False)
        form.classes.setEnabled(ready)
        self.editor.enable(ready)

    def _list_classes(self) -> int:
        """Show the layer's classes, and return how many of them have a label."""
        listing, current = self.form.classes, self.form.classes.current()
        classes = listing.classes.settle(current and current.key) if listing.classes else []
        listing.show_classes(classes)
        return sum(each.count > 0 for each in classes)

    def _update_live_map(self, raster: QgsRasterLayer, labels: LabelLayer, labelled_classes: int) -> None:
        form = self.form
        same = self.live is not None and self._raster_id == raster.id() and self.live.scene == form.inputs.scene()
        live = self.live if self.live and same else self._start(raster)
        live.plot(labels.snapshot(raster), self._clicked)
        if not (live.scene.training or labelled_classes >= 2):
            live.tasks.drop_replaceable()
            self.guide.forget()
            self.preview.hide()
            form.status.setText(tr(_FIRST_STEPS))
            return
        form.save_map.setEnabled(True)
        form.save_training.setEnabled(not live.scene.training)
        if self._in_front:
            settings = self._canvas.mapSettings()
            view = settings.outputExtentToLayerExtent(raster, settings.visibleExtent())
            view = view if view.isFinite() and not view.isEmpty() else raster.extent()
            resolution = view.width() / max(settings.outputSize().width(), 1)
            live.update(labels.snapshot(raster), view, resolution, form.overlay.currentData())

    def _show_map(self, path: str, results: dict[str, Any], warnings: list[str]) -> None:
        raster, classes = QgsProject.instance().mapLayer(self._raster_id), self.form.classes
        self.preview.show(path, raster)
        if self._in_front:
            self.guide.take(results, warnings, raster)
        if self.live and self.live.scene.training and classes.classes and not self._seeded:
            self._seeded, listed = True, {class_key(each.name) for each in classes.listed}
            for code, name, colour in results["classes"]:  # So that the user can label with the training's classes.
                if class_key(name) not in listed:
                    with suppress(SglError):
                        classes.classes.add(name, colour, code)

    def _adjust_overlay(self) -> None:
        self.preview.adjust(self.form.opacity.value() / 100, self.form.shown.isChecked() and self._in_front)

    def _plot(self, x: float, y: float) -> None:
        self._clicked = x, y
        if self.live and self._labels:
            self.live.plot(self._labels.snapshot(self.form.inputs.raster.currentLayer()), self._clicked)

    def _visit(self, kind: str) -> None:
        self._plot(*self.guide.visit(kind, QgsProject.instance().mapLayer(self._raster_id)))
        self.editor.use(Mode.POINTS)

    def _save(self, training: bool) -> None:
        raster, bar = self.form.inputs.raster.currentLayer(), self._iface.messageBar()
        if training:
            path = ask_path(self.form, tr("Save training"), f"{raster.name()}.sgl", tr("Training files (*.sgl)"))
        else:
            path = ask_path(self.form, tr("Save map"), f"{raster.name()} classes.tif", tr("GeoTIFF (*.tif)"))

        def ended(error: str) -> None:
            layer = None if error or training else show_saved_map(path)
            if error:  # In the bar, since the panel may have been closed meanwhile.
                bar.pushMessage(TITLE, tr("Not saved. {}").format(error), Qgis.MessageLevel.Critical, 0)
            if not sip.isdeleted(self.form):
                self.form.status.setText(error or tr("Saved {}.").format(path))
                if layer:
                    self._hide_under_live_map(layer)
                    self.saved.emit(layer)

        if path and self.live and self._labels:
            self._labels.save()
            self.live.save(self._labels.snapshot(raster), path, training, ended)

    def _hide_under_live_map(self, layer: QgsRasterLayer) -> None:
        """Two see-through maps would add up to an opaque one."""
        node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
        if node and self.live:
            node.setItemVisibilityChecked(False)
