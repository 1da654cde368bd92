"""The saved result that shows in the place of the live map. Two see-through maps would add up to an opaque one."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsRasterLayer

from ...processing_provider.bridge.layers import file_of
from ..storage.works import layer_with
from ..work import Work
from .overlays import set_visible


def let_stand_in(work: Work, layer_id: str, digest: str) -> None:
    """Have that layer show in the place of the work's live map, for as long as its labels have that digest."""
    if layer_id != work.saved:
        withdraw(work)
    work.saved = layer_id
    work.saved_digest = digest
    work.saved_size = _size_of(layer_id)
    work.is_map_shown = False


def withdraw(work: Work) -> None:
    """Hide the work's saved result, if one stands in, and have the live map show again."""
    if work.saved:
        set_visible(work.saved, False)
        work.saved = work.saved_digest = ""
        work.is_map_shown = True


def _size_of(layer_id: str) -> int:
    """Return the size of a layer's file, or 0 if the layer or the file has gone."""
    layer = layer_with(layer_id)
    return Path(file_of(layer)).stat().st_size if layer and Path(file_of(layer)).is_file() else 0


def check_file(work: Work) -> None:
    """Withdraw the saved result if its layer or its file has gone, or another raster has been written in its place."""
    size = _size_of(work.saved)
    # A GeoPackage may grow by a saved style, so only a raster's size counts.
    is_other = isinstance(layer_with(work.saved), QgsRasterLayer) and work.saved_size not in (0, size)
    if not size or is_other:
        withdraw(work)


def check_against(work: Work, digest: str) -> None:
    """Withdraw the saved result unless it is of labels with that digest. One whose digest is not known yet takes it."""
    if work.saved and digest:
        work.saved_digest = work.saved_digest or digest
        if work.saved_digest != digest:
            withdraw(work)
