"""The two halves together, as a model that maps any window alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.jit import kernel
from ...core.runtime import Runtime
from ...core.windows import BLOCK_SIDE, Window
from ..model import Answer
from .ground import Description, taken
from .local import Local
from .looks import Looks
from .tiles import Tiles

# A pixel that is far from its superpixel's mean is something else, such as a road too thin for a superpixel of its
# own. Far means this many typical squared steps between pixels, and this share of the examples' spread.
_ODD_STEPS, _ODD_SPREAD = 7.0, 0.25


@dataclass(frozen=True)
class Halves:
    """logits = sharpness * (bias + the place-free members + the local half)."""

    tiles: Tiles
    looks: Looks
    #: For each class.
    bias: np.ndarray
    #: None where a training is applied with no labels of the scene's own.
    local: Local | None = None

    @property
    def class_count(self) -> int:
        return len(self.bias)

    def _logits(
        self,
        description: Description,
        places: np.ndarray,
        ids: np.ndarray,
        pixels: Description,
        scores: Sequence[np.ndarray],
    ) -> np.ndarray:
        """Of `pixels` that lie in the described superpixels `ids`, from each member's `scores`."""
        logits, weights = np.tile(self.bias, (len(places), 1)), np.tile(self.looks.weights, (len(places), 1))
        sharpness = np.full(len(places), self.looks.sharpness, np.float32)
        if self.local is not None:
            added, nearness, tempers = self.local.at(places, description["mnf0"])
            logits += added
            weights += nearness[:, None] * self.local.shifts
            sharpness *= tempers
        for weight, each in zip(weights.T[1:], scores[1:]):
            logits += weight[:, None] * each
        width = np.float32(max(_ODD_STEPS * self.tiles.ground.widths[0], _ODD_SPREAD * self.looks.spread))
        own, means = np.ascontiguousarray(pixels["pixel_mnf"]), np.ascontiguousarray(description["mnf0"])
        oddness, alone = np.empty(len(ids), np.float32), np.float32(self.looks.sharpness)
        _oddness(own, means, ids, width, oddness)
        _add_context(logits * sharpness[:, None], weights[:, 0] * sharpness, alone, ids, oddness, scores[0])
        return scores[0]

    def of_pixels(self, description: Description, places: np.ndarray, scores: np.ndarray) -> np.ndarray:
        """The logits of described pixels, each taken as a superpixel of its own."""
        ids = np.arange(len(places), dtype=np.int32)
        return self._logits(description, places.astype(float), ids, description, [scores[0].copy(), *scores[1:]])

    def answer(self, window: Window, novelty: bool, runtime: Runtime) -> Answer:
        core = window.aligned(BLOCK_SIDE, self.tiles.ground.shape)
        tile, rows = self.tiles.get(core, runtime), window.inside(core)[0]
        valid = tile.ids[rows] >= 0
        if not valid.any():
            return Answer(valid, np.empty((0, self.class_count), np.float32), np.empty(0, np.float32))
        ids, description, places = tile.ids[rows][valid], tile.description, tile.places
        pixels = self.tiles.ground.of_pixels(self.tiles.ground.features.read(window)[valid])
        if window != core:  # With very many classes, a tile is mapped a few rows at a time.
            used, ids = np.unique(ids, return_inverse=True)
            description, places = taken(description, used), places[used]
        scores = [each.scores(description if number else pixels) for number, each in enumerate(self.looks.opinions)]
        logits = self._logits(description, places, ids.astype(np.int32, copy=False), pixels, scores)
        return Answer(valid, logits, self.looks.novelty.of(description)[ids] if novelty else None)


@kernel
def _oddness(spectra: np.ndarray, means: np.ndarray, ids: np.ndarray, width: float, out: np.ndarray) -> None:
    """0..1: a half where a pixel's squared distance from its superpixel's mean is `width`."""
    for i in range(len(ids)):
        node, total = np.uint32(ids[i]), np.float32(0)
        for b in range(means.shape[1]):
            step = spectra[i, b] - means[node, b]
            total += step * step
        ratio = total / width
        ratio *= ratio
        out[i] = ratio * ratio / (np.float32(1) + ratio * ratio)


@kernel
def _add_context(
    context: np.ndarray, weights: np.ndarray, alone: float, ids: np.ndarray, oddness: np.ndarray, scores: np.ndarray
) -> None:
    """From the pixel member's `scores` to logits. An odd pixel trades its superpixel's say for its own."""
    for i in range(len(ids)):
        node, odd = np.uint32(ids[i]), oddness[i]
        weight = weights[node] + odd * (alone - weights[node])
        for c in range(scores.shape[1]):
            scores[i, c] = weight * scores[i, c] + (np.float32(1) - odd) * context[node, c]
