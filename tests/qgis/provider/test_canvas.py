"""We see what the canvas shows, and take the layers that people have."""

from pathlib import Path

import numpy as np
import processing
import pytest
from gis_support import points, read_raster, xy
from products import CLOUD, sentinel
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsPointXY,
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
)


def classify(files, **more):
    return read_raster(processing.run("sgl:classify", files.parameters(**more))["OUTPUT"])


def test_nodata_ranges_are_in_scaled_units(files):
    def scaled(dataset):
        for number in range(1, 13):
            dataset.GetRasterBand(number).SetScale(1e-4)
            dataset.GetRasterBand(number).SetOffset(-0.1)

    files.cube[40, ::3] = 2001
    layer = QgsRasterLayer(files.raster(files.cube.astype("u2"), edit=scaled))
    for number in range(1, 13):
        layer.dataProvider().setUserNoDataValue(number, [QgsRasterRange(0.1001, 0.1001)])
    np.testing.assert_array_equal(classify(files, INPUT=layer) == 0, (files.cube == 2001).all(axis=2))


def test_open_options(files):
    path = files.raster(files.cube, transform=(9e5, 30, 0, 52e5, 0, -30))
    Path(path).with_suffix(".tfw").write_text("30\n0\n0\n-30\n500015\n5199985\n")
    layer = QgsRasterLayer(path + "|option:GEOREF_SOURCES=WORLDFILE")
    np.testing.assert_array_equal(classify(files, INPUT=layer), files.classify())


def test_the_projects_datum_transformation(files):
    project = QgsProject.instance()
    context = QgsCoordinateTransformContext()
    ours = QgsCoordinateReferenceSystem("EPSG:32633")
    theirs = QgsCoordinateReferenceSystem("EPSG:23033")
    context.addCoordinateOperation(theirs, ours, "+proj=affine +xoff=300 +yoff=-450")
    project.setTransformContext(context)
    assert QgsCoordinateTransform(theirs, ours, project).transform(QgsPointXY(*xy(0, 0))).x() == 500_300
    labels = files.vector(points(files.drawn, (5e5 - 300, 30, 0, 52e5 + 450, 0, -30)), crs="EPSG:23033", kind=1)
    classify(files, LABELS=labels, CONFIDENCE=files.path("c.tif"))
    np.testing.assert_array_equal(read_raster(files.path("c.tif")), files.confidence())

    more = files.raster(
        files.cube[:, :, 5:], "b.tif", transform=(5e5 - 300, 30, 0, 52e5 + 450, 0, -30), crs="EPSG:23033"
    )
    classify(files, INPUT=files.raster(files.cube[:, :, :5]), MORE_RASTERS=[more], CONFIDENCE=files.path("c.tif"))
    np.testing.assert_allclose(read_raster(files.path("c.tif")), files.confidence(), atol=1e-4)


def test_keep_labels_can_be_turned_off(files):
    drawn = files.drawn.copy()
    place = (20, 23)
    drawn[place] = wrong = files.truth[place] % 3 + 1
    labels = files.vector(points(drawn), kind=1)
    confidences = []
    for more in ({}, {"KEEP_LABELS": False}):
        found = classify(files, LABELS=labels, CONFIDENCE=files.path("c.tif"), **more)
        confidences.append(read_raster(files.path("c.tif")))
        assert more or found[place] == wrong
    files.command(
        "classify", files.scene, labels, "-o", files.output, "--confidence", files.path("c.tif"), "--no-keep-labels"
    )
    np.testing.assert_allclose(confidences[1], read_raster(files.path("c.tif")), atol=1e-4)
    assert confidences[1][place] < confidences[0][place] - 0.1


def test_more_bands_a_mask_raster_and_a_label_raster(files):
    found = classify(
        files,
        INPUT=files.raster(files.cube[:, :, :5], "a.tif"),
        MORE_RASTERS=[files.raster(files.cube[:, :, 5:], "b.tif")],
        MASK_RASTER=files.raster(np.where(CLOUD, 9, 4).astype("u1"), "scl.tif"),
        MASK_VALUES="scl",
        LABELS=None,
        LABELS_RASTER=files.raster(files.drawn.astype("u1"), "l.tif"),
    )
    assert (found == files.truth * ~CLOUD).mean() > 0.995
    with pytest.raises(QgsProcessingException, match="Choose the labels"):
        classify(files, LABELS=None)


def test_a_product_opens_as_one_layer_and_classifies(files):
    product = str(sentinel(files.folder, "L2A"))
    np.testing.assert_array_equal(classify(files, INPUT=product) == 0, CLOUD)
    opened = processing.run("sgl:open", {"PRODUCT": product, "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    layer = QgsRasterLayer(opened)
    assert "B04" in layer.bandName(layer.renderer().redBand())
    np.testing.assert_array_equal(classify(files, INPUT=layer) == 0, CLOUD)
    clear = processing.run("sgl:open", {"PRODUCT": product, "MASK_CLOUDS": False, "OUTPUT": files.path("p.vrt")})
    assert classify(files, INPUT=clear["OUTPUT"]).all()
