"""Computing the features of any pixel or superpixel from the projected scene around it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...core.runtime import Runtime
from ...core.store import Readable
from ...core.windows import BLOCK_SIDE, Window
from ...spectral.fields import field_means
from ...spectral.texture import LARGEST_CELL, REACH, TEXTURE_BANDS, textures
from .features import DEVIATIONS, FIELD_MNF, FIELD_PCA, STEPS, Feature, FeatureTable
from .projection import COMPONENTS, Projection


@dataclass(frozen=True)
class Chip:
    """A window of the projected scene that is in memory."""

    window: Window
    #: (rows, columns, depth).
    components: np.ndarray
    valid: np.ndarray


@dataclass(frozen=True)
class FeatureExtractor:
    projection: Projection
    #: The projected scene (rows, columns, depth), and which of its pixels hold data.
    components: Readable
    valid: Readable
    #: For each window of the field spectrum: the typical squared distance in MNF between its adjacent cells.
    #: The first is that between adjacent pixels.
    typical_steps: np.ndarray

    @property
    def shape(self) -> tuple[int, ...]:
        return self.valid.shape

    def chip_around(self, core: Window) -> Chip:
        """All that the features of a place in `core` depend on."""
        window = core.grown(REACH, self.shape).aligned(LARGEST_CELL, self.shape)
        return Chip(window, self.components.read(window), self.valid.read(window))

    def pixel_features(self, components: np.ndarray) -> FeatureTable:
        """Only the features that need no neighbours, of projected pixels (n, depth)."""
        pca, mnf = self.projection.pca(components), components[:, :COMPONENTS]
        return FeatureTable({Feature.PIXEL_PCA: pca, Feature.PIXEL_MNF: mnf})

    def extract(self, chip: Chip, places: np.ndarray, means: np.ndarray | None = None) -> FeatureTable:
        """Every feature of the superpixels with `means` (n, depth) at `places` (n, 2), or without, of the pixels there.

        The arrays are stored column by column, since NumPy is slow along short rows.
        """
        projection, places = self.projection, places - np.array(chip.window[:2], float)
        fields = field_means(chip.components, chip.valid, places + 0.5, means, self.typical_steps)
        texture = textures(chip.components, projection.to_pca[:, :TEXTURE_BANDS], chip.valid, places)
        logarithms = np.log(texture[:, 1:] + projection.texture_floors[:, None])
        own = chip.components[tuple(places.astype(np.int64).T)] if means is None else fields[0].T
        return FeatureTable(
            {
                **self.pixel_features(own).arrays,
                **{feature: field[:COMPONENTS].T for feature, field in zip(FIELD_MNF, fields)},
                **{feature: projection.pca(field.T) for feature, field in zip(FIELD_PCA, fields[1:])},
                **{feature: values.T for feature, values in zip(DEVIATIONS, logarithms[:, 0])},
                **{feature: values.T for feature, values in zip(STEPS, logarithms[:, 1])},
                Feature.MEAN_48: texture[-1, 0].copy().T,
            }
        )

    def extract_pixels(self, places: np.ndarray, runtime: Runtime) -> FeatureTable:
        """Every feature of valid pixels (n, 2) anywhere in the scene. Only what lies around them is read."""

        def in_one_tile(rows: np.ndarray) -> FeatureTable:
            own = places[rows]
            bounds = Window(*own.min(axis=0).tolist(), *(own.max(axis=0) + 1).tolist())
            return self.extract(self.chip_around(bounds), own)

        tiles = places // BLOCK_SIDE @ (math.ceil(self.shape[1] / BLOCK_SIDE), 1)
        order = np.argsort(tiles, kind="stable")
        parts = list(runtime.map(in_one_tile, np.split(order, np.flatnonzero(np.diff(tiles[order])) + 1)))
        return FeatureTable.concatenate(parts).take(np.argsort(order))
