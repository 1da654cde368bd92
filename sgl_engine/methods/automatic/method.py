"""The Automatic method: an appearance ensemble and a spatial ensemble, weighed by the user's own labels.

Start reading here. docs/method.md describes the steps, and table.py lists the members.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass, replace

import numpy as np

from ...assumptions import Guessing
from ...data.source import Source
from ...data.store import FirstChannels
from ...data.windows import Window
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...hms.cluster import Scale
from ...hms.tiling import Segmentation, segment_scene
from ...settings import Settings
from ...spectral.fields import typical_steps
from ...spectral.reduce import Survey, survey_bands
from ...spectral.sample import read_pixels
from ..examples import label_spacing, select_examples
from ..labels import Labels
from ..layout import FINE_SIZE, automatic_scale, given_segments, starting_size
from ..model import Fit
from .appearance import AppearanceEnsemble, fit_appearance
from .extractor import FeatureExtractor, sources_for_scene
from .features import FeatureTable
from .fitting import Fitter
from .members.protocol import TrainingSet
from .projection import COMPONENTS, Projection
from .recipe import Recipe
from .sources.pretrained import picture_axes
from .tiles import Tiles

_MAX_GIVEN_SEGMENTS = 50_000_000  # They are only numbered, and never form one graph, so the limit is high.


@dataclass(frozen=True)
class AutomaticFit(Fit):
    """A fit of the Automatic method, which also holds what a training is made of."""

    example_features: FeatureTable
    #: Each class's share of the area around the labels.
    class_shares: np.ndarray


class AutomaticMethod:
    """A projected scene, ready to be fitted again and again. `project_anew` makes one of a scene's own projection."""

    def __init__(self, tiles: Tiles, pixels: int, settings: Settings, recipe: Recipe, runtime: Runtime) -> None:
        """Sample the scene for later fits. `pixels` is its number of valid pixels."""
        self.tiles = tiles
        self.pixels = pixels
        self.recipe = recipe
        self.valid = tiles.extractor.valid
        self.fitter = Fitter(tiles, pixels, settings.compactness, recipe, runtime)
        self.sample = self.fitter.sample

    def with_recipe(self, recipe: Recipe) -> AutomaticMethod:
        """Return a copy that uses another recipe, and shares all that this one has kept.

        The recipe must have the same sources, features and vicinity.
        """
        other = copy.copy(self)
        other.recipe = recipe
        other.fitter = copy.copy(self.fitter)
        other.fitter.recipe = recipe
        return other

    def segmentation(self, runtime: Runtime) -> Segmentation:
        """Return the superpixels of the whole scene, under one numbering."""
        return self.tiles.segmentation(runtime)

    def fit(self, labels: Labels, keep_labels: bool, runtime: Runtime) -> AutomaticFit:
        """Fit both ensembles to the labels. With `keep_labels`, the map is also tied to them."""
        spacing = label_spacing(labels)
        examples = select_examples(labels, spacing, FINE_SIZE, self.recipe.tuning.examples)

        def fit_to_examples() -> AppearanceEnsemble:
            features = self.fitter.example_features(examples.places, runtime)
            return self._fit_appearance(TrainingSet(features, examples.targets, self.recipe.tuning.appearance), runtime)

        fit, shares = self.fitter.fit(examples, spacing, fit_to_examples, keep_labels, runtime)
        features = self.fitter.example_features(examples.places, runtime)  # They were kept, so nothing is read.
        return AutomaticFit(**vars(fit), example_features=features, class_shares=shares)

    def _fit_appearance(self, local: TrainingSet, runtime: Runtime) -> AppearanceEnsemble:
        """Fit the appearance ensemble to the scene's own examples. A subclass may add those of a training."""
        return fit_appearance(local, self.recipe, runtime)


@dataclass(frozen=True)
class Measurements:
    """What was measured of a scene to project it. A training records it."""

    source: Source
    survey: Survey
    #: The scale of the finest superpixels.
    scale: Scale

    def spectra_at(self, places: np.ndarray, runtime: Runtime) -> np.ndarray:
        """Return the values of valid pixels (n, 2) in the bands in use, less the bands' means, with holes filled."""
        return self.survey.centred(read_pixels(self.survey.with_edges_filled_in(self.source), places, runtime))[0]


def project_anew(
    source: Source, settings: Settings, segments: Source | None, guessing: Guessing, recipe: Recipe, runtime: Runtime
) -> tuple[AutomaticMethod, Measurements]:
    """Prepare a scene for the Automatic method, with a projection fitted to the scene itself.

    This is the work that needs no labels. `segments` are the user's own, to use in place of superpixels.
    """
    runtime.announce_compilation()
    survey = survey_bands(source, runtime, guessing)
    projection = Projection.fit(survey.statistics, recipe.tuning.features)
    if settings.pretrained:
        projection = replace(projection, picture=picture_axes(projection, survey, source.facts))
    reduced = projection.project(source, survey, runtime)
    components = reduced.features[0]
    pixels = reduced.count
    mnf = FirstChannels(components, COMPONENTS)
    chips = [(mnf.read(window), reduced.valid.read(window)) for window in survey.windows]
    wait_for_steps = runtime.meanwhile(lambda: typical_steps(chips))
    fine_scale = runtime.call(lambda: automatic_scale(chips, FINE_SIZE, settings.compactness))

    # By default, superpixels are grown at this scale for each tile as it is mapped.
    superpixels: Scale | Segmentation = fine_scale
    if segments is not None or settings.superpixels:
        with runtime.stage(Stage.SEGMENT):
            if segments is not None:
                superpixels, pixels = given_segments(segments, reduced, _MAX_GIVEN_SEGMENTS, runtime)
            else:
                scale = automatic_scale(chips, starting_size(pixels, settings), settings.compactness)
                (superpixels,) = segment_scene(mnf, None, reduced.valid, [scale], settings.tile_size, runtime)

    sources = sources_for_scene(
        recipe.sources, projection, components, reduced.valid, Window.whole(source.shape), runtime
    )
    with runtime.stage(Stage.SURVEY):
        extractor = FeatureExtractor(sources, projection, components, reduced.valid, wait_for_steps())
        tiles = Tiles(extractor, superpixels, recipe.tuning.features.tile_margin, runtime.cache_bytes)
        return AutomaticMethod(tiles, pixels, settings, recipe, runtime), Measurements(source, survey, fine_scale)
