"""Names and styles for the layers that Processing loads."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayerSimpleLabeling,
)


def apply_style(layer: QgsMapLayer) -> None:
    """A raster gets the style that was written beside it; Processing does not look for it."""
    if isinstance(layer, QgsRasterLayer):
        layer.loadNamedStyle(str(Path(layer.source()).with_suffix(".qml")))
    elif "pixels" in layer.fields().names():
        outline = {"style": "no", "outline_color": "#ffe100", "outline_width": "0.15"}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(outline)))
    elif "rank" in layer.fields().names():
        marker = {"name": "diamond", "color": "white", "outline_color": "black", "size": "3.5"}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))
        halo, text, labels = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
        halo.setEnabled(True)
        text.setBuffer(halo)
        labels.fieldName, labels.dist = "rank", 1.5
        labels.setFormat(text)
        layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
        layer.setLabelsEnabled(True)
    layer.triggerRepaint()


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        apply_style(layer)


# QGIS drops a post-processor that Python does not hold, and the algorithm is gone by then.
_stylers: list[_Styler] = []


def dress(path: str, name: str, height: int, context: QgsProcessingContext) -> None:
    """If the output is to be loaded, give it a name, a style and a place in the stack."""
    if context.willLoadLayerOnCompletion(path):
        details = context.layerToLoadOnCompletionDetails(path)
        if path.startswith(QgsProcessingUtils.tempFolder()):  # A name that the user chose stays.
            details.name, details.forceName = name, True
        details.layerSortKey = height  # Heeded from QGIS 3.32.
        _stylers.append(_Styler())
        details.setPostProcessor(_stylers[-1])
