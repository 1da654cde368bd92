"""Several pieces of work in one project: each keeps its own, and the panel shows only one at a time."""

import json
import os
import random
import shutil
from dataclasses import asdict

import numpy as np
import pytest
from gis_support import box, read_raster
from interface import RELEASES
from osgeo import ogr
from panel_support import User
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication

import sgl_engine
from sgl_classifier.ui.work import FinishedMap, Shelf, Work


@pytest.fixture
def user(plugin, window, files):
    return User(plugin, window, files.scene)


def label_each_class(user, truth, rng):
    for code in (1, 2, 3):
        user.add_class(str(code))
        for place in rng.sample(np.argwhere(truth == code).tolist(), 3):
            user.click(*place)


def fresh_map(user, files):
    """What the Toolbox makes of the work in hand."""
    work = user.tab.work
    layer = user.project.mapLayer(work.labels)
    user.tab.label_layer().save()
    options = {"target": work.target, "threshold": work.threshold} if work.target else {}
    sgl_engine.run(
        "find" if work.target else "classify",
        input=user.project.mapLayer(work.raster).source(),
        labels=layer.source(),
        class_field=work.field,
        bands=work.bands or None,
        output=files.path("fresh.tif"),
        **options,
    )
    return read_raster(files.path("fresh.tif"))


@pytest.mark.parametrize("seed", range(2))
def test_after_any_steps_the_one_map_that_shows_is_a_fresh_fit_of_the_work_in_hand(user, files, seed):
    rng = random.Random(seed)
    noisy = files.cube + np.random.default_rng(0).normal(0, files.cube.std(), files.cube.shape)
    other = user.project.addMapLayer(QgsRasterLayer(files.raster(noisy.astype("float32")), "noisy"))
    ids = [user.new_work("land cover", raster=user.raster).id]
    label_each_class(user, files.truth, rng)
    ids.append(user.new_work("land cover", raster=other).id)
    label_each_class(user, files.truth, rng)
    ids.append(user.new_work("one class", raster=other, target="weed").id)
    user.choose(0)
    for place in rng.sample(np.argwhere(files.truth == 2).tolist(), 5):
        user.click(*place)

    def edit():
        user.choose(0)
        user.click(rng.randrange(files.truth.shape[0]), rng.randrange(files.truth.shape[1]))

    def switch_in_the_middle_of_a_fit():
        user.tab._refresh()
        user.turn_to(user.tab.desk.shelf.find(rng.choice(ids)))

    def save():
        user.press(user.form.save_map, files.path(f"{rng.random()}.tif"))

    steps = [
        edit,
        switch_in_the_middle_of_a_fit,
        switch_in_the_middle_of_a_fit,
        save,
        lambda: user.type_into(user.form.inputs.bands, rng.choice(["", "1-2", "2-6"])),
        lambda: user.reopen(files.path("all.qgz")),
    ]
    for _ in range(16):
        in_hand = user.tab.work.id
        others = {each.id: asdict(each) for each in user.tab.desk.shelf.works if each.id != in_hand}
        rng.choice(steps)()
        user.settle()
        work = user.tab.work
        assert all(asdict(user.tab.desk.shelf.find(each)) == others[each] for each in others.keys() - {work.id})
        shown = [node.layer() for node in user.project.layerTreeRoot().findLayers() if node.isVisible()]
        assert shown[0].id() == work.labels
        (mapped,) = (each for each in shown[1:] if each.renderer().type() == "paletted")
        assert [each.id() for each in shown if each.name() in ("scene", "noisy")] == [work.raster]
        assert user.form.inputs.bands.text() == work.bands
        np.testing.assert_array_equal(read_raster(mapped.source()), fresh_map(user, files), f"{work} {mapped.name()}")


def test_a_setting_shows_while_its_box_is_folded_and_withdraws_the_saved_map(user, files):
    user.pick(files.labels)
    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    assert user.form.status.text().startswith("Saved")
    user.key("n")
    user.settle()
    assert user.form.status.text().startswith("The map says")
    user.type_into(user.form.inputs.bands, "1-2")
    user.settle()
    assert user.form.inputs.extras.title().endswith("Bands 1-2")
    assert "saved" not in user.visible()
    assert "scene live map" in user.visible()


