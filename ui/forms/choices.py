"""Widgets that each show one choice of a piece of work, and say when the user makes another."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsMapLayerModel, QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsCheckableComboBox
from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QSizePolicy

from ...processing_provider.bridge.layers import WEB_PROVIDERS
from ...processing_provider.bridge.resources import tr
from ..live.overlays import is_overlay
from ..storage.works import layer_with
from ..work import NEW_LAYER


def is_scene(layer: Any) -> bool:
    """Return whether the layer is a raster that can be read. The panel's own layers are not on offer."""
    return isinstance(layer, QgsRasterLayer) and layer.providerType() not in WEB_PROVIDERS and not is_overlay(layer)


def has_polygons(layer: Any) -> bool:
    """Return whether the layer holds polygons."""
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry


def can_hold_labels(layer: Any) -> bool:
    """Return whether the layer holds points or polygons."""
    points = QgsWkbTypes.GeometryType.PointGeometry
    return has_polygons(layer) or (isinstance(layer, QgsVectorLayer) and layer.geometryType() == points)


def layers_that(accept: Callable[[Any], bool]) -> list[Any]:
    """Return the project's usable layers that pass the test, sorted by name."""
    layers = (each for each in QgsProject.instance().mapLayers().values() if each.isValid() and accept(each))
    return sorted(layers, key=lambda each: (each.name().casefold(), each.id()))


def _gone(name: str) -> str:
    """Return how a drop-down shows a layer or a field that has gone."""
    return tr("{} (missing)").format(name)


class DropDown(QComboBox):
    """A drop-down of values, each of which is a text."""

    chosen = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._listed: dict[str, str] = {}
        self.currentIndexChanged.connect(lambda _: self.chosen.emit(self.currentData() or ""))

    def show_values(self, titles: dict[str, str], value: str) -> None:
        """List the values by their titles, with `value` selected. That is not a choice of the user's."""
        with QSignalBlocker(self):
            if list(titles.items()) != list(self._listed.items()):
                self._listed = dict(titles)
                self.clear()
                for own, title in titles.items():
                    self.addItem(title, own)
            self.setCurrentIndex(self.findData(value))

    def choose(self, value: str) -> None:
        """Choose a value as the user would, also one that is not listed yet."""
        self.show_values({value: value} | self._listed if value not in self._listed else self._listed, value)
        self.chosen.emit(value)


class FieldChoice(DropDown):
    """A drop-down of a layer's fields."""

    def show_field(self, layer: QgsVectorLayer | None, field: str, no_field: str | None = None) -> None:
        """List the layer's fields, with that one selected. `no_field` is the title for none, if none will do."""
        titles = {} if no_field is None else {"": no_field}
        titles |= {name: name for name in (layer.fields().names() if layer else [])}
        self.show_values(titles if field in ("", *titles) else titles | {field: _gone(field)}, field)


class LayerChoice(DropDown):
    """A drop-down of the project's layers of one sort. It holds only their ids, and never picks one by itself."""

    def __init__(self, accept: Callable[[Any], bool]) -> None:
        super().__init__()
        self._accept = accept

    def show_layer(self, layer_id: str, name: str = "", can_create: bool = False) -> None:
        """List the layers, with that one selected. If it has gone, it is listed by its last known `name`."""
        titles = {NEW_LAYER: tr("A new layer")} if can_create else {"": ""}
        titles |= {each.id(): each.name() for each in layers_that(self._accept)}
        if layer_id not in ("", NEW_LAYER, *titles):
            titles[layer_id] = layer.name() if (layer := layer_with(layer_id)) else _gone(name)
        self.show_values(titles, layer_id)
        for index, own in enumerate(titles):
            if (layer := layer_with(own)) and self.itemIcon(index).isNull():
                self.setItemIcon(index, QgsMapLayerModel.iconForLayer(layer))

    def currentLayer(self) -> Any:
        """Return the selected layer, or None."""
        return layer_with(self.currentData() or "")

    def setLayer(self, layer: Any) -> None:
        """Choose a layer, or none, as the user would."""
        self.choose("" if layer is None else layer.id())


class RastersChoice(QgsCheckableComboBox):
    """A drop-down in which any number of the project's rasters can be ticked."""

    chosen = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._listed: dict[str, str] = {}
        self.checkedItemsChanged.connect(lambda _: self.chosen.emit(self._ticked()))

    def _ticked(self) -> list[str]:
        """Return the ids of the ticked rasters."""
        return [own for index, own in enumerate(self._listed) if self.itemCheckState(index) == Qt.CheckState.Checked]

    def show_layers(self, ticked: list[str], names: dict[str, str], main_id: str) -> None:
        """List all rasters but the main one. A ticked one that has gone is listed by its entry in `names`."""
        offered = layers_that(lambda each: is_scene(each) and each.providerType() == "gdal" and each.id() != main_id)
        titles = {each.id(): each.name() for each in offered}
        titles |= {own: _gone(names.get(own, "")) for own in ticked if own not in titles}
        if titles != self._listed or set(ticked) != set(self._ticked()):
            with QSignalBlocker(self):
                self._listed = titles
                self.clear()
                for own, title in titles.items():
                    self.addItemWithCheckState(
                        title, Qt.CheckState.Checked if own in ticked else Qt.CheckState.Unchecked, own
                    )
                self.setCheckedItems(
                    [titles[own] for own in ticked] if len(set(titles.values())) == len(titles) else []
                )
