"""What is assumed about the input is one list, and the user or the labels can overrule it."""

import html
from pathlib import Path

import numpy as np
import pytest
from gis_support import points, read_raster
from osgeo import gdal

import sgl_engine
from sgl_engine.assumptions import ASSUMPTIONS_ITEM, Topic, assumptions_from_json
from support import Log, draw_labels

PAN = np.s_[:, :12]


def with_pan(files, value=9000):
    """A scene whose left edge is one flat value, and its labels beside that."""
    cube = files.cube.copy()
    cube[PAN] = value
    labels = files.drawn.copy()
    labels[PAN] = 0
    return cube, labels


def classify(files, cube, labels, **options):
    layer = files.vector(points(labels))
    return sgl_engine.run("classify", input=files.raster(cube), labels=layer, output=files.output, **options)


def recorded(dataset):
    return assumptions_from_json(dataset.GetMetadataItem(ASSUMPTIONS_ITEM))


def test_the_log_the_report_and_the_outputs_show_one_list(files):
    cube, labels = with_pan(files)
    cube[:, :, 3] = 5
    log = Log()
    results = classify(files, cube, labels, report=files.path("r.html"), areas=files.path("a.gpkg"), monitor=log)
    assumed = results["assumptions"]
    assert {each.topic for each in assumed} >= {Topic.FILL, Topic.EMPTY_BANDS}
    assert [line for line in log.notes if line.startswith("Assumed: ")] == [f"Assumed: {each.text}" for each in assumed]
    assert recorded(gdal.Open(files.output)) == assumed
    table = gdal.OpenEx(files.path("a.gpkg"))
    assert recorded(table.GetLayer()) == assumed
    section = html.unescape(Path(files.path("r.html")).read_text(encoding="utf-8")).partition("What was assumed")[2]
    assert all(each.text in section for each in assumed)
    cleaned = sgl_engine.run("clean", input=files.output, output=files.path("clean.tif"))
    assert recorded(gdal.Open(cleaned["output"])) == assumed


def test_as_declared_maps_what_looks_like_fill_and_a_training_remembers_it(files):
    cube, labels = with_pan(files)
    assert not read_raster(classify(files, cube, labels)["output"])[PAN].any()
    results = classify(files, cube, labels, as_declared=True, training=files.path("t.sgl"))
    assert read_raster(files.output).all()
    assert not any(each.is_optional for each in results["assumptions"])
    applied = sgl_engine.run("apply", input=files.raster(cube), training=results["training"], output=files.output)
    assert read_raster(applied["output"]).all()
    assert sgl_engine.apply(sgl_engine.load_training(results["training"]), cube).classes.all()


def test_as_declared_keeps_a_band_that_is_named_like_a_quality_layer(files):
    def name_it(dataset):
        dataset.GetRasterBand(12).SetDescription("SCL")

    scene = files.raster(np.dstack([files.cube[:, :, :11], files.truth + 3]).astype("u2"), edit=name_it)
    for as_declared, used in ((False, 11), (True, 12)):
        log = Log()
        sgl_engine.run("superpixels", input=scene, output=files.output, as_declared=as_declared, monitor=log)
        assert f"Bands: {used} of" in log.text


def test_overriding_a_declared_nodata_of_zero_is_said_and_can_be_turned_off(files):
    cube = files.cube - files.cube.min(axis=(0, 1))
    scene = files.raster(cube, nodata=0)
    for as_declared in (False, True):
        results = sgl_engine.run("superpixels", input=scene, output=files.output, as_declared=as_declared)
        assert any("0 is declared as nodata" in each.text for each in results["assumptions"]) != as_declared


def test_labels_on_guessed_fill_show_that_it_is_land_and_other_fill_stays(files):
    cube, labels = with_pan(files)
    cube[:, -8:] = -9999
    labels[:, -8:] = 0
    labels[[5, 25], 4] = 9
    results = classify(files, cube, labels, training=files.path("t.sgl"))
    classes = read_raster(files.output)
    assert (classes[PAN] == 9).mean() > 0.95
    assert not classes[:, -8:].any()
    texts = " ".join(each.text for each in results["assumptions"])
    assert "(9000), so it is taken as land after all" in texts
    assert "The value 9000" not in texts
    assert (sgl_engine.apply(sgl_engine.load_training(results["training"]), cube).classes[PAN] == 9).mean() > 0.95
    scene = sgl_engine.prepare(cube)
    np.testing.assert_array_equal(scene.classify(labels).classes, classes)
    assert not scene.classify(labels * (labels != 9)).classes[PAN].any()


@pytest.mark.parametrize("strays", [[1], [2, 2], [1, 2, 2]], ids=["a lone one", "two of a class", "of several classes"])
def test_survey_points_beyond_the_image_do_not_make_its_collar_land(files, strays):
    cube, labels = with_pan(files, 0)
    labels[:, 12:] = draw_labels(files.truth[:, 12:], 10)
    labels[np.arange(len(strays)) * 10, 3] = strays
    assert not sgl_engine.prepare(cube).classify(labels).classes[PAN].any()
