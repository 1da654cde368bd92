"""The panel's view of a land-cover map."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from typing import cast

import numpy as np

from ...data.windows import Window
from ...diagnostics.novel_share import log_novel_share
from ...diagnostics.suspects import held_out_counts
from ...execution.runtime import Runtime
from ...gis.inputs import VectorInput
from ...gis.labels.placing import PlacedLabels
from ...gis.write import styles
from ...kinds.land_cover import LandCover, fit_land_cover
from ...methods.automatic.model import AutomaticModel
from ...methods.given_labels import UsedLabels
from ...methods.model import Fit, to_block
from ...methods.scene import PreparedScene, map_blocks
from ...settings import SUGGESTION_COUNT
from ..context import Context
from ..specs import ApplyJob, ClassifyJob, ViewJob
from ..view_results import Guess, LandCoverSummary, Overturn, SuspectLabel
from .viewer import Drawing, Viewer, assembled, class_feedback, key_of_labels


class LandCoverViewer(Viewer):
    """Shows the classes, the confidence or the novelty of a map from labels, from a training, or from both."""

    def follow(self, job: ClassifyJob | ApplyJob, context: Context) -> None:
        super().follow(job, context)
        if not job.scene.training:  # A class that has been renamed or recoloured needs no new fit.
            self.classes = [self._legend.get(each.code, each) for each in self.classes]

    def _key_of(self, job: ClassifyJob | ApplyJob) -> object:
        """Return the labels' shapes and codes. Their names count only where they meet a training's."""
        shapes, classes = key_of_labels(cast(VectorInput, job.labels or VectorInput([])))
        self._legend = {each.code: each for each in classes}
        return shapes, classes if job.scene.training else None

    def _fit(self, job: ClassifyJob | ApplyJob, scene: PreparedScene, runtime: Runtime) -> None:
        fewest = 1 if scene.training else 2
        placed = PlacedLabels(job.labels, self.grid, runtime, fewest, self._placements) if job.labels else None
        cover = fit_land_cover(scene, placed, runtime, job.keep_labels)
        if scene.training:
            log_novel_share(cover.novel_share, runtime.monitor, scene.tuning.warnings)
        self.scene = cover.scene
        self.classes = cover.classes
        self._model = cast(AutomaticModel, cover.sampled.model)
        labels = cover.sampled.examples.labels if isinstance(cover.sampled, Fit) else None
        overturn = self._watch(cover.sampled.sample_probabilities, labels)
        self._summary = cache(partial(self._summarise, cover, overturn))

    def summary(self, job: ClassifyJob | ApplyJob) -> LandCoverSummary:
        return self._summary()

    def _summarise(self, cover: LandCover, overturn: Callable[[], Overturn | None]) -> LandCoverSummary:
        """Work out the summary. It speaks of a class by its index, so that it stays true when one is renamed."""
        sampled = cover.sampled
        areas = cover.scene.sample.areas
        shares = np.bincount(sampled.sample_probabilities.argmax(axis=1), areas, len(cover.counts)) / areas.sum()
        used = cast(UsedLabels, cover.used)
        suspects = []
        for suspect in cover.suspects():
            own = used.labels.places[used.feature_ids == suspect.owner]
            suspects.append(SuspectLabel(*self.centre_of(own[len(own) // 2]), suspect.given, suspect.likelier))
        guess = cover.estimate
        return LandCoverSummary(
            suggestions=self._suggested(cover.suggestions(SUGGESTION_COUNT), sampled.sample_probabilities),
            suspects=suspects,
            feedback=class_feedback(
                cover.counts, shares, held_out_counts(sampled) if isinstance(sampled, Fit) else None
            ),
            overturn=overturn(),
            estimate=Guess(guess.low, guess.high, guess.tested, guess.thin) if guess else None,
            novel_share=cover.novel_share or 0.0,
        )

    def draw(self, view: ViewJob, area: Window, step: int, runtime: Runtime) -> Drawing:
        novelty = view.show == "novelty"
        image = assembled(
            view,
            area,
            step,
            lambda: map_blocks(self._model, area, runtime, novelty=novelty),
            lambda part: to_block(part, self._model.sketch(part, step, novelty, runtime), False),
            lambda block: getattr(block, view.show),
            runtime,
        )
        if view.show == "classes":
            return Drawing(image, self.classes)
        return Drawing(image, style=styles.novelty_style() if novelty else styles.fraction_style())

    def classes_at(self, pixels: np.ndarray, runtime: Runtime) -> np.ndarray:
        """Return the real map's class at the pixels. Those on nodata or on a label do not count."""
        counted = cast(PreparedScene, self.scene).valid.at(*pixels.T).copy()
        if self._model.pins and counted.any():
            counted[counted] = ~self._model.pins.are_labelled(pixels[counted])
        classes = np.full(len(pixels), -1)
        if counted.any():
            classes[counted] = self._model.classes_at(pixels[counted], runtime)
        return classes