def test_an_error_names_the_settings_and_no_old_map_stays(user, files):
    user.pick(files.labels)
    user.type_into(user.form.inputs.bands, "90")
    user.settle()
    assert user.form.status.is_error
    assert "Bands 90" in user.form.status.text()
    assert user.preview() is None


def test_a_save_that_ends_after_a_switch_belongs_to_its_own_work(user, files):
    user.pick(files.labels)
    first = user.tab.work
    second = user.new_work("one class", target="weed")
    user.turn_to(first)
    user.settle()
    user.press(user.form.save_map, files.path("saved.tif"))
    user.turn_to(second)
    user.settle()
    assert "saved" not in user.visible()
    user.turn_to(first)
    user.settle()
    assert "saved" in user.visible()
    assert "scene live map" not in user.visible()


def test_labels_that_are_edited_with_qgis_withdraw_the_saved_map(user, files):
    layer = user.pick(files.labels)
    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    layer.startEditing()
    layer.deleteFeature(1)
    user.settle()
    assert "saved" not in user.visible()
    layer.rollBack()


def test_a_layer_that_has_gone_is_named_and_another_takes_its_place(user, files):
    user.pick(files.labels)
    user.type_into(user.form.inputs.bands, "1-4")
    user.settle()
    user.project.removeMapLayer(user.raster.id())
    user.settle()
    assert user.form.status.text().startswith('The layer "scene" is not in the project')
    assert user.form.inputs.raster.currentText() == "scene (missing)"
    user.form.inputs.raster.setLayer(user.project.addMapLayer(QgsRasterLayer(files.scene, "again")))
    user.settle()
    assert user.preview() is not None
    assert user.tab.work.bands == "1-4"


def test_removing_work_deletes_nothing(user, files):
    work = user.new_work("one class", target="weed")
    user.choose(0)
    user.click(20, 2)
    layer = user.project.mapLayer(work.labels)
    user.press(user.form.bar.remove)
    user.settle()
    assert user.form.bar.works.currentText() == "scene (land cover)"
    assert layer.featureCount() == 1
    assert os.path.exists(layer.source())


def test_what_was_assumed_is_one_click_away_and_can_be_turned_off(plugin, window, files):
    cube = files.cube.copy()
    cube[:8] = 0
    user = User(plugin, window, files.raster(cube))
    user.pick(files.labels)
    assert not read_raster(user.preview().source())[:8].any()
    said = []

    def tick():
        dialog = QApplication.activeModalWidget()
        said.append(dialog.text.toPlainText())
        dialog.as_declared.setChecked(True)
        dialog.accept()

    QTimer.singleShot(0, tick)
    user.press(user.form.assumed)
    user.settle()
    assert "0" in said[0]
    assert read_raster(user.preview().source()).all()


def test_a_place_is_shown_large_enough_to_see(user, files):
    user.pick(files.labels)
    user.canvas.zoomByFactor(200)
    user.settle()
    user.key("n")
    assert user.raster.rasterUnitsPerPixelX() / user.canvas.mapUnitsPerPixel() == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize(
    ("values", "parcels", "kind"), [(None, False, "land cover"), (7, False, "one class"), (None, True, "parcels")]
)
def test_the_entry_of_an_earlier_release_opens_as_the_work_that_it_was(user, files, values, parcels, kind):
    places = [each for code in (1, 2, 3) for each in np.argwhere(files.truth == code)[::150].tolist()]
    shapes = [(box(*at, at[0] + 1, at[1] + 1), values or int(files.truth[tuple(at)])) for at in places]
    layer = user.project.addMapLayer(QgsVectorLayer(files.vector(shapes, kind=ogr.wkbPolygon), "old"))
    state = {
        "raster": user.raster.id(),
        "labels": layer.id(),
        "field": "class",
        "more": [],
        "values": "",
        "training": "",
    }
    user.project.writeEntry("sgl_classifier", "panel", json.dumps(state | {"bands": "1-5", "parcels": parcels}))
    user.reopen(files.path("old.qgz"))
    assert (user.tab.work.kind, user.tab.work.bands) == (kind, "1-5")
    assert user.preview() is not None


