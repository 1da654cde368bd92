"""The table of the kinds of work."""

from __future__ import annotations

from ..work import Work
from .change import Change
from .kind import Kind
from .land_cover import LandCover
from .one_class import OneClass
from .parcels import Parcels

#: Each kind by its key, in the order in which they are offered. A project with no work starts with the first.
KINDS: dict[str, type[Kind]] = {each.KEY: each for each in (LandCover, OneClass, Change, Parcels)}


def first_work() -> Work:
    """Return the piece of work that a new project starts with."""
    return Work(next(iter(KINDS)))


def kind_of(work: Work) -> Kind:
    """Return the behaviour of a piece of work. One of a kind that only a later release knows opens as the first."""
    return KINDS.get(work.kind, LandCover)(work)
