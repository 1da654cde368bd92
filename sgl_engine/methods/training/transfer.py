"""Applying a training to another scene, alone or with a few of that scene's own labels."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...assumptions import Guessing
from ...data.source import Source
from ...data.store import Placed
from ...data.windows import Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...settings import Settings
from ..automatic.appearance import AppearanceEnsemble, fit_appearance
from ..automatic.extractor import FeatureExtractor, reach_of, sources_for_scene
from ..automatic.members.protocol import TrainingSet
from ..automatic.method import AutomaticFit, AutomaticMethod
from ..automatic.model import AutomaticModel
from ..automatic.recipe import Recipe
from ..automatic.sources.pretrained import PretrainedSource
from ..automatic.table import with_pretrained
from ..automatic.tiles import Tiles
from ..labels import Labels
from ..model import SampledModel
from .alignment import Alignment, align, shared_source
from .combining import fit_combined
from .training import Training

# The bytes of tiles to keep when a window is mapped only once. Only with very many classes is a tile asked for again.
_ONE_PASS_CACHE = 16 << 20


def recipe_for(training: Training, recipe: Recipe) -> Recipe:
    """Return the recipe with only the training's sources of features, or raise `SglError` if one is unknown.

    The members that see any other source are then left out.
    """
    if PretrainedSource.name in training.sources:
        recipe = with_pretrained(recipe, training.band_total)
    known = {each.name: each.widths(*training.projection.to_pca.shape) for each in recipe.sources}
    for name, features in training.sources.items():
        if known.get(name) != {feature: training.features[feature].shape[1] for feature in features}:
            raise SglError(f'The training has features ("{name}") that this SGL Classifier does not know. Upgrade it.')
    return recipe.with_only(training.sources)


@dataclass(frozen=True)
class FittedTraining:
    """A training, adapted to a scene's bands, and the appearance ensemble of its own examples."""

    training: Training
    recipe: Recipe
    examples: TrainingSet
    appearance: AppearanceEnsemble

    def project(self, source: Source, alignment: Alignment, area: Window | None, runtime: Runtime) -> tuple[Tiles, int]:
        """Project a scene as the training scene was, and return its tiles and its number of valid pixels.

        If an `area` is given, only that and a margin are read, and only its tiles can be made.
        """
        training = self.training
        wanted = area or Window.whole(source.shape)
        window = wanted.grown(reach_of(self.recipe.sources), source.shape)
        shared = shared_source(training, source, alignment.pairing, window)
        reduced = training.projection.project(shared, alignment.radiometry.survey, runtime)
        components, valid = (Placed(each, window, source.shape) for each in (reduced.features[0], reduced.valid))
        sources = sources_for_scene(self.recipe.sources, training.projection, components, valid, wanted, runtime)
        extractor = FeatureExtractor(sources, training.projection, components, valid, training.typical_steps)
        budget = runtime.cache_bytes if area is None else _ONE_PASS_CACHE
        return Tiles(extractor, training.scale, self.recipe.tuning.features.tile_margin, budget), reduced.count

    def model(self, tiles: Tiles) -> AutomaticModel:
        """Return the model that maps these tiles from the training alone, with no local labels."""
        log_prior = self.appearance.class_prior.logits(self.training.class_shares)
        return AutomaticModel(tiles, self.appearance, log_prior, self.recipe.tuning.pixels)


def fit_training(training: Training, recipe: Recipe, runtime: Runtime) -> FittedTraining:
    """Fit the appearance ensemble to the training's own examples."""
    examples = TrainingSet(
        training.features, training.targets.with_tuning(recipe.tuning.examples), recipe.tuning.appearance
    )
    return FittedTraining(training, recipe, examples, fit_appearance(examples, recipe, runtime))


class TrainedMethod(AutomaticMethod):
    """The Automatic method on a scene that is seen through a training. Labels add to the training's examples."""

    def __init__(
        self,
        source: Source,
        training: Training,
        match: str,
        guessing: Guessing,
        settings: Settings,
        recipe: Recipe,
        runtime: Runtime,
    ) -> None:
        recipe = recipe_for(training, recipe)
        alignment, training = align(training, source, match, guessing, recipe, runtime)
        self.matched = alignment.radiometry.matched
        self.fitted = fit_training(training, recipe, runtime)
        tiles, pixels = self.fitted.project(source, alignment, None, runtime)
        with runtime.stage(Stage.SURVEY):
            super().__init__(tiles, pixels, settings, recipe, runtime)

    def training_alone(self, runtime: Runtime) -> SampledModel:
        """Return the model of the training with no local labels, and what it says at the scene's sample."""
        model = self.fitted.model(self.tiles)
        return SampledModel(model, *self.fitter.predict_sample(model, runtime))

    def fit(self, labels: Labels, keep_labels: bool, runtime: Runtime) -> AutomaticFit:
        """Fit a model to the training and these local labels together.

        The classes of `labels` are indices into the training's classes, and beyond them for new ones.
        """
        return super().fit(replace(labels, known_classes=len(self.fitted.training.classes)), keep_labels, runtime)

    def _fit_appearance(self, local: TrainingSet, runtime: Runtime) -> AppearanceEnsemble:
        """Fit the appearance ensemble to the local examples and the training's together."""
        return fit_combined(local, self.fitted.examples, self.fitted.training.class_shares, self.recipe, runtime)