def test_a_shelf_comes_back_whole_and_a_damaged_choice_takes_its_default():
    work = Work("change", training="/a/t.sgl", picture="", finished=[FinishedMap("r", "class", "/a/m.tif")])
    text = Shelf.of(work).to_json(lambda path: path.replace("/a", "."))
    assert "/a" not in text
    assert Shelf.from_json(text, lambda path: "/a" + path[1:]).current == work
    assert Shelf.from_json(text.replace("0.5", '"half"'), str).current.threshold == 0.5
    assert Shelf.from_json("[", str) is None


def test_the_sample_of_another_class_does_not_measure_this_one(user, files):
    user.new_work("one class", labels=user.project.addMapLayer(QgsVectorLayer(files.labels, "all")), target="1")
    user.press(user.form.spot_check, files.path("one.tif"))
    user.settle()
    user.validate(np.where(files.truth == 1, 1, 2), 5)
    user.panel.tabs.setCurrentIndex(0)
    user.type_into(user.form.inputs.target, "2")
    user.settle()
    user.hand_over(files.folder / "client")
    user.settle()
    assert "has not been measured" in (files.folder / "client" / "Valley report.html").read_text("utf-8")


def test_a_saved_map_that_was_overwritten_is_not_handed_over(user, files):
    user.pick(files.labels)
    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    files.raster(np.ones((48, 60, 1), "u1"), "saved.tif")
    user.hand_over(files.folder / "client")
    user.settle()
    assert (read_raster(files.path("client/Valley map.tif")) == files.truth).mean() > 0.98


def test_work_on_shared_labels_adds_no_class_to_them_and_a_new_name_renames_its_own(user, files):
    shared = user.pick(files.labels)
    user.new_work("one class", labels=shared, target="1")
    user.key("x")
    assert "Other work uses these labels" in user.form.status.text()
    user.new_work("one class", target="Water")
    user.type_into(user.form.inputs.target, "River")
    assert user.counts() == {"River": 0, "Not this": 0}
    assert user.form.bar.works.currentText().startswith("River in")


def test_the_project_of_0_5_0_opens_with_its_four_pieces_of_work(user, files):
    later = files.cube.copy()
    later[:12, :12] = files.cube[:12, :12, ::-1] * 2
    files.raster(later, "later.tif")
    shutil.copytree(RELEASES[4] / "project", files.folder, dirs_exist_ok=True)
    user.project.clear()
    assert user.project.read(files.path("project.qgz"))
    user.settle()
    works = user.tab.desk.shelf.works
    assert [each.kind for each in works] == ["land cover", "one class", "change", "parcels"]
    for work, saved, clicks in zip(works, ("cover", "weed", "change", "parcels"), (9, 5, 1, 1)):
        user.turn_to(work)
        user.settle()
        assert not user.form.status.is_error
        assert user.project.mapLayer(work.labels).featureCount() == clicks
        assert saved in user.visible()
    assert works[0].hand_over["title"] == "Valley"


def test_counter_examples_are_not_shown_as_skipped(user, files):
    user.new_work("one class", target="weed")
    for index, code in enumerate((2, 1)):
        user.choose(index)
        user.click(*np.argwhere(files.truth == code)[40].tolist())
    user.settle()
    assert [user.form.classes.tree.topLevelItem(index).text(2) for index in (0, 1)] == ["1", "1"]


def test_the_first_click_of_one_class_counts_and_the_help_is_its_own_page(user, files):
    work = user.new_work("one class", target="weed")
    user.click(20, 2)
    user.settle()
    assert user.project.mapLayer(work.labels).featureCount() == 1
    assert user.form.help.property("page") == "one-class"
