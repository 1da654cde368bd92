"""The panel's tools and class buttons, driven by real events."""

import numpy as np
import pytest
from gis_support import box, points, read_raster, write_vector
from osgeo import ogr
from panel_support import User
from qgis.core import QgsSingleSymbolRenderer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from support import NAMES

SIX_EACH = {"1": 6, "2": 6, "3": 6}


@pytest.fixture
def user(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.layer = user.pick(files.labels)
    return user


def listed(user):
    user.settle()
    return [(each.name, each.hotkey, each.code) for each in user.form.classes.listed]


@pytest.fixture
def three(plugin, window, files):
    """With a new layer that has one point each of a, b and c, and c in hand."""
    user = User(plugin, window, files.scene)
    user.layer = user.new_layer(files.path("mine.gpkg"))
    for name, column in zip("abc", (5, 15, 25)):
        user.add_class(name)
        user.click(5, column)
    user.settle()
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


def test_python_learns_that_a_replaced_style_is_gone(user):
    """If it did not, it would take the next style at that address for this one, and QGIS could crash."""
    user.add_class("4")
    first = user.layer.renderer()
    user.add_class("5")
    assert sip.isdeleted(first)
    user.settle()
    second = user.layer.renderer()
    user.press(user.form.undo)
    assert sip.isdeleted(second)


def test_a_style_that_python_mistakes_for_another_kind_is_read_rightly(user):
    """Any plugin that gives a layer a cloned style can leave such a mistaken object behind."""
    user.add_class("4")
    copy = user.layer.clone()
    mistaken = copy.renderer()
    mistaken.__class__ = QgsSingleSymbolRenderer
    assert type(copy.renderer()) is QgsSingleSymbolRenderer
    user.form.inputs.labels.setLayer(user.project.addMapLayer(copy))
    user.settle()
    assert user.tab.label_layer().layer is copy
    assert user.counts() == {**SIX_EACH, "4": 0}


def test_a_class_renamed_in_the_table_stays_in_view_and_the_emptied_one_goes(user):
    user.add_class("4")  # It gives the layer a style of categories.
    index = user.tab.label_layer().index
    user.layer.startEditing()
    for feature in user.layer.getFeatures():
        if feature[index] == 3:
            user.layer.changeAttributeValue(feature.id(), index, 9)
    assert user.counts() == {"1": 6, "2": 6, "4": 0, "9": 6}
    assert "9" in {str(each.value()) for each in user.layer.renderer().categories()}


def test_brush_polygon_and_eraser(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.new_layer(files.path("mine.gpkg"), "a")
    user.use("BRUSH")
    user.drag((5, 5), (5, 15))
    user.add_class("b")
    user.use("POLYGON")
    for corner in ((30, 30), (30, 40), (38, 40)):
        user.click(*corner)
    user.click(38, 40, Qt.MouseButton.RightButton)
    assert user.counts() == {"a": 1, "b": 1}
    assert user.preview()
    user.use("ERASER")
    user.drag((5, 2), (5, 18))
    assert user.counts().get("a", 0) == 0


def test_a_click_in_the_ring_labels_the_suggested_pixel(user):
    user.key("n")
    target = user.tab.session.guide.ring.markers[0].center()
    user.tab.editor.tool.click(target.project(8 * user.canvas.mapUnitsPerPixel(), 90))
    (added,) = user.layer.editBuffer().addedFeatures().values()
    assert added.geometry().asPoint().distance(target) < 0.01


def test_a_number_picks_its_class_even_in_a_drop_down(user):
    user.choose(0)
    for widget, key in ((user.form.overlay, "3"), (user.form.inputs.labels, "2")):
        widget.setFocus()
        QTest.keyClick(widget, key)
        assert user.tab.editor.tool.in_hand[0] == key
        assert not user.canvas.cursor().pixmap().isNull()
    user.click(20, 20)
    assert user.counts() == {"1": 6, "2": 7, "3": 6}


def test_a_point_in_a_polygon_corrects_that_spot_alone(plugin, window, files):
    user = User(plugin, window, files.scene)
    layer = user.new_layer(files.path("mine.gpkg"), "a")
    user.polygon(5, 5, 15, 15)
    user.add_class("b")
    user.use("POINT")
    user.click(10, 10)
    assert user.counts() == {"a": 1, "b": 1}
    inside = read_raster(user.preview().source())[6:15, 6:15]
    assert inside[4, 4] == 2
    assert (inside == 2).sum() == 1
    user.key("l")
    user.click(6, 6)
    assert [each["class"] for each in layer.getFeatures()] == ["b", "b"]


@pytest.mark.parametrize("canvas_crs", ["EPSG:32633", "EPSG:3857", "EPSG:4326"])
@pytest.mark.parametrize("layer_crs", ["", "EPSG:32633", "EPSG:4326"])
def test_a_label_lies_under_the_pointer(plugin, window, files, layer_crs, canvas_crs):
    user = User(plugin, window, files.scene, canvas_crs)
    layer = user.pick(write_vector(files.path("own.shp"), [], layer_crs, "ESRI Shapefile", ogr.wkbPoint))
    for name, place in (("a", (7, 41)), ("b", (30, 9))):
        user.add_class(name)
        user.click(*place)
    user.settle()
    drawn = [
        user.canvas.mapSettings().layerToMapCoordinates(layer, f.geometry().asPoint()) for f in layer.getFeatures()
    ]
    on_screen = {tuple(map(round, user.canvas.getCoordinateTransform().transform(each))) for each in drawn}
    assert on_screen == {(each.x(), each.y()) for each in (user.at(7, 41), user.at(30, 9))}
    assert [each.mean for each in user.form.plot.spectra.classes] == files.cube[[7, 30], [41, 9]].tolist()


def test_a_class_keeps_its_key_and_its_code(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.new_layer(files.path("mine.gpkg"), "water", "forest", "bare")
    assert listed(user) == [("water", "1", 1), ("forest", "2", 2), ("bare", "3", 3)]
    user.choose(1)
    user.press(user.form.classes.delete)
    user.choose(1)
    user.press(user.form.classes.recode, "70")
    assert listed(user) == [("water", "1", 1), ("bare", "3", 70)]
    user.press(user.form.classes.move_up)
    assert listed(user) == [("bare", "1", 70), ("water", "3", 1)]
    for key, place in (("1", (5, 5)), ("3", (5, 15))):
        user.key(key)
        user.click(*place)
    user.settle()
    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    assert read_raster(files.path("saved.tif"))[5, [5, 15]].tolist() == [70, 1]


def test_a_long_name_leaves_a_shapefiles_class_field_alone(plugin, window, files):
    path = write_vector(files.path("own.shp"), points(files.drawn, values=NAMES), driver="ESRI Shapefile")
    ogr.Open(path, 1).ExecuteSQL("ALTER TABLE own ADD COLUMN id integer")
    user = User(plugin, window, files.scene)
    user.pick(path)
    user.add_class(name := "meadow " * 20 + "land")
    user.click(20, 20)
    user.settle()
    user.press(user.form.save_labels)
    assert user.counts()[name] == 1
    assert user.form.inputs.field.currentData() == "class"


def test_one_click_labels_the_outlined_region_and_the_wheel_grows_it(plugin, window, files):
    user = User(plugin, window, files.scene)
    layer = user.new_layer(files.path("mine.gpkg"), "a")
    user.key("r")
    user.settle()
    scale = user.canvas.scale()
    areas = []
    for _ in range(2):
        user.hover(20, 23)
        user.click(20, 23)
        areas.append(max(each.geometry().area() for each in layer.getFeatures()))
        for _ in range(4):
            user.turn_wheel(20, 23, 1)
    assert areas[1] > 3 * areas[0] > 0
    assert user.canvas.scale() == scale
    user.settle()
    (spectrum,) = user.form.plot.spectra.classes
    assert max(spectrum.spread) < 60  # Only the noise: the region stays within its stripe.


def test_a_polygon_of_several_parts_keeps_its_class_when_a_point_corrects_it(plugin, window, files):
    parts = "MULTIPOLYGON ({}, {})".format(*(each[8:] for each in (box(2, 2, 9, 9), box(30, 30, 38, 38))))
    user = User(plugin, window, files.scene)
    layer = user.pick(files.vector([(parts, 1), (box(2, 14, 6, 20), 2)], kind=ogr.wkbMultiPolygon))
    user.key("2")
    user.click(5, 5)
    assert user.counts() == {"1": 1, "2": 2}
    assert layer.getFeature(1)["class"] == 1


@pytest.mark.parametrize("icon", ["suggest", "undo"])
def test_a_number_picks_its_class_after_a_click_on_an_icon(user, window, icon):
    user.key("1")
    user.click(20, 20)
    user.settle()
    button = getattr(user.form, icon)
    middle = button.mapTo(window.window, button.rect().center())
    QTest.mouseClick(window.window.windowHandle(), Qt.MouseButton.LeftButton, pos=middle)  # Qt then moves the focus.
    focused = window.window.focusWidget()
    assert user.panel.isAncestorOf(focused)
    QTest.keyClick(focused, "3")
    assert user.tab.editor.tool.in_hand[0] == "3"


@pytest.mark.parametrize(("action", "answer"), [("delete", None), ("rename", "rye")])
def test_a_name_can_be_used_again(three, action, answer):
    three.press(getattr(three.form.classes, action), answer)
    three.settle()
    three.add_class("c")
    three.settle()
    three.click(20, 20)
    assert three.counts()["c"] == 1 == three.counts()["a"]


def test_no_other_class_comes_into_hand_unasked(three):
    three.press(three.form.classes.rename, "rye")
    three.press(three.form.undo)
    three.settle()
    assert three.tab.editor.tool.in_hand[0] == "c"
    three.press(three.form.classes.delete)
    three.settle()
    three.click(20, 20)
    assert three.form.status.text() == "Pick a class first."
    assert three.counts() == {"a": 1, "b": 1}


def test_adding_and_moving_a_class_are_steps_to_undo(three):
    before = listed(three)
    three.press(three.form.classes.move_up)
    moved = listed(three)
    three.add_class("d")
    for expected in (moved, before):
        three.settle()
        three.press(three.form.undo)
        assert listed(three) == expected
    assert moved != before
    assert three.counts() == dict.fromkeys("abc", 1)


def test_a_class_that_was_erased_comes_back_with_its_code_and_key(three):
    three.press(three.form.classes.recode, "70")
    three.choose(0)
    three.press(three.form.classes.delete)
    before = listed(three)
    three.choose(0)
    three.use("ERASER")
    three.drag((5, 23), (5, 27))
    assert listed(three) == before[:1]
    three.press(three.form.undo)
    assert listed(three) == before


def test_a_click_in_the_next_pixel_is_a_label_of_its_own(three):
    three.canvas.zoomByFactor(0.25)
    three.click(20, 29.35)
    three.key("1")
    three.click(20, 30)
    assert three.counts() == {"a": 2, "b": 1, "c": 2}
    three.click(19.7, 28.7)
    assert three.counts() == {"a": 3, "b": 1, "c": 1}


def test_only_the_ringed_suspect_changes_as_a_whole(plugin, window, files):
    rows, columns = (files.truth == 1).nonzero()
    wrong = box(rows[0], columns[0], rows[0] + 2, columns[0] + 2)
    labels = [(box(*at, *(at + 1)), int(files.truth[tuple(at)])) for at in np.argwhere(files.drawn)]
    user = User(plugin, window, files.scene)
    layer = user.pick(files.vector([(wrong, 3), (box(30, 30, 34, 34), 4), *labels], kind=ogr.wkbMultiPolygon))
    user.key("m")
    user.key("1")
    user.click(*user.centre())
    user.settle()
    user.click(32, 32)
    assert [layer.getFeature(own)["class"] for own in (1, 2)] == [1, 4]


def test_the_suggested_pixel_is_outlined(user):
    user.key("n")
    ring = user.tab.session.guide.ring
    outline = ring.outline.asGeometry()
    assert outline.area() == pytest.approx(user.raster.rasterUnitsPerPixelX() ** 2)
    assert outline.centroid().asPoint().distance(ring.markers[0].center()) < 0.01
