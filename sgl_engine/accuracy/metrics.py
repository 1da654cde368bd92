"""Accuracy from plain counts. A figure that cannot be estimated is NaN."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np


def ratio(numerator: Any, denominator: Any) -> np.ndarray:
    """Return numerator / denominator, and NaN where the denominator is not above 0."""
    return numerator / np.where(np.asarray(denominator) > 0, denominator, np.nan)


@dataclass(frozen=True)
class Confusion:
    """A confusion matrix, and the accuracy figures that follow from its plain counts."""

    #: A square matrix, whose rows are the map's classes and whose columns are the reference's.
    counts: np.ndarray

    @property
    def total(self) -> int:
        """The number of reference pixels."""
        return int(self.counts.sum())

    @property
    def overall(self) -> float:
        """The overall accuracy: the share of the reference pixels that the map has right."""
        return float(ratio(np.trace(self.counts), self.total))

    @property
    def producers(self) -> np.ndarray:
        """Each class's producer's accuracy: the share of its reference pixels that the map has right."""
        return ratio(np.diag(self.counts), self.counts.sum(axis=0))

    @property
    def users(self) -> np.ndarray:
        """Each class's user's accuracy: the share of its mapped pixels that are right."""
        return ratio(np.diag(self.counts), self.counts.sum(axis=1))

    @property
    def f1(self) -> np.ndarray:
        """Each class's F1 score: the harmonic mean of its user's and producer's accuracy."""
        return ratio(2 * np.diag(self.counts), self.counts.sum(axis=0) + self.counts.sum(axis=1))

    @property
    def average(self) -> float:
        """The mean producer's accuracy of the classes that the reference has."""
        return float(ratio(np.nansum(self.producers), np.isfinite(self.producers).sum()))

    @property
    def kappa(self) -> float:
        """Cohen's kappa: the agreement beyond what chance would give."""
        shares = ratio(self.counts, self.total)
        chance = shares.sum(axis=0) @ shares.sum(axis=1)
        return float(ratio(self.overall - chance, 1 - chance))
