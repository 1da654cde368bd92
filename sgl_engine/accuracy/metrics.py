"""Accuracy from plain counts. A figure that cannot be estimated is NaN."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np


def ratio(numerator: Any, denominator: Any) -> np.ndarray:
    """NaN where the denominator is not above 0."""
    return numerator / np.where(np.asarray(denominator) > 0, denominator, np.nan)


@dataclass(frozen=True)
class Confusion:
    #: Square: rows are the map's classes, and columns the reference's.
    counts: np.ndarray

    @property
    def total(self) -> int:
        return int(self.counts.sum())

    @property
    def overall(self) -> float:
        return float(ratio(np.trace(self.counts), self.total))

    @property
    def producers(self) -> np.ndarray:
        """For each class: the share of its reference pixels that the map has right."""
        return ratio(np.diag(self.counts), self.counts.sum(axis=0))

    @property
    def users(self) -> np.ndarray:
        """For each class: the share of its mapped pixels that are right."""
        return ratio(np.diag(self.counts), self.counts.sum(axis=1))

    @property
    def f1(self) -> np.ndarray:
        return ratio(2 * np.diag(self.counts), self.counts.sum(axis=0) + self.counts.sum(axis=1))

    @property
    def average(self) -> float:
        """The mean producer's accuracy of the classes that the reference has."""
        return float(ratio(np.nansum(self.producers), np.isfinite(self.producers).sum()))

    @property
    def kappa(self) -> float:
        shares = ratio(self.counts, self.total)
        chance = shares.sum(axis=0) @ shares.sum(axis=1)
        return float(ratio(self.overall - chance, 1 - chance))
