"""What the held-out predictions say: how good the map is, and which labels look wrong."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .scene import Fit, PreparedScene

_OWN_SAY = 0.25  # The model's own doubt sees the parts of the map that no label is like.
_SUSPECT_ODDS = 10.0  # Another class must be this many times as likely as the label's own.


@dataclass(frozen=True)
class Suspect:
    owner: int
    given: int
    likelier: int
    probability: float


def estimate_accuracy(scene: PreparedScene, fit: Fit) -> tuple[float, bool]:
    """The share of the map that is right, and whether most of that figure rests on held-out labels.

    Each class's held-out hit rate counts by the class's share of the map. The model's own
    confidence has a small say, and the only say for a class that has one group.
    """
    training, areas = fit.training, scene.probes.areas
    shares = areas @ fit.probed / areas.sum()
    trials = np.bincount(training.classes, training.evidence)
    misses = np.bincount(training.classes, training.evidence * (fit.held_out.argmax(axis=1) != training.classes))
    tested = trials > 0
    # A held-out prediction lacks one of its class's g groups, and errors fall about as 1 / sqrt(g).
    groups = np.bincount(training.group_classes)
    errors = shares * misses / np.where(tested, trials, 1) * np.sqrt(1 - 1 / groups)
    doubts = areas @ (fit.probed * (np.arange(len(shares)) != fit.probed.argmax(axis=1)[:, None])) / areas.sum()
    errors = np.where(tested, errors + _OWN_SAY * (doubts - errors), doubts)
    return float(np.clip(1 - errors.sum(), 0, 1)), bool(shares[tested].sum() > 0.5)


def held_out_counts(fit: Fit) -> np.ndarray:
    """Pieces by (held-out class, labelled class). A class with a single group has none."""
    training, count = fit.training, fit.training.labels.class_count
    _, given, chances = _pooled(fit, training.labels.pieces)
    return np.bincount(chances.argmax(axis=1) * count + given, minlength=count**2).reshape(count, count)


def find_suspects(fit: Fit, owners: np.ndarray) -> list[Suspect]:
    """The owners whose class the other labels contradict, worst first.

    `owners` has an entry, such as a feature id, for each pixel of `fit.training.labels`.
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
    training = fit.training
    tested = training.evidence > 0
    names, firsts, which = np.unique(owners[training.examples][tested], return_index=True, return_inverse=True)
    sums = np.zeros((len(names), fit.held_out.shape[1]))
    np.add.at(sums, which, fit.held_out[tested])
    return names, training.classes[tested][firsts], sums / sums.sum(axis=1, keepdims=True)
