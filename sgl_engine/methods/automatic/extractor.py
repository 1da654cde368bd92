"""Computing the features of any pixel or superpixel from the projected scene around it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...data.store import Pointwise, Readable
from ...data.windows import BLOCK_SIDE, Window
from ...execution.runtime import Runtime
from ...spectral.texture import LARGEST_CELL, REACH
from .features import Feature, FeatureTable
from .projection import Projection
from .sampling import by_square
from .sources.protocol import Chip, FeatureSource, SceneWideSource


@dataclass(frozen=True)
class FeatureExtractor:
    """A projected scene and its sources of features, which together give the features of any place."""

    sources: tuple[FeatureSource, ...]
    projection: Projection
    #: The projected scene (rows, columns, depth), and which of its pixels hold data.
    components: Readable
    valid: Pointwise
    #: For each window of the field spectrum: the typical squared distance in MNF between its adjacent cells.
    #: The first is that between adjacent pixels.
    typical_steps: np.ndarray

    @property
    def shape(self) -> tuple[int, ...]:
        """The scene's rows and columns."""
        return self.valid.shape

    def reach_around(self, core: Window) -> Window:
        """Return the window that the features of any place in `core` depend on."""
        return core.grown(REACH, self.shape).aligned(LARGEST_CELL, self.shape)

    def chip_around(self, core: Window) -> Chip:
        """Read the part of the scene that the features of any place in `core` depend on."""
        window = self.reach_around(core)
        return Chip(window, self.components.read(window), self.valid.read(window), self.projection, self.typical_steps)

    def extract(self, chip: Chip, places: np.ndarray, means: np.ndarray | None = None) -> FeatureTable:
        """Return every feature of the superpixels that lie at `places` (n, 2) and have the `means` (n, depth).

        Without `means`, the places are single pixels.
        """
        places = places - np.array(chip.window[:2], float)
        arrays: dict[Feature, np.ndarray] = {}
        for source in self.sources:
            arrays |= source.compute(chip, places, means)
        return FeatureTable(arrays)

    def extract_pixels(self, places: np.ndarray, runtime: Runtime) -> FeatureTable:
        """Return every feature of valid pixels (n, 2) anywhere in the scene. Only what lies around them is read."""

        groups = by_square(places, BLOCK_SIDE)
        parts = list(runtime.map(lambda rows: self.extract_nearby(places[rows]), groups))
        return FeatureTable.concatenate(parts).take(np.argsort(np.concatenate(groups)))

    def extract_nearby(self, places: np.ndarray) -> FeatureTable:
        """Return every feature of valid pixels (n, 2) that lie in one tile."""
        return self.extract(self.chip_around(Window.around(places)), places)


def sources_for_scene(
    sources: Sequence[FeatureSource],
    projection: Projection,
    components: Readable,
    valid: Readable,
    area: Window,
    runtime: Runtime,
) -> tuple[FeatureSource, ...]:
    """Return the sources ready for use in `area`, after each `SceneWideSource` has made its pass over it."""
    return tuple(
        each.for_scene(projection, components, valid, area, runtime) if isinstance(each, SceneWideSource) else each
        for each in sources
    )


def reach_of(sources: Sequence[FeatureSource]) -> int:
    """Return how far around an area its features depend on the scene, in pixels."""
    return max([REACH, *(each.reach for each in sources if isinstance(each, SceneWideSource))])
