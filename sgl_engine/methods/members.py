"""The Automatic method's members: each gives logits for the map, and for held-out examples."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.runtime import Runtime
from ..graph.lgc import Propagator
from .ridge import Ridge, fit_ridge
from .spreading import graph_logits, spread_labels
from .training import Training

_SCORE_TO_LOGIT = 6.0
_FIELD_WIDTH = 0.6
_FIELD_PENALTIES = (0.01,)
_PIXEL_PENALTIES = (0.3, 0.03, 0.003)


@dataclass(frozen=True)
class Opinion:
    name: str
    #: Its weight when the labels say nothing.
    prior: float
    #: (examples, classes).
    held_out: np.ndarray


@dataclass(frozen=True)
class NodeOpinion(Opinion):
    level: int
    #: (nodes, classes).
    logits: np.ndarray


@dataclass(frozen=True)
class GraphOpinion(NodeOpinion):
    #: How much of the labels reaches each node, and each example from the other groups.
    mass: np.ndarray
    held_out_mass: np.ndarray


@dataclass(frozen=True)
class PixelOpinion(Opinion):
    ridge: Ridge


@dataclass(frozen=True)
class Question:
    """The labels, as every member is given them."""

    training: Training
    #: At each level, the node of each labelled pixel.
    seeds: list[np.ndarray]
    runtime: Runtime

    def ask_graph(
        self, name: str, prior: float, level: int, graph: Propagator, span: tuple[float, float]
    ) -> GraphOpinion:
        """It hands its work to the threads, so it must not be called from one of them."""
        scores, held_out = spread_labels(
            graph, self.seeds[level], self.training.seed_weights, self.training, self.runtime, span
        )
        return GraphOpinion(
            name, prior, graph_logits(held_out), level, graph_logits(scores), scores.sum(axis=1), held_out.sum(axis=1)
        )

    def ask_nodes(self, name: str, prior: float, level: int, features: np.ndarray) -> NodeOpinion:
        examples = features[self.seeds[level][self.training.examples]]
        ridge, held_out = fit_ridge(examples, self.training, _FIELD_PENALTIES, _FIELD_WIDTH, _SCORE_TO_LOGIT)
        return NodeOpinion(name, prior, held_out, level, ridge.scores(features))

    def ask_pixels(self, name: str, prior: float, examples: np.ndarray) -> PixelOpinion:
        ridge, held_out = fit_ridge(examples, self.training, _PIXEL_PENALTIES, 1.0, _SCORE_TO_LOGIT)
        return PixelOpinion(name, prior, held_out, ridge)
