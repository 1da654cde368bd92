"""What a method makes of the labels, and how that becomes a map."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..core.jit import kernel
from ..core.runtime import Runtime
from ..core.windows import Window
from .examples import Examples


@dataclass(frozen=True)
class Answer:
    """A model's word on a window."""

    #: (rows, columns): each pixel's row in the tables, and -1 on nodata. Many pixels share a row.
    rows: np.ndarray
    #: (n, classes).
    logits: np.ndarray
    #: (n), if asked for.
    novelty: np.ndarray | None = None


class Model(Protocol):
    @property
    def class_count(self) -> int: ...

    def answer(self, window: Window, novelty: bool, runtime: Runtime) -> Answer:
        """`window` is some or all of the rows of one block."""


@dataclass(frozen=True)
class Probes:
    """A bounded sample of the scene's pixels: the map in small."""

    places: np.ndarray
    #: How many pixels each stands for.
    areas: np.ndarray
    #: 0..1: how far each is from being a mixed pixel on a border, and so how well a person can label it.
    clearness: np.ndarray


@dataclass(frozen=True)
class Appearance:
    """What the place-free half sees at the probes."""

    #: For each probe: the distance to the nearest label in `features`. Above 1 is outside what the labels cover.
    novelty: np.ndarray
    #: (probes, ..).
    features: np.ndarray
    #: (members, probes): the class that each member would give alone.
    classes: np.ndarray
    #: For each member: its share of the weight.
    shares: np.ndarray


@dataclass(frozen=True)
class Fit:
    """A scene's answer to one set of labels."""

    model: Model
    examples: Examples
    #: (examples, classes): probabilities, each found without the example's own group.
    held_out: np.ndarray
    #: (probes, classes): probabilities.
    probed: np.ndarray
    member_weights: dict[str, float]
    #: The Paper method has none.
    appearance: Appearance | None


@dataclass(frozen=True)
class Block:
    """A window of the map. Nodata pixels have class -1 and NaN elsewhere."""

    window: Window
    classes: np.ndarray
    confidence: np.ndarray
    #: (rows, columns, classes), if asked for.
    probabilities: np.ndarray | None
    novelty: np.ndarray | None

    @property
    def novel_pixels(self) -> int:
        return 0 if self.novelty is None else int(np.count_nonzero(self.novelty > 1))


def paint(window: Window, answer: Answer, probabilities: bool) -> Block:
    """It uses up the answer's logits."""
    chances = answer.logits
    classes, confidence = np.empty(len(chances), np.int32), np.empty(len(chances), np.float32)
    _subtract_best(chances, classes)
    np.exp(chances, out=chances)
    _normalise(chances, confidence)

    def image(values: np.ndarray, nodata: float) -> np.ndarray:
        return np.concatenate([values, np.full((1, *values.shape[1:]), nodata, values.dtype)]).take(answer.rows, axis=0)

    return Block(
        window,
        image(classes, -1),
        image(confidence, np.nan),
        image(chances, np.nan) if probabilities else None,
        None if answer.novelty is None else image(answer.novelty, np.nan),
    )


@kernel
def _subtract_best(logits: np.ndarray, classes: np.ndarray) -> None:
    for i in range(len(logits)):
        best, highest = 0, logits[i, 0]
        for c in range(1, logits.shape[1]):
            if logits[i, c] > highest:
                best, highest = c, logits[i, c]
        classes[i] = best
        for c in range(logits.shape[1]):
            logits[i, c] = max(logits[i, c] - highest, np.float32(-60))


@kernel
def _normalise(powers: np.ndarray, inverse_sums: np.ndarray) -> None:
    for i in range(len(powers)):
        total = np.float32(0)
        for c in range(powers.shape[1]):
            total += powers[i, c]
        inverse = np.float32(min(float(np.float32(1) / total), 1))  # Rounding must not take it past 1.
        inverse_sums[i] = inverse
        for c in range(powers.shape[1]):
            powers[i, c] *= inverse
