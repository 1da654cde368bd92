"""Change, on arrays."""

import numpy as np
import pytest
import xarray
from scipy import ndimage

import sgl_engine
from sgl_engine import SglError
from sgl_engine.methods.change.from_to import join_dates
from sgl_engine.methods.change.structure import excess_distances
from support import Log, draw_labels, make_scene


def two_dates():
    """The later is in other units, and a square of it has become class 3."""
    earlier, truth = make_scene(96, 120, 6)
    later = make_scene(96, 120, 6, seed=1)[0]
    after = truth.copy()
    after[20:40, 30:60] = 3
    later[20:40, 30:60] = later[truth == 3][:600].reshape(20, 30, -1)
    return earlier, 0.4 * later + 300, truth, after


def test_change_needs_no_labels_and_no_common_calibration():
    earlier, later, before, after = two_dates()
    later[:5] = np.nan
    change = sgl_engine.change(earlier, later)
    assert (change.classes[:5] == 0).all()
    assert np.isnan(change.probability[:5]).all()
    assert (change.classes == 1 + (before != after))[5:].mean() > 0.995
    assert change.earlier is None
    assert not change.pairs


def test_a_large_calm_sea_does_not_make_the_land_change():
    earlier, later, before, after = two_dates()
    seas = np.random.default_rng(0).normal(200, 2, (2, 96, 360, 6))
    change = sgl_engine.change(np.hstack([earlier, seas[0]]), np.hstack([later, seas[1]]))
    assert (change.classes[:, :120] == 1 + (before != after)).mean() > 0.98
    assert (change.classes[:, 121:] == 1).all()


@pytest.mark.parametrize("kind", ["same", "noise", "shifted"])
def test_dates_with_no_real_change_are_not_split(kind):
    earlier = make_scene(96, 120, 6)[0]
    later = earlier if kind == "same" else make_scene(96, 120, 6, seed=1)[0]
    if kind == "shifted":
        later = ndimage.shift(later, (0, 0.5, 0), order=1, mode="nearest")
    assert (sgl_engine.change(earlier, later).classes > 1).mean() <= (0 if kind == "same" else 0.005)


def test_labels_say_from_what_to_what():
    earlier, later, before, after = two_dates()
    change = sgl_engine.change(earlier, later, 10 * draw_labels(before, 10))
    assert ((change.earlier == 10 * before) & (change.later == 10 * after)).mean() > 0.99
    assert (change.classes[change.earlier != change.later] > 1).all()
    np.testing.assert_array_equal(change.probability > 0.5, change.classes > 1)
    for code, pair in change.pairs.items():
        is_pair = (change.earlier == pair[0]) & (change.later == pair[1]) & (change.classes > 1)
        np.testing.assert_array_equal(change.classes == code, is_pair)


def test_a_label_in_a_small_patch_of_change_does_not_teach_the_later_date():
    earlier, _, before, _ = two_dates()
    later = make_scene(96, 120, 6, seed=1)[0]
    labels = draw_labels(before, 10)
    spectrum = earlier[before == 3].mean(axis=0)
    for row, column in np.argwhere(labels == 1)[:5]:
        later[max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2] = spectrum
    change = sgl_engine.change(earlier, later, labels)
    assert (change.later == before).mean() > 0.98
    assert (change.later[before == 3] == 3).mean() > 0.99


def test_later_labels_bring_a_new_class():
    earlier, later, before, _ = two_dates()
    later[60:80, 70:100] = np.random.default_rng(0).normal(700, 12, (20, 30, 6))
    burnt = np.zeros_like(before)
    burnt[63:80:6, 73:100:9] = 9
    change = sgl_engine.change(earlier, later, draw_labels(before, 10), later_labels=burnt)
    assert (change.later[60:80, 70:100] == 9).mean() > 0.95
    assert (change.earlier != 9).all()


def test_dates_that_cannot_be_compared_are_refused():
    earlier, later, *_ = two_dates()
    with pytest.raises(SglError, match="The later date: "):
        sgl_engine.change(earlier, np.full_like(later, np.nan))
    earlier[:, :60] = later[:, 60:] = np.nan
    with pytest.raises(SglError, match="do not overlap"):
        sgl_engine.change(earlier, later)


