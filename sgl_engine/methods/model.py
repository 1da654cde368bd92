"""What a method makes of the labels, and how that becomes a map."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
from scipy.spatial import cKDTree

from ..data.windows import Window
from ..execution.runtime import Runtime
from ..kernels.jit import kernel
from .examples import Examples

_GRID_SIDE = 2048  # About the most cells a side of the grid in `is_near`.


@dataclass(frozen=True)
class Prediction:
    """A model's logits for a window. Pixels with the same logits share one row of the table, which saves time."""

    #: (rows, columns): each pixel's row in `logits` and `novelty`, and -1 on nodata.
    rows: np.ndarray
    #: The table of logits (n, classes).
    logits: np.ndarray
    #: The novelty of each row of the table (n), if it was asked for.
    novelty: np.ndarray | None = None


class Model(Protocol):
    """A fitted classifier that gives logits for any window of its scene."""

    @property
    def class_count(self) -> int:
        """The number of classes that the model tells apart."""

    def predict(self, window: Window, novelty: bool, runtime: Runtime) -> Prediction:
        """Return the logits of the window's pixels, and their novelty if it is asked for.

        `window` is some or all of the rows of one block.
        """


@dataclass(frozen=True)
class SceneSample:
    """A bounded sample of the scene's pixels. It stands for the whole map in the estimate and the suggestions."""

    #: The pixels' rows and columns (n, 2).
    places: np.ndarray
    #: How many pixels of the scene each sampled pixel stands for.
    areas: np.ndarray
    #: 0..1: how far each is from being a mixed pixel on a border, and so how well a person can label it.
    purity: np.ndarray
    _neighbours: dict[int, np.ndarray] = field(default_factory=dict, repr=False)

    def neighbours(self, count: int) -> np.ndarray:
        """Return the indices (n, at most `count`) of each sampled pixel's nearest ones, itself included.

        The result is kept for the next fit.
        """
        if count not in self._neighbours:
            nearest = cKDTree(self.places).query(self.places, min(count, len(self.places)))[1]
            self._neighbours[count] = nearest.reshape(len(self.places), -1)
        return self._neighbours[count]

    def is_near(self, others: np.ndarray, distance: float) -> np.ndarray:
        """Return which of the sampled pixels lie within `distance` of one of the pixels `others` (n, 2)."""
        # Most of a polygon's pixels are far from any of the sample, and a coarse grid leaves those out quickly.
        extent = np.maximum(self.places.max(axis=0), others.max(axis=0, initial=0))
        side = max(2 * math.ceil(distance), int(extent.max()) // _GRID_SIDE)
        is_close = np.zeros(extent // side + 2, bool)
        for corner in itertools.product((-distance, distance), repeat=2):
            is_close[tuple((np.maximum(self.places + corner, 0) // side).astype(np.int64).T)] = True
        close = others[is_close[others[:, 0] // side, others[:, 1] // side]]
        return np.asarray(cKDTree(close).query(self.places, distance_upper_bound=2 * distance)[0] <= distance)


@dataclass(frozen=True)
class SampleAppearance:
    """What the appearance ensemble finds at the scene's sample."""

    #: For each pixel: the distance to the nearest example in `novelty_space`. Above 1 is outside what they cover.
    novelty: np.ndarray
    #: The features (pixels, columns) in which novelty is measured.
    novelty_space: np.ndarray
    #: (members, pixels): the class that each member would give alone.
    member_classes: np.ndarray
    #: For each member: its share of the weight.
    member_shares: np.ndarray


@dataclass(frozen=True)
class SampledModel:
    """A model, and what it says at the scene's sample."""

    model: Model
    #: The model's probabilities (pixels, classes) at the scene's sample.
    sample_probabilities: np.ndarray
    #: What the appearance ensemble finds at the sample. It is None for the Paper method.
    appearance: SampleAppearance | None


@dataclass(frozen=True)
class Fit(SampledModel):
    """A model fitted to one set of labels, and what is needed to judge it."""

    examples: Examples
    #: (examples, classes): probabilities, each found without the example's own group.
    held_out: np.ndarray
    member_weights: dict[str, float]


@dataclass(frozen=True)
class Block:
    """A window of the map. Nodata pixels have class -1 and NaN elsewhere."""

    window: Window
    classes: np.ndarray
    confidence: np.ndarray
    #: Each class's probability (rows, columns, classes), if it was asked for.
    probabilities: np.ndarray | None
    novelty: np.ndarray | None

    @property
    def novel_pixels(self) -> int:
        """The number of pixels whose novelty is above 1."""
        return 0 if self.novelty is None else int(np.count_nonzero(self.novelty > 1))


def to_block(window: Window, prediction: Prediction, with_probabilities: bool) -> Block:
    """Turn a prediction into a block of the map, with each pixel's best class and its probability.

    The softmax is taken in place, so the logits are overwritten.
    """
    table = prediction.logits
    classes = np.empty(len(table), np.int32)
    confidence = np.empty(len(table), np.float32)
    _subtract_best(table, classes)
    np.exp(table, out=table)
    _normalise(table, confidence)

    def image(values: np.ndarray, nodata: float) -> np.ndarray:
        """Spread the table's values over the window's pixels, with `nodata` where a pixel has no row."""
        last_row = np.full((1, *values.shape[1:]), nodata, values.dtype)  # Row -1 takes this one.
        return np.concatenate([values, last_row]).take(prediction.rows, axis=0)

    return Block(
        window,
        image(classes, -1),
        image(confidence, np.nan),
        image(table, np.nan) if with_probabilities else None,
        None if prediction.novelty is None else image(prediction.novelty, np.nan),
    )


@kernel
def _subtract_best(logits: np.ndarray, classes: np.ndarray) -> None:
    """Write each row's best class to `classes`, and subtract its logit from the row, down to -60 at the least."""
    for i in range(len(logits)):
        best = 0
        highest = logits[i, 0]
        for c in range(1, logits.shape[1]):
            if logits[i, c] > highest:
                best = c
                highest = logits[i, c]
        classes[i] = best
        for c in range(logits.shape[1]):
            logits[i, c] = max(logits[i, c] - highest, np.float32(-60))


@kernel
def _normalise(powers: np.ndarray, inverse_sums: np.ndarray) -> None:
    """Divide each row of `powers` by its sum, and write one over that sum to `inverse_sums`."""
    for i in range(len(powers)):
        total = np.float32(0)
        for c in range(powers.shape[1]):
            total += powers[i, c]
        inverse = np.float32(min(float(np.float32(1) / total), 1))  # Rounding must not take it past 1.
        inverse_sums[i] = inverse
        for c in range(powers.shape[1]):
            powers[i, c] *= inverse
