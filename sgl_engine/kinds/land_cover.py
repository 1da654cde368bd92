"""Land cover: a class for every pixel, from labels, from a training, or from both."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from ..data.windows import Window
from ..diagnostics.estimate import Estimate, estimate_accuracy, log_rough_labels
from ..diagnostics.novel_share import log_novel_share, sampled_novel_share
from ..diagnostics.suggestions import suggest
from ..diagnostics.suspects import Suspect, find_suspects
from ..execution.runtime import Runtime
from ..gis.labels.classes import join_legends
from ..legend import MapClass
from ..methods.given_labels import GivenLabels, UsedLabels
from ..methods.model import Block, Fit, SampledModel
from ..methods.scene import PreparedScene, map_blocks
from ..methods.training.training import Training
from ..monitor import Monitor

_WHOLE_MAP = 0.6  # Labels that cover this share of the scene are a map, and no sample.
_COARSER = 1.5  # A label raster is coarse if one of its pixels spans this many of the scene's.


@dataclass(frozen=True)
class LandCover:
    """A fitted land-cover model with its legend, from which any part of the map can be made."""

    scene: PreparedScene
    classes: list[MapClass]
    #: For each class: the number of its labels on this scene.
    counts: list[int]
    #: None if a training was applied with no labels.
    used: UsedLabels | None
    sampled: SampledModel
    #: None with a training, since the labels of this scene are then too few to judge by.
    estimate: Estimate | None

    @property
    def labelled(self) -> np.ndarray | None:
        """The rows and columns (n, 2) of the labelled pixels, if there are any."""
        return self.used.labels.places if self.used else None

    @property
    def novel_share(self) -> float | None:
        """The share of the scene's sample that is unlike every label. The Paper method does not know it."""
        return sampled_novel_share(self.sampled.appearance)

    def blocks(self, runtime: Runtime, probabilities: bool = False, novelty: bool = False) -> Iterator[Block]:
        """Return the whole map block by block, with the probabilities and the novelty if they are asked for."""
        whole = Window.whole(self.scene.shape)
        return map_blocks(self.sampled.model, whole, runtime, probabilities, novelty, self.scene.abreast)

    def suggestions(self, count: int, allowed: np.ndarray | None = None) -> np.ndarray:
        """Return the indices in the scene's sample of the pixels that are most worth labelling, the best first."""
        return suggest(self.scene, self.sampled, self.labelled, count, allowed)

    def suspects(self) -> list[Suspect]:
        """Return the labels that the others contradict, the worst first. Each is known by its feature id."""
        if self.used is None:
            return []
        return find_suspects(cast(Fit, self.sampled), self.used.feature_ids, self.scene.tuning.warnings)

    def training(self, pixel_metres: float | None, runtime: Runtime) -> Training:
        """Return what the labels teach, in a form that can map other scenes."""
        return self.scene.training_from(cast(Fit, self.sampled), self.classes, pixel_metres, runtime)


def fit_land_cover(
    scene: PreparedScene, labels: GivenLabels | None, runtime: Runtime, keep_labels: bool = True
) -> LandCover:
    """Fit a land-cover model to the labels, and to the scene's training if it has one.

    With `keep_labels`, each labelled pixel gets its label's class on the map.
    """
    monitor = runtime.monitor
    known = scene.training.classes if scene.training else []
    if labels is None:
        return LandCover(scene, known, [0] * len(known), None, scene.model_of(None, runtime), None)
    scene = scene.under(labels.everywhere, runtime)
    used = labels.on_data(scene.valid, monitor)
    classes = used.classes
    indices = list(range(len(classes)))
    if known:
        classes, indices = join_legends(known, used.classes, used.numeric, "the training lacks", monitor)
    pixels, counts = used.regrouped(indices, len(classes))
    fit = scene.fit(pixels, runtime, keep_labels and _are_worth_keeping(used, scene, monitor))
    if known:
        return LandCover(scene, classes, counts, used, fit, None)
    estimate = estimate_accuracy(scene.sample, fit, scene.tuning.estimate)
    log_rough_labels(estimate, monitor)
    log_novel_share(sampled_novel_share(fit.appearance), monitor, scene.tuning.warnings)
    return LandCover(scene, classes, counts, used, fit, estimate)


def _are_worth_keeping(used: UsedLabels, scene: PreparedScene, monitor: Monitor) -> bool:
    """Return whether to give each labelled pixel its label. If the labels are a whole map, that would only copy it."""
    share = used.covered / scene.pixels
    if scene.settings.method == "paper" or share < _WHOLE_MAP:
        return True
    if used.coarseness >= _COARSER:
        monitor.warn(
            f"The labels are a map with pixels {used.coarseness:.2g} times as coarse as the scene's, so they are taken "
            "as rough, and are not kept. To keep them, resample them to the scene's grid first."
        )
        return False
    monitor.warn(
        f"The labels cover {min(share, 1):.0%} of the scene, so the map is mostly a copy of them. If they are a rough "
        'or coarser map, do not keep them: turn off "Give each labelled pixel its label", or use --no-keep-labels.'
    )
    return True


def with_unclassified(classes: Sequence[MapClass], min_confidence: float) -> list[MapClass]:
    """Return the legend of a map. With a least confidence, it ends with the class of the pixels that fall short."""
    unclassified = MapClass(max(0, *(each.code for each in classes)) + 1, "Unclassified", "#d9d9d9")
    return [*classes, unclassified] if min_confidence else list(classes)


def mark_unclassified(block: Block, class_count: int, min_confidence: float) -> None:
    """Give the block's pixels whose confidence falls short the class that follows the `class_count` real ones."""
    if min_confidence:
        block.classes[np.nan_to_num(block.confidence, nan=1) < min_confidence] = class_count
