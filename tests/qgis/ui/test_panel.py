"""The labelling panel, driven by clicks on a real map canvas."""

import time
from pathlib import Path

import numpy as np
import pytest
from gis_support import points, read_raster, read_vector, xy
from panel_support import User
from qgis.core import (
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis_support import tasks_are_over, wait_until

from support import NAMES, draw_labels, make_scene


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326"])
def test_from_nothing_to_a_saved_map(plugin, window, files, crs):
    assert window.menu == window.toolbar
    user = User(plugin, window, files.scene, crs)
    user.new_layer(files.path("mine.gpkg"))
    for code, name in NAMES.items():
        user.add_class(name)
        for row, column in np.argwhere(files.drawn == code):
            user.click(row, column)
    user.settle()
    assert user.counts() == {"crop": 6, "forest": 6, "water": 6}
    expected = files.classify()
    np.testing.assert_array_equal(read_raster(user.preview().source()), expected)
    _, forest, water = colours = [each.color for each in user.preview().renderer().classes()]
    assert [each.name() for each in colours] == [each.colour for each in user.form.classes.listed]
    assert 80 < forest.hue() < 160
    assert 190 < water.hue() < 250
    assert user.form.accuracy.text().startswith("Estimated accuracy: ")
    assert "guess" in user.form.accuracy.text()
    assert user.form.plot.spectra.clicked == files.cube[row, column].tolist()
    np.testing.assert_allclose(
        user.form.plot.spectra.classes[0].mean, files.cube[files.drawn == 1].mean(axis=0), rtol=1e-6
    )
    assert not user.form.plot.grab().isNull()

    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    np.testing.assert_array_equal(read_raster(files.path("saved.tif")), expected)
    assert "saved" in user.visible()
    assert len(read_vector(files.path("mine.gpkg"))) == 18
    assert len(QgsVectorLayer(files.path("mine.gpkg")).renderer().categories()) == 3


def test_a_new_numeric_class_and_undo(plugin, window, files):
    user = User(plugin, window, files.scene)
    layer = user.pick(files.labels)
    user.settle()
    before = read_raster(user.preview().source())
    user.add_class("bog")
    user.click(20, 20)
    user.click(21, 40, Qt.MouseButton.RightButton)
    user.click(-2, 20)
    assert "outside the raster" in user.form.status.text()
    user.settle()
    assert user.counts() == {"1": 6, "2": 6, "3": 6, "bog": 1}
    assert window.active == layer.id()
    assert user.form.plot.spectra.clicked == files.cube[21, 40].tolist()
    assert [each.label for each in user.preview().renderer().classes() if each.value == 4] == ["bog"]
    layer.undoStack().undo()
    user.settle()
    assert user.counts().get("bog", 0) == 0
    np.testing.assert_array_equal(read_raster(user.preview().source()), before)


def test_next_suggestion_pans_to_the_first_of_sgl_classify(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.settle()
    files.classify(suggestions=files.path("next.gpkg"))
    scale = user.canvas.scale()
    for suggested in read_vector(files.path("next.gpkg"))[:2]:
        user.press(user.form.suggest)
        assert user.canvas.scale() == pytest.approx(scale)
        assert tuple(user.canvas.center()) == pytest.approx(suggested["geometry"].GetPoint_2D())


def test_a_saved_project_leaves_out_the_live_map(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.settle()
    assert user.preview()
    assert user.project.write(files.path("p.qgs"))
    assert user.project.read(files.path("p.qgs"))
    assert sorted(node.name() for node in user.project.layerTreeRoot().findLayers()) == ["labels", "scene"]
    assert len(user.project.mapLayers()) == 2


def test_an_existing_file_is_never_replaced_by_a_new_layer(plugin, window, files, monkeypatch):
    user = User(plugin, window, files.scene)
    before = Path(files.labels).read_bytes()
    monkeypatch.setattr("sgl_classifier.ui.labelling.new_layers.ask_path", lambda *_: files.labels)
    user.press(user.form.inputs.new_layer)
    assert "exists" in user.form.status.text()
    assert Path(files.labels).read_bytes() == before


@pytest.fixture
def updating(plugin, window, files):
    """A user whose click has just started an update, on a scene large enough to catch it running."""
    cube, truth = make_scene(500, 500, 4)
    user = User(plugin, window, files.raster(cube))
    user.path = files.vector(points(draw_labels(truth)), kind=1)
    user.layer = user.pick(user.path)
    user.settle()
    user.maps = []
    user.tab.session.live.updated.connect(lambda update: user.maps.append(update.path))
    user.choose(0)
    user.click(5, 5)
    wait_until(lambda: user.tab.session.live.tasks.busy)
    return user


def test_a_newer_edit_replaces_a_running_update(updating, monkeypatch):
    updating.settle()
    updating.maps.clear()
    engine = updating.tab.session.live._engine
    run = engine.run
    held = []

    def hold_the_first(job, monitor, *more):
        """Until it is cancelled. Otherwise a fast computer would finish it before the next click."""
        if not held:
            held.append(job)
            while not monitor.cancelled():
                time.sleep(0.002)
        return run(job, monitor, *more)

    monkeypatch.setattr(engine, "run", hold_the_first)
    updating.click(200, 5)
    wait_until(lambda: held)
    updating.click(400, 5)
    updating.settle()
    assert len(updating.maps) == 1
    assert held[0].output not in updating.maps
    assert updating.counts()["1"] == 9


def test_a_save_outlives_the_panel(updating, files):
    updating.press(updating.form.save_map, files.path("saved.tif"))
    updating.panel.close()
    wait_until(lambda: Path(files.path("saved.tif")).exists())
    assert read_raster(files.path("saved.tif")).all()


@pytest.mark.parametrize("upset", ["raster", "labels", "live map", "project", "panel", "plugin"])
def test_anything_may_go_away_during_an_update(updating, plugin, window, upset):
    project = updating.project
    folder = Path(updating.preview().source()).parent
    {
        "raster": lambda: project.removeMapLayer(updating.raster.id()),
        "labels": lambda: project.removeMapLayer(updating.layer.id()),
        "live map": lambda: project.removeMapLayer(updating.preview().id()),
        "project": project.clear,
        "panel": updating.panel.close,
        "plugin": plugin.unload,
    }[upset]()
    wait_until(tasks_are_over if upset == "plugin" else lambda: tasks_are_over() and not updating.panel.busy)
    if upset != "live map":
        wait_until(lambda: not folder.exists())
    assert any("live map" in layer.name() for layer in project.mapLayers().values()) == (upset == "live map")
    kept = len(read_vector(updating.path)) if upset in ("labels", "project") else updating.layer.featureCount()
    assert kept == 19
    assert len(window.toolbar) == (upset != "plugin")


def test_the_panel_fits_a_small_screen(plugin, window, files):
    assert User(plugin, window, files.scene).form.minimumSizeHint().height() < 560  # 768, less QGIS's own bars.


def test_a_part_in_view_equals_the_saved_map(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.canvas.setExtent(QgsRectangle(*xy(30, 10), *xy(15, 30)))
    user.settle()
    np.testing.assert_array_equal(*user.shown(files.classify()))


def test_overlays_opacity_and_the_key_that_hides(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    for index in (1, 2):
        user.form.overlay.setCurrentIndex(index)
        user.settle()
        assert user.preview().renderer().type() == "singlebandpseudocolor"
    user.form.opacity.setValue(25)
    user.key("h")
    assert user.preview().renderer().opacity() == 0.25
    assert not user.project.layerTreeRoot().findLayer(user.preview().id()).itemVisibilityChecked()


def test_saving_twice_gives_one_see_through_layer_of_the_new_map(plugin, window, files, monkeypatch):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    monkeypatch.setattr("sgl_classifier.ui.labelling.saving.ask_path", lambda *_: files.path("saved.tif"))
    user.press(user.form.save_map)
    user.settle()
    user.add_class("bog")
    user.click(20, 20)
    user.settle()
    user.press(user.form.save_map)
    user.settle()
    (layer,) = user.project.mapLayersByName("saved")
    assert layer.renderer().opacity() < 1
    assert len(layer.renderer().classes()) == 4


def test_a_save_that_fails_after_the_panel_has_closed_is_reported(plugin, window, files, monkeypatch):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    window.bar.clearWidgets()
    monkeypatch.setattr("sgl_classifier.ui.labelling.saving.ask_path", lambda *_: files.scene + "/map.tif")
    user.press(user.form.save_map)
    user.panel.close()
    wait_until(lambda: window.bar.currentItem())
    assert "Not saved" in window.bar.currentItem().text()


def test_a_reopened_project_remembers_the_raster_and_the_labels(plugin, window, files):
    user = User(plugin, window, files.scene)
    ids = user.raster.id(), user.pick(files.labels).id()
    user.project.write(files.path("p.qgz"))
    user.project.clear()
    user.project.read(files.path("p.qgz"))
    user.settle()
    assert (user.form.inputs.raster.currentLayer().id(), user.form.inputs.labels.currentLayer().id()) == ids


def test_a_training_saved_here_maps_without_labels(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.press(user.form.save_training, files.path("t.sgl"))
    user.settle()
    user.press(user.form.inputs.new_layer, files.path("none.gpkg"))
    user.form.inputs.training.setFilePath(files.path("t.sgl"))
    assert user.counts() == {"1": 0, "2": 0, "3": 0}
    assert (read_raster(user.preview().source()) == files.classify()).mean() > 0.95


def test_a_save_can_be_cancelled(updating, files):
    (folder := files.folder / "maps").mkdir()
    updating.press(updating.form.save_map, str(folder / "saved.tif"))
    updating.press(updating.form.cancel_save)
    updating.settle()
    assert not any(folder.iterdir())
    assert updating.form.status.text().startswith("Cancelled")
    assert updating.form.save_map.isVisible()


def test_quitting_during_a_save_leaves_no_partial_file(updating, plugin, files):
    (folder := files.folder / "maps").mkdir()
    updating.press(updating.form.save_map, str(folder / "saved.tif"))
    wait_until(lambda: any(folder.iterdir()))
    plugin.unload()
    assert tasks_are_over()
    assert [each.name for each in folder.iterdir() if not each.name.startswith("saved.")] == []


def test_a_sketch_says_so_and_then_sharpens(plugin, window, files):
    cube, truth = make_scene(1500, 1500, 3)
    user = User(plugin, window, files.raster(cube))
    said = []
    user.pick(labels := files.vector(points(draw_labels(truth)), kind=1))
    user.tab.session.live.updated.connect(lambda *_: said.append(user.form.status.text()))
    user.canvas.zoomByFactor(1.1)
    user.settle()
    assert "sketch" in said[0]
    assert said[-1] == "The map is up to date."
    step = round(user.preview().rasterUnitsPerPixelX() / user.raster.rasterUnitsPerPixelX())
    whole = files.classify(files.path("other.tif"), labels)
    np.testing.assert_array_equal(read_raster(user.preview().source()), whole[::step, ::step])
    assert step > 1


def test_names_and_colours_refit_nothing(plugin, window, files):
    user = User(plugin, window, files.scene)
    stages = set()
    user.pick(files.vector(points(files.drawn, values=NAMES), kind=1))
    user.tab.session.live.tasks.progress.connect(lambda stage, _: stages.add(stage))
    user.choose(0)
    user.press(user.form.classes.rename, "wheat")
    user.settle()
    assert user.preview().renderer().classes()[0].label == "wheat"
    assert len(stages) == 1
    user.click(20, 20)
    user.settle()
    assert len(stages) > 1


def test_qgis_finds_no_temporary_layer_to_warn_of_when_it_quits(plugin, window, files, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(files.folder))  # The tests' profile is in the real one.
    monkeypatch.setattr("tempfile.tempdir", str(files.folder))
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    assert user.raster.isTemporary()
    assert not user.preview().isTemporary()


def test_each_class_shows_its_share_and_what_it_is_taken_for(plugin, window, files):
    drawn = files.drawn.copy()
    drawn[tuple(np.argwhere(drawn == 2)[0])] = 1
    user = User(plugin, window, files.scene)
    user.pick(files.vector(points(drawn, values=NAMES), kind=1))
    first = user.form.classes.tree.topLevelItem(0)
    share = 100 * (read_raster(user.preview().source()) == 1).mean()
    assert int(first.text(3)[:-1]) == pytest.approx(share, abs=1)
    assert first.text(4) == "86%"
    assert user.form.classes.advice.text() == "crop is most often taken for forest."


def test_a_cube_is_shown_in_true_colour_and_one_key_gives_the_other_pictures(plugin, window, files):
    def describe(dataset):
        for number, nanometres in enumerate((440, 490, 560, 665, 705, 740, 783, 842, 865, 945, 1610, 2190), 1):
            dataset.GetRasterBand(number).SetMetadata({"wavelength": str(nanometres), "wavelength_units": "nm"})

    user = User(plugin, window, files.raster(files.cube, edit=describe))
    user.pick(files.labels)
    shown = []
    style = user.raster.renderer().usesBands()
    for _ in range(5):
        shown.append([name[7:] for name in user.visible() if name.startswith("scene: ")])
        if len(shown) == 1:
            picture = user.project.mapLayer(user.tab.pictures.overlay.layer_id)
            np.testing.assert_array_equal(read_raster(picture.source())[..., :3], files.cube[..., [3, 2, 1]])
        user.key("c")
    assert shown == [["True colour"], ["Colour infrared"], ["Short-wave infrared"], ["First components"], []]
    assert user.raster.renderer().usesBands() == style
