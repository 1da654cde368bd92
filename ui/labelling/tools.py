"""The map tool that labels. All that it reports is in the canvas's CRS."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from typing import Any

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QRect, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QCursor, QFontMetrics, QPainter, QPen, QPixmap
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

_CROSS = 10  # The pointer's arms, in pixels of the screen.
_LONGEST_TAG = 100


class Mode(Enum):
    POINTS = auto()
    REGION = auto()
    BRUSH = auto()
    POLYGON = auto()
    ERASER = auto()
    RELABEL = auto()


def _pointer(name: str, colour: str) -> QCursor:
    """A cross, with a tag that shows the class in hand."""
    font = QApplication.font()
    metrics = QFontMetrics(font)
    text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, _LONGEST_TAG)
    tag = QRect(_CROSS + 7, _CROSS + 7, metrics.horizontalAdvance(text) + 8, metrics.height() + 2)
    picture = QPixmap(tag.right() + 2, tag.bottom() + 2)
    picture.fill(Qt.GlobalColor.transparent)
    painter = QPainter(picture)
    for ink, width in (("white", 3), ("black", 1)):
        painter.setPen(QPen(QColor(ink), width))
        painter.drawLine(0, _CROSS, 2 * _CROSS, _CROSS)
        painter.drawLine(_CROSS, 0, _CROSS, 2 * _CROSS)
    painter.setBrush(QColor(colour))
    painter.drawRect(tag)
    painter.setFont(font)
    painter.setPen(QColor("black" if QColor(colour).lightness() > 115 else "white"))
    painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, text)
    painter.end()
    return QCursor(picture, _CROSS, _CROSS)


class LabelTool(QgsMapTool):
    clicked = pyqtSignal(QgsPointXY)
    #: A right click, which labels nothing.
    inspected = pyqtSignal(QgsPointXY)
    painted = pyqtSignal(QgsGeometry)
    erased = pyqtSignal(QgsGeometry)
    #: The wheel asks for a larger (1) or smaller (-1) region.
    resized = pyqtSignal(int)

    def __init__(self, canvas: Any) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.mode = Mode.POINTS
        #: The name and the colour of the class in hand.
        self.in_hand = "", "#ffffff"
        #: The radius of the brush and the eraser, in pixels of the screen. Zooming changes how much ground that is.
        self.radius = 7
        #: The region that a click at a place would label, or None.
        self.region_at: Callable[[QgsPointXY], QgsGeometry | None] = lambda _: None
        self._path: list[QgsPointXY] = []
        self._hovered: QgsPointXY | None = None
        self._band: QgsRubberBand | None = None

    def set_mode(self, mode: Mode) -> None:
        self.mode = mode
        self._forget()

    def hold(self, name: str, colour: str) -> None:
        """Show the class in hand at the pointer."""
        if (name, colour) != self.in_hand:
            self.in_hand = name, colour
            self.setCursor(_pointer(name, colour) if name else QCursor(Qt.CursorShape.CrossCursor))

    def outline(self) -> None:
        """Show what a click at the pointer would cover."""
        if self._hovered is None or self._path:
            return
        shape = self.region_at(self._hovered) if self.mode is Mode.REGION else None
        if self.mode in (Mode.BRUSH, Mode.ERASER):
            shape = QgsGeometry.fromPointXY(self._hovered).buffer(self.radius * self.canvas().mapUnitsPerPixel(), 6)
        self._forget() if shape is None else self._draw(shape, alpha=50)

    def deactivate(self) -> None:
        self._hovered = None
        self._forget()
        super().deactivate()

    def canvasPressEvent(self, event: Any) -> None:
        if self.mode in (Mode.BRUSH, Mode.ERASER) and event.button() == Qt.MouseButton.LeftButton:
            self._path = [event.mapPoint()]
            self._draw(self._stroke())

    def canvasMoveEvent(self, event: Any) -> None:
        # A class's key must reach us, and not a drop-down elsewhere in QGIS.
        if not isinstance(QApplication.focusWidget(), QLineEdit) and self.canvas().isActiveWindow():
            self.canvas().setFocus()
        self._hovered = event.mapPoint()
        if self._path and self.mode is Mode.POLYGON:
            self._draw(QgsGeometry.fromPolygonXY([[*self._path, event.mapPoint()]]))
        elif self._path:
            self._path.append(event.mapPoint())
            self._draw(self._stroke())
        else:
            self.outline()

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self._close_polygon() if self._path and self.mode is Mode.POLYGON else self.inspected.emit(event.mapPoint())
        elif event.button() != Qt.MouseButton.LeftButton:
            return
        elif self.mode in (Mode.POINTS, Mode.REGION, Mode.RELABEL):
            self.clicked.emit(event.mapPoint())
        elif self.mode is Mode.POLYGON:
            self._path.append(event.mapPoint())
        elif self._path:
            self._path.append(event.mapPoint())
            stroke = self._stroke()
            self._forget()
            (self.painted if self.mode is Mode.BRUSH else self.erased).emit(stroke)

    def wheelEvent(self, event: Any) -> None:
        """With the region tool, the wheel sizes the region. With Ctrl it zooms, as it does with the other tools."""
        if (
            self.mode is Mode.REGION
            and event.angleDelta().y()
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            self.resized.emit(1 if event.angleDelta().y() > 0 else -1)
            event.accept()
        else:
            event.ignore()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._forget()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.mode is Mode.POLYGON:
            self._close_polygon()

    def _stroke(self) -> QgsGeometry:
        unit = self.canvas().mapUnitsPerPixel()
        moved = any(point != self._path[0] for point in self._path)
        line = QgsGeometry.fromPolylineXY(self._path) if moved else QgsGeometry.fromPointXY(self._path[0])
        return line.simplify(unit).buffer(self.radius * unit, 4)

    def _close_polygon(self) -> None:
        corners = self._path
        self._forget()
        if len(corners) >= 3 and (polygon := QgsGeometry.fromPolygonXY([corners]).makeValid().buffer(0, 1)).area() > 0:
            self.painted.emit(polygon)

    def _draw(self, shape: QgsGeometry, alpha: int = 130) -> None:
        self._band = self._band or QgsRubberBand(self.canvas(), QgsWkbTypes.GeometryType.PolygonGeometry)
        tint = QColor(self.in_hand[1])
        self._band.setStrokeColor(tint)
        self._band.setSecondaryStrokeColor(QColor("white"))
        tint.setAlpha(alpha)
        self._band.setFillColor(tint)
        self._band.setToGeometry(shape, None)

    def _forget(self) -> None:
        self._path = []
        if self._band is not None:
            self.canvas().scene().removeItem(self._band)
            self._band = None
