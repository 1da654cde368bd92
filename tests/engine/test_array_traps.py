"""Arrays as other Python libraries give them."""

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter

import sgl_engine
from sgl_engine import SglError
from support import draw_labels, make_scene


def landscape(bands):
    """A cube whose bands all show one patchy ground."""
    random = np.random.default_rng(0)
    ground = gaussian_filter(random.normal(size=(70, 80)), 2)
    return 5 + ground[:, :, None] * random.uniform(5, 9, bands) + random.normal(0, 0.1, (70, 80, bands))


@pytest.mark.parametrize("bands", [1, 4, 60])
def test_a_cube_with_its_bands_first_is_refused_by_what_has_no_labels(bands):
    cube = landscape(bands)
    assert sgl_engine.superpixels(cube).shape == (70, 80)
    first = np.moveaxis(cube, 2, 0)
    for function in (sgl_engine.superpixels, lambda each: sgl_engine.change(each, each)):
        with pytest.raises(SglError, match="bands first"):
            function(first)


@pytest.mark.parametrize("mark", [-1, 255])
def test_another_background_than_0_is_refused_but_a_few_such_labels_are_a_class(mark):
    cube, truth = make_scene()
    labels = draw_labels(truth).astype(int)
    scene = sgl_engine.prepare(cube)
    with pytest.raises(SglError, match=f"are {mark}, which looks like their background"):
        scene.classify(np.where(labels > 0, labels, mark))
    assert mark in scene.classify(np.where(labels == 1, mark, labels)).codes


def test_a_path_is_pointed_to_run():
    with pytest.raises(SglError, match="sgl_engine.run"):
        sgl_engine.prepare("scene.tif")


def test_one_date_is_masked_by_its_own_layer():
    xarray = pytest.importorskip("xarray")
    cube, truth = make_scene()
    cloudy = np.broadcast_to(np.arange(60) > 54, truth.shape)
    layers = {f"B0{band}": cube[:, :, band] for band in range(2, 6)} | {"SCL": np.where(cloudy, 9, 4)}
    dataset = xarray.Dataset({name: (("y", "x"), values) for name, values in layers.items()})
    np.testing.assert_array_equal(sgl_engine.superpixels(dataset) == 0, cloudy)


@pytest.mark.parametrize("kind", ["f4", "u2"])
def test_a_collar_whose_edge_is_blended_is_nodata_and_a_gentle_shore_is_not(kind):
    depth = np.arange(80) - 10 - np.arange(70)[:, None] // 5
    for width, is_fill in ((1, True), (25, False)):
        share = np.clip((depth - 0.8) / width, 0, 1)
        cube = (1000 * landscape(4) * share[:, :, None]).astype(kind)
        np.testing.assert_array_equal(sgl_engine.superpixels(cube) == 0, (share == 0) & is_fill)
