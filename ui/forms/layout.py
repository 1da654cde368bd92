"""What the panel shows for one kind of work, as plain data. Its texts are translated when they are shown."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from ...sgl_engine.legend import MapClass
from ..map_tools.base import LabelTool


class Part(Enum):
    """A part of the panel that only some kinds of work have."""

    CLASS_EDITING = auto()
    #: The line that says how the selected class could be labelled better.
    CLASS_ADVICE = auto()
    THRESHOLD = auto()
    REVIEW = auto()
    PLOT = auto()
    TRAINING = auto()
    #: A minimum mapping unit for the hand-over.
    PATCHES = auto()


@dataclass(frozen=True)
class Layout:
    """The rows, layers, tools and words of one kind of work."""

    title: str
    description: str
    #: The choices without which it cannot start, each with its caption, and the choices in the folded box.
    essentials: dict[str, str]
    settings: tuple[str, ...]
    #: The title of each layer that the live map can show, by its name in `ViewJob.show`, and what their colours mean.
    layers: dict[str, str]
    colours: str
    parts: frozenset[Part]
    tools: tuple[type[LabelTool], ...]
    #: The heading of the column that counts what the user has given, such as "Labels".
    counted: str
    save: str
    #: Whether the result is measured in the Validate tab, and not by spot checks.
    is_validated: bool = False
    #: The class that X picks.
    counter_example: MapClass | None = None
    #: Its page of the manual.
    page: str = "first-map"
