"""A register in the panel: one class for each parcel, the most doubted first, and a client's folder."""

import numpy as np
import pytest
from gis_support import box, read_raster, read_vector
from osgeo import ogr
from panel_support import User

SIDE = 5
WRONG = 7


@pytest.fixture
def user(plugin, window, files):
    return User(plugin, window, files.scene)


def register(files, declare):
    """Squares of one class each. `declare` gets a parcel's number and its true class."""
    rows, columns = files.truth.shape
    corners = [(top, left) for top in range(0, rows - SIDE, SIDE) for left in range(0, columns - SIDE, SIDE)]
    pure = [(top, left) for top, left in corners if np.ptp(files.truth[top : top + SIDE, left : left + SIDE]) == 0]
    shapes = [
        (box(top, left, top + SIDE, left + SIDE), declare(number, int(files.truth[top, left])))
        for number, (top, left) in enumerate(pure)
    ]
    return files.vector(shapes, kind=ogr.wkbPolygon), np.array(pure) + SIDE // 2


def with_one_wrong(number, true):
    return true % 3 + 1 if number == WRONG else true


def test_clicks_give_parcels_their_class_and_the_map_follows_for_all(user, files):
    path, middles = register(files, lambda *_: None)
    layer = user.pick(path)
    assert user.form.inputs.parcels.isChecked()
    assert "parcels" in user.form.status.text()
    true = files.truth[tuple(middles.T)]
    for code in (1, 2, 3):
        user.add_class(str(code))
        for middle in middles[true == code][::9]:
            user.click(*middle)
    user.settle()
    live = read_raster(user.preview().source())
    assert layer.featureCount() == len(middles)
    assert (live > 0).sum() == len(middles) * SIDE**2
    np.testing.assert_array_equal(live[tuple(middles.T)], true)
    user.key("n")
    assert user.centre() in map(tuple, middles.tolist())
    layer.rollBack()


def test_m_goes_to_the_most_doubted_and_a_click_corrects_it(user, files):
    path, middles = register(files, with_one_wrong)
    layer = user.pick(path)
    assert "Likely wrong: 1" in user.form.accuracy.text()
    assert not user.form.spot_check.isEnabled()
    user.form.overlay.setCurrentText("Doubt")
    user.settle()
    assert read_raster(user.preview().source())[tuple(middles.T)].argmax() == WRONG
    user.choose(files.truth[tuple(middles[WRONG])] - 1)
    user.key("m")
    assert user.centre() == tuple(middles[WRONG])
    user.click(*middles[WRONG])
    user.settle()
    assert [each["class"] for each in layer.getFeatures()] == files.truth[tuple(middles.T)].tolist()
    assert "Likely wrong: 0" in user.form.accuracy.text()
    layer.rollBack()


def test_the_same_polygons_can_teach_a_map_of_pixels(user, files):
    user.pick(register(files, with_one_wrong)[0])
    user.form.inputs.parcels.setChecked(False)
    user.settle()
    assert read_raster(user.preview().source()).all()
    assert user.form.save_map.text() == "Save map…"


def test_a_few_drawn_polygons_are_no_register(user, files):
    user.pick(
        files.vector(
            [(box(4, 0, 12, 8), 1), (box(30, 13, 34, 19), 2), (box(20, 30, 24, 34), None)], kind=ogr.wkbPolygon
        )
    )
    assert not user.form.inputs.parcels.isChecked()


def test_parcels_are_saved_and_handed_over(user, files):
    path, middles = register(files, with_one_wrong)
    user.pick(path)
    user.press(user.form.save_map, files.path("checked.gpkg"))
    user.settle()
    saved = read_vector(files.path("checked.gpkg"))
    assert [row["sgl_class"] for row in saved] == files.truth[tuple(middles.T)].tolist()
    assert "checked" in user.visible()

    folder = files.folder / "client"
    user.hand_over(folder)
    user.settle()
    assert [row["sgl_doubt"] for row in read_vector(folder / "Valley parcels.gpkg")] == [
        row["sgl_doubt"] for row in saved
    ]
    assert sum(int(row["pixels"]) for row in read_vector(folder / "Valley areas.csv")) == len(middles) * SIDE**2
    report = (folder / "Valley report.html").read_text("utf-8")
    assert "The most doubted parcels" in report
    assert 'class="scale"' in report
    assert "Sellars" in report
    assert not any(files.folder.name.encode() in each.read_bytes() for each in folder.iterdir())
