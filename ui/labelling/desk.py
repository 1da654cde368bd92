"""The project's pieces of work: starting one, turning from one to another, and removing one."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsRectangle
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QInputDialog

from ...processing_provider.bridge.resources import tr
from ..forms.choices import is_scene
from ..forms.new_work_dialog import NewWorkDialog
from ..forms.work_bar import WorkBar
from ..kinds.registry import KINDS, first_work, kind_of
from ..live.overlays import set_visible
from ..storage.works import layer_with, read_shelf, write_shelf
from ..work import NEW_LAYER, Shelf, Work


def _completed(draft: Work) -> str:
    """Fill in a new piece of work as far as can be, and return what it still lacks."""
    kind = kind_of(draft)
    kind.fill_in()
    return kind.lacking()


class Desk(QObject):
    """The shelf of the open project, and the bar that shows it."""

    #: The work in hand is about to be put away, and then another one is in hand.
    leaving = pyqtSignal()
    turned = pyqtSignal()
    #: The work in hand is a new one.
    begun = pyqtSignal()

    def __init__(self, canvas: Any, bar: WorkBar) -> None:
        super().__init__()
        self._canvas = canvas
        self._bar = bar
        self.shelf = Shelf.of(first_work())
        bar.works.chosen.connect(lambda work_id: self.turn_to(self.shelf.find(work_id)))
        bar.new.clicked.connect(lambda: self._ask_for_work())
        bar.rename.triggered.connect(lambda: self._rename())
        bar.remove.triggered.connect(lambda: self._remove())

    def load(self) -> None:
        """Take the pieces of work of the project that is now open."""
        self.shelf = read_shelf() or Shelf.of(first_work())
        self.turned.emit()

    def keep(self) -> None:
        """Keep the pieces of work in the project, and list them."""
        write_shelf(self.shelf)
        titles: dict[str, str] = {}
        for work in self.shelf.works:
            title = kind_of(work).title
            earlier = sum(each.startswith(title) for each in titles.values())
            titles[work.id] = f"{title} {earlier + 1}" if earlier else title
        self._bar.works.show_values(titles, self.shelf.current.id)
        self._bar.works.setToolTip(titles[self.shelf.current.id])

    def add(self, work: Work) -> None:
        """Add a piece of work, and turn to it. It takes the place of one that was never begun."""
        self.shelf.works = [*(each for each in self.shelf.works if each.labels), work]
        self.turn_to(work)
        self.begun.emit()

    def turn_to(self, work: Work | None) -> None:
        """Take another piece of work in hand: show its layers and its view, and hide the layers of the others."""
        earlier = self.shelf.current
        if work is None or work is earlier:
            return
        self.leaving.emit()
        settings = self._canvas.mapSettings()
        if raster := layer_with(earlier.raster):
            view = settings.outputExtentToLayerExtent(raster, settings.visibleExtent())
            earlier.extent = [view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()]
        self.shelf.current = work
        own = [*kind_of(work).shown_ids, work.saved]
        for other in (earlier, *self.shelf.works):
            for layer_id in {*kind_of(other).shown_ids, other.saved}:
                set_visible(layer_id, layer_id in own)
        if (raster := layer_with(work.raster)) and (work.extent or work.raster != earlier.raster):
            view = QgsRectangle(*work.extent) if work.extent else raster.extent()
            self._canvas.setExtent(settings.layerExtentToOutputExtent(raster, view))
            self._canvas.refresh()
        self.turned.emit()

    def _ask_for_work(self) -> None:
        """Ask what to make. The scene of the work in hand is on offer, unless the user has selected another."""
        selected = self._canvas.currentLayer()
        used = [each for work in self.shelf.works if work.labels for each in (*work.layer_ids, work.saved)]
        is_new_scene = (
            selected is not None and is_scene(selected) and selected.bandCount() > 1 and selected.id() not in used
        )
        raster = selected.id() if is_new_scene else self.shelf.current.raster
        drafts = [(Work(key, raster=raster, labels=NEW_LAYER), kind.LAYOUT) for key, kind in KINDS.items()]
        dialog = NewWorkDialog(self._bar, drafts, _completed)
        if dialog.exec():
            self.add(dialog.work)
        dialog.deleteLater()

    def _rename(self) -> None:
        """Ask for another name for the work in hand."""
        work = self.shelf.current
        name, agreed = QInputDialog.getText(self._bar, tr("Rename"), tr("New name"), text=kind_of(work).name)
        if agreed:
            work.name = name.strip()
            self.keep()

    def _remove(self) -> None:
        """Take the work in hand off the list. Its layers stay in the project, and no file is touched."""
        others = [each for each in self.shelf.works if each is not self.shelf.current]
        self.shelf.works = others or [replace(first_work(), raster=self.shelf.current.raster)]
        self.turn_to(self.shelf.works[-1])
