"""Which labelled pixels a method learns from, how much each counts, and which are held out together.

The pixels of one polygon, or points clicked close together, give each other's class away. Held out one at a time,
they would promise an accuracy that the map does not have. So the labels are nested, from small to large:

    patch          the pixels of one point, line or polygon
    cluster        patches of one class that lie close together
    group          what is held out at once: a cluster, or with very many labels, a few clusters of one class
    spatial fold   a quarter of a class's clusters, in one part of the scene: a harder hold-out
"""

from __future__ import annotations

import statistics
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from .labels import Labels
from .tuning.method import ExampleTuning

_TOUCHING = 1.5  # A distance in pixels. Diagonal neighbours are closer than this, so they always share a cluster.
#: How far the Paper method evens out the classes' total weights. It bears only on superpixels that no label reaches.
_PAPER_BALANCE = 0.5


@dataclass(frozen=True)
class Targets:
    """What is to be learned of n examples, apart from their features. Each array has an entry for each example.

    They are ordered so that any first part of them is spread over the classes and the patches.
    """

    classes: np.ndarray
    class_count: int
    #: The sample weight: how much the example counts when a member is fitted.
    weights: np.ndarray
    patches: np.ndarray
    groups: np.ndarray
    folds: np.ndarray
    #: How much the example's prediction counts when its group is held out. It is 0 if its class has no other group.
    evidence: np.ndarray
    tuning: ExampleTuning
    #: How many of the first examples a kernel regression may take as its centres.
    max_centres: int

    @property
    def centre_count(self) -> int:
        """The most centres of a kernel regression: `max_centres`, but at least two for each class."""
        return max(self.max_centres, 2 * self.class_count)

    def with_tuning(self, tuning: ExampleTuning) -> Targets:
        """Return these targets with another tuning.

        A training's examples need this, since they are fitted by whichever recipe applies them.
        """
        return replace(self, tuning=tuning, max_centres=tuning.max_centres)

    @property
    def fold_evidence(self) -> np.ndarray:
        """How much each example's prediction counts when its spatial fold is held out.

        A fold's errors are alike, so a fold counts by the square root of its size.
        """
        return self.evidence / np.sqrt(np.maximum(np.bincount(self.folds, self.evidence), 1))[self.folds]

    @property
    def patches_by_class(self) -> np.ndarray:
        """The number of patches in each class."""
        return np.bincount(_first_of_each(self.patches, self.classes), minlength=self.class_count)

    @property
    def shape_share(self) -> float:
        """The share of patches that have several examples: 0 for points, and 1 for lines and polygons."""
        sizes = np.bincount(self.patches)
        return float(np.mean(sizes[sizes > 0] > 1))

    @property
    def usual_patches(self) -> int:
        """The median number of patches in the classes that have any. Of two middle values it is the lower."""
        counts = self.patches_by_class
        return statistics.median_low(counts[counts > 0].tolist())


@dataclass(frozen=True)
class Examples:
    """All labelled pixels, which seed the graphs, and a bounded sample of them: the examples."""

    labels: Labels
    #: For each labelled pixel: its group, and how much label mass it puts into a graph.
    groups: np.ndarray
    seed_weights: np.ndarray
    #: Each group's class, in ascending order.
    group_classes: np.ndarray
    #: For each example: its index among the labelled pixels.
    chosen: np.ndarray
    targets: Targets

    @property
    def places(self) -> np.ndarray:
        """The examples' rows and columns (n, 2)."""
        return np.column_stack([self.labels.rows[self.chosen], self.labels.columns[self.chosen]])


def _stable_order(keys: np.ndarray) -> np.ndarray:
    """Return the indices that sort the keys, keeping equal keys in their order.

    Small keys are cast to 16-bit integers, which NumPy sorts by their digits, many times quicker.
    """
    is_short = keys.dtype.kind in "iu" and keys.min(initial=0) >= 0 and keys.max(initial=0) < 2**16
    return np.argsort(keys.astype(np.uint16) if is_short else keys, kind="stable")


def _without_gaps(keys: np.ndarray) -> np.ndarray:
    """Renumber small whole numbers from 0 with no gaps, keeping their order.

    It does not sort them, which would be slow for a polygon's pixels.
    """
    return np.asarray(np.cumsum(np.bincount(keys) > 0) - 1)[keys]


def ranks(keys: np.ndarray) -> np.ndarray:
    """Return, for each entry, how many earlier entries have the same key."""
    order = _stable_order(keys)
    turns = np.arange(len(keys))
    result = np.empty(len(keys), np.int64)
    is_first = np.append(True, keys[order[1:]] != keys[order[:-1]])[: len(keys)]
    result[order] = turns - np.maximum.accumulate(turns * is_first)
    return result


