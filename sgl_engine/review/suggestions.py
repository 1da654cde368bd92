"""Where the next label would help most."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from ..core.products import product
from ..methods.model import Appearance, Probes

_SPACING = 0.35  # Of the distance between suggestions that were spread evenly over the scene.
_CLEARANCE = 3.0  # Pixels from any label: one superpixel.
_NEIGHBOURHOOD = 16  # Probes.
_EXPLORE_EVERY = 3  # Suggestions. The others settle doubt between the classes that are known.
_CANDIDATES, _WITNESSES = 200, 2000  # Of the probes that are unlike every label: they bound the work.
_UNLIKE = 0.7  # The novelty from which ground is worth exploring. A forgotten class may lie close to a known one.


def suggest(
    probes: Probes,
    chances: np.ndarray,
    appearance: Appearance | None,
    labelled: np.ndarray | None,
    count: int,
    allowed: np.ndarray | None = None,
) -> np.ndarray:
    """Indices of up to `count` probes, best first, apart from each other and from the `labelled` pixels (n, 2).

    Most are uncertain pixels in an uncertain neighbourhood. Some stand for the largest kinds of ground that are
    unlike every label, since that is where a forgotten class lies.
    """
    if count == 0:
        return np.empty(0, np.int64)
    ordered = np.sort(chances, axis=1)
    doubt = 1 - (ordered[:, -1] - ordered[:, -2])
    # One doubtful pixel on a border teaches less than one in a doubtful field.
    around = cKDTree(probes.places).query(probes.places, min(_NEIGHBOURHOOD, len(doubt)))[1].reshape(len(doubt), -1)
    worth = doubt * doubt[around].mean(axis=1) * np.sqrt(probes.clearness)
    free = np.ones(len(worth), bool) if allowed is None else allowed.copy()
    if labelled is not None:
        free &= cKDTree(labelled).query(probes.places)[0] > _CLEARANCE
    explorer = _Explorer(appearance, probes.clearness, free) if appearance else None

    chosen: list[int] = []
    spacing = _SPACING * math.sqrt(probes.areas.sum() / max(count, 16))
    gaps = np.full(len(worth), np.inf)
    while len(chosen) < count and free.any():
        spaced = free & (gaps >= spacing)
        if not spaced.any():
            spacing /= 2
            continue
        best = None
        if explorer and len(chosen) % _EXPLORE_EVERY == (0 if explorer.urgent else 1):
            best = explorer.best(free & (gaps > _CLEARANCE))
        best = int(np.where(spaced, worth, -1).argmax()) if best is None else best
        if explorer:
            explorer.cover(best)
        chosen.append(best)
        free[best] = False
        gaps = np.minimum(gaps, np.hypot(*(probes.places - probes.places[best]).T))
    return np.array(chosen, np.int64)


class _Explorer:
    """Finds the probe whose label would bring the most novel ground near to a label. A lone oddity brings little."""

    def __init__(self, appearance: Appearance, clearness: np.ndarray, free: np.ndarray) -> None:
        novel = np.flatnonzero((appearance.novelty > _UNLIKE) & free)
        self._features, self._clearness = appearance.features, clearness
        self._candidates, witnesses = (novel[:: len(novel) // most + 1] for most in (_CANDIDATES, _WITNESSES))
        self._witnesses, self._novelty = self._features[witnesses], appearance.novelty[witnesses]
        self._costs = self._cost(self._distances(self._candidates))
        #: Whether so much of the scene is novel that the first suggestion should go there.
        self.urgent = bool((appearance.novelty > 1).mean() > 0.05)

    def _distances(self, probes: np.ndarray) -> np.ndarray:
        """(probes, witnesses)."""
        own = self._features[probes]
        squares = (own**2).sum(axis=1)[:, None] + (self._witnesses**2).sum(axis=1) - 2 * product(own, self._witnesses.T)
        return np.sqrt(np.maximum(squares, 0))

    @staticmethod
    def _cost(novelty: np.ndarray) -> np.ndarray:
        return np.log(np.maximum(novelty / _UNLIKE, 1))

    def best(self, free: np.ndarray) -> int | None:
        gains = np.maximum(self._cost(self._novelty) - self._costs, 0).sum(axis=1)
        gains *= np.sqrt(self._clearness[self._candidates]) * free[self._candidates]
        return int(self._candidates[gains.argmax()]) if gains.any() else None

    def cover(self, probe: int) -> None:
        self._novelty = np.minimum(self._novelty, self._distances(np.array([probe]))[0])
