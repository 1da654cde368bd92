"""The fit behind the panel's live map, and all that the panel says about it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.runtime import Runtime
from ..core.windows import Window
from ..errors import SglError
from ..gis.grid import Grid
from ..gis.inputs import Features
from ..gis.read.classes import read_classes
from ..gis.read.labels import PlacedLabels, UsedLabels
from ..legend import MapClass
from ..methods.automatic.model import AutomaticModel
from ..methods.model import Fit
from ..methods.scene import PreparedScene
from ..methods.training.transfer import TransferFit, TransferScene
from ..monitor import Monitor
from ..review.estimate import estimate_accuracy
from ..review.novel_share import log_novel_share, sampled_novel_share
from ..review.suggestions import suggest
from ..review.suspects import find_suspects, held_out_counts
from ..settings import SUGGESTION_COUNT
from .apply import fit_transfer


@dataclass(frozen=True)
class ViewFit:
    scene: PreparedScene | TransferScene
    #: See `fit_key`.
    key: object
    model: AutomaticModel
    classes: list[MapClass]
    #: It speaks of a class by its index in `classes`, so that it stays true when one is renamed.
    summary: dict[str, Any]
    warnings: list[str]

    def classes_at(self, places: list[list[float]], grid: Grid, runtime: Runtime) -> list[int | None]:
        """The real map's class at places [x, y]. It is None on nodata and on a label."""
        pixels = np.floor(np.column_stack(grid.to_pixels(*np.reshape(places, (-1, 2)).T))).astype(np.int64)
        open_ground = np.flatnonzero(Window.whole(grid.shape).holds(pixels))
        open_ground = open_ground[self.scene.valid.at(*pixels[open_ground].T)]
        if self.model.pins:
            open_ground = open_ground[~self.model.pins.are_labelled(pixels[open_ground])]
        found = self.model.classes_at(pixels[open_ground], runtime).tolist() if len(open_ground) else []
        by_place = dict(zip(open_ground.tolist(), found))
        return [by_place.get(index) for index in range(len(places))]


class _Listener(Monitor):
    """Keeps a fit's warnings, which hold for each view of it."""

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def warn(self, text: str) -> None:
        self.warnings.append(text)


def fit_key(features: Features, with_training: bool) -> tuple[object, list[MapClass]]:
    """All of the labels that a fit depends on, and their classes. Names count only where they meet a training's."""
    classes, indices = read_classes(features, Monitor())
    shapes = sorted((row[1], classes[index].code) for row, index in zip(features.rows, indices.tolist()) if index >= 0)
    return (features.crs, shapes, classes if with_training else None), classes


def fit_view(
    scene: PreparedScene | TransferScene, features: Features, key: object, grid: Grid, runtime: Runtime
) -> ViewFit:
    heard, sample, estimate = _Listener(), scene.sample, None
    used: UsedLabels | None
    outcome: Fit | TransferFit
    fit: Fit | None
    if isinstance(scene, TransferScene):
        used = PlacedLabels(features, grid, runtime, fewest=1).on_data(scene.valid, heard) if features.rows else None
        classes, counts, outcome = fit_transfer(scene, used, heard, runtime)
        fit = outcome.fit
    else:
        used = PlacedLabels(features, grid, runtime).on_data(scene.valid, heard)
        classes, counts = used.classes, [count for count, _ in used.counts]
        fit = outcome = scene.fit(used.labels, runtime)
        guess = estimate_accuracy(sample, fit)
        estimate = {"span": guess.span, "tested": guess.tested, "thin": guess.thin}
    model, probabilities = outcome.model, outcome.sample_probabilities
    if not isinstance(model, AutomaticModel):
        raise SglError("The live map needs the Automatic method.")

    def place(pixel: np.ndarray) -> list[float]:
        return list(grid.to_map(*(pixel + 0.5).tolist()))

    picks = suggest(sample, probabilities, outcome.appearance, used.labels.places if used else None, SUGGESTION_COUNT)
    shares = np.bincount(probabilities.argmax(axis=1), sample.areas, len(classes)) / sample.areas.sum()
    summary: dict[str, Any] = {
        "estimate": estimate,
        "novel_share": sampled_novel_share(outcome.appearance),
        "suggestions": [
            [*place(sample.places[i]), int(probabilities[i].argmax()), float(probabilities[i].max())] for i in picks
        ],
        "suspects": [],
        "feedback": _feedback(counts, shares, held_out_counts(fit) if fit else np.zeros((len(classes),) * 2, int)),
    }
    for suspect in find_suspects(fit, used.feature_ids) if fit and used else ():
        own = used.labels.places[used.feature_ids == suspect.owner] if used else np.empty((0, 2))
        summary["suspects"].append([*place(own[len(own) // 2]), suspect.given, suspect.likelier])
    log_novel_share(summary["novel_share"], heard)
    return ViewFit(scene, key, model, classes, summary, heard.warnings)


def _feedback(counts: list[int], shares: np.ndarray, held_out: np.ndarray) -> list[dict[str, Any]]:
    """For each class. `held_out` counts the labels by (the class that the others give them, their own)."""
    misses = held_out - np.diag(np.diag(held_out))
    return [
        {
            "labels": count,
            "share": float(shares[index]),
            "tested": int(held_out[:, index].sum()),
            "right": int(held_out[index, index]),
            "confused_with": int(misses[:, index].argmax()) if misses[:, index].any() else None,
        }
        for index, count in enumerate(counts)
    ]
