"""The Paper method (Sellars et al., 2020): one graph, with the errata of docs/method.md."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..data.source import Source
from ..data.store import Store
from ..data.windows import Window
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..graph.lgc import Propagator, neighbour_weights
from ..graph.neighbours import cheapest_edges
from ..graph.nodes import find_anchors
from ..hms.tiling import Segmentation
from ..settings import Settings
from .examples import select_examples
from .fusion import fit_weights, softmax
from .labels import Labels
from .layout import lay_out
from .model import Fit, Prediction, SceneSample
from .propagation import graph_logits, propagate_labels
from .ridge import Kernel, fit_ridge
from .tuning.whole import Tuning

_MAX_EXPONENT = 600.0  # exp(-600) is still a float64, so every node stays attached.
_MAX_SAMPLE = 20_000  # Superpixels in the scene's sample.
_UNREACHED = Kernel(penalties=(0.2,), height=0.5, squarings=5)  # Its low height gives a low confidence.
_TOLERANCE = 1e-30  # Weights span hundreds of orders of magnitude, and tiny scores decide classes.


def _rescaled(features: np.ndarray) -> np.ndarray:
    """Return the features with each column stretched to span -1..1."""
    spans = np.ptp(features, axis=0)
    return 2 * (features - features.min(axis=0)) / np.where(spans > 0, spans, 1) - 1


@dataclass(frozen=True)
class _NodeModel:
    """A `Model` that gives all the pixels of a superpixel the same logits."""

    ids: Store
    logits: np.ndarray

    @property
    def class_count(self) -> int:
        return self.logits.shape[1]

    def predict(self, window: Window, novelty: bool, runtime: Runtime) -> Prediction:
        ids = self.ids.read(window) - 1
        first = int(ids.min(initial=ids.max(), where=ids >= 0))
        used = np.flatnonzero(np.bincount(ids[ids >= 0] - first))
        rows = np.zeros(ids.max() - first + 2, np.int32)
        rows[used] = np.arange(len(used))
        rows[-1] = -1
        return Prediction(rows[np.where(ids >= 0, ids - first, -1)], self.logits[used + first])


class PaperMethod:
    """A scene prepared for the Paper method: its superpixels and their graph, ready to be fitted to labels."""

    def __init__(
        self,
        source: Source,
        settings: Settings,
        segments: Source | None,
        land: frozenset[float],
        tuning: Tuning,
        runtime: Runtime,
    ) -> None:
        self._tuning = tuning
        layout = lay_out(source, settings, segments, runtime, land)
        self._nodes = layout.nodes
        self.valid = layout.valid
        self.pixels = layout.pixels
        with runtime.stage(Stage.GRAPH):
            self._sampled_nodes = np.sort(np.random.default_rng(0).permutation(len(layout.nodes.sizes))[:_MAX_SAMPLE])
            places = find_anchors(layout.nodes, runtime)[self._sampled_nodes]
            self.sample = SceneSample(places, layout.nodes.sizes[self._sampled_nodes], np.ones(len(places)))
            self._graph = self._build_graph(settings, runtime)

    def segmentation(self, runtime: Runtime) -> Segmentation:
        """Return the superpixels that are the graph's nodes."""
        return self._nodes.segmentation

    def _build_graph(self, settings: Settings, runtime: Runtime) -> Propagator:
        """Build the paper's graph, which joins each superpixel to those nearest in spectrum and place."""
        nodes = self._nodes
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
        return Propagator(neighbour_weights(neighbours, weights), settings.mu, _TOLERANCE, np.float64)

    def fit(self, labels: Labels, keep_labels: bool, runtime: Runtime) -> Fit:
        """Spread the labels over the graph, and return the fitted model.

        The paper does not tie the map to its labels, so `keep_labels` is ignored.
        """
        nodes = self._nodes
        examples = select_examples(
            labels,
            math.sqrt(self.pixels / len(np.unique(labels.patches))),
            nodes.segmentation.size,
            self._tuning.examples,
            "paper",
        )
        seeds = nodes.segmentation.ids.at(labels.rows, labels.columns) - 1
        weights = 1 / np.bincount(seeds)[seeds]
        scores, held_out = propagate_labels(self._graph, seeds, weights, examples, runtime)
        # One weight calibrates the confidence. It changes no class.
        tested = graph_logits(held_out)
        targets = examples.targets
        weight = max(float(fit_weights(tested[None], targets.classes, targets.evidence, np.ones(1), 5.0)[0]), 0.1)
        logits = weight * graph_logits(scores)
        unreached = ~scores.any(axis=1)
        if unreached.any():  # These get the class of their spectrum, with low confidence.
            ridge = fit_ridge(nodes.means[seeds[examples.chosen]], targets, _UNREACHED)[0]
            logits[unreached] = ridge.scores(nodes.means[unreached])
        model = _NodeModel(nodes.segmentation.ids, logits)
        weights_by_name = {"Nearest-neighbour graph": weight}
        return Fit(
            model, softmax(logits[self._sampled_nodes]), None, examples, softmax(weight * tested), weights_by_name
        )
