"""A prepared scene: all the work that needs no labels, ready to be fitted again and again."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ..assumptions import Guessing, Topic
from ..data.source import Source
from ..data.store import Pointwise
from ..data.windows import BLOCK_SIDE, Window
from ..errors import SglError
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..legend import MapClass
from ..settings import MATCHES, Settings
from .automatic.method import AutomaticFit, AutomaticMethod, Measurements, project_anew
from .automatic.recipe import Recipe
from .automatic.table import RECIPE, with_pretrained
from .labelled_fill import values_shown_to_be_land
from .labels import Labels
from .model import Block, Fit, Model, SampledModel, to_block
from .paper import PaperMethod
from .training.training import Training, make_training
from .training.transfer import TrainedMethod

_BLOCK_VALUES = 2_000_000  # Pixels times classes. With very many classes, a block has fewer rows.
_LARGE_SCENE = 8_000_000  # From this many pixels on, the usual budget keeps less than half of the tiles.
_ABREAST_COMPONENTS = 15  # Tiles times components in one block. More would no longer be quicker.


def require_automatic(settings: Settings, wanted: str) -> None:
    """Raise `SglError` unless the method is Automatic. `wanted` names what needs it."""
    if settings.method != "automatic":
        raise _not_automatic(wanted)


def _not_automatic(wanted: str) -> SglError:
    """Return the error that says that `wanted` needs the Automatic method."""
    return SglError(f"{wanted} needs the Automatic method. The Paper method knows only this scene's own graph.")


class PreparedScene:
    """A scene on which all the work that needs no labels is done.

    It is for classifying, for applying a training, and for the panel's view. Several threads may fit one at once.
    """

    def __init__(
        self,
        source: Source,
        settings: Settings,
        runtime: Runtime,
        segments: Source | None = None,
        training: Training | None = None,
        match: str = MATCHES[0],
        recipe: Recipe = RECIPE,
        land: frozenset[float] = frozenset(),
    ) -> None:
        """Prepare the scene by the method that the settings name.

        With a `training`, the scene is seen through that, and its values are matched to it as `match` says. `land`
        holds values that are not to be taken as fill.
        """
        self._source = source
        self._prepare_again = partial(
            PreparedScene, source, settings, segments=segments, training=training, match=match, recipe=recipe
        )
        self._with_land: tuple[frozenset[float], PreparedScene] | None = None
        self._guessing = guessing = Guessing(settings.as_declared, land | training.guessing.land if training else land)
        if settings.pretrained and training is None:
            require_automatic(settings, "A pretrained model")
            recipe = with_pretrained(recipe, source.shape[2])
        self.settings = settings
        self.recipe = recipe
        self.tuning = recipe.tuning
        self.training = training
        #: Whether its values were matched to the training scene's.
        self.matched = False
        #: None with the Paper method, or with a training.
        self.measured: Measurements | None = None
        self.method: PaperMethod | AutomaticMethod
        with runtime.recording() as heard:
            if training is not None:
                self.method = trained = TrainedMethod(source, training, match, guessing, settings, recipe, runtime)
                self.matched = trained.matched
            elif settings.method == "paper":
                self.method = PaperMethod(source, settings, segments, land, recipe.tuning, runtime)
            else:
                self.method, self.measured = project_anew(source, settings, segments, guessing, recipe, runtime)
        #: What was said of the scene while it was prepared. It holds for as long as the scene does.
        self.log = heard.detached()
        self.valid: Pointwise = self.method.valid
        self.pixels = self.method.pixels
        self.sample = self.method.sample
        self.shape = self.valid.shape

    @property
    def abreast(self) -> int:
        """How many tiles to take as one block when all of the scene is mapped.

        Neighbours then share the work on the margins between them. That pays in a scene that is too large for its tiles
        to be kept, and whose features are so few that they still fit in the processor's cache.
        """
        if not isinstance(self.method, AutomaticMethod) or self.pixels < _LARGE_SCENE or self.settings.pretrained:
            return 1
        return max(_ABREAST_COMPONENTS // max(self.method.tiles.extractor.components.shape[2], 3), 1)

    def under(self, labels: Labels, runtime: Runtime) -> PreparedScene:
        """Return the scene to fit those labels to, some of which may lie on nodata.

        That is this scene, unless the labels show that what it took for fill is land. It is then prepared again.
        """
        has_guessed_fill = any(each.topic is Topic.FILL for each in self.log.assumptions)
        if not has_guessed_fill or not (land := values_shown_to_be_land(self._source, self.valid, labels)):
            return self
        if (kept := self._with_land) is None or kept[0] != land:
            self._with_land = kept = land, self._prepare_again(runtime=runtime, land=land)
        for assumption in set(self.log.assumptions).difference(kept[1].log.assumptions):
            runtime.monitor.retract(assumption)
        for assumption in kept[1].log.assumptions:
            runtime.monitor.assume(assumption)
        return kept[1]

    def automatic(self, wanted: str) -> AutomaticMethod:
        """Return the scene's Automatic method, or with the Paper method raise an error that names `wanted`."""
        if not isinstance(self.method, AutomaticMethod):
            raise _not_automatic(wanted)
        return self.method

    def fit(self, labels: Labels, runtime: Runtime, keep_labels: bool = True) -> Fit:
        """Fit the scene's method to the labels. With `keep_labels`, each labelled pixel keeps its class."""
        with runtime.stage(Stage.LEARN):
            return self.method.fit(labels, keep_labels, runtime)

    def model_of(self, labels: Labels | None, runtime: Runtime, keep_labels: bool = True) -> SampledModel:
        """Return a model that is fitted to the labels or, if they are None, to the scene's training alone."""
        if labels is not None:
            return self.fit(labels, runtime, keep_labels)
        if not isinstance(self.method, TrainedMethod):
            raise SglError("A map needs labels, or a training.")
        with runtime.stage(Stage.LEARN):
            return self.method.training_alone(runtime)

    def training_from(
        self, fit: Fit, classes: list[MapClass], pixel_metres: float | None, runtime: Runtime
    ) -> Training:
        """Return what the fit's labels teach, in a form that can map other scenes."""
        if self.measured is None or not isinstance(fit, AutomaticFit):
            raise _not_automatic("A training")
        return make_training(
            self.automatic("A training"), self.measured, fit, classes, pixel_metres, self._guessing, runtime
        )


def map_blocks(
    model: Model, area: Window, runtime: Runtime, probabilities: bool = False, novelty: bool = False, abreast: int = 1
) -> Iterator[Block]:
    """Yield the map of `area`, in reading order, in blocks that line up with the tiles of our rasters.

    Up to `abreast` tiles of a row make one block.
    """
    windows = block_windows(area, model.class_count, abreast)
    with runtime.stage(Stage.MAP):
        yield from runtime.map(
            lambda each: to_block(each, model.predict(each, novelty, runtime), probabilities), windows
        )


def block_windows(area: Window, class_count: int, abreast: int = 1) -> list[Window]:
    """Split the area into blocks of up to `abreast` tiles. With very many classes, they are smaller."""
    width = BLOCK_SIDE * min(abreast, max(_BLOCK_VALUES // (BLOCK_SIDE**2 * max(class_count, 1)), 1))
    height = BLOCK_SIDE
    while height > 1 and height * width * class_count > _BLOCK_VALUES:
        height //= 2
    return [part for tile in area.split(BLOCK_SIDE, width) for part in tile.split(height, width)]
