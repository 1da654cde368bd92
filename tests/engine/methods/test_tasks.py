"""Parcels, one class and change, on arrays."""

import numpy as np
import pytest
from scipy import ndimage

import sgl_engine
from sgl_engine import SglError
from sgl_engine.data.store import MemoryStore
from sgl_engine.data.windows import Window
from sgl_engine.methods.change.alteration import _lengths
from sgl_engine.methods.change.comparison import join_dates
from sgl_engine.methods.parcels.sampling import sample_parcels
from sgl_engine.methods.tuning.kinds import ParcelTuning
from support import draw_labels, make_scene


def fields(noise=150, seed=0):
    """A cube of 64 square fields of three crops, their ids from 1, and each id's crop."""
    random = np.random.default_rng(seed)
    ids = np.kron(np.arange(64).reshape(8, 8) + 1, np.ones((10, 10), int))
    crops = np.append(0, random.integers(1, 4, 64))
    spectra = 2000 + 500 * np.sin(np.arange(4)[:, None] * 2.1 + np.arange(6) * 0.7)
    return (spectra[crops[ids]] + random.normal(0, noise, (80, 80, 6))).astype("f4"), ids, crops


def test_a_few_known_parcels_classify_the_others():
    cube, ids, crops = fields()
    cube[:10, :10] = np.nan
    rows = sgl_engine.prepare(cube).classify_parcels(ids, {each: crops[each] for each in range(2, 16)})
    assert rows.parcel.tolist() == list(range(1, 65))
    assert rows.sgl_class.tolist() == [0, *crops[2:]]
    assert rows.sgl_pixels.tolist() == [0] + [100] * 63
    assert np.isfinite(rows.sgl_doubt).tolist() == [False] + [True] * 14 + [False] * 49


def test_wrong_declarations_are_doubted_and_do_not_decide_their_own_class():
    cube, ids, crops = fields()
    declared = crops.copy()
    declared[[7, 30, 52]] = crops[[7, 30, 52]] % 3 + 1
    rows = sgl_engine.prepare(cube).classify_parcels(ids, declared[ids])
    assert rows.sgl_class.tolist() == crops[1:].tolist()
    assert rows.parcel[rows.sgl_doubt > 0.5].tolist() == [7, 30, 52]


def test_a_parcel_with_two_crops_is_not_pure():
    cube, ids, crops = fields(noise=30)
    other = int(np.flatnonzero(crops[1:] != crops[64])[0]) + 1
    cube[70:, 75:] = cube[ids == other][:50].reshape(10, 5, 6)
    rows = sgl_engine.prepare(cube).classify_parcels(ids, {each: crops[each] for each in range(1, 30)})
    assert 0.3 < rows.sgl_purity[-1] < 0.7 < 0.85 < rows.sgl_purity[:-1].min()


def test_a_class_with_one_parcel_keeps_it():
    cube, ids, crops = fields()
    known = {int(np.flatnonzero(crops == crop)[0]): crop for crop in (1, 2, 3)}
    assert sgl_engine.prepare(cube).classify_parcels(ids, known).sgl_class.tolist() == crops[1:].tolist()


def test_the_sample_of_parcels_is_that_of_plain_numpy():
    random = np.random.default_rng(0)
    image = np.kron(random.integers(-1, 5, (4, 5)), np.ones((7, 9), int))
    whole = Window.whole(image.shape)
    valid = MemoryStore(image.shape, bool)
    valid.write(whole, random.random(image.shape) > 0.2)
    sample = sample_parcels([(whole, image)], 5, valid, ParcelTuning())

    cross = ndimage.generate_binary_structure(2, 1)
    is_border = ndimage.minimum_filter(image, footprint=cross) != ndimage.maximum_filter(image, footprint=cross)
    rows, columns = np.nonzero((image >= 0) & valid.read(whole))
    mixed = (rows.astype(np.int64) * 73_856_093 + columns.astype(np.int64) * 19_349_663) & 0x7FFFFFFF
    mixed = ((mixed ^ (mixed >> 15)) * 1_664_525) & 0x7FFFFFFF
    order = np.argsort(mixed % 2**20 + 2**20 * is_border[rows, columns])
    slots = image[rows, columns] * 64 + (mixed >> 20) // 32
    firsts = order[np.unique(slots[order], return_index=True)[1]]
    np.testing.assert_array_equal(sample.places, np.column_stack([rows, columns])[firsts])
    np.testing.assert_array_equal(sample.pixels, np.bincount(image[rows, columns]))
    np.testing.assert_allclose(np.bincount(sample.owners, sample.weights), sample.pixels > 0)


def test_one_class_is_found_from_its_examples_alone():
    cube, truth = make_scene()
    cube[:4] = np.nan
    truth[:4] = 0
    found = sgl_engine.prepare(cube).find(draw_labels(truth * (truth == 2), 10))
    assert (found.classes == np.select([truth == 0, truth == 2], [0, 1], 2)).mean() > 0.97
    np.testing.assert_array_equal(np.nan_to_num(found.probability) >= 0.5, found.classes == 1)
    assert found.suggestions(4).shape == (4, 2)


def test_counter_examples_where_the_map_is_wrong_improve_it():
    cube, truth = make_scene(96, 120, noise=30)
    alike = np.s_[40:90, 20:50]
    cube[alike] = cube[truth == 2][:1500].reshape(50, 30, -1) + 8 * np.cos(np.arange(12) * 2)
    truth[alike] = 4
    draws = [draw_labels(truth * np.isin(truth, (2, 4)), 10, seed) for seed in range(5)]
    scene = sgl_engine.prepare(cube)
    alone = np.mean([scene.find(labels == 2).classes[alike] == 1 for labels in draws])
    helped = np.mean([scene.find(labels, target=2).classes[alike] == 1 for labels in draws])
    assert helped < alone / 2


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
    np.testing.assert_array_equal(change.earlier != change.later, change.classes > 1)
    np.testing.assert_array_equal(change.probability > 0.5, change.classes > 1)
    for code, pair in change.pairs.items():
        np.testing.assert_array_equal(change.classes == code, (change.earlier == pair[0]) & (change.later == pair[1]))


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
    with pytest.raises(SglError, match="share no bands"):
        sgl_engine.change(earlier, later[:, :, :4])
    earlier[:, :60] = later[:, 60:] = np.nan
    with pytest.raises(SglError, match="do not overlap"):
        sgl_engine.change(earlier, later)


def test_the_lengths_are_those_of_plain_numpy():
    random = np.random.default_rng(0)
    first, second = random.normal(size=(2, 9, 11, 3)).astype("f4")
    offset, sides = np.split(random.normal(size=7).astype("f4"), [3])
    valid = random.random((9, 11)) > 0.2
    found = np.zeros((7, 9), "f4")
    _lengths(first, second, valid, offset, sides, found)
    mean = (first + second) / 2
    correction = sum(
        weight * (np.roll(mean, step, (0, 1)) - mean) * np.roll(valid, step, (0, 1))[:, :, None]
        for weight, step in zip(sides, ((1, 0), (-1, 0), (0, 1), (0, -1)))
    )
    wanted = np.linalg.norm(first - second - offset - correction, axis=2) / np.hypot(
        1, np.linalg.norm(correction, axis=2) / 2
    )
    np.testing.assert_allclose(found, (wanted * valid)[1:-1, 1:-1], rtol=1e-4)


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
