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
    QgsProject,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayerSimpleLabeling,
)


def apply_style(layer: QgsMapLayer) -> None:
    """Give an output layer the style that suits its content.

    Rasters and polygons with classes get the style that was written beside them. Processing does not look.
    """
    if isinstance(layer, QgsRasterLayer):
        layer.loadNamedStyle(str(Path(layer.source()).with_suffix(".qml")))
    elif not layer.isSpatial():
        return
    elif "sgl_class" in layer.fields().names() or (
        "class_name" in layer.fields().names() and layer.fields().names()[-1].startswith("area_")
    ):
        if layer.listStylesInDatabase()[0] > 0:  # A table of a GeoPackage has its style in that file.
            layer.loadDefaultStyle()
        else:
            layer.loadNamedStyle(str(Path(layer.source().split("|")[0]).with_suffix(".qml")))
    elif "pixels" in layer.fields().names():
        outline = {"style": "no", "outline_color": "#ffe100", "outline_width": "0.15"}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(outline)))
    elif "rank" in layer.fields().names():
        marker = {"name": "diamond", "color": "white", "outline_color": "black", "size": "3.5"}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))
        halo = QgsTextBufferSettings()
        text = QgsTextFormat()
        labels = QgsPalLayerSettings()
        halo.setEnabled(True)
        text.setBuffer(halo)
        labels.fieldName = "rank"
        labels.dist = 1.5
        labels.setFormat(text)
        layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
        layer.setLabelsEnabled(True)
    layer.triggerRepaint()


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """A post-processor that styles a loaded output and puts it at its height among the run's other layers."""

    def __init__(self, height: int, stack: list[tuple[int, str]]) -> None:
        super().__init__()
        self._height = height
        self._stack = stack

    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        apply_style(layer)
        self._stack.append((self._height, layer.id()))
        root = (context.project() or QgsProject.instance()).layerTreeRoot()
        higher = [root.findLayer(other) for height, other in sorted(self._stack) if height > self._height]
        if (node := root.findLayer(layer.id())) and higher and higher[0]:  # Before 3.32, QGIS stacks them by file name.
            group = higher[0].parent()
            group.insertChildNode(group.children().index(higher[0]) + 1, node.clone())
            node.parent().removeChildNode(node)


# QGIS drops a post-processor that Python does not hold, and the algorithm is gone by then.
_stylers: list[_Styler] = []


def dress(
    path: str, default: str, name: str, height: int, stack: list[tuple[int, str]], context: QgsProcessingContext
) -> None:
    """Give an output that is to be loaded a style, a place in `stack`, and a better name than `default`."""
    if context.willLoadLayerOnCompletion(path):
        details = context.layerToLoadOnCompletionDetails(path)
        if path.startswith(QgsProcessingUtils.tempFolder()):  # A name from a file or a model stays.
            details.name = name if details.name in ("", default) else details.name
            details.forceName = True
        details.layerSortKey = height  # Heeded from QGIS 3.32.
        _stylers.append(_Styler(height, stack))
        details.setPostProcessor(_stylers[-1])
