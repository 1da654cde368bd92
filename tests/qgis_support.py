"""One real, headless QGIS for the tests, with the plugin loaded as QGIS loads it."""

import atexit
import functools
import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingFeedback
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QCoreApplication, QEvent
from qgis.PyQt.QtWidgets import QMainWindow

from benchmarks.profiles import Profile


@functools.cache
def start_qgis(folder=None):
    """The application and its profile's folder, a new one unless it is given.

    After this, `sgl_classifier` and `processing` can be imported.
    """
    if folder is None:
        atexit.register(shutil.rmtree, folder := tempfile.mkdtemp(prefix="sgl-tests-"), ignore_errors=True)
    profile = Profile(Path(folder))
    os.environ.update(QGIS_CUSTOM_CONFIG_PATH=folder, QT_QPA_PLATFORM="offscreen")
    QCoreApplication.setOrganizationName("QGIS")
    QCoreApplication.setApplicationName("QGIS3")
    application = QgsApplication([], True)
    application.initQgis()
    sys.path += [str(profile.plugins), str(Path(QgsApplication.pkgDataPath(), "python", "plugins"))]
    return application, folder


class Window:
    """The part of `iface` that the plugin uses, on real widgets. test_desktop.py uses QGIS's own."""

    def __init__(self):
        self.window = QMainWindow()
        self.canvas = QgsMapCanvas()
        self.bar = QgsMessageBar()
        self.window.setCentralWidget(self.canvas)
        self.window.resize(1100, 700)
        self.window.show()
        self.toolbar = []
        self.menu = []
        self.active = None
        self.mainWindow = lambda: self.window
        self.mapCanvas = lambda: self.canvas
        self.messageBar = lambda: self.bar
        self.addDockWidget = self.window.addDockWidget
        self.removeDockWidget = self.window.removeDockWidget
        self.addToolBarIcon = self.toolbar.append
        self.removeToolBarIcon = self.toolbar.remove

    def addPluginToRasterMenu(self, _, action):
        self.menu.append(action)

    def removePluginRasterMenu(self, _, action):
        self.menu.remove(action)

    def setActiveLayer(self, layer):
        self.active = layer.id()


def wait_until(condition, seconds=120):
    """Run the event loop. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while True:
        QCoreApplication.processEvents()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if condition():
            return
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.002)


def tasks_are_over():
    from sgl_classifier.ui.background import all_idle

    return QgsApplication.taskManager().countActiveTasks() == 0 and all_idle()


class Feedback(QgsProcessingFeedback):
    """Keeps the stages, and cancels the run when it reaches `stop_at`."""

    def __init__(self, stop_at=None):
        super().__init__()
        self.stages = []
        self.stop_at = stop_at

    def setProgressText(self, text):
        self.stages.append(text)
        if text == self.stop_at:
            self.cancel()
