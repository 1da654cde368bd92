"""A click reads and places only what it has changed, and the panel still sees every edit."""

import numpy as np
import pytest
from gis_support import xy
from osgeo import gdal, ogr
from panel_support import User
from qgis.core import QgsFeature, QgsGeometry, QgsPointXY, QgsVectorLayer

from sgl_engine import Monitor


@pytest.fixture
def user(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.layer = user.pick(files.labels)
    yield user
    user.layer.rollBack()


def test_a_click_and_a_pan_parse_only_the_new_label_and_do_not_open_the_scene_again(user, files, monkeypatch):
    parsed = set()
    opened = []
    parse = ogr.CreateGeometryFromWkb
    open_dataset = gdal.OpenEx
    monkeypatch.setattr(ogr, "CreateGeometryFromWkb", lambda wkb: parsed.add(bytes(wkb)) or parse(wkb))
    monkeypatch.setattr(
        gdal, "OpenEx", lambda path, *more, **named: opened.append(path) or open_dataset(path, *more, **named)
    )
    user.choose(0)
    user.click(*np.argwhere((files.truth == 1) & (files.drawn == 0))[300])
    user.settle()
    user.canvas.zoomByFactor(0.5)
    user.settle()
    assert len(parsed) == 1
    assert files.scene not in opened


def test_the_copy_follows_any_run_of_edits(user):
    layer = user.layer
    labels = user.tab.label_layer()
    random = np.random.default_rng(0)

    def somewhere():
        return QgsGeometry.fromPointXY(QgsPointXY(*xy(*random.uniform(0, 40, 2))))

    def new_feature():
        feature = QgsFeature(layer.fields())
        feature.setGeometry(somewhere())
        feature["class"] = 2
        return feature

    def any_id():
        return int(random.choice(layer.allFeatureIds()))

    edits = [
        lambda: layer.addFeature(new_feature()),
        lambda: layer.deleteFeature(any_id()),
        lambda: layer.changeGeometry(any_id(), somewhere()),
        lambda: layer.changeAttributeValue(any_id(), labels.index, int(random.integers(1, 4))),
        lambda: layer.undoStack().undo(),
        lambda: layer.undoStack().redo(),
        lambda: layer.commitChanges(False),
        lambda: layer.rollBack() and layer.startEditing(),
        lambda: layer.dataProvider().addFeatures([new_feature()]),
    ]
    layer.startEditing()
    for turn in range(120):
        edits[random.integers(6 if turn % 5 else len(edits))]()
        copy = labels.snapshot()
        if turn % 3 == 0:  # The copies in between are never read.
            rows = [(each.id(), bytes(each.geometry().asWkb()).hex(), each["class"]) for each in layer.getFeatures()]
            assert sorted(copy.read(Monitor()).rows) == sorted(rows)
            assert sorted(labels.counts().elements()) == sorted(row[2] for row in rows)


def test_a_class_that_was_changed_through_another_layer_is_seen_and_not_deleted(user, files):
    other = QgsVectorLayer(files.labels)
    changed = next(each.id() for each in other.getFeatures() if each["class"] == 1)
    assert other.dataProvider().changeAttributeValues({changed: {other.fields().lookupField("class"): 2}})
    user.canvas.zoomByFactor(0.9)
    assert user.counts() == {"1": 5, "2": 7, "3": 6}
    user.tab.source.classes.delete(user.form.classes.listed[0])
    assert changed in user.layer.allFeatureIds()
    assert user.layer.featureCount() == 13
