"""The spatial ensemble: the graph members spread each label over the area around it, with a reach that fades."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...execution.runtime import Runtime
from ...kernels.matmul import product
from ..examples import Examples, Targets
from ..fusion import fit_weights, softmax
from ..tuning.method import SpatialTuning
from .appearance import AppearanceEnsemble, fit_inverse_temperature
from .members.protocol import FittedGraph, LabelledVicinity
from .metric import learn_metric
from .recipe import Recipe
from .vicinity import Level, Vicinity

# The rows of the examples' distance table that are computed at once, so that they stay in the processor's cache.
_ROWS_AT_ONCE = 32


@dataclass(frozen=True)
class SpatialEnsemble:
    """What the graphs add to the map, at each fine node of the vicinity."""

    vicinity: Vicinity
    #: The logits (fine nodes, classes) that the graphs add.
    logits: np.ndarray
    #: For each fine node: the factor on the appearance ensemble's inverse temperature.
    temperature_factors: np.ndarray
    #: See `SpatialTuning`.
    mismatch_decay: float

    def at(self, nodes: np.ndarray, distances: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the logits and the temperature factors of superpixels, given their `Vicinity.most_similar_nodes`.

        Each takes those of its node, and takes less of them the more it differs from it.
        """
        match = 1 / (1 + np.float32(self.mismatch_decay) * distances)
        return match[:, None] * self.logits.take(nodes, axis=0), 1 + match * (self.temperature_factors[nodes] - 1)


@dataclass(frozen=True)
class Draft:
    """The draft map: what the appearance ensemble alone says at a sample of the vicinity's pixels."""

    #: For each pixel: the fine node that is most like it.
    nodes: np.ndarray
    #: The pixels' logits (pixels, classes), with the prior added.
    logits: np.ndarray
    #: The logarithm of each class's prior.
    log_prior: np.ndarray


@dataclass(frozen=True)
class SpatialFit:
    """A fitted spatial ensemble, with what the report and the anchors need from its fit."""

    ensemble: SpatialEnsemble
    member_weights: dict[str, float]
    #: (examples, classes): the probabilities of both ensembles together, each without the example's own group.
    held_out: np.ndarray
    #: The learned metric, a matrix to multiply MNF components by, and the fine nodes' smoothed means in it.
    metric: np.ndarray
    node_spectra: np.ndarray


def fit_spatial(
    vicinity: Vicinity,
    reach: float,
    examples: Examples,
    appearance: AppearanceEnsemble,
    draft: Draft,
    recipe: Recipe,
    runtime: Runtime,
) -> SpatialFit:
    """Spread the labels over the graphs, weigh the graphs against the appearance ensemble, and add the votes.

    `reach` is the distance in pixels beyond which a label has no influence.
    """
    tuning = recipe.tuning.spatial
    members = recipe.draft_graphs + recipe.learned_graphs
    wait_for_fades = runtime.meanwhile(lambda: _fade_with_distance(vicinity, reach, examples))
    graphs, metric = _fit_graphs(vicinity, examples, draft, recipe, runtime)
    # The graphs know only this scene's labels, so they are damped beside a training. They are damped too where the
    # classes are finer than their nodes.
    strength = appearance.local_share**0.5 * appearance.context_trust
    fade, held_out_fade = (strength * each for each in wait_for_fades())
    weights, held_out = _fuse(graphs, held_out_fade, appearance, examples.targets, tuning)
    logits = fade[:, None] * sum(weight * _mass_logits(each.mass, tuning) for weight, each in zip(weights, graphs))

    # The fused map votes over the graphs, so that a field gets one class and not a speckle. The more weight the
    # pixel member has earned, the finer the scene's classes are, and the less the vote counts.
    fused = draft.logits + logits[draft.nodes]
    vote_strength = tuning.vote_strength * fade * appearance.context_trust
    logits += _vote(graphs, draft.nodes, softmax(fused), vote_strength, runtime, tuning)

    inverse_temperature = fit_inverse_temperature(held_out, examples.targets, appearance.tuning)
    factors = 1 + fade * (inverse_temperature / appearance.inverse_temperature - 1)
    # A vote repeats what the members said. It is no new evidence, so it must not add confidence.
    factors = factors / (1 + vote_strength * sum(each.votes for each in graphs))
    return SpatialFit(
        SpatialEnsemble(vicinity, logits.astype(np.float32), factors.astype(np.float32), tuning.mismatch_decay),
        {member.name: weight for member, weight in zip(members, weights.tolist())},
        softmax(inverse_temperature * (draft.log_prior + held_out)),
        metric,
        graphs[-1].spectra,
    )


