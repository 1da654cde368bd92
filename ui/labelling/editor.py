"""From what the user draws on the canvas to changes in the label layer."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsGeometry, QgsPointXY, QgsRectangle
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.resources import tr
from ...sgl_engine.errors import SglError
from ..rings import pixel_outline
from .form import LabelForm
from .guide import Guide
from .label_layer import LabelLayer
from .tools import LabelTool, Mode

_GRIP = 4  # Pixels of the screen within which a click is on a label.
# Sides of squares around a click, in the raster's pixels. The first holds the centre of no other pixel, and the second
# always holds that of the click's own.
_SPECK, _PIXEL = 0.5, 1.45
_GROWTH = 1.7  # Each step of size makes a region of this many times as many superpixels, and a brush its root as wide.
_SMALLEST_RADIUS = 2.4
_FOR_POINT_LAYERS = (Mode.POINTS, Mode.ERASER, Mode.RELABEL)


class Editor(QObject):
    #: A place in the raster's CRS whose spectrum is wanted.
    pointed = pyqtSignal(float, float)
    edited = pyqtSignal()
    mode_changed = pyqtSignal()

    def __init__(self, iface: Any, form: LabelForm, guide: Guide) -> None:
        super().__init__()
        self._canvas, self._form, self._guide = iface.mapCanvas(), form, guide
        self.labels: LabelLayer | None = None
        #: The engine's `Regions` in view, once they have come.
        self.regions: Any = None
        self._last_region: tuple[Any, QgsGeometry] = None, QgsGeometry()
        self._sizes = {Mode.REGION: 1, Mode.BRUSH: 5, Mode.ERASER: 5}
        self.tool = tool = LabelTool(self._canvas)
        tool.region_at = self._region_at
        tool.clicked.connect(self._click)
        tool.inspected.connect(self._point_at)
        tool.painted.connect(lambda area: self._change(lambda labels, value: labels.paint(self._on_layer(area), value)))
        tool.erased.connect(lambda area: self._change(lambda labels, _: labels.erase(self._on_layer(area))))
        tool.resized.connect(self.resize)
        tool.deactivated.connect(lambda: self._tick(None))
        for mode, widget in form.tools.items():
            widget.clicked.connect(lambda checked, mode=mode: self.use(mode if checked else None))
        form.tool_size.valueChanged.connect(self._take_size)
        form.classes.tree.currentItemChanged.connect(lambda item, _: self.show_class() if item else None)

    @property
    def wants_regions(self) -> bool:
        return self._canvas.mapTool() is self.tool and self.tool.mode is Mode.REGION

    def enable(self, ready: bool) -> None:
        polygons = bool(self.labels and self.labels.holds_polygons)
        for mode, widget in self._form.tools.items():
            widget.setEnabled(ready and (polygons or mode in _FOR_POINT_LAYERS))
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
        is_new = self._canvas.mapTool() is not self.tool or mode is not self.tool.mode
        if self._canvas.mapTool() is not self.tool:
            self._canvas.setMapTool(self.tool)
        if mode is not self.tool.mode:
            self.tool.set_mode(mode)
        self.show_class()
        self._tick(mode)
        if is_new:
            self.mode_changed.emit()

    def resize(self, steps: int) -> None:
        if self.tool.mode in self._sizes:
            self._form.tool_size.setValue(self._form.tool_size.value() + steps)

    def take_regions(self, regions: Any) -> None:
        self.regions, self._last_region = regions, (None, QgsGeometry())
        self.tool.outline()

    def _take_size(self, size: int) -> None:
        if self.tool.mode in self._sizes:
            self._sizes[self.tool.mode] = size
            self.tool.radius = round(_SMALLEST_RADIUS * _GROWTH ** ((size - 1) / 2))
            self.tool.outline()

    def show_class(self) -> None:
        current = self._form.classes.current()
        self.tool.hold(
            *((current.name, current.colour) if current and self.tool.mode is not Mode.ERASER else ("", "#ffffff"))
        )
        self.tool.outline()

    def _tick(self, mode: Mode | None) -> None:
        for own, widget in self._form.tools.items():
            widget.setChecked(own is mode)
        self._form.tool_size.setEnabled(mode in self._sizes)
        if mode in self._sizes:
            self._form.tool_size.setValue(self._sizes[mode])
            self._take_size(self._sizes[mode])

    def _on_layer(self, shape: QgsGeometry) -> QgsGeometry:
        shape, raster = QgsGeometry(shape), self._form.inputs.raster.currentLayer()
        if self.labels and raster:
            self.labels.place_on(raster, self._canvas)
            transform = self._canvas.mapSettings().layerTransform(self.labels.layer)
            if transform.isValid():
                shape.transform(
                    QgsCoordinateTransform(transform.destinationCrs(), transform.sourceCrs(), transform.context())
                )
        return shape

    def _region_at(self, point: QgsPointXY) -> QgsGeometry | None:
        raster = self._form.inputs.raster.currentLayer()
        if self.regions is None or raster is None:
            return None
        place = self.tool.toLayerCoordinates(raster, point)
        if (seed := self.regions.at(place.x(), place.y())) < 0:
            return None
        key = seed, round(_GROWTH ** (self._sizes[Mode.REGION] - 1))
        if key != self._last_region[0]:
            shape = QgsGeometry()
            shape.fromWkb(self.regions.outline(self.regions.grow(*key)))
            if (transform := self._canvas.mapSettings().layerTransform(raster)).isValid():
                shape.transform(transform)
            self._last_region = key, shape
        return self._last_region[1]

    def _point_at(self, point: QgsPointXY) -> bool:
        """Ask for its spectrum, and say whether it is on the raster."""
        raster = self._form.inputs.raster.currentLayer()
        if raster is None or not raster.extent().contains(place := self.tool.toLayerCoordinates(raster, point)):
            self._form.status.setText(tr("That place is outside the raster."))
            return False
        self.pointed.emit(place.x(), place.y())
        return True

    def _click(self, point: QgsPointXY) -> None:
        is_on_suspect, point = self._guide.is_on_suspect(point), self._guide.snapped(point)
        if not self._point_at(point):
            return
        near = QgsGeometry.fromPointXY(point).buffer(_GRIP * self._canvas.mapUnitsPerPixel(), 4)
        raster = self._form.inputs.raster.currentLayer()
        near = near.combine(pixel_outline(self._canvas, raster, self.tool.toLayerCoordinates(raster, point)))
        if self.tool.mode is Mode.RELABEL or (self.tool.mode is Mode.POINTS and is_on_suspect):
            self._change(lambda labels, value: labels.relabel(self._on_layer(near), value))
        elif self.tool.mode is Mode.POINTS:
            spot, pixel = (self._square(point, each) for each in (_SPECK, _PIXEL))
            on_layer = self._on_layer
            self._change(lambda labels, value: labels.click(on_layer(spot), on_layer(pixel), on_layer(near), value))
        elif (region := self._region_at(point)) is not None:
            self._change(lambda labels, value: labels.paint(self._on_layer(region), value))
        else:
            self._form.status.setText(tr("There is no region there, or it is still being found."))

    def _square(self, point: QgsPointXY, pixels: float) -> QgsGeometry:
        """Of that many of the raster's pixels a side. It is made in the raster's CRS, as another may stretch it."""
        raster = self._form.inputs.raster.currentLayer()
        sides = pixels * raster.rasterUnitsPerPixelX(), pixels * raster.rasterUnitsPerPixelY()
        shape = QgsGeometry.fromRect(
            QgsRectangle.fromCenterAndSize(self.tool.toLayerCoordinates(raster, point), *sides)
        )
        if (transform := self._canvas.mapSettings().layerTransform(raster)).isValid():
            shape.transform(transform)
        return shape

    def _change(self, action: Callable[[LabelLayer, Any], None]) -> None:
        current = self._form.classes.current()
        try:
            if current is None and self.tool.mode is not Mode.ERASER:
                raise SglError(tr("Pick a class first.") if self._form.classes.listed else tr("Add a class first."))
            if self.labels:
                action(self.labels, current and current.value)
                self._guide.unmark()
                self.edited.emit()
        except QgsCsException:
            self._form.status.setText(tr("That place cannot be given in the label layer's CRS."))
        except SglError as error:
            self._form.status.setText(str(error))
