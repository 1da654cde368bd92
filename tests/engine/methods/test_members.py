"""The closed forms against fitting again, and the prediction kernels against plain NumPy."""

import numpy as np
import pytest
from scipy import optimize, sparse
from scipy.spatial.distance import cdist

from sgl_engine.graph.lgc import Propagator
from sgl_engine.methods.automatic.metric import learn_metric
from sgl_engine.methods.examples import arrange
from sgl_engine.methods.fusion import fit_weights, log_likelihood, softmax
from sgl_engine.methods.labels import Labels
from sgl_engine.methods.model import Model, PixelMember, Pixels
from sgl_engine.methods.ridge import fit_ridge, similarity
from sgl_engine.methods.spreading import spread_labels


def examples_of(pieces):
    """Pieces far apart along a row, in three classes."""
    pieces = np.asarray(pieces)
    return arrange(Labels(np.arange(len(pieces)), 1000 * pieces, pieces % 3, pieces), 10_000, 3.0)


EXAMPLES = examples_of([0, 0, 0, 1, 1, *range(2, 40)])
FEATURES = np.random.default_rng(0).normal(size=(43, 5)).astype(np.float32)


def test_ridge_and_its_held_out_scores():
    ridge, held_out = fit_ridge(FEATURES, EXAMPLES, [0.05], 1.0, 6.0)
    gram, targets = similarity(ridge.scale * cdist(FEATURES, FEATURES, "sqeuclidean")), 6 * np.eye(3)[EXAMPLES.classes]
    system, groups = gram + np.diag(0.05 / EXAMPLES.weights), EXAMPLES.groups[EXAMPLES.chosen]
    np.testing.assert_allclose(ridge.scores(FEATURES), gram @ np.linalg.solve(system, targets), atol=2e-3)
    for group in np.unique(groups):
        out = groups == group
        np.testing.assert_allclose(
            held_out[out], gram[out][:, ~out] @ np.linalg.solve(system[~out][:, ~out], targets[~out]), atol=1e-4
        )


def test_held_out_spreading_is_spreading_without_the_group(runtime):
    weights = sparse.random(80, 80, 0.1, random_state=0)
    graph, nodes = Propagator(weights + weights.T, 0.1, 1e-20, np.float64), np.random.default_rng(0).integers(0, 80, 43)

    def plain(kept):
        return graph.spread(
            sparse.csr_matrix((EXAMPLES.seed_weights * kept, (nodes, EXAMPLES.labels.classes)), (80, 3)), lambda: None
        )

    scores, held_out = spread_labels(graph, nodes, EXAMPLES.seed_weights, EXAMPLES, runtime)
    np.testing.assert_allclose(scores, plain(1), atol=1e-9)
    for row, pixel in enumerate(EXAMPLES.chosen):
        np.testing.assert_allclose(
            held_out[row], plain(EXAMPLES.groups != EXAMPLES.groups[pixel])[nodes[pixel]], atol=1e-9
        )


def test_close_points_of_one_class_leave_together():
    labels = Labels(np.array([0, 0, 2, 90, 1]), np.array([0, 3, 5, 90, 1]), np.array([0, 0, 0, 0, 1]), np.arange(5))
    examples = arrange(labels, 10_000, 3.0)
    assert len(set(examples.groups[:3])) == 1 and len(set(examples.groups)) == 3
    assert (examples.evidence > 0).tolist() == (examples.classes == 0).tolist()


def test_many_labels_stay_within_the_budgets():
    examples = examples_of(np.arange(30_000) // 10)
    assert len(examples.group_classes) <= 256 and len(examples.chosen) <= 2000
    np.testing.assert_array_equal(examples.group_classes[examples.groups], examples.labels.classes)
    assert np.ptp(np.bincount(examples.classes[:256])) <= 1


def test_fusion_finds_the_optimum():
    random = np.random.default_rng(0)
    classes, evidence, prior = random.integers(0, 4, 90), random.random(90), np.full(3, 0.3)
    logits = random.normal(size=(3, 90, 4)) + np.multiply.outer([2, 0.3, -1], np.eye(4)[classes])
    expected = optimize.minimize(
        lambda w: 2 * ((w - prior) ** 2).sum() - log_likelihood(np.tensordot(w, logits, 1), classes, evidence),
        prior,
        bounds=[(0, None)] * 3,
    ).x
    assert expected[2] == 0
    np.testing.assert_allclose(fit_weights(logits, classes, evidence, prior, 2), expected, atol=1e-3)
    np.testing.assert_array_equal(fit_weights(logits, classes, 0 * evidence, prior, 2), prior)


def test_prediction():
    random = np.random.default_rng(0)
    ridge = fit_ridge(FEATURES, EXAMPLES, [0.05], 1.0, 6.0)[0]
    table, trust, bias = (random.random(shape, np.float32) for shape in ((9, 3), 9, 3))
    ids, spectra = random.integers(1, 10, 50).astype(np.int32), random.normal(size=(50, 5)).astype(np.float32)
    scores, share = ridge.scores(spectra), trust[ids - 1, None]
    expected = softmax(share**2 * (bias + share * (table[ids - 1] + 0.2 * scores) + (1 - share) * 0.9 * scores))
    classes, confidence, probabilities = Model([table], trust, bias, [PixelMember(ridge, 0.2, 0.9)], trust**2).predict(
        Pixels([ids], [spectra])
    )
    np.testing.assert_allclose(probabilities, expected, atol=1e-5)
    np.testing.assert_array_equal(classes, expected.argmax(axis=1))
    assert confidence == pytest.approx(expected.max(axis=1), abs=1e-5)


def test_the_metric_stretches_what_separates_the_classes():
    classes = np.arange(600) % 2
    features = np.random.default_rng(0).normal(size=(600, 2)) * (5, 1) + np.outer(classes, (0, 6))
    noise_axis, class_axis = np.linalg.norm(learn_metric(features, np.eye(2)[classes], np.ones(600)), axis=1)
    assert class_axis > 10 * noise_axis
