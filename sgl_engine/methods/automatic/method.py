"""The Automatic method: several cheap classifiers, weighed by the user's own labels.

A draft map from the members that need no metric teaches a metric, the graphs are built in that
metric, and all members are fused. docs/method.md gives the reasons.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from ...core.products import product
from ...core.runtime import Runtime
from ...graph.lgc import Propagator, neighbour_weights, smooth
from ...graph.neighbours import cheapest_edges
from ...graph.nodes import Nodes, falloff, typical
from ...settings import Settings
from ..examples import Examples
from ..fusion import fit_weights, log_likelihood
from ..layout import Layout
from ..model import Learned, Model, PixelMember, Pixels, Probes
from ..spreading import graph_logits
from .members import (
    FIELD_FINE,
    FIELD_WIDE,
    PIXEL_MNF,
    PIXEL_PCA,
    SIMILAR,
    TOUCHING_COARSE,
    TOUCHING_FINE,
    TOUCHING_MEDIUM,
    TOUCHING_MNF,
    GraphOpinion,
    NodeOpinion,
    Opinion,
    PixelOpinion,
    Question,
)
from .metric import learn_metric

_TOLERANCE = 1e-3
_STIFFNESS = 20.0  # How firmly the weights keep to their priors.
_ALONE_PRIORS = (1.0, 0.1)  # Of the PCA and MNF pixel members, where they stand alone.
_ALONE_STIFFNESS = 1.0
# Far from the labels, context is trusted only if it beats the pixel members on held-out labels
# by this much log-likelihood. Near them, it is half trusted once this much label mass arrives.
_PROOF = 5.0
_NEAR_MASS = 0.1
_UNTESTED_TRUST = 0.25  # When nothing can be held out.
_VOTE, _VOTE_MASS = 0.7, 0.02  # The weight of a field's vote, and the label mass that halves it.
_AREA_PRIOR = 0.35  # The power of a class's area that multiplies its probability.


def _fields(nodes: Nodes, sharpness: float, hold: float, check: Callable[[], None]) -> np.ndarray:
    """The means, averaged within fields but not across their edges."""
    holds = hold * nodes.sizes / nodes.segmentation.size
    return smooth(nodes.means, nodes.border_weights(nodes.means, sharpness), holds, check)


def _standardised(features: np.ndarray) -> np.ndarray:
    deviations = features.std(axis=0)
    return (features / np.maximum(deviations, 1e-3 * deviations.max() + 1e-30)).astype(np.float32)


def _touching(nodes: Nodes, features: np.ndarray, sharpness: float) -> Propagator:
    return Propagator(nodes.border_weights(features, sharpness), 0.01, _TOLERANCE)


def _similar(nodes: Nodes, runtime: Runtime) -> Propagator:
    """Edges to the most alike superpixels anywhere: they carry labels across the scene."""
    features = np.hstack([nodes.means, nodes.weighted_means(typical(nodes.steps(nodes.means)))])
    neighbours, costs = cheapest_edges(features, nodes.places, 0.0, 8, runtime)
    return Propagator(neighbour_weights(neighbours, falloff(costs, SIMILAR.sharpness)), 0.1, _TOLERANCE)


def _weigh(
    opinions: Sequence[Opinion], priors: Sequence[float], stiffness: float, examples: Examples
) -> tuple[list[float], np.ndarray]:
    """The members' weights, and their fused held-out logits."""
    held_out = np.stack([each.held_out for each in opinions])
    weights = fit_weights(held_out, examples.classes, examples.evidence, np.array(priors), stiffness)
    return weights.tolist(), np.tensordot(weights, held_out, 1)


