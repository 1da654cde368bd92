"""What a member is given, and what it gives back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol, TypeVar

import numpy as np

from ....execution.runtime import Runtime
from ....graph.lgc import Propagator
from ....graph.nodes import Nodes
from ...examples import Examples, Targets
from ...propagation import propagate_labels
from ...tuning.method import AppearanceTuning, SpatialTuning
from ..features import Feature, FeatureTable
from ..vicinity import Level, Vicinity

Inputs = TypeVar("Inputs", contravariant=True)
Fitted = TypeVar("Fitted", covariant=True)


class Member(Protocol[Inputs, Fitted]):
    """A classifier's settings. Like a scikit-learn estimator it has `fit`, but that returns the fitted state."""

    @property
    def name(self) -> str:
        """The member's name, as the report shows it."""

    def fit(self, inputs: Inputs, runtime: Runtime) -> Fitted:
        """Learn from the inputs, and return the fitted state."""


@dataclass(frozen=True)
class TrainingSet:
    """The inputs of an appearance member, which learns what each class looks like, wherever it is."""

    features: FeatureTable
    targets: Targets
    tuning: AppearanceTuning
    #: If some examples come from another scene: for each example, how far from this scene to put it, in standard
    #: deviations of the member's columns. Local examples have 0.
    domain_offsets: np.ndarray | None = None


class Classifier(Protocol):
    """A fitted appearance member, which scores any place by its features."""

    def scores(self, table: FeatureTable) -> np.ndarray:
        """Return logits (rows, classes) in float32, on a scale where a sure class leads by about `SURE_LEAD`."""


#: The lead in logits of a class that an appearance member is sure of.
SURE_LEAD = 6.0


@dataclass(frozen=True)
class FittedAppearance:
    """The result of fitting an appearance member: its classifier, and its held-out logits."""

    classifier: Classifier
    #: (examples, classes): each example's logits from a fit without its own spatial fold, and without its own group.
    without_fold: np.ndarray
    without_group: np.ndarray


@dataclass(frozen=True)
class FittedGraph:
    """The result of fitting a graph member: its graph, and the label mass that has spread over it."""

    graph: Propagator
    #: For each fine node of the vicinity: the node of the graph that it lies in.
    parents: np.ndarray
    #: (fine nodes, classes): how much of each class's labels arrives.
    mass: np.ndarray
    #: (examples, classes): the same at each example, without its own group.
    without_group: np.ndarray
    #: Whether the fused map votes over this graph.
    votes: bool
    #: For each node of the graph: the values by which it was compared with others.
    spectra: np.ndarray


@dataclass(frozen=True)
class LabelledVicinity:
    """The inputs of a graph member, which spreads each label over the area around it."""

    vicinity: Vicinity
    #: The vicinity's superpixels at each `Level`, with their means in the space in which they are to be compared.
    levels: list[Nodes]
    examples: Examples
    #: For each labelled pixel: the fine node under it.
    seeds: np.ndarray
    tuning: SpatialTuning

    def propagate(
        self, graph: Propagator, level: Level, spectra: np.ndarray, votes: bool, runtime: Runtime
    ) -> FittedGraph:
        """Spread the labels over a graph of the superpixels at `level`."""
        parents = self.vicinity.parents[level]
        examples = self.examples
        mass, without_group = propagate_labels(graph, parents[self.seeds], examples.seed_weights, examples, runtime)
        return FittedGraph(graph, parents, mass[parents], without_group, votes, spectra)


class AppearanceMember(Member[TrainingSet, FittedAppearance], Protocol):
    """A member that learns what each class looks like from the examples' features."""

    @property
    def prior(self) -> float:
        """The member's weight when the labels say nothing, relative to the other members'."""

    @property
    def features(self) -> tuple[Feature, ...]:
        """The features that the member sees. Where one of them is lacking, the member is left out."""


GraphMember = Member[LabelledVicinity, FittedGraph]
