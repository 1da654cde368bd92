"""Measuring and numbering the segments of a label image, in which -1 is no segment."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, aligned, if_less, load, padded, padded_length, splat, store

_FEW_PIXELS = 200  # Segments that are smaller on average are summed in float32, which is precise enough for them.
_PLACE_LANES = 3  # The lanes that hold a count, a row and a column.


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


def is_narrow(values: np.ndarray) -> bool:
    """Return whether each pixel's values leave room in one vector for its count, its row and its column."""
    return values.shape[2] <= LANES - _PLACE_LANES and values.dtype == np.float32


class Measures:
    """Each segment's pixel count, and the sums of its pixels' places and values.

    The values are padded, or else narrow. Narrow ones are summed in the same pass as the places, and in float32, which
    suits small segments. Others are summed when the sums are first asked for.
    """

    def __init__(self, labels: np.ndarray, values: np.ndarray, count: int) -> None:
        self._images = labels, values
        if not is_narrow(values):
            #: Each segment's pixel count, and the sums (count, 2) of its rows and columns.
            self.counts, self.places = segment_places(labels, count)
            return
        lanes = np.vstack([np.arange(LANES) < values.shape[2], np.eye(LANES)[-_PLACE_LANES:]]).astype(np.float32)
        self.sums = aligned((count, LANES))
        _add_narrow(labels, np.ascontiguousarray(values).reshape(-1), lanes, np.zeros(2 * LANES, np.float32), self.sums)
        places = self.sums[:, -_PLACE_LANES:].T.astype(np.float64, order="C")
        self.sums[:, -_PLACE_LANES:] = 0
        self.counts = places[0]
        self.places = places[1:].T

    @cached_property
    def sums(self) -> np.ndarray:
        """The sums (count, padded length) of each segment's values."""
        return segment_sums(*self._images, len(self.counts))

    def centres(self, which: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """Return the centroids and the padded float32 means of all segments, or of those with these indices."""
        which = np.arange(len(self.counts)) if which is None else which
        centroids = np.column_stack([axis.take(which) / self.counts.take(which) for axis in self.places.T])
        return centroids, means_of(self.sums, self.counts, which)


def means_of(sums: np.ndarray, counts: np.ndarray, which: np.ndarray) -> np.ndarray:
    """Return the padded float32 means of the segments with these indices. A segment with no pixel has the mean 0."""
    if sums.dtype != np.float32:
        return padded(sums[which] / np.maximum(counts[which], 1)[:, None])
    means = np.empty((len(which), padded_length(sums.shape[1])), np.float32)
    _divide(padded(sums), counts, which.astype(np.int64, copy=False), means)
    return means


class RunningMeans:
    """The means of deep values over segments that change little from round to round. Only moved pixels are read."""

    def __init__(self, values: np.ndarray) -> None:
        self._values = values
        self._labels = np.full(values.shape[:2], -1, np.int32)
        self._sums = np.zeros((1, values.shape[2]), np.float32)

    def over(self, labels: np.ndarray, counts: np.ndarray, centroids: np.ndarray) -> np.ndarray:
        """Return the padded float32 means over these segments, which have those pixel `counts` (n, 1).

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
    targets = np.full(count + 1, -1, np.int32)
    _mark_present(np.ascontiguousarray(labels[part]), targets)
    return relabel(labels, targets[:-1])


@kernel
def _divide(sums: np.ndarray, counts: np.ndarray, which: np.ndarray, out: np.ndarray) -> None:
    """Write to `out` the padded `sums` of the segments with these indices, divided by their counts."""
    bands = sums.shape[1]
    for i in range(len(which)):
        count = splat(np.float32(max(counts[which[i]], 1.0)))
        for b in range(0, bands, LANES):
            store(out, i * bands + b, load(sums, which[i] * bands + b) / count)


@kernel
def _mark_present(labels: np.ndarray, targets: np.ndarray) -> None:
    """Make each label that occurs its own target. The last of the `targets` is that of no segment."""
    for r in range(labels.shape[0]):
        for c in range(labels.shape[1]):
            targets[labels[r, c]] = labels[r, c]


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
                    sums[np.uint32(label), b] += values[r, c, b]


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
def _add_narrow(labels: np.ndarray, values: np.ndarray, lanes: np.ndarray, last: np.ndarray, sums: np.ndarray) -> None:
    """Add each pixel's flat `values`, and then 1, its row and its column, to the `sums` of its segment.

    A vector from a pixel's values on holds the next pixels' too, and the first of `lanes` picks its own. The others
    mark the lanes of the count, the row and the column. `last` is room for the last pixels, where a vector overruns.
    """
    height, width = labels.shape
    bands = len(values) // labels.size
    tail = max(len(values) - LANES, 0)
    for i in range(tail, len(values)):
        last[i - tail] = values[i]
    for r in range(height):
        place = load(lanes, LANES) + splat(r) * load(lanes, 2 * LANES)
        for c in range(width):
            label = labels[r, c]
            if label >= 0:
                at = (r * width + c) * bands
                own = load(values, at) if at < tail else load(last, at - tail)
                own = if_less(splat(0), load(lanes, 0), own, place + splat(c) * load(lanes, 3 * LANES))
                store(sums, label * LANES, load(sums, label * LANES) + own)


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
    count = np.uint64(0)
    for r in range(rows):
        line = labels[r]
        below = labels[min(r + 1, height - 1)]
        for c in range(width):
            label = line[c]
            for other in (line[np.uint64(min(c + 1, width - 1))], below[c]):
                out[count, 0] = label
                out[count, 1] = other
                count += np.uint64((label | other >= 0) & (other != label))
    return int(np.int64(count))
