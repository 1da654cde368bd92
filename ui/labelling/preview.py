"""The layer that shows the latest map while the user labels."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsDataProvider, QgsProject, QgsRasterLayer
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...processing_provider.holding import layers_on
from ...processing_provider.resources import tr
from ...processing_provider.styling import apply_style

_MARK = "sgl_classifier/preview"
OPACITY = 0.6


def is_preview(layer: Any) -> bool:
    return bool(layer.customProperty(_MARK))


def add_map(layer: QgsRasterLayer) -> None:
    """Add a map above the other rasters, so that it shows, but under the live map and the labels."""
    project = QgsProject.instance()
    nodes = project.layerTreeRoot().findLayers()
    below = next(
        (node for node in nodes if isinstance(node.layer(), QgsRasterLayer) and not is_preview(node.layer())), None
    )
    project.addMapLayer(layer, below is None)
    if below is not None:
        below.parent().insertLayer(below.parent().children().index(below), layer).setExpanded(False)


def show_saved_map(path: str) -> QgsRasterLayer:
    """The layer of a saved map: the one that the project has, or a new one that lets the imagery through."""
    if loaded := layers_on(QgsProject.instance(), [path]):
        return loaded[0]
    layer = QgsRasterLayer(path, Path(path).stem)
    layer.renderer().setOpacity(OPACITY)
    add_map(layer)
    return layer


class Preview:
    """It knows its layer by id only, since the user may remove the layer at any time."""

    def __init__(self) -> None:
        self.layer_id, self._opacity, self._visible = "", OPACITY, True
        # Its file is temporary, so a saved project must not point at it.
        QgsProject.instance().writeProject.connect(self._omit_node)
        QgsProject.instance().writeMapLayer.connect(self._omit_layer)

    def show(self, path: str, scene: QgsRasterLayer) -> None:
        layer = QgsProject.instance().mapLayer(self.layer_id)
        if layer is None:
            layer = QgsRasterLayer(path, tr("{} live map").format(scene.name()))
            layer.setCrs(scene.crs())
            layer.setCustomProperty(_MARK, True)
            self.layer_id = layer.id()
            add_map(layer)
        else:
            layer.setDataSource(path, layer.name(), "gdal", QgsDataProvider.ProviderOptions())
        apply_style(layer)
        layer.setCustomProperty(_MARK, True)
        self.adjust(self._opacity, self._visible)

    def adjust(self, opacity: float, visible: bool) -> None:
        self._opacity, self._visible = opacity, visible
        if layer := QgsProject.instance().mapLayer(self.layer_id):
            layer.renderer().setOpacity(opacity)
            layer.triggerRepaint()
            if node := QgsProject.instance().layerTreeRoot().findLayer(self.layer_id):
                node.setItemVisibilityChecked(visible)

    def hide(self) -> None:
        if QgsProject.instance().mapLayer(self.layer_id):
            QgsProject.instance().removeMapLayer(self.layer_id)

    def close(self) -> None:
        QgsProject.instance().writeProject.disconnect(self._omit_node)
        QgsProject.instance().writeMapLayer.disconnect(self._omit_layer)
        self.hide()

    def _omit_node(self, document: QDomDocument) -> None:
        nodes = document.elementsByTagName("layer-tree-layer")
        for element in [nodes.at(i).toElement() for i in range(nodes.count())]:
            if element.attribute("id") == self.layer_id:
                element.parentNode().removeChild(element)

    def _omit_layer(self, layer: Any, element: QDomElement, _: QDomDocument) -> None:
        if layer.id() == self.layer_id:
            element.clear()  # QGIS appends it next, and appending a null element does nothing.
