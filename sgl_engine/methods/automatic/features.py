"""The features that the Automatic method computes for a pixel or a superpixel."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np


class Feature(Enum):
    """A group of columns. The number in a name is the side of its window, in pixels.

    The values are the names that training files use, so they never change.
    """

    # The spectrum of the pixel itself, or a superpixel's mean: up to 16 components.
    PIXEL_PCA = "pixel_pca"
    PIXEL_MNF = "pixel_mnf"
    # The field spectrum: the mean of the ground in the window that is like the place itself, so it stops at edges.
    # For a superpixel, the smallest is its own mean.
    FIELD_MNF_5 = "mnf0"
    FIELD_MNF_14 = "mnf1"
    FIELD_MNF_28 = "mnf2"
    FIELD_MNF_56 = "mnf3"
    FIELD_PCA_14 = "pca1"
    FIELD_PCA_28 = "pca2"
    FIELD_PCA_56 = "pca3"
    # Texture, of the first five PCA components: the logarithm of their standard deviation in the window,
    DEVIATION_6 = "deviation0"
    DEVIATION_12 = "deviation1"
    DEVIATION_24 = "deviation2"
    DEVIATION_48 = "deviation3"
    # the logarithm of their mean absolute step between adjacent pixels,
    STEP_6 = "step0"
    STEP_12 = "step1"
    STEP_24 = "step2"
    STEP_48 = "step3"
    # and their plain mean, which crosses edges and so tells what surrounds the place.
    MEAN_48 = "around"


# Each family, from its smallest window to its largest.
FIELD_MNF = (Feature.FIELD_MNF_5, Feature.FIELD_MNF_14, Feature.FIELD_MNF_28, Feature.FIELD_MNF_56)
FIELD_PCA = (Feature.FIELD_PCA_14, Feature.FIELD_PCA_28, Feature.FIELD_PCA_56)
DEVIATIONS = (Feature.DEVIATION_6, Feature.DEVIATION_12, Feature.DEVIATION_24, Feature.DEVIATION_48)
STEPS = (Feature.STEP_6, Feature.STEP_12, Feature.STEP_24, Feature.STEP_48)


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
        return sum(each.nbytes for each in self.arrays.values())

    def take(self, rows: np.ndarray) -> FeatureTable:
        return FeatureTable({feature: values[rows] for feature, values in self.arrays.items()})

    @classmethod
    def concatenate(cls, tables: Sequence[FeatureTable]) -> FeatureTable:
        """The rows of the tables, one after the other."""
        tables = [each for each in tables if each.arrays]
        features = tables[0].arrays if tables else ()
        return cls({feature: np.concatenate([each[feature] for each in tables]) for feature in features})
