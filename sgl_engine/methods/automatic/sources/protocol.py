"""What a source of features is given, and what it gives back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

import numpy as np

from ....data.store import Readable
from ....data.windows import Window
from ....execution.runtime import Runtime
from ....spectral.transforms import BandStatistics
from ..features import Feature, FeatureTable
from ..projection import Projection


@dataclass(frozen=True)
class Chip:
    """A window of the projected scene that is in memory. It reaches `spectral.texture.REACH` beyond any place in it."""

    window: Window
    #: The projected pixels (rows, columns, depth).
    components: np.ndarray
    valid: np.ndarray
    projection: Projection
    #: See `FeatureExtractor.typical_steps`.
    typical_steps: np.ndarray


@dataclass(frozen=True)
class BandChange:
    """What a source needs to cut a training's features down to the bands shared with a scene.

    See training/adapting.py for how that is done.
    """

    #: The statistics and the projection of the training scene, with all its bands.
    statistics: BandStatistics
    projection: Projection
    #: (examples, bands): the examples' own values.
    spectra: np.ndarray
    #: (bands, depth): takes standardised bands to the components that the shared bands alone give for them.
    through_shared: np.ndarray

    def likeliest(self, axes: np.ndarray, *known: np.ndarray) -> np.ndarray:
        """Return the changed components (examples, depth) of the likeliest spectra with `known` values on `axes`."""
        covariance = self.statistics.covariance
        spread = np.sqrt((axes * (covariance @ axes)).sum(axis=0)) + 1e-12
        axes = axes / spread
        to_spectra = np.linalg.pinv(axes.T @ covariance @ axes, 1e-8, hermitian=True) @ axes.T @ covariance
        return np.hstack(known) / spread @ (to_spectra @ self.through_shared)


class FeatureSource(Protocol):
    """Something that computes a group of features for pixels and superpixels."""

    @property
    def name(self) -> str:
        """The source's name. Training files record it, so it must never change."""

    def widths(self, depth: int, components: int) -> dict[Feature, int]:
        """Return the number of columns of each of this source's features.

        The projection has `depth` components in all, and gives `components` of PCA. A training stores these features
        for each of its examples.
        """

    def compute(self, chip: Chip, places: np.ndarray, means: np.ndarray | None) -> dict[Feature, np.ndarray]:
        """Return this source's features at `places`, each as an array (n, columns) of float32.

        `places` (n, 2) are rows and columns within the chip. They are those of superpixels with the `means` (n, depth),
        or of single pixels if `means` is None. Any thread may ask.
        """

    def adapt(self, stored: FeatureTable, change: BandChange) -> dict[Feature, np.ndarray]:
        """Return this source's features of a training's examples, as they would be with the shared bands alone."""


@runtime_checkable
class SceneWideSource(FeatureSource, Protocol):
    """A source that sees further than a chip, and so works through the scene once before any chip is asked for."""

    @property
    def reach(self) -> int:
        """The distance in pixels that the source reads around an area."""

    def for_scene(
        self, projection: Projection, components: Readable, valid: Readable, area: Window, runtime: Runtime
    ) -> FeatureSource:
        """Work through `area` of a projected scene, and return a source that is ready to compute features there."""
