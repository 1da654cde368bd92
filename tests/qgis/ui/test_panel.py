"""The labelling panel, driven by clicks on a real map canvas."""

from pathlib import Path

import numpy as np
import pytest
from gis_support import points, read_raster, read_vector, xy
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QLineEdit
from qgis_support import tasks_are_over, wait_until

from support import NAMES, draw_labels, make_scene

LEFT = Qt.MouseButton.LeftButton


class User:
    def __init__(self, plugin, window, scene, crs="EPSG:32633"):
        self.project, self.canvas = QgsProject.instance(), window.canvas
        self.raster = self.project.addMapLayer(QgsRasterLayer(scene, "scene"))
        self.to_canvas = QgsCoordinateTransform(self.raster.crs(), QgsCoordinateReferenceSystem(crs), self.project)
        window.toolbar[0].trigger()
        self.panel = plugin.gui.panel
        self.form = self.panel.form
        self.settle()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs))
        self.canvas.setExtent(self.to_canvas.transformBoundingBox(self.raster.extent().buffered(90)))

    def settle(self):
        wait_until(lambda: not self.panel.busy)

    def press(self, button, path=None):
        """Click a button, and type `path` into the file dialog that it opens."""

        def answer():
            dialog = QApplication.activeModalWidget()
            dialog.findChild(QLineEdit).setText(path)
            dialog.accept()

        if path:
            QTimer.singleShot(0, answer)
        QTest.mouseClick(button, LEFT)

    def pick(self, path):
        layer = self.project.addMapLayer(QgsVectorLayer(path, "labels"))
        self.form.labels.setLayer(layer)
        return layer

    def add_class(self, name, colour):
        QTest.keyClicks(self.form.class_name, name)
        self.form.class_colour.setColor(QColor(colour))
        self.press(self.form.add_class)

    def choose(self, index):
        tree = self.form.classes
        QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(tree.topLevelItem(index)).center())

    def click(self, row, column, button=LEFT):
        where = self.canvas.getCoordinateTransform().transform(
            self.to_canvas.transform(QgsPointXY(*xy(row + 0.5, column + 0.5)))
        )
        QTest.mouseClick(self.canvas.viewport(), button, pos=QPoint(round(where.x()), round(where.y())))

    def counts(self):
        tree = self.form.classes
        return {
            tree.topLevelItem(i).text(0): int(tree.topLevelItem(i).text(1)) for i in range(tree.topLevelItemCount())
        }

    def preview(self):
        return self.project.mapLayer(self.panel.preview.layer_id)


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326"])
def test_from_nothing_to_a_saved_map(plugin, window, files, crs):
    assert window.menu == window.toolbar
    user = User(plugin, window, files.scene, crs)
    user.press(user.form.new_layer, files.path("mine.gpkg"))
    user.settle()
    for (code, name), colour in zip(NAMES.items(), ("#ff0000", "#00ff00", "#0000ff")):
        user.add_class(name, colour)
        for row, column in np.argwhere(files.drawn == code):
            user.click(row, column)
    user.settle()
    assert user.counts() == {"crop": 6, "forest": 6, "water": 6}
    expected = files.classify()
    np.testing.assert_array_equal(read_raster(user.preview().source()), expected)
    assert [each.color.name() for each in user.preview().renderer().classes()] == ["#ff0000", "#00ff00", "#0000ff"]
    assert user.form.accuracy.text() == f"Estimated accuracy: {files.results['ESTIMATED_ACCURACY']:.0%}"
    assert user.form.plot.clicked == files.cube[row, column].tolist()
    np.testing.assert_allclose(user.form.plot.means[0][1], files.cube[files.drawn == 1].mean(axis=0), rtol=1e-6)
    assert not user.form.plot.grab().isNull()

    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    np.testing.assert_array_equal(read_raster(files.path("saved.tif")), expected)
    assert user.project.mapLayersByName("saved") and len(read_vector(files.path("mine.gpkg"))) == 18
    assert len(QgsVectorLayer(files.path("mine.gpkg")).renderer().categories()) == 3


def test_a_new_numeric_class_and_undo(plugin, window, files):
    user = User(plugin, window, files.scene)
    layer = user.pick(files.labels)
    user.settle()
    before = read_raster(user.preview().source())
    user.add_class("bog", "#111111")
    user.click(20, 20)
    user.click(21, 40, Qt.MouseButton.RightButton)
    user.click(-2, 20)
    assert "outside the raster" in user.form.status.text()
    user.settle()
    assert user.counts() == {"1": 6, "2": 6, "3": 6, "bog": 1} and window.active == layer.id()
    assert user.form.plot.clicked == files.cube[21, 40].tolist()
    assert [each.label for each in user.preview().renderer().classes() if each.value == 4] == ["bog"]
    layer.undoStack().undo()
    user.settle()
    assert user.counts()["bog"] == 0
    np.testing.assert_array_equal(read_raster(user.preview().source()), before)


def test_next_suggestion_pans_to_the_first_of_sgl_classify(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.settle()
    files.classify(suggestions=files.path("next.gpkg"))
    for suggested in read_vector(files.path("next.gpkg"))[:2]:
        user.press(user.form.suggest)
        assert tuple(user.canvas.center()) == pytest.approx(suggested["geometry"].GetPoint_2D())


def test_a_saved_project_leaves_out_the_live_map(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.settle()
    assert user.preview() and user.project.write(files.path("p.qgs")) and user.project.read(files.path("p.qgs"))
    assert sorted(node.name() for node in user.project.layerTreeRoot().findLayers()) == ["labels", "scene"]
    assert len(user.project.mapLayers()) == 2


def test_an_existing_file_is_never_replaced_by_a_new_layer(plugin, window, files, monkeypatch):
    user, before = User(plugin, window, files.scene), Path(files.labels).read_bytes()
    monkeypatch.setattr(user.panel, "_ask_path", lambda *_: files.labels)
    user.press(user.form.new_layer)
    assert "exists" in user.form.status.text() and Path(files.labels).read_bytes() == before


@pytest.fixture
def updating(plugin, window, files):
    """A user whose click has just started an update, on a scene large enough to catch it running."""
    cube, truth = make_scene(500, 500, 4)
    user = User(plugin, window, files.raster(cube))
    user.path = files.vector(points(draw_labels(truth)), kind=1)
    user.layer = user.pick(user.path)
    user.settle()
    user.maps = []
    user.panel.live.updated.connect(lambda path, *_: user.maps.append(path))
    user.choose(0)
    user.click(5, 5)
    wait_until(lambda: user.panel.live.tasks.busy)
    return user


def test_a_newer_edit_replaces_a_running_update(updating):
    updating.click(400, 5)
    updating.settle()
    assert len(updating.maps) == 1 and updating.counts()["1"] == 8


def test_a_save_outlives_the_panel(updating, files):
    updating.press(updating.form.save_map, files.path("saved.tif"))
    updating.panel.close()
    wait_until(lambda: Path(files.path("saved.tif")).exists())
    assert read_raster(files.path("saved.tif")).all()


@pytest.mark.parametrize("upset", ["raster", "labels", "live map", "project", "panel", "plugin"])
def test_anything_may_go_away_during_an_update(updating, plugin, window, upset):
    project, folder = updating.project, Path(updating.preview().source()).parent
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
    assert kept == 19 and len(window.toolbar) == (upset != "plugin")
