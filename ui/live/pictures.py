"""The choice of picture to label on: the layer's own style, or a well-stretched composite."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QMenu

from ...processing_provider.bridge.resources import tr
from .band_choice import ask_bands
from .overlays import Picture


def _shows_first_bands(raster: QgsRasterLayer) -> bool:
    """As QGIS does with a cube that nobody has styled. For a photograph that is right."""
    renderer = raster.renderer()
    return raster.bandCount() > 4 and renderer is not None and renderer.usesBands()[:3] in ([1], [1, 2, 3])


class Pictures(QObject):
    #: The user wants a picture of these three band numbers. Give it to `add`.
    wanted = pyqtSignal(list)

    def __init__(self, menu: QMenu) -> None:
        super().__init__()
        self._bands = [1, 2, 3]
        self._menu = menu
        self.overlay = Picture()
        self._raster_id = ""
        #: The file of each picture by its name, and the name of the one that shows. "" is the layer's own style.
        self._paths: dict[str, str] = {}
        self.shown = ""

    def offer(self, raster: QgsRasterLayer, paths: dict[str, str]) -> None:
        self._raster_id = raster.id()
        self._paths = paths
        self.show(next(iter(paths), "") if _shows_first_bands(raster) else "")

    def add(self, numbers: list[int], path: str) -> None:
        name = tr("Bands {}, {}, {}").format(*numbers)
        self._paths[name] = path
        self.show(name)

    def _choose_bands(self) -> None:
        raster = QgsProject.instance().mapLayer(self._raster_id)
        if raster and (numbers := ask_bands(self._menu.parentWidget(), raster, self._bands)):
            self._bands = numbers
            self.wanted.emit(numbers)

    def forget(self, hide: bool = True) -> None:
        self._paths = {}
        self.shown = ""
        self._menu.clear()
        if hide:
            self.overlay.hide()

    def show_next(self) -> None:
        names = [*self._paths, ""]
        self.show(names[(names.index(self.shown) + 1) % len(names)])

    def show(self, name: str) -> None:
        self.shown = name
        raster = QgsProject.instance().mapLayer(self._raster_id)
        if name and raster:
            self.overlay.show(self._paths[name], tr(name), raster)
        else:
            self.overlay.hide()
        if [each.data() for each in self._menu.actions() if each.isCheckable()] != [*self._paths, ""]:
            self._fill_menu()
        for action in self._menu.actions():
            action.setChecked(action.data() == name)

    def _fill_menu(self) -> None:
        self._menu.clear()
        for name in [*self._paths, ""]:
            action: Any = self._menu.addAction(tr(name) if name else tr("The layer's own style"))
            action.setCheckable(True)
            action.setData(name)
            action.triggered.connect(lambda _, name=name: self.show(name))
        self._menu.addAction(tr("Any three bands…")).triggered.connect(self._choose_bands)
