"""The closed forms against fitting again, and the prediction kernels against plain NumPy."""

import numpy as np
import pytest
from scipy import optimize, sparse
from scipy.spatial.distance import cdist
from scipy.special import log_softmax

from sgl_engine.data.windows import Window
from sgl_engine.graph.lgc import Propagator
from sgl_engine.methods.automatic.metric import learn_metric
from sgl_engine.methods.automatic.novelty import nearest_distances
from sgl_engine.methods.examples import label_spacing, select_examples
from sgl_engine.methods.fusion import fit_weights, softmax
from sgl_engine.methods.labels import Labels, labels_from_array
from sgl_engine.methods.model import Prediction, to_block
from sgl_engine.methods.propagation import propagate_labels
from sgl_engine.methods.ridge import Kernel, fit_ridge
from sgl_engine.methods.tuning.method import ExampleTuning, SpatialTuning


def log_likelihood(logits, classes, evidence):
    return evidence @ log_softmax(logits, axis=1)[np.arange(len(classes)), classes]


def examples_of(patches):
    """Patches far apart along a row, in three classes."""
    patches = np.asarray(patches)
    return select_examples(
        Labels(np.arange(len(patches)), 1000 * patches, patches % 3, patches), 15.0, 3.0, ExampleTuning()
    )


EXAMPLES = examples_of([0, 0, 0, 1, 1, *range(2, 40)])
FEATURES = np.random.default_rng(0).normal(size=(43, 5)).astype(np.float32)


@pytest.mark.parametrize("squarings", [0, 5])
def test_ridge_and_its_held_out_scores(squarings):
    shape = Kernel([0.05], squarings=squarings)
    holdouts = [EXAMPLES.targets.folds, EXAMPLES.targets.groups]
    ridge, *found = fit_ridge(FEATURES, EXAMPLES.targets, shape)
    tail = 2**squarings
    targets = 6 * np.eye(3)[EXAMPLES.targets.classes]
    gram = (1 + ridge.scale * cdist(FEATURES, FEATURES, "sqeuclidean") / tail) ** -tail
    system = gram + np.diag(0.05 / EXAMPLES.targets.weights)
    np.testing.assert_allclose(ridge.scores(FEATURES), gram @ np.linalg.solve(system, targets), atol=2e-3)
    for groups, held_out in zip(holdouts, found):
        for out in (groups == group for group in np.unique(groups)):
            expected = gram[out][:, ~out] @ np.linalg.solve(system[~out][:, ~out], targets[~out])
            np.testing.assert_allclose(held_out[out], expected, atol=1e-4)


def test_nearest_distances():
    found = nearest_distances(FEATURES + 1, FEATURES)
    np.testing.assert_allclose(found, cdist(FEATURES + 1, FEATURES).min(axis=1), atol=1e-4)


def test_spatial_folds_are_a_few_stretches_of_each_class():
    along = np.lexsort((EXAMPLES.places[:, 1], EXAMPLES.targets.classes))
    assert np.count_nonzero(np.diff(EXAMPLES.targets.folds[along])) + 1 == len(np.unique(EXAMPLES.targets.folds)) == 12


def test_the_spacing_is_that_between_classes():
    random = np.random.default_rng(0)
    places = random.integers(0, 500, (60, 2))
    classes = np.arange(60) % 7
    expected = np.median(np.where(classes[:, None] != classes, cdist(places, places), np.inf).min(axis=1))
    assert label_spacing(Labels(*places.T, classes, np.arange(60))) == pytest.approx(expected)


def test_held_out_propagation_is_propagation_without_the_group(runtime):
    weights = sparse.random(80, 80, 0.1, random_state=0)
    graph = Propagator(weights + weights.T, 0.1, 1e-20, np.float64)
    nodes = np.random.default_rng(0).integers(0, 80, 43)

    def plain(kept):
        return graph.spread(
            sparse.csr_matrix((EXAMPLES.seed_weights * kept, (nodes, EXAMPLES.labels.classes)), (80, 3)), lambda: None
        )

    scores, held_out = propagate_labels(graph, nodes, EXAMPLES.seed_weights, EXAMPLES, runtime)
    np.testing.assert_allclose(scores, plain(1), atol=1e-9)
    for row, pixel in enumerate(EXAMPLES.chosen):
        np.testing.assert_allclose(
            held_out[row], plain(EXAMPLES.groups != EXAMPLES.groups[pixel])[nodes[pixel]], atol=1e-9
        )