def test_joining_the_dates_is_that_of_plain_numpy():
    random = np.random.default_rng(0)
    first, second = random.dirichlet(np.ones(4), (2, 200)).astype("f4")
    odds = np.exp(random.normal(0, 2, 200)).astype("f4")
    rows = np.arange(200, dtype="i4")
    joined, earlier, later = join_dates(first, rows, second, rows, odds)
    pairs = first[:, :, None] * second[:, None]
    prior = np.where(first.argmax(axis=1) == second.argmax(axis=1), np.minimum(odds, 1), odds)
    weighted = np.where(np.eye(4, dtype=bool), pairs, prior[:, None, None] * pairs)
    np.testing.assert_array_equal(earlier * 4 + later, weighted.reshape(200, -1).argmax(axis=1))
    wanted = (weighted * (1 - np.eye(4))).max(axis=(1, 2)) / (first * second).max(axis=1)
    np.testing.assert_allclose(joined, wanted, rtol=1e-4)


def fields(seed=0, bands=4, changed=0.1):
    """Two dates of irregular fields, of which that share has become water, and where."""
    random = np.random.default_rng(seed)
    seeds = np.zeros((200, 220), int)
    seeds.flat[random.choice(seeds.size, 150, replace=False)] = np.arange(1, 151)
    ids = seeds[tuple(ndimage.distance_transform_edt(seeds == 0, return_indices=True)[1])]
    spectra = random.uniform(600, 3000, (6, bands))[random.integers(0, 6, 151)]
    is_changed = (random.random(151) < changed)[ids]
    earlier, later = (spectra[ids] + random.normal(0, 40, (*ids.shape, bands)) for _ in range(2))
    later[is_changed] = random.normal(150, 20, (is_changed.sum(), bands))
    return earlier, later, is_changed


def agreement(change, is_changed):
    found = np.asarray(change.classes) > 1
    return (found & is_changed).sum() / (found | is_changed).sum()


@pytest.mark.parametrize("form", [np.asarray, np.sqrt, lambda power: 10 * np.log10(power)])
def test_radar_works_as_power_amplitude_and_decibels(form):
    *dates, is_changed = fields(bands=1)
    speckle = np.random.default_rng(1).gamma(4, 1 / 4, (2, *dates[0].shape))
    assert agreement(sgl_engine.change(*form((np.array(dates) / 5000) ** 2 * speckle)), is_changed) > 0.7


def test_dates_from_two_sensors_are_compared():
    earlier, later, is_changed = fields()
    change = sgl_engine.change(3500 - earlier[:, :, :1], later)
    assert agreement(change, is_changed) > 0.6
    assert any("two sensors" in each.text for each in change.assumptions)


def test_a_large_flood_is_found_and_a_little_cloud_does_not_hide_it():
    earlier, later, is_changed = fields(changed=0.3)
    later[:40, :50] = 9000 + later[:40, :50] / 5
    is_changed[:40, :50] = True
    assert agreement(sgl_engine.change(earlier, later), is_changed) > 0.85


def test_a_flood_over_land_that_varies_little_is_found():
    earlier, later, is_changed = fields(changed=0.35)
    earlier = 2000 + (earlier - 2000) / 6
    later = np.where(is_changed[:, :, None], later, 2000 + (later - 2000) / 6)
    assert agreement(sgl_engine.change(earlier, later), is_changed) > 0.8


def test_a_shift_is_taken_out_or_warned_of():
    earlier, later, is_changed = fields()
    later = ndimage.shift(later, (7, -3, 0), order=0, mode="nearest")
    change = sgl_engine.change(earlier, later)
    assert any("7 pixels lower and 3 pixels further left" in each.text for each in change.assumptions)
    assert not change.classes[-7:].any()
    assert agreement(change, is_changed & (change.classes > 0)) > 0.7
    sgl_engine.change(earlier, later, align=False, monitor=(log := Log()))
    assert "7 pixels lower" in log.warnings[0]


@pytest.mark.parametrize(("seed", "word"), [(0, "identical"), (5, "unrelated")])
def test_a_pair_that_is_no_pair_is_warned_of(seed, word):
    sgl_engine.change(fields()[0], fields(seed)[0], monitor=(log := Log()))
    assert word in log.warnings[0]


