"""Running again onto outputs that the project has loaded."""

import os
from pathlib import Path

import processing
import pytest
from gis_support import points
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis_support import Feedback, wait_until

from support import NAMES


@pytest.fixture
def loaded(files):
    """The parameters of a run, and its map and suggestions as layers of the project."""
    parameters = files.parameters(SUGGESTIONS=files.path("next.gpkg"))
    processing.run("sgl:classify", parameters)
    layers = QgsRasterLayer(parameters["OUTPUT"], "Mine"), QgsVectorLayer(parameters["SUGGESTIONS"], "Next")
    layers[0].renderer().setOpacity(0.4)
    QgsProject.instance().addMapLayers(layers)
    return parameters, *layers


def open_files():
    return {os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()}


def in_the_middle(layer):
    return layer.dataProvider().sample(QgsPointXY(layer.extent().center()), 1)[0]


def test_the_layers_let_go_and_come_back_with_the_new_result(files, loaded):
    parameters, classes, suggestions = loaded
    before = in_the_middle(classes)
    ours = {parameters["OUTPUT"], parameters["SUGGESTIONS"]}
    assert suggestions.featureCount() == len(list(suggestions.getFeatures())) == 20
    assert ours <= open_files()
    parameters |= {"LABELS": files.vector(points(files.drawn, values={1: 11, 2: 12, 3: 13})), "N_SUGGESTIONS": 5}
    context = QgsProcessingContext()
    feedback = Feedback()
    done = []
    context.setProject(QgsProject.instance())
    algorithm = QgsApplication.processingRegistry().algorithmById("sgl:classify")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    held = ours & open_files()
    task.executed.connect(lambda ok, _: done.append(ok))
    QgsApplication.taskManager().addTask(task)
    wait_until(lambda: done and classes.isValid())
    assert done == [True]
    assert not held
    assert (classes.name(), classes.renderer().opacity(), in_the_middle(classes)) == ("Mine", 0.4, before + 10)
    assert [each.value for each in classes.renderer().classes()] == [11, 12, 13]
    assert suggestions.featureCount() == 5


def test_after_a_failure_they_come_back_as_they_were(files, loaded):
    parameters, classes, suggestions = loaded
    before = in_the_middle(classes)
    with pytest.raises(QgsProcessingException, match="does not exist"):
        processing.run("sgl:classify", {**parameters, "CONFIDENCE": files.path("absent/c.tif")})
    assert (classes.renderer().opacity(), in_the_middle(classes), suggestions.featureCount()) == (0.4, before, 20)


def test_a_layer_that_is_being_edited_is_not_replaced(loaded):
    parameters, classes, suggestions = loaded
    suggestions.startEditing()
    with pytest.raises(QgsProcessingException, match='"Next" is being edited'):
        processing.run("sgl:classify", parameters)
    assert classes.isValid()
    assert suggestions.rollBack()


def test_an_output_that_names_the_cog_format(files):
    output = QgsProcessingOutputLayerDefinition(files.output)
    if hasattr(output, "setFormat"):
        output.setFormat("COG")
    else:  # Before QGIS 4. Python's attributes reach the algorithm only if it is called directly.
        output.format = lambda: "COG"
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("sgl:classify")
    parameters = files.parameters(OUTPUT=output, LABELS=files.vector(points(files.drawn, values=NAMES)))
    context = QgsProcessingContext()
    feedback = Feedback()
    algorithm.prepareAlgorithm(parameters, context, feedback)
    algorithm.processAlgorithm(parameters, context, feedback)
    assert gdal.Open(files.output).GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") == "COG"
    layer = QgsRasterLayer(files.output)
    assert [each.label for each in layer.renderer().classes()] == list(NAMES.values())
