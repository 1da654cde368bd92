"""Reduces a source to features, and cuts the whole scene into one set of superpixels."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ..assumptions import Guessing
from ..data.chips import Chips
from ..data.source import Source
from ..data.store import Readable, Store, check_scratch_space
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..graph.nodes import Nodes, describe_nodes
from ..hms.cluster import Scale
from ..hms.given import adopt_segments
from ..hms.tiling import Segmentation, measure_scale, segment_scene
from ..monitor import counted
from ..settings import MAX_SUPERPIXELS, Settings
from ..spectral import covariance
from ..spectral.reduce import Reduced, Survey, reduce_scene, survey_bands
from ..spectral.shared_descriptors import SharedDescriptors

_COMPONENTS = 16  # The number of MNF components for HMS Superpixels. They fill one SIMD vector.
_PAPER_VARIANCE = 0.998  # The share of the variance that the Paper method's PCA keeps.
_PAPER_SMALLEST = 8  # Pixels in the Paper method's smallest superpixel.
# Pixels share their descriptors where superpixels are at least this wide, and where this many components make the
# descriptors costly. In smaller superpixels, a single pixel's own descriptor counts for more.
_SHARING_SIZE = 7.0
_SHARING_COMPONENTS = 12
_AUTOMATIC_ITERATIONS = 3  # Rounds of HMS. Later ones hardly move a border.
# The starting size S in a scene of up to _SMALL_SCENE pixels. Beyond, S grows with the fourth
# root of the pixel count, and then as fast as it must to keep to the node budget.
FINE_SIZE = 3.0
_BASE_SIZE = {"automatic": FINE_SIZE, "paper": 4.0}
_SMALL_SCENE = 60_000
_NODE_BUDGET = 120_000


@dataclass(frozen=True)
class Layout:
    """A scene reduced to features and cut into superpixels."""

    survey: Survey
    #: What the superpixels are made from: MNF components, or PCA for the Paper method.
    features: Store
    valid: Store
    pixels: int
    nodes: Nodes

    @property
    def shape(self) -> tuple[int, ...]:
        """The scene's rows and columns."""
        return self.valid.shape


def starting_size(pixels: int, settings: Settings) -> float:
    """Return S, the side in pixels of a starting superpixel, for a scene with this many valid pixels."""
    if settings.superpixels:
        return math.sqrt(max(pixels / settings.superpixels, 1))
    grown = _BASE_SIZE[settings.method] * max(1, pixels / _SMALL_SCENE) ** 0.25
    return max(grown, math.sqrt(pixels / _NODE_BUDGET))


def automatic_scale(chips: Chips, size: float, compactness: float) -> Scale:
    """Measure the constants of HMS on the chips, for the Automatic method's superpixels of side `size`."""
    scale = measure_scale(chips, size, compactness, math.ceil(size**2 / 3))
    return replace(scale, iterations=_AUTOMATIC_ITERATIONS)


def fine_scale(compactness: float, reach: float) -> Scale:
    """Return the Automatic method's finest scale, given the two constants that are measured on a scene."""
    return Scale(FINE_SIZE, compactness, reach, math.ceil(FINE_SIZE**2 / 3), _AUTOMATIC_ITERATIONS)


def given_segments(source: Source, reduced: Reduced, most: int, runtime: Runtime) -> tuple[Segmentation, int]:
    """Adopt the user's own segments, and return them with their number of pixels.

    Pixels that lie in no segment become nodata.
    """
    segmentation, pixels = adopt_segments(source, reduced.valid, most, runtime)
    if pixels < reduced.count:
        runtime.monitor.note(f"In no segment, and so nodata: {counted(reduced.count - pixels, 'pixel')}.")
    return segmentation, pixels


def _descriptors(reduced: Reduced, size: float, runtime: Runtime) -> Readable:
    """Return the pixels' covariance descriptors.

    Neighbours share one if superpixels are large and descriptors costly.
    """
    features = reduced.features[1]
    if size >= _SHARING_SIZE and features.shape[2] >= _SHARING_COMPONENTS:
        return SharedDescriptors(features, reduced.valid, runtime)
    return covariance.covariance_descriptors(features, reduced.valid, runtime)


def lay_out(
    source: Source, settings: Settings, given: Source | None, runtime: Runtime, land: frozenset[float] = frozenset()
) -> Layout:
    """Reduce a scene to features, and cut it into superpixels by HMS unless they are `given`.

    `land` holds values that are not to be taken as fill.
    """
    runtime.announce_compilation()
    survey = survey_bands(source, runtime, Guessing(settings.as_declared, land))
    statistics = survey.statistics
    paper = settings.method == "paper"
    textured = paper and given is None
    axes = [statistics.pca(_PAPER_VARIANCE) if paper else statistics.mnf(_COMPONENTS)]
    axes += [statistics.mnf(covariance.COMPONENTS)] if textured else []
    values = (
        sum(each.shape[1] for each in axes) + 1 + (covariance.descriptor_length(axes[-1].shape[1]) if textured else 0)
    )
    check_scratch_space(runtime.spill(source.shape[0] * source.shape[1] * (4 * values + 1)))

    reduced = reduce_scene(source, survey, axes, runtime)
    features = reduced.features[0]
    valid = reduced.valid
    pixels = reduced.count
    texture = _descriptors(reduced, starting_size(pixels, settings), runtime) if textured else None
    with runtime.stage(Stage.SEGMENT):
        if given is not None:
            segmentation, pixels = given_segments(given, reduced, MAX_SUPERPIXELS, runtime)
        else:
            size = starting_size(pixels, settings)
            sampled = ([(features.read(each), valid.read(each)) for each in survey.windows], size, settings.compactness)
            smallest = min(_PAPER_SMALLEST, math.ceil(size**2))
            scale = runtime.call(lambda: measure_scale(*sampled, smallest) if paper else automatic_scale(*sampled))
            (segmentation,) = segment_scene(features, texture, valid, [scale], settings.tile_size, runtime)
    with runtime.stage(Stage.GRAPH):
        nodes = describe_nodes(segmentation, features, runtime)
    runtime.monitor.note(f"Superpixels: {segmentation.count:,}, of {nodes.sizes.mean():,.0f} pixels on average.")
    return Layout(survey, features, valid, pixels, nodes)
