"""Opens the panel on PyQt6 and uses each of its widgets, for test_qt6.py. Any exception ends it with an error."""

import importlib
import pkgutil
import tempfile
from types import SimpleNamespace
from unittest.mock import MagicMock

import stand_in  # noqa: F401 - It must come before `qgis`.

# isort: split
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QT_VERSION_STR, QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QColor, QPalette, QUndoStack, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QMainWindow, QWidget

import sgl_classifier

LEFT = Qt.MouseButton.LeftButton
application = QApplication([])
profile = tempfile.TemporaryDirectory()
QgsApplication.qgisSettingsDirPath.return_value = profile.name
QgsProject.instance().readEntry.return_value = "", False
QgsProject.instance().homePath.return_value = profile.name
QgsProject.instance().mapLayer.return_value = None
for package in ("ui", "processing_provider"):
    for found in pkgutil.walk_packages([f"{sgl_classifier.__path__[0]}/{package}"], f"sgl_classifier.{package}."):
        importlib.import_module(found.name)
ui = sgl_classifier.ui


class Canvas(QWidget):
    def __getattr__(self, name):
        return MagicMock()


def answered(action):
    """The result of an action whose dialog is accepted as it is."""
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
    return action()


window = QMainWindow()
canvas = Canvas()
iface = MagicMock(mapCanvas=lambda: canvas)
iface.mainWindow.return_value = window
iface.addDockWidget = window.addDockWidget
iface.removeDockWidget = window.removeDockWidget
window.setCentralWidget(iface.mapCanvas())
window.show()
menus = ui.menus.Menus(iface)
menus.action.trigger()
tab = menus.panel.label
form = menus.panel.label.form
QTest.qWait(150)
assert form.status.text() == "Add a raster to the project."

listed = [ui.storage.classes.LabelClass(n, f"class {n}", "#228833", n, str(n), 3) for n in (1, 2)]
form.classes.setEnabled(True)
form.classes.classes = MagicMock(
    all=lambda: listed, **{f"{name}.return_value": 1 for name in ("add", "rename", "recode")}
)
form.classes.show_classes(listed)
feedback = ui.forms.class_list.ClassFeedback(labels=3, share=0.4, tested=3, right=2, confused_with=0)
form.classes.show_feedback(["class 1"], [feedback])
tab.session.live = MagicMock()
QTest.keyClick(form.overlay, "2")
assert form.classes.current() == listed[1]
tab.session.live = None
for action in (form.classes.rename, form.classes.recode, form.classes.recolour, form.classes.merge):
    answered(action.trigger)
form.classes.classes.merge.assert_called_once()
assert answered(lambda: ui.widgets.ask_path(form, "Save", "map.tif", "*.tif")).endswith("map.tif")

curve = SimpleNamespace(of=listed[0], mean=[1.0, 3.0, 2.0], spread=[0.1, 0.2, 0.1])
form.plot.show_spectra(SimpleNamespace(classes=[curve], clicked=[2.0, 2.0, 1.0], wavelengths=[450, 550, 650]))
QTest.mouseClick(form.plot, LEFT)
assert not form.plot.large.grab().isNull()
window.setPalette(QPalette(QColor("#333333")))
labeller = MagicMock(region_at=lambda *_: None)
at = QPointF(5, 5)
tool = ui.map_tools.tools.RegionTool(canvas, labeller)
tool.hold("class 1", "#228833")

none = Qt.MouseButton.NoButton
no_keys = Qt.KeyboardModifier.NoModifier
phase = Qt.ScrollPhase.NoScrollPhase
tool.wheelEvent(QWheelEvent(at, at, QPoint(), QPoint(0, 120), none, no_keys, phase, False))
tool.canvasMoveEvent(MagicMock())
labeller.resize.assert_called_once_with(1)
tab.pictures.offer(["scene"], [{"True colour": "a.vrt"}], "")
assert [each.text() for each in form.picture.menu().actions()][::2] == ["True colour", "Any three bands…"]
choices = {"title": "a: b", "folder": profile.name}
assert not ui.forms.hand_over_dialog.HandOverDialog(form, choices, ["Checks"], {"a": "A"}, True).grab().isNull()
assert not ui.forms.assumptions_dialog.AssumptionsDialog(form, [], False).grab().isNull()
answered(form.bar.rename.trigger)
form.review.show_rows([["7", "rye", "oats", "90%"]], 0)
assert form.review.confirm.isEnabled()
QTimer.singleShot(0, lambda: max(QApplication.activeModalWidget().buttons(), key=lambda b: "step" in b.text()).click())
assert ui.forms.levels_question.ask_about_levels(form, ["group"])

for kind in ("one class", "change", "parcels", "land cover"):
    QTimer.singleShot(0, lambda kind=kind: QApplication.activeModalWidget().kinds[kind].click())
    answered(form.bar.new.click)
    assert tab.work.kind == kind
    assert not form.grab().isNull()

stack = QUndoStack()
steps = []
stack.push(ui.storage.classes._Command(lambda: steps.append("do"), lambda: steps.append("undo")))
stack.undo()
live = ui.live.live_map.LiveMap([MagicMock()])
live.tasks.submit(lambda monitor: monitor.progress("working", 0.5), lambda *_: steps.append("done"))
while live.busy:
    QTest.qWait(5)
live.close()
assert steps == ["do", "undo", "done"]

for index in (1, 0):
    menus.panel.tabs.setCurrentIndex(index)
    assert not menus.panel.grab().isNull()
menus._ask({"numba": "It is not installed."})
assert not menus.dialog.grab().isNull()
menus.remove()
print("Done on Qt", QT_VERSION_STR)
