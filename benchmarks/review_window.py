"""Runs inside the QGIS application, through --code, for clicks.py: how long a step of the review takes."""

from __future__ import annotations

import statistics
import time

import qgis.utils
from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from sgl_classifier.benchmarks.window_task import TASK, answer_with

_STEPS = 8


def measure() -> dict[str, float]:
    project = QgsProject.instance()
    canvas = qgis.utils.iface.mapCanvas()
    gui = qgis.utils.plugins["sgl_classifier"].gui
    project.addMapLayer(QgsVectorLayer(TASK["register"], "register"))
    project.addMapLayer(QgsRasterLayer(TASK["scene"], "scene"))
    gui.action.trigger()
    tab = gui.panel.label

    def choose_parcels() -> None:
        dialog = QApplication.activeModalWidget()
        dialog.kinds["parcels"].click()
        dialog.accept()

    def step(key: str) -> tuple[float, float]:
        """Press a key, and return the longest time for which the window was held, and the time until all was done."""
        ticks = [time.perf_counter()]
        QTest.keyClick(canvas, key)
        ticks.append(time.perf_counter())
        while tab.busy:
            QTest.qWait(2)
            ticks.append(time.perf_counter())
        return max(later - earlier for earlier, later in zip(ticks, ticks[1:])), ticks[-1] - ticks[0]

    QTimer.singleShot(0, choose_parcels)
    tab.form.bar.new.click()
    first = step("c")[1]
    step("m")
    if tab.session.guide.current is None:
        raise RuntimeError(f"No parcel is under review: {tab.form.status.text()}")
    held, judged = zip(*(step("yf"[number % 2]) for number in range(_STEPS)))
    return {
        "the first audit, with preparing the scene": first,
        "the longest wait in a step, as a median": statistics.median(held),
        "and at worst": max(held),
        "judging again, behind it": statistics.median(judged),
    }


answer_with(measure)
