"""Applying a training to another scene, alone or with a few of that scene's own labels."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.progress import Stage
from ...core.runtime import Runtime
from ...core.source import Source
from ...core.store import Placed
from ...core.windows import Window
from ...legend import MapClass, palette_colour
from ...settings import Settings, check_class_count
from ...spectral.texture import REACH
from ..automatic.appearance import AppearanceEnsemble, fit_appearance
from ..automatic.extractor import FeatureExtractor
from ..automatic.fitting import Fitter
from ..automatic.members.protocol import TrainingSet
from ..automatic.model import AutomaticModel
from ..automatic.tiles import Tiles
from ..examples import label_spacing, select_examples
from ..labels import Labels
from ..layout import FINE_SIZE
from ..model import Fit, Model, SampleAppearance
from .alignment import Alignment, align, shared_source
from .combining import fit_combined
from .training import Training

_ONE_PASS_CACHE = 16 << 20  # Bytes. A window is mapped once, and only with very many classes is a tile asked for again.


@dataclass(frozen=True)
class TransferFit:
    model: Model
    #: (pixels, classes): probabilities at the scene's sample.
    sample_probabilities: np.ndarray
    appearance: SampleAppearance | None
    #: The fit to the scene's own labels, if there are any.
    fit: Fit | None = None


def fit_training(training: Training, runtime: Runtime) -> AppearanceEnsemble:
    return fit_appearance(TrainingSet(training.features, training.targets), runtime)


def window_model(
    training: Training,
    appearance: AppearanceEnsemble,
    source: Source,
    alignment: Alignment,
    area: Window,
    runtime: Runtime,
) -> Model:
    """The adapted training's model for the blocks of `area`. Only that, and a margin, is read."""
    window, projection = area.grown(REACH, source.shape), training.projection
    reduced = projection.project(
        shared_source(training, source, alignment.pairing, window), alignment.radiometry.survey, runtime
    )
    components, valid = (Placed(each, window, source.shape) for each in (reduced.features[0], reduced.valid))
    extractor = FeatureExtractor(projection, components, valid, training.typical_steps)
    tiles = Tiles(extractor, training.scale, _ONE_PASS_CACHE)
    return AutomaticModel(tiles, appearance, appearance.class_prior.logits(training.class_shares))


def with_new_classes(known: list[MapClass], more: list[MapClass]) -> list[MapClass]:
    """The training's classes and then `more`, which get another code or colour where theirs is taken."""
    classes = list(known)
    for each in more:
        codes, colours = {old.code for old in classes}, {old.colour for old in classes}
        spare = (colour for colour in map(palette_colour, range(len(classes) + 1)) if colour not in colours)
        colour = next(spare, each.colour) if each.colour in colours else each.colour
        classes.append(MapClass(max(codes) + 1 if each.code in codes else each.code, each.name, colour))
    check_class_count(len(classes), "The training with these labels")
    return classes


class TransferScene:
    """A scene that is aligned with a training and projected as that was, ready to be fitted again and again."""

    def __init__(self, source: Source, training: Training, match: str, settings: Settings, runtime: Runtime) -> None:
        alignment, training = align(training, source, match, runtime)
        self.training, self.settings, projection = training, settings, training.projection
        self.matched = alignment.radiometry.matched
        reduced = projection.project(
            shared_source(training, source, alignment.pairing), alignment.radiometry.survey, runtime
        )
        self.valid, self.shape = reduced.valid, reduced.valid.shape
        with runtime.stage(Stage.SURVEY):
            extractor = FeatureExtractor(projection, reduced.features[0], self.valid, training.typical_steps)
            self.tiles = Tiles(extractor, training.scale, runtime.cache_bytes)
            self._fitter = Fitter(self.tiles, reduced.count, settings.compactness, runtime)
            self._training_alone = fit_training(training, runtime)
        self.sample = self._fitter.sample

    def fit(self, labels: Labels | None, runtime: Runtime, keep_labels: bool = True) -> TransferFit:
        """The classes of `labels` are indices into the training's, and beyond them for new ones."""
        training = self.training
        with runtime.stage(Stage.LEARN):
            if labels is None:
                model = AutomaticModel(
                    self.tiles, self._training_alone, self._training_alone.class_prior.logits(training.class_shares)
                )
                return TransferFit(model, *self._fitter.predict_sample(model, runtime))
            labels = replace(labels, known_classes=len(training.classes))
            spacing = label_spacing(labels)
            examples = select_examples(labels, spacing, FINE_SIZE)

            def fit_to_both() -> AppearanceEnsemble:
                local = TrainingSet(self._fitter.example_features(examples.places, runtime), examples.targets)
                stored = TrainingSet(training.features, training.targets)
                return fit_combined(local, stored, self._training_alone, runtime)

            fit = self._fitter.fit(examples, spacing, fit_to_both, keep_labels, runtime)[0]
            return TransferFit(fit.model, fit.sample_probabilities, fit.appearance, fit)
