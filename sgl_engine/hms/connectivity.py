"""Making every superpixel one 4-connected piece within the size limits."""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from .segments import border_pairs, merge_small, relabel, segment_places, segment_sums


def enforce_connectivity(
    labels: np.ndarray, valid: np.ndarray, spectra: np.ndarray, smallest: int, largest: int
) -> tuple[np.ndarray, int]:
    """Split segments into connected pieces and merge the small ones. Return the new labels and their number n.

    The labels are 0..n-1, with -1 on nodata.

    Valid pixels that no seed covered form pieces of their own. Only an island in nodata can stay under `smallest`.
    """
    # Leave room under the limit for the fragments that a piece may have to take in.
    pieces, count = connected_pieces(labels, valid, max(largest - 4 * smallest, largest // 2, 1))
    sizes, _ = segment_places(pieces, count)
    sums = segment_sums(pieces, spectra, count)
    return relabel(pieces, merge_small(border_pairs(pieces), sizes, sizes, sums, smallest, largest=largest))


def connected_pieces(labels: np.ndarray, valid: np.ndarray, largest: int) -> tuple[np.ndarray, int]:
    """Return an image of the 4-connected pieces of equal label, and their number n.

    The pieces are numbered 0..n-1, with -1 on nodata. Each has at most `largest` pixels.
    """
    pieces = np.full(labels.shape, -1, np.int32)
    return pieces, _flood(labels, valid, largest, np.empty((min(largest, labels.size), 2), np.int32), pieces)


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
