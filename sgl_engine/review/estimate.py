"""How good the map is, from held-out labels."""

from __future__ import annotations

import numpy as np

from ..methods.scene import Fit, PreparedScene

_OWN_SAY = 0.25  # The model's own doubt sees the parts of the map that no label is like.


def estimate_accuracy(scene: PreparedScene, fit: Fit) -> tuple[float, bool]:
    """The share of the map that is right, and whether most of that figure rests on held-out labels.

    Each class's held-out hit rate counts by the class's share of the map. The model's own
    confidence has a small say, and the only say for a class that has one group.
    """
    examples, areas = fit.examples, scene.probes.areas
    shares = areas @ fit.probed / areas.sum()
    trials = np.bincount(examples.classes, examples.evidence)
    misses = np.bincount(examples.classes, examples.evidence * (fit.held_out.argmax(axis=1) != examples.classes))
    tested = trials > 0
    # A held-out prediction lacks one of its class's g groups, and errors fall about as 1 / sqrt(g).
    groups = np.bincount(examples.group_classes)
    errors = shares * misses / np.where(tested, trials, 1) * np.sqrt(1 - 1 / groups)
    doubts = areas @ (fit.probed * (np.arange(len(shares)) != fit.probed.argmax(axis=1)[:, None])) / areas.sum()
    errors = np.where(tested, errors + _OWN_SAY * (doubts - errors), doubts)
    return float(np.clip(1 - errors.sum(), 0, 1)), bool(shares[tested].sum() > 0.5)
