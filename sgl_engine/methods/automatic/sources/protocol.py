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
    #: (rows, columns, depth).
    components: np.ndarray
    valid: np.ndarray
    projection: Projection
    #: See `FeatureExtractor.typical_steps`.
    typical_steps: np.ndarray


@dataclass(frozen=True)
class BandChange:
    """A training's bands are cut down to those that it shares with a scene. training/adapting.py says how."""

    #: Of the training scene, with all its bands.
    statistics: BandStatistics
    projection: Projection
    #: (examples, bands): the examples' own values.
    spectra: np.ndarray
    #: (bands, depth): takes standardised bands to the components that the shared bands alone give for them.
    through_shared: np.ndarray

    def likeliest(self, axes: np.ndarray, *known: np.ndarray) -> np.ndarray:
        """The changed components (examples, depth) of the likeliest spectra with the `known` values on those axes."""
        covariance = self.statistics.covariance
        spread = np.sqrt((axes * (covariance @ axes)).sum(axis=0)) + 1e-12
        axes = axes / spread
        to_spectra = np.linalg.pinv(axes.T @ covariance @ axes, 1e-8, hermitian=True) @ axes.T @ covariance
        return np.hstack(known) / spread @ (to_spectra @ self.through_shared)


class FeatureSource(Protocol):
    @property
    def name(self) -> str:
        """As a training file records it, so it never changes."""

    def widths(self, depth: int, components: int) -> dict[Feature, int]:
        """Its features and their numbers of columns, for a projection of that depth with that many PCA components.

        A training stores these for each of its examples.
        """

    def compute(self, chip: Chip, places: np.ndarray, means: np.ndarray | None) -> dict[Feature, np.ndarray]:
        """Arrays (n, columns) of float32, for the superpixels with `means` (n, depth), or without, for single pixels.

        `places` (n, 2) are their rows and columns within the chip. Any thread may ask.
        """

    def adapt(self, stored: FeatureTable, change: BandChange) -> dict[Feature, np.ndarray]:
        """Its features of a training's examples, as they would have been with the shared bands alone."""


@runtime_checkable
class SceneWideSource(FeatureSource, Protocol):
    """One that sees further than a chip, and so works through the scene once before any chip is asked for."""

    @property
    def reach(self) -> int:
        """How far around an area it reads, in pixels."""

    def for_scene(
        self, projection: Projection, components: Readable, valid: Readable, area: Window, runtime: Runtime
    ) -> FeatureSource:
        """The source for that `area` of a projected scene."""
