"""The algorithms, inside QGIS."""

import sys
from pathlib import Path

import numpy as np
import processing
import pytest
from gis_support import box, path_through, point, points, read_raster, read_vector
from osgeo import gdal
from processing.gui.Postprocessing import handleAlgorithmResults
from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsMarkerSymbol,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsRendererCategory,
    QgsVectorLayer,
)
from qgis_support import Feedback, wait_until

from sgl_classifier.processing_provider.host import options
from support import NAMES, draw_labels, make_scene, same_partition


@pytest.fixture(params=["in QGIS", "in a child"])
def either_process(request):
    options.set_child_process(request.param == "in a child")
    yield request.param
    options.set_child_process(False)


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(name)


def classify(files, **more):
    return read_raster(processing.run("sgl:classify", files.parameters(**more))["OUTPUT"])


class Background:
    """A run as the Toolbox's dialog makes it."""

    def __init__(self, name, parameters, feedback=None):
        self.context = QgsProcessingContext()
        self.feedback = feedback or Feedback()
        self.outcome = None
        self.context.setProject(QgsProject.instance())
        self.task = QgsProcessingAlgRunnerTask(algorithm(name), parameters, self.context, self.feedback)
        self.task.executed.connect(lambda *outcome: setattr(self, "outcome", outcome))
        QgsApplication.taskManager().addTask(self.task)

    def wait(self):
        wait_until(lambda: self.outcome)
        return self.outcome


def test_every_algorithm_has_help_and_an_icon(plugin):
    for found in plugin.provider.algorithms():
        assert found.shortHelpString()
        assert not found.icon().pixmap(16).isNull()
        assert all(each.help() for each in found.parameterDefinitions())


def test_a_task_adds_named_and_styled_layers(files, either_process):
    project = QgsProject.instance()
    labels = project.addMapLayer(QgsVectorLayer(files.vector(points(files.drawn, values=NAMES), kind=1), "labels"))
    labels.setRenderer(
        QgsCategorizedSymbolRenderer(
            "class", [QgsRendererCategory("forest", QgsMarkerSymbol.createSimple({"color": "#123456"}), "")]
        )
    )
    outputs = {
        name: QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
        for name in ("OUTPUT", "OUTPUT_SEGMENTS", "CONFIDENCE", "SUGGESTIONS")
    }
    run = Background(
        "sgl:classify",
        files.parameters(
            INPUT=project.addMapLayer(QgsRasterLayer(files.scene, "May")).id(), LABELS=labels.id(), **outputs
        ),
    )
    succeeded, results = run.wait()
    assert succeeded
    assert results["ESTIMATED_ACCURACY"] > 0.9
    assert ("child process" in run.feedback.textLog()) == (either_process == "in a child")
    assert {"Reading and reducing the scene", "Spreading the labels", "Mapping"} <= set(run.feedback.stages)
    assert run.feedback.progress() > 95
    handleAlgorithmResults(algorithm("sgl:classify"), run.context, run.feedback)
    layers = {layer.name(): layer for layer in project.mapLayers().values()}
    legend = [(each.value, each.label, each.color.name()) for each in layers["May classes"].renderer().classes()]
    assert [entry[:2] for entry in legend] == list(NAMES.items())
    assert legend[1][2] == "#123456"
    ramp = layers["May confidence"].renderer()
    assert (ramp.type(), ramp.classificationMin(), ramp.classificationMax()) == ("singlebandpseudocolor", 0, 1)
    assert layers["May superpixels"].renderer().type() == "hillshade"
    order = [node.name() for node in project.layerTreeRoot().findLayers()]
    assert order[:4] == ["May points to label next", "May classes", "May confidence", "May superpixels"]
    assert layers["May points to label next"].featureCount() == 20
    assert layers["May points to label next"].labelsEnabled()
    np.testing.assert_array_equal(read_raster(results["OUTPUT"]), files.classify())


@pytest.mark.parametrize("stage", ["Reading and reducing the scene", "Mapping"])
def test_a_cancelled_task_leaves_no_file(files, either_process, stage):
    cube, truth = make_scene(1000, 1000, 3)  # Large enough for a child to hear of it in time.
    parameters = files.parameters(
        INPUT=files.raster(cube),
        LABELS=files.vector(points(draw_labels(truth)), kind=1),
        CONFIDENCE=files.path("c.tif"),
    )
    before = files.listing().keys()
    run = Background("sgl:classify", parameters, Feedback(stage))
    assert run.wait() == (False, {})
    assert files.listing().keys() == before
    assert stage in run.feedback.stages


def test_two_jobs_at_once(files):
    swapped = files.vector(points(files.drawn, values={1: 30, 2: 20, 3: 10}), kind=1)
    runs = [
        Background("sgl:classify", files.parameters()),
        Background("sgl:classify", files.parameters(LABELS=swapped, OUTPUT=files.path("b.tif"))),
    ]
    first, second = (read_raster(run.wait()[1]["OUTPUT"]) for run in runs)
    np.testing.assert_array_equal(first, files.classify())
    np.testing.assert_array_equal(second, 40 - 10 * first)