class AutomaticMethod:
    LEVELS = 3

    def __init__(self, layout: Layout, probes: Probes, settings: Settings, runtime: Runtime) -> None:
        self._layout, self._probes = layout, probes
        fine, medium, coarse = layout.levels
        self._fine_fields, self._wide_fields = runtime.each(
            lambda: _standardised(_fields(fine, FIELD_FINE.sharpness, FIELD_FINE.hold, runtime.check)),
            lambda: _standardised(_fields(medium, FIELD_WIDE.sharpness, FIELD_WIDE.hold, runtime.check)),
        )
        self._coarse_graph = runtime.call(lambda: _touching(coarse, coarse.means, TOUCHING_COARSE.sharpness))

    def fit(self, examples: Examples, runtime: Runtime) -> Learned:
        layout, labels = self._layout, examples.labels
        seeds = [level.segmentation.ids.at(labels.rows, labels.columns) - 1 for level in layout.levels]
        question = Question(examples, seeds, runtime)
        pca, mnf = Pixels.at(layout, *examples.places).spectra
        opinions: list[Any] = runtime.each(
            lambda: question.ask_pixels(PIXEL_PCA, pca),
            lambda: question.ask_pixels(PIXEL_MNF, mnf),
            lambda: question.ask_nodes(FIELD_FINE, self._fine_fields),
            lambda: question.ask_nodes(FIELD_WIDE, self._wide_fields),
        )
        opinions.append(question.ask_graph(TOUCHING_COARSE, self._coarse_graph))
        draft = runtime.call(
            lambda: self._fuse(opinions[:2], opinions[2:], None, examples).model.predict(self._probes.pixels)[2]
        )
        metric = learn_metric(layout.levels[0].means[self._probes.pixels.ids[0] - 1], draft, self._probes.areas)

        fine, medium = (replace(nodes, means=product(nodes.means, metric)) for nodes in layout.levels[:2])
        within_fields, learned, plain = runtime.each(
            lambda: _touching(
                fine, _fields(fine, FIELD_FINE.sharpness, TOUCHING_FINE.hold, runtime.check), TOUCHING_FINE.sharpness
            ),
            lambda: _touching(medium, medium.means, TOUCHING_MEDIUM.sharpness),
            lambda: _touching(medium, layout.levels[1].means, TOUCHING_MNF.sharpness),
        )
        graphs = [
            question.ask_graph(SIMILAR, _similar(medium, runtime)),
            question.ask_graph(TOUCHING_MEDIUM, learned),
            question.ask_graph(TOUCHING_MNF, plain),
            question.ask_graph(TOUCHING_FINE, within_fields),
        ]
        fused = runtime.call(lambda: self._fuse(opinions[:2], graphs + opinions[2:], graphs[-1], examples, draft))
        return replace(
            fused, model=runtime.call(lambda: self._agreed(fused.model, within_fields, graphs[-1].mass, runtime))
        )

    def _agreed(self, model: Model, graph: Propagator, mass: np.ndarray, runtime: Runtime) -> Model:
        """Where no label reaches, let each field vote, so that it gets one class and not a speckle."""
        classes, confidence, _ = model.predict(self._probes.pixels)
        votes = sparse.csr_matrix((confidence**3, (self._probes.pixels.ids[0] - 1, classes)), model.context[0].shape)
        say = _VOTE * _VOTE_MASS / (mass + _VOTE_MASS)
        finest = model.context[0] + say[:, None] * graph_logits(graph.spread(votes, runtime.check))
        # The vote repeats what the members said. It is no new evidence, so it must not add confidence.
        return replace(model, context=[finest, *model.context[1:]], sharpness=1 / (1 + say * model.trust))

    def _fuse(
        self,
        spectral: list[PixelOpinion],
        spatial: list[NodeOpinion],
        reach: GraphOpinion | None,
        examples: Examples,
        draft: np.ndarray | None = None,
    ) -> Learned:
        """`reach` says which nodes are near a label, and `draft` how common each class is."""
        levels, class_count = self._layout.levels, examples.labels.class_count
        opinions = [*spectral, *spatial]
        weights, together = _weigh(opinions, [each.member.prior for each in opinions], _STIFFNESS, examples)
        alone, unaided = _weigh(spectral, _ALONE_PRIORS, _ALONE_STIFFNESS, examples)
        gain = log_likelihood(together, examples.classes, examples.evidence) - log_likelihood(
            unaided, examples.classes, examples.evidence
        )
        proven = (1 + math.tanh((gain - _PROOF) / 2)) / 2 if examples.evidence.any() else _UNTESTED_TRUST
        masses = (
            (reach.mass, reach.held_out_mass) if reach else (np.zeros(len(levels[0].sizes)), np.zeros(len(together)))
        )
        trust, held_out_trust = (proven + (1 - proven) * mass / (mass + _NEAR_MASS) for mass in masses)

        context = [np.zeros((len(level.sizes), class_count), np.float32) for level in levels]
        for opinion, weight in zip(spatial, weights[len(spectral) :]):
            context[opinion.member.level] += weight * opinion.logits
        # People label each class about equally often, however rare it is.
        bias = np.zeros(class_count) if draft is None else _AREA_PRIOR * np.log(self._probes.areas @ draft + 1)
        members = [PixelMember(opinion.ridge, weight, solo) for opinion, weight, solo in zip(spectral, weights, alone)]
        return Learned(
            Model(context, trust.astype(np.float32), bias.astype(np.float32), members),
            bias + unaided + held_out_trust[:, None] * (together - unaided),
            {opinion.member.name: weight for opinion, weight in zip(opinions, weights)},
        )
