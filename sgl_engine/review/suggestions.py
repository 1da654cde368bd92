"""Where the next label would help most."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..errors import SglError
from ..methods.scene import Fit, PreparedScene

_SPACING = 0.35  # Of the distance between suggestions that were spread evenly over the scene.


@dataclass(frozen=True)
class Suggestion:
    row: int
    column: int
    predicted: int
    confidence: float


def suggest(scene: PreparedScene, fit: Fit, count: int, among: np.ndarray | None = None) -> list[Suggestion]:
    """Up to `count` pixels, best first: uncertain, in an uncertain neighbourhood, and far apart.

    Each is in the middle of a superpixel, at least one superpixel away from every label.
    """
    probes, labels = scene.probes, fit.examples.labels
    ordered = np.sort(fit.probed, axis=1)
    doubt = 1 - (ordered[:, -1] - ordered[:, -2])
    # One doubtful superpixel on a border teaches less than one in a doubtful field.
    around = probes.pixels.ids[-1]
    worth = (
        doubt * (np.bincount(around, doubt * probes.areas) / np.maximum(np.bincount(around, probes.areas), 1))[around]
    )
    distances = cKDTree(np.column_stack([labels.rows, labels.columns])).query(probes.places)[0]
    free = distances > scene.layout.levels[0].segmentation.size
    if among is not None:
        if np.shape(among) != scene.layout.shape:
            raise SglError(f"`among` has the shape {np.shape(among)}, and the scene {scene.layout.shape}.")
        free &= np.asarray(among, bool)[tuple(probes.places.T)]

    chosen: list[int] = []
    spacing = _SPACING * math.sqrt(scene.layout.pixels / max(count, 16))
    gaps = np.full(len(worth), np.inf)
    while len(chosen) < count and free.any():
        spaced = free & (gaps >= spacing)
        if not spaced.any():
            spacing /= 2
            continue
        best = int(np.where(spaced, worth, -1).argmax())
        chosen.append(best)
        free[best] = False
        gaps = np.minimum(gaps, np.hypot(*(probes.places - probes.places[best]).T))
    return [
        Suggestion(
            int(probes.places[i, 0]), int(probes.places[i, 1]), int(fit.probed[i].argmax()), float(ordered[i, -1])
        )
        for i in chosen
    ]
