"""An appearance member: extremely randomised trees. Unlike the regressions, they keep gaining from more labels."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ....execution.runtime import Runtime
from ...examples import ranks
from ...forest import Forest, grow_tree
from ..features import Feature, FeatureTable
from .protocol import SURE_LEAD, FittedAppearance, TrainingSet

_PARTS = 4  # Each tree is grown without one of this many parts of the examples.


@dataclass(frozen=True)
class TreesMember:
    """The settings of an appearance member that is a forest of extremely randomised trees."""

    name: str
    features: tuple[Feature, ...]
    #: The number of trees, a multiple of 8. Half of them leave out spatial folds and half leave out groups, which gives
    #: the held-out logits.
    trees: int
    #: Added to each class's share of the votes before its logarithm is taken, so that the trees rule no class out.
    vote_floor: float
    prior: float = 1.0

    def fit(self, inputs: TrainingSet, runtime: Runtime) -> FittedAppearance:
        """Grow the trees, each without a part of the examples, and score each example by the trees that lack it."""
        targets = inputs.targets
        generator = np.random.default_rng(0)
        rows = np.ascontiguousarray(np.hstack([inputs.features[each] for each in self.features]))
        columns = np.asfortranarray(rows)
        tries = max(round(math.sqrt(rows.shape[1])), 3)
        # Trees come in sets of four, and each leaves out a quarter. The sets take turns with folds (0) and groups (1).
        kinds = np.arange(self.trees) // _PARTS % 2
        units = (targets.folds, targets.groups)
        left_out = np.concatenate(
            [_deal_into_parts(units[kind], targets.classes, generator) for kind in kinds[::_PARTS]]
        )

        def grow(number: int) -> Forest:
            tree = grow_tree(
                columns, targets.classes, targets.weights, np.flatnonzero(~left_out[number]), tries, number
            )
            return replace(tree, class_count=targets.class_count)

        grown = list(runtime.map(grow, range(self.trees)))
        votes = np.zeros((2, len(rows), targets.class_count), np.float32)
        for tree, kind, unseen in zip(grown, kinds, left_out):
            votes[kind, unseen] += tree.votes(rows[unseen])
        classifier = _TreesClassifier(self.features, Forest.join(grown), self.vote_floor)
        return FittedAppearance(classifier, classifier.logits(votes[0]), classifier.logits(votes[1]))


def _deal_into_parts(units: np.ndarray, classes: np.ndarray, generator: np.random.Generator) -> np.ndarray:
    """Deal the `units`, which are folds or groups, into parts, and return a mask (parts, examples).

    A class's only unit is in no part, so that every tree has it.
    """
    _, firsts, which = np.unique(units, return_index=True, return_inverse=True)
    unit_classes = classes[firsts]
    order = generator.permutation(len(firsts))
    parts = np.empty(len(firsts), np.int64)
    parts[order] = ranks(unit_classes[order]) + generator.integers(_PARTS, size=classes.max() + 1)[unit_classes[order]]
    parts = np.where(np.bincount(unit_classes)[unit_classes] > 1, parts % _PARTS, -1)
    return parts[which] == np.arange(_PARTS)[:, None]


@dataclass(frozen=True)
class _TreesClassifier:
    """A `Classifier` that lets a forest vote."""

    features: tuple[Feature, ...]
    forest: Forest
    vote_floor: float

    def scores(self, table: FeatureTable) -> np.ndarray:
        return self.logits(self.forest.votes(np.hstack([table[each] for each in self.features])))

    def logits(self, votes: np.ndarray) -> np.ndarray:
        """Turn the trees' votes into logits, from 0 for no vote to `SURE_LEAD` for all of them."""
        shares = votes / np.maximum(votes.sum(axis=1, keepdims=True), 1)
        return np.log1p(shares / np.float32(self.vote_floor)) * np.float32(SURE_LEAD / math.log1p(1 / self.vote_floor))
