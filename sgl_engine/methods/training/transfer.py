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

_ONE_PASS_CACHE = 16 << 20  # Bytes. A window is mapped once, and only with very many classes is a tile asked for again.


def recipe_for(training: Training, recipe: Recipe) -> Recipe:
    """With only the training's sources. The members that see any other are then left out."""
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
        """The scene's tiles, projected as the training scene was, and the number of valid pixels.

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
        """That of the training alone."""
        log_prior = self.appearance.class_prior.logits(self.training.class_shares)
        return AutomaticModel(tiles, self.appearance, log_prior, self.recipe.tuning.pixels)


def fit_training(training: Training, recipe: Recipe, runtime: Runtime) -> FittedTraining:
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
        model = self.fitted.model(self.tiles)
        return SampledModel(model, *self.fitter.predict_sample(model, runtime))

    def fit(self, labels: Labels, keep_labels: bool, runtime: Runtime) -> AutomaticFit:
        """The classes of `labels` are indices into the training's, and beyond them for new ones."""
        return super().fit(replace(labels, known_classes=len(self.fitted.training.classes)), keep_labels, runtime)

    def _fit_appearance(self, local: TrainingSet, runtime: Runtime) -> AppearanceEnsemble:
        return fit_combined(local, self.fitted.examples, self.fitted.training.class_shares, self.recipe, runtime)