def test_with_no_standard_streams(files, either_process, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    np.testing.assert_array_equal(classify(files), files.classify())


def test_segments_chain_into_the_paper_method(files):
    made = processing.run(
        "sgl:superpixels",
        {"INPUT": files.scene, "METHOD": 1, "SUPERPIXELS": 100, "OUTPUT": files.path("s.tif"), "POLYGONS": "memory:"},
    )
    assert made["COUNT"] == read_raster(made["OUTPUT"]).max() == len(read_vector(made["POLYGONS"]))
    found = classify(
        files, METHOD=1, SIGMA_L=3, BANDS=[1, 2, 3], SEGMENTS=made["OUTPUT"], OUTPUT_SEGMENTS=files.path("used.tif")
    )
    assert same_partition(read_raster(files.path("used.tif")), read_raster(made["OUTPUT"]))
    assert (found == files.truth).mean() > 0.95
    assert '"sigma_l": 3.0' in gdal.Open(files.path("qgis.tif")).GetMetadataItem("SGL_SETTINGS")


def test_sample_then_assess(files):
    files.classify()
    sample = processing.run("sgl:sample", {"INPUT": files.output, "PER_CLASS": 9, "OUTPUT": "TEMPORARY_OUTPUT"})[
        "OUTPUT"
    ]
    results = processing.run(
        "sgl:assess",
        {"INPUT": files.output, "REFERENCE": sample, "CLASS_FIELD": "class_name", "MATRIX": files.path("m.gpkg")},
    )
    assert [results[name] for name in ("OVERALL_ACCURACY", "KAPPA", "COUNT")] == [1, 1, 27]
    assert [row["ref_2"] for row in read_vector(results["MATRIX"])] == [0, 9, 0]


def add_features(layer, features):
    for wkt, value in features:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature["class"] = value
        layer.addFeature(feature)


def test_scratch_layers_edits_selections_and_filters(files):
    expected = files.confidence()
    strays = [(point(3, 3), 9), (point(30, 30), 9)]

    def check(labels):
        classify(files, LABELS=labels, CONFIDENCE=files.path("c.tif"))
        np.testing.assert_array_equal(read_raster(files.path("c.tif")), expected)

    layer = QgsProject.instance().addMapLayer(
        QgsVectorLayer("Point?crs=EPSG:32633&field=class:integer", "scratch", "memory")
    )
    layer.startEditing()
    add_features(layer, [*points(files.drawn), (point(5, 5), None)])
    check(layer)
    add_features(layer, strays)
    layer.selectByExpression('"class" < 9')
    check(QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True))
    layer.commitChanges()
    layer.setSubsetString('"class" < 9')
    check(layer)


def test_an_invalid_polygon_and_a_mask(files):
    bow_tie = f"POLYGON (({path_through((0, 0), (2, 4), (0, 4), (2, 0), (0, 0))}))"
    labels = files.vector([(bow_tie, 1), (box(0, 14, 2, 18), 2), (box(0, 26, 2, 30), 3)], kind=3)
    found = classify(files, LABELS=labels, MASK=files.vector([(box(0, 0, 30, 60), 1)], kind=3))
    assert (found == files.truth)[:30].mean() > 0.97
    assert not found[30:].any()


def test_nodata_and_crs_from_the_layers_properties(files):
    layer = QgsRasterLayer(
        files.raster(np.pad(files.cube, ((0, 5), (0, 0), (0, 0)), constant_values=77), crs="EPSG:4326"), "scene"
    )
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    for band in range(1, 13):
        layer.dataProvider().setUserNoDataValue(band, [QgsRasterRange(77, 77)])
    found = classify(files, INPUT=layer)
    np.testing.assert_array_equal(found, np.pad(files.classify(), ((0, 5), (0, 0))))
    assert QgsRasterLayer(files.path("qgis.tif")).crs().authid() == "EPSG:32633"


@pytest.mark.parametrize("transform", [None, (5e5, 26, 15, 52e5, 15, -26), (5e5, 30, 0, 52e5, 0, 30)])
def test_qgis_draws_the_map_on_the_scene_and_finds_its_legend(files, transform):
    scene = QgsRasterLayer(
        files.raster(files.cube, transform=transform, crs="EPSG:32633" if transform else ""), "scene"
    )
    features = points(files.drawn, transform or (0, 1, 0, 0, 0, -1), NAMES)
    classify(files, INPUT=scene, LABELS=files.vector(features, kind=1))
    layer = QgsRasterLayer(files.path("qgis.tif"))
    assert layer.extent() == scene.extent()
    names = {each.value: each.label for each in layer.renderer().classes()}
    drawn = [
        names[layer.dataProvider().sample(QgsGeometry.fromWkt(wkt).asPoint(), 1)[0]] == name for wkt, name in features
    ]
    assert np.mean(drawn) > 0.85  # QGIS resamples a rotated raster, which can move a border.


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (
            lambda f: {"LABELS": f.vector([(point(99, 99), 1), (point(98, 99), 2)], kind=1)},
            "No label lies on the raster",
        ),
        (lambda f: {"LABELS": f.vector(points(f.drawn * (f.drawn == 2)), kind=1)}, "only one class"),
        (lambda f: {"INPUT": __file__}, "Cannot open the raster .*not recognized"),
        (
            lambda f: {"INPUT": QgsRasterLayer("type=xyz&url=file:///tiles/{z}/{x}/{y}.png", "Tiles", "wms")},
            '"Tiles" is a web layer',
        ),
        (lambda f: {"CLASS_FIELD": "kind"}, 'no field "kind"'),
        (lambda f: {"BETA": 3}, "beta must be a number from 0 to 1"),
        (lambda f: {"SUGGESTIONS": f.labels}, "is also an input"),
    ],
)
def test_errors_are_plain(files, either_process, change, cause):
    with pytest.raises(QgsProcessingException, match=cause) as raised:
        classify(files, **change(files))
    assert "Traceback" not in str(raised.value)
    assert not Path(files.path("qgis.tif")).exists()
