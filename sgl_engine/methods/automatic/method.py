"""The Automatic method: an appearance ensemble and a spatial ensemble, weighed by the user's own labels.

Start reading here. docs/method.md has a diagram of the steps, and the file that holds each.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.progress import Stage
from ...core.runtime import Runtime
from ...core.source import Source
from ...core.store import FirstChannels
from ...hms.cluster import Scale
from ...hms.tiling import Segmentation, segment_scene
from ...settings import Settings
from ...spectral.fields import typical_steps
from ...spectral.reduce import survey_bands
from ..examples import label_spacing, select_examples
from ..labels import Labels
from ..layout import FINE_SIZE, automatic_scale, given_segments, starting_size
from ..model import Fit
from .appearance import AppearanceEnsemble, fit_appearance
from .extractor import FeatureExtractor
from .features import FeatureTable
from .fitting import Fitter
from .members.protocol import TrainingSet
from .projection import COMPONENTS, Projection
from .tiles import Tiles

_MAX_GIVEN_SEGMENTS = 50_000_000  # They are only numbered, and never form one graph, so the limit is high.


@dataclass(frozen=True)
class AutomaticFit(Fit):
    """It also holds what a training is made of."""

    example_features: FeatureTable
    #: Each class's share of the ground around the labels.
    class_shares: np.ndarray


class AutomaticMethod:
    def __init__(self, source: Source, settings: Settings, segments: Source | None, runtime: Runtime) -> None:
        """The work that needs no labels. `segments` are the user's own, to use in place of superpixels."""
        runtime.announce_compilation()
        self.source, self.survey = source, survey_bands(source, runtime)
        projection = Projection.fit(self.survey.statistics)
        reduced = projection.project(source, self.survey, runtime)
        components, self.valid, self.pixels = reduced.features[0], reduced.valid, reduced.count
        mnf = FirstChannels(components, COMPONENTS)
        chips = [(mnf.read(window), self.valid.read(window)) for window in self.survey.windows]
        wait_for_steps = runtime.meanwhile(lambda: typical_steps(chips))
        self.scale = runtime.call(lambda: automatic_scale(chips, FINE_SIZE, settings.compactness))
        # By default, superpixels are grown at this scale for each tile as it is mapped.
        superpixels: Scale | Segmentation = self.scale
        if segments is not None or settings.superpixels:
            with runtime.stage(Stage.SEGMENT):
                if segments is not None:
                    superpixels, self.pixels = given_segments(segments, reduced, _MAX_GIVEN_SEGMENTS, runtime)
                else:
                    scale = automatic_scale(chips, starting_size(self.pixels, settings), settings.compactness)
                    (superpixels,) = segment_scene(mnf, None, self.valid, [scale], settings.tile_size, runtime)
        with runtime.stage(Stage.SURVEY):
            self.extractor = FeatureExtractor(projection, components, self.valid, wait_for_steps())
            self.tiles = Tiles(self.extractor, superpixels, runtime.cache_bytes)
            self._fitter = Fitter(self.tiles, self.pixels, settings.compactness, runtime)
        self.sample = self._fitter.sample

    def segmentation(self, runtime: Runtime) -> Segmentation:
        return self.tiles.segmentation(runtime)

    def fit(self, labels: Labels, keep_labels: bool, runtime: Runtime) -> AutomaticFit:
        spacing = label_spacing(labels)
        examples = select_examples(labels, spacing, FINE_SIZE)

        def fit_to_examples() -> AppearanceEnsemble:
            features = self._fitter.example_features(examples.places, runtime)
            return fit_appearance(TrainingSet(features, examples.targets), runtime)

        fit, shares = self._fitter.fit(examples, spacing, fit_to_examples, keep_labels, runtime)
        features = self._fitter.example_features(examples.places, runtime)  # They were kept, so nothing is read.
        return AutomaticFit(**vars(fit), example_features=features, class_shares=shares)
