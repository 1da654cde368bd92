"""A prepared scene: all the work that needs no labels, ready to be fitted again and again."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.progress import Stage
from ..core.runtime import Runtime
from ..core.source import Source
from ..core.windows import BLOCK_SIDE, Window
from ..errors import SglError
from ..legend import MapClass
from ..settings import Settings
from .automatic.method import AutomaticFit, AutomaticMethod
from .labels import Labels
from .model import Block, Fit, Model, to_block
from .paper import PaperMethod
from .training.training import Training, make_training

_BLOCK_VALUES = 2_000_000  # Pixels times classes. With very many classes, a block has fewer rows.


def require_automatic(settings: Settings, wanted: str) -> None:
    if settings.method != "automatic":
        raise _not_automatic(wanted)


def _not_automatic(wanted: str) -> SglError:
    return SglError(f"{wanted} needs the Automatic method. The Paper method knows only this scene's own graph.")


class PreparedScene:
    """Several threads may fit one scene at once."""

    def __init__(self, source: Source, settings: Settings, runtime: Runtime, segments: Source | None = None) -> None:
        self.settings = settings
        self.method: PaperMethod | AutomaticMethod = (PaperMethod if settings.method == "paper" else AutomaticMethod)(
            source, settings, segments, runtime
        )
        self.valid, self.pixels, self.sample = self.method.valid, self.method.pixels, self.method.sample
        self.shape = self.valid.shape

    def fit(self, labels: Labels, runtime: Runtime, keep_labels: bool = True) -> Fit:
        with runtime.stage(Stage.LEARN):
            return self.method.fit(labels, keep_labels, runtime)

    def training(self, fit: Fit, classes: list[MapClass], pixel_metres: float | None, runtime: Runtime) -> Training:
        if not (isinstance(self.method, AutomaticMethod) and isinstance(fit, AutomaticFit)):
            raise _not_automatic("A training")
        return make_training(self.method, fit, classes, pixel_metres, runtime)


def map_blocks(
    model: Model, area: Window, runtime: Runtime, probabilities: bool = False, novelty: bool = False
) -> Iterator[Block]:
    """The map of `area`, in reading order, in blocks that line up with the tiles of our rasters."""
    height = BLOCK_SIDE
    while height > 1 and height * BLOCK_SIDE * model.class_count > _BLOCK_VALUES:
        height //= 2
    windows = [part for tile in area.split(BLOCK_SIDE, BLOCK_SIDE) for part in tile.split(height, BLOCK_SIDE)]
    with runtime.stage(Stage.MAP):
        yield from runtime.map(
            lambda each: to_block(each, model.predict(each, novelty, runtime), probabilities), windows
        )
