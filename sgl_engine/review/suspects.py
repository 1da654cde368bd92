"""Which labels the other labels contradict."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..methods.model import Fit

_SUSPECT_ODDS = 10.0  # Another class must be this many times as likely as the label's own.


@dataclass(frozen=True)
class Suspect:
    owner: int
    given: int
    likelier: int
    probability: float


def held_out_counts(fit: Fit) -> np.ndarray:
    """Pieces by (held-out class, labelled class). A class with a single group has none."""
    examples, count = fit.examples, fit.examples.labels.class_count
    _, given, chances = _pooled(fit, examples.labels.pieces)
    return np.bincount(chances.argmax(axis=1) * count + given, minlength=count**2).reshape(count, count)


def find_suspects(fit: Fit, owners: np.ndarray) -> list[Suspect]:
    """The owners whose class the other labels contradict, worst first.

    `owners` has an entry, such as a feature id, for each pixel of `fit.examples.labels`.
    """
    names, given, chances = _pooled(fit, owners)
    odds = chances.max(axis=1) / np.maximum(chances[np.arange(len(given)), given], 1e-12)
    return [
        Suspect(int(names[i]), int(given[i]), int(chances[i].argmax()), float(chances[i].max()))
        for i in np.argsort(-odds, kind="stable")
        if odds[i] > _SUSPECT_ODDS
    ]


def _pooled(fit: Fit, owners: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The owners that could be held out, their classes, and their mean held-out probabilities."""
    examples = fit.examples
    tested = examples.evidence > 0
    names, firsts, which = np.unique(owners[examples.chosen][tested], return_index=True, return_inverse=True)
    sums = np.zeros((len(names), fit.held_out.shape[1]))
    np.add.at(sums, which, fit.held_out[tested])
    return names, examples.classes[tested][firsts], sums / sums.sum(axis=1, keepdims=True)
