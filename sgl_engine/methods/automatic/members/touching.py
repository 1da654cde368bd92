"""A graph member: label propagation between superpixels that touch. It fills a field from its label."""

from __future__ import annotations

from dataclasses import dataclass

from ....execution.runtime import Runtime
from ....graph.lgc import Propagator, smooth
from ..vicinity import Level
from .protocol import FittedGraph, LabelledVicinity


@dataclass(frozen=True)
class TouchingMember:
    """The settings of a graph member that joins the superpixels that touch."""

    name: str
    level: Level
    #: How fast an edge weakens as its ends differ.
    edge_decay: float
    #: LGC's mu. Lower spreads further.
    mu: float = 0.01
    #: If given, the superpixels' means are first evened out within fields, so that only the borders between fields
    #: weaken an edge. It says how firmly each keeps its own mean.
    fidelity: float | None = None
    #: See `FittedGraph.votes`.
    votes: bool = False

    def fit(self, inputs: LabelledVicinity, runtime: Runtime) -> FittedGraph:
        """Build the graph of touching superpixels, and spread the labels over it."""
        nodes = inputs.levels[self.level]
        means = nodes.means
        if self.fidelity:
            fidelities = self.fidelity * nodes.sizes / nodes.segmentation.size
            means = smooth(means, nodes.border_weights(means, self.edge_decay), fidelities, runtime.check)
        graph = Propagator(nodes.border_weights(means, self.edge_decay), self.mu, inputs.tuning.tolerance)
        return inputs.propagate(graph, self.level, means, self.votes, runtime)
