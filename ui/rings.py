"""Rings on the canvas, and taking the user to a pixel."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import QgsPointXY, QgsRasterLayer
from qgis.gui import QgsVertexMarker
from qgis.PyQt.QtGui import QColor

#: The radius of a ring, in pixels of the screen.
RING = 13


class Rings:
    """They keep their places in the raster's CRS."""

    def __init__(self, canvas: Any, colour: str) -> None:
        self._canvas, self._colour = canvas, colour
        self.markers: list[QgsVertexMarker] = []

    def show(self, raster: QgsRasterLayer, places: Iterable[tuple[float, float]]) -> None:
        self.clear()
        for place in places:
            marker = QgsVertexMarker(self._canvas)
            marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
            marker.setIconSize(2 * RING)
            marker.setPenWidth(3)
            marker.setColor(QColor(self._colour))
            marker.setCenter(self._canvas.mapSettings().layerToMapCoordinates(raster, QgsPointXY(*place)))
            self.markers.append(marker)

    def clear(self) -> None:
        while self.markers:
            self._canvas.scene().removeItem(self.markers.pop())


def pixel_size(canvas: Any, raster: QgsRasterLayer, place: QgsPointXY) -> float:
    """The side of the raster's pixel at `place` in its CRS, in the canvas's units."""
    beside = QgsPointXY(place.x() + raster.rasterUnitsPerPixelX(), place.y())
    first, second = (canvas.mapSettings().layerToMapCoordinates(raster, each) for each in (place, beside))
    return first.distance(second)


def go_to(canvas: Any, raster: QgsRasterLayer, x: float, y: float) -> None:
    """Centre the canvas there. The scale is the user's own, and stays."""
    canvas.setCenter(canvas.mapSettings().layerToMapCoordinates(raster, QgsPointXY(x, y)))
    canvas.refresh()
