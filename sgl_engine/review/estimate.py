"""How good the map is: one figure, and a range. docs/method.md says what they rest on."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..methods.model import Appearance, Fit, Probes

_OWN_SAY = 0.25  # Paper method: the model's own doubt sees the parts of the map that no label is like.
_HELD_OUT_SAY = 0.15  # Automatic method: held-out labels are few and noisy, and have already tuned the confidence.
_TRUSTED_TRIALS = 15.0  # With this many, the confidence counts as much as the members' agreement.
_SHARED_ERRORS = 0.15  # Members learn from the same labels, so they are wrong somewhat more often than they disagree.
_Z_80 = 1.2  # A little under the normal 1.28: the estimate draws on the whole map, and not on the labels alone.
_FEW_TRIALS = 15.0


@dataclass(frozen=True)
class Estimate:
    """The share of the map that is right, and a range that holds it four times in five."""

    accuracy: float
    low: float
    high: float
    #: Whether most of the map is of classes that could be held out.
    tested: bool
    #: About how many independent labels it rests on, each class counting by its share of the map.
    trials: float

    @property
    def thin(self) -> bool:
        return not self.tested or self.trials < _FEW_TRIALS

    @property
    def span(self) -> str:
        return f"{100 * self.low:.0f} to {self.high:.0%}"


def estimate_accuracy(probes: Probes, fit: Fit) -> Estimate:
    examples, areas = fit.examples, probes.areas / probes.areas.sum()
    shares, mapped = areas @ fit.probed, fit.probed.argmax(axis=1)
    counts = np.bincount(examples.classes, examples.evidence, len(shares))
    missed = examples.evidence * (fit.held_out.argmax(axis=1) != examples.classes)
    tested, trials = counts > 0, float(1 / (shares**2 / np.maximum(counts, 1)).sum())
    # A held-out prediction lacks one of its class's g groups, and errors fall about as 1 / sqrt(g).
    groups = np.maximum(np.bincount(examples.group_classes, minlength=len(shares)), 1)
    errors = shares * np.bincount(examples.classes, missed, len(shares)) / np.where(tested, counts, 1)
    errors *= np.sqrt(1 - 1 / groups)
    doubts = areas @ (fit.probed * (np.arange(len(shares)) != mapped[:, None]))
    say = _HELD_OUT_SAY if fit.appearance else 1 - _OWN_SAY
    error = float(np.where(tested, doubts + say * (errors - doubts), doubts).sum())
    if fit.appearance:
        error += (_disagreement(fit.appearance, mapped, areas) - error) * _TRUSTED_TRIALS / (trials + _TRUSTED_TRIALS)
    accuracy = min(max(1 - error, 0), 1)
    return Estimate(accuracy, *_score_interval(accuracy, trials), bool(shares[tested].sum() > 0.5), trials)


def _disagreement(appearance: Appearance, mapped: np.ndarray, areas: np.ndarray) -> float:
    return (1 + _SHARED_ERRORS) * float(appearance.shares @ (appearance.classes != mapped) @ areas)


def _score_interval(share: float, trials: float) -> tuple[float, float]:
    """A binomial interval. Near 0 and 1 it keeps a width, as Wilson's does."""
    half = _Z_80 * math.sqrt(share * (1 - share) / trials + (_Z_80 / trials / 2) ** 2)
    return max(share - half, 0.0), min(share + half, 1.0)
