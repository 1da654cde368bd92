"""The first half of both methods: from a source to features and superpixels."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..core.progress import Stage
from ..core.runtime import Runtime
from ..core.source import Source
from ..core.store import Store, check_scratch_space
from ..core.windows import Window
from ..graph.nodes import Nodes, describe_nodes
from ..hms.cluster import Scale
from ..hms.given import adopt_segments, join_segments
from ..hms.regions import merge_small
from ..hms.tiling import Segmentation, measure_scale, segment_scene
from ..monitor import counted
from ..settings import Settings
from ..spectral import covariance
from ..spectral.reduce import Survey, reduce_scene, survey_bands

_COMPONENTS = 16
_PAPER_VARIANCE = 0.998
_PAPER_SMALLEST = 8
_AUTOMATIC_ITERATIONS = 3
# The starting size S in a scene of up to _SMALL_SCENE pixels. Beyond, S grows with the fourth
# root of the pixel count, and then as fast as it must to keep to the node budget.
_BASE_SIZE = {"automatic": 3.0, "paper": 4.0}
_SMALL_SCENE = 60_000
_NODE_BUDGET = 120_000


@dataclass(frozen=True)
class Layout:
    """A scene reduced to features and cut into superpixels."""

    survey: Survey
    #: What the superpixels are made from: MNF components, or PCA for the Paper method.
    features: Store
    #: The Automatic method's PCA components: a store, or the matrix that makes them of `features`.
    principal: Store | np.ndarray | None
    valid: Store
    pixels: int
    #: The finest first.
    levels: list[Nodes]

    @property
    def shape(self) -> tuple[int, ...]:
        return self.valid.shape


def starting_size(pixels: int, settings: Settings) -> float:
    """S of the finest superpixels."""
    if settings.superpixels:
        return math.sqrt(max(pixels / settings.superpixels, 1))
    grown = _BASE_SIZE[settings.method] * max(1, pixels / _SMALL_SCENE) ** 0.25
    return max(grown, math.sqrt(pixels / _NODE_BUDGET))


def lay_out(source: Source, settings: Settings, levels: int, given: Source | None, runtime: Runtime) -> Layout:
    """Superpixels at `levels` sizes, each twice the last. With `given`, those are the finest."""
    runtime.announce_compilation()
    survey = survey_bands(source, runtime)
    statistics = survey.statistics
    paper = settings.method == "paper"
    textured = paper and given is None
    principal: Store | np.ndarray | None = None
    if paper:
        axes = [statistics.pca(_PAPER_VARIANCE)] + [statistics.mnf(covariance.COMPONENTS)] * textured
    else:
        axes = [statistics.mnf(_COMPONENTS), statistics.pca(0.9999)[:, :_COMPONENTS]]
        if len(survey.validity.bands) <= _COMPONENTS:  # MNF has lost nothing, so store only that.
            principal = np.linalg.lstsq(axes[0], axes.pop(), rcond=None)[0].astype(np.float32)
    values = sum(each.shape[1] for each in axes) + levels + textured * covariance.descriptor_length(axes[-1].shape[1])
    check_scratch_space(runtime.spill(source.shape[0] * source.shape[1] * (4 * values + 1)))

    reduced = reduce_scene(source, survey, axes, runtime)
    features, valid, pixels = reduced.features[0], reduced.valid, reduced.count
    if not paper and principal is None:
        principal = reduced.features[1]
    texture = covariance.covariance_descriptors(reduced.features[1], valid, runtime) if textured else None

    with runtime.stage(Stage.SEGMENT):
        if given is None:
            size = starting_size(pixels, settings)
            segmentations = _grow(features, texture, valid, survey.windows, size, levels, settings, runtime)
        else:
            adopted, pixels = adopt_segments(given, valid, runtime)
            segmentations = [adopted]
            if pixels < reduced.count:
                runtime.monitor.note(f"In no segment, and so nodata: {counted(reduced.count - pixels, 'pixel')}.")
    with runtime.stage(Stage.GRAPH):
        nodes: list[Nodes] = []
        for level in range(levels):
            segmentation = segmentations[level] if level < len(segmentations) else _coarser(nodes[-1], runtime)
            nodes.append(describe_nodes(segmentation, features, runtime))
    counts = " / ".join(f"{each.segmentation.count:,}" for each in nodes)
    sizes = " / ".join(f"{each.sizes.mean():,.0f}" for each in nodes)
    runtime.monitor.note(f"Superpixels: {counts}, of {sizes} pixels on average.")
    return Layout(survey, features, principal, valid, pixels, nodes)


def _grow(
    features: Store,
    texture: Store | None,
    valid: Store,
    sample: list[Window],
    finest: float,
    levels: int,
    settings: Settings,
    runtime: Runtime,
) -> list[Segmentation]:
    def measure(size: float) -> Scale:
        if settings.method == "paper":
            smallest = min(_PAPER_SMALLEST, math.ceil(size**2))
            return measure_scale(features, valid, sample, size, settings.compactness, smallest)
        scale = measure_scale(features, valid, sample, size, settings.compactness, math.ceil(size**2 / 3))
        return replace(scale, iterations=_AUTOMATIC_ITERATIONS)

    scales = list(runtime.map(measure, [finest * 2**level for level in range(levels)]))
    return segment_scene(features, texture, valid, scales, settings.tile_size, runtime)


def _coarser(nodes: Nodes, runtime: Runtime) -> Segmentation:
    """About a quarter as many segments, made by joining neighbours: it adds no new border."""
    pairs = np.column_stack([nodes.borders.row, nodes.borders.col]).astype(np.int32)
    sums = nodes.means * nodes.sizes[:, None]
    targets = merge_small(pairs, nodes.sizes, nodes.sizes, sums, small=1.5 * nodes.sizes.mean())
    return join_segments(nodes.segmentation, targets, runtime)
