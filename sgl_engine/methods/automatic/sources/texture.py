"""The texture of the first five PCA components. The number in a feature's name is the side of its window, in pixels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....spectral.texture import TEXTURE_BANDS, textures
from ..features import Feature, FeatureTable
from .protocol import BandChange, Chip

# The logarithm of each component's standard deviation in the window.
DEVIATION_6 = "deviation0"
DEVIATION_12 = "deviation1"
DEVIATION_24 = "deviation2"
DEVIATION_48 = "deviation3"
# The logarithm of each component's mean absolute step between adjacent pixels.
STEP_6 = "step0"
STEP_12 = "step1"
STEP_24 = "step2"
STEP_48 = "step3"
# Each component's plain mean, which crosses edges and so tells what surrounds the place.
MEAN_48 = "around"

DEVIATIONS = (DEVIATION_6, DEVIATION_12, DEVIATION_24, DEVIATION_48)
STEPS = (STEP_6, STEP_12, STEP_24, STEP_48)
ALL_TEXTURES = (*DEVIATIONS, *STEPS, MEAN_48)


@dataclass(frozen=True)
class TextureSource:
    """A `FeatureSource` of the texture around a place, at four scales."""

    name = "texture"

    def widths(self, depth: int, components: int) -> dict[Feature, int]:
        return dict.fromkeys(ALL_TEXTURES, min(components, TEXTURE_BANDS))

    def compute(self, chip: Chip, places: np.ndarray, means: np.ndarray | None) -> dict[Feature, np.ndarray]:
        texture = textures(chip.components, chip.projection.to_pca[:, :TEXTURE_BANDS], chip.valid, places)
        logarithms = np.log(texture[:, 1:] + chip.projection.texture_floors[:, None])
        return {
            **{feature: values.T for feature, values in zip(DEVIATIONS, logarithms[:, 0])},
            **{feature: values.T for feature, values in zip(STEPS, logarithms[:, 1])},
            MEAN_48: texture[-1, 0].copy().T,
        }

    def adapt(self, stored: FeatureTable, change: BandChange) -> dict[Feature, np.ndarray]:
        """Return the examples' textures as the shared bands would give them."""
        projection = change.projection
        to_textured = projection.to_pca[:, :TEXTURE_BANDS]
        textured_axes = (projection.axes @ projection.to_pca)[:, :TEXTURE_BANDS]
        # A component's steps change by the same factor as its noise does.
        before, after = (
            np.sqrt(np.maximum((axes * (change.statistics.noise @ axes)).sum(axis=0), 0)) + projection.texture_floors
            for axes in (projection.axes @ to_textured, change.through_shared @ to_textured)
        )
        arrays = {feature: stored[feature] + np.log(after / before) for feature in (*DEVIATIONS, *STEPS)}
        return arrays | {MEAN_48: change.likeliest(textured_axes, stored[MEAN_48]) @ to_textured}