def select_examples(
    labels: Labels, spacing: float, superpixel_side: float, tuning: ExampleTuning, method: str = "automatic"
) -> Examples:
    """Choose the examples among the labelled pixels, and give them their weights, groups and folds.

    `spacing` is the usual distance between separate labels. It and the finest superpixels' side are in pixels.

    `method` is one of `settings.METHODS`. The Paper method keeps its own order of examples, fixed budgets and balance.
    The result depends on where the labels are, not on the order in which they came.
    """
    is_paper = method == "paper"
    balance = _PAPER_BALANCE if is_paper else 1.0
    order = _shuffled(labels) if is_paper else _stably_shuffled(labels, 2 * tuning.max_centres)
    # For each labelled pixel. The patches are numbered anew, in the order in which their first pixels now come.
    all_patches = _in_order_of_appearance(labels.patches[order])[labels.patches]
    patches = all_patches[order]
    shuffled = Labels(labels.rows[order], labels.columns[order], labels.classes[order], patches)
    areas = np.bincount(all_patches)
    middles = _centroids(labels.places, all_patches)
    patch_classes = _first_of_each(patches, shuffled.classes)
    clusters = _find_clusters(middles, patch_classes, max(tuning.cluster_distance * spacing, _TOUCHING))
    cluster_classes = _first_of_each(clusters, patch_classes)
    cluster_groups, groups_per_class = _group_clusters(cluster_classes, labels.class_count, tuning)
    cluster_folds = _spatial_folds(_centroids(middles, clusters), cluster_classes, tuning)

    most, centres = (tuning.max_examples[0], tuning.max_centres) if is_paper else _budgets(areas, tuning)
    chosen = _take_in_turns(shuffled, max(most, 4 * labels.class_count))
    classes = shuffled.classes[chosen]
    own_clusters = clusters[patches[chosen]]
    patch_shares = 1 / np.bincount(patches[chosen])[patches[chosen]]
    patches_in_cluster = np.bincount(own_clusters, patch_shares)[own_clusters]
    targets = Targets(
        classes=classes,
        class_count=labels.class_count,
        weights=balance_classes(patch_shares ** (1 - tuning.area_power), classes, balance),
        patches=labels.patches[order[chosen]],
        groups=cluster_groups[own_clusters],
        folds=cluster_folds[own_clusters],
        evidence=patch_shares / np.sqrt(patches_in_cluster) * (groups_per_class > 1)[classes],
        tuning=tuning,
        max_centres=centres,
    )
    mass_per_pixel = np.maximum(1, areas / superpixel_side**2) ** tuning.area_power / areas
    return Examples(
        labels=labels,
        groups=cluster_groups[clusters][all_patches],
        seed_weights=balance_classes(mass_per_pixel[all_patches], labels.classes, balance),
        group_classes=np.repeat(np.arange(labels.class_count), groups_per_class),
        chosen=order[chosen],
        targets=targets,
    )


