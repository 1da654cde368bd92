"""A prepared scene: all the work that needs no labels, ready to be fitted again and again."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..core.progress import Stage
from ..core.runtime import Runtime
from ..core.source import Source
from ..core.windows import BLOCK_SIDE, Window
from ..graph.nodes import find_anchors
from ..settings import Settings
from .automatic.method import AutomaticMethod
from .examples import Examples, arrange
from .fusion import softmax
from .labels import Labels
from .layout import lay_out
from .model import Model, Pixels, Probes
from .paper import PaperMethod

_MAX_PROBES = 20_000
_BLOCK_VALUES = 2_000_000


@dataclass(frozen=True)
class Fit:
    """A scene's answer to one set of labels."""

    model: Model
    examples: Examples
    #: (examples, classes): probabilities, each found without the example's own group.
    held_out: np.ndarray
    #: (probes, classes): probabilities.
    probed: np.ndarray
    member_weights: dict[str, float]


@dataclass(frozen=True)
class Block:
    """A window of the map. Nodata pixels have class -1 and NaN elsewhere."""

    window: Window
    classes: np.ndarray
    confidence: np.ndarray
    #: (rows, columns, classes), if asked for.
    probabilities: np.ndarray | None


class PreparedScene:
    """Fitting changes nothing here, so several threads may fit one scene at once."""

    def __init__(self, source: Source, settings: Settings, runtime: Runtime, segments: Source | None = None) -> None:
        method = PaperMethod if settings.method == "paper" else AutomaticMethod
        self.settings = settings
        self.layout = lay_out(source, settings, method.LEVELS, segments, runtime)
        with runtime.stage(Stage.GRAPH):
            finest = self.layout.levels[0]
            chosen = np.sort(np.random.default_rng(0).permutation(len(finest.sizes))[:_MAX_PROBES])
            places = find_anchors(finest, runtime)[chosen]
            self.probes = Probes(places, finest.sizes[chosen], Pixels.at(self.layout, *places.T))
            self._method = method(self.layout, self.probes, settings, runtime)

    def fit(self, labels: Labels, runtime: Runtime) -> Fit:
        with runtime.stage(Stage.LEARN):
            examples = arrange(labels, self.layout.pixels, self.layout.levels[0].segmentation.size)
            learned = self._method.fit(examples, runtime)
            probed = runtime.call(lambda: learned.model.predict(self.probes.pixels)[2])
        return Fit(learned.model, examples, softmax(learned.held_out), probed, learned.member_weights)

    def blocks(self, fit: Fit, runtime: Runtime, probabilities: bool = False) -> Iterator[Block]:
        """The map, in reading order, in blocks that line up with the tiles of our rasters."""
        class_count = fit.examples.labels.class_count

        def paint(window: Window) -> Block:
            pixels = Pixels.within(self.layout, window)
            valid = pixels.ids[0] > 0
            answers = fit.model.predict(pixels if valid.all() else pixels.subset(valid))

            def image(values: np.ndarray, nodata: float) -> np.ndarray:
                if len(values) < len(valid):
                    values, known = np.full((len(valid), *values.shape[1:]), nodata, values.dtype), values
                    values[valid] = known
                return values.reshape(window.shape + values.shape[1:])

            return Block(
                window,
                image(answers[0], -1),
                image(answers[1], np.nan),
                image(answers[2], np.nan) if probabilities else None,
            )

        height = BLOCK_SIDE
        while height > 1 and height * BLOCK_SIDE * class_count > _BLOCK_VALUES:
            height //= 2
        tiles = Window.whole(self.layout.shape).split(BLOCK_SIDE, BLOCK_SIDE)
        with runtime.stage(Stage.MAP):
            yield from runtime.map(paint, [part for tile in tiles for part in tile.split(height, BLOCK_SIDE)])
