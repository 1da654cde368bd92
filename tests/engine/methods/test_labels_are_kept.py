"""The map answers to its labels: each has its class, like ground follows, and no class drowns another."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage

import sgl_engine
from benchmarks.labelling import corrections
from benchmarks.scenes import mean_f1
from sgl_engine.execution.runtime import Runtime
from sgl_engine.methods.automatic.pinning import _least_barriers
from support import Log, draw_labels, make_scene

CUBE, TRUTH = make_scene(60, 75, 6, noise=500)


@pytest.fixture(scope="module")
def scene():
    return sgl_engine.prepare(CUBE)


@settings(max_examples=15)
@given(seed=st.integers(0, 10**6), count=st.integers(1, 40))
def test_any_labels_have_their_own_class(scene, seed, count):
    random = np.random.default_rng(seed)
    labels = draw_labels(TRUTH, 2, seed)
    labels.flat[random.choice(labels.size, count, replace=False)] = random.integers(1, 5, count)
    result = scene.classify(labels)
    np.testing.assert_array_equal(result.classes[labels > 0], labels[labels > 0])
    np.testing.assert_array_equal(result.codes[result.probabilities.argmax(axis=2)], result.classes)
    assert result.confidence[labels > 0].min() > 0.949


def test_a_wrong_label_costs_little_stays_a_suspect_and_can_be_overruled():
    cube, truth = make_scene(120, 150, 6)
    scene = sgl_engine.prepare(cube)
    labels = draw_labels(truth, 10)
    labels[60, 55] = wrong = truth[60, 55] % 3 + 1
    kept = scene.classify(labels)
    free = scene.classify(labels, keep_labels=False)
    assert (kept.classes[60, 55], free.classes[60, 55]) == (wrong, truth[60, 55])
    assert kept.suspects().tolist() == free.suspects().tolist() == [[60, 55]]
    assert (kept.classes != truth).mean() < 0.05


def fields():
    """Two looks, and fields of the first look that only a faint hedge parts. One of them is another class."""
    random = np.random.default_rng(0)
    truth = np.where(np.arange(330) < 60, 2, 1)[None].repeat(90, axis=0)
    cube = 1000 + 400.0 * (truth[:, :, None] == 2) + random.normal(0, 15, (90, 330, 5))
    field = np.zeros(truth.shape, bool)
    field[30:58, 240:272] = True  # It lies across the border between two tiles.
    cube[ndimage.binary_dilation(field, iterations=3) & ~field] -= 200
    return cube, truth, field


def test_a_correction_fills_its_field_across_tiles_and_stops_at_the_hedge():
    cube, truth, field = fields()
    outside = ~ndimage.binary_dilation(field, iterations=6)
    labels = draw_labels(truth * outside, 12)
    labels[44, 250] = 2
    classes = sgl_engine.prepare(cube).classify(labels).classes
    assert (classes[field] == 2).mean() > 0.9
    assert (classes == truth)[outside].mean() > 0.99


def test_a_river_two_pixels_wide_survives():
    cube, truth = make_scene(200, 200, 6, noise=60)
    rows = np.arange(200)
    for across in (0, 1):
        columns = (100 + 40 * np.sin(rows / 30)).astype(int) + across
        cube[rows, columns] = cube[rows, columns] * 0.2 + np.linspace(1500, 900, 6)
        truth[rows, columns] = 4
    labels = np.maximum(draw_labels(truth * (truth < 4), 40), draw_labels(truth * (truth == 4), 5))
    assert (sgl_engine.prepare(cube).classify(labels).classes[truth == 4] == 4).mean() > 0.9


def test_many_labels_of_one_class_do_not_drown_the_others():
    cube, truth = make_scene(90, 110, 6, noise=1500)
    scene = sgl_engine.prepare(cube)
    even = draw_labels(truth, 10)
    more = np.maximum(even, draw_labels(truth * (truth == 1), 600))
    before, after = ((scene.classify(labels).classes == truth)[truth > 1].mean() for labels in (even, more))
    assert after > before - 0.05


def test_a_class_that_no_local_label_has_does_not_take_the_scene():
    cube, truth = make_scene(70, 90, 8, noise=120)
    training = sgl_engine.prepare(cube).classify(draw_labels(truth, 20)).training
    other = make_scene(70, 90, 8, noise=120, seed=1)[0]
    present = np.where(truth == 1, 1, 2)
    other[truth == 2] = other[truth == 3].mean(axis=0) + (other - cube)[truth == 2] / 2  # Here class 2 looks as 3 did.
    found = sgl_engine.apply(training, other, draw_labels(present, 2), match="as-is")
    assert (found.classes == present).mean() > 0.95


def test_single_pixels_have_the_classes_of_the_whole_map():
    cube, truth = make_scene(270, 300, 6, noise=900)
    labels = draw_labels(truth, 8)
    labels[100:130:6, 250:262:5] = 1
    result = sgl_engine.prepare(cube).classify(labels)
    places = np.argwhere((labels == 0) & (np.random.default_rng(0).random(truth.shape) < 0.01))
    places = np.vstack([places, np.argwhere(labels[100:130, 248:264] == 0) + np.array([100, 248])])
    with Runtime() as runtime:
        found = result.codes[result._work.sampled.model.classes_at(places, runtime)]
    np.testing.assert_array_equal(found, result.classes[tuple(places.T)])


def test_ground_in_another_light_is_called_novel():
    cube, truth = make_scene(60, 120, 6)
    labels = draw_labels(truth * (np.arange(120) < 60), 10)
    log = Log()
    assert sgl_engine.prepare(cube).classify(labels, monitor=log).novel_share < 0.25
    assert not log.warnings
    cube[:, 60:] = 1.3 * cube[:, 60:] + 50
    assert sgl_engine.prepare(cube).classify(labels, monitor=log).novel_share > 0.4
    assert "unlike" in log.warnings[0]
    assert sgl_engine.prepare(cube, method="paper").classify(labels).novel_share is None


@pytest.mark.parametrize("seed", range(3))
def test_least_barriers_against_flooding_level_by_level(seed):
    costs = np.random.default_rng(seed).random((9, 11), np.float32)
    found = np.full((9, 11), np.inf, np.float32)
    costs[4, 2] = 0
    _least_barriers(costs, 4, 2, found)
    expected = np.full(costs.shape, np.inf)
    for level in np.sort(costs.ravel())[::-1]:
        pools = ndimage.label(costs <= level, np.ones((3, 3)))[0]
        expected[pools == pools[4, 2]] = level
    np.testing.assert_array_equal(found, expected)


def test_the_estimate_knows_corrections_from_random_labels(monkeypatch):
    cube, truth = make_scene(120, 150, 6, noise=300)
    cube = np.roll(cube, 1, axis=1)  # Off by a pixel, so that the mistakes are on the borders.
    scene = sgl_engine.prepare(cube)
    at_random = draw_labels(truth, 18)
    ends = [list(corrections(scene, truth, seed))[-1] for seed in range(3)]
    usual = scene.classify(at_random).estimated_accuracy
    monkeypatch.setattr("sgl_engine.diagnostics.estimate._hardness", lambda *_: 0.0)
    gains = []
    for corrected, labels, _ in ends:
        accuracy = (corrected.classes == truth).mean()
        assert corrected.estimated_range[0] <= accuracy <= corrected.estimated_range[1]
        without = scene.classify(labels).estimated_accuracy
        gains.append(abs(without - accuracy) - abs(corrected.estimated_accuracy - accuracy))
    assert np.mean(gains) > 0.03
    assert scene.classify(at_random).estimated_accuracy == usual


def test_ground_in_another_light_is_novel():
    cube = np.hstack([CUBE, 1.6 * CUBE])
    labels = draw_labels(TRUTH, 10)
    shares = [
        sgl_engine.prepare(each).classify(np.hstack([labels, 0 * labels])).novel_share
        for each in (cube, np.hstack([CUBE, CUBE]))
    ]
    assert shares[0] > 0.45
    assert shares[1] < 0.15


def test_one_polygon_among_points_makes_nothing_novel():
    rows, columns = np.indices((90, 120))
    cube = make_scene(90, 120, 6)[0] + 300 * np.sin(np.dstack([rows / 9, columns / 11, (rows + columns) / 7] * 2))
    truth = make_scene(90, 120, 6)[1]
    scene = sgl_engine.prepare(cube)
    labels = draw_labels(truth, 8)
    before = scene.classify(labels).novel_share
    (row, column) = np.argwhere(labels)[12]
    square = np.s_[row + 2 : row + 12, max(column - 5, 0) : column + 5]
    labels[square] = truth[square] * (truth[square] == truth[row, column])
    assert scene.classify(labels).novel_share < before + 0.05


def test_many_labels_in_one_of_only_two_classes_do_not_drown_the_other():
    cube, truth = make_scene(90, 110, 6, noise=1500)
    truth = np.where(truth == 2, 2, 1)
    scene = sgl_engine.prepare(cube)
    even = draw_labels(truth, 10)
    more = np.maximum(even, draw_labels(truth * (truth == 1), 600))
    before, after = (mean_f1(scene.classify(labels).classes, truth) for labels in (even, more))
    assert after > before - 0.02


def test_a_class_that_is_absent_loses_also_where_the_scene_has_new_classes():
    cube, truth = make_scene(70, 90, 8, noise=120)
    home = np.where(np.arange(90) < 45, truth, truth + 3)
    training = sgl_engine.prepare(cube + 300 * (home > 3)[:, :, None]).classify(draw_labels(home, 20)).training
    present = np.array([0, 1, 7, 8])[truth]  # Five of its six classes are absent, and two are new.
    other = make_scene(70, 90, 8, noise=120, seed=1)[0] + 150
    found = sgl_engine.apply(training, other, draw_labels(present, 2), match="as-is")
    assert (found.classes == present).mean() > 0.95


def test_corrections_where_a_good_training_fails_do_not_discredit_it():
    cube, truth = make_scene(90, 100, noise=900)
    other = make_scene(90, 100, noise=900, seed=3)[0]
    training = sgl_engine.prepare(cube).classify(draw_labels(truth, 20)).training
    alone = sgl_engine.apply(training, other).classes
    corrected = sgl_engine.apply(training, other, draw_labels(truth * (alone != truth), 2)).classes
    assert (corrected == truth).mean() > (alone == truth).mean() - 0.02
