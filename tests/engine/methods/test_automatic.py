"""What the Automatic method owes to real scenes: any raster size, texture, and a map that follows the image."""

import numpy as np
import pytest
from scipy import ndimage

import sgl_engine
from sgl_engine.data.windows import Window
from sgl_engine.methods.automatic import vicinity
from sgl_engine.methods.automatic.cells import _add_to_cells
from sgl_engine.methods.automatic.model import _add_context, _leads_by, _single_out
from sgl_engine.methods.examples import select_examples
from sgl_engine.methods.labels import Labels
from sgl_engine.methods.model import SceneSample
from sgl_engine.methods.tuning.method import ExampleTuning, VicinityTuning
from support import draw_labels, make_scene


def patchwork(side, classes, grain=12, seed=0):
    """A truth of rounded patches, 1..classes."""
    random = np.random.default_rng(seed)
    return ndimage.gaussian_filter(random.normal(size=(classes, side, side)), (0, grain, grain)).argmax(axis=0) + 1


def imaged(truth, spectra, noise, seed=0):
    spectra = np.array(spectra, np.float32)
    return spectra[truth - 1] + noise * np.random.default_rng(seed).normal(size=(*truth.shape, spectra.shape[1]))


def test_a_larger_raster_does_not_change_the_answer():
    cube, truth = make_scene(90, 100, 6, noise=700)
    labels = draw_labels(truth, 8)
    grow = [(0, 700), (0, 700)]
    alone = sgl_engine.prepare(cube).classify(labels)
    large = sgl_engine.prepare(np.pad(cube, [*grow, (0, 0)], "symmetric")).classify(np.pad(labels, grow))
    assert abs((large.classes[:90, :100] == truth).mean() - (alone.classes == truth).mean()) < 0.02
    assert abs(large.estimated_accuracy - (large.classes == np.pad(truth, grow, "symmetric")).mean()) < 0.12


def test_texture_tells_classes_of_one_colour_apart_far_from_any_label():
    truth = patchwork(400, 2, 25)
    cube = imaged(truth, [[100, 100, 100]] * 2, np.where(truth == 1, 4, 12)[:, :, None])
    labels = draw_labels(truth * (np.arange(400) < 120), 12)
    assert (sgl_engine.prepare(cube).classify(labels).classes == truth)[:, 280:].mean() > 0.85


@pytest.mark.parametrize("seed", range(3))
def test_two_classes_that_look_alike_do_not_cost_a_third_its_ground(seed):
    truth = patchwork(500, 3, seed=seed)
    cube = imaged(truth, [[90, 120, 80], [90, 120, 80], [40, 60, 130]], 8)
    labels = draw_labels(truth, 3, seed)
    labels.flat[np.flatnonzero(truth == 3)[500]] = 1  # And one label is wrong.
    found = sgl_engine.prepare(cube).classify(labels).classes
    assert (found[truth == 3] == 3).mean() > 0.85
    assert (found[truth != 3] == 3).mean() < 0.05


