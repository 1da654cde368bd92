"""The saved result that shows in the place of the live map. Two see-through maps would add up to an opaque one."""

from __future__ import annotations

from ..work import Work
from .overlays import set_visible


def let_stand_in(work: Work, layer_id: str, digest: str) -> None:
    """Have that layer show in the place of the work's live map, for as long as its labels have that digest."""
    if layer_id != work.saved:
        withdraw(work)
    work.saved = layer_id
    work.saved_digest = digest
    work.is_map_shown = False


def withdraw(work: Work) -> None:
    """Hide the work's saved result, if one stands in, and have the live map show again."""
    if work.saved:
        set_visible(work.saved, False)
        work.saved = work.saved_digest = ""
        work.is_map_shown = True


def check_against(work: Work, digest: str) -> None:
    """Withdraw the saved result unless it is of labels with that digest. One whose digest is not known yet takes it."""
    if work.saved and digest:
        work.saved_digest = work.saved_digest or digest
        if work.saved_digest != digest:
            withdraw(work)
