"""Measuring and merging the segments of a label image, in which -1 is no segment."""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, aligned, lane_sum, load, padded, splat, store

_FEW_PIXELS = 200  # Segments that are smaller on average are summed in float32, which is precise enough for them.


def segment_sums(labels: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    """Return the sums (count, n) of the values (rows, columns, n) over each segment."""
    if values.shape[2] % LANES == 0 and values.dtype == np.float32 and labels.size < _FEW_PIXELS * count:
        short = aligned((count, values.shape[2]))
        _add_short(labels, values, short)
        return short
    sums = np.zeros((count, values.shape[2]))
    if values.shape[2] % LANES:
        _add_values(labels, values, sums)
    elif values.shape[2]:
        _add_vectors(labels, values, np.empty(LANES, np.float32), sums)
    return sums


def segment_means(labels: np.ndarray, values: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Return the float32 means of padded values over segments that have those pixel `counts` (n, 1)."""
    sums = segment_sums(labels, values, len(counts))
    sums /= counts.astype(np.float32)
    return sums.astype(np.float32, copy=False)


class RunningMeans:
    """The means of deep values over segments that change little from round to round. Only moved pixels are read."""

    def __init__(self, values: np.ndarray) -> None:
        self._values = values
        self._labels = np.full(values.shape[:2], -1, np.int32)
        self._sums = np.zeros((1, values.shape[2]), np.float32)

    def over(self, labels: np.ndarray, counts: np.ndarray, centroids: np.ndarray) -> np.ndarray:
        """Return the means over these segments, as `segment_means` does.

        A segment inherits the sums of the earlier one at its centroid, if no other does.
        """
        count = len(counts)
        if not self._values.shape[2]:
            return np.empty((count, 0), np.float32)
        heirs = np.full(len(self._sums) + 1, -1, np.int32)
        heirs[self._labels[tuple(np.rint(centroids).astype(np.int64).T)]] = np.arange(count)
        heirs[-1] = -1
        inherited = heirs.take(self._labels)
        bequeathed = np.flatnonzero(heirs >= 0)
        gained, lost = (np.where(inherited != labels, each, np.int32(-1)) for each in (labels, inherited))
        sums = segment_sums(gained, self._values, count) - segment_sums(lost, self._values, count)
        sums[heirs[bequeathed]] += self._sums[bequeathed]
        self._labels = labels.copy()
        self._sums = sums
        return np.divide(sums, counts.astype(sums.dtype), out=aligned(sums.shape), casting="same_kind")


def segment_places(labels: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Return each segment's pixel count, and the sums (count, 2) of its rows and columns."""
    sums = np.zeros((count, 3))
    _add_places(labels, sums)
    return sums[:, 0], sums[:, 1:]


def border_pairs(labels: np.ndarray, rows: int | None = None) -> np.ndarray:
    """Return the two segments (n, 2) that meet at each pixel edge between segments.

    With `rows`, only the edges to the right of and below the pixels of that many first rows count.
    """
    pairs = np.empty((2 * labels.size, 2), np.int32)
    return pairs[: _borders(labels, len(labels) if rows is None else rows, pairs)]


def relabel(labels: np.ndarray, targets: np.ndarray) -> tuple[np.ndarray, int]:
    """Send segment i to targets[i], number the segments from 0 without gaps, and return the labels and their count.

    A target of -1 removes the segment.
    """
    found = np.array(labels, np.int32, order="C")
    numbers = np.zeros(len(targets) + 1, np.int32)
    return found, _renumber(found.reshape(-1), np.append(targets, -1).astype(np.int32), numbers)


def touching(labels: np.ndarray, count: int, part: tuple[slice, slice]) -> tuple[np.ndarray, int]:
    """Keep only the segments that have a pixel in that `part` of the image, and return them as `relabel` does."""
    sizes = segment_places(np.ascontiguousarray(labels[part]), count)[0]
    return relabel(labels, np.where(sizes > 0, np.arange(count), -1))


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
    the mean spectra, `sums` / `counts`. A neighbour that would pass `largest` is the last resort.
    """
    parents = np.arange(len(sizes), dtype=np.int32)
    pairs = pairs.copy()
    sizes = sizes.astype(np.float64)
    counts = counts.astype(np.float64)
    means = padded(sums / np.maximum(counts, 1).astype(sums.dtype)[:, None])
    limits = float(small), float(small_together), float(largest)
    _merge(pairs, sizes, counts, means, *limits, np.empty_like(parents), np.empty_like(sizes), parents)
    return parents


@kernel
def _renumber(labels: np.ndarray, targets: np.ndarray, numbers: np.ndarray) -> int:
    """Replace each label in place by its target's number without gaps, and return the count of numbers.

    The last entry of `targets` and `numbers` is that of no segment.
    """
    for i in range(len(targets)):
        numbers[targets[i]] = 1
    count = 0
    for i in range(len(numbers) - 1):
        count += numbers[i]
        numbers[i] = count - numbers[i]
    numbers[-1] = -1
    for i in range(len(targets)):
        targets[i] = numbers[targets[i]]
    for i in range(len(labels)):
        labels[i] = targets[labels[i]]
    return count


@kernel
def _add_values(labels: np.ndarray, values: np.ndarray, sums: np.ndarray) -> None:
    """Add each pixel's values to the `sums` of its segment."""
    for r in range(labels.shape[0]):
        for c in range(labels.shape[1]):
            label = labels[r, c]
            if label >= 0:
                for b in range(values.shape[2]):
                    sums[label, b] += values[r, c, b]


@kernel
def _add_vectors(labels: np.ndarray, values: np.ndarray, run: np.ndarray, sums: np.ndarray) -> None:
    """Add each pixel's padded values to the `sums` of its segment.

    Each run of one label along a row is summed first.
    """
    height, width, bands = values.shape
    for r in range(height):
        start = 0
        for stop in range(1, width + 1):
            label = labels[r, start]
            if stop < width and labels[r, stop] == label:
                continue
            for b in range(0, bands if label >= 0 else 0, LANES):
                total = splat(0)
                for c in range(start, stop):
                    total += load(values, (r * width + c) * bands + b)
                store(run, 0, total)
                for lane in range(LANES):
                    sums[label, b + lane] += run[lane]
            start = stop


@kernel
def _add_short(labels: np.ndarray, values: np.ndarray, sums: np.ndarray) -> None:
    """Add each pixel's padded values to the float32 `sums` of its segment, which suffice for small segments."""
    height, width, bands = values.shape
    for r in range(height):
        for c in range(width):
            label = labels[r, c]
            for b in range(0, bands if label >= 0 else 0, LANES):
                at = label * bands + b
                store(sums, at, load(sums, at) + load(values, (r * width + c) * bands + b))


@kernel
def _add_places(labels: np.ndarray, sums: np.ndarray) -> None:
    """Add 1, the row and the column of each pixel to the `sums` of its segment."""
    for r in range(labels.shape[0]):
        for c in range(labels.shape[1]):
            label = labels[r, c]
            if label >= 0:
                sums[label, 0] += 1
                sums[label, 1] += r
                sums[label, 2] += c


@kernel
def _borders(labels: np.ndarray, rows: int, out: np.ndarray) -> int:
    """Write the pairs of `border_pairs` to `out`, and return their number."""
    height, width = labels.shape
    count = 0
    for r in range(rows):
        for c in range(width):
            label = labels[r, c]
            for other in (labels[r, min(c + 1, width - 1)], labels[min(r + 1, height - 1), c]):
                out[count, 0] = label
                out[count, 1] = other
                count += (label >= 0) & (other >= 0) & (other != label)
    return count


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
        kept = 0
        for p in range(live):
            a = parents[pairs[p, 0]]
            b = parents[pairs[p, 1]]
            together = sizes[a] + sizes[b]
            if a == b or (min(sizes[a], sizes[b]) >= small and together >= small_together):
                continue
            pairs[kept, 0] = a
            pairs[kept, 1] = b
            kept += 1
            total = splat(0)
            for band in range(0, bands, LANES):
                step = load(means, a * bands + band) - load(means, b * bands + band)
                total += step * step
            distance = 1e30 * together if together > largest else np.float64(lane_sum(total))
            if distance < distances[a]:
                closest[a] = b
                distances[a] = distance
            if distance < distances[b]:
                closest[b] = a
                distances[b] = distance
        live = kept
        for a in range(segments):
            if closest[a] < 0:
                continue
            b = _root(parents, closest[a])
            together = sizes[a] + sizes[b]
            filled_meanwhile = together > largest and distances[a] < 1e30
            if a == b or filled_meanwhile or (sizes[a] >= small and together >= small_together):
                continue
            parents[a] = b
            sizes[b] = together
            counts[b] += counts[a]
            share = splat(np.float32(counts[a] / counts[b]))
            for band in range(0, bands, LANES):
                mean = load(means, b * bands + band)
                store(means, b * bands + band, mean + share * (load(means, a * bands + band) - mean))
        for segment in range(segments):
            parents[segment] = _root(parents, np.int32(segment))
