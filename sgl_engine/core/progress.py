"""A job's stages, and where its progress bar stands. The code that does the work knows nothing of either."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum

from ..monitor import Monitor


class Stage(Enum):
    """A named step, the span of the bar that it fills, and about how many passes over its data it makes."""

    SAMPLE = ("Measuring the bands", 0.0, 0.04, 3)
    PROJECT = ("Reading and reducing the scene", 0.04, 0.22, 1)
    TEXTURE = ("Computing covariance descriptors", 0.22, 0.32, 1)
    SEGMENT = ("Growing superpixels", 0.32, 0.55, 5)
    GRAPH = ("Building graphs", 0.55, 0.66, 5)
    LEARN = ("Spreading the labels", 0.66, 0.74, 10)
    MAP = ("Mapping", 0.74, 0.95, 1)
    FINISH = ("Finishing the outputs", 0.95, 1.0, 2)
    # The superpixels job.
    SEGMENTS = ("Writing the superpixels", 0.66, 0.74, 1)
    TRACE = ("Tracing polygons", 0.74, 0.95, 2)
    # Jobs on a finished map.
    COUNT = ("Counting the map's pixels", 0.0, 0.6, 1)
    COMPARE = ("Comparing with the reference", 0.6, 0.95, 1)
    DRAW = ("Drawing the sample", 0.6, 0.95, 1)

    def __init__(self, title: str, start: float, end: float, passes: int) -> None:
        self.title, self.start, self.end, self.passes = title, start, end, passes


_LAST_SHARE = 0.9  # Of what is left of a stage. The rest is for passes that were not expected.


class Progress:
    """Shares each stage out among its passes. The bar never moves back."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor
        self._stage, self._passes, self._reached = Stage.SAMPLE, 0, 0.0

    def enter(self, stage: Stage) -> None:
        if stage is not self._stage:
            self._stage, self._passes = stage, 0
        self._move(stage.start)

    def begin_pass(self) -> Callable[[float], None]:
        """A function to call with the fraction of the new pass that is done."""
        start, left = self._reached, self._stage.passes - self._passes
        width = (self._stage.end - start) * (1 / left if left > 1 else _LAST_SHARE)
        self._passes += 1
        return lambda fraction: self._move(start + width * fraction)

    def _move(self, place: float) -> None:
        self._reached = max(self._reached, place)
        self._monitor.progress(self._stage.title, self._reached)
