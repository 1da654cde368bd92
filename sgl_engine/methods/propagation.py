"""Label propagation over a graph, with held-out scores at no extra cost.

Local and Global Consistency (LGC) is linear in the labels. With one column for each group, a class's score is the
sum of its groups' columns, and leaving a group out is leaving its column out of the sum.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..execution.runtime import Runtime
from ..graph.lgc import Propagator
from ..kernels.matmul import product
from .examples import Examples

_COLUMNS = 32  # This many groups are solved together: enough to vectorise, few enough to bound the memory.
_PROBABILITY_FLOOR = 0.02  # It bounds the Paper method's confidence, and changes no class.


def propagate_labels(
    graph: Propagator,
    nodes: np.ndarray,
    weights: np.ndarray,
    examples: Examples,
    runtime: Runtime,
) -> tuple[np.ndarray, np.ndarray]:
    """Spread the labels over the graph, and return the label mass at the nodes and at the examples.

    The first is (nodes, classes). The second is (examples, classes), and leaves out each example's own group. `nodes`
    and `weights` give each labelled pixel's node and its weight as a seed.
    """
    group_count = len(examples.group_classes)
    class_count = examples.labels.class_count
    seeds = sparse.csc_matrix((weights, (nodes, examples.groups)), (graph.count, group_count))
    own_nodes = nodes[examples.chosen]
    own_groups = examples.groups[examples.chosen]

    def solve(first: int) -> tuple[slice, np.ndarray, np.ndarray]:
        """Spread a batch of groups from `first` on, and return their classes and their part of both results."""
        groups = np.arange(first, min(first + _COLUMNS, group_count))
        columns = graph.spread(seeds[:, first : first + _COLUMNS], runtime.check)
        classes = examples.group_classes[groups]  # Ascending.
        in_class = classes[:, None] == np.arange(classes[0], classes[-1] + 1)
        others = columns[own_nodes] * (own_groups[:, None] != groups)
        return slice(classes[0], classes[-1] + 1), product(columns, in_class), product(others, in_class)

    scores = np.zeros((graph.count, class_count), graph.dtype)
    held_out = np.zeros((len(own_nodes), class_count))
    for classes, of_nodes, of_examples in runtime.map(solve, range(0, group_count, _COLUMNS)):
        scores[:, classes] += of_nodes
        held_out[:, classes] += of_examples
    return scores, held_out


def graph_logits(scores: np.ndarray) -> np.ndarray:
    """Turn label mass into bounded log-probabilities. A node that no label reaches prefers no class."""
    totals = scores.sum(axis=1, keepdims=True)
    return np.log(scores / np.where(totals > 0, totals, 1) + _PROBABILITY_FLOOR).astype(np.float32)
