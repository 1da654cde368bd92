"""Each node's cheapest edges, where cost = |f_i - f_j|^2 + gamma |p_i - p_j|.

Small graphs are searched exactly. Large ones are cut into small groups several times over, by
place and by feature, and searched within each group, so the work grows linearly.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..execution.runtime import Runtime
from ..kernels.jit import kernel
from ..kernels.simd import LANES, any_less, load, load_splat, padded, splat, square_root, store

EXACT_NODES = 4096
_GROUP = 384
_AT_ONCE = 4  # The costs of this many nodes are summed together, which keeps the processor busy.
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
            own = padded(features.take(group, axis=0).T)
            at = padded(places[group].T)
            offers = np.empty((_AT_ONCE, at.shape[1]), np.float32)
            _search(own, at, group, start, stop, np.float32(gamma), offers, neighbours, costs)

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
def _costs(features: np.ndarray, places: np.ndarray, first: int, gamma: float, out: np.ndarray) -> None:
    """Write to `out` the costs from four nodes, the `first` and the next three, to every node."""
    bands, length = features.shape
    second = min(first + 1, length - 1)
    third = min(first + 2, length - 1)
    fourth = min(first + 3, length - 1)
    for j in range(0, length, LANES):
        t0 = t1 = t2 = t3 = splat(0)
        for at in range(0, bands * length, length):
            others = load(features, at + j)
            s0 = others - load_splat(features, at + first)
            s1 = others - load_splat(features, at + second)
            s2 = others - load_splat(features, at + third)
            s3 = others - load_splat(features, at + fourth)
            t0 = t0 + s0 * s0
            t1 = t1 + s1 * s1
            t2 = t2 + s2 * s2
            t3 = t3 + s3 * s3
        for row, node, total in ((0, first, t0), (1, second, t1), (2, third, t2), (3, fourth, t3)):
            down = load(places, j) - load_splat(places, node)
            across = load(places, length + j) - load_splat(places, length + node)
            store(out, row * length + j, total + splat(gamma) * square_root(down * down + across * across))


@kernel
def _search(
    features: np.ndarray,
    places: np.ndarray,
    group: np.ndarray,
    start: int,
    stop: int,
    gamma: float,
    all_offers: np.ndarray,
    neighbours: np.ndarray,
    costs: np.ndarray,
) -> None:
    """Update the sorted `neighbours` and `costs` of the group's members start..stop, trying all of the group.

    `features` and `places` hold the group's nodes in their padded last axis. `all_offers` is room for a few such rows.
    """
    count = len(group)
    k = neighbours.shape[1]
    length = features.shape[1]
    for i in range(start, stop):
        if (i - start) % _AT_ONCE == 0:
            _costs(features, places, i, gamma, all_offers)
        offers = all_offers[(i - start) % _AT_ONCE]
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
