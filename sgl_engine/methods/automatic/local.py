"""The local half: each label spreads over the ground around it, with a reach that fades."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...core.products import product
from ...core.runtime import Runtime
from ...graph.lgc import Propagator, neighbour_weights, smooth
from ...graph.neighbours import cheapest_edges
from ...graph.nodes import Nodes, falloff, typical
from ..examples import Examples
from ..fusion import fit_weights, softmax
from ..spreading import spread_labels
from .looks import Looks, calibrate, fewness
from .members import SPREADS, Space, Spread
from .metric import learn_metric
from .region import Region

_TOLERANCE = 1e-3
_FIELD_SHARPNESS, _FIELD_HOLD = 2.0, 0.06  # Of the smoothing within fields.
_FAINT = 1e-3  # Label mass below this fades out. Without it, the faintest trace would be a full vote.
_FLOOR = 0.005  # Added to a class's share of the mass, so that one graph cannot rule a class out.
_NEAR = 0.003  # The label mass at which the place-free weights are halfway to those for ground near a label.
_YIELD = 0.45  # The share of their weight that the place-free members are expected to give up there.
_STIFFNESS, _FEW_STIFFNESS = 8.0, 450.0  # How firmly the weights keep to their priors, and more so with few labels.
_UNLIKE = 0.1  # A superpixel that is unlike all the nodes at its place, such as a road, heeds them less.
_VOTE_FLOOR = 0.02


@dataclass(frozen=True)
class Local:
    region: Region
    #: (fine nodes, classes): what each node adds to the logits of the superpixels that are like it.
    logits: np.ndarray
    #: For each fine node, 0..1: how near it is to the labels.
    nearness: np.ndarray
    #: For each place-free member: the change in its weight at full nearness.
    shifts: np.ndarray
    #: For each fine node: the factor on its logits that calibrates the confidence, against that far from any label.
    tempers: np.ndarray
    #: That factor itself, at the labels.
    sharpness: float

    def at(self, places: np.ndarray, spectra: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The logits, nearness and temper of superpixels with those centroids and MNF means."""
        nodes, distances = self.region.likest_nodes(places, spectra)
        heed = 1 / (1 + np.float32(_UNLIKE) * distances)
        return (
            heed[:, None] * self.logits.take(nodes, axis=0),
            heed * self.nearness[nodes],
            1 + heed * (self.tempers[nodes] - 1),
        )


@dataclass(frozen=True)
class Draft:
    """The place-free half's answer at a sample of the region's pixels."""

    #: The fine node that is most like each pixel.
    nodes: np.ndarray
    #: (members, pixels, classes).
    scores: np.ndarray
    #: For each class.
    bias: np.ndarray
    #: How much of it is of classes that have a label in this scene. Spreading favours those, so it is damped by this.
    labelled_share: float


@dataclass(frozen=True)
class _Spreading:
    """Label mass at the region's fine nodes, and at the examples without their own group."""

    mass: np.ndarray
    held_out: np.ndarray
    graph: Propagator


