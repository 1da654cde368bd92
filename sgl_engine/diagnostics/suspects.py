"""Which labels the other labels contradict."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..methods.model import Fit
from ..methods.tuning.diagnostics import WarningTuning


@dataclass(frozen=True)
class Suspect:
    """A label whose class the other labels contradict."""

    #: The feature or the pixel, as `find_suspects` was told.
    owner: int
    #: Its own class, the one that the other labels point to, and the probability of that.
    given: int
    likelier: int
    probability: float


def held_out_counts(fit: Fit) -> np.ndarray:
    """Return a confusion matrix of the patches, by (held-out class, labelled class).

    A class with a single group cannot be held out, so its patches are not counted.
    """
    examples = fit.examples
    count = fit.examples.labels.class_count
    _, given, probabilities = _pooled(fit, examples.labels.patches)
    return np.bincount(probabilities.argmax(axis=1) * count + given, minlength=count**2).reshape(count, count)


def find_suspects(fit: Fit, owners: np.ndarray, tuning: WarningTuning) -> list[Suspect]:
    """Return the owners whose class the other labels contradict, worst first.

    `owners` has an entry, such as a feature id, for each pixel of `fit.examples.labels`.
    """
    names, given, probabilities = _pooled(fit, owners)
    odds = probabilities.max(axis=1) / np.maximum(probabilities[np.arange(len(given)), given], 1e-12)
    return [
        Suspect(int(names[i]), int(given[i]), int(probabilities[i].argmax()), float(probabilities[i].max()))
        for i in np.argsort(-odds, kind="stable")
        if odds[i] > tuning.suspect_odds
    ]


def _pooled(fit: Fit, owners: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the owners that could be held out, their classes, and their mean held-out probabilities."""
    examples = fit.examples
    tested = examples.targets.evidence > 0
    names, firsts, which = np.unique(owners[examples.chosen][tested], return_index=True, return_inverse=True)
    sums = np.zeros((len(names), fit.held_out.shape[1]))
    np.add.at(sums, which, fit.held_out[tested])
    return names, examples.targets.classes[tested][firsts], sums / sums.sum(axis=1, keepdims=True)
