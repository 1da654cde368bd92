"""What the graph knows of each superpixel: its mean, its place and its neighbours."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..data.store import Store
from ..data.windows import Window, strips
from ..execution.runtime import Runtime
from ..hms.segments import border_pairs, relabel, segment_places, segment_sums
from ..hms.tiling import Segmentation
from ..kernels.jit import kernel

_STRIP_VALUES = 2_000_000


@dataclass(frozen=True)
class Nodes:
    """The superpixels as the nodes of a graph. Node i is superpixel i + 1."""

    segmentation: Segmentation
    #: Each superpixel's number of pixels.
    sizes: np.ndarray
    #: Each superpixel's mean features (n, features), in float32.
    means: np.ndarray
    #: (n, 2): centroids as row and column.
    places: np.ndarray
    #: Symmetric (n, n): the length of the border between touching superpixels.
    borders: sparse.coo_matrix

    def steps(self, features: np.ndarray) -> np.ndarray:
        """Return the squared distance in `features` (n, ..) across each entry of `borders`."""
        first = self.borders.row
        second = self.borders.col
        steps = np.empty(len(first))
        for start in range(0, len(first), 16384):
            part = slice(start, start + 16384)
            difference = features[first[part]] - features[second[part]]
            steps[part] = np.einsum("ij,ij->i", difference, difference)
        return steps

    def weighted_means(self, h: float) -> np.ndarray:
        """Return the mean of each node's neighbours, weighted by exp(-squared distance / h).

        A node with no neighbour keeps its own mean.
        """
        rows = self.borders.row
        count = len(self.sizes)
        exponents = self.steps(self.means) / h
        least = np.full(count, np.inf)
        np.minimum.at(least, rows, exponents)
        weights = sparse.csr_matrix((np.exp(least[rows] - exponents), (rows, self.borders.col)), (count, count))
        totals = np.asarray(weights.sum(axis=1))
        return np.where(totals > 0, weights @ self.means / np.maximum(totals, 1), self.means).astype(np.float32)

    def border_weights(self, features: np.ndarray, decay: float) -> sparse.coo_matrix:
        """Return the weights of the edges between touching superpixels: border length * exp(-decay * relative step)."""
        steps = self.steps(features)
        weights = self.borders.data * falloff(steps, decay)
        return sparse.coo_matrix((weights, (self.borders.row, self.borders.col)), self.borders.shape)


def falloff(costs: np.ndarray, decay: float) -> np.ndarray:
    """Return exp(-decay * cost / typical cost). It is never 0, so that every node stays attached."""
    return np.exp(-np.minimum(decay * costs.astype(np.float64) / typical(costs), 30))


def typical(values: np.ndarray) -> float:
    """Return the median of the values above 0, or 1 if there are none, so that it is always safe to divide by."""
    positive = values[values > 0]
    return float(np.median(positive)) if len(positive) else 1.0


def describe_nodes(segmentation: Segmentation, features: Store, runtime: Runtime) -> Nodes:
    """Measure every superpixel's size, mean, centroid and borders, in one pass over the scene."""
    count = segmentation.count
    shape = features.shape

    def measure(strip: Window) -> tuple[np.ndarray, np.ndarray, sparse.coo_matrix]:
        """Return the nodes in a strip, the sums of their pixels' counts, places and features, and their borders."""
        height = strip.shape[0]
        ids = segmentation.ids.read(strip._replace(bottom=min(strip.bottom + 1, shape[0]))) - 1
        seen = np.zeros(count + 1, bool)
        seen[ids] = True
        nodes = np.flatnonzero(seen[:-1])
        labels, _ = relabel(ids, np.where(seen[:-1], np.arange(count), -1))
        sizes, places = segment_places(labels[:height], len(nodes))
        places[:, 0] += strip.top * sizes
        sums = segment_sums(labels[:height], features.read(strip), len(nodes))
        pairs = border_pairs(ids, height)
        borders = sparse.csr_matrix((np.ones(len(pairs), np.float32), pairs.T), (count, count))
        return nodes, np.column_stack([sizes, places, sums]), borders.tocoo()

    totals = np.zeros((count, 3 + shape[2]))
    pieces = []
    for nodes, sums, borders in runtime.map(measure, strips(shape, _STRIP_VALUES // max(shape[2], 4))):
        totals[nodes] += sums
        pieces.append((borders.data, borders.row, borders.col))
    lengths, first, second = (np.concatenate(each) for each in zip(*pieces))
    one_way = sparse.csr_matrix((lengths, (first, second)), (count, count))
    means = totals[:, 1:] / totals[:, :1]
    return Nodes(
        segmentation,
        totals[:, 0].copy(),
        means[:, 2:].astype(np.float32),
        means[:, :2].copy(),
        (one_way + one_way.T).tocoo(),
    )


def find_anchors(nodes: Nodes, runtime: Runtime) -> np.ndarray:
    """Return the row and column (n, 2) of the pixel of each superpixel that is closest to its centroid."""
    ids = nodes.segmentation.ids
    anchors = np.zeros(nodes.places.shape, np.int64)
    best = np.full(len(anchors), np.inf)
    for strip in strips(ids.shape, _STRIP_VALUES):
        runtime.check()
        _closest_pixels(ids.read(strip), strip.top, nodes.places, best, anchors)
    return anchors


@kernel
def _closest_pixels(ids: np.ndarray, top: int, places: np.ndarray, best: np.ndarray, anchors: np.ndarray) -> None:
    """Update each node's anchor and its `best` squared distance from a strip of `ids` that starts at row `top`."""
    for r in range(ids.shape[0]):
        for c in range(ids.shape[1]):
            node = ids[r, c] - 1
            if node >= 0:
                down = top + r - places[node, 0]
                across = c - places[node, 1]
                if down * down + across * across < best[node]:
                    best[node] = down * down + across * across
                    anchors[node, 0] = top + r
                    anchors[node, 1] = c
