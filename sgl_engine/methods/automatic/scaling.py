"""Putting features side by side, on scales that make a distance between them meaningful."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .features import Feature, FeatureTable


@dataclass(frozen=True)
class FeatureScaler:
    """A choice of features, and the factors that put their columns on comparable scales."""

    features: tuple[Feature, ...]
    #: A factor for each of their columns.
    scales: np.ndarray

    @classmethod
    def fit(
        cls, table: FeatureTable, proportional: tuple[Feature, ...], standardised: tuple[Feature, ...] = ()
    ) -> FeatureScaler:
        """Return a scaler that gives each feature a total variance of 1 in `table`, so that all count the same.

        The columns of a `proportional` feature keep their proportions, and those of a `standardised` one become equal.
        """
        variances = []
        for feature in proportional:
            own = table[feature].var(axis=0, dtype=np.float64)
            variances.append(np.full(len(own), own.mean()))
        for feature in standardised:
            own = table[feature].var(axis=0, dtype=np.float64)
            variances.append(own + 1e-6 * own.max())
        scales = [1 / np.sqrt(len(each) * np.where(each > 1e-20, each, 1)) for each in variances]
        return cls((*proportional, *standardised), np.concatenate(scales).astype(np.float32))

    def stretched(self, table: FeatureTable, classes: np.ndarray, power: float, shrinkage: float) -> FeatureScaler:
        """Return this scaler with each column multiplied by a power of its Fisher ratio.

        The columns that separate the classes then count most.
        """
        stretch = _fisher_ratios(self.transform(table), classes, shrinkage) ** power
        return replace(self, scales=(self.scales * stretch).astype(np.float32))

    def transform(self, table: FeatureTable) -> np.ndarray:
        """Return the table's chosen features side by side and scaled, as an array (n, columns)."""
        columns = np.empty((len(table), len(self.scales)), np.float32, order="F")
        np.concatenate([table[feature] for feature in self.features], axis=1, out=columns)
        columns *= self.scales
        return columns


def _fisher_ratios(columns: np.ndarray, classes: np.ndarray, shrinkage: float) -> np.ndarray:
    """Return each column's variance between the classes, divided by that within them."""
    classes = np.unique(classes, return_inverse=True)[1]
    means = np.column_stack([np.bincount(classes, column) for column in columns.T]) / np.bincount(classes)[:, None]
    between = means.var(axis=0)
    within = ((columns - means[classes]) ** 2).mean(axis=0)
    return between / (within + shrinkage * (within + between) + 1e-12)
