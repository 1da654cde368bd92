"""The HMS kernels against plain NumPy."""

import numpy as np
import pytest
from scipy import ndimage

from sgl_engine.hms.assign import assign, assign_in_planes, assign_in_strips
from sgl_engine.hms.cluster import Scale, split_and_merge
from sgl_engine.hms.connectivity import connected_pieces, enforce_connectivity
from sgl_engine.hms.manifold import WindowAreas, pixel_areas
from sgl_engine.hms.merging import merge_small
from sgl_engine.hms.planes import Planes, strips_in_planes
from sgl_engine.hms.seeds import grid_seeds, squared_gradients
from sgl_engine.hms.segments import Measures, RunningMeans, border_pairs, segment_places, segment_sums
from sgl_engine.kernels.simd import padded

RANDOM = np.random.default_rng(0)
SPECTRA = RANDOM.normal(size=(18, 24, 19)).astype(np.float32)
VALID = RANDOM.random((18, 24)) > 0.1
LABELS = np.where(VALID, np.repeat(RANDOM.integers(0, 6, (18, 12)), 2, axis=1), -1).astype(np.int32)


def test_areas_are_those_of_two_triangles():
    size = 4.0
    compactness = 3.0

    def corner(row, column):
        around = np.s_[max(row - 1, 0) : row + 1, max(column - 1, 0) : column + 1]
        return np.r_[row / size, column / size, SPECTRA[around][VALID[around]].mean(axis=0) / compactness]

    def triangle(a, b, c):
        sides = np.stack([b - a, c - a])
        return np.sqrt(np.linalg.det(sides @ sides.T)) / 2

    expected = np.zeros(VALID.shape)
    for r, c in np.argwhere(VALID):
        expected[r, c] = sum(triangle(corner(r + k, c + k), corner(r, c + 1), corner(r + 1, c)) for k in (0, 1))
    np.testing.assert_allclose(pixel_areas(Planes(SPECTRA, VALID), size, compactness), expected, rtol=1e-4)


def test_search_scales():
    areas = 1 + SPECTRA[:, :, 0] ** 2
    places = np.array([[8.0, 10.0], [5.0, 17.0]])
    expected = [np.sqrt(50 / areas[int(r) - 2 : int(r) + 4, int(c) - 2 : int(c) + 4].sum()) for r, c in places]
    np.testing.assert_allclose(
        WindowAreas(areas, np.ones_like(VALID)).search_scales(places, 3.0, 50), expected, rtol=1e-5
    )


def test_a_window_with_nodata_counts_at_the_density_of_the_rest():
    areas = np.where(VALID, 1 + SPECTRA[:, :, 0] ** 2, 0)
    expected = np.sqrt(50 / (36 * areas[:5, 19:][VALID[:5, 19:]].mean()))
    found = WindowAreas(areas, VALID).search_scales(np.array([[1.0, 21.0]]), 3.0, 50)
    np.testing.assert_allclose(found, [expected], rtol=1e-5)


def seeds_of(spectra, valid, size):
    return grid_seeds(squared_gradients(Planes(spectra, valid)), valid, size)


def test_strips_have_the_areas_and_gradients_of_the_whole():
    for measure in (lambda planes: pixel_areas(planes, 4.0, 3.0), lambda planes: squared_gradients(planes)[:, :24]):
        strips = [measure(each)[each.own_rows] for each in strips_in_planes(SPECTRA, VALID, 19)]
        assert len(strips) > 1
        np.testing.assert_array_equal(np.concatenate(strips), measure(Planes(SPECTRA, VALID)))


def test_nodata_adds_nothing_to_a_gradient():
    wild = np.where(VALID[:, :, None], SPECTRA, 1e6)
    np.testing.assert_array_equal(seeds_of(wild, VALID, 3.0), seeds_of(SPECTRA, VALID, 3.0))


def test_seeds_move_to_the_lowest_gradient():
    gradient = sum((np.gradient(SPECTRA, axis=axis) ** 2).sum(axis=2) for axis in (0, 1))
    expected = [
        np.add(np.unravel_index(gradient[r : r + 3, c : c + 3].argmin(), (3, 3)), (r, c))
        for r in range(1, 18, 6)
        for c in range(1, 24, 6)
    ]
    np.testing.assert_array_equal(seeds_of(SPECTRA, np.ones_like(VALID), 6.0), expected)


