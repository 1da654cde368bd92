import sys

import pytest
from qgis.core import QgsProject
from qgis_support import Window, start_qgis, tasks_are_over, wait_until

start_qgis()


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
