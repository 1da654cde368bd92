"""The fit behind the panel's live map, and all that the panel says about it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import cast

import numpy as np

from ...data.windows import Window
from ...diagnostics.novel_share import log_novel_share
from ...diagnostics.suspects import held_out_counts
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import VectorInput
from ...gis.labels.classes import read_classes
from ...gis.labels.placing import PlacedLabels
from ...gis.labels.shapes import Placements
from ...kinds.land_cover import LandCover, fit_land_cover
from ...kinds.one_class import class_called, fit_one_class
from ...legend import MapClass, one_class_among
from ...methods.automatic.model import AutomaticModel
from ...methods.given_labels import UsedLabels
from ...methods.model import Fit, SampledModel
from ...methods.scene import PreparedScene
from ...monitor import Monitor, Recorder
from ...settings import SUGGESTION_COUNT
from ..view_results import ClassFeedback, FitSummary, Guess, Suggestion, SuspectLabel


@dataclass(frozen=True)
class ViewFit:
    scene: PreparedScene
    model: AutomaticModel
    classes: list[MapClass]
    #: It speaks of a class by its index in `classes`, so that it stays true when one is renamed.
    #: The first call works it out, so that this can go on while the view is mapped.
    summary: Callable[[], FitSummary]
    log: Recorder

    def classes_at(self, places: list[list[float]], grid: Grid, runtime: Runtime) -> list[int | None]:
        """The real map's class at places [x, y]. It is None on nodata and on a label."""
        if not places:
            return []
        pixels = np.floor(np.column_stack(grid.to_pixels(*np.reshape(places, (-1, 2)).T))).astype(np.int64)
        unlabelled = np.flatnonzero(Window.whole(grid.shape).holds(pixels))
        unlabelled = unlabelled[self.scene.valid.at(*pixels[unlabelled].T)]
        if self.model.pins:
            unlabelled = unlabelled[~self.model.pins.are_labelled(pixels[unlabelled])]
        found = self.model.classes_at(pixels[unlabelled], runtime).tolist() if len(unlabelled) else []
        by_place = dict(zip(unlabelled.tolist(), found))
        return [by_place.get(index) for index in range(len(places))]


def fit_view(scene: PreparedScene, features: VectorInput, grid: Grid, kept: Placements, runtime: Runtime) -> ViewFit:
    name = "" if scene.training else one_class_among(each.name for each in read_classes(features, Monitor())[0])
    with runtime.recording() as heard:
        fewest = 1 if name or scene.training else 2
        placed = PlacedLabels(features, grid, runtime, fewest, kept) if features.rows else None
        if name and placed:
            found = fit_one_class(scene, placed, class_called(placed.classes, name), runtime)
            sampled = SampledModel(found.fit.model, found.fit.sample_probabilities, found.fit.appearance)
            picks = _suggestions(found.scene, sampled, found.suggestions(SUGGESTION_COUNT), grid)
            summary = FitSummary(
                Guess(0, 1, False, True), None, picks, [], _feedback(found.scene, sampled, found.counts), True
            )
            return ViewFit(
                found.scene, cast(AutomaticModel, sampled.model), found.classes, lambda: summary, heard.detached()
            )
        cover = fit_land_cover(scene, placed, runtime)
        if scene.training:
            log_novel_share(cover.novel_share, heard, scene.tuning.warnings)
    guess = cover.estimate

    def summarise() -> FitSummary:
        return FitSummary(
            estimate=Guess(guess.low, guess.high, guess.tested, guess.thin) if guess else None,
            novel_share=cover.novel_share,
            suggestions=_suggestions(cover.scene, cover.sampled, cover.suggestions(SUGGESTION_COUNT), grid),
            suspects=_suspects(cover, grid),
            feedback=_feedback(cover.scene, cover.sampled, cover.counts),
        )

    return ViewFit(
        cover.scene, cast(AutomaticModel, cover.sampled.model), cover.classes, cache(summarise), heard.detached()
    )


def pixel_centre(pixel: np.ndarray, grid: Grid) -> tuple[float, float]:
    return grid.to_map(*(pixel + 0.5).tolist())


def _suggestions(scene: PreparedScene, sampled: SampledModel, picks: np.ndarray, grid: Grid) -> list[Suggestion]:
    return [
        Suggestion(*pixel_centre(pixel, grid), int(chances.argmax()), float(chances.max()))
        for pixel, chances in zip(scene.sample.places[picks], sampled.sample_probabilities[picks])
    ]


def _suspects(cover: LandCover, grid: Grid) -> list[SuspectLabel]:
    used = cast(UsedLabels, cover.used)
    found = []
    for suspect in cover.suspects():
        own = used.labels.places[used.feature_ids == suspect.owner]
        found.append(SuspectLabel(*pixel_centre(own[len(own) // 2], grid), suspect.given, suspect.likelier))
    return found


def _feedback(scene: PreparedScene, sampled: SampledModel, counts: list[int]) -> list[ClassFeedback]:
    areas = scene.sample.areas
    shares = np.bincount(sampled.sample_probabilities.argmax(axis=1), areas, len(counts)) / areas.sum()
    held_out = held_out_counts(sampled) if isinstance(sampled, Fit) else np.zeros((len(counts),) * 2, int)
    return class_feedback(counts, shares, held_out)


def class_feedback(counts: list[int], shares: np.ndarray, held_out: np.ndarray) -> list[ClassFeedback]:
    """`held_out` counts the labels by (the class that the others give them, their own)."""
    misses = held_out - np.diag(np.diag(held_out))
    return [
        ClassFeedback(
            labels=count,
            share=float(shares[index]),
            tested=int(held_out[:, index].sum()),
            right=int(held_out[index, index]),
            confused_with=int(misses[:, index].argmax()) if misses[:, index].any() else None,
        )
        for index, count in enumerate(counts)
    ]