@pytest.mark.parametrize("channels", [0, 21])
def test_assignment_takes_the_least_three_term_distance(channels):
    random = np.random.default_rng(1)
    texture = random.normal(size=(18, 24, channels))
    places = random.uniform(0, 18, (9, 2))
    radii = random.uniform(2, 6, 9)
    centres = random.normal(size=(9, 19)), random.normal(size=(9, channels))
    offsets = np.stack(np.mgrid[:18, :24], axis=2)[:, :, None] - places
    expected = 0.7 * np.linalg.norm(offsets, axis=3)
    expected += sum(
        np.linalg.norm(image[:, :, None] - centre, axis=3) for image, centre in zip((SPECTRA, texture), centres)
    )
    expected[(np.abs(offsets).max(axis=3) > radii) | ~VALID[:, :, None]] = np.inf

    images = (padded(SPECTRA), padded(texture), VALID)
    seeds = [padded(each) for each in centres]
    labels = np.full(VALID.shape, -1, np.int32)
    distances = np.full(VALID.shape, np.inf, np.float32)
    in_strips = labels.copy()
    assign(*images, 0, places, *seeds, radii, np.float32(0.7), labels, distances)
    np.testing.assert_allclose(distances, expected.min(axis=2), rtol=1e-5)
    np.testing.assert_array_equal(labels, np.where(np.isfinite(distances), expected.argmin(axis=2), -1))
    assign_in_strips(images, places, seeds, radii, 0.7, in_strips, map)
    np.testing.assert_array_equal(in_strips, labels)


@pytest.mark.parametrize("values", [SPECTRA, padded(SPECTRA)])
def test_segment_sums(values):
    np.testing.assert_allclose(
        segment_sums(LABELS, values, 6), [values[i == LABELS].sum(axis=0) for i in range(6)], atol=1e-4
    )


@pytest.mark.parametrize("bands", [1, 3, 13, 14, 19])
@pytest.mark.parametrize("part", [np.s_[:, :], np.s_[:1, :2]])
def test_measures_of_narrow_and_of_padded_values(bands, part):
    labels = np.ascontiguousarray(LABELS[part])
    values = SPECTRA[part][:, :, :bands]
    present = np.unique(labels[labels >= 0])
    measures = Measures(labels, values if bands < 14 else padded(values), 6)
    places, means = measures.centres(present)
    np.testing.assert_array_equal(measures.counts, np.bincount(labels[labels >= 0], minlength=6))
    np.testing.assert_allclose(places, [np.argwhere(labels == i).mean(axis=0) for i in present])
    np.testing.assert_allclose(means, padded(np.array([values[labels == i].mean(axis=0) for i in present])), atol=1e-6)


