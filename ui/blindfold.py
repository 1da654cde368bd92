"""Hiding every map and the labels while the user says what is at a place."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtXml import QDomDocument


def _is_class_map(layer: Any) -> bool:
    """Return whether the layer is a raster that is drawn with a palette."""
    return isinstance(layer, QgsRasterLayer) and layer.renderer() is not None and layer.renderer().type() == "paletted"


class Blindfold:
    """A switch that hides the layers which would give an answer away, and shows them again."""

    def __init__(self) -> None:
        self._hidden: list[str] = []

    def put_on(self, also: list[Any], scene: Any = None) -> None:
        """Hide every class map and the layers `also`, since they would give the answer away.

        The `scene` stays, whatever its style.
        """
        for node in QgsProject.instance().layerTreeRoot().findLayers():
            layer = node.layer()
            if node.itemVisibilityChecked() and layer is not scene and (layer in also or _is_class_map(layer)):
                if not self._hidden:
                    QgsProject.instance().writeProject.connect(self._write_as_ticked)
                self._hidden.append(node.layerId())
                node.setItemVisibilityChecked(False)

    def take_off(self) -> None:
        """Show the hidden layers again."""
        if self._hidden:
            QgsProject.instance().writeProject.disconnect(self._write_as_ticked)
        while self._hidden:
            if node := QgsProject.instance().layerTreeRoot().findLayer(self._hidden.pop()):
                node.setItemVisibilityChecked(True)

    def _write_as_ticked(self, document: QDomDocument) -> None:
        """Mark the hidden layers as visible in the project's file.

        In a project that is saved meanwhile, the labels would otherwise seem lost.
        """
        nodes = document.elementsByTagName("layer-tree-layer")
        for element in (nodes.at(index).toElement() for index in range(nodes.count())):
            if element.attribute("id") in self._hidden:
                element.setAttribute("checked", "Qt::Checked")
