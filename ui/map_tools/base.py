"""What the tools that label share. All places and shapes are in the canvas's CRS."""

from __future__ import annotations

from typing import Any, ClassVar, Protocol

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QRect, Qt
from qgis.PyQt.QtGui import QColor, QCursor, QFontMetrics, QPainter, QPen, QPixmap
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

_CROSS = 10  # The pointer's arms, in pixels of the screen.
_LONGEST_TAG = 100


def _pointer(name: str, colour: str) -> QCursor:
    """Return a cursor that is a cross, with a tag that shows the class in hand."""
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


class Labeller(Protocol):
    """What a tool can have done to the labels, with the class in hand."""

    def inspect(self, point: QgsPointXY) -> bool:
        """Ask for the spectrum there, and say whether it is on the raster."""

    def label_pixel(self, point: QgsPointXY) -> None:
        """Label the pixel at the point."""
        ...

    def relabel(self, point: QgsPointXY) -> None:
        """Give the class in hand to the whole label at the point."""
        ...

    def paint(self, area: QgsGeometry) -> None:
        """Label the area."""
        ...

    def erase(self, area: QgsGeometry) -> None:
        """Erase the labels within the area."""
        ...

    def region_at(self, point: QgsPointXY, superpixels: int) -> QgsGeometry | None:
        """Return the outline of the region of that many superpixels at the point, or None."""
        ...

    def label_region(self, point: QgsPointXY, superpixels: int) -> None:
        """Label the region of that many superpixels at the point."""
        ...

    def resize(self, steps: int) -> None:
        """Change the tool's size by that many steps."""
        ...


class LabelTool(QgsMapTool):
    """The base of the map tools that label on the canvas."""

    #: Its icon in glyphs.py, and the key that picks it.
    NAME: ClassVar[str]
    KEY: ClassVar[str]
    #: Whether it works only on a layer of polygons, and whether it uses the class in hand.
    NEEDS_POLYGONS: ClassVar[bool] = False
    USES_CLASS: ClassVar[bool] = True
    #: In steps from 1. It is 0 for a tool that has none.
    size = 0

    def __init__(self, canvas: Any, labeller: Labeller) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._labeller = labeller
        #: The name and the colour of the class in hand.
        self.in_hand = "", "#ffffff"
        #: The points of the shape that is being drawn.
        self._path: list[QgsPointXY] = []
        self._hovered: QgsPointXY | None = None
        self._band: QgsRubberBand | None = None

    @staticmethod
    def tip() -> str:
        """Return the tooltip, with {} for its key."""
        raise NotImplementedError

    def click(self, point: QgsPointXY) -> None:
        """Act on a release of the left button at the point."""
        raise NotImplementedError

    def right_click(self, point: QgsPointXY) -> None:
        """Ask for the spectrum at the point."""
        self._labeller.inspect(point)

    def shape_at(self, point: QgsPointXY) -> QgsGeometry | None:
        """Return the shape to show under the pointer, or None."""
        return None

    def hold(self, name: str, colour: str) -> None:
        """Show the class in hand at the pointer."""
        if self.USES_CLASS and (name, colour) != self.in_hand:
            self.in_hand = name, colour
            self.setCursor(_pointer(name, colour) if name else QCursor(Qt.CursorShape.CrossCursor))

    def outline(self) -> None:
        """Draw the tool's shape under the pointer, or remove it if there is none."""
        shape = None if self._hovered is None else self.shape_at(self._hovered)
        if shape is None:
            self._remove_band()
            return
        self._band = self._band or QgsRubberBand(self.canvas(), QgsWkbTypes.GeometryType.PolygonGeometry)
        tint = QColor(self.in_hand[1])
        self._band.setStrokeColor(tint)
        self._band.setSecondaryStrokeColor(QColor("white"))
        tint.setAlpha(130 if self._path else 50)
        self._band.setFillColor(tint)
        self._band.setToGeometry(shape, None)

    def deactivate(self) -> None:
        self._hovered = None
        self._forget()
        super().deactivate()

    def canvasMoveEvent(self, event: Any) -> None:
        # A class's key must reach us, and not a drop-down elsewhere in QGIS.
        if not isinstance(QApplication.focusWidget(), QLineEdit) and self.canvas().isActiveWindow():
            self.canvas().setFocus()
        self._hovered = event.mapPoint()
        self.outline()

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.right_click(event.mapPoint())
        elif event.button() == Qt.MouseButton.LeftButton:
            self.click(event.mapPoint())

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._forget()

    def _forget(self) -> None:
        """Drop the shape that is being drawn."""
        self._path = []
        self._remove_band()

    def _remove_band(self) -> None:
        """Remove the outline from the canvas."""
        if self._band is not None:
            self.canvas().scene().removeItem(self._band)
            self._band = None