def learn_local(
    region: Region, reach: float, examples: Examples, looks: Looks, draft: Draft, runtime: Runtime
) -> tuple[Local, np.ndarray, np.ndarray]:
    """The local half, the weights of its members, and the held-out logits of both halves together."""
    seeds = region.own_nodes(examples.labels.places)

    def spread(member: Spread, levels: list[Nodes]) -> _Spreading:
        graph, parents = _graph(member, levels[member.level], runtime), region.parents[member.level]
        mass, held_out = spread_labels(graph, parents[seeds], examples.seed_weights, examples, runtime)
        return _Spreading(mass[parents], held_out, graph)

    found = {member: spread(member, region.levels) for member in SPREADS if member.space is Space.MNF}
    first = draft.bias + np.tensordot(looks.weights, draft.scores, 1)
    first += sum(member.prior * _logits(each.mass[draft.nodes]) for member, each in found.items())
    metric = learn_metric(region.levels[0].means[draft.nodes], softmax(first))
    learned = [replace(nodes, means=product(nodes.means, metric)) for nodes in region.levels]
    found = dict(zip(SPREADS, list(runtime.map(lambda each: found.get(each) or spread(each, learned), SPREADS))))

    fade, held_out_fade = (draft.labelled_share**2 * each for each in _fades(region, reach, examples))
    finest = found[SPREADS[-1]]
    nearness, held_out_nearness = _nearness(finest.mass) * fade, _nearness(finest.held_out) * held_out_fade
    place_free = np.stack([each.held_out for each in looks.opinions])
    offset = np.tensordot(looks.weights, place_free, 1)
    terms = [_logits(each.held_out) * held_out_fade[:, None] for each in found.values()]
    held_out = np.concatenate([terms, place_free * held_out_nearness[:, None]])
    weights = fit_weights(
        held_out,
        examples.classes,
        examples.evidence,
        np.append([member.prior for member in SPREADS], -_YIELD * looks.weights),
        _STIFFNESS + _FEW_STIFFNESS * fewness(examples.targets),
        offset=offset,
        least=np.append(np.zeros(len(SPREADS)), -looks.weights),
    )
    own, shifts = np.split(weights.astype(np.float32), [len(SPREADS)])
    logits = fade[:, None] * sum(weight * _logits(each.mass) for weight, each in zip(own, found.values()))

    # The ground around votes, so that a field gets one class and not a speckle.
    shares = looks.weights[:, None] + shifts[:, None] * nearness[draft.nodes]
    chances = softmax(draft.bias + logits[draft.nodes] + (shares[:, :, None] * draft.scores).sum(axis=0))
    say, ballots = fade * (1 - looks.weights[0] / looks.weights.sum()), chances.max(axis=1) ** 3

    def vote(member: Spread) -> np.ndarray:
        graph, parents = found[member].graph, region.parents[member.level]
        cast = sparse.csr_matrix(
            (ballots, (parents[draft.nodes], chances.argmax(axis=1))), (graph.count, len(draft.bias))
        )
        tally = graph.spread(cast, runtime.check)[parents]
        return member.vote * say[:, None] * np.log1p(tally / (tally.sum(axis=1, keepdims=True) + 1e-9) / _VOTE_FLOOR)

    logits += sum(runtime.map(vote, [member for member in SPREADS if member.vote]))
    together = offset + np.tensordot(weights, held_out, 1)
    sharpness = calibrate(together, examples.targets)
    # A vote repeats what the members said. It is no new evidence, so it must not add confidence.
    tempers = (1 + fade * (sharpness / looks.sharpness - 1)) / (1 + say * sum(member.vote for member in SPREADS))
    logits, nearness, tempers = (each.astype(np.float32) for each in (logits, nearness, tempers))
    return Local(region, logits, nearness, shifts, tempers, sharpness), own, together


def _graph(member: Spread, nodes: Nodes, runtime: Runtime) -> Propagator:
    features = nodes.means
    if member.space is Space.FIELDS:
        holds = _FIELD_HOLD * nodes.sizes / nodes.segmentation.size
        features = smooth(features, nodes.border_weights(features, _FIELD_SHARPNESS), holds, runtime.check)
    if not member.alike:
        return Propagator(nodes.border_weights(features, member.sharpness), member.mu, _TOLERANCE)
    features = np.hstack([features, nodes.weighted_means(typical(nodes.steps(features)))])
    neighbours, costs = cheapest_edges(features, nodes.places, 0.0, member.alike, runtime)
    return Propagator(neighbour_weights(neighbours, falloff(costs, member.sharpness)), member.mu, _TOLERANCE)


def _logits(mass: np.ndarray) -> np.ndarray:
    return np.log1p(mass / ((mass.sum(axis=1, keepdims=True) + _FAINT) * _FLOOR))


def _nearness(mass: np.ndarray) -> np.ndarray:
    totals = mass.sum(axis=1)
    return totals / (totals + _NEAR)


def _fades(region: Region, reach: float, examples: Examples) -> tuple[np.ndarray, np.ndarray]:
    """1 within half the reach of a label, and 0 beyond it: for the fine nodes, and for the examples held out."""
    places, groups = examples.places, examples.groups[examples.chosen]
    others = [
        np.hypot(*(places[groups != group] - place).T).min(initial=np.inf) for place, group in zip(places, groups)
    ]
    nodes, own = (
        np.clip(2 - 2 * np.array(each) / reach, 0, 1).astype(np.float32)
        for each in (cKDTree(places).query(region.places)[0], others)
    )
    return nodes, own
