"""Anchoring: where the members give a label another class than its own, the similar pixels around it follow the label.

Every member is a smoother, weighed by labels that it has not seen, so none has to agree with any one label. This last
term makes up what is lacking. It fades with the geodesic distance over the vicinity's fine nodes, which is short within
a field and long across its border. pinning.py then does the same for single pixels.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ...graph.nodes import typical
from ..tuning.method import AnchorTuning
from .vicinity import Level, Vicinity


def deficits(logits: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """Return by how much each row's best other class leads its own class. It is below 0 where its own class wins."""
    is_own = np.arange(logits.shape[1]) == classes[:, None]
    return np.where(is_own, -np.inf, logits).max(axis=1) - logits[is_own]


def anchor_nodes(
    vicinity: Vicinity,
    node_spectra: np.ndarray,
    node_logits: np.ndarray,
    places: np.ndarray,
    spectra: np.ndarray,
    classes: np.ndarray,
    needs: np.ndarray,
    tuning: AnchorTuning,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the fine nodes that the labels anchor, and for each a class and what to add to that class's logit.

    `node_logits` are the spatial ensemble's so far. The later arrays have an entry for each example: its place, its MNF
    spectrum, its class, and what that class's logit needs there. A node gets nothing from a label if one of another
    class is nearer.
    """
    fine = vicinity.levels[Level.FINE]
    needy = np.flatnonzero(needs > 0)
    count = len(fine.sizes)
    if not len(needy):
        return needy, needy, np.empty(0)
    # Each example is one more node. It is far from the node under it if it is unlike that, as a road in a field is.
    node_of_example, mismatches = vicinity.most_similar_nodes(places.astype(float), spectra)
    steps = fine.steps(node_spectra)
    own_nodes = count + np.arange(len(places))
    lengths = np.append(
        tuning.step_length + np.maximum(steps / typical(steps) - 1, 0),  # A typical step is noise within a field.
        1e-6 + tuning.mismatch_length * mismatches,
    )
    ends = np.append(fine.borders.row, own_nodes), np.append(fine.borders.col, node_of_example)
    graph = sparse.csr_matrix((lengths, ends), (count + len(places),) * 2)

    def nearest(examples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return each fine node's distance from the nearest of these examples, and which example that is."""
        distances, _, sources = dijkstra(
            graph, indices=examples, min_only=True, return_predecessors=True, limit=tuning.fade_distance
        )
        return distances[:count], sources[:count] - count

    distances, anchors = nearest(own_nodes[needy])
    nodes = np.flatnonzero(np.isfinite(distances))
    nodes = nodes[classes[anchors[nodes]] == classes[nearest(own_nodes)[1][nodes]]]
    anchor = anchors[nodes]
    # A node gets its label's need, plus however much further the class trails there than in the label's own node.
    # Both fade out with the distance.
    shortfalls = deficits(node_logits[nodes], classes[anchor]) - deficits(
        node_logits[node_of_example[anchor]], classes[anchor]
    )
    return (
        nodes,
        classes[anchor],
        (needs[anchor] + np.maximum(shortfalls, 0)) * (1 - (distances[nodes] / tuning.fade_distance) ** 2),
    )
