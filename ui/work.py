"""Pieces of work as plain data. The project keeps them, and the panel's widgets only show them."""

from __future__ import annotations

import dataclasses
import json
import uuid
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

from ..sgl_engine.settings import THRESHOLD

#: The opacity with which a map first lies over the imagery.
OPACITY = 0.6
#: In the place of a layer's id, this asks for a layer that the panel is to create.
NEW_LAYER = "new layer"
#: The choices that are layers. Each holds a layer's id, or "".
LAYER_CHOICES = ("raster", "later", "register", "labels", "area", "mask", "later_mask")
#: The choices that make sense only with one layer, and so start anew when another takes its place.
_DEPENDENT = {
    "raster": ("bands", "more", "mask", "mask_values", "as_declared", "picture", "extent"),
    "later": ("later_mask",),
    "register": ("declared_field", "id_field"),
    "labels": ("field",),
}
#: All that decides the map, apart from the contents of the layers.
_DECISIVE = (
    *LAYER_CHOICES,
    *("more", "field", "declared_field", "id_field", "target", "bands", "mask_values", "training"),
    *("pretrained", "as_declared", "threshold"),
)


class FinishedMap(NamedTuple):
    """A map that was saved or cleaned, with what it is a map of: its scene's layer, and the class field."""

    scene_id: str
    field: str
    path: str
    #: The later date's layer and the class that was looked for, in the kinds of work that have those.
    later_id: str = ""
    target: str = ""


@dataclass
class Work:
    """One piece of work: what is being made, from what, how it is looked at, and what has come of it."""

    #: The `KEY` of its kind.
    kind: str
    id: str = dataclasses.field(default_factory=lambda: uuid.uuid4().hex)
    #: The user's name for it. While it is "", the work is named after its layers.
    name: str = ""

    raster: str = ""
    later: str = ""
    register: str = ""
    #: The layer that the user's clicks go into: labels, examples, marks or checks.
    labels: str = ""
    area: str = ""
    mask: str = ""
    later_mask: str = ""
    #: The ids of rasters with more bands.
    more: list[str] = dataclasses.field(default_factory=list)
    #: The last known name of each of its layers, by id, so that one that has gone can be named.
    layer_names: dict[str, str] = dataclasses.field(default_factory=dict)

    #: The class field of the labels, and two fields of the register.
    field: str = ""
    declared_field: str = ""
    id_field: str = ""
    #: The one class that is looked for.
    target: str = ""
    bands: str = ""
    mask_values: str = ""
    training: str = ""
    pretrained: bool = False
    as_declared: bool = False
    threshold: float = THRESHOLD.default

    #: Which layer of the live map shows, or "" for the first that its kind has.
    show: str = ""
    opacity: float = OPACITY
    is_map_shown: bool = True
    #: The picture to label on. It is "" for the layer's own style, and None until one has been chosen.
    picture: str | None = None
    #: West, south, east and north in the raster's CRS of what the canvas showed when the user turned to other work.
    extent: list[float] = dataclasses.field(default_factory=list)

    #: The layer of a saved result that shows in the place of the live map, and a digest of what it was made from.
    saved: str = ""
    saved_digest: str = ""
    #: The size of its file in bytes. Another size shows that something else has been written there.
    saved_size: int = 0
    finished: list[FinishedMap] = dataclasses.field(default_factory=list)
    #: What the user chose for the last hand-over, by the name of each choice.
    hand_over: dict[str, Any] = dataclasses.field(default_factory=dict)

    @property
    def layer_ids(self) -> list[str]:
        """The ids of the layers that it is made from."""
        ids = [*(getattr(self, name) for name in LAYER_CHOICES), *self.more]
        return [each for each in ids if each not in ("", NEW_LAYER)]

    @property
    def settings(self) -> dict[str, Any]:
        """The choices that decide its map, by name."""
        return {name: getattr(self, name) for name in _DECISIVE}

    def finished_at(self, path: str) -> FinishedMap:
        """Return the record of a map that the work, as it is now, has saved at that path."""
        return FinishedMap(self.raster, self.field, path, self.later, self.target)

    def is_default(self, name: str) -> bool:
        """Return whether that choice is as in a new piece of work."""
        return bool(getattr(self, name) == getattr(Work(self.kind, self.id), name))

    def choose(self, name: str, value: Any, is_replacement: bool = False) -> None:
        """Make one choice, and reset those that depended on its earlier value.

        They are kept if the value only `is_replacement` for a layer that has gone.
        """
        if value != getattr(self, name) and getattr(self, name) and not is_replacement:
            for dependent in _DEPENDENT.get(name, ()):
                setattr(self, dependent, getattr(Work(self.kind, self.id), dependent))
        setattr(self, name, value)

    def with_paths(self, change: Callable[[str], str]) -> Work:
        """Return a copy in which each path of a file has gone through `change`."""
        paths = {name: change(self.hand_over[name]) for name in ("folder", "logo") if self.hand_over.get(name)}
        return replace(
            self,
            training=self.training and change(self.training),
            finished=[each._replace(path=change(each.path)) for each in self.finished],
            hand_over=self.hand_over | paths,
        )


@dataclass
class Shelf:
    """A project's pieces of work. There is always one, and one of them is in hand."""

    works: list[Work]
    current: Work

    @classmethod
    def of(cls, work: Work) -> Shelf:
        """Return a shelf with only that piece of work."""
        return cls([work], work)

    def find(self, work_id: str) -> Work | None:
        """Return the piece of work with that id, or None."""
        return next((each for each in self.works if each.id == work_id), None)

    def to_json(self, stored_path: Callable[[str], str]) -> str:
        """Return the text that a project keeps. `stored_path` gives the form in which it keeps a file's path."""
        works = [asdict(each.with_paths(stored_path)) for each in self.works]
        return json.dumps({"current": self.current.id, "works": works})

    @classmethod
    def from_json(cls, text: str, real_path: Callable[[str], str]) -> Shelf | None:
        """Return the shelf that `to_json` wrote, or None if the text is empty or damaged."""
        try:
            stored = json.loads(text)
            works = [_work_from(each).with_paths(real_path) for each in stored["works"]]
            return cls(works, next((each for each in works if each.id == stored["current"]), works[0]))
        except (TypeError, ValueError, LookupError, AttributeError, RecursionError):
            return None


def _work_from(stored: dict[str, Any]) -> Work:
    """Return a stored piece of work. A choice that is unknown or has the wrong type keeps its default."""
    work = Work(str(stored["kind"]))
    for name, default in asdict(work).items():
        if isinstance(value := stored.get(name), str if default is None else type(default)):
            setattr(work, name, value)
    work.finished = [FinishedMap(*each) for each in work.finished]
    return work
