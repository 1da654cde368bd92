"""The panel's own layers, the live map and the picture to label on, and the layer of a saved map."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsDataProvider, QgsHueSaturationFilter, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...processing_provider.bridge.open_files import layers_on
from ...processing_provider.bridge.resources import tr
from ...processing_provider.bridge.styling import apply_style
from ..work import OPACITY

_MARK = "sgl_classifier/preview"
_PICTURE_MARK = "sgl_classifier/picture"


def is_overlay(layer: Any) -> bool:
    """Return whether the layer is the live map or a picture to label on."""
    return bool(layer.customProperty(_MARK))


def is_live_map(layer: Any) -> bool:
    """Return whether the layer is the live map."""
    return is_overlay(layer) and not layer.customProperty(_PICTURE_MARK)


def _add_above(layer: Any, below: Any) -> None:
    """Add a layer to the project just above the node `below`, or on top if that is None."""
    QgsProject.instance().addMapLayer(layer, below is None)
    if below is not None:
        below.parent().insertLayer(below.parent().children().index(below), layer).setExpanded(False)


def add_map(layer: Any) -> None:
    """Add a map above the other rasters, so that it shows, but under the live map and the labels."""

    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    rasters = (node for node in nodes if isinstance(node.layer(), QgsRasterLayer) and not is_live_map(node.layer()))
    _add_above(layer, next(rasters, None))


def show_saved_map(path: str) -> QgsRasterLayer:
    """Show and return the layer of a saved map: the one that the project has, or a new see-through one."""
    if (layer := _show_again(path)) is None:
        layer = QgsRasterLayer(path, Path(path).stem)
        layer.renderer().setOpacity(OPACITY)
        add_map(layer)
    return layer


def show_saved_parcels(path: str) -> QgsVectorLayer:
    """Show and return the layer of saved parcels. They go under the register."""
    if (layer := _show_again(path)) is None:
        layer = QgsVectorLayer(path, Path(path).stem, "ogr")
        layer.setOpacity(OPACITY)
        add_map(layer)
    return layer


def _show_again(path: str) -> Any:
    """Show and return the project's layer of that file, or return None if it has none."""
    loaded = layers_on(QgsProject.instance(), [path])
    if loaded and (node := QgsProject.instance().layerTreeRoot().findLayer(loaded[0].id())):
        node.setItemVisibilityCheckedParentRecursive(True)
    return next(iter(loaded), None)


def set_visible(layer_id: str, visible: bool) -> None:
    """Tick or untick a layer in the list of layers, if it is there."""
    if node := QgsProject.instance().layerTreeRoot().findLayer(layer_id):
        if visible:
            node.setItemVisibilityCheckedParentRecursive(True)
        else:
            node.setItemVisibilityChecked(False)


def raise_above(layer_id: str, other_id: str) -> None:
    """Move a layer just above another one, unless it lies above it already."""
    nodes = {node.layerId(): node for node in QgsProject.instance().layerTreeRoot().findLayers()}
    order = list(nodes)
    if layer_id in nodes and other_id in nodes and order.index(layer_id) > order.index(other_id):
        group = nodes[other_id].parent()
        group.insertChildNode(group.children().index(nodes[other_id]), nodes[layer_id].clone())
        nodes[layer_id].parent().removeChildNode(nodes[layer_id])


class Overlay:
    """A layer of a temporary file. It is known by id only, since the user may remove it at any time."""

    def __init__(self) -> None:
        self.layer_id = ""
        # A saved project must not point at its file.
        QgsProject.instance().writeProject.connect(self._omit_node)
        QgsProject.instance().writeMapLayer.connect(self._omit_layer)

    def _load(self, path: str, name: str, scene: QgsRasterLayer, add: Callable[[QgsRasterLayer], None]) -> None:
        layer = QgsProject.instance().mapLayer(self.layer_id)
        if is_new := layer is None:
            layer = QgsRasterLayer(path, name)
        else:
            layer.setDataSource(path, name, "gdal", QgsDataProvider.ProviderOptions())
        apply_style(layer)
        layer.setCrs(scene.crs())
        layer.setCustomProperty(_MARK, True)
        if is_new:
            self.layer_id = layer.id()
            add(layer)

    def hide(self) -> None:
        """Take the layer out of the project."""
        if QgsProject.instance().mapLayer(self.layer_id):
            QgsProject.instance().removeMapLayer(self.layer_id)

    def close(self) -> None:
        """Take the layer out of the project for good."""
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


class Preview(Overlay):
    """The latest map."""

    def __init__(self) -> None:
        super().__init__()
        self._opacity = OPACITY
        self._visible = True

    def show(self, path: str, scene: QgsRasterLayer, above: QgsVectorLayer | None = None) -> None:
        """Show the map at that path. A new layer goes above the other rasters, or `above` one that would hide it."""
        node = QgsProject.instance().layerTreeRoot().findLayer(above.id()) if above else None
        add = add_map if node is None else partial(_add_above, below=node)
        self._load(path, tr("{} live map").format(scene.name()), scene, add)
        self.adjust(self._opacity, self._visible)

    def adjust(self, opacity: float, visible: bool) -> None:
        """Set the opacity, and whether the map shows."""
        self._opacity = opacity
        self._visible = visible
        if layer := QgsProject.instance().mapLayer(self.layer_id):
            layer.renderer().setOpacity(opacity)
            layer.triggerRepaint()
            if node := QgsProject.instance().layerTreeRoot().findLayer(self.layer_id):
                node.setItemVisibilityChecked(visible)


class Picture(Overlay):
    """A composite, just above the scene. The scene's own style is never touched."""

    def show(self, path: str, name: str, scene: QgsRasterLayer) -> None:
        """Show the picture at that path."""

        def add(layer: QgsRasterLayer) -> None:
            layer.setCustomProperty(_PICTURE_MARK, True)
            _add_above(layer, QgsProject.instance().layerTreeRoot().findLayer(scene.id()))

        self.hide()
        self._load(path, f"{scene.name()}: {name}", scene, add)

    def make_grey(self, is_grey: bool) -> None:
        """Draw the picture in shades of grey, or in its colours."""
        if layer := QgsProject.instance().mapLayer(self.layer_id):
            modes = QgsHueSaturationFilter.GrayscaleMode
            mode = modes.GrayscaleLuminosity if is_grey else modes.GrayscaleOff
            if layer.hueSaturationFilter().grayscaleMode() != mode:
                layer.hueSaturationFilter().setGrayscaleMode(mode)
                layer.triggerRepaint()
