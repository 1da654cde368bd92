"""Merging small segments into their neighbours."""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, lane_sum, load, splat, store
from .segments import means_of


def merge_small(
    pairs: np.ndarray,
    sizes: np.ndarray,
    counts: np.ndarray,
    sums: np.ndarray,
    small: float,
    small_together: float = 0.0,
    largest: float = np.inf,
) -> np.ndarray:
    """Merge small segments into their closest neighbours, and return the segment that each one ends up in.

    A segment merges if its size is under `small`, or under `small_together` with the neighbour's. Closeness is that of
    the mean spectra, `sums` / `counts`. A neighbour that would pass `largest` is the last resort. The `pairs` of
    neighbours are overwritten.
    """
    parents = np.arange(len(sizes), dtype=np.int32)
    sizes = sizes.astype(np.float64)
    counts = counts.astype(np.float64)
    means = means_of(sums, counts, np.arange(len(counts)))
    limits = float(small), float(small_together), float(largest)
    _merge(pairs, sizes, counts, means, *limits, np.empty_like(parents), np.empty_like(sizes), parents)
    return parents


@kernel
def _root(parents: np.ndarray, segment: int) -> int:
    """Return the segment that this one has been merged into, shortening the chain of `parents` on the way."""
    while parents[segment] != segment:
        parents[segment] = parents[parents[segment]]
        segment = parents[segment]
    return segment


@kernel
def _merge(
    pairs: np.ndarray,
    sizes: np.ndarray,
    counts: np.ndarray,
    means: np.ndarray,
    small: float,
    small_together: float,
    largest: float,
    closest: np.ndarray,
    distances: np.ndarray,
    parents: np.ndarray,
) -> None:
    """Merge small segments in rounds until none can merge, and record in `parents` where each ends up.

    `merge_small` gives the rules. `closest` and `distances` are scratch space.
    """
    segments, bands = means.shape
    live = len(pairs)
    while live:
        for segment in range(segments):
            closest[segment] = -1
            distances[segment] = np.inf
        # Which way these tests go cannot be foreseen, so they choose values and do not branch.
        kept = np.uint64(0)
        for p in range(live):
            a = np.uint32(parents[np.uint32(pairs[p, 0])])
            b = np.uint32(parents[np.uint32(pairs[p, 1])])
            pairs[kept, 0] = a
            pairs[kept, 1] = b
            is_small = (min(sizes[a], sizes[b]) < small) | (sizes[a] + sizes[b] < small_together)
            kept += np.uint64(is_small & (a != b))
        live = int(np.int64(kept))
        for p in range(live):
            a = np.uint32(pairs[p, 0])
            b = np.uint32(pairs[p, 1])
            total = splat(0)
            for band in range(0, bands, LANES):
                step = load(means, np.int64(a) * bands + band) - load(means, np.int64(b) * bands + band)
                total += step * step
            together = sizes[a] + sizes[b]
            distance = 1e30 * together if together > largest else np.float64(lane_sum(total))
            closest[a] += (distance < distances[a]) * (pairs[p, 1] - closest[a])
            closest[b] += (distance < distances[b]) * (pairs[p, 0] - closest[b])
            distances[a] = min(distances[a], distance)
            distances[b] = min(distances[b], distance)
        for own in range(segments):
            if closest[own] < 0:
                continue
            into = _root(parents, closest[own])
            together = sizes[own] + sizes[into]
            filled_meanwhile = together > largest and distances[own] < 1e30
            if own == into or filled_meanwhile or (sizes[own] >= small and together >= small_together):
                continue
            parents[own] = into
            sizes[into] = together
            counts[into] += counts[own]
            share = splat(np.float32(counts[own] / counts[into]))
            for band in range(0, bands, LANES):
                mean = load(means, into * bands + band)
                store(means, into * bands + band, mean + share * (load(means, own * bands + band) - mean))
        for segment in range(segments):
            parents[segment] = _root(parents, np.int32(segment))
