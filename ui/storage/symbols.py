"""How labels and parcels are drawn."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsMarkerSymbol,
    QgsRenderContext,
    QgsRendererCategory,
    QgsSymbol,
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
        outline = QgsFillSymbol.createSimple({"color": "0,0,0,0", "outline_color": "#ffe100", "outline_width": "0.2"})
        styled.append(QgsRendererCategory("", outline, tr("No class")))
    return styled


def is_filled(labels: LabelLayer) -> bool:
    """Return whether the layer's style hides what lies under its polygons."""
    style = labels.layer.renderer().clone()
    return any(each.color().alpha() > _FILL_ALPHA for each in style.symbols(QgsRenderContext()))


def _symbol(colour: str, labels: LabelLayer) -> QgsSymbol:
    """Return the symbol for labels of that colour.

    A parcel's class is only a dot, so that the live map shows around it, and any difference between the two.
    """
    size, rim = ("2", "0.2") if labels.is_register else ("3", "0.5")
    marker = QgsMarkerSymbol.createSimple(
        {"color": colour, "outline_color": "white", "outline_width": rim, "size": size}
    )
    if not labels.holds_polygons:
        return marker
    fill = QgsFillSymbol.createSimple(
        {"outline_color": "white", "outline_width": "0.2" if labels.is_register else "0.3"}
    )
    tint = QColor(colour)
    tint.setAlpha(0 if labels.is_register else _FILL_ALPHA)
    fill.setColor(tint)
    dot = QgsCentroidFillSymbolLayer()  # A click is a speck of a polygon, and shows as a point.
    dot.setSubSymbol(marker)
    dot.setPointOnSurface(True)
    fill.appendSymbolLayer(dot)
    return fill