def test_marks_hold_and_teach_what_counts():
    earlier, later, is_changed = fields()
    harvested = ~is_changed & (np.indices(is_changed.shape)[0] < 25)
    later[harvested] = np.random.default_rng(0).normal([4000, 200, 4000, 200], 40, (harvested.sum(), 4))
    assert (sgl_engine.change(earlier, later).classes[harvested] == 2).mean() > 0.9
    marks = draw_labels(harvested * 1, 15) + 2 * draw_labels(is_changed * 1, 10)
    change = sgl_engine.change(earlier, later, marks=marks)
    np.testing.assert_array_equal(change.classes[marks > 0], marks[marks > 0])
    assert agreement(change, is_changed) > 0.75
    assert sgl_engine.change(earlier, later, marks=marks * (marks == 1)).classes[marks == 1].max() == 1
    with pytest.raises(SglError, match='A mark has the class "3"'):
        sgl_engine.change(earlier, later, marks=marks * 3 % 6)


def test_neither_threads_nor_memory_change_the_map():
    earlier, later = (np.tile(each, (3, 3, 1)) for each in fields()[:2])
    maps = [
        sgl_engine.change(earlier, later, **options).probability for options in ({"threads": 1}, {"memory_mb": 256})
    ]
    np.testing.assert_array_equal(*maps)


def test_land_that_changed_within_its_class_counts():
    earlier, later, before, after = two_dates()
    thinned = (before == 2) & (np.indices(before.shape)[0] > 70)
    later[thinned] += 0.35 * (later[before == 2].mean(axis=0) - later[before == 1].mean(axis=0))
    change = sgl_engine.change(earlier, later, draw_labels(before * ~thinned, 10))
    assert np.mean([change.pairs.get(code) == (2, 2) for code in change.classes[thinned]]) > 0.8


def test_two_images_of_classes_are_compared_class_by_class():
    _, _, before, after = two_dates()
    change = sgl_engine.change(before, after)
    np.testing.assert_array_equal(change.classes > 1, before != after)
    np.testing.assert_array_equal(change.later, after)
    np.testing.assert_array_equal(sgl_engine.change(before, after, threshold=0).classes, change.classes)


def test_a_small_area_gets_a_warning_and_no_shift():
    earlier, later, _ = fields(changed=0.5)
    change = sgl_engine.change(earlier[:20, :18], later[:20, :18], monitor=(log := Log()))
    assert "area is small" in log.warnings[0]
    assert change.classes.all()


def test_data_arrays_are_compared_place_by_place():
    *dates, is_changed = fields()
    earlier, later = (
        xarray.DataArray(each, {"y": -np.arange(200), "x": np.arange(220)}, ("y", "x", "band")) for each in dates
    )
    assert agreement(sgl_engine.change(earlier, later.sortby("y")), is_changed) > 0.8


def test_the_excess_distances_are_those_of_plain_numpy():
    random = np.random.default_rng(0)
    points = [random.normal(size=(30, depth)).astype("f4") for depth in (2, 5)]
    references = [random.normal(size=(depth, 70)).astype("f4") for depth in (2, 5)]
    squares = [((own[:, :, None] - theirs) ** 2).sum(axis=1) for own, theirs in zip(points, references)]
    nearest = [np.argsort(each, axis=1)[:, :6] for each in squares]
    means = np.array([[np.take_along_axis(own, rows, 1).mean(axis=1) for rows in nearest] for own in squares])
    wanted = np.sqrt([means[0, 1] - means[0, 0], means[1, 0] - means[1, 1]]).T
    np.testing.assert_allclose(excess_distances(points, references, 6), wanted, rtol=1e-3)


def test_one_mark_does_not_overturn_a_map_of_moderate_and_strong_change():
    cube, _ = make_scene(noise=60)
    earlier = np.tile(cube, (3, 3, 1)).astype(float)
    later = earlier + np.random.default_rng(0).normal(0, 60, earlier.shape)
    for index, strength in enumerate((3000, 500, 400, 350)):
        later[10:40, 10 + 42 * index : 40 + 42 * index, index::4] += strength
    unaided = sgl_engine.change(earlier, later).classes
    marks = np.zeros(unaided.shape, int)
    marks[20, 20] = 2
    np.testing.assert_array_equal(sgl_engine.change(earlier, later, marks=marks).classes, unaided)
    marks[20, 20] = 0
    marks[100, 100] = 2
    marked = sgl_engine.change(earlier, later, marks=marks).classes
    assert marked[100, 100] == 2
    assert (marked[unaided == 2] == 2).mean() > 0.8
