"""Runs inside the QGIS application, through --code, for live.py: how long the panel keeps its user waiting."""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import qgis.utils
from qgis.core import QgsProject, QgsRasterLayer, QgsRectangle, QgsVector, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QEventLoop, QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from sgl_classifier.benchmarks.window_task import TASK, answer_with


def longest_block(until: Callable[[], Any]) -> float:
    """Run the event loop, and return the longest time in which it did not turn."""
    loop = QEventLoop()
    timer = QTimer()
    ticks = [time.perf_counter()]

    def tick() -> None:
        ticks.append(time.perf_counter())
        if until():
            loop.quit()

    timer.timeout.connect(tick)
    timer.start(5)
    loop.exec()
    timer.stop()
    return max(later - earlier for earlier, later in zip(ticks, ticks[1:]))


def timed(action: Callable[..., Any], *arguments: Any, **keywords: Any) -> float:
    start = time.perf_counter()
    action(*arguments, **keywords)
    return time.perf_counter() - start


def measure() -> dict[str, float]:
    project = QgsProject.instance()
    canvas = qgis.utils.iface.mapCanvas()
    gui = qgis.utils.plugins["sgl_classifier"].gui
    project.addMapLayer(QgsRasterLayer(TASK["scene"], "scene"))
    labels = project.addMapLayer(QgsVectorLayer(TASK["labels"], "labels"))
    gui.action.trigger()
    tab = gui.panel.label
    screen = canvas.viewport()
    none = Qt.MouseButton.NoButton

    def settle() -> float:
        return longest_block(lambda: not tab.busy and not canvas.isDrawing())

    settle()
    canvas.setExtent(QgsRectangle(0, -screen.height(), screen.width(), 0))
    tab.form.inputs.labels.setLayer(labels)
    figures = {"longest block before the first map, s": settle()}
    blocks = []
    for key in "pr":
        QTest.keyClick(canvas, key)
        for step in range(3):
            blocks.append(settle())
            blocks.append(timed(QTest.mouseClick, screen, Qt.MouseButton.LeftButton, pos=QPoint(80 + 90 * step, 150)))
    blocks.append(settle())
    outlines = []
    for step in range(60):
        tab.form.tool_size.setValue(1 + step % tab.form.tool_size.maximum())
        place = QPointF(20 + 7 * step, 30 + 5 * step)
        no_keys = Qt.KeyboardModifier.NoModifier
        outlines.append(
            timed(QApplication.sendEvent, screen, QMouseEvent(QEvent.Type.MouseMove, place, none, none, no_keys))
        )
    canvas.zoomToFullExtent()
    figures |= {"longest block after that, s": max(*blocks, settle()), "slowest outline, s": max(outlines)}

    canvas.setExtent(QgsRectangle(0, -screen.height(), screen.width(), 0))
    tab.form.inputs.labels.setLayer(project.addMapLayer(QgsVectorLayer(TASK["many"], "many labels")))
    settle()
    QTest.keyClick(canvas, "p")
    QTest.keyClick(canvas, "1")
    settle()
    clicks = []
    pans = []
    for step in range(5):
        clicks += [
            timed(QTest.mouseClick, screen, Qt.MouseButton.LeftButton, pos=QPoint(80 + 90 * step, 250)),
            settle(),
        ]
        pans += [timed(canvas.setCenter, canvas.center() + QgsVector(40, 0)) + timed(canvas.refresh), settle()]
    figures |= {"with 20,000 labels, longest block at a click, s": max(clicks), "and at a pan, s": max(pans)}
    tab.form.inputs.labels.setLayer(labels)
    settle()

    (folder := Path(TASK["answer"]).with_name("saved")).mkdir()
    path = str(folder / "map.tif")
    job = tab.session.job
    tab.session.live.promise(lambda engine, monitor: engine.run(job(monitor, path), monitor), [path], lambda *_: None)
    longest_block(lambda: tab.form.progress.value() > 60 or not tab.busy)
    figures["unloading during a save, as on quitting, s"] = timed(qgis.utils.unloadPlugin, "sgl_classifier")
    return figures | {"files that it leaves": len(list(folder.iterdir()))}


answer_with(measure)
