"""Where the next label would help most."""

from __future__ import annotations

import math

import numpy as np

from ..kernels.matmul import product
from ..methods.layout import FINE_SIZE
from ..methods.model import SampleAppearance, SampledModel
from ..methods.scene import PreparedScene
from ..methods.tuning.diagnostics import SuggestionTuning


def suggest(
    scene: PreparedScene,
    sampled: SampledModel,
    labelled: np.ndarray | None,
    count: int,
    allowed: np.ndarray | None = None,
) -> np.ndarray:
    """Return the indices of up to `count` pixels of the scene's sample that are worth labelling, best first.

    They keep apart from each other and from the `labelled` pixels (n, 2). Most are uncertain pixels in an uncertain
    neighbourhood. Some stand for the largest kinds of land cover that are unlike every label, since that is where a
    forgotten class lies.
    """
    if count == 0:
        return np.empty(0, np.int64)
    sample = scene.sample
    tuning = scene.tuning.suggestions
    ordered = np.sort(sampled.sample_probabilities, axis=1)
    uncertainty = 1 - (ordered[:, -1] - ordered[:, -2])
    # One doubtful pixel on a border teaches less than one in a doubtful field.
    around = sample.neighbours(tuning.neighbourhood)
    worth = uncertainty * uncertainty[around].mean(axis=1) * np.sqrt(sample.purity)
    free = np.ones(len(worth), bool) if allowed is None else allowed.copy()
    if labelled is not None:
        free &= ~sample.is_near(labelled, FINE_SIZE)  # A label speaks for its own superpixel.
    explorer = _Explorer(sampled.appearance, sample.purity, free, tuning) if sampled.appearance else None

    chosen: list[int] = []
    spacing = tuning.spacing * math.sqrt(sample.areas.sum() / max(count, 16))
    gaps = np.full(len(worth), np.inf)
    while len(chosen) < count and free.any():
        spaced = free & (gaps >= spacing)
        if not spaced.any():
            spacing /= 2
            continue
        best = None
        if explorer and len(chosen) % tuning.explore_every == (0 if explorer.urgent else 1):
            best = explorer.best(free & (gaps > FINE_SIZE))
        best = int(np.where(spaced, worth, -1).argmax()) if best is None else best
        if explorer:
            explorer.cover(best)
        chosen.append(best)
        free[best] = False
        gaps = np.minimum(gaps, np.hypot(*(sample.places - sample.places[best]).T))
    return np.array(chosen, np.int64)


class _Explorer:
    """A search for the pixel whose label would bring the most novel area near to a label.

    A lone oddity brings little. The gain is measured on a sample of the novel pixels, called the witnesses.
    """

    def __init__(
        self, appearance: SampleAppearance, purity: np.ndarray, free: np.ndarray, tuning: SuggestionTuning
    ) -> None:
        self._tuning = tuning
        novel = np.flatnonzero((appearance.novelty > self._tuning.explore_novelty) & free)
        self._features = appearance.novelty_space
        self._purity = purity
        self._candidates, witnesses = (
            novel[:: len(novel) // most + 1] for most in (self._tuning.candidates, self._tuning.witnesses)
        )
        self._witnesses = self._features[witnesses]
        self._novelty = appearance.novelty[witnesses]
        self._costs = self._cost(self._distances(self._candidates))
        #: Whether so much of the scene is novel that the first suggestion should go there.
        self.urgent = bool((appearance.novelty > 1).mean() > self._tuning.urgent_share)

    def _distances(self, pixels: np.ndarray) -> np.ndarray:
        """Return the distances (pixels, witnesses), in units of novelty."""
        own = self._features[pixels]
        squares = (own**2).sum(axis=1)[:, None] + (self._witnesses**2).sum(axis=1) - 2 * product(own, self._witnesses.T)
        return np.sqrt(np.maximum(squares, 0))

    def _cost(self, novelty: np.ndarray) -> np.ndarray:
        """Return the logarithm of how far each novelty exceeds the level that is worth exploring, or 0."""
        return np.log(np.maximum(novelty / self._tuning.explore_novelty, 1))

    def best(self, free: np.ndarray) -> int | None:
        """Return the `free` candidate whose label would lower the witnesses' cost most, or None if none would."""
        gains = np.maximum(self._cost(self._novelty) - self._costs, 0).sum(axis=1)
        gains *= np.sqrt(self._purity[self._candidates]) * free[self._candidates]
        return int(self._candidates[gains.argmax()]) if gains.any() else None

    def cover(self, pixel: int) -> None:
        """Lower the witnesses' novelty as if this pixel had been labelled."""
        self._novelty = np.minimum(self._novelty, self._distances(np.array([pixel]))[0])
