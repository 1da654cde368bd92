"""A graph member: label propagation between superpixels of like spectra. It crosses a road or a hedge."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....execution.runtime import Runtime
from ....graph.lgc import Propagator, neighbour_weights
from ....graph.neighbours import cheapest_edges
from ....graph.nodes import falloff, typical
from ..vicinity import Level
from .protocol import FittedGraph, LabelledVicinity


@dataclass(frozen=True)
class SimilarMember:
    """The settings of a graph member that joins each superpixel to those with the most similar spectra."""

    name: str
    level: Level
    #: Each superpixel gets edges to this many of the most alike.
    neighbours: int
    #: How fast an edge weakens as its ends differ.
    edge_decay: float
    #: LGC's mu. Lower spreads further.
    mu: float

    def fit(self, inputs: LabelledVicinity, runtime: Runtime) -> FittedGraph:
        """Build the graph of similar superpixels, and spread the labels over it."""
        nodes = inputs.levels[self.level]
        # As in the paper, a superpixel is known by its own mean and by that of its neighbours.
        spectra = np.hstack([nodes.means, nodes.weighted_means(typical(nodes.steps(nodes.means)))])
        neighbours, costs = cheapest_edges(spectra, nodes.places, 0.0, self.neighbours, runtime)
        graph = Propagator(
            neighbour_weights(neighbours, falloff(costs, self.edge_decay)), self.mu, inputs.tuning.tolerance
        )
        return inputs.propagate(graph, self.level, spectra, votes=False, runtime=runtime)