def _fit_graphs(
    vicinity: Vicinity, examples: Examples, draft: Draft, recipe: Recipe, runtime: Runtime
) -> tuple[list[FittedGraph], np.ndarray]:
    """Fit all the graph members, and return them with the learned metric.

    The draft graphs improve the draft map, the metric is learned from that map, and the other graphs use the metric.
    """
    tuning = recipe.tuning.spatial
    in_mnf = LabelledVicinity(vicinity, vicinity.levels, examples, vicinity.nodes_under(examples.labels.places), tuning)
    first = [member.fit(in_mnf, runtime) for member in recipe.draft_graphs]
    logits = draft.logits + tuning.graph_weight * sum(_mass_logits(each.mass[draft.nodes], tuning) for each in first)
    metric = learn_metric(vicinity.levels[Level.FINE].means[draft.nodes], softmax(logits), tuning)
    in_metric = replace(
        in_mnf, levels=[replace(nodes, means=product(nodes.means, metric)) for nodes in vicinity.levels]
    )
    return [*first, *runtime.map(lambda member: member.fit(in_metric, runtime), recipe.learned_graphs)], metric


def _fuse(
    graphs: list[FittedGraph], fade: np.ndarray, appearance: AppearanceEnsemble, targets: Targets, tuning: SpatialTuning
) -> tuple[np.ndarray, np.ndarray]:
    """Return the graphs' weights that best predict the held-out examples, and the held-out logits that they give."""
    terms = np.stack([_mass_logits(each.without_group, tuning) * fade[:, None] for each in graphs])
    without_graphs = appearance.combine(appearance.held_out)
    priors = np.full(len(graphs), tuning.graph_weight)
    weights = fit_weights(
        terms, targets.classes, targets.evidence, priors, tuning.weight_penalty, offset=without_graphs
    )
    return weights.astype(np.float32), without_graphs + np.tensordot(weights, terms, 1)


def _vote(
    graphs: list[FittedGraph],
    nodes: np.ndarray,
    probabilities: np.ndarray,
    strength: np.ndarray,
    runtime: Runtime,
    tuning: SpatialTuning,
) -> np.ndarray:
    """Let the pixels at `nodes` each spread a vote for their best class, and return logits (fine nodes, classes)."""
    ballots = probabilities.max(axis=1) ** tuning.confidence_power
    choices = probabilities.argmax(axis=1)

    def count(fitted: FittedGraph) -> np.ndarray:
        """Spread the votes over one graph, and return the logits that they give."""
        shape = fitted.graph.count, probabilities.shape[1]
        cast = sparse.csr_matrix((ballots, (fitted.parents[nodes], choices)), shape)
        tally = fitted.graph.spread(cast, runtime.check)[fitted.parents]
        shares = tally / (tally.sum(axis=1, keepdims=True) + 1e-9)
        return strength[:, None] * np.log1p(shares / tuning.vote_floor)

    return np.asarray(sum(runtime.map(count, [each for each in graphs if each.votes])))


def _mass_logits(mass: np.ndarray, tuning: SpatialTuning) -> np.ndarray:
    """Return the logarithm of each class's share of the label mass, bounded below. It is 0 where no mass arrives."""
    return np.log1p(mass / ((mass.sum(axis=1, keepdims=True) + tuning.tolerance) * tuning.mass_floor))


def _fade_with_distance(vicinity: Vicinity, reach: float, examples: Examples) -> tuple[np.ndarray, np.ndarray]:
    """Return how much the graphs count at each fine node, and at each example when its group is held out.

    The factor is 1 within half the reach of a label, and falls to 0 at the full reach.
    """
    places = examples.places
    groups = examples.targets.groups
    to_other_groups = np.empty(len(places))
    for first in range(0, len(places), _ROWS_AT_ONCE):
        part = slice(first, first + _ROWS_AT_ONCE)
        squares = (places[part, :1] - places[:, 0]) ** 2.0 + (places[part, 1:] - places[:, 1]) ** 2.0
        to_other_groups[part] = np.sqrt(np.where(groups[part, None] != groups, squares, np.inf).min(axis=1))

    def fade(distances: np.ndarray) -> np.ndarray:
        return np.clip(2 - 2 * distances / reach, 0, 1).astype(np.float32)

    return fade(cKDTree(places).query(vicinity.places)[0]), fade(to_other_groups)
