import numpy as np
import pytest
from scipy import ndimage

import sgl_engine
from support import make_scene, same_partition

METHODS = pytest.mark.parametrize("method", ["automatic", "paper"])


def assert_connected(segments):
    boxes = ndimage.find_objects(segments)
    assert None not in boxes
    assert all(ndimage.label(segments[where] == number)[1] == 1 for number, where in enumerate(boxes, 1))


@pytest.mark.parametrize("tile_size", [0, 32])
@pytest.mark.parametrize(("method", "smallest"), [("automatic", 10), ("paper", 8)])
def test_connected_within_the_limits_and_pure(method, smallest, tile_size):
    cube, truth = make_scene(90, 100)
    segments = sgl_engine.superpixels(cube, method=method, superpixels=300, tile_size=tile_size)
    assert_connected(segments)
    sizes = np.bincount(segments.ravel())
    assert sizes[0] == 0
    assert sizes[1:].min() >= smallest
    assert sizes.max() <= 10 * truth.size / 300
    majority = np.max([np.bincount(segments.ravel(), truth.ravel() == code) for code in (1, 2, 3)], axis=0)
    assert majority.sum() / truth.size > 0.99


@METHODS
def test_smaller_where_the_image_is_busy(method):
    random = np.random.default_rng(0)
    cube = random.normal(0, 1, (96, 96, 6))
    cube[:, 64:] += 60 * ndimage.gaussian_filter(random.normal(size=(96, 32, 6)), (1.5, 1.5, 0))
    segments = sgl_engine.superpixels(cube, method=method, superpixels=100)
    sizes = np.bincount(segments.ravel())[segments]
    assert sizes[:, 70:].mean() < 0.5 * sizes[:, :58].mean()


def test_tiles_leave_no_seams():
    segments = sgl_engine.superpixels(
        np.random.default_rng(0).normal(size=(256, 256, 4)), superpixels=1800, tile_size=64
    )
    for borders in ((np.diff(segments, axis=1) != 0).mean(axis=0), (np.diff(segments, axis=0) != 0).mean(axis=1)):
        assert borders[[63, 127, 191]].max() < 0.45  # A seam would give 1.
        assert borders.max() < 0.6


@METHODS
def test_units_threads_and_scratch_files_change_nothing(method, monkeypatch):
    cube = make_scene(70, 80)[0]
    expected = sgl_engine.superpixels(cube, method=method, tile_size=32, threads=1)
    assert same_partition(sgl_engine.superpixels(cube / 4096, method=method, tile_size=32), expected)
    assert same_partition(sgl_engine.superpixels(cube.astype(np.int16), method=method, tile_size=32), expected)
    monkeypatch.setattr("sgl_engine.execution.runtime._STORE_SHARE", 0)
    np.testing.assert_array_equal(sgl_engine.superpixels(cube, method=method, tile_size=32, threads=5), expected)


@METHODS
def test_a_border_of_nodata_changes_nothing_inside(method):
    cube = make_scene()[0]
    segments = sgl_engine.superpixels(np.pad(cube, ((5, 2), (7, 9), (0, 0)), constant_values=np.nan), method=method)
    assert np.count_nonzero(segments) == 48 * 60
    assert same_partition(segments[5:-2, 7:-9], sgl_engine.superpixels(cube, method=method))


def test_compactness_shortens_the_borders():
    cube = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(80, 80, 3)), (1, 1, 0))
    loose, tight = (
        np.count_nonzero(np.diff(sgl_engine.superpixels(cube, superpixels=100, compactness=m))) for m in (3, 300)
    )
    assert tight < 0.8 * loose
