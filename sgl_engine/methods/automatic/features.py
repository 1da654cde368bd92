"""Features: what the Automatic method knows of a pixel or a superpixel. sources/ computes them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

#: The name of a group of columns. Training files use these names, so they never change.
Feature = str


@dataclass(frozen=True)
class FeatureTable:
    """The features of n places: an array (n, columns) of float32 for each."""

    arrays: dict[Feature, np.ndarray]

    def __getitem__(self, feature: Feature) -> np.ndarray:
        return self.arrays[feature]

    def __len__(self) -> int:
        return len(next(iter(self.arrays.values()), ()))

    @property
    def nbytes(self) -> int:
        """The bytes that the arrays take up."""
        return sum(each.nbytes for each in self.arrays.values())

    def has(self, features: Iterable[Feature]) -> bool:
        """Return whether the table has all of these features."""
        return all(feature in self.arrays for feature in features)

    def take(self, rows: np.ndarray) -> FeatureTable:
        """Return a table of only these rows."""
        return FeatureTable({feature: values[rows] for feature, values in self.arrays.items()})

    @classmethod
    def concatenate(cls, tables: Sequence[FeatureTable]) -> FeatureTable:
        """Return one table with the rows of all these tables, one after the other."""
        tables = [each for each in tables if each.arrays]
        features = tables[0].arrays if tables else ()
        return cls({feature: np.concatenate([each[feature] for each in tables]) for feature in features})
