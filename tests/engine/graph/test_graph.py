"""Nodes, neighbours and solves against dense NumPy."""

import numpy as np
import pytest
from scipy import sparse
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from sgl_engine import Settings
from sgl_engine.data.source import ArraySource
from sgl_engine.data.windows import Window
from sgl_engine.graph.lgc import Propagator, neighbour_weights, smooth
from sgl_engine.graph.neighbours import EXACT_NODES, cheapest_edges
from sgl_engine.graph.nodes import find_anchors
from sgl_engine.methods.layout import lay_out
from support import make_scene


def test_node_features(runtime, monkeypatch):
    monkeypatch.setattr("sgl_engine.graph.nodes._STRIP_VALUES", 5000)  # Several strips.
    layout = lay_out(ArraySource(make_scene()[0]), Settings(superpixels=60), None, runtime)
    nodes = layout.nodes
    whole = Window.whole(layout.shape)
    ids = nodes.segmentation.ids.read(whole) - 1
    features = layout.features.read(whole)
    borders = np.zeros(nodes.borders.shape)
    for first, second in ((ids[1:], ids[:-1]), (ids[:, 1:], ids[:, :-1])):
        np.add.at(borders, (first[first != second], second[first != second]), 1)
    np.testing.assert_array_equal(nodes.borders.toarray(), borders + borders.T)
    weighted = nodes.weighted_means(15)
    anchors = find_anchors(nodes, runtime)
    for node in range(len(borders)):
        pixels = np.argwhere(ids == node)
        np.testing.assert_allclose(nodes.means[node], features[ids == node].mean(axis=0), atol=1e-4)
        np.testing.assert_allclose(nodes.places[node], pixels.mean(axis=0))
        np.testing.assert_array_equal(anchors[node], pixels[((pixels - nodes.places[node]) ** 2).sum(axis=1).argmin()])
        around = nodes.means[(borders + borders.T)[node] > 0].astype(float)
        weights = np.exp(-((around - nodes.means[node]) ** 2).sum(axis=1) / 15)
        np.testing.assert_allclose(weighted[node], weights @ around / weights.sum(), atol=1e-3)


@pytest.mark.parametrize(("count", "gamma"), [(700, 0.0), (700, 0.3), (5, 1.0)])
def test_small_graphs_get_the_cheapest_edges(count, gamma, runtime):
    random = np.random.default_rng(0)
    features = random.normal(size=(count, 7))
    places = random.uniform(0, 50, (count, 2))
    dense = cdist(features, features, "sqeuclidean") + gamma * cdist(places, places) + np.diag(np.full(count, np.inf))
    neighbours, costs = cheapest_edges(features, places, gamma, 8, runtime)
    np.testing.assert_array_equal(neighbours, np.argsort(dense)[:, : min(8, count - 1)])
    np.testing.assert_allclose(costs, np.take_along_axis(dense, neighbours, 1), rtol=1e-4)


def test_large_graphs_get_nearly_all_of_them(runtime):
    random = np.random.default_rng(0)
    features = random.normal(size=(3 * EXACT_NODES, 16)) * np.geomspace(1, 0.01, 16)
    neighbours, _ = cheapest_edges(features, random.random((len(features), 2)), 0.0, 8, runtime)
    exact = cKDTree(features).query(features, 9)[1][:, 1:]
    assert (neighbours[:, :, None] == exact[:, None]).any(axis=2).mean() > 0.9


def random_graph(count=150):
    random = np.random.default_rng(0)
    neighbours = (np.arange(count)[:, None] + random.permutation(count - 1)[:4] + 1) % count
    return neighbour_weights(neighbours, np.exp(-5 * random.random((count, 4))))


@pytest.mark.parametrize(("mu", "dtype", "tolerance"), [(0.125, np.float64, 1e-30), (0.01, np.float32, 1e-6)])
def test_lgc_is_the_closed_form(mu, dtype, tolerance):
    weights = random_graph()
    seeds = sparse.random(150, 21, 0.02, random_state=0)
    dense = weights.toarray()
    alpha = 1 / (1 + mu)
    normalised = dense / np.sqrt(np.outer(dense.sum(axis=1), dense.sum(axis=1)))
    expected = (1 - alpha) * np.linalg.solve(np.eye(150) - alpha * normalised, seeds.toarray())
    np.testing.assert_allclose(
        Propagator(weights, mu, tolerance, dtype).spread(seeds, lambda: None), expected, rtol=1e-3
    )


def test_smoothing_solves_its_system():
    weights = random_graph()
    random = np.random.default_rng(1)
    values = random.normal(size=(150, 5))
    holds = random.uniform(0.1, 0.3, 150)
    system = np.diag(weights.toarray().sum(axis=1) + holds) - weights.toarray()
    np.testing.assert_allclose(
        smooth(values, weights, holds, lambda: None), np.linalg.solve(system, holds[:, None] * values), atol=2e-3
    )
