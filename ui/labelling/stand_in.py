"""The saved map that shows in place of the live one. Two see-through maps would add up to an opaque one."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QCheckBox

#: The project's entry with that layer's id.
_ENTRY = ("sgl_classifier", "saved_map")


class StandIn:
    def __init__(self, live_map_shown: QCheckBox) -> None:
        self._live_map_shown = live_map_shown
        self._layer_id = ""

    def show(self, layer: Any) -> None:
        """In place of the live map, and of any map that stood in for it before."""
        if layer.id() != self._layer_id:
            self.withdraw()
        self._layer_id = layer.id()
        QgsProject.instance().writeEntry(*_ENTRY, layer.id())
        self._live_map_shown.setChecked(False)

    def withdraw(self) -> None:
        if node := QgsProject.instance().layerTreeRoot().findLayer(self._layer_id):
            self._layer_id = ""
            QgsProject.instance().removeEntry(*_ENTRY)
            node.setItemVisibilityChecked(False)

    def outdate(self) -> None:
        """The labels have changed, so the live map takes its place again."""
        if self._layer_id:
            self._live_map_shown.setChecked(True)

    def recall(self) -> None:
        """From the project. A new project has none."""
        project = QgsProject.instance()
        node = project.layerTreeRoot().findLayer(project.readEntry(*_ENTRY)[0])
        self._layer_id = node.layerId() if node and node.isVisible() else ""
        self._live_map_shown.setChecked(not self._layer_id)
