"""How labels are weighed, and which are held out together.

Pixels of one polygon, or points clicked close together, vouch for each other. Held out one at a
time they would promise an accuracy that the map does not have, so they leave together.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from .labels import Labels
from .ridge import Targets

_MAX_GROUPS = 256
_MAX_EXAMPLES = 2000
_AREA_POWER = 0.7  # A polygon counts for more than a point, but for less than its area.
_CLUMP = 0.3  # Of the labels' spacing.
_DISTRICTS = 4  # A class. With fewer, too little is left to learn from; with more, neighbours vouch again.


@dataclass(frozen=True)
class Examples:
    """Labels with their hold-out groups and a bounded sample of examples."""

    labels: Labels
    #: For each labelled pixel: its group, and how much it counts as a seed.
    groups: np.ndarray
    seed_weights: np.ndarray
    #: Each group's class.
    group_classes: np.ndarray
    #: Indices of the pixels that train the ridge members and are predicted held-out. They are
    #: ordered so that any first part is spread over the classes and the pieces.
    chosen: np.ndarray
    #: For each example: how much it counts in a regression.
    weights: np.ndarray
    #: For each example: how much its held-out prediction says. 0 if its class has no other group.
    evidence: np.ndarray
    #: For each example: its district. These are a few sets of groups a class, each in one part of the scene.
    districts: np.ndarray

    @property
    def classes(self) -> np.ndarray:
        """The examples' classes."""
        return self.labels.classes[self.chosen]

    @property
    def places(self) -> np.ndarray:
        """The examples' rows and columns (n, 2)."""
        return np.column_stack([self.labels.rows[self.chosen], self.labels.columns[self.chosen]])

    @property
    def targets(self) -> Targets:
        """Held out by group."""
        pieces, groups = self.labels.pieces[self.chosen], self.groups[self.chosen]
        return Targets(self.classes, self.labels.class_count, self.weights, pieces, [groups], self.evidence)


def ranks(keys: np.ndarray) -> np.ndarray:
    """For each entry, how many earlier entries have the same key."""
    order = np.argsort(keys, kind="stable")
    result = np.empty(len(keys), np.int64)
    result[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    return result


def arrange(labels: Labels, spacing: float, size: float) -> Examples:
    """`spacing` is the usual distance between separate labels, and `size` the side of the finest superpixels.

    The result depends on where the labels are, not on the order in which they came.
    """
    order = np.lexsort((labels.classes, labels.columns, labels.rows))
    order = order[np.random.default_rng(0).permutation(len(order))]
    given, back = labels, np.argsort(order)
    labels = Labels(labels.rows[order], labels.columns[order], labels.classes[order], labels.pieces[order])
    _, firsts, pieces = np.unique(labels.pieces, return_index=True, return_inverse=True)
    pieces = np.argsort(np.argsort(firsts))[pieces]
    piece_classes = labels.classes[np.sort(firsts)]
    areas = np.bincount(pieces)

    centres = np.column_stack([np.bincount(pieces, axis) / areas for axis in (labels.rows, labels.columns)])
    clumps = _clumps(centres, piece_classes, max(_CLUMP * spacing, 1.5))
    clump_classes = piece_classes[np.unique(clumps, return_index=True)[1]]
    # Beyond the budget, a class's clumps take turns in a few groups.
    per_class = np.bincount(clump_classes, minlength=labels.class_count)
    most = max([2] + [n for n in range(2, _MAX_GROUPS) if np.minimum(per_class, n).sum() <= _MAX_GROUPS])
    per_class = np.minimum(per_class, most)
    clump_groups = (np.cumsum(per_class) - per_class)[clump_classes] + ranks(clump_classes) % most

    by_piece = np.argsort(ranks(pieces), kind="stable")
    examples = by_piece[np.argsort(ranks(labels.classes[by_piece]), kind="stable")]
    examples = examples[: max(_MAX_EXAMPLES, 4 * labels.class_count)]
    shares = 1 / np.bincount(pieces[examples])[pieces[examples]]
    company = np.bincount(clumps[pieces[examples]], shares)[clumps[pieces[examples]]]
    return Examples(
        labels=given,
        groups=clump_groups[clumps[pieces[back]]],
        seed_weights=_evened((np.maximum(1, areas / size**2) ** _AREA_POWER / areas)[pieces[back]], given.classes),
        group_classes=np.repeat(np.arange(len(per_class)), per_class),
        chosen=order[examples],
        weights=_evened(shares ** (1 - _AREA_POWER), labels.classes[examples]),
        evidence=shares / np.sqrt(company) * (per_class > 1)[labels.classes[examples]],
        districts=_districts(centres, clumps, clump_classes)[clumps[pieces[examples]]],
    )


def label_spacing(labels: Labels) -> float:
    """The median distance from a piece to the nearest of another class. Neither clumps nor the raster change it."""
    firsts, pieces, areas = np.unique(labels.pieces, return_index=True, return_inverse=True, return_counts=True)[1:]
    centres = np.column_stack([np.bincount(pieces, axis) / areas for axis in (labels.rows, labels.columns)])
    classes, distances = np.unique(labels.classes[firsts], return_inverse=True)[1], np.full(len(areas), np.inf)
    for bit in range(int(classes.max()).bit_length()):  # Any two classes differ in some bit.
        side = (classes >> bit) % 2 == 1
        for ours in (side, ~side):
            distances[ours] = np.minimum(distances[ours], cKDTree(centres[~ours]).query(centres[ours])[0])
    return float(np.median(distances)) if classes.any() else 0.0


def _districts(centres: np.ndarray, clumps: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """For each clump: the nearest of a few clumps of its class that lie as far apart as can be."""
    places = np.column_stack([np.bincount(clumps, axis) / np.bincount(clumps) for axis in centres.T])
    districts = classes * _DISTRICTS
    for own in (np.flatnonzero(classes == each) for each in np.unique(classes)):
        gaps = np.full(len(own), np.inf)
        seat = np.hypot(*(places[own] - places[own].mean(axis=0)).T).argmax()
        for number in range(min(_DISTRICTS, len(own))):
            distances = np.hypot(*(places[own] - places[own[seat]]).T)
            districts[own[distances < gaps]] = classes[own[0]] * _DISTRICTS + number
            gaps = np.minimum(gaps, distances)
            seat = gaps.argmax()
    return districts


def _evened(weights: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """Move the classes' total weights halfway to their geometric mean, so that none drowns another."""
    classes = np.unique(classes, return_inverse=True)[1]
    totals = np.bincount(classes, weights)
    return weights * np.sqrt(np.exp(np.log(totals).mean()) / totals)[classes]


def _clumps(centres: np.ndarray, classes: np.ndarray, reach: float) -> np.ndarray:
    """Number the chains of pieces of one class that lie within `reach` of each other."""
    points = np.column_stack([centres, classes * 2 * reach])
    count = len(points)
    _, near = cKDTree(points).query(points, k=min(count, 16), distance_upper_bound=reach)
    first, column = np.nonzero(near.reshape(count, -1) < count)
    links = sparse.csr_matrix((np.ones(len(first)), (first, near.reshape(count, -1)[first, column])), (count, count))
    return connected_components(links, directed=False)[1]
