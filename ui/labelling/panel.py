"""The labelling panel: click to label, and watch the map follow."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget, QgsMapToolEmitPoint, QgsVertexMarker
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QFileDialog

from ...processing_provider.layers import raster_input
from ...processing_provider.resources import tr
from ...sgl_engine.errors import SglError
from .form import PanelForm
from .label_layer import LabelLayer, create_label_layer, likely_field
from .live_map import LiveMap
from .preview import Preview, add_map, is_preview

_FIRST_STEPS = "Add at least two classes, and click a point of each on the map."
_SETTLE_MS = 60  # One edit emits several signals.
_LAYER_CHANGES = (
    "featureAdded",
    "featureDeleted",
    "geometryChanged",
    "attributeValueChanged",
    "afterRollBack",
    "afterCommitChanges",
    "subsetStringChanged",
    "rendererChanged",
    "crsChanged",
)


class LabellingPanel(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__(tr("SGL Labelling"))
        self.setObjectName("SglLabellingPanel")
        self._iface, self._canvas = iface, iface.mapCanvas()
        self.form = form = PanelForm()
        self.setWidget(form)
        self.preview = Preview()
        self.live: LiveMap | None = None
        self._raster_id = ""
        self._labels: LabelLayer | None = None
        self._edited: dict[str, LabelLayer] = {}
        self._clicked: tuple[float, float] | None = None
        self._suggestions: list[list[Any]] = []
        self._marker: QgsVertexMarker | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_SETTLE_MS)
        self._tool = QgsMapToolEmitPoint(self._canvas)
        self._tool.setButton(form.add_points)

        self._tool.canvasClicked.connect(self._map_clicked)
        for signal, action in (
            (self._timer.timeout, self._refresh),
            (form.labels.layerChanged, self._use_labels),
            (form.new_layer.clicked, self._new_layer),
            (form.add_class.clicked, self._add_class),
            (form.class_name.returnPressed, self._add_class),
            (form.add_points.clicked, lambda: self._use_tool(form.add_points.isChecked())),
            (form.classes.itemClicked, lambda: self._use_tool(True)),
            (form.suggest.clicked, self._next_suggestion),
            (form.save_labels.clicked, self._save_labels),
            (form.save_map.clicked, self._save_map),
        ):
            signal.connect(lambda *_, action=action: self._attempt(action))
        form.raster.layerChanged.connect(self._changed)
        form.field.fieldChanged.connect(self._changed)
        QgsProject.instance().layersWillBeRemoved.connect(self._layers_leaving)
        self._refresh()

    @property
    def busy(self) -> bool:
        return self._timer.isActive() or (self.live is not None and self.live.busy)

    def shut_down(self) -> None:
        """For unloading. Unsaved labels stay in their layer, which QGIS looks after."""
        QgsProject.instance().layersWillBeRemoved.disconnect(self._layers_leaving)
        for source in (self._timer, self.form.raster, self.form.labels, self.form.field):
            source.blockSignals(True)
        self._use_tool(False)
        self._watch(None)
        self._stop()
        self.preview.close()
        self._tool.deleteLater()

    def closeEvent(self, event: Any) -> None:
        self._use_tool(False)
        self._stop()
        super().closeEvent(event)

    def showEvent(self, event: Any) -> None:
        self._changed()
        super().showEvent(event)

    def _attempt(self, action: Callable[[], None]) -> None:
        try:
            action()
        except SglError as error:
            self.form.status.setText(str(error))

    # What is being labelled.

    def _changed(self, *_: Any) -> None:
        self._timer.start()

    def _watch(self, labels: LabelLayer | None) -> None:
        for name in _LAYER_CHANGES:
            if self._labels:
                getattr(self._labels.layer, name).disconnect(self._changed)
            if labels:
                getattr(labels.layer, name).connect(self._changed)
        self._labels = labels

    def _use_labels(self) -> None:
        layer = self.form.labels.currentLayer()
        if layer is not (self._labels and self._labels.layer):
            self._watch(layer and LabelLayer(layer, likely_field(layer)))
            self.form.field.setLayer(layer)
            self.form.field.setField(self._labels.field if self._labels else "")
            self._changed()

    def _layers_leaving(self, leaving: list[Any]) -> None:
        ids = [each if isinstance(each, str) else each.id() for each in leaving]
        for layer_id in self._edited.keys() & ids:  # Had the user chosen to discard the edits, they would be gone.
            self._attempt(self._edited.pop(layer_id).save)
        if self._labels and self._labels.layer.id() in ids:
            self.form.labels.setLayer(None)
        if self._raster_id in ids:
            self._stop(hide=False)  # No layer may be removed from within a removal.
            self._changed()

    def _stop(self, hide: bool = True) -> None:
        if self.live is not None:
            self.live.close()
        self.live, self._raster_id, self._clicked = None, "", None
        self.form.plot.show_spectra(None)
        self.form.progress.reset()
        self._forget_map(hide)

    def _forget_map(self, hide: bool = True) -> None:
        self._suggestions = []
        self._mark(None)
        self.form.suggest.setEnabled(False)
        self.form.accuracy.setText(tr("Estimated accuracy: none yet"))
        if hide:
            self.preview.hide()

    def _start(self, raster: QgsRasterLayer) -> LiveMap:
        self._stop()
        self.live = live = LiveMap(raster)
        self._raster_id = raster.id()
        live.updated.connect(self._show_map)
        live.saved.connect(self._show_saved)
        live.spectra_read.connect(self.form.plot.show_spectra)
        live.tasks.stage.connect(self.form.status.setText)
        live.tasks.progress.connect(lambda percent: self.form.progress.setValue(round(percent)))
        live.tasks.busy_changed.connect(lambda busy: busy or self.form.progress.reset())
        live.tasks.failed.connect(self.form.status.setText)
        live.prepared.connect(lambda: self.form.status.setText(tr(_FIRST_STEPS)))
        live.prepare()
        return live

    def _refresh(self) -> None:
        """Bring the panel and the map in line with the layers."""
        form, labels = self.form, self._labels
        raster = form.raster.currentLayer()
        if labels:
            labels.field = form.field.currentField()
        ready = bool(raster and labels and labels.field)
        form.new_layer.setEnabled(raster is not None)
        for widget in (form.class_name, form.class_colour, form.add_class, form.add_points, form.save_map):
            widget.setEnabled(ready)
        form.save_labels.setEnabled(bool(labels and labels.layer.isModified()))
        form.show_classes(classes := labels.classes() if labels else [])
        if not (raster and labels and labels.field and self.isVisible()):
            self._use_tool(False)
            self._stop()
            form.status.setText(
                tr("Pick a layer of points, or create one.") if raster else tr("Add a raster to the project.")
            )
            return
        same = (
            self.live is not None and self._raster_id == raster.id() and self.live.scene.raster == raster_input(raster)
        )
        live = self.live if self.live and same else self._start(raster)
        live.plot(labels.snapshot(), self._clicked)
        if sum(each.count > 0 for each in classes) >= 2:
            live.update(labels.snapshot())
        else:
            live.tasks.drop_replaceable()
            self._forget_map()
            form.save_map.setEnabled(False)
            form.status.setText(tr(_FIRST_STEPS))

    # Labelling.

    def _ask_path(self, title: str, name: str, pattern: str) -> str:
        folder = Path(QgsProject.instance().homePath() or Path.home())
        dialog = QFileDialog(self, title, str(folder / name), pattern)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(Path(name).suffix[1:])
        return dialog.selectedFiles()[0] if dialog.exec() else ""

    def _new_layer(self) -> None:
        raster = self.form.raster.currentLayer()
        crs, name = raster.crs(), f"{raster.name()} labels.gpkg"
        if path := self._ask_path(tr("New label layer"), name, tr("GeoPackage (*.gpkg)")):
            layer = QgsProject.instance().addMapLayer(create_label_layer(path, crs), False)
            QgsProject.instance().layerTreeRoot().insertLayer(0, layer)
            self.form.labels.setLayer(layer)

    def _add_class(self) -> None:
        if self._labels:
            value = self._labels.add_class(self.form.class_name.text(), self.form.class_colour.color().name())
            self.form.class_name.clear()
            self.form.show_classes(self._labels.classes(), value)
            self._use_tool(True)

    def _use_tool(self, wanted: bool) -> None:
        wanted = wanted and self.form.add_points.isEnabled()
        if wanted:
            self._canvas.setMapTool(self._tool)
        else:
            self._canvas.unsetMapTool(self._tool)
        self.form.add_points.setChecked(wanted)

    def _map_clicked(self, point: QgsPointXY, button: Any) -> None:
        """The left button labels. Any button shows the spectrum."""
        raster, labels, current = self.form.raster.currentLayer(), self._labels, self.form.current_class()
        if raster is None or labels is None:
            return
        on_raster = self._tool.toLayerCoordinates(raster, point)
        if not raster.extent().contains(on_raster):
            self.form.status.setText(tr("That place is outside the raster."))
            return
        self._clicked = on_raster.x(), on_raster.y()
        if button == Qt.MouseButton.LeftButton and current is not None:
            self._edited[labels.layer.id()] = labels
            self._iface.setActiveLayer(labels.layer)  # So that Undo acts on it.
            self._attempt(lambda: labels.add_point(self._tool.toLayerCoordinates(labels.layer, point), current.value))
            self._mark(None)
        elif self.live is not None:
            self.live.plot(labels.snapshot(), self._clicked)

    def _mark(self, point: QgsPointXY | None) -> None:
        if self._marker is not None:
            self._canvas.scene().removeItem(self._marker)
        self._marker = None if point is None else QgsVertexMarker(self._canvas)
        if self._marker is not None:
            self._marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
            self._marker.setIconSize(26)
            self._marker.setPenWidth(3)
            self._marker.setColor(QColor("#ff00d4"))
            self._marker.setCenter(point)

    def _next_suggestion(self) -> None:
        """Pressed again before a label is added, it goes to the next best."""
        raster = QgsProject.instance().mapLayer(self._raster_id)
        self._suggestions.append(self._suggestions.pop(0))
        x, y, name, confidence = self._suggestions[-1]
        point = self._tool.toMapCoordinates(raster, QgsPointXY(x, y))
        self._canvas.setCenter(point)
        self._canvas.refresh()
        self._mark(point)
        self._use_tool(True)
        self._clicked = x, y
        if self.live and self._labels:
            self.live.plot(self._labels.snapshot(), self._clicked)
        self.form.status.setText(
            tr("The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.").format(
                name, confidence
            )
        )

    # Results.

    def _show_map(self, path: str, results: dict[str, Any], warnings: list[str]) -> None:
        self.preview.show(path, QgsProject.instance().mapLayer(self._raster_id))
        self.form.raster.setExceptedLayerList(
            [each for each in QgsProject.instance().mapLayers().values() if is_preview(each)]
        )
        self._suggestions = results["suggestions"]
        self.form.suggest.setEnabled(bool(self._suggestions))
        if results["tested"]:
            self.form.accuracy.setText(tr("Estimated accuracy: {:.0%}").format(results["ESTIMATED_ACCURACY"]))
            self.form.status.setText(" ".join(warnings) or tr("The map is up to date."))
        else:
            self.form.accuracy.setText(tr("Estimated accuracy: none yet"))
            self.form.status.setText(tr("For an estimate, label each class in at least two separate places."))

    def _save_labels(self) -> None:
        if self._labels:
            self._labels.save()

    def _save_map(self) -> None:
        name = f"{self.form.raster.currentLayer().name()} classes.tif"
        path = self._ask_path(tr("Save map"), name, tr("GeoTIFF (*.tif)"))
        if path and self.live and self._labels:
            self._labels.save()
            self.live.save(self._labels.snapshot(), path)

    def _show_saved(self, path: str) -> None:
        add_map(QgsRasterLayer(path, Path(path).stem))
        self.form.status.setText(tr("Saved {}.").format(path))
