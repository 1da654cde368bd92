"""A register in the panel: one class for each parcel, the most doubted first, and a client's folder."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from gis_support import box, read_raster, read_vector
from osgeo import ogr
from panel_support import User
from qgis.core import QgsVectorLayer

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


def audit(user, path, **choices):
    return user.new_work("parcels", register=user.project.addMapLayer(QgsVectorLayer(path, "register")), **choices)


def with_three_wrong(number, true):
    return true % 3 + 1 if number in (WRONG, 20, 33) else true


def rows(user):
    tree = user.form.review.tree
    return [tree.topLevelItem(index).text(0) for index in range(tree.topLevelItemCount())]


def test_clicks_give_undeclared_parcels_their_class_and_the_map_follows_for_all(user, files):
    path, middles = register(files, lambda *_: None)
    audit(user, path)
    assert "declares no classes" in user.form.status.text()
    true = files.truth[tuple(middles.T)]
    for code in (1, 2, 3):
        user.add_class(str(code))
        for middle in middles[true == code][::9]:
            user.click(*middle)
    user.form.overlay.setCurrentText("Final class")
    user.settle()
    live = read_raster(user.preview().source())
    assert (live > 0).sum() == len(middles) * SIDE**2
    np.testing.assert_array_equal(live[tuple(middles.T)], true)
    user.key("n")
    assert user.centre() in map(tuple, middles.tolist())


def test_a_review_goes_down_the_list_and_never_writes_to_the_register(user, files):
    path, middles = register(files, with_three_wrong)
    before = Path(path).read_bytes()
    audit(user, path)
    assert user.form.accuracy.text() == "Left to review: 3"
    first, second, third = rows(user)
    user.key("m")
    assert user.centre() in map(tuple, middles[[WRONG, 20, 33]].tolist())
    assert f"Parcel {first} is declared as" in user.form.status.text()
    user.settle()
    assert [each.of.name for each in user.form.plot.spectra.classes][-1] == f"Parcel {first}"
    user.key("s")
    assert rows(user) == [second, third, first]
    user.key("f")
    user.settle()
    assert rows(user) == [third, first]
    assert f"Parcel {third} is declared as" in user.form.status.text()

    user.reopen(files.path("audit.qgz"))
    assert user.form.accuracy.text() == "Left to review: 2"
    user.key("m")
    user.key("y")
    user.key("f")
    user.settle()
    assert user.form.accuracy.text() == "Left to review: 0"
    user.press(user.form.undo)
    user.settle()
    assert user.form.accuracy.text() == "Left to review: 1"
    user.press(user.form.save_map, files.path("checked.gpkg"))
    user.settle()
    statuses = Counter(row["sgl_status"] for row in read_vector(files.path("checked.gpkg")))
    assert statuses == {"accepted": len(middles) - 3, "corrected": 1, "confirmed": 1, "doubted": 1}
    assert "checked" in user.visible()
    assert Path(path).read_bytes() == before


def test_a_parcel_has_one_check_and_a_click_beside_the_parcels_is_refused(user, files):
    path, middles = register(files, with_one_wrong)
    audit(user, path)
    for index, step in ((0, -1), (1, 1)):
        user.choose(index)
        user.click(*(middles[3] + step))
    assert user.counts() == {"1": 0, "2": 1, "3": 0}
    user.click(*(np.array(files.truth.shape) - 1))
    assert user.form.status.text() == "There is no parcel there."


def test_crop_codes_of_ten_digits_can_be_reviewed(user, files):
    path, _ = register(files, lambda number, true: str(3301010100 + with_one_wrong(number, true)))
    audit(user, path)
    user.key("m")
    user.key("f")
    user.settle()
    assert user.form.accuracy.text() == "Left to review: 0"


def test_random_parcels_measure_the_final_classes(user, files):
    audit(user, register(files, with_one_wrong)[0])
    user.press(user.form.spot_check)
    user.settle()
    assert user.visible() == ["scene: First components", "scene"]
    for _ in range(20):
        user.key(str(files.truth[user.centre()]))
    user.press(user.form.stop)
    user.settle()
    assert "Measured accuracy: 100%" in user.form.accuracy.text()


def test_polygons_that_are_picked_as_labels_teach_a_map_of_pixels(user, files):
    user.pick(register(files, with_one_wrong)[0])
    assert read_raster(user.preview().source()).all()
    assert user.form.save_map.text() == "Save map…"


def test_neither_checks_nor_a_save_can_reach_a_layer_that_is_in_use(user, files, monkeypatch):
    path, _ = register(files, with_one_wrong)
    user.pick(files.labels)
    audit(user, path)
    monkeypatch.setattr("sgl_classifier.ui.labelling.saving.ask_path", lambda *_: files.labels)
    user.press(user.form.save_map)
    assert "which is in use" in user.form.status.text()
    user.form.inputs.labels.setLayer(user.project.addMapLayer(QgsVectorLayer(f"{path}|layerid=0", "copy")))
    assert "never written to" in user.form.status.text()


def test_a_row_goes_when_its_parcel_is_changed_in_qgis(user, files):
    work = audit(user, register(files, with_one_wrong)[0])
    user.key("m")
    layer = user.project.mapLayer(work.register)
    layer.startEditing()
    layer.deleteFeature(WRONG + 1)
    user.key("y")
    assert (user.counts(), rows(user)) == ({"1": 0, "2": 0, "3": 0}, [])
    layer.rollBack()