def _budgets(areas: np.ndarray, tuning: ExampleTuning) -> tuple[int, int]:
    """Return the most examples and the most centres for patches that have `areas` pixels each.

    However few the shapes are, they may have as many examples as there can be centres, and half of those centres.
    """
    most = tuning.max_centres
    useful = max(np.minimum(areas, tuning.examples_per_shape).sum(), most)
    centres = np.clip(np.minimum(areas, tuning.centres_per_shape).sum(), most // 2, most)
    return int(min(useful, np.clip(len(areas), *tuning.max_examples))), int(centres)


def label_spacing(labels: Labels) -> float:
    """Return the median distance from a patch to the nearest patch of another class.

    Neither clusters of labels nor the raster change it.
    """
    patches = _without_gaps(labels.patches)
    centres = _centroids(labels.places, patches)
    classes = np.unique(_first_of_each(patches, labels.classes), return_inverse=True)[1]
    distances = np.full(len(centres), np.inf)
    # Any two classes differ in some bit of their number, so a search for each bit is enough, and not one a class.
    for bit in range(int(classes.max()).bit_length()):
        has_bit = (classes >> bit) % 2 == 1
        for side in (has_bit, ~has_bit):
            distances[side] = np.minimum(distances[side], cKDTree(centres[~side]).query(centres[side])[0])
    return float(np.median(distances)) if classes.any() else 0.0


def _shuffled(labels: Labels) -> np.ndarray:
    """Return the indices of the labelled pixels, in a random order that their places decide."""
    pixels = labels.rows.astype(np.int64) * (labels.columns.max() + 1) + labels.columns
    order = np.argsort(pixels * labels.class_count + labels.classes, kind="stable")
    return order[np.random.default_rng(0).permutation(len(order))]


def _stably_shuffled(labels: Labels, most: int) -> np.ndarray:
    """Return the indices of up to about `most` pixels of each patch, in a random order that their places decide.

    That is plenty to choose examples from. One more label leaves the others in their order, so the same pixels stay
    examples, and their features are kept.
    """
    hashes = _scrambled((labels.rows.astype(np.uint64) << np.uint64(32)) + labels.columns.astype(np.uint64))
    shares = most / np.maximum(np.bincount(labels.patches), 1)
    kept = np.flatnonzero(hashes / 2.0**64 <= shares[labels.patches])
    return kept[np.argsort(hashes[kept], kind="stable")]


def _scrambled(keys: np.ndarray) -> np.ndarray:
    """Hash the keys with the last step of SplitMix64, which is one to one on unsigned 64-bit integers."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        keys = (keys ^ (keys >> np.uint64(shift))) * np.uint64(factor)
    return keys ^ (keys >> np.uint64(31))


def _in_order_of_appearance(keys: np.ndarray) -> np.ndarray:
    """Return, for each key from 0 on, its rank by first appearance. Keys that never appear are last."""
    firsts = np.full(int(keys.max()) + 1, len(keys))
    firsts[keys[::-1]] = np.arange(len(keys))[::-1]
    return np.argsort(np.argsort(firsts))


def _first_of_each(keys: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return, for each key 0..n-1, the value of its first entry."""
    order = _stable_order(keys)
    return values[order[np.flatnonzero(np.diff(keys[order], prepend=-1))]]


def _centroids(places: np.ndarray, keys: np.ndarray) -> np.ndarray:
    """Return, for each key 0..n-1, the mean of its places."""
    return np.column_stack([np.bincount(keys, axis) / np.bincount(keys) for axis in places.T])


def _find_clusters(centres: np.ndarray, classes: np.ndarray, distance: float) -> np.ndarray:
    """Return each patch's cluster. A cluster is a chain of patches of one class, each within `distance` of the next."""
    points = np.column_stack([centres, classes * 2 * distance])  # The third axis keeps the classes apart.
    count = len(points)
    _, near = cKDTree(points).query(points, k=min(count, 16), distance_upper_bound=distance)
    first, column = np.nonzero(near.reshape(count, -1) < count)
    links = sparse.csr_matrix((np.ones(len(first)), (first, near.reshape(count, -1)[first, column])), (count, count))
    return connected_components(links, directed=False)[1]


def _group_clusters(classes: np.ndarray, class_count: int, tuning: ExampleTuning) -> tuple[np.ndarray, np.ndarray]:
    """Return each cluster's group, and each class's number of groups.

    Beyond the budget, clusters share groups in turn.
    """
    clusters_per_class = np.bincount(classes, minlength=class_count)
    budget = tuning.max_groups
    most = max([2] + [n for n in range(2, budget) if np.minimum(clusters_per_class, n).sum() <= budget])
    groups_per_class = np.minimum(clusters_per_class, most)
    first_groups = np.cumsum(groups_per_class) - groups_per_class
    return first_groups[classes] + ranks(classes) % most, groups_per_class


def _spatial_folds(places: np.ndarray, classes: np.ndarray, tuning: ExampleTuning) -> np.ndarray:
    """Return each cluster's spatial fold.

    A class's folds grow around a few of its clusters that lie as far apart as can be.
    """
    folds = classes * tuning.spatial_folds
    for code in np.unique(classes):
        own = np.flatnonzero(classes == code)
        to_nearest_seed = np.full(len(own), np.inf)
        seed = np.hypot(*(places[own] - places[own].mean(axis=0)).T).argmax()
        for number in range(min(tuning.spatial_folds, len(own))):
            distances = np.hypot(*(places[own] - places[own[seed]]).T)
            folds[own[distances < to_nearest_seed]] = code * tuning.spatial_folds + number
            to_nearest_seed = np.minimum(to_nearest_seed, distances)
            seed = to_nearest_seed.argmax()
    return folds


def _take_in_turns(labels: Labels, count: int) -> np.ndarray:
    """Return the indices of up to `count` labelled pixels, taken from the classes in turn.

    Within a class, its patches take turns too.
    """
    by_patch = _stable_order(ranks(labels.patches))
    return by_patch[_stable_order(ranks(labels.classes[by_patch]))][:count]


def balance_classes(weights: np.ndarray, classes: np.ndarray, balance: float) -> np.ndarray:
    """Rescale the weights so that no class drowns another.

    Each class's total weight moves the share `balance` of the way to the totals' geometric mean.
    """
    classes = _without_gaps(classes)
    totals = np.bincount(classes, weights)
    return weights * ((np.exp(np.log(totals).mean()) / totals) ** balance)[classes]
