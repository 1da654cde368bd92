import sys

import pytest
from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtWidgets import QMainWindow
from qgis_support import start_qgis, tasks_are_over, wait_until

start_qgis()


class Window:
    """The part of `iface` that the plugin uses, on real widgets. test_desktop.py uses QGIS's own."""

    def __init__(self):
        self.window, self.canvas, self.bar = QMainWindow(), QgsMapCanvas(), QgsMessageBar()
        self.window.setCentralWidget(self.canvas)
        self.window.resize(1100, 700)
        self.window.show()
        self.toolbar, self.menu, self.active = [], [], None
        self.mainWindow, self.mapCanvas, self.messageBar = (
            (lambda: self.window),
            (lambda: self.canvas),
            (lambda: self.bar),
        )
        self.addDockWidget, self.removeDockWidget = self.window.addDockWidget, self.window.removeDockWidget
        self.addToolBarIcon, self.removeToolBarIcon = self.toolbar.append, self.toolbar.remove

    def addPluginToRasterMenu(self, _, action):
        self.menu.append(action)

    def removePluginRasterMenu(self, _, action):
        self.menu.remove(action)

    def setActiveLayer(self, layer):
        self.active = layer.id()


@pytest.fixture(scope="session")
def window():
    return Window()


@pytest.fixture(autouse=True)
def plugin(window, monkeypatch):
    """The loaded plugin. An exception in any slot fails the test, where QGIS would show it."""
    import sgl_classifier

    escaped = []
    monkeypatch.setattr(sys, "excepthook", lambda _, error, __: escaped.append(error))
    loaded = sgl_classifier.classFactory(window)
    loaded.initGui()
    yield loaded
    loaded.unload()
    wait_until(tasks_are_over)
    QgsProject.instance().clear()
    if escaped:
        raise escaped[0]
