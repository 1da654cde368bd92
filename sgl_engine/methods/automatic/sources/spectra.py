"""The spectrum of a place, and of the field around it. Every recipe has this source, since the graphs use it too.

The number in a feature's name is the side of its window, in pixels.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....spectral.fields import field_means
from ..features import Feature, FeatureTable
from ..projection import COMPONENTS, Projection
from .protocol import BandChange, Chip

# The spectrum of the pixel itself, or a superpixel's mean: up to 16 components.
PIXEL_PCA = "pixel_pca"
PIXEL_MNF = "pixel_mnf"
# The field spectrum: the mean of the pixels in the window that are like the place itself, so it stops at edges.
# For a superpixel, the smallest is its own mean.
FIELD_MNF_5 = "mnf0"
FIELD_MNF_14 = "mnf1"
FIELD_MNF_28 = "mnf2"
FIELD_MNF_56 = "mnf3"
FIELD_PCA_14 = "pca1"
FIELD_PCA_28 = "pca2"
FIELD_PCA_56 = "pca3"

FIELD_MNF = (FIELD_MNF_5, FIELD_MNF_14, FIELD_MNF_28, FIELD_MNF_56)
FIELD_PCA = (FIELD_PCA_14, FIELD_PCA_28, FIELD_PCA_56)
ALL_SPECTRA = (PIXEL_PCA, PIXEL_MNF, *FIELD_MNF, *FIELD_PCA)


def pixel_features(projection: Projection, components: np.ndarray) -> FeatureTable:
    """Return the features that need no neighbours, for projected pixels (n, depth)."""
    return FeatureTable({PIXEL_PCA: projection.pca(components), PIXEL_MNF: components[:, :COMPONENTS]})


@dataclass(frozen=True)
class SpectrumSource:
    """A `FeatureSource` of a place's own spectrum, and of its field's mean spectrum at four scales."""

    name = "spectra"

    def widths(self, depth: int, components: int) -> dict[Feature, int]:
        of_mnf = dict.fromkeys((PIXEL_MNF, *FIELD_MNF), min(depth, COMPONENTS))
        return {PIXEL_PCA: components} | of_mnf | dict.fromkeys(FIELD_PCA, components)

    def compute(self, chip: Chip, places: np.ndarray, means: np.ndarray | None) -> dict[Feature, np.ndarray]:
        """Return the spectra of the places and of their fields.

        The arrays are stored column by column, since NumPy is slow along short rows.
        """
        fields = field_means(chip.components, chip.valid, places + 0.5, means, chip.typical_steps)
        own = chip.components[tuple(places.astype(np.int64).T)] if means is None else fields[0].T
        return {
            **pixel_features(chip.projection, own).arrays,
            **{feature: field[:COMPONENTS].T for feature, field in zip(FIELD_MNF, fields)},
            **{feature: chip.projection.pca(field.T) for feature, field in zip(FIELD_PCA, fields[1:])},
        }

    def adapt(self, stored: FeatureTable, change: BandChange) -> dict[Feature, np.ndarray]:
        """Return the examples' spectra as the shared bands would give them.

        A pixel's own are computed from its stored values. A field's are those of its likeliest spectrum.
        """
        projection = change.projection
        mnf_axes = projection.axes[:, :COMPONENTS]
        both_axes = np.hstack([mnf_axes, projection.axes @ projection.to_pca])
        pixels = (change.spectra - change.statistics.mean) / change.statistics.deviation @ change.through_shared
        arrays = {PIXEL_MNF: pixels[:, :COMPONENTS], PIXEL_PCA: pixels @ projection.to_pca}
        arrays[FIELD_MNF_5] = change.likeliest(mnf_axes, stored[FIELD_MNF_5])[:, :COMPONENTS]
        for mnf, pca in zip(FIELD_MNF[1:], FIELD_PCA):
            components = change.likeliest(both_axes, stored[mnf], stored[pca])
            arrays[mnf] = components[:, :COMPONENTS]
            arrays[pca] = components @ projection.to_pca
        return arrays
