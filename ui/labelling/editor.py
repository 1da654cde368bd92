"""From what the user draws on the canvas to changes in the label layer."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsGeometry, QgsPointXY, QgsRectangle
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ..forms.label_form import LabelForm
from ..map_tools.base import LabelTool
from ..map_tools.tools import TOOLS, PointTool, RegionTool
from ..rings import pixel_outline
from ..storage.label_layer import LabelLayer
from .guide import Guide

_GRIP = 4  # Pixels of the screen within which a click is on a label.
# Sides of squares around a click, in the raster's pixels. The first holds the centre of no other pixel, and the second
# always holds that of the click's own.
_SPECK = 0.5
_PIXEL = 1.45


class Editor(QObject):
    """Meets `map_tools.base.Labeller`."""

    #: A place in the raster's CRS whose spectrum is wanted.
    pointed = pyqtSignal(float, float)
    edited = pyqtSignal()
    tool_changed = pyqtSignal()

    def __init__(self, iface: Any, form: LabelForm, guide: Guide) -> None:
        super().__init__()
        self._canvas = iface.mapCanvas()
        self._form = form
        self._guide = guide
        self.labels: LabelLayer | None = None
        #: The engine's `Regions` in view, once they have come.
        self.regions: Any = None
        self._last_region: tuple[Any, QgsGeometry] = None, QgsGeometry()
        self.tools = {kind: kind(self._canvas, self) for kind in TOOLS}
        #: The one that was last in use.
        self.tool = self.tools[PointTool]
        for kind, widget in form.tools.items():
            widget.clicked.connect(lambda checked, kind=kind: self.use(kind if checked else None))
            self.tools[kind].deactivated.connect(lambda: self._tick(None))
        form.tool_size.valueChanged.connect(self._take_size)
        form.classes.tree.currentItemChanged.connect(lambda item, _: self.show_class() if item else None)

    @property
    def is_in_use(self) -> bool:
        return self._canvas.mapTool() is self.tool

    @property
    def wants_regions(self) -> bool:
        return self.is_in_use and isinstance(self.tool, RegionTool)

    def enable(self, ready: bool) -> None:
        polygons = bool(self.labels and self.labels.holds_polygons)
        for kind, widget in self._form.tools.items():
            widget.setEnabled(ready and (polygons or not kind.NEEDS_POLYGONS))
        if not self._form.tools[type(self.tool)].isEnabled():
            self.use(None)
            self.tool = self.tools[PointTool]

    def resume(self) -> None:
        """Label on with the tool that was last in use."""
        self.use(type(self.tool) if self.tool.USES_CLASS else PointTool)

    def use(self, kind: type[LabelTool] | None) -> None:
        if kind is None or not self._form.tools[kind].isEnabled():
            self._canvas.unsetMapTool(self.tool)
            self._tick(None)
            return
        self.tool = self.tools[kind]
        if is_new := not self.is_in_use:
            self._canvas.setMapTool(self.tool)
        self.show_class()
        self._tick(self.tool)
        if is_new:
            self.tool_changed.emit()

    def resize(self, steps: int) -> None:
        if self.tool.size:
            self._form.tool_size.setValue(self._form.tool_size.value() + steps)

    def take_regions(self, regions: Any) -> None:
        self.regions = regions
        self._last_region = None, QgsGeometry()
        self.tool.outline()

    def _take_size(self, size: int) -> None:
        if self.tool.size:
            self.tool.size = size
            self.tool.outline()

    def show_class(self) -> None:
        current = self._form.classes.current()
        self.tool.hold(*((current.name, current.colour) if current else ("", "#ffffff")))
        self.tool.outline()

    def _tick(self, tool: LabelTool | None) -> None:
        for kind, widget in self._form.tools.items():
            widget.setChecked(kind is type(tool))
        self._form.tool_size.setEnabled(bool(tool and tool.size))
        if tool and tool.size:
            self._form.tool_size.setValue(tool.size)

    def _on_layer(self, shape: QgsGeometry) -> QgsGeometry:
        shape = QgsGeometry(shape)
        raster = self._form.inputs.raster.currentLayer()
        if self.labels and raster:
            self.labels.place_on(raster, self._canvas)
            transform = self._canvas.mapSettings().layerTransform(self.labels.layer)
            if transform.isValid():
                shape.transform(
                    QgsCoordinateTransform(transform.destinationCrs(), transform.sourceCrs(), transform.context())
                )
        return shape

    def region_at(self, point: QgsPointXY, superpixels: int) -> QgsGeometry | None:
        raster = self._form.inputs.raster.currentLayer()
        if self.regions is None or raster is None:
            return None
        place = self.tool.toLayerCoordinates(raster, point)
        if (seed := self.regions.at(place.x(), place.y())) < 0:
            return None
        key = seed, superpixels
        if key != self._last_region[0]:
            shape = QgsGeometry()
            shape.fromWkb(self.regions.outline(self.regions.grow(*key)))
            if (transform := self._canvas.mapSettings().layerTransform(raster)).isValid():
                shape.transform(transform)
            self._last_region = key, shape
        return self._last_region[1]

    def inspect(self, point: QgsPointXY) -> bool:
        raster = self._form.inputs.raster.currentLayer()
        if raster is None or not raster.extent().contains(place := self.tool.toLayerCoordinates(raster, point)):
            self._form.status.fail(tr("That place is outside the raster."))
            return False
        self.pointed.emit(place.x(), place.y())
        return True

    def label_pixel(self, point: QgsPointXY) -> None:
        if self._guide.is_on_suspect(point):
            self.relabel(point)
        elif self.inspect(point := self._guide.snapped(point)):
            spot, pixel = (self._square(point, side) for side in (_SPECK, _PIXEL))
            near = self._grip(point)
            on_layer = self._on_layer
            self._change(lambda labels, value: labels.click(on_layer(spot), on_layer(pixel), on_layer(near), value))

    def relabel(self, point: QgsPointXY) -> None:
        if self.inspect(point := self._guide.snapped(point)):
            self._change(lambda labels, value: labels.relabel(self._on_layer(self._grip(point)), value))

    def label_region(self, point: QgsPointXY, superpixels: int) -> None:
        if not self.inspect(point := self._guide.snapped(point)):
            return
        if (region := self.region_at(point, superpixels)) is None:
            self._form.status.say(tr("There is no region there, or it is still being found."))
        else:
            self.paint(region)

    def paint(self, area: QgsGeometry) -> None:
        self._change(lambda labels, value: labels.paint(self._on_layer(area), value))

    def erase(self, area: QgsGeometry) -> None:
        self._change(lambda labels, _: labels.erase(self._on_layer(area)))

    def _grip(self, point: QgsPointXY) -> QgsGeometry:
        """The area within which a click there is on a label."""
        raster = self._form.inputs.raster.currentLayer()
        near = QgsGeometry.fromPointXY(point).buffer(_GRIP * self._canvas.mapUnitsPerPixel(), 4)
        return near.combine(pixel_outline(self._canvas, raster, self.tool.toLayerCoordinates(raster, point)))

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
            if current is None and self.tool.USES_CLASS:
                raise SglError(tr("Pick a class first.") if self._form.classes.listed else tr("Add a class first."))
            if self.labels:
                action(self.labels, current and current.value)
                self._guide.unmark()
                self.edited.emit()
        except QgsCsException:
            self._form.status.fail(tr("That place cannot be given in the label layer's CRS."))
        except SglError as error:
            self._form.status.fail(str(error))
