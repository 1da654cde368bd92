"""Extremely randomised trees (Geurts, Ernst and Wehenkel, 2006), grown in full.

scikit-learn has them too. These are our own because each tree must leave out whole groups of labels, because they
are asked at every superpixel of a scene, and because importing scikit-learn takes longer than a small scene's map.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..kernels.jit import kernel

_BATCH = 16  # Rows that walk down a tree together, so that the processor need not wait for any one of them.
_RANDOM_ROWS = 1021  # A tree with more nodes uses its random numbers again, on other rows.


@dataclass(frozen=True)
class Forest:
    """Decision trees, stored as one list of all their nodes."""

    #: For each tree: its first node.
    roots: np.ndarray
    #: For each node: a row goes on to node `children`, or to the one after it if its `column` is above `threshold`.
    #: A leaf is its own child, and has an infinite threshold.
    columns: np.ndarray
    thresholds: np.ndarray
    children: np.ndarray
    #: For each node: the class with the most weight there.
    classes: np.ndarray
    class_count: int

    def votes(self, features: np.ndarray) -> np.ndarray:
        """Return how many trees choose each class (n, classes), for features (n, columns)."""
        votes = np.zeros((len(features), self.class_count), np.float32)
        nodes = self.columns, self.thresholds, self.children, self.classes
        _vote(np.ascontiguousarray(features, np.float32), self.roots, *nodes, np.empty(_BATCH, np.uint32), votes)
        return votes

    @classmethod
    def join(cls, forests: Sequence[Forest]) -> Forest:
        """Return one forest that holds the trees of all these forests."""
        starts = np.cumsum([0, *(len(each.columns) for each in forests)]).tolist()
        return cls(
            np.concatenate([each.roots + start for each, start in zip(forests, starts)]).astype(np.uint32),
            np.concatenate([each.columns for each in forests]),
            np.concatenate([each.thresholds for each in forests]),
            np.concatenate([each.children + start for each, start in zip(forests, starts)]).astype(np.uint32),
            np.concatenate([each.classes for each in forests]),
            forests[0].class_count,
        )


def grow_tree(
    features: np.ndarray, classes: np.ndarray, weights: np.ndarray, rows: np.ndarray, tries: int, seed: int
) -> Forest:
    """Grow one tree on the given `rows` of the features (n, columns), and return it as a forest.

    Each split is the best of `tries` random ones.
    """
    most = 2 * len(rows)
    class_count = int(classes.max()) + 1
    columns, children, winners = np.zeros((3, most), np.uint32)
    thresholds = np.empty(most, np.float32)
    count = _grow(
        np.ascontiguousarray(features.T, np.float32),
        classes.astype(np.uint32),
        weights.astype(np.float64),
        rows.astype(np.uint32),
        tries,
        np.random.default_rng(seed).random((min(most, _RANDOM_ROWS), tries, 2)),
        np.empty((most, 2), np.int64),
        np.empty((2, class_count)),
        np.empty(len(rows), np.float32),
        columns,
        thresholds,
        children,
        winners,
    )
    return Forest(
        np.zeros(1, np.uint32), columns[:count], thresholds[:count], children[:count], winners[:count], class_count
    )


@kernel
def _grow(
    features: np.ndarray,
    classes: np.ndarray,
    weights: np.ndarray,
    rows: np.ndarray,
    tries: int,
    randoms: np.ndarray,
    spans: np.ndarray,
    totals: np.ndarray,
    values: np.ndarray,
    columns: np.ndarray,
    thresholds: np.ndarray,
    children: np.ndarray,
    winners: np.ndarray,
) -> int:
    """Grow a tree into `columns`, `thresholds`, `children` and `winners`, and return its number of nodes.

    Nodes are split in the order in which they were made. A node's `spans` is its part of `rows`. `randoms` (.., tries,
    2) picks each try's column and threshold. `totals` and `values` are scratch space.
    """
    spans[0, 0] = 0
    spans[0, 1] = len(rows)
    count = 1
    node = 0
    while node < count:
        first = spans[node, 0]
        last = spans[node, 1]
        for c in range(totals.shape[1]):
            totals[0, c] = 0
        for i in range(first, last):
            totals[0, classes[rows[i]]] += weights[rows[i]]
        present = 0
        for c in range(totals.shape[1]):
            present += totals[0, c] > 0
            if totals[0, c] > totals[0, winners[node]]:
                winners[node] = c
        children[node] = node
        thresholds[node] = np.inf
        best = 0.0
        for attempt in range(tries if present > 1 else 0):
            turn = node % len(randoms)
            column = int(randoms[turn, attempt, 0] * len(features))
            low = high = features[column, rows[first]]
            for i in range(first, last):
                values[i] = value = features[column, rows[i]]
                low = min(low, value)
                high = max(high, value)
            threshold = np.float32(low + randoms[turn, attempt, 1] * (high - low))
            if threshold < high:
                purity = _purity(values, threshold, rows, first, last, classes, weights, totals)
                if purity > best * (1 + 1e-9):  # Rounding must not decide between equal splits.
                    best = purity
                    columns[node] = column
                    thresholds[node] = threshold
        if best > 0:
            middle = first
            for i in range(first, last):
                if features[columns[node], rows[i]] <= thresholds[node]:
                    rows[i], rows[middle] = rows[middle], rows[i]
                    middle += 1
            spans[count, 0] = first
            spans[count, 1] = middle
            spans[count + 1, 0] = middle
            spans[count + 1, 1] = last
            children[node] = count
            count += 2
        node += 1
    return count


@kernel
def _purity(
    values: np.ndarray,
    threshold: float,
    rows: np.ndarray,
    first: int,
    last: int,
    classes: np.ndarray,
    weights: np.ndarray,
    totals: np.ndarray,
) -> float:
    """Return how good a split is: the node's weight minus the Gini impurity that the split leaves.

    `totals[0]` is each class's weight in the node.
    """
    for c in range(totals.shape[1]):
        totals[1, c] = 0
    for i in range(first, last):
        totals[1, classes[rows[i]]] += weights[rows[i]] * (values[i] > threshold)
    above = below = above_squares = below_squares = 0.0
    for c in range(totals.shape[1]):
        upper = totals[1, c]
        lower = totals[0, c] - totals[1, c]
        above = above + upper
        above_squares = above_squares + upper * upper
        below = below + lower
        below_squares = below_squares + lower * lower
    return above_squares / (above + 1e-12) + below_squares / (abs(below) + 1e-12)


@kernel
def _vote(
    features: np.ndarray,
    roots: np.ndarray,
    columns: np.ndarray,
    thresholds: np.ndarray,
    children: np.ndarray,
    classes: np.ndarray,
    at: np.ndarray,
    votes: np.ndarray,
) -> None:
    """Walk each row of `features` down every tree, and add one to `votes` for the class of each leaf reached."""
    for first in range(0, len(features), len(at)):
        size = min(len(at), len(features) - first)
        for root in roots:
            for i in range(size):
                at[i] = root
            moved = True
            while moved:
                moved = False
                for i in range(size):
                    node = at[i]
                    at[i] = children[node] + np.uint32(features[np.uint64(first + i), columns[node]] > thresholds[node])
                    moved |= at[i] != node
            for i in range(size):
                votes[first + i, classes[at[i]]] += 1
