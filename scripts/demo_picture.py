"""The demo's picture: maps side by side, each with its title and its legend."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage, QPainter

# These lengths are in pixels.
_SIDE = 435
_GAP = 14
_TITLE = 34
_LINE = 20
_LEGEND_ROWS = 9


def _legend(layer: Any) -> list[tuple[str, QColor]]:
    """Return the name and the colour of each class that the layer shows."""
    if isinstance(layer, QgsRasterLayer):
        return [(each.label, each.color) for each in layer.renderer().classes() if each.color.alpha()]
    return [(each.label(), each.symbol().color()) for each in layer.renderer().categories() if each.label()]


def _rendered(layers: list[Any]) -> QImage:
    """Return the layers as a square image of the last one's extent."""
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setOutputSize(QSize(_SIDE, _SIDE))
    settings.setExtent(layers[-1].extent())
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def draw_picture(panels: dict[str, list[Any]], path: Path) -> None:
    """Save a panel for each title. It shows that title's layers, over the legend of the first of them."""
    height = _TITLE + _SIDE + _GAP + _LEGEND_ROWS * _LINE
    image = QImage(len(panels) * (_SIDE + _GAP) + _GAP, height, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    font = painter.font()
    for index, (title, layers) in enumerate(panels.items()):
        left = _GAP + index * (_SIDE + _GAP)
        font.setPixelSize(18)
        painter.setFont(font)
        painter.drawText(left, _TITLE - 10, title)
        painter.drawImage(left, _TITLE, _rendered(layers))
        font.setPixelSize(12)
        painter.setFont(font)
        for number, (name, colour) in enumerate(_legend(layers[0])):
            column, row = divmod(number, _LEGEND_ROWS)
            x = left + column * _SIDE // 2
            y = _TITLE + _SIDE + 8 + row * _LINE
            painter.fillRect(x, y, 13, 13, colour)
            painter.drawText(x + 19, y + 11, name)
    painter.end()
    image.save(str(path))
