"""The Automatic method's members. Each gives logits for the map, and for held-out examples."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...core.runtime import Runtime
from ...graph.lgc import Propagator
from ..examples import Examples
from ..ridge import Ridge, fit_ridge
from ..spreading import graph_logits, spread_labels


class Level(IntEnum):
    """The three sizes of superpixel."""

    FINE, MEDIUM, COARSE = range(3)


@dataclass(frozen=True)
class Member:
    name: str
    #: Its weight when the labels say nothing.
    prior: float
    level: Level = Level.FINE
    #: How fast an edge weakens as its ends differ.
    sharpness: float = 0.0
    #: How firmly a superpixel keeps its own spectrum when fields are smoothed.
    hold: float = 0.0


PIXEL_PCA = Member("Pixel spectrum, PCA", prior=0.12)
PIXEL_MNF = Member("Pixel spectrum, MNF", prior=0.04)
FIELD_FINE = Member("Field spectrum, fine", prior=0.25, level=Level.FINE, sharpness=2.0, hold=0.05)
FIELD_WIDE = Member("Field spectrum, wide", prior=0.15, level=Level.MEDIUM, sharpness=1.0, hold=0.03)
SIMILAR = Member("Similar superpixels", prior=0.15, level=Level.MEDIUM, sharpness=3.0)
TOUCHING_FINE = Member("Touching superpixels, fine", prior=0.3, level=Level.FINE, sharpness=1.3, hold=0.1)
TOUCHING_MEDIUM = Member("Touching superpixels, medium", prior=0.2, level=Level.MEDIUM, sharpness=3.0)
TOUCHING_MNF = Member("Touching superpixels, medium, in MNF", prior=0.2, level=Level.MEDIUM, sharpness=1.5)
TOUCHING_COARSE = Member("Touching superpixels, coarse", prior=0.3, level=Level.COARSE, sharpness=8.0)

_SCORE_TO_LOGIT = 6.0
_FIELD_WIDTH = 0.6
_FIELD_PENALTIES = (0.01,)
_PIXEL_PENALTIES = (0.3, 0.03, 0.003)


@dataclass(frozen=True)
class Opinion:
    member: Member
    #: (examples, classes).
    held_out: np.ndarray


@dataclass(frozen=True)
class NodeOpinion(Opinion):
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

    examples: Examples
    #: At each level, the node of each labelled pixel.
    seeds: list[np.ndarray]
    runtime: Runtime

    def ask_graph(self, member: Member, graph: Propagator) -> GraphOpinion:
        """It hands its work to the threads, so it must not be called from one of them."""
        scores, held_out = spread_labels(
            graph, self.seeds[member.level], self.examples.seed_weights, self.examples, self.runtime
        )
        return GraphOpinion(
            member, graph_logits(held_out), graph_logits(scores), scores.sum(axis=1), held_out.sum(axis=1)
        )

    def ask_nodes(self, member: Member, features: np.ndarray) -> NodeOpinion:
        own = features[self.seeds[member.level][self.examples.chosen]]
        ridge, held_out = fit_ridge(own, self.examples, _FIELD_PENALTIES, _FIELD_WIDTH, _SCORE_TO_LOGIT)
        return NodeOpinion(member, held_out, ridge.scores(features))

    def ask_pixels(self, member: Member, spectra: np.ndarray) -> PixelOpinion:
        ridge, held_out = fit_ridge(spectra, self.examples, _PIXEL_PENALTIES, 1.0, _SCORE_TO_LOGIT)
        return PixelOpinion(member, held_out, ridge)
