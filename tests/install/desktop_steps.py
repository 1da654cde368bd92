"""Runs inside the QGIS application, through --code, for test_desktop.py."""

import json
import os
import shutil
import sys
import time
import traceback
from pathlib import Path

import processing
import qgis.utils
from processing.modeler.ModelerUtils import ModelerUtils
from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QTimer
from qgis.PyQt.QtWidgets import QPushButton

TASK = json.loads(os.environ["SGL_TEST"])
FOLDER = Path(TASK["folder"])


def wait_until(condition):
    while not condition():
        QCoreApplication.processEvents()
        time.sleep(0.005)


def menu():
    groups = [each.menu() for each in qgis.utils.iface.rasterMenu().actions() if each.text() == "SGL Classifier"]
    return [action.text() for group in groups for action in group.actions()]


def first_day():
    import pyplugin_installer

    pyplugin_installer.instance().installFromZipFile(TASK["zip"])
    project = QgsProject.instance()
    found = {"menu": menu()}
    scene = project.addMapLayer(QgsRasterLayer(TASK["scene"], "scene"))
    labels = project.addMapLayer(QgsVectorLayer(TASK["labels"], "labels"))
    reference = processing.run("native:buffer", {"INPUT": labels, "DISTANCE": 35, "OUTPUT": "memory:"})["OUTPUT"]

    gui = qgis.utils.plugins["sgl_classifier"].gui
    gui.action.trigger()
    gui.panel.label.form.inputs.labels.setLayer(labels)
    wait_until(lambda: gui.panel.label.preview.layer_id)
    shutil.copy(project.mapLayer(gui.panel.label.preview.layer_id).source(), FOLDER / "live.tif")

    shutil.copy(TASK["model"], ModelerUtils.modelsFolders()[0])  # As "Add Model to Toolbox" does.
    QgsApplication.processingRegistry().providerById("model").refreshAlgorithms()
    model = "model:Clip, classify and assess"
    inputs = {"INPUT": scene, "EXTENT": scene.extent(), "LABELS": labels, "REFERENCE": project.addMapLayer(reference)}
    outputs = {"classify:Classes": str(FOLDER / "model.tif"), "assess:Report": str(FOLDER / "report.html")}
    dialog = processing.createAlgorithmDialog(
        model, {**inputs, "CLASS_FIELD": "class", "REFERENCE_FIELD": "class", **outputs}
    )
    dialog.show()
    dialog.runButton().click()
    wait_until(dialog.wasExecuted)
    (mapped,) = (each for each in project.mapLayers().values() if each.source().endswith("model.tif"))
    found["legend"] = [each.label for each in mapped.renderer().classes()]
    qgis.utils.unloadPlugin("sgl_classifier")
    return {**found, "menu_after_unloading": menu()}


def install_button():
    parameters = {
        "INPUT": TASK["scene"],
        "LABELS": TASK["labels"],
        "CLASS_FIELD": "class",
        "OUTPUT": str(FOLDER / "after.tif"),
    }
    gui = qgis.utils.plugins["sgl_classifier"].gui
    found = {}
    try:
        processing.run("sgl:classify", parameters)
    except QgsProcessingException as error:
        found["refusal"] = str(error)
    gui.offer.findChild(QPushButton).click()
    gui.dialog.install.click()
    wait_until(lambda: not gui.dialog.tasks.busy)
    found["message"] = gui.dialog.message.text()
    wait_until(lambda: not gui.dialog.compiling.busy)
    feedback = QgsProcessingFeedback()
    processing.run("sgl:classify", parameters, feedback=feedback)
    found["log"] = feedback.textLog()
    numba = sys.modules["numba"]
    numpy = sys.modules["numpy"]
    packages = os.listdir(Path(numba.__file__).parents[1])
    return {**found, "packages": packages, "numba": numba.__file__, "numpy": [numpy.__version__, numpy.__file__]}


def finish(found):
    Path(TASK["answer"]).write_text(json.dumps(found))
    os._exit(0)  # Closing QGIS properly would ask about the project.


def main():
    sys.excepthook = lambda *error: finish({"error": "".join(traceback.format_exception(*error))})
    finish({"first_day": first_day, "install_button": install_button}[TASK["step"]]())


QTimer.singleShot(0, main)
