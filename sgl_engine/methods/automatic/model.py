"""The two halves together, as a model that maps any window alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.jit import kernel
from ...core.runtime import Runtime
from ...core.windows import BLOCK_SIDE, Window
from ..model import Answer
from .ground import Description
from .local import Local
from .looks import Looks
from .tiles import Tile, Tiles

# A pixel that is far from its superpixel's mean is something else, such as a road too thin for a superpixel of its
# own. Far means this many typical squared steps between pixels, and this share of the examples' spread.
_ODD_STEPS, _ODD_SPREAD = 7.0, 0.25
_PLAIN = 0.4  # Of that distance. A pixel within it is hardly odd at all.
# In scores of the pixel member. The pixels of a superpixel seldom differ by more, so a class that leads by this much
# there is given to all its plain pixels, unasked.
_DECIDED = 4.0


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

    def _superpixels(
        self, description: Description, places: np.ndarray, scores: Sequence[np.ndarray]
    ) -> tuple[np.ndarray, np.ndarray]:
        """From each member's `scores`: the logits without the pixel member's, and that member's weight."""
        logits, weights = np.tile(self.bias, (len(places), 1)), np.tile(self.looks.weights, (len(places), 1))
        sharpness = np.full(len(places), self.looks.sharpness, np.float32)
        if self.local is not None:
            added, nearness, tempers = self.local.at(places, description["mnf0"])
            logits += added
            weights += nearness[:, None] * self.local.shifts
            sharpness *= tempers
        for weight, each in zip(weights.T[1:], scores[1:]):
            logits += weight[:, None] * each
        return logits * sharpness[:, None], weights[:, 0] * sharpness

    def of_pixels(self, description: Description, places: np.ndarray, scores: np.ndarray) -> np.ndarray:
        """The logits of described pixels, each taken as a superpixel of its own."""
        context, weights = self._superpixels(description, places.astype(float), list(scores))
        return context + weights[:, None] * scores[0]

    def answer(self, window: Window, novelty: bool, runtime: Runtime) -> Answer:
        core = window.aligned(BLOCK_SIDE, self.tiles.ground.shape)
        tile = self.tiles.get(core, runtime)
        if window != core:  # With very many classes, a tile is mapped a few rows at a time.
            tile = tile.of_rows(window.inside(core)[0])
        return self._answer(tile, self.tiles.ground.features.read(window), novelty)

    def sketch(self, area: Window, step: int, novelty: bool, runtime: Runtime) -> Answer:
        """For every `step`-th pixel of `area`. It is close to the map, and not the same."""
        tile = self.tiles.sketch(area, step, runtime)
        return self._answer(tile, tile.features, novelty)

    def _answer(self, tile: Tile, features: np.ndarray, novelty: bool) -> Answer:
        """`features` are those of the tile's pixels. Only pixels that could differ from their superpixel get a row."""
        if not len(tile.places):
            return Answer(tile.ids, np.empty((0, self.class_count), np.float32), np.empty(0, np.float32))
        ground, description = self.tiles.ground, tile.description
        scores = [each.scores(description) for each in self.looks.opinions]
        context, weights = self._superpixels(description, tile.places, scores)
        logits = context + weights[:, None] * scores[0]
        decided = np.empty(len(logits), bool)
        _lead_by(logits, np.float32(_DECIDED) * weights, decided)
        width = np.float32(max(_ODD_STEPS * ground.widths[0], _ODD_SPREAD * self.looks.spread))
        rows, oddness = tile.ids.copy(), np.empty(tile.ids.size, np.float32)
        count = _single_out(features, np.ascontiguousarray(description["mnf0"]), decided, width, rows, oddness)
        alone = np.flatnonzero(rows >= len(logits))
        pixels, ids = features.reshape(rows.size, -1).take(alone, axis=0), tile.ids.take(alone)
        own = self.looks.opinions[0].scores(ground.of_pixels(pixels))
        _add_context(context, weights, np.float32(self.looks.sharpness), ids, oddness[:count], own)
        unlike = self.looks.novelty.of(description) if novelty else None
        return Answer(rows, np.concatenate([logits, own]), None if unlike is None else np.append(unlike, unlike[ids]))


@kernel
def _lead_by(logits: np.ndarray, margins: np.ndarray, out: np.ndarray) -> None:
    """Whether each row's best class leads the next by its margin."""
    for i in range(len(logits)):
        best = second = np.float32(-np.inf)
        for c in range(logits.shape[1]):
            second = max(second, min(best, logits[i, c]))
            best = max(best, logits[i, c])
        out[i] = best - second >= margins[i]


@kernel
def _single_out(
    features: np.ndarray, means: np.ndarray, decided: np.ndarray, width: float, rows: np.ndarray, oddness: np.ndarray
) -> int:
    """Give new `rows` to the pixels that are odd or in an undecided superpixel, list their oddness, and count them.

    Oddness is 0..1: a half where a pixel's squared distance from its superpixel's mean is `width`.
    """
    count = 0
    for r in range(len(rows)):
        for c in range(rows.shape[1]):
            if rows[r, c] < 0:
                continue
            node, total = np.uint32(rows[r, c]), np.float32(0)
            for b in range(means.shape[1]):
                step = features[r, c, b] - means[node, b]
                total += step * step
            if total > np.float32(_PLAIN) * width or not decided[node]:
                ratio = np.float32(min(float(total / width), 100))
                power = (ratio * ratio) * (ratio * ratio)
                rows[r, c], oddness[count] = len(means) + count, power / (np.float32(1) + power)
                count += 1
    return count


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
