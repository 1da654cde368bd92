"""A graph member: label propagation between superpixels that touch. It fills a field from its label."""

from __future__ import annotations

from dataclasses import dataclass

from ....execution.runtime import Runtime
from ....graph.lgc import Propagator, smooth
from ..vicinity import Level
from .protocol import FittedGraph, LabelledVicinity


@dataclass(frozen=True)
class Smoothing:
    """Evening out the superpixels' means within fields, so that only the borders between fields weaken an edge."""

    #: How fast the smoothing stops as two superpixels differ.
    edge_decay: float
    #: How firmly a superpixel keeps its own mean.
    fidelity: float


@dataclass(frozen=True)
class TouchingMember:
    name: str
    prior: float
    level: Level
    #: How fast an edge weakens as its ends differ.
    edge_decay: float
    #: LGC's mu. Lower spreads further.
    mu: float
    smoothing: Smoothing | None = None
    #: See `FittedGraph.vote`.
    vote: float = 0.0

    def fit(self, inputs: LabelledVicinity, runtime: Runtime) -> FittedGraph:
        nodes = inputs.levels[self.level]
        means = nodes.means
        if self.smoothing:
            fidelities = self.smoothing.fidelity * nodes.sizes / nodes.segmentation.size
            means = smooth(means, nodes.border_weights(means, self.smoothing.edge_decay), fidelities, runtime.check)
        graph = Propagator(nodes.border_weights(means, self.edge_decay), self.mu, inputs.tuning.tolerance)
        return inputs.propagate(graph, self.level, means, self.vote, runtime)
