"""Hiding every map and the labels while the user says what is at a place."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtXml import QDomDocument


def _is_class_map(layer: Any) -> bool:
    return isinstance(layer, QgsRasterLayer) and layer.renderer() is not None and layer.renderer().type() == "paletted"


class Blindfold:
    def __init__(self) -> None:
        self._hidden: list[str] = []

    def put_on(self, also: list[Any], scene: Any = None) -> None:
        """Any class map would give the answer away, and so would the layers `also`.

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
        if self._hidden:
            QgsProject.instance().writeProject.disconnect(self._write_as_ticked)
        while self._hidden:
            if node := QgsProject.instance().layerTreeRoot().findLayer(self._hidden.pop()):
                node.setItemVisibilityChecked(True)

    def _write_as_ticked(self, document: QDomDocument) -> None:
        """In a project that is saved meanwhile, the labels would otherwise seem lost."""
        nodes = document.elementsByTagName("layer-tree-layer")
        for element in (nodes.at(index).toElement() for index in range(nodes.count())):
            if element.attribute("id") in self._hidden:
                element.setAttribute("checked", "Qt::Checked")
