"""The tools that label, one class each."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import Qt

from ...processing_provider.bridge.resources import tr
from .base import LabelTool

_GROWTH = 1.7  # Each step of size makes a region of this many times as many superpixels, and a brush its root as wide.
_SMALLEST_RADIUS = 2.4  # Pixels of the screen.


class PointTool(LabelTool):
    """The tool that labels one pixel with a click."""

    NAME = "point"
    KEY = "p"

    @staticmethod
    def tip() -> str:
        return tr("Point ({}): click to label one pixel.")

    def click(self, point: QgsPointXY) -> None:
        self._labeller.label_pixel(point)


class RegionTool(LabelTool):
    """The tool that labels a region of superpixels with a click."""

    NAME = "region"
    KEY = "r"
    NEEDS_POLYGONS = True
    size = 1

    @staticmethod
    def tip() -> str:
        return tr("Region ({}): click to label what is outlined. The wheel sizes it.")

    @property
    def _superpixels(self) -> int:
        """The number of superpixels in a region at the tool's size."""
        return round(_GROWTH ** (self.size - 1))

    def shape_at(self, point: QgsPointXY) -> QgsGeometry | None:
        return self._labeller.region_at(point, self._superpixels)

    def click(self, point: QgsPointXY) -> None:
        self._labeller.label_region(point, self._superpixels)

    def wheelEvent(self, event: Any) -> None:
        """Resize the region by the wheel. With Ctrl it zooms, as it does with the other tools."""
        if event.angleDelta().y() and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._labeller.resize(1 if event.angleDelta().y() > 0 else -1)
            event.accept()
        else:
            event.ignore()


class BrushTool(LabelTool):
    """The tool that paints labels as it is dragged."""

    NAME = "brush"
    KEY = "b"
    NEEDS_POLYGONS = True
    size = 5

    @staticmethod
    def tip() -> str:
        return tr("Brush ({}): drag to paint.")

    def shape_at(self, point: QgsPointXY) -> QgsGeometry:
        """Return the stroke so far, up to the point.

        Its width is in pixels of the screen, so zooming changes how much of the scene it covers.
        """
        unit = self.canvas().mapUnitsPerPixel()
        radius = round(_SMALLEST_RADIUS * _GROWTH ** ((self.size - 1) / 2))
        has_moved = any(each != point for each in self._path)
        line = QgsGeometry.fromPolylineXY([*self._path, point]) if has_moved else QgsGeometry.fromPointXY(point)
        return line.simplify(unit).buffer(radius * unit, 4)

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._path = [event.mapPoint()]
            self.canvasMoveEvent(event)

    def canvasMoveEvent(self, event: Any) -> None:
        if self._path:
            self._path.append(event.mapPoint())
        super().canvasMoveEvent(event)

    def click(self, point: QgsPointXY) -> None:
        if self._path:
            stroke = self.shape_at(point)
            self._forget()
            self._apply(stroke)

    def _apply(self, stroke: QgsGeometry) -> None:
        """Label the area of a finished stroke."""
        self._labeller.paint(stroke)


class PolygonTool(LabelTool):
    """The tool that labels a polygon, corner by corner."""

    NAME = "polygon"
    KEY = "g"
    NEEDS_POLYGONS = True

    @staticmethod
    def tip() -> str:
        return tr("Polygon ({}): click the corners, and right-click to end.")

    def shape_at(self, point: QgsPointXY) -> QgsGeometry | None:
        return QgsGeometry.fromPolygonXY([[*self._path, point]]) if self._path else None

    def click(self, point: QgsPointXY) -> None:
        self._path.append(point)

    def right_click(self, point: QgsPointXY) -> None:
        if self._path:
            self._close()
        else:
            super().right_click(point)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._close()
        super().keyPressEvent(event)

    def _close(self) -> None:
        """End the polygon, and label it if it has an area."""
        corners = self._path
        self._forget()
        if len(corners) >= 3 and (polygon := QgsGeometry.fromPolygonXY([corners]).makeValid().buffer(0, 1)).area() > 0:
            self._labeller.paint(polygon)


class EraserTool(BrushTool):
    """The brush that erases labels."""

    NAME = "eraser"
    KEY = "e"
    NEEDS_POLYGONS = False
    USES_CLASS = False

    @staticmethod
    def tip() -> str:
        return tr("Eraser ({}): click or drag over labels.")

    def _apply(self, stroke: QgsGeometry) -> None:
        """Erase the labels under a finished stroke."""
        self._labeller.erase(stroke)


class RelabelTool(LabelTool):
    """The tool that gives a whole label the class in hand."""

    NAME = "relabel"
    KEY = "l"

    @staticmethod
    def tip() -> str:
        return tr("Change class ({}): click a label to give all of it the class in hand.")

    def click(self, point: QgsPointXY) -> None:
        self._labeller.relabel(point)


#: In the order of their buttons.
TOOLS: tuple[type[LabelTool], ...] = (PointTool, RegionTool, BrushTool, PolygonTool, EraserTool, RelabelTool)
