"""The panel neither loses nor falsifies the user's data."""

import numpy as np
import processing
import pytest
from gis_support import box, points
from osgeo import ogr
from panel_support import User
from qgis.core import QgsProcessingException, QgsRenderContext


@pytest.fixture
def user(plugin, window, files):
    return User(plugin, window, files.scene)


def test_a_recovery_copy_knows_its_field(user, files):
    dataset = ogr.Open(files.labels, 1)
    dataset.ExecuteSQL("ALTER TABLE labels ADD COLUMN level2 INTEGER")
    dataset.ExecuteSQL("UPDATE labels SET level2 = 10 * class")
    del dataset
    layer = user.pick(files.labels)
    user.form.inputs.field.choose("level2")
    user.settle()
    user.choose(2)
    user.answer("Change only the class")
    user.click(*np.argwhere(files.drawn == 1)[0])
    user.settle()
    edited = [each.attributes() for each in layer.getFeatures()]
    copy = user.tab.source.recovery
    left_by_a_crash = copy._path.read_bytes()
    layer.rollBack()
    user.project.removeMapLayer(layer.id())
    user.settle()
    copy._path.write_bytes(left_by_a_crash)

    layer = user.pick(files.labels)
    assert user.form.inputs.field.currentData() == "class"
    user.press(user.form.restore)
    assert [each.attributes() for each in layer.getFeatures()] == edited
    assert [1, 30] in [row[1:] for row in edited]
    layer.rollBack()


def test_edits_that_were_saved_are_not_offered(user, files):
    first = user.pick(files.labels)
    user.choose(0)
    user.click(*np.argwhere((files.truth == 1) & (files.drawn == 0))[300])
    user.settle()
    user.pick(files.vector(points(files.drawn)))
    assert first.commitChanges()
    user.form.inputs.labels.setLayer(first)
    user.settle()
    assert not user.form.restore.isVisible()
    assert first.featureCount() == 19


def test_a_click_on_a_register_gives_a_parcel_its_class_and_all_stay_visible(user, files):
    parcels = [(box(4, 0, 12, 8), 1), (box(4, 13, 12, 19), 2), (box(20, 0, 28, 4), None), (box(30, 30, 38, 38), None)]
    path = files.vector(parcels, kind=ogr.wkbPolygon)
    dataset = ogr.Open(path, 1)
    dataset.ExecuteSQL("ALTER TABLE labels ADD COLUMN owner TEXT")
    del dataset
    layer = user.pick(path)
    shapes = [each.geometry().asWkt() for each in layer.getFeatures()]
    user.choose(0)
    user.click(24, 2)
    user.settle()
    assert [each.geometry().asWkt() for each in layer.getFeatures()] == shapes
    assert [each["class"] or None for each in layer.getFeatures()] == [1, 2, 1, None]
    renderer = layer.renderer().clone()
    context = QgsRenderContext()
    renderer.startRender(context, layer.fields())
    assert all(renderer.willRenderFeature(each, context) for each in layer.getFeatures())
    renderer.stopRender(context)
    layer.rollBack()


def test_nothing_carries_over_to_another_project(user, files):
    files.classify(training=files.path("t.sgl"))
    user.form.inputs.training.setFilePath(files.path("t.sgl"))
    user.settle()
    status = user.form.status.text()
    user.project.clear()
    user.settle()
    assert user.form.inputs.training.filePath() == ""
    assert user.form.status.text() != status


def test_the_panels_picture_is_not_taken_for_the_scene(user, files):
    user.pick(files.labels)
    picture = user.project.mapLayer(user.tab.pictures.overlay.layer_id)
    with pytest.raises(QgsProcessingException, match="panel"):
        processing.run("sgl:classify", files.parameters(INPUT=picture))


def test_a_warning_about_the_scene_stays(plugin, window, files):
    files.classify(training=files.path("t.sgl"))
    files.cube[4:, :, 3] = np.nan
    user = User(plugin, window, files.raster(files.cube))
    user.new_layer(files.path("mine.gpkg"))
    user.form.inputs.training.setFilePath(files.path("t.sgl"))
    user.settle()
    user.canvas.zoomByFactor(0.5)
    user.settle()
    assert "mostly nodata" in user.form.status.text()