def test_close_points_of_one_class_leave_together():
    labels = Labels(np.array([0, 0, 2, 90, 1]), np.array([0, 3, 5, 90, 1]), np.array([0, 0, 0, 0, 1]), np.arange(5))
    examples = select_examples(labels, 45.0, 3.0, ExampleTuning())
    assert len(set(examples.groups[:3])) == 1
    assert len(set(examples.groups)) == 3
    assert (examples.targets.evidence > 0).tolist() == (examples.targets.classes == 0).tolist()


def test_many_labels_stay_within_the_budgets():
    examples = examples_of(np.arange(30_000) // 10)
    assert len(examples.group_classes) <= 256
    assert len(examples.chosen) == 3000
    assert [len(examples_of(np.arange(30_000) // size).chosen) for size in (2, 100, 3000)] == [4000, 2000, 256]
    np.testing.assert_array_equal(examples.group_classes[examples.groups], examples.labels.classes)
    assert np.ptp(np.bincount(examples.targets.classes[:256])) <= 1


def test_fusion_finds_the_optimum():
    random = np.random.default_rng(0)
    classes = random.integers(0, 4, 90)
    evidence = random.random(90)
    prior = np.full(3, 0.3)
    logits = random.normal(size=(3, 90, 4)) + np.multiply.outer([2, 0.3, -1], np.eye(4)[classes])
    expected = optimize.minimize(
        lambda w: 2 * ((w - prior) ** 2).sum() - log_likelihood(np.tensordot(w, logits, 1), classes, evidence),
        prior,
        bounds=[(0, None)] * 3,
    ).x
    assert expected[2] == 0
    np.testing.assert_allclose(fit_weights(logits, classes, evidence, prior, 2), expected, atol=1e-3)
    np.testing.assert_array_equal(fit_weights(logits, classes, 0 * evidence, prior, 2), prior)


def test_fusion_with_an_offset_a_held_sum_and_bounds():
    random = np.random.default_rng(1)
    classes = random.integers(0, 4, 90)
    evidence = random.random(90)
    prior = np.full(3, 0.3)
    logits = random.normal(size=(3, 90, 4)) + np.multiply.outer([2, 0.3, -3], np.eye(4)[classes])
    offset = random.normal(size=(90, 4))

    def loss(w):
        pull = 2 * ((w - prior) ** 2).sum() + 9 * (w - prior).sum() ** 2
        return pull - log_likelihood(offset + np.tensordot(w, logits, 1), classes, evidence)

    expected = optimize.minimize(loss, prior, bounds=[(-0.1, None)] * 3).x
    np.testing.assert_allclose(fit_weights(logits, classes, evidence, prior, 2, 9, offset, -0.1), expected, atol=1e-3)


def test_logits_become_classes_and_probabilities():
    random = np.random.default_rng(0)
    valid = random.random((6, 9)) < 0.8
    logits = random.normal(0, 3, (valid.sum(), 5)).astype(np.float32)
    expected = softmax(logits)
    block = to_block(
        Window(0, 0, 6, 9), Prediction(np.where(valid, valid.cumsum().reshape(6, 9) - 1, -1), logits), True
    )
    np.testing.assert_allclose(block.probabilities[valid], expected, atol=1e-6)
    np.testing.assert_allclose(block.confidence[valid], expected.max(axis=1), atol=1e-6)
    assert (block.classes[valid] == expected.argmax(axis=1)).all()
    assert (block.classes[~valid] == -1).all()


def test_the_metric_stretches_what_separates_the_classes():
    classes = np.arange(600) % 2
    features = np.random.default_rng(0).normal(size=(600, 2)) * (5, 1) + np.outer(classes, (0, 6))
    noise_axis, class_axis = np.linalg.norm(learn_metric(features, np.eye(2)[classes], SpatialTuning()), axis=1)
    assert class_axis > 10 * noise_axis


def test_a_line_of_another_class_does_not_join_two_clicks():
    image = np.zeros((3, 60), int)
    image[1] = 2
    image[0, [0, 59]] = 1
    assert len(set(labels_from_array(image, np.ones(image.shape, bool))[0].patches)) == 3
