"""From what the user draws on the canvas to changes in the label layer."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsGeometry, QgsPointXY, QgsRectangle
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.resources import tr
from ...sgl_engine.errors import SglError
from ..rings import pixel_size
from .form import LabelForm
from .guide import Guide
from .label_layer import LabelLayer
from .tools import LabelTool, Mode

_GRIP = 4  # Pixels of the screen within which a click is on a label.
_SPECK = 0.5  # The side of a click's polygon, in the raster's pixels.


class Editor(QObject):
    #: A place in the raster's CRS whose spectrum is wanted.
    pointed = pyqtSignal(float, float)
    edited = pyqtSignal()

    def __init__(self, iface: Any, form: LabelForm, guide: Guide) -> None:
        super().__init__()
        self._canvas, self._form, self._guide = iface.mapCanvas(), form, guide
        self.labels: LabelLayer | None = None
        self.tool = LabelTool(self._canvas)
        self.tool.clicked.connect(self._click)
        self.tool.inspected.connect(self._point_at)
        self.tool.painted.connect(
            lambda area: self._change(lambda labels, value: labels.paint(self._on_layer(area), value))
        )
        self.tool.erased.connect(lambda area: self._change(lambda labels, _: labels.erase(self._on_layer(area))))
        self.tool.deactivated.connect(lambda: self._tick(None))
        for mode, widget in form.tools.items():
            widget.clicked.connect(lambda checked, mode=mode: self.use(mode if checked else None))
        form.classes.picked.connect(self.resume)

    def enable(self, ready: bool) -> None:
        polygons = bool(self.labels and self.labels.holds_polygons)
        for mode, widget in self._form.tools.items():
            widget.setEnabled(ready and (polygons or mode in (Mode.POINTS, Mode.ERASER)))
        if not self._form.tools[self.tool.mode].isEnabled():
            self.use(None)
            self.tool.set_mode(Mode.POINTS)

    def resume(self) -> None:
        """Label on with the tool that was last in use."""
        self.use(Mode.POINTS if self.tool.mode is Mode.ERASER else self.tool.mode)

    def use(self, mode: Mode | None) -> None:
        if mode is None or not self._form.tools[mode].isEnabled():
            self._canvas.unsetMapTool(self.tool)
            self._tick(None)
            return
        if self._canvas.mapTool() is not self.tool:
            self._canvas.setMapTool(self.tool)
        if mode is not self.tool.mode:
            self.tool.set_mode(mode)
        current = self._form.classes.current()
        self.tool.colour = current.colour if current else self.tool.colour
        self._tick(mode)

    def _tick(self, mode: Mode | None) -> None:
        for own, widget in self._form.tools.items():
            widget.setChecked(own is mode)

    def _on_layer(self, shape: QgsGeometry) -> QgsGeometry:
        shape = QgsGeometry(shape)
        if self.labels:
            transform = self._canvas.mapSettings().layerTransform(self.labels.layer)
            if transform.isValid():
                shape.transform(
                    QgsCoordinateTransform(transform.destinationCrs(), transform.sourceCrs(), transform.context())
                )
        return shape

    def _point_at(self, point: QgsPointXY) -> float:
        """Returns the side of the raster's pixel there, or 0 outside the raster."""
        raster = self._form.inputs.raster.currentLayer()
        if raster is None or not raster.extent().contains(place := self.tool.toLayerCoordinates(raster, point)):
            self._form.status.setText(tr("That place is outside the raster."))
            return 0.0
        self.pointed.emit(place.x(), place.y())
        return pixel_size(self._canvas, raster, place)

    def _click(self, point: QgsPointXY) -> None:
        point = self._guide.snapped(point)
        if side := self._point_at(point):
            spot = QgsGeometry.fromRect(QgsRectangle.fromCenterAndSize(point, _SPECK * side, _SPECK * side))
            near = QgsGeometry.fromPointXY(point).buffer(max(_GRIP * self._canvas.mapUnitsPerPixel(), _SPECK * side), 4)
            self._change(lambda labels, value: labels.click(self._on_layer(spot), self._on_layer(near), value))

    def _change(self, action: Callable[[LabelLayer, Any], None]) -> None:
        current = self._form.classes.current()
        try:
            if current is None:
                raise SglError(tr("Add a class first."))
            if self.labels:
                action(self.labels, current.value)
                self._guide.unmark()
                self.edited.emit()
        except SglError as error:
            self._form.status.setText(str(error))
