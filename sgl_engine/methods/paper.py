"""The Paper method (Sellars et al., 2020): one graph, with the errata of docs/method.md."""

from __future__ import annotations

import math

import numpy as np

from ..core.runtime import Runtime
from ..graph.lgc import Propagator, neighbour_weights
from ..graph.neighbours import cheapest_edges
from ..settings import Settings
from .examples import Examples
from .fusion import fit_weights
from .layout import Layout
from .model import Learned, Model, Probes
from .ridge import fit_ridge
from .spreading import graph_logits, spread_labels

_MAX_EXPONENT = 600.0  # exp(-600) is still a float64, so every node stays attached.
_TOLERANCE = 1e-30  # Weights span hundreds of orders of magnitude, and tiny scores decide classes.


def _rescaled(features: np.ndarray) -> np.ndarray:
    """Each column spans -1..1."""
    spans = np.ptp(features, axis=0)
    return 2 * (features - features.min(axis=0)) / np.where(spans > 0, spans, 1) - 1


class PaperMethod:
    LEVELS = 1

    def __init__(self, layout: Layout, probes: Probes, settings: Settings, runtime: Runtime) -> None:
        self._layout = layout
        nodes = layout.levels[0]
        features = np.hstack(
            [
                math.sqrt(settings.beta) * _rescaled(nodes.weighted_means(settings.h)),
                math.sqrt(1 - settings.beta) * _rescaled(nodes.means),
            ]
        )
        # The cost is the exponent of the weight, times sigma_s squared.
        gamma = min((settings.sigma_s / settings.sigma_l) ** 2, 1e20)
        neighbours, costs = cheapest_edges(features, nodes.places, gamma, settings.neighbours, runtime)
        weights = np.exp(-np.minimum(costs.astype(np.float64) / settings.sigma_s**2, _MAX_EXPONENT))
        self._graph = Propagator(neighbour_weights(neighbours, weights), settings.mu, _TOLERANCE, np.float64)

    def fit(self, examples: Examples, runtime: Runtime) -> Learned:
        nodes, labels = self._layout.levels[0], examples.labels
        seeds = nodes.segmentation.ids.at(labels.rows, labels.columns) - 1
        weights = 1 / np.bincount(seeds)[seeds]
        scores, held_out = spread_labels(self._graph, seeds, weights, examples, runtime)
        # One weight calibrates the confidence. It changes no class.
        tested = graph_logits(held_out)
        weight = max(float(fit_weights(tested[None], examples.classes, examples.evidence, np.ones(1), 5.0)[0]), 0.1)
        logits = weight * graph_logits(scores)
        unreached = ~scores.any(axis=1)
        if unreached.any():  # These get the class of their spectrum, with low confidence.
            ridge, _ = fit_ridge(nodes.means[seeds[examples.chosen]], examples, (0.2,), 1.0, 0.5)
            logits[unreached] = ridge.scores(nodes.means[unreached])
        model = Model([logits], np.ones(len(logits), np.float32), np.zeros(labels.class_count, np.float32))
        return Learned(model, weight * tested, {"Nearest-neighbour graph": weight})