def test_the_sums_that_are_kept_through_a_merge_are_those_of_the_new_cells():
    labels = (np.arange(18)[:, None] // 3 * 8 + np.arange(24) // 3).astype(np.int32)
    spectra = padded(SPECTRA)
    areas = np.where(labels % 7, np.float32(1), np.float32(0.01))
    lambdas = np.where(np.arange(48) % 5, 1, 0.4)
    found, cells = split_and_merge(
        labels, spectra, areas, lambdas, Scale(3.0, 10.0, 30.0, 1), Measures(labels, spectra, 48)
    )
    assert len(np.unique(found)) != 48
    np.testing.assert_array_equal(cells.sums, segment_sums(found, spectra, len(cells.counts)))


def test_running_means_follow_any_change_of_the_segments():
    random = np.random.default_rng(0)
    labels = LABELS
    running = RunningMeans(padded(SPECTRA))
    for count in (6, 6, 9, 4):
        moved = np.where(random.random(VALID.shape) < 0.2, random.integers(-1, count, VALID.shape), labels % count)
        labels = np.where(moved >= 0, random.permutation(count)[moved], -1).astype(np.int32)
        counts, sums = segment_places(labels, count)
        found = running.over(labels, counts[:, None], sums / counts[:, None])[:, :19]
        np.testing.assert_allclose(found, [SPECTRA[labels == i].mean(axis=0) for i in range(count)], atol=1e-5)


def test_segment_places_and_borders():
    counts, sums = segment_places(LABELS, 6)
    np.testing.assert_allclose(sums / counts[:, None], [np.argwhere(i == LABELS).mean(axis=0) for i in range(6)])
    pairs = [*zip(LABELS[:, :-1].flat, LABELS[:, 1:].flat), *zip(LABELS[:-1].flat, LABELS[1:].flat)]
    assert sorted(map(tuple, border_pairs(LABELS))) == sorted((a, b) for a, b in pairs if a != b and min(a, b) >= 0)


def test_a_small_segment_joins_its_spectrally_closest_neighbour():
    pairs = np.array([[0, 1], [1, 2], [2, 3]], np.int32)
    sizes = np.array([10.0, 1, 12, 10])
    sums = np.array([[0.0], [4], [5], [4]]) * sizes[:, None]
    assert merge_small(pairs.copy(), sizes, sizes, sums, small=2).tolist() == [0, 2, 2, 3]
    assert merge_small(pairs.copy(), sizes, sizes, sums, small=2, largest=12).tolist() == [0, 0, 2, 3]
    assert merge_small(pairs.copy(), sizes, sizes, sums, small=0, small_together=12).tolist() == [1, 1, 2, 3]


def test_a_busy_cell_splits_in_four():
    labels = np.repeat([[0, 1]], 4, axis=0).repeat(4, axis=1).astype(np.int32)
    spectra = padded(np.zeros((4, 8, 1)))
    areas = np.ones((4, 8), np.float32)
    found, _ = split_and_merge(
        labels, spectra, areas, np.array([0.4, 0.6]), Scale(4.0, 10.0, 40.0, 1), Measures(labels, spectra, 2)
    )
    assert np.unique(found[:, :4], return_counts=True)[1].tolist() == [4, 4, 4, 4]
    assert len(np.unique(found[:, 4:])) == 1


def test_pieces_are_the_connected_components():
    found, count = enforce_connectivity(LABELS, VALID, SPECTRA, 1, 1000)
    assert count == sum(ndimage.label(i == LABELS)[1] for i in range(6))
    assert all(len(np.unique(LABELS[found == i])) == 1 and ndimage.label(found == i)[1] == 1 for i in range(count))


@pytest.mark.parametrize("seed", range(5))
def test_pieces_are_numbered_in_the_order_of_their_first_pixels(seed):
    random = np.random.default_rng(seed)
    labels = random.integers(-1, 1 + seed % 2, VALID.shape).astype(np.int32)
    names = sum(ndimage.label((labels == each) & VALID)[0] * 1000 ** (each + 1) for each in (-1, 0, 1))
    order = list(dict.fromkeys(names[VALID].tolist()))
    pieces, count = connected_pieces(labels, VALID, labels.size)
    assert count == len(order)
    assert pieces.tolist() == [[order.index(name) if name else -1 for name in row] for row in names.tolist()]


def test_pixels_that_no_seed_covers_get_superpixels_within_the_limits():
    found, _ = enforce_connectivity(np.full(VALID.shape, -1, np.int32), np.ones_like(VALID), SPECTRA, 8, 60)
    sizes = np.bincount(found.ravel())
    assert sizes.min() >= 8
    assert sizes.max() <= 60


@pytest.mark.parametrize("bands", [3, 16])
def test_assignment_in_planes_is_the_assignment(bands):
    random = np.random.default_rng(0)
    spectra = padded(random.normal(size=(30, 50, bands)))
    valid = random.random((30, 50)) < 0.9
    places = random.random((25, 2)) * (29, 49)
    centres = padded(random.normal(size=(25, bands)))
    radii = random.uniform(1.5, 12, 25)
    expected = np.full(valid.shape, -1, np.int32)
    found = np.full(valid.shape, -1, np.int32)
    none = spectra[:, :, :0].copy()
    assign_in_strips((spectra, none, valid), places, (centres, centres[:, :0].copy()), radii, 0.3, expected, map)
    assign_in_planes(Planes(spectra, valid, bands), places, centres, radii, 0.3, found)
    np.testing.assert_array_equal(found, expected)
