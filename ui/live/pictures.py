"""The choice of picture to label on: which date shows, and in its own style or as a well-stretched composite."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QMenu

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.legend import FIRST_COMPONENTS
from ..storage.works import layer_with
from .band_choice import ask_bands
from .overlays import Picture, set_visible


def _shows_first_bands(raster: QgsRasterLayer) -> bool:
    """Return whether the raster is drawn as QGIS draws a cube that nobody has styled."""
    renderer = raster.renderer()
    return raster.bandCount() > 4 and renderer is not None and renderer.usesBands()[:3] in ([1], [1, 2, 3])


class Pictures(QObject):
    """The pictures of one raster or of two dates, and the menu that chooses among them."""

    #: The user wants a picture of these three band numbers. Give it to `add`.
    wanted = pyqtSignal(list)
    #: The user has chosen the picture of this name, or has turned to the raster of this name.
    chosen = pyqtSignal(str)
    turned = pyqtSignal(str)

    def __init__(self, menu: QMenu) -> None:
        super().__init__()
        self._bands = [1, 2, 3]
        self._menu = menu
        self.overlay = Picture()
        #: The rasters' ids, and the index of the one that shows.
        self._raster_ids: list[str] = []
        self._date = 0
        #: For each raster, the file of each picture by its name.
        self._paths: list[dict[str, str]] = []
        #: The name of the picture that shows. "" is the layer's own style.
        self.shown = ""
        self._is_under_map = False

    def offer(self, raster_ids: list[str], paths: list[dict[str, str]], name: str | None) -> None:
        """Take the rasters' pictures, and show the one of that `name` for the last raster, or else the best."""
        self._raster_ids = raster_ids
        self._paths = paths
        self._date = len(paths) - 1
        if name is None or name not in self._names:
            name = self._names[0] if _shows_first_bands(layer_with(raster_ids[self._date])) else ""
        self._fill_menu()
        self._show(name)

    @property
    def _names(self) -> list[str]:
        """The names of the pictures on offer."""
        return [*dict.fromkeys(name for own in self._paths for name in own), ""]

    def add(self, numbers: list[int], paths: list[dict[str, str]]) -> None:
        """Take and show each raster's picture of the bands with these numbers."""
        name = tr("Bands {}, {}, {}").format(*numbers)
        for own, new in zip(self._paths, paths):
            own[name] = new[""]
        self._fill_menu()
        self.show(name)

    def _choose_bands(self) -> None:
        """Ask for three bands to show."""
        raster = layer_with(self._raster_ids[self._date])
        if raster and (numbers := ask_bands(self._menu.parentWidget(), raster, self._bands)):
            self._bands = numbers
            self.wanted.emit(numbers)

    def forget(self, hide: bool = True) -> None:
        """Offer no pictures."""
        self._raster_ids = []
        self._paths = []
        self.shown = ""
        self._menu.clear()
        if hide:
            self.overlay.hide()

    def show_next(self) -> None:
        """Show the other date if there are two, and else the next picture."""
        if len(self._paths) > 1:
            self._date = 1 - self._date
            self._show(self.shown)
            self.turned.emit(tr("This is the later date.") if self._date else tr("This is the earlier date."))
        elif self._paths:
            self.show(self._names[(self._names.index(self.shown) + 1) % len(self._names)])

    def show(self, name: str) -> None:
        """Show the picture that the user has chosen."""
        self._show(name)
        self.chosen.emit(name)

    def lie_under_map(self, is_under_map: bool) -> None:
        """Say whether a see-through map lies over the picture. The components' loud colours then give way to grey."""
        self._is_under_map = is_under_map
        self.overlay.make_grey(is_under_map and self.shown == FIRST_COMPONENTS)

    def _show(self, name: str) -> None:
        """Show the picture of that name for the present date, or the layer's own style if that date has none."""
        self.shown = name
        if len(self._raster_ids) > 1:
            set_visible(self._raster_ids[1 - self._date], False)
            set_visible(self._raster_ids[self._date], True)
        raster = layer_with(self._raster_ids[self._date])
        if raster and (path := self._paths[self._date].get(name)):
            self.overlay.show(path, tr(name), raster)
            self.lie_under_map(self._is_under_map)
        else:
            self.overlay.hide()
        for action in self._menu.actions():
            action.setChecked(action.data() == name)

    def _fill_menu(self) -> None:
        """List the pictures in the menu."""
        self._menu.clear()
        if len(self._paths) > 1:
            self._menu.addAction(tr("The other date (C)")).triggered.connect(self.show_next)
            self._menu.addSeparator()
        for name in self._names:
            action: Any = self._menu.addAction(tr(name) if name else tr("The layer's own style"))
            action.setCheckable(True)
            action.setData(name)
            action.triggered.connect(lambda _, name=name: self.show(name))
        self._menu.addAction(tr("Any three bands…")).triggered.connect(self._choose_bands)
