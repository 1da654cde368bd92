"""What the engine assumes about its input, and whether it is allowed to guess.

Files seldom declare all that is true of them, so the engine guesses. Each guess is given to `Monitor.assume` as an
`Assumption`. The log, the panel, the reports and the outputs' metadata all show that one list.
"""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

#: The metadata item in which an output lists its assumptions, as JSON.
ASSUMPTIONS_ITEM = "SGL_ASSUMPTIONS"


class Topic(str, Enum):
    """What an assumption is about. The values are stored in outputs, so they never change."""

    #: Which values are fill or a collar, although the file does not declare them as nodata.
    FILL = "fill"
    #: Whether the edge of a band has been blended with nodata.
    EDGES = "edges"
    #: Which bands are measurements, and which are transparency, quality flags or angles.
    BANDS = "bands"
    #: Which of a scene's own bands or neighbouring files marks its clouds.
    CLOUDS = "clouds"
    #: Which bands are left out because they hold nothing that tells pixels apart.
    EMPTY_BANDS = "empty bands"
    #: How a mask is to be read.
    MASK = "mask"
    #: Which band of one scene is which band of another.
    PAIRING = "pairing"
    #: What a scene's values mean, such as their offset or their unit.
    VALUES = "values"
    #: Where an input lies.
    PLACE = "place"
    #: Which images are one date.
    DATES = "dates"
    #: Which values of the labels are classes, and which are the same class.
    CLASSES = "classes"


#: The guesses that are not made if the rasters are taken as declared.
_OPTIONAL_TOPICS = (Topic.FILL, Topic.EDGES, Topic.BANDS, Topic.CLOUDS)


@dataclass(frozen=True)
class Assumption:
    """One guess about the input, with a sentence that tells the user of it."""

    topic: Topic
    text: str
    #: Whether the guess may well be wrong. It is then logged as a warning.
    is_doubtful: bool = False

    @property
    def line(self) -> str:
        """The line that states this assumption in a log."""
        return f"Assumed: {self.text}"

    @property
    def is_optional(self) -> bool:
        """Whether taking the rasters as declared would turn this guess off."""
        return self.topic in _OPTIONAL_TOPICS


@dataclass(frozen=True)
class Guessing:
    """How freely the engine may guess which pixels of a scene hold no data."""

    #: If true, it takes the rasters as their metadata declares them, and guesses nothing about fill or edges.
    as_declared: bool = False
    #: Values that look like fill, but that labels have shown to be land.
    land: frozenset[float] = frozenset()


FREE_GUESSING = Guessing()


def assumptions_as_json(assumptions: Iterable[Assumption]) -> str:
    """Return the text of the metadata item `ASSUMPTIONS_ITEM`."""
    return json.dumps([{"topic": each.topic, "text": each.text} for each in assumptions])


def assumptions_from_json(text: str) -> list[Assumption]:
    """Return the assumptions in that metadata item. There are none if it is missing or damaged."""
    try:
        return [Assumption(Topic(each["topic"]), str(each["text"])) for each in json.loads(text)]
    except (TypeError, ValueError, KeyError, RecursionError):
        return []