@pytest.mark.parametrize("width", [1, 2])
def test_thin_roads_survive(width):
    truth = patchwork(600, 2, 30)
    rows, columns = np.indices(truth.shape)
    truth[(rows % 90 < width) | ((columns + rows // 2) % 130 < width)] = 3
    cube = imaged(truth, [[90, 120, 80, 200], [110, 125, 70, 150], [150, 150, 150, 140]], 8)
    found = sgl_engine.prepare(cube).classify(draw_labels(truth, 10)).classes
    assert (found[truth == 3] == 3).mean() > 0.9
    assert (found[truth != 3] == 3).mean() < 0.01


def test_tiles_leave_no_seam():
    truth = patchwork(512, 3, 20)
    scene = sgl_engine.prepare(imaged(truth, np.eye(3), 1.5))
    result = scene.classify(draw_labels(truth, 10))
    segments = scene.segments
    for image in (result.confidence, result.confidence.T, result.novelty, result.novelty.T):
        steps = np.abs(np.diff(image, axis=0)).mean(axis=1)
        assert steps[255] < 1.1 * steps[200:310][np.arange(200, 310) != 255].max()
    cuts = (np.diff(segments, axis=0) != 0).mean(axis=1)
    assert cuts[255] < 1.1 * cuts[:250].max()
    assert np.unique(segments).tolist() == list(range(1, segments.max() + 1))
    for number, box in list(enumerate(ndimage.find_objects(segments), 1))[::7]:
        assert ndimage.label(segments[box] == number)[1] == 1


def test_a_forgotten_class_is_novel_and_is_suggested():
    truth = patchwork(300, 3)
    truth[200:230, 40:70] = 4
    scene = sgl_engine.prepare(imaged(truth, [[9, 0, 0], [0, 9, 0], [0, 0, 9], [25, 0, 0]], 1))
    result = scene.classify(draw_labels(truth * (truth < 4), 10))
    assert (result.novelty[truth == 4] > 1).mean() > 0.95
    assert (result.novelty[truth < 4] > 1).mean() < 0.15
    assert 4 in truth[tuple(result.suggestions(10).T)]


def test_the_range_narrows_with_more_labels():
    truth = patchwork(200, 3, 6)
    scene = sgl_engine.prepare(imaged(truth, np.eye(3), 1.5))
    few, many = (scene.classify(draw_labels(truth, count)) for count in (2, 40))
    assert np.ptp(few.estimated_range) > 2 * np.ptp(many.estimated_range) > 0
    assert many.estimated_range[0] < many.estimated_accuracy < many.estimated_range[1]


def test_the_paper_method_has_no_novelty():
    cube, truth = make_scene()
    with pytest.raises(sgl_engine.SglError, match="needs the Automatic method"):
        _ = sgl_engine.prepare(cube, method="paper").classify(draw_labels(truth)).novelty


def test_labels_in_two_far_places_get_two_fine_boxes():
    places = np.array([[50, 50], [60, 70], [9000, 8000], [9020, 8010]])
    extent, reach = vicinity.extent_of(
        Labels(*places.T, np.arange(4) % 2, np.arange(4)), 20.0, (10_000, 10_000), VicinityTuning()
    )
    assert extent.step == 1
    assert len(extent.boxes) == 2
    assert all(sum(box.holds(places + shift).sum() for box in extent.boxes) == 4 for shift in (0, reach - 1))


def test_the_kernels_against_numpy():
    random = np.random.default_rng(0)
    features = random.normal(size=(8, 12, 3)).astype(np.float32)
    valid = random.random((8, 12)) < 0.7
    sums = np.zeros((2, 3, 3), np.float32)
    counts = np.zeros((2, 3), np.float32)
    _add_to_cells(features, valid, 2, sums, counts)
    np.testing.assert_allclose(sums, (features * valid[:, :, None]).reshape(2, 4, 3, 4, 3).sum(axis=(1, 3)), atol=1e-5)
    np.testing.assert_array_equal(counts, valid.reshape(2, 4, 3, 4).sum(axis=(1, 3)))

    cells = random.integers(0, 9, (8, 12)).astype(np.int32)
    means = random.normal(size=(9, 3)).astype(np.float32)
    at = np.argwhere(valid)
    nodes = np.zeros(valid.sum(), np.int64)
    distances = np.full(valid.sum(), np.inf, np.float32)
    vicinity._most_similar(cells, means, at, features[valid], nodes, distances)
    for (row, column), node in zip(at, nodes):
        near = cells[Window(row, column, row + 1, column + 1).grown(1, cells.shape).slices].ravel()
        assert node == near[((means[near] - features[row, column]) ** 2).sum(axis=1).argmin()]

    ids = cells.ravel()
    scores = features.reshape(-1, 3).copy()
    far = ((scores - means[ids]) ** 2).sum(axis=1) / 5
    decided = np.empty(9, bool)
    _leads_by(means, np.full(9, 0.7, np.float32), decided)
    np.testing.assert_array_equal(decided, np.diff(np.sort(means)[:, -2:]).ravel() >= 0.7)
    rows = cells.copy()
    listed = np.empty(len(ids), np.float32)
    alone = (far > 0.4) | ~decided[ids]
    assert _single_out(features, means, decided, np.float32(2), np.float32(5), rows, listed) == alone.sum() < len(ids)
    np.testing.assert_array_equal(rows.ravel(), np.where(alone, 8 + alone.cumsum(), ids))
    outlier_scores = far**4 / (1 + far**4)
    np.testing.assert_allclose(listed[: alone.sum()], outlier_scores[alone], atol=1e-5)
    expected = (1 - outlier_scores[:, None]) * (means[:, :1][ids] * scores + means[ids]) + outlier_scores[
        :, None
    ] * 0.8 * scores
    _add_context(means, means[:, 0].copy(), np.float32(0.8), ids, outlier_scores, scores)
    np.testing.assert_allclose(scores, expected, atol=1e-5)


def test_one_more_label_leaves_the_other_examples_as_they_were():
    rows, columns = np.indices((60, 60)).reshape(2, -1)
    shapes = Labels(rows, columns, rows // 30, rows // 5 * 3 + columns // 20)
    more = shapes.adding(Labels.of_points(np.array([[70, 7]]), np.array([1])))
    before, after = (select_examples(each, 20.0, 3.0, ExampleTuning()).places.tolist() for each in (shapes, more))
    assert len(before) == 720
    assert set(map(tuple, after)) - set(map(tuple, before)) == {(70, 7)}


def test_a_map_does_not_depend_on_the_labels_that_came_before():
    cube, truth = make_scene(300, 700, 4, noise=600)
    near = draw_labels(truth * (np.arange(700) < 90), 4)
    wider = np.maximum(near, draw_labels(truth * (np.arange(700) < 330), 2, 1))
    scene = sgl_engine.prepare(cube)
    for labels in (near, wider, near):
        np.testing.assert_array_equal(scene.classify(labels).classes, sgl_engine.prepare(cube).classify(labels).classes)


def test_nearness_to_labels_against_all_distances():
    random = np.random.default_rng(0)
    for side in (40, 30_000):
        places = random.integers(0, side, (500, 2))
        others = np.abs(places[::3] + random.integers(-4, 5, (167, 2)))
        expected = np.hypot(*(places[:, None] - others).T).min(axis=0) <= 3
        np.testing.assert_array_equal(SceneSample(places, places, places).is_near(others, 3.0), expected)
