"""The trees' kernels against plain NumPy, and the forest against scikit-learn's."""

import numpy as np
import pytest
from sklearn.ensemble import ExtraTreesClassifier

from sgl_engine.methods.automatic.members.trees import _deal_into_parts
from sgl_engine.methods.forest import Forest, _purity, grow_tree

RANDOM = np.random.default_rng(0)
FEATURES = RANDOM.normal(size=(1500, 6)).astype(np.float32)
CLASSES = (FEATURES[:, 0] * FEATURES[:, 1] > 0) + 2 * (FEATURES[:, 2] > 0.5)
WEIGHTS = RANDOM.uniform(0.5, 2, 1500)
SEEN = np.arange(600)


def forest(trees):
    return Forest.join([grow_tree(FEATURES, CLASSES, WEIGHTS, SEEN, 3, seed) for seed in range(trees)])


def test_votes_against_walking_each_tree():
    grown = forest(5)
    expected = np.zeros((1500, 4))
    for root in grown.roots:
        nodes = np.full(1500, root)
        for _ in range(len(SEEN)):
            nodes = grown.children[nodes] + (FEATURES[np.arange(1500), grown.columns[nodes]] > grown.thresholds[nodes])
        expected[np.arange(1500), grown.classes[nodes]] += 1
    np.testing.assert_array_equal(grown.votes(FEATURES), expected)
    assert (expected[SEEN, CLASSES[SEEN]] == 5).all()


def test_purity_is_the_weight_less_the_gini_impurity():
    totals = np.stack([np.bincount(CLASSES, WEIGHTS), np.zeros(4)])
    above = FEATURES[:, 2] > 0.25
    sides = [np.bincount(CLASSES[side], WEIGHTS[side]) for side in (above, ~above)]
    impurity = sum(each.sum() * (1 - ((each / each.sum()) ** 2).sum()) for each in sides)
    rows = np.arange(1500, dtype=np.uint32)
    values = FEATURES[:, 2].copy()
    found = _purity(values, np.float32(0.25), rows, 0, 1500, CLASSES.astype(np.uint32), WEIGHTS, totals)
    assert found == pytest.approx(WEIGHTS.sum() - impurity)


def test_it_is_as_accurate_as_scikit_learns():
    theirs = ExtraTreesClassifier(64, max_features=3, random_state=0).fit(FEATURES[SEEN], CLASSES[SEEN], WEIGHTS[SEEN])
    ours = np.mean(forest(64).votes(FEATURES[600:]).argmax(axis=1) == CLASSES[600:])
    assert ours == pytest.approx(theirs.score(FEATURES[600:], CLASSES[600:]), abs=0.03)


def test_rows_that_are_all_alike_make_one_leaf():
    tree = grow_tree(np.ones((3, 2)), np.array([0, 1, 1]), np.ones(3), np.arange(3), 3, 0)
    assert tree.votes(np.zeros((1, 2))).tolist() == [[0, 1]]


def test_each_group_is_left_out_whole_and_once_unless_it_is_its_classs_only_one():
    groups = np.arange(60) // 3
    parts = _deal_into_parts(groups, np.minimum(groups, 1), np.random.default_rng(0))
    assert parts.sum(axis=0).tolist() == [0] * 3 + [1] * 57
    assert (parts[:, ::3].repeat(3, axis=1) == parts).all()
