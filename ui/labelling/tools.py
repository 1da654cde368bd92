"""The map tool that labels: by a click, a brush, a polygon, or an eraser. All it reports is in the canvas's CRS."""

from __future__ import annotations

from enum import Enum, auto
from typing import Any

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

_BRUSH_RADIUS = 7  # Pixels of the screen. Zooming changes how much ground that is.


class Mode(Enum):
    POINTS = auto()
    BRUSH = auto()
    POLYGON = auto()
    ERASER = auto()


class LabelTool(QgsMapTool):
    clicked = pyqtSignal(QgsPointXY)
    #: A right click, which labels nothing.
    inspected = pyqtSignal(QgsPointXY)
    painted = pyqtSignal(QgsGeometry)
    erased = pyqtSignal(QgsGeometry)

    def __init__(self, canvas: Any) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.mode, self.colour = Mode.POINTS, "#ffffff"
        self._path: list[QgsPointXY] = []
        self._band: QgsRubberBand | None = None

    def set_mode(self, mode: Mode) -> None:
        self.mode = mode
        self._forget()

    def deactivate(self) -> None:
        self._forget()
        super().deactivate()

    def canvasPressEvent(self, event: Any) -> None:
        if self.mode in (Mode.BRUSH, Mode.ERASER) and event.button() == Qt.MouseButton.LeftButton:
            self._path = [event.mapPoint()]
            self._draw(self._stroke())

    def canvasMoveEvent(self, event: Any) -> None:
        if self._path and self.mode is Mode.POLYGON:
            self._draw(QgsGeometry.fromPolygonXY([[*self._path, event.mapPoint()]]))
        elif self._path:
            self._path.append(event.mapPoint())
            self._draw(self._stroke())

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self._close_polygon() if self._path and self.mode is Mode.POLYGON else self.inspected.emit(event.mapPoint())
        elif event.button() != Qt.MouseButton.LeftButton:
            return
        elif self.mode is Mode.POINTS:
            self.clicked.emit(event.mapPoint())
        elif self.mode is Mode.POLYGON:
            self._path.append(event.mapPoint())
        elif self._path:
            self._path.append(event.mapPoint())
            stroke = self._stroke()
            self._forget()
            (self.painted if self.mode is Mode.BRUSH else self.erased).emit(stroke)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._forget()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.mode is Mode.POLYGON:
            self._close_polygon()

    def _stroke(self) -> QgsGeometry:
        unit = self.canvas().mapUnitsPerPixel()
        moved = any(point != self._path[0] for point in self._path)
        line = QgsGeometry.fromPolylineXY(self._path) if moved else QgsGeometry.fromPointXY(self._path[0])
        return line.simplify(unit).buffer(_BRUSH_RADIUS * unit, 4)

    def _close_polygon(self) -> None:
        corners = self._path
        self._forget()
        if len(corners) >= 3 and (polygon := QgsGeometry.fromPolygonXY([corners]).makeValid().buffer(0, 1)).area() > 0:
            self.painted.emit(polygon)

    def _draw(self, shape: QgsGeometry) -> None:
        self._band = self._band or QgsRubberBand(self.canvas(), QgsWkbTypes.GeometryType.PolygonGeometry)
        tint = QColor("#ffffff" if self.mode is Mode.ERASER else self.colour)
        self._band.setStrokeColor(tint)
        tint.setAlpha(130)
        self._band.setFillColor(tint)
        self._band.setToGeometry(shape, None)

    def _forget(self) -> None:
        self._path = []
        if self._band is not None:
            self.canvas().scene().removeItem(self._band)
            self._band = None
