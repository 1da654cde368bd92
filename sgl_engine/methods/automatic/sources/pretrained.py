"""What a pretrained network sees in the scene, taken as a picture. The superpixels still give the edges."""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import numpy as np

from ....data.bands import BandFacts
from ....data.colours import COMPOSITES, find_bands
from ....data.store import Readable
from ....data.windows import Window
from ....errors import SglError
from ....execution.runtime import Runtime
from ....kernels.matmul import product
from ....pretrained.token_grid import TOKEN_REACH, WIDTH, TokenGrid
from ....spectral.reduce import Survey
from ....spectral.texture import REACH
from ..features import Feature, FeatureTable
from ..projection import Projection
from .protocol import BandChange, Chip

TOKENS = "tokens"

_STRETCH = (1, 99)  # The percentiles that become black and white.


def picture_axes(projection: Projection, survey: Survey, facts: BandFacts) -> np.ndarray:
    """Return the matrix `Projection.picture`, which turns components into the picture that the network sees.

    The picture is in true colour, or else of a photograph's first three bands, or else of three components.
    """
    bands = facts.of(survey.validity.bands.tolist()).bands
    if len(bands) < 3:
        raise SglError(f"Pretrained features need three bands or more, and the scene has {len(bands)} in use.")
    standardised = survey.pixels / survey.statistics.deviation
    components = standardised @ projection.axes
    colours = find_bands(bands, COMPOSITES["True colour"])
    if colours is not None or len(bands) <= 4:
        channels = standardised[:, colours if colours is not None else [0, 1, 2]]
    else:
        channels = projection.pca(components.astype(np.float32))
        channels = channels[:, np.minimum(np.arange(3), channels.shape[1] - 1)]
    black, white = np.percentile(channels, _STRETCH, axis=0)
    levels = 255 * (channels - black) / np.maximum(white - black, 1e-3)
    with_one = np.column_stack([components, np.ones(len(components))])
    return np.linalg.lstsq(with_one, levels, rcond=1e-6)[0].astype(np.float32)


@dataclass(frozen=True)
class PretrainedSource:
    """A `SceneWideSource` whose one feature is the pretrained network's token at each place."""

    name = "pretrained"
    reach = TOKEN_REACH + REACH
    #: The scene's tokens. The grid is None in a recipe, and is set for each scene.
    grid: TokenGrid | None = None

    def for_scene(
        self, projection: Projection, components: Readable, valid: Readable, area: Window, runtime: Runtime
    ) -> PretrainedSource:
        """Run the network over `area`, and return a source that holds its tokens."""
        axes = cast(np.ndarray, projection.picture)

        def picture(window: Window) -> np.ndarray | None:
            """Return the window as bytes of red, green and blue, or None if it is all nodata."""
            has_data = valid.read(window)
            if not has_data.any():
                return None
            levels = product(components.read(window).reshape(has_data.size, -1), axes[:-1])
            levels[~has_data.ravel()] = 0  # The scene's mean colour.
            return np.clip(levels + axes[-1] + 0.5, 0, 255).astype(np.uint8).reshape(*window.shape, 3)

        return PretrainedSource(TokenGrid(picture, valid.shape, area.grown(REACH // 2, valid.shape), runtime))

    def widths(self, depth: int, components: int) -> dict[Feature, int]:
        return {TOKENS: WIDTH}

    def compute(self, chip: Chip, places: np.ndarray, means: np.ndarray | None) -> dict[Feature, np.ndarray]:
        return {TOKENS: cast(TokenGrid, self.grid).at(places + chip.window[:2])}

    def adapt(self, stored: FeatureTable, change: BandChange) -> dict[Feature, np.ndarray]:
        """Return the stored tokens unchanged.

        The picture is predicted from the shared bands, and so stays much as it was.
        """
        return {TOKENS: stored[TOKENS]}
