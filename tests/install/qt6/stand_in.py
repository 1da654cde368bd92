"""Importing this puts a stand-in for QGIS 4 in place of the package `qgis`.

Its `qgis.PyQt` is real PyQt6, with only the names that QGIS 4 adds. Its widgets are PyQt6's nearest ones, and all
else in it is a mock. So it tests our use of Qt, and not our use of QGIS.
"""

import importlib
import sys
import types
from unittest.mock import MagicMock

from PyQt6 import QtCore, QtGui, QtWidgets, sip


def _module(name, **contents):
    sys.modules[name] = module = types.ModuleType(name)
    vars(module).update(contents)
    parent, _, own = name.rpartition(".")
    if parent:
        setattr(sys.modules[parent], own, module)
    return module


def _like(base, signals="", methods="", **more):
    """A subclass of a Qt class, with those signals, and with those methods as mocks."""
    added = {name: QtCore.pyqtSignal() for name in signals.split()}
    return type(base.__name__, (base,), added | {name: MagicMock(return_value=None) for name in methods.split()} | more)


def _anything(name):
    """A class where the plugin inherits from it, tests for it or sends it in a signal, and else a mock."""
    if name.startswith("__"):
        raise AttributeError(name)
    if name in (
        "QgsProcessingAlgorithm",
        "QgsProcessingProvider",
        "QgsProcessingLayerPostProcessorInterface",
        "QgsPointXY",
        "QgsGeometry",
        "QgsRasterLayer",
    ):
        return type(name, (), {})
    return type(name, (Exception,), {}) if name.endswith("Exception") else MagicMock(name=name)


_module("qgis")
_module("qgis.PyQt", sip=sip)
for _name in ("QtCore", "QtGui", "QtNetwork", "QtWidgets", "QtXml", "QtTest"):
    _names = vars(importlib.import_module("PyQt6." + _name))
    _module("qgis.PyQt." + _name, **{key: value for key, value in _names.items() if not key.startswith("_")})
for _name in ("QAction", "QActionGroup", "QShortcut"):
    setattr(sys.modules["qgis.PyQt.QtWidgets"], _name, getattr(QtGui, _name))

_module("qgis.core", __getattr__=_anything, QgsProject=MagicMock(), QgsApplication=MagicMock())
_module(
    "qgis.gui",
    __getattr__=_anything,
    QgsDockWidget=_like(QtWidgets.QDockWidget, setUserVisible=lambda self, visible: self.setVisible(visible)),
    QgsScrollArea=QtWidgets.QScrollArea,
    QgsCheckableComboBox=_like(QtWidgets.QComboBox, "checkedItemsChanged"),
    QgsCollapsibleGroupBoxBasic=_like(QtWidgets.QGroupBox, "collapsedStateChanged", "setCollapsed isCollapsed"),
    QgsFieldComboBox=_like(QtWidgets.QComboBox, "fieldChanged", "setLayer setField currentField"),
    QgsFileWidget=_like(
        QtWidgets.QLineEdit,
        "fileChanged",
        "setFilter setFilePath setStorageMode",
        filePath=lambda _: "",
        StorageMode=MagicMock(),
    ),
    QgsMapLayerComboBox=_like(
        QtWidgets.QComboBox,
        "layerChanged",
        "setFilters setExcludedProviders setAllowEmptyLayer setLayer currentLayer setExceptedLayerList",
    ),
    QgsMapTool=_like(QtCore.QObject, "deactivated", "setCursor", canvas=lambda self: self.parent()),
)
for _name in ("processing", "processing.core", "processing.core.ProcessingConfig"):
    _module(_name, __getattr__=_anything)
