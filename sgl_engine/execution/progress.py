"""A job's stages, and where its progress bar stands. The code that does the work knows nothing of either."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum

from ..monitor import Monitor


class Stage(Enum):
    """A named step, the share of what is left of the bar that it fills, and about how many passes it makes."""

    FETCH = ("Fetching the scene", 0.4, 1)
    SAMPLE = ("Measuring the bands", 0.04, 3)
    PROJECT = ("Reading and reducing the scene", 0.2, 1)
    TEXTURE = ("Computing covariance descriptors", 0.45, 1)
    SEGMENT = ("Growing superpixels", 0.5, 5)
    PRETRAINED = ("Computing pretrained features", 0.85, 1)
    SURVEY = ("Sampling the scene", 0.05, 1)
    GRAPH = ("Building graphs", 0.25, 5)
    LEARN = ("Spreading the labels", 0.1, 12)
    MAP = ("Mapping", 0.92, 1)
    FINISH = ("Finishing the outputs", 0.9, 2)
    # The superpixels job.
    SEGMENTS = ("Writing the superpixels", 0.3, 1)
    TRACE = ("Tracing polygons", 0.8, 2)
    # Parcels and change.
    PARCELS = ("Placing the parcels", 0.15, 1)
    ALTERATION = ("Comparing the dates", 0.7, 8)
    # Jobs on a finished map.
    COUNT = ("Counting the map's pixels", 0.6, 1)
    COMPARE = ("Comparing with the reference", 0.9, 1)
    SIEVE = ("Removing specks", 0.6, 1)
    DRAW = ("Drawing the sample", 0.9, 1)

    def __init__(self, title: str, share: float, passes: int) -> None:
        self.title = title
        self.share = share
        self.passes = passes


# The last expected pass fills this share of what is left of its stage. The rest is for unexpected passes.
_LAST_SHARE = 0.9


class Progress:
    """A job's progress bar, which shares each stage out among its passes and never moves back."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor
        self._stage: Stage | None = None
        self._passes = 0
        self._reached = 0.0
        self._end = 0.0

    def enter(self, stage: Stage) -> None:
        """Start a stage and give it its share of what is left of the bar. Entering the current stage continues it."""
        if stage is not self._stage:
            self._stage = stage
            self._passes = stage.passes
            self._reached = self._end
            self._end += stage.share * (1 - self._end)
        self._move(self._reached)

    def begin_pass(self) -> Callable[[float], None]:
        """Start a pass of the current stage, and return a function to call with the fraction of it that is done."""
        start = self._reached
        left = self._passes
        width = (self._end - start) * (1 / left if left > 1 else _LAST_SHARE)
        self._passes -= 1
        return lambda fraction: self._move(start + width * fraction)

    def _move(self, place: float) -> None:
        """Move the bar forward to `place`, and tell the monitor."""
        self._reached = max(self._reached, place)
        if self._stage is not None:
            self._monitor.progress(self._stage.title, self._reached)
