"""The panel's own layers, the live map and the picture to label on, and the layer of a saved map."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsDataProvider, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...processing_provider.bridge.open_files import layers_on
from ...processing_provider.bridge.resources import tr
from ...processing_provider.bridge.styling import apply_style

_MARK = "sgl_classifier/preview"
_PICTURE_MARK = "sgl_classifier/picture"
OPACITY = 0.6


def is_overlay(layer: Any) -> bool:
    return bool(layer.customProperty(_MARK))


def is_live_map(layer: Any) -> bool:
    return is_overlay(layer) and not layer.customProperty(_PICTURE_MARK)


def _add_above(layer: Any, below: Any) -> None:
    QgsProject.instance().addMapLayer(layer, below is None)
    if below is not None:
        below.parent().insertLayer(below.parent().children().index(below), layer).setExpanded(False)


def add_map(layer: Any) -> None:
    """Add a map above the other rasters, so that it shows, but under the live map and the labels."""

    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    rasters = (node for node in nodes if isinstance(node.layer(), QgsRasterLayer) and not is_live_map(node.layer()))
    _add_above(layer, next(rasters, None))


def show_saved_map(path: str) -> QgsRasterLayer:
    """The layer of a saved map: the one that the project has, or a new one that lets the imagery through."""
    if (layer := _show_again(path)) is None:
        layer = QgsRasterLayer(path, Path(path).stem)
        layer.renderer().setOpacity(OPACITY)
        add_map(layer)
    return layer


def show_saved_parcels(path: str) -> QgsVectorLayer:
    """The same for parcels. They go under the register."""
    if (layer := _show_again(path)) is None:
        layer = QgsVectorLayer(path, Path(path).stem, "ogr")
        layer.setOpacity(OPACITY)
        add_map(layer)
    return layer


def _show_again(path: str) -> Any:
    loaded = layers_on(QgsProject.instance(), [path])
    if loaded and (node := QgsProject.instance().layerTreeRoot().findLayer(loaded[0].id())):
        node.setItemVisibilityCheckedParentRecursive(True)
    return next(iter(loaded), None)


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


class Preview(Overlay):
    """The latest map."""

    def __init__(self) -> None:
        super().__init__()
        self._opacity = OPACITY
        self._visible = True

    def show(self, path: str, scene: QgsRasterLayer, above: QgsVectorLayer | None = None) -> None:
        """A new layer goes above the other rasters, or `above` a layer that would hide it."""
        node = QgsProject.instance().layerTreeRoot().findLayer(above.id()) if above else None
        add = add_map if node is None else partial(_add_above, below=node)
        self._load(path, tr("{} live map").format(scene.name()), scene, add)
        self.adjust(self._opacity, self._visible)

    def adjust(self, opacity: float, visible: bool) -> None:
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
        def add(layer: QgsRasterLayer) -> None:
            layer.setCustomProperty(_PICTURE_MARK, True)
            _add_above(layer, QgsProject.instance().layerTreeRoot().findLayer(scene.id()))

        self.hide()
        self._load(path, f"{scene.name()}: {name}", scene, add)
