"""One class in the panel, and bringing work in."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from gis_support import CRS, point, points, read_raster, read_vector, spatial_reference, xy
from osgeo import ogr
from panel_support import User
from qgis.core import QgsVectorLayer

from support import NAMES, draw_labels


@pytest.fixture
def user(plugin, window, files):
    return User(plugin, window, files.scene)


def test_the_map_follows_from_the_first_class_and_a_key_marks_not_this(user, files):
    user.new_work("one class", target="weed")
    assert user.form.bar.works.currentText() == "weed in scene (one class)"
    user.choose(0)
    for place in np.argwhere(draw_labels(files.truth * (files.truth == 2), 10)):
        user.click(*place)
    user.settle()
    assert ((read_raster(user.preview().source()) == 1) == (files.truth == 2)).mean() > 0.95
    user.key("x")
    user.click(*np.argwhere(files.truth == 1)[200])
    assert user.counts() == {"weed": 10, "Not this": 1}
    live = read_raster(user.preview().source())
    user.press(user.form.save_map, files.output)
    user.settle()
    assert (read_raster(files.output) == live).mean() > 0.995
    assert (live[files.truth == 3] == 2).mean() > 0.95


@pytest.mark.parametrize(
    ("others", "field", "words", "class_field"),
    [
        ({"species": "weed"}, "occurrenceStatus", ("present", "absent"), "species"),
        ({"phylum": "P", "class": "C", "species": "S"}, "occurrenceStatus", ("PRESENT", "ABSENT"), "species"),
        ({}, "occurrenceStatus", ("present", "absent"), "occurrenceStatus"),
        ({}, "pa", (1, 0), "pa"),
    ],
)
def test_absences_in_a_survey_are_counter_examples_and_stay_so(user, files, others, field, words, class_field):
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(files.path("survey.gpkg"))
    layer = dataset.CreateLayer("survey", spatial_reference(CRS), ogr.wkbPoint)
    for name in [*others, field]:
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTInteger if name == "pa" else ogr.OFTString))
    for place in np.argwhere(draw_labels(files.truth * (files.truth > 1), 10)):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(point(*place)))
        for name, value in {**others, field: words[int(files.truth[tuple(place)] != 2)]}.items():
            feature.SetField(name, value)
        layer.CreateFeature(feature)
    dataset = None
    survey = user.project.addMapLayer(QgsVectorLayer(files.path("survey.gpkg"), "survey"))

    def agreement(path):
        return ((read_raster(path) == 1) == (files.truth == 2)).mean()

    user.new_work("one class", labels=survey, target="weed")
    assert user.tab.work.field == class_field
    user.click(*np.argwhere(files.truth == 2)[200])
    user.key("x")
    user.click(*np.argwhere(files.truth == 1)[200])
    user.settle()
    assert agreement(user.preview().source()) > 0.95
    user.press(user.form.save_map, files.output)
    user.settle()
    assert agreement(files.output) > 0.95
    found = Counter(row[field] for row in read_vector(files.path("survey.gpkg")))
    assert found == ({words[0]: 10, words[1]: 10, None: 2} if others else {words[0]: 11, words[1]: 11})


def test_the_threshold_moves_the_map_and_its_hectares_and_fits_nothing(user, files, monkeypatch):
    user.new_work("one class", labels=user.project.addMapLayer(QgsVectorLayer(files.labels, "all")), target="2")
    monkeypatch.setattr("sgl_classifier.sgl_engine.jobs.panel.one_class_view.fit_one_class", None)
    user.form.overlay.setCurrentText("Probability")
    user.settle()
    chances = read_raster(user.preview().source())
    user.form.overlay.setCurrentIndex(0)
    for percent in (1, 99):
        user.form.threshold.setValue(percent)
        user.settle()
        found = read_raster(user.preview().source()) == 1
        np.testing.assert_array_equal(found, chances >= np.float32(percent / 100))
        hectares = float(user.form.accuracy.text().split()[2])
        assert hectares == pytest.approx(found.sum() * 0.09, rel=0.03)
    assert [each.color.alpha() for each in user.preview().renderer().classes()] == [255, 0]


def test_land_cover_does_not_turn_into_a_map_of_one_class(user, files):
    user.new_layer(files.path("mine.gpkg"), "weed")
    user.click(20, 2)
    user.settle()
    assert user.preview() is None
    assert "second class" in user.form.status.text()


def test_validate_saves_the_map_and_brings_it_to_the_other_tab(user, files):
    user.new_work("one class", labels=user.project.addMapLayer(QgsVectorLayer(files.labels, "all")), target="2")
    user.press(user.form.spot_check, files.output)
    user.settle()
    assert user.panel.tabs.currentIndex() == 1
    assert user.panel.validate.form.map.currentLayer().source() == files.output


@pytest.mark.parametrize("name", ["classes.csv", "map.qml", "t.sgl"])
def test_classes_are_imported_with_their_codes_and_colours(user, files, name):
    files.classify(labels=points(files.drawn, values=NAMES), training=files.path("t.sgl"))
    Path(files.path("classes.csv")).write_text("code;name;colour\n1;crop;#f2b705\n2;forest;46,125,50\n3;water;1f6fd0")
    user.new_layer(files.path("mine.gpkg"))
    user.press(user.form.import_classes, files.path(name))
    user.settle()
    listed = [(each.code, each.name, each.colour) for each in user.form.classes.listed]
    assert listed == [(1, "crop", "#f2b705"), (2, "forest", "#2e7d32"), (3, "water", "#1f6fd0")]


CODED = [(10, "Forest"), (20, "Water")]
TABLES = {
    "class_id,class/10,Forest/20,Water": CODED,
    "gridcode,name/10,Forest/20,Water": CODED,
    "Class,Description/10,Forest/20,Water": CODED,
    "code,value,description,name/10,1,Trees,Forest/20,2,Lakes,Water": CODED,
    "code,name,colour_name,colour/10,Forest,green,#00ff00/20,Water": CODED,
    "name,r,g,b,id/Forest,0,128,0,/Water,0,0,255,": [(1, "Forest"), (2, "Water")],
}


@pytest.mark.parametrize("table", TABLES)
def test_imported_codes_and_names_are_found_under_their_usual_headings(user, files, table):
    Path(files.path("classes.csv")).write_text(table.replace("/", "\n"))
    user.new_layer(files.path("mine.gpkg"))
    user.press(user.form.import_classes, files.path("classes.csv"))
    user.settle()
    assert [(each.code, each.name) for each in user.form.classes.listed] == TABLES[table]


def test_a_table_that_cannot_be_edited_is_copied(user, files):
    rows = ("{},{},{}".format(*xy(r + 0.5, c + 0.5), NAMES[files.drawn[r, c]]) for r, c in np.argwhere(files.drawn))
    Path(files.path("plots.csv")).write_text("\n".join(["x,y,cover", *rows]))
    uri = f"{Path(files.path('plots.csv')).as_uri()}?xField=x&yField=y&crs=EPSG:32633"
    user.form.inputs.labels.setLayer(user.project.addMapLayer(QgsVectorLayer(uri, "plots", "delimitedtext")))
    user.settle()
    user.choose(0)
    user.click(20, 2)
    assert "Copy labels to a GeoPackage" in user.form.status.text()
    user.press(user.form.copy_labels, files.path("copy.gpkg"))
    user.settle()
    user.choose(0)
    user.click(20, 2)
    assert user.counts() == {"crop": 7, "forest": 6, "water": 6}
