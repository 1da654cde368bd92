"""What a measure of change is, and what it learns from."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import ndimage

from ...execution.runtime import Runtime
from ..tuning.kinds import ChangeTuning
from .dates import Patch


@dataclass(frozen=True)
class PairSample:
    """A few patches of the pair, and some of their pixels that stand for the scene."""

    patches: Sequence[Patch]
    #: For each patch, the flat indices of its chosen pixels.
    chosen: Sequence[np.ndarray]
    #: How many of the first values mean the same on both dates.
    shared: int
    #: For each chosen pixel: whether a fit may start from it. Those of a large event may not.
    start: np.ndarray

    def values(self, image_of: Callable[[Patch], np.ndarray], runtime: Runtime) -> np.ndarray:
        """Return an image's values (pixels, ...) at the chosen pixels."""

        def pick(index: int) -> np.ndarray:
            image = image_of(self.patches[index])
            return image.reshape(-1, *image.shape[2:])[self.chosen[index]]

        return np.concatenate(list(runtime.map(pick, range(len(self.patches)))))


class Measure(Protocol):
    """One way to say how much each pixel differs between two dates. It is fitted when it is made."""

    @property
    def weight(self) -> float:
        """The weight that this measure has when the measures are joined."""

    @property
    def floor(self) -> float:
        """The least that unchanged land is taken to have, or two copies of a scene would differ by their rounding."""

    def image(self, patch: Patch) -> np.ndarray:
        """Return how much each pixel of the patch differs, from 0 up."""


#: Fits a measure to a sample of the pair.
MeasureMaker = Callable[[PairSample, ChangeTuning, Runtime], Measure]


def smoothed(values: np.ndarray, valid: np.ndarray, deviation: float) -> np.ndarray:
    """Return values (rows, columns, n), which are 0 on nodata, under a Gaussian filter that leaves nodata out."""
    result = ndimage.gaussian_filter(values, (deviation, deviation, 0), truncate=2.5)
    if not valid.all():
        shares = ndimage.gaussian_filter(valid.astype(np.float32), deviation, truncate=2.5)
        result /= np.maximum(shares, 1e-6)[:, :, None]
    return np.asarray(result)


def otsu(values: np.ndarray) -> float:
    """Return the value up to which the lower of the two groups reaches that differ most (Otsu, 1979)."""
    ordered = np.sort(values.astype(float))
    counts = np.arange(1, len(ordered))
    between = np.cumsum(ordered - ordered.mean())[:-1] ** 2 / (counts * (len(ordered) - counts))
    return float(ordered[between.argmax() if len(counts) else 0])


def unchanged_level(values: np.ndarray) -> float:
    """Return what a measure typically gives unchanged land: the median of the lower of its two groups."""
    return float(np.median(values[values <= otsu(values)]))
