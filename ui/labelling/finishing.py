"""Finished maps in the panel: one that was saved or cleaned shows as its work's own, and is offered for validation."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...processing_provider.bridge.layers import file_of
from ..live import stand_in
from ..live.overlays import set_visible
from ..storage.cleaned_maps import is_cleaned_from, lineage_of
from ..storage.finished_maps import forget_map, has_made, note_cleaned_map
from ..storage.works import layer_with
from ..work import OPACITY, Work
from .desk import Desk
from .session import Session


class Finisher(QObject):
    """Keeps the pieces of work on the desk in line with the results that are saved and cleaned."""

    #: A saved result has been shown or hidden, so the live map must make room for it or come back.
    shown = pyqtSignal()
    #: The layer of a map of the work in hand that can be validated.
    map_finished = pyqtSignal(object)

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk

    def turn_to_maker_of(self, layer: QgsRasterLayer) -> None:
        """Take in hand the piece of work that made this map, if one did."""
        shelf = self._desk.shelf
        if not has_made(shelf.current, layer):
            self._desk.turn_to(next((work for work in shelf.works if has_made(work, layer)), None))

    def show_saved(self, work: Work, layer: Any) -> None:
        """Show a result that one piece of work has saved. It may have replaced the file of another."""
        shelf = self._desk.shelf
        for other in shelf.works:
            if other is not work:
                forget_map(other, file_of(layer))
                if other.saved == layer.id():
                    stand_in.withdraw(other)
        if shelf.find(work.id) is work:
            set_visible(layer.id(), layer.id() == shelf.current.saved)
        self.shown.emit()
        self._desk.keep()
        if isinstance(layer, QgsRasterLayer) and work is shelf.current:
            self.map_finished.emit(layer)

    def notice_cleaned_maps(self, layers: list[Any], session: Session) -> None:
        """Have an output of Clean Up Map among these new layers take the place of the map that it was made from."""
        for layer in layers if session.live else ():
            if lineage_of(layer) and layer.extent().intersects(session.raster.extent()):
                # Processing styles the layer and puts it into the tree only after it has been added.
                QTimer.singleShot(0, partial(self._take_cleaned_map, session.work, layer.id()))

    def _take_cleaned_map(self, work: Work, layer_id: str) -> None:
        """Show a cleaned map as the work's own. It holds for as long as the map that it was made from does."""
        if layer := layer_with(layer_id):
            layer.renderer().setOpacity(OPACITY)
            layer.triggerRepaint()
            note_cleaned_map(work, layer)
            if (saved := layer_with(work.saved)) and is_cleaned_from(layer, saved):
                stand_in.let_stand_in(work, layer_id, work.saved_digest)
                self.show_saved(work, layer)
            elif work is self._desk.shelf.current:
                self.map_finished.emit(layer)
