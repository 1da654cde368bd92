"""Making every superpixel one 4-connected piece within the size limits."""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from .merging import merge_small
from .segments import Measures, border_pairs, relabel


def enforce_connectivity(
    labels: np.ndarray, valid: np.ndarray, spectra: np.ndarray, smallest: int, largest: int
) -> tuple[np.ndarray, int]:
    """Split segments into connected pieces and merge the small ones. Return the new labels and their number n.

    The labels are 0..n-1, with -1 on nodata.

    Valid pixels that no seed covered form pieces of their own. Only an island in nodata can stay under `smallest`.
    """
    # Leave room under the limit for the fragments that a piece may have to take in.
    pieces, count = connected_pieces(labels, valid, max(largest - 4 * smallest, largest // 2, 1))
    measured = Measures(pieces, spectra, count)
    sizes = measured.counts
    return relabel(pieces, merge_small(border_pairs(pieces), sizes, sizes, measured.sums, smallest, largest=largest))


def connected_pieces(labels: np.ndarray, valid: np.ndarray, largest: int) -> tuple[np.ndarray, int]:
    """Return an image of the 4-connected pieces of equal label, and their number n.

    The pieces are numbered 0..n-1, with -1 on nodata. Each has at most `largest` pixels.
    """
    pieces = np.empty(labels.shape, np.int32)
    count = _join_neighbours(labels, valid, largest, *np.empty((2, labels.size), np.int32), pieces.reshape(-1))
    if count >= 0:
        return pieces, count
    pieces[:] = -1  # Flooding is slower, but it can stop a piece that grows too large.
    return pieces, _flood(labels, valid, largest, np.empty((min(largest, labels.size), 2), np.int32), pieces)


@kernel
def _join_neighbours(
    labels: np.ndarray, valid: np.ndarray, largest: int, parents: np.ndarray, sizes: np.ndarray, pieces: np.ndarray
) -> int:
    """Number the connected pieces of equal label in the flat image `pieces`, in the order of their first pixels.

    Return their count, or -1 if one has over `largest` pixels. This is union-find, in which each pixel's parent is an
    earlier pixel of its piece. It chooses values by arithmetic, since a branch at each border could not be foreseen.
    """
    height, width = labels.shape
    for r in range(height):
        up = max(r - 1, 0)
        for c in range(width):
            at = r * width + c
            left = np.uint64(max(c - 1, 0))
            joins_left = (c > 0) & valid[r, c] & valid[r, left] & (labels[r, left] == labels[r, c])
            joins_up = (r > 0) & valid[r, c] & valid[up, c] & (labels[up, c] == labels[r, c])
            parents[at] = at - max(joins_left * 1, joins_up * width)
            if joins_left & joins_up & ((labels[up, left] != labels[r, c]) | ~valid[up, left]):
                first = _root(parents, at - 1)
                second = _root(parents, at - width)
                parents[max(first, second)] = min(first, second)
    count = 0
    for r in range(height):
        for c in range(width):
            at = np.uint64(r * width + c)
            pieces[at] = count
            sizes[count] = 0
            piece = pieces[np.uint32(parents[at])]
            pieces[at] = piece | (valid[r, c] - 1)
            sizes[np.uint32(piece)] += 1
            count += valid[r, c] & (piece == count)
    for number in range(count):
        if sizes[number] > largest:
            return -1
    return count


@kernel
def _root(parents: np.ndarray, pixel: int) -> int:
    """Return the first pixel of the piece that this one is in so far, shortening the chain of `parents` on the way."""
    while parents[pixel] != pixel:
        parents[pixel] = parents[parents[pixel]]
        pixel = parents[pixel]
    return pixel


@kernel
def _flood(labels: np.ndarray, valid: np.ndarray, largest: int, queue: np.ndarray, pieces: np.ndarray) -> int:
    """Number the connected pieces of equal label, stopping each at `largest` pixels, and return their count."""
    height, width = labels.shape
    count = 0
    for row in range(height):
        for column in range(width):
            if not valid[row, column] or pieces[row, column] >= 0:
                continue
            label = labels[row, column]
            pieces[row, column] = count
            queue[0, 0] = row
            queue[0, 1] = column
            head = 0
            tail = 1
            while head < tail:
                for dr, dc in ((0, 1), (1, 0), (0, -1), (-1, 0)):
                    r = queue[head, 0] + dr
                    c = queue[head, 1] + dc
                    inside = 0 <= r < height and 0 <= c < width and tail < largest
                    if inside and labels[r, c] == label and pieces[r, c] < 0 and valid[r, c]:
                        pieces[r, c] = count
                        queue[tail, 0] = r
                        queue[tail, 1] = c
                        tail += 1
                head += 1
            count += 1
    return count
