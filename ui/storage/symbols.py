"""How labels and parcels are drawn."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsMarkerSymbol,
    QgsRenderContext,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...processing_provider.bridge.layers import plain
from ...processing_provider.bridge.legends import categorised_style
from ...processing_provider.bridge.resources import tr
from ...sgl_engine.gis.labels.classes import class_key
from .label_layer import LabelLayer

_FILL_ALPHA = 150


def class_categories(labels: LabelLayer, classes: list[tuple[Any, str, str]]) -> list[QgsRendererCategory]:
    """Return a style's category for each value, name and colour. Symbols that the user has made are kept."""
    style = categorised_style(labels.layer, labels.field)
    old = style.categories() if style else []
    kept = {
        class_key(plain(each.value())): each for each in old if each.symbol() and not isinstance(each.value(), list)
    }
    styled = []
    for value, name, colour in classes:
        own = kept.get(class_key(value))
        symbol = own.symbol().clone() if own and own.symbol().color().name() == colour else _symbol(colour, labels)
        styled.append(QgsRendererCategory(value, symbol, name))
    if labels.holds_polygons and not labels.is_the_panels_own:  # An empty value stands for all others.
        styled.append(QgsRendererCategory("", _outline("#ffe100"), tr("No class")))
    return styled


def is_filled(layer: QgsVectorLayer) -> bool:
    """Return whether the layer's style hides what lies under its polygons."""
    style = layer.renderer().clone()
    return any(each.color().alpha() > _FILL_ALPHA for each in style.symbols(QgsRenderContext()))


def outline_if_unstyled(layer: QgsVectorLayer) -> None:
    """Draw only the outlines of polygons that still have the one solid colour that QGIS gives a new layer."""
    if layer.renderer().type() == "singleSymbol" and is_filled(layer):
        layer.setRenderer(QgsSingleSymbolRenderer(_outline("white")))
        layer.triggerRepaint()


def _outline(colour: str) -> QgsSymbol:
    """Return a symbol for polygons that has no fill."""
    return QgsFillSymbol.createSimple({"color": "0,0,0,0", "outline_color": colour, "outline_width": "0.2"})


def _symbol(colour: str, labels: LabelLayer) -> QgsSymbol:
    """Return the symbol for labels of that colour."""
    marker = QgsMarkerSymbol.createSimple(
        {"color": colour, "outline_color": "white", "outline_width": "0.5", "size": "3"}
    )
    if not labels.holds_polygons:
        return marker
    fill = QgsFillSymbol.createSimple({"outline_color": "white", "outline_width": "0.3"})
    tint = QColor(colour)
    tint.setAlpha(_FILL_ALPHA)
    fill.setColor(tint)
    dot = QgsCentroidFillSymbolLayer()  # A click is a speck of a polygon, and shows as a point.
    dot.setSubSymbol(marker)
    dot.setPointOnSurface(True)
    fill.appendSymbolLayer(dot)
    return fill
