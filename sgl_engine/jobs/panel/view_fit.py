"""The fit behind the panel's live map, and all that the panel says about it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import cast

import numpy as np

from ...data.windows import Window
from ...diagnostics.estimate import estimate_accuracy, log_rough_labels
from ...diagnostics.novel_share import log_novel_share, sampled_novel_share
from ...diagnostics.suggestions import suggest
from ...diagnostics.suspects import find_suspects, held_out_counts
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import VectorInput
from ...gis.labels.classes import read_classes
from ...gis.labels.placing import PlacedLabels, UsedLabels
from ...gis.labels.shapes import Placements
from ...legend import OTHER_CLASS, MapClass, one_class_among, with_new_classes
from ...methods.automatic.model import AutomaticModel
from ...methods.model import Fit, SampledModel
from ...methods.one_class import OTHER, TARGET, fit_one_class
from ...methods.scene import PreparedScene
from ...monitor import Monitor, Recorder
from ...settings import SUGGESTION_COUNT
from ..parts.transfer import fit_transfer
from ..view_results import ClassFeedback, FitSummary, Guess, Suggestion, SuspectLabel


@dataclass(frozen=True)
class ViewFit:
    scene: PreparedScene
    model: AutomaticModel
    classes: list[MapClass]
    #: It speaks of a class by its index in `classes`, so that it stays true when one is renamed.
    #: The first call works it out, so that this can go on while the view is mapped.
    summary: Callable[[], FitSummary]
    warnings: list[str]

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
    heard = Recorder()
    estimate = None
    is_one_class = bool(one_class_among(each.name for each in read_classes(features, Monitor())[0]))
    used: UsedLabels | None
    if scene.training is not None:
        used = PlacedLabels(features, grid, runtime, 1, kept).on_data(scene.valid, heard) if features.rows else None
        classes, counts, sampled = fit_transfer(scene, scene.training, used, heard, runtime)
    else:
        placed = PlacedLabels(features, grid, runtime, 1 if is_one_class else 2, kept)
        used = placed.on_data(scene.valid, heard)
        if is_one_class:
            return _fit_one_class(scene, used, grid, heard, runtime)
        classes = used.classes
        counts = [count for count, _ in used.counts]
        sampled = fit = scene.fit(used.labels, runtime)
        guess = estimate_accuracy(scene.sample, fit, scene.tuning.estimate)
        log_rough_labels(guess, heard)
        estimate = Guess(guess.low, guess.high, guess.tested, guess.thin)
    if not isinstance(sampled.model, AutomaticModel):
        raise SglError("The live map needs the Automatic method.")
    novel_share = sampled_novel_share(sampled.appearance)
    log_novel_share(novel_share, heard, scene.tuning.warnings)

    def summarise() -> FitSummary:
        return FitSummary(
            estimate=estimate,
            novel_share=novel_share,
            suggestions=_suggestions(scene, sampled, used, grid),
            suspects=_suspects(scene, sampled, used, grid) if used and isinstance(sampled, Fit) else [],
            feedback=_feedback(scene, sampled, counts),
        )

    return ViewFit(scene, sampled.model, classes, cache(summarise), heard.warnings)


def _fit_one_class(scene: PreparedScene, used: UsedLabels, grid: Grid, heard: Recorder, runtime: Runtime) -> ViewFit:
    name = one_class_among(each.name for each in used.classes)
    if not name:
        raise SglError("No example of the class lies on a valid pixel of the raster.")
    roles = [TARGET if each.name == name else OTHER for each in used.classes]
    labels, counts = used.regrouped(roles, 2)
    fit = fit_one_class(scene, labels, runtime)
    classes = [used.classes[index] for index in np.argsort(roles)]
    classes = classes if len(classes) == 2 else with_new_classes(classes, [OTHER_CLASS])
    # Its held-out figures count the counter-examples that it chose itself, so they are not shown.
    sampled = SampledModel(fit.model, fit.sample_probabilities, fit.appearance)
    suggestions = _suggestions(scene, sampled, used, grid)
    summary = FitSummary(Guess(0, 1, False, True), None, suggestions, [], _feedback(scene, sampled, counts), True)
    return ViewFit(scene, cast(AutomaticModel, fit.model), classes, lambda: summary, heard.warnings)


def pixel_centre(pixel: np.ndarray, grid: Grid) -> tuple[float, float]:
    return grid.to_map(*(pixel + 0.5).tolist())


def _suggestions(scene: PreparedScene, sampled: SampledModel, used: UsedLabels | None, grid: Grid) -> list[Suggestion]:
    picks = suggest(scene, sampled, used.labels.places if used else None, SUGGESTION_COUNT)
    return [
        Suggestion(*pixel_centre(pixel, grid), int(chances.argmax()), float(chances.max()))
        for pixel, chances in zip(scene.sample.places[picks], sampled.sample_probabilities[picks])
    ]


def _suspects(scene: PreparedScene, fit: Fit, used: UsedLabels, grid: Grid) -> list[SuspectLabel]:
    places = used.labels.places
    found = []
    for suspect in find_suspects(fit, used.feature_ids, scene.tuning.warnings):
        own = places[used.feature_ids == suspect.owner]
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
