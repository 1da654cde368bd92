"""From what the user draws on the canvas to changes in the label layer."""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import Any

from qgis.core import QgsCsException, QgsGeometry, QgsPointXY, QgsRectangle
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ..forms.label_form import LabelForm
from ..guiding.guide import Guide
from ..map_tools.base import LabelTool
from ..map_tools.tools import TOOLS, PointTool, RegionTool
from ..rings import in_canvas_crs, in_layer_crs, pixel_outline
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from ..widgets import shown_name

_GRIP = 4  # Pixels of the screen within which a click is on a label.
# Sides of squares around a click, in the raster's pixels. The first holds the centre of no other pixel, and the second
# always holds that of the click's own.
_SPECK = 0.5
_PIXEL = 1.45


class Editor(QObject):
    """The map tools, and what their strokes do to the labels. It meets `map_tools.base.Labeller`."""

    #: A place in the raster's CRS whose spectrum is wanted.
    pointed = pyqtSignal(float, float)
    edited = pyqtSignal()
    tool_changed = pyqtSignal()

    def __init__(self, iface: Any, form: LabelForm) -> None:
        super().__init__()
        self._canvas = iface.mapCanvas()
        self._form = form
        #: These three are those of the work in hand.
        self.guide = Guide(self._canvas, form)
        self.raster_id = ""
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
        """Whether one of our tools is the canvas's."""
        return self._canvas.mapTool() is self.tool

    @property
    def wants_regions(self) -> bool:
        """Whether the tool in use needs the superpixels in view."""
        return self.is_in_use and isinstance(self.tool, RegionTool)

    def enable(self, ready: bool, offered: Container[type[LabelTool]]) -> None:
        """Enable those of the `offered` tools that work on the label layer, if the work is `ready`."""
        polygons = bool(self.labels and self.labels.holds_polygons)
        for kind, widget in self._form.tools.items():
            widget.setEnabled(ready and kind in offered and (polygons or not kind.NEEDS_POLYGONS))
        if not self._form.tools[type(self.tool)].isEnabled():
            self.use(None)
            self.tool = self.tools[PointTool]

    def resume(self) -> None:
        """Label on with the tool that was last in use."""
        self.use(type(self.tool) if self.tool.USES_CLASS else PointTool)

    def use(self, kind: type[LabelTool] | None) -> None:
        """Take up that tool, or put down the one in use."""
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
        """Take the superpixels in view."""
        self.regions = regions
        self._last_region = None, QgsGeometry()
        self.tool.outline()

    def _take_size(self, size: int) -> None:
        if self.tool.size:
            self.tool.size = size
            self.tool.outline()

    def show_class(self) -> None:
        """Show the class in hand at the pointer."""
        current = self._form.classes.current()
        self.tool.hold(*((shown_name(current.name), current.colour) if current else ("", "#ffffff")))
        self.tool.outline()

    def _tick(self, tool: LabelTool | None) -> None:
        for kind, widget in self._form.tools.items():
            widget.setChecked(kind is type(tool))
        self._form.tool_size.setEnabled(bool(tool and tool.size))
        if tool and tool.size:
            self._form.tool_size.setValue(tool.size)

    def _on_layer(self, shape: QgsGeometry) -> QgsGeometry:
        """Return a shape of the canvas in the label layer's CRS."""
        if self.labels and (raster := layer_with(self.raster_id)):
            self.labels.place_on(raster, self._canvas)
            return in_layer_crs(self._canvas, self.labels.layer, shape)
        return shape

    def region_at(self, point: QgsPointXY, superpixels: int) -> QgsGeometry | None:
        raster = layer_with(self.raster_id)
        if self.regions is None or raster is None:
            return None
        place = self.tool.toLayerCoordinates(raster, point)
        if (seed := self.regions.at(place.x(), place.y())) < 0:
            return None
        key = seed, superpixels
        if key != self._last_region[0]:
            shape = QgsGeometry()
            shape.fromWkb(self.regions.outline(self.regions.grow(*key)))
            self._last_region = key, in_canvas_crs(self._canvas, raster, shape)
        return self._last_region[1]

    def inspect(self, point: QgsPointXY) -> bool:
        raster = layer_with(self.raster_id)
        if raster is None or not raster.extent().contains(place := self.tool.toLayerCoordinates(raster, point)):
            self._form.status.fail(tr("That place is outside the raster."))
            return False
        self.pointed.emit(place.x(), place.y())
        return True

    def label_pixel(self, point: QgsPointXY) -> None:
        if self.guide.is_on_suspect(point):
            self.relabel(point)
        elif self.inspect(point := self.guide.snapped(point)):
            self._change(lambda labels, value: self._click(labels, point, self.guide.unit_at(point), value))

    def label_unit(self, unit: QgsGeometry, name: str) -> None:
        """Label a whole polygon, such as a parcel, with the class of that name, by one point inside it."""
        if (classes := self._form.classes.classes) is not None:
            point = unit.pointOnSurface().asPoint()
            self._change(lambda labels, _: self._click(labels, point, unit, classes.add(name)), needs_class=False)

    def _click(self, labels: LabelLayer, point: QgsPointXY, unit: QgsGeometry | None, value: Any) -> None:
        """Label the point. An earlier click in its `unit`, or else near the point, gets the class instead."""
        spot, pixel = (self._on_layer(self._square(point, side)) for side in (_SPECK, _PIXEL))
        labels.click(spot, pixel, self._on_layer(self._grip(point) if unit is None else unit), value)

    def relabel(self, point: QgsPointXY) -> None:
        if self.inspect(point := self.guide.snapped(point)):
            self._change(lambda labels, value: labels.relabel(self._on_layer(self._grip(point)), value))

    def label_region(self, point: QgsPointXY, superpixels: int) -> None:
        if not self.inspect(point := self.guide.snapped(point)):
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
        """Return the area within which a click there is on a label."""
        raster = layer_with(self.raster_id)
        near = QgsGeometry.fromPointXY(point).buffer(_GRIP * self._canvas.mapUnitsPerPixel(), 4)
        return near.combine(pixel_outline(self._canvas, raster, self.tool.toLayerCoordinates(raster, point)))

    def _square(self, point: QgsPointXY, pixels: float) -> QgsGeometry:
        """Return a square of that many pixels a side. It is made in the raster's CRS, as another may stretch it."""
        raster = layer_with(self.raster_id)
        sides = pixels * raster.rasterUnitsPerPixelX(), pixels * raster.rasterUnitsPerPixelY()
        shape = QgsGeometry.fromRect(
            QgsRectangle.fromCenterAndSize(self.tool.toLayerCoordinates(raster, point), *sides)
        )
        return in_canvas_crs(self._canvas, raster, shape)

    def _change(self, action: Callable[[LabelLayer, Any], None], needs_class: bool = True) -> None:
        """Do something to the labels with the value of the class in hand, and say if it cannot be done."""
        current = self._form.classes.current()
        try:
            if current is None and needs_class and self.tool.USES_CLASS:
                raise SglError(tr("Pick a class first.") if self._form.classes.listed else tr("Add a class first."))
            if self.labels:
                action(self.labels, current and current.value)
                self.edited.emit()
                self.guide.note_edit()
        except QgsCsException:
            self._form.status.fail(tr("That place cannot be given in the label layer's CRS."))
        except SglError as error:
            self._form.status.fail(str(error))
