"""Parcels, change and one class in Processing."""

import numpy as np
import processing
import pytest
from gis_support import box, points, read_raster, read_vector
from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, QTime
from qgis_support import Feedback

from support import NAMES, draw_labels, make_scene

FIELDS = "crop:string(20) fid:string pixels:long sown:date seen:datetime organic:boolean photo:binary share:double"


def register(files):
    """A scratch layer with fields of every kind."""
    layer = QgsVectorLayer(
        "Polygon?crs=EPSG:32633" + "".join(f"&field={each}" for each in FIELDS.split()), "r", "memory"
    )
    for row, column in np.argwhere(draw_labels(files.truth, 8)).tolist():
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(box(row, column, row + 1, column + 1)))
        day = QDate(2024, 3, 9)
        name = NAMES[files.truth[row, column]]
        feature.setAttributes([name, "A", 2**40, day, QDateTime(day, QTime(10, 30)), True, QByteArray(b"\0\1"), None])
        assert layer.dataProvider().addFeature(feature)
    return QgsProject.instance().addMapLayer(layer)


def loaded(algorithm, **parameters):
    results = processing.runAndLoadResults(algorithm, {"OUTPUT": "TEMPORARY_OUTPUT", **parameters})
    layers = QgsProject.instance().mapLayers().values()
    return next(layer for layer in layers if layer.source().startswith(results["OUTPUT"]))


def test_parcels_arrive_styled_with_their_own_fields(files):
    source = register(files)
    layer = loaded("sgl:parcels", INPUT=files.scene, PARCELS=source, PARCEL_FIELD="crop", AREAS="TEMPORARY_OUTPUT")
    assert layer.renderer().type() == "categorizedSymbol"
    assert not source.isModified()
    for new, old in zip(layer.getFeatures(), source.getFeatures()):
        assert [new[name] for name in source.fields().names()] == old.attributes()
        assert new.geometry().equals(old.geometry())
        assert new["sgl_name"] == old["crop"]


def test_change_and_one_class_arrive_styled(files):
    labels = files.vector(points(files.drawn, values=NAMES))
    change = loaded("sgl:change", INPUT=files.scene, LATER=files.raster(make_scene(seed=1)[0]), LABELS=labels)
    found = loaded("sgl:find", INPUT=files.scene, LABELS=labels, TARGET="water")
    legends = [[label for label, _ in layer.renderer().legendSymbologyItems()] for layer in (change, found)]
    assert legends == [["No change"], ["water", "Other"]]


@pytest.mark.parametrize("name", ["parcels", "change", "find"])
def test_a_cancelled_run_writes_nothing(files, name):
    parameters = {"INPUT": files.scene, "LATER": files.scene, "PARCELS": register(files), "LABELS": files.labels}
    output = files.path("out.gpkg" if name == "parcels" else "out.tif")

    assert processing.run(f"sgl:{name}", {**parameters, "OUTPUT": output}, feedback=Feedback("Mapping")) == {}
    assert not list(files.folder.glob("*out*"))


def test_a_legend_from_a_layer(files):
    legend = QgsVectorLayer("None?field=from:integer&field=to:integer&field=name:string", "legend", "memory")
    for values in ([1, 7, "land"], [2, 7, None]):
        row = QgsFeature(legend.fields())
        row.setAttributes(values)
        legend.dataProvider().addFeature(row)
    outputs = {"OUTPUT": files.output, "AREAS": files.path("areas.csv")}
    processing.run("sgl:clean", {"INPUT": files.raster(files.truth.astype("u1")), "LEGEND": legend, **outputs})
    np.testing.assert_array_equal(read_raster(files.output), np.where(files.truth == 3, 3, 7))
    assert [row["class_name"] for row in read_vector(files.path("areas.csv"))] == ["3", "land"]


def test_the_toolbox_has_three_groups():
    algorithms = QgsApplication.processingRegistry().providerById("sgl").algorithms()
    assert {each.name() for each in algorithms if each.groupId() == "map"} == {
        "classify",
        "apply",
        "parcels",
        "change",
        "find",
    }
    assert len({each.group() for each in algorithms}) == 3
