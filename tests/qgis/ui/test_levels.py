"""A layer with two levels of classes: they are not set at odds unasked, and each class keeps one colour."""

import numpy as np
import pytest
from osgeo import gdal, ogr
from panel_support import User
from qgis.core import QgsFeature, QgsVectorLayer


@pytest.fixture
def user(plugin, window, files):
    dataset = ogr.Open(files.labels, 1)
    dataset.ExecuteSQL("ALTER TABLE labels ADD COLUMN broad INTEGER")
    dataset.ExecuteSQL("UPDATE labels SET broad = CASE WHEN class = 3 THEN 1 ELSE 2 END")
    del dataset
    user = User(plugin, window, files.scene)
    user.layer = user.pick(files.labels)
    yield user
    user.layer.rollBack()


def use_field(user, name):
    user.form.inputs.field.choose(name)
    user.settle()


def pairs(user):
    return {(each["class"] or None, each["broad"]) for each in user.layer.getFeatures()}


@pytest.mark.parametrize(
    ("choice", "count", "new_pairs"), [("Keep in step", 7, set()), ("Change only", 7, {(3, 2)}), ("Cancel", 6, set())]
)
def test_the_user_is_asked_before_the_levels_contradict_each_other(user, files, choice, count, new_pairs):
    before = pairs(user)
    user.choose(2)
    user.answer(choice)
    user.click(*np.argwhere(files.drawn == 1)[0])
    assert user.counts()["3"] == count
    assert pairs(user) - before == new_pairs


def test_a_change_within_a_broad_class_asks_nothing_and_a_finer_level_is_emptied(user, files):
    user.choose(1)
    user.click(*np.argwhere(files.drawn == 1)[0])
    assert user.counts()["2"] == 7
    use_field(user, "broad")
    user.choose(0)
    user.answer("Keep in step")
    for place in np.argwhere(files.drawn == 2)[:2]:  # The answer holds for the second.
        user.click(*place)
    assert pairs(user) == {(1, 2), (2, 2), (3, 1), (None, 1)}


def test_each_class_has_one_colour_in_the_list_and_the_map_and_keeps_it(user, files):
    def colours():
        return {each.code: each.colour for each in user.form.classes.listed}

    user.tab.source.classes.recolour(user.form.classes.listed[0], "#123456")
    user.settle()
    fine = colours()
    use_field(user, "broad")
    broad = colours()
    user.press(user.form.save_map, files.path("broad.tif"))
    user.settle()
    dataset = gdal.Open(files.path("broad.tif"))
    table = dataset.GetRasterBand(1).GetColorTable()
    assert {code: "#" + bytes(table.GetColorEntry(code)[:3]).hex() for code in broad} == broad
    user.add_class("7")  # The layer is now styled by this field.
    use_field(user, "class")
    assert colours() == fine
    assert fine[1] == "#123456"


def test_each_field_is_asked_about_and_a_class_that_an_undo_brings_back_keeps_its_code(plugin, files):
    from sgl_classifier.ui.storage.levels import Levels

    layer = QgsVectorLayer("None?field=class:string&field=code:integer&field=owner:string", "", "memory")
    for row in [["wheat", 11, None]] + [["wheat", 11, "a"], ["oak", 12, "b"]] * 6:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(row)
        layer.dataProvider().addFeatures([feature])
    asked = []
    levels = Levels(layer, "class", lambda names: asked.append(names) or names == ["code"])
    ownerless, wheat, oak = list(layer.getFeatures())[:3]
    assert levels.following([ownerless], "oak") == {ownerless.id(): {1: 12}}
    assert levels.following([wheat], "oak") == {wheat.id(): {1: 12}}
    assert asked == [["code"], ["owner"]]
    layer.startEditing()
    for each in layer.getFeatures("class = 'wheat'"):
        layer.changeAttributeValue(each.id(), 0, "spelt")
    levels.renew()
    layer.rollBack()
    assert levels.following([oak], "wheat") == {oak.id(): {1: 11}}
