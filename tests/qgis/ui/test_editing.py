"""The panel's tools and class buttons, driven by real events."""

import pytest
from panel_support import User
from qgis.PyQt.QtCore import Qt

SIX_EACH = {"1": 6, "2": 6, "3": 6}


@pytest.fixture
def user(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.layer = user.pick(files.labels)
    return user


def test_a_click_on_a_label_changes_its_class(user, files):
    rows, columns = (files.drawn == 1).nonzero()
    user.key("2")
    user.click(rows[0], columns[0])
    assert user.counts() == {"1": 5, "2": 7, "3": 6}
    user.press(user.form.undo)
    assert user.counts() == SIX_EACH


@pytest.mark.parametrize(
    ("action", "answer", "after"),
    [
        ("delete", None, {"2": 6, "3": 6}),
        ("merge", "2", {"2": 12, "3": 6}),
        ("rename", "rye", {"rye": 6, "2": 6, "3": 6}),
    ],
)
def test_each_edit_of_a_class_can_be_undone(user, action, answer, after):
    user.choose(0)
    user.press(getattr(user.form.classes, action), answer)
    assert user.counts() == after
    user.press(user.form.undo)
    assert user.counts() == SIX_EACH


def test_a_new_colour_can_be_undone(user):
    before = user.form.classes.listed[0].colour
    user.form.classes.classes.recolour(user.form.classes.listed[0], "#123456")
    user.settle()
    assert user.preview().renderer().classes()[0].color.name() == "#123456"
    user.press(user.form.undo)
    user.settle()
    assert user.form.classes.listed[0].colour == before


def test_a_class_renamed_in_the_table_stays_in_view_and_the_emptied_one_goes(user):
    user.add_class("1", "#ff0000")  # It gives the layer a style of categories.
    index = user.tab.label_layer().index
    user.layer.startEditing()
    for feature in user.layer.getFeatures():
        if feature[index] == 3:
            user.layer.changeAttributeValue(feature.id(), index, 9)
    assert user.counts() == {"1": 6, "2": 6, "9": 6}
    assert "9" in {str(each.value()) for each in user.layer.renderer().categories()}


def test_brush_polygon_and_eraser(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.press(user.form.inputs.new_layer, files.path("mine.gpkg"))
    user.settle()
    user.add_class("a", "#ff0000")
    user.use("BRUSH")
    user.drag((5, 5), (5, 15))
    user.add_class("b", "#00ff00")
    user.use("POLYGON")
    for corner in ((30, 30), (30, 40), (38, 40)):
        user.click(*corner)
    user.click(38, 40, Qt.MouseButton.RightButton)
    assert user.counts() == {"a": 1, "b": 1} and user.preview()
    user.use("ERASER")
    user.drag((5, 2), (5, 18))
    assert user.counts().get("a", 0) == 0


def test_a_click_in_the_ring_labels_the_suggested_pixel(user):
    user.key("n")
    target = user.tab.guide.ring.markers[0].center()
    assert user.canvas.mapUnitsPerPixel() * 5 < user.raster.rasterUnitsPerPixelX()
    user.tab.editor.tool.clicked.emit(target.project(8 * user.canvas.mapUnitsPerPixel(), 90))
    (added,) = user.layer.editBuffer().addedFeatures().values()
    assert added.geometry().asPoint().distance(target) < 0.01


def test_unsaved_labels_come_back_after_a_crash(user, files):
    user.key("1")
    user.click(20, 20)
    user.settle()
    user.pick(files.labels)  # The file as it is on disk, as the next start of QGIS would find it.
    assert user.counts() == SIX_EACH
    user.press(user.form.restore)
    assert user.counts()["1"] == 7
