"""Fill is found whatever its value, and real flat terrain is left alone."""

import numpy as np
import pytest
from gis_support import points
from scipy import ndimage

import sgl_engine
from support import Log, draw_labels, make_scene

CUBE, TRUTH = make_scene(96, 120, 6)
ROWS, COLUMNS = np.indices(TRUTH.shape)
BORDER = (COLUMNS + ROWS / 4 < 22) | (COLUMNS + ROWS / 4 > 125)
DISTANCE = np.hypot(ROWS - 50, COLUMNS - 60)
TERRAIN = 200 + 20 * np.sin(COLUMNS / 30) + 15 * np.cos(ROWS / 23)
PHOTO = (CUBE[:, :, :3] / 12).astype("u1")


def mapped(cube, where=True):
    """The classes, and the log."""
    log = Log()
    return sgl_engine.prepare(cube, monitor=log).classify(draw_labels(TRUTH * where)).classes, log.text


def with_value(cube, where, value, bands=np.s_[:]):
    cube = cube.copy()
    cube[where, bands] = value
    return cube


@pytest.mark.parametrize("value", [0, 1, -1, -999, 1234, 32767, 1e6])
@pytest.mark.parametrize(
    "where", [BORDER, DISTANCE < 15, (ROWS + COLUMNS // 7) % 16 < 3], ids=["border", "gap", "stripes"]
)
def test_fill_of_any_value(value, where):
    classes, said = mapped(with_value(CUBE, where, value), ~where)
    np.testing.assert_array_equal(classes == 0, where)
    assert f"The value {value:.0f} covers" in said
    assert (classes == TRUTH)[~where].mean() > 0.99


def test_a_narrow_border_that_the_patches_of_a_large_scene_miss():
    cube, truth = make_scene(700, 800, 3)
    cube[:, :4] = cube[:3] = 77
    classes = sgl_engine.prepare(cube).classify(draw_labels(truth * (cube[:, :, 0] != 77))).classes
    np.testing.assert_array_equal(classes == 0, cube[:, :, 0] == 77)


@pytest.mark.parametrize("declared", [0, None])
def test_gaps_in_one_date_are_holes(files, declared):
    dark = np.maximum(CUBE - CUBE.min(axis=(0, 1)), 1)
    stack = np.dstack([dark, dark[:, :, ::-1] + 7])
    labels = points(draw_labels(TRUTH))
    expected = files.confidence(files.raster(with_value(stack, DISTANCE < 25, np.nan, np.s_[:6])), labels)
    found = files.confidence(files.raster(with_value(stack, DISTANCE < 25, 0, np.s_[:6]), nodata=declared), labels)
    np.testing.assert_allclose(found, expected, atol=2e-3)
    assert np.isfinite(found).all()


@pytest.mark.parametrize("fill", [np.nan, -9999, 0])
@pytest.mark.parametrize("more", [[TERRAIN], [TERRAIN, *np.gradient(TERRAIN)], [np.where(BORDER, 1, 21824)]])
def test_a_border_under_bands_that_fill_the_rectangle(fill, more):
    classes, said = mapped(np.dstack([with_value(CUBE[:, :, :3], BORDER, fill), *more]), ~BORDER)
    np.testing.assert_array_equal(classes == 0, BORDER)
    assert "nodata" in said


def test_voids_in_a_dem_along_the_border_cost_no_imagery():
    assert mapped(np.dstack([CUBE, np.where(BORDER, -9999, TERRAIN)]))[0].all()


def test_a_white_collar_goes_and_a_white_roof_stays():
    classes, said = mapped(with_value(PHOTO, BORDER | (DISTANCE < 4), 255), ~BORDER)
    np.testing.assert_array_equal(classes == 0, BORDER)
    assert "collar of the value 255" in said


@pytest.mark.parametrize("colour", [0, 255])
def test_a_collar_that_jpeg_has_frayed(files, colour):
    scene = files.raster(with_value(PHOTO, BORDER, colour), options=["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR"])
    classes = files.classify(scene, points(draw_labels(TRUTH * ndimage.binary_erosion(~BORDER, iterations=3))))
    assert (classes[BORDER] > 0).mean() < 0.05
    assert classes[~BORDER].all()


def fading(centre):
    return np.clip(3 - np.hypot(ROWS - centre[0], COLUMNS - centre[1]) / 15, 0, 1)[:, :, None]


FLAT_GROUND = {
    "snow": np.minimum(PHOTO + 200 * fading((50, 60)), 255).astype("u1"),
    "snow with a sharp edge": with_value(PHOTO, DISTANCE < 20, 255),
    "snow over a corner": np.minimum(PHOTO + 200 * fading((0, 0)), 255).astype("u1"),
    "snow in some bands": with_value(CUBE - 900 * (DISTANCE < 20)[:, :, None], DISTANCE < 20, 4095, np.s_[:3]),
    "dark water": np.maximum(CUBE - 3000 * fading((0, 60)), 0),
    "water, dark in the infrared": with_value(CUBE - 900 * (DISTANCE < 20)[:, :, None], DISTANCE < 20, 0, np.s_[3:]),
    "a lake in a dem": np.dstack([CUBE, np.maximum(TERRAIN, 190)]),
    "the sea in a dem": np.dstack([CUBE, np.maximum(TERRAIN - 200, 0)]),
    "a lake under cliffs": np.dstack([CUBE - 900 * (DISTANCE < 20)[:, :, None], np.where(DISTANCE < 20, 120, TERRAIN)]),
    "a band of categories": np.dstack([CUBE, COLUMNS // 50]),
}


@pytest.mark.parametrize("kind", FLAT_GROUND)
def test_real_flat_ground_stays(kind):
    classes, said = mapped(FLAT_GROUND[kind])
    assert classes.all()
    assert "nodata" not in said
