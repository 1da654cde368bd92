"""Each node's cheapest edges, where cost = |f_i - f_j|^2 + gamma |p_i - p_j|.

Small graphs are searched exactly. Large ones are cut into small groups several times over, by
place and by feature, and searched within each group, so the work grows linearly.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..execution.runtime import Runtime
from ..kernels.jit import kernel
from ..kernels.simd import LANES, any_less, load, padded, splat, square_root, store

EXACT_NODES = 4096
_GROUP = 384
_CUTS_BY_PLACE = 3
_CUTS_BY_FEATURE = 5


def cheapest_edges(
    features: np.ndarray,
    places: np.ndarray,
    gamma: float,
    k: int,
    runtime: Runtime,
) -> tuple[np.ndarray, np.ndarray]:
    """Return each node's k cheapest neighbours and their costs, each (nodes, k), cheapest first.

    In a small graph, k shrinks to the number of nodes less one.
    """
    count = len(features)
    k = min(k, count - 1)
    features = features.astype(np.float32)
    places = places.astype(np.float32)
    neighbours = np.full((count, k), -1, np.int32)
    costs = np.full(neighbours.shape, np.inf, np.float32)
    if k == 0:
        return neighbours, costs

    def search(tasks: Sequence[tuple[np.ndarray, int, int]]) -> None:
        """Update the neighbours of the members start..stop of each task's group, from within that group."""
        for group, start, stop in tasks:
            own = padded(features[group].T)
            at = padded(places[group].T)
            _search(own, at, group, start, stop, np.float32(gamma), np.empty_like(at[0]), neighbours, costs)

    if count <= max(EXACT_NODES, 4 * k):
        everyone = np.arange(count, dtype=np.int32)
        list(runtime.map(search, [[(everyone, i, min(i + 512, count))] for i in range(0, count, 512)]))
        return neighbours, costs

    spaces = [places] * (_CUTS_BY_PLACE if gamma else 1) + [features] * _CUTS_BY_FEATURE
    cuts = list(runtime.map(lambda i: _cut(spaces[i], max(_GROUP, 4 * k), i), range(len(spaces))))
    for groups in cuts:  # The groups of one cut share no node, so threads never clash.
        tasks = [(group, 0, len(group)) for group in groups]
        list(runtime.map(search, [tasks[j : j + 8] for j in range(0, len(tasks), 8)]))
    return neighbours, costs


def _cut(points: np.ndarray, largest: int, seed: int) -> list[np.ndarray]:
    """Split the points into groups of at most `largest` nearby ones, and return each group's indices.

    Each cut is near the middle, along a random direction.
    """
    generator = np.random.default_rng(seed)
    groups = []
    pending = [np.arange(len(points), dtype=np.int32)]
    while pending:
        group = pending.pop()
        if len(group) <= largest:
            groups.append(group)
            continue
        first, second = points[group[generator.integers(len(group), size=2)]]
        middle = int(len(group) * generator.uniform(0.35, 0.65))
        order = np.argpartition(points[group] @ (first - second), middle)
        pending += [group[order[:middle]], group[order[middle:]]]
    return groups


@kernel
def _search(
    features: np.ndarray,
    places: np.ndarray,
    group: np.ndarray,
    start: int,
    stop: int,
    gamma: float,
    offers: np.ndarray,
    neighbours: np.ndarray,
    costs: np.ndarray,
) -> None:
    """Update the sorted `neighbours` and `costs` of the group's members start..stop, trying all of the group.

    `features` and `places` hold the group's nodes in their padded last axis. `offers` is room for one such row.
    """
    count = len(group)
    k = neighbours.shape[1]
    (bands, length) = features.shape
    for i in range(start, stop):
        for j in range(0, length, LANES):
            total = splat(0)
            for b in range(bands):
                step = load(features, b * length + j) - splat(features[b, i])
                total += step * step
            down = load(places, j) - splat(places[0, i])
            across = load(places, length + j) - splat(places[1, i])
            store(offers, j, total + splat(gamma) * square_root(down * down + across * across))
        offers[i] = np.inf
        for j in range(count, length):
            offers[j] = np.inf
        node = group[i]
        for turn in range(0, length, LANES):
            # Starting beside the node fills its list with good edges early.
            first = (turn + i // LANES * LANES) % length
            if not any_less(load(offers, first), splat(costs[node, k - 1])):
                continue
            for lane in range(LANES):
                cost = offers[first + lane]
                if cost >= costs[node, k - 1]:
                    continue
                other = group[first + lane]
                known = False
                for n in range(k):
                    known |= neighbours[node, n] == other
                if known:
                    continue
                n = k - 1
                while n > 0 and costs[node, n - 1] > cost:
                    costs[node, n] = costs[node, n - 1]
                    neighbours[node, n] = neighbours[node, n - 1]
                    n -= 1
                costs[node, n] = cost
                neighbours[node, n] = other
