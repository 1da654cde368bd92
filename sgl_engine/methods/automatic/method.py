"""The Automatic method: a place-free half and a local half, weighed by the user's own labels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.progress import Stage
from ...core.runtime import Runtime
from ...core.simd import LANES
from ...core.source import Source
from ...core.store import FirstChannels, check_scratch_space
from ...hms.cluster import Scale
from ...hms.tiling import Segmentation, segment_scene
from ...settings import Settings
from ...spectral.fields import typical_steps
from ...spectral.reduce import Reduced, Survey, reduce_scene, survey_bands
from ..examples import arrange, label_spacing
from ..labels import Labels
from ..layout import FINE_SIZE, automatic_scale, given_segments, starting_size
from ..model import Fit
from .fitting import Fitter
from .ground import Description, Ground, Lens
from .looks import Looks, learn_looks
from .tiles import Tiles

_MAX_SEGMENTS = 50_000_000  # Given ones. They are only numbered, and never form one graph.


@dataclass(frozen=True)
class AutomaticFit(Fit):
    """It also holds what a training is made of."""

    seen: Description
    #: Each class's share of the ground around the labels.
    shares: np.ndarray


def reduce_through(lens: Lens, source: Source, survey: Survey, runtime: Runtime) -> Reduced:
    check_scratch_space(runtime.spill(source.shape[0] * source.shape[1] * (4 * lens.axes.shape[1] + 1)))
    return reduce_scene(source, survey, [lens.axes], runtime)


class AutomaticMethod:
    def __init__(self, source: Source, settings: Settings, segments: Source | None, runtime: Runtime) -> None:
        runtime.announce_compilation()
        self.source, self.survey = source, survey_bands(source, runtime)
        lens = Lens.of(self.survey.statistics)
        reduced = reduce_through(lens, source, self.survey, runtime)
        features, self.valid, self.pixels = reduced.features[0], reduced.valid, reduced.count
        spectra, sample = FirstChannels(features, LANES), self.survey.windows
        patches = [(spectra.read(window), self.valid.read(window)) for window in sample]
        measuring = runtime.meanwhile(lambda: typical_steps(patches))
        self.scale = runtime.call(lambda: automatic_scale(patches, FINE_SIZE, settings.compactness))
        superpixels: Scale | Segmentation = self.scale
        if segments is not None or settings.superpixels:
            with runtime.stage(Stage.SEGMENT):
                if segments is not None:
                    superpixels, self.pixels = given_segments(segments, reduced, _MAX_SEGMENTS, runtime)
                else:
                    scale = automatic_scale(patches, starting_size(self.pixels, settings), settings.compactness)
                    (superpixels,) = segment_scene(spectra, None, self.valid, [scale], settings.tile_size, runtime)
        with runtime.stage(Stage.SURVEY):
            self.ground = Ground(lens, features, self.valid, measuring())
            self.tiles = Tiles(self.ground, superpixels, runtime.cache_bytes)
            self._fitter = Fitter(self.tiles, self.pixels, settings.compactness, runtime)
        self.probes = self._fitter.probes

    def segmentation(self, runtime: Runtime) -> Segmentation:
        return self.tiles.segmentation(runtime)

    def fit(self, labels: Labels, runtime: Runtime) -> AutomaticFit:
        spacing = label_spacing(labels)
        examples = arrange(labels, spacing, FINE_SIZE)
        seen: Description = {}

        def learn() -> Looks:
            seen.update(self._fitter.describe(examples.places, runtime))
            return learn_looks(seen, examples.targets, examples.districts, runtime)

        fit, shares = self._fitter.fit(examples, spacing, learn, runtime)
        return AutomaticFit(**vars(fit), seen=seen, shares=shares)
