"""Rings on the canvas, and taking the user to a pixel."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsGeometry, QgsPointXY, QgsRasterLayer, QgsWkbTypes
from qgis.gui import QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtGui import QColor

#: The radius of a ring, in pixels of the screen.
RING = 13
_SMALLEST_PIXEL = 4  # In pixels of the screen. Nobody can name the class of a smaller one.
_SURROUNDINGS = 1.2  # The margin around a parcel, as a multiple of its size.


class Rings:
    """Rings of one colour that mark places on the canvas. Places are in the raster's CRS."""

    def __init__(self, canvas: Any, colour: str) -> None:
        self._canvas = canvas
        self._colour = colour
        self.markers: list[QgsVertexMarker] = []
        self._rims: list[QgsVertexMarker] = []
        self.outline: QgsRubberBand | None = None

    def show(self, raster: QgsRasterLayer, places: Iterable[tuple[float, float]]) -> None:
        """Draw a ring at each place, instead of any earlier rings."""
        self.clear()
        for place in places:
            centre = self._canvas.mapSettings().layerToMapCoordinates(raster, QgsPointXY(*place))
            # A white rim, so that it shows on a class of its own colour too.
            for markers, colour, width in ((self._rims, "white", 6), (self.markers, self._colour, 3)):
                marker = QgsVertexMarker(self._canvas)
                marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
                marker.setIconSize(2 * RING)
                marker.setPenWidth(width)
                marker.setColor(QColor(colour))
                marker.setCenter(centre)
                markers.append(marker)

    def point_at(self, raster: QgsRasterLayer, place: tuple[float, float]) -> None:
        """Go to one place, ring it, and outline its pixel. It zooms in only if the pixel is too small to see."""
        self.show(raster, [place])
        pixel = pixel_outline(self._canvas, raster, QgsPointXY(*place))
        self._draw_outline(pixel, 1)
        self._canvas.setCenter(self.markers[0].center())
        seen = pixel.boundingBox().width() / self._canvas.mapUnitsPerPixel()
        if 0 < seen < _SMALLEST_PIXEL:
            self._canvas.zoomByFactor(seen / _SMALLEST_PIXEL)
        self._canvas.refresh()

    def frame(self, shape: QgsGeometry) -> None:
        """Outline a polygon in the canvas's CRS, and zoom so that it shows with its surroundings."""
        self.clear()
        self._draw_outline(shape, 3)
        box = shape.boundingBox()
        self._canvas.setExtent(box.buffered(_SURROUNDINGS * max(box.width(), box.height())))
        self._canvas.refresh()

    def _draw_outline(self, shape: QgsGeometry, width: int) -> None:
        """Draw the outline of a polygon in the canvas's CRS."""
        self.outline = QgsRubberBand(self._canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self.outline.setStrokeColor(QColor(self._colour))
        self.outline.setFillColor(QColor(0, 0, 0, 0))
        self.outline.setWidth(width)
        self.outline.setToGeometry(shape, None)

    def clear(self) -> None:
        """Remove the rings and the pixel's outline."""
        if self.outline is not None:
            self._canvas.scene().removeItem(self.outline)
            self.outline = None
        for markers in (self.markers, self._rims):
            while markers:
                self._canvas.scene().removeItem(markers.pop())


def pixel_outline(canvas: Any, raster: QgsRasterLayer, place: QgsPointXY) -> QgsGeometry:
    """Return the raster's pixel at `place` in its CRS, as a polygon in the canvas's CRS."""
    extent = raster.extent()
    width = raster.rasterUnitsPerPixelX()
    height = raster.rasterUnitsPerPixelY()
    left = place.x() - (place.x() - extent.xMinimum()) % width
    bottom = place.y() - (place.y() - extent.yMinimum()) % height
    corners = (QgsPointXY(left + x * width, bottom + y * height) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0)))
    return QgsGeometry.fromPolygonXY([[canvas.mapSettings().layerToMapCoordinates(raster, each) for each in corners]])


def in_layer_crs(canvas: Any, layer: Any, shape: QgsGeometry) -> QgsGeometry:
    """Return a copy in the layer's CRS of a shape in the canvas's CRS."""
    moved = QgsGeometry(shape)
    if (route := canvas.mapSettings().layerTransform(layer)).isValid():
        moved.transform(QgsCoordinateTransform(route.destinationCrs(), route.sourceCrs(), route.context()))
    return moved


def in_canvas_crs(canvas: Any, layer: Any, shape: QgsGeometry) -> QgsGeometry:
    """Return a copy in the canvas's CRS of a shape in the layer's CRS."""
    moved = QgsGeometry(shape)
    if (route := canvas.mapSettings().layerTransform(layer)).isValid():
        moved.transform(route)
    return moved
