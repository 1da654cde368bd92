"""Parcels and one class, on arrays."""

import numpy as np
from scipy import ndimage

import sgl_engine
from sgl_engine.data.store import MemoryStore
from sgl_engine.data.windows import Window
from sgl_engine.methods.labels import Labels
from sgl_engine.methods.one_class import with_crowds_joined
from sgl_engine.methods.parcels.sampling import sample_parcels
from sgl_engine.methods.tuning.kinds import OneClassTuning, ParcelTuning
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


def test_examples_in_the_middle_of_fields_find_their_edges_too():
    random = np.random.default_rng(0)
    crops = random.integers(1, 6, (14, 14))
    truth = crops.repeat(12, 0).repeat(12, 1)
    cube = random.uniform(500, 3000, (6, 8))[truth] + random.normal(0, 60, (*truth.shape, 8))
    labels = np.zeros(truth.shape, int)
    labels[tuple((np.argwhere(crops == 2)[::4][:10] * 12 + 6).T)] = 1
    found = sgl_engine.prepare(cube).find(labels).classes == 1
    assert (found & (truth == 2)).sum() / (found | (truth == 2)).sum() > 0.9


def test_a_crowd_of_records_is_one_patch_and_evenly_spread_ones_are_not():
    random = np.random.default_rng(0)
    spread = np.argwhere(np.ones((4, 4))) * 100
    for places, patches in (
        (np.vstack([spread, 140 + random.integers(0, 9, (60, 2))]), 17),
        (np.argwhere(np.ones((30, 30))), 900),
    ):
        labels = Labels.of_points(places, np.zeros(len(places), int))
        assert with_crowds_joined(labels, OneClassTuning()).patches.max() + 1 == patches
