"""The Automatic method: a place-free half and a local half, weighed by the user's own labels."""

from __future__ import annotations

import math
import threading
from dataclasses import dataclass

import numpy as np

from ...core.progress import Stage
from ...core.runtime import Runtime
from ...core.simd import LANES
from ...core.source import Source
from ...core.store import FirstChannels, check_scratch_space
from ...core.windows import Window
from ...hms.cluster import Scale
from ...hms.tiling import Segmentation, segment_scene
from ...settings import Settings
from ...spectral.reduce import reduce_scene, survey_bands
from ...spectral.surroundings import typical_steps
from ..examples import arrange, label_spacing
from ..fusion import softmax
from ..labels import Labels
from ..layout import FINE_SIZE, automatic_scale, given_segments, starting_size
from ..model import Fit, Probes
from .ground import Description, Ground, Lens, taken
from .local import Draft, learn_local
from .looks import learn_looks
from .members import SPREADS
from .model import Halves
from .probes import probe_places
from .region import Extent, Region, build_region, extent_of
from .tiles import Tiles

_SCENE_PROBES, _REGION_PROBES = 12_000, 6_000
_MAX_SEGMENTS = 50_000_000  # Given ones. They are only numbered, and never form one graph.
# People label rare and common classes about equally often. This power of a class's area multiplies its probability.
_AREA_PRIOR = 0.6
_AREA_SHARPNESS = 1.5  # The areas are those of a draft map, whose probabilities are too even.
_LEAST_AREA = 0.01


@dataclass(frozen=True)
class _Around:
    """What is kept of the ground around the labels, for the next fit."""

    region: Region
    probes: Description
    #: The fine node that is most like each probe.
    nodes: np.ndarray


def area_bias(shares: np.ndarray) -> np.ndarray:
    return (_AREA_PRIOR * np.log(shares + _LEAST_AREA)).astype(np.float32)


class AutomaticMethod:
    def __init__(self, source: Source, settings: Settings, segments: Source | None, runtime: Runtime) -> None:
        runtime.announce_compilation()
        self._compactness = settings.compactness
        self.survey = survey_bands(source, runtime)
        lens = Lens.of(self.survey.statistics)
        check_scratch_space(runtime.spill(source.shape[0] * source.shape[1] * (4 * lens.axes.shape[1] + 1)))
        reduced = reduce_scene(source, self.survey, [lens.axes], runtime)
        features, self.valid, self.pixels = reduced.features[0], reduced.valid, reduced.count
        spectra, sample = FirstChannels(features, LANES), self.survey.windows
        size = starting_size(self.pixels, settings) if settings.superpixels else FINE_SIZE
        superpixels: Scale | Segmentation
        superpixels = scale = runtime.call(
            lambda: automatic_scale(spectra, self.valid, sample, size, settings.compactness)
        )
        if segments is not None or settings.superpixels:
            with runtime.stage(Stage.SEGMENT):
                if segments is not None:
                    superpixels, self.pixels = given_segments(segments, reduced, _MAX_SEGMENTS, runtime)
                else:
                    (superpixels,) = segment_scene(spectra, None, self.valid, [scale], settings.tile_size, runtime)
        with runtime.stage(Stage.SURVEY):
            widths = typical_steps([(spectra.read(window), self.valid.read(window)) for window in sample])
            self.ground = Ground(lens, features, self.valid, widths)
            self.tiles = Tiles(self.ground, superpixels, runtime.cache_bytes)
            places = probe_places(self.valid, [Window.whole(self.valid.shape)], _SCENE_PROBES)
            self.probed = self.ground.describe_pixels(places, runtime)
        unlike = ((self.probed["mnf0"] - self.probed["mnf1"]) ** 2).sum(axis=1) / widths[1]
        self.probes = Probes(places, np.full(len(places), self.pixels / len(places)), 1 / (1 + unlike))
        self._around: dict[Extent, _Around] = {}
        self._lock = threading.Lock()

    def segmentation(self, runtime: Runtime) -> Segmentation:
        return self.tiles.segmentation(runtime)

    def fit(self, labels: Labels, runtime: Runtime) -> Fit:
        spacing = label_spacing(labels)
        examples = arrange(labels, spacing, FINE_SIZE)
        seen = self.ground.describe_pixels(examples.places, runtime)
        looks = learn_looks(seen, examples.targets, examples.districts, runtime)
        extent, reach = extent_of(labels, spacing, self.ground.shape)
        around = self._ground_around(extent, runtime)
        scores = looks.scores(around.probes, runtime)
        shares = softmax(_AREA_SHARPNESS * np.tensordot(looks.weights, scores, 1)).mean(axis=0)
        bias = area_bias(shares)
        local, weights, held_out = learn_local(
            around.region, reach, examples, looks, Draft(around.nodes, scores, bias), runtime
        )
        model = Halves(self.tiles, looks, bias, local)
        probed = runtime.call(lambda: model.of_pixels(self.probed, self.probes.places))
        names = [each.member.name for each in looks.opinions] + [member.name for member in SPREADS]
        return Fit(
            model,
            examples,
            softmax(local.sharpness * (bias + held_out)),
            softmax(probed),
            dict(zip(names, [*looks.weights.tolist(), *weights.tolist()])),
            looks.appearance(self.probed, looks.scores(self.probed, runtime)),
        )

    def _ground_around(self, extent: Extent, runtime: Runtime) -> _Around:
        with self._lock:
            around = self._around.get(extent)
        if around is None:
            region = build_region(self.ground, extent, self._compactness, runtime)
            if extent.boxes == (Window.whole(self.ground.shape),):
                every = math.ceil(len(self.probes.places) / _REGION_PROBES)
                places, probes = (
                    self.probes.places[::every],
                    taken(self.probed, np.arange(0, len(self.probes.places), every)),
                )
            else:
                places = probe_places(self.valid, extent.boxes, _REGION_PROBES)
                probes = self.ground.describe_pixels(places, runtime)
            around = _Around(region, probes, region.likest_nodes(places.astype(float), probes["mnf0"])[0])
            with self._lock:
                self._around = {extent: around}
        return around
