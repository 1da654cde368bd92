"""Someone at the panel, who has only the mouse and the keys."""

from gis_support import read_raster, xy
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QLineEdit
from qgis_support import wait_until

LEFT = Qt.MouseButton.LeftButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


class User:
    def __init__(self, plugin, window, scene, crs="EPSG:32633"):
        self.project = QgsProject.instance()
        self.canvas = window.canvas
        self.raster = self.project.addMapLayer(QgsRasterLayer(scene, "scene"))
        self.to_canvas = QgsCoordinateTransform(self.raster.crs(), QgsCoordinateReferenceSystem(crs), self.project)
        window.toolbar[0].trigger()
        self.panel = plugin.gui.panel
        self.tab = self.panel.label
        self.form = self.tab.form
        self.settle()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs))
        self.canvas.setExtent(self.to_canvas.transformBoundingBox(self.raster.extent().buffered(90)))

    def settle(self):
        wait_until(lambda: not self.panel.busy)

    def press(self, button, path=None):
        """Click a button or a menu's entry, and type `path` into the file dialog that it opens."""

        def answer():
            dialog = QApplication.activeModalWidget()
            if field := dialog.findChild(QLineEdit):
                field.setText(path)
            dialog.accept()

        if path:
            QTimer.singleShot(0, answer)
        button.trigger() if isinstance(button, QAction) else QTest.mouseClick(button, LEFT)

    def pick(self, path):
        layer = self.project.addMapLayer(QgsVectorLayer(path, "labels"))
        self.form.inputs.labels.setLayer(layer)
        self.settle()
        return layer

    def new_layer(self, path, *classes):
        self.press(self.form.inputs.new_layer, path)
        self.settle()
        for name in classes:
            self.add_class(name)
        return self.form.inputs.labels.currentLayer()

    def new_work(self, kind, **choices):
        """Press New…, and choose the kind and any of its layers, fields or texts."""

        def fill_in():
            dialog = QApplication.activeModalWidget()
            dialog.kinds[kind].click()
            for name, value in choices.items():
                widget = getattr(dialog.inputs, name)
                if isinstance(widget, QLineEdit):
                    QTest.keyClicks(widget, value)
                else:
                    widget.choose(value if isinstance(value, str) else value.id())
            dialog.accept()

        QTimer.singleShot(0, fill_in)
        self.press(self.form.bar.new)
        self.settle()
        return self.tab.work

    def turn_to(self, work):
        works = self.form.bar.works
        works.setCurrentIndex(works.findData(work.id))

    def type_into(self, field, text):
        field.setText(text)
        field.editingFinished.emit()

    def reopen(self, path):
        """Save the labels and the project, and open it anew."""
        for layer in self.project.mapLayers().values():
            if isinstance(layer, QgsVectorLayer) and layer.isEditable():
                layer.commitChanges()
        raster_id = self.raster.id()
        assert self.project.write(path)
        self.project.clear()
        assert self.project.read(path)
        self.raster = self.project.mapLayer(raster_id)
        self.settle()

    def add_class(self, name):
        QTest.keyClicks(self.form.classes.name, name)
        self.press(self.form.classes.add)

    def choose(self, index):
        tree = self.form.classes.tree
        QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(tree.topLevelItem(index)).center())

    def at(self, row, column):
        where = self.canvas.getCoordinateTransform().transform(
            self.to_canvas.transform(QgsPointXY(*xy(row + 0.5, column + 0.5)))
        )
        return QPoint(round(where.x()), round(where.y()))

    def click(self, row, column, button=LEFT):
        QTest.mouseClick(self.canvas.viewport(), button, pos=self.at(row, column))

    def drag(self, start, end):
        QTest.mousePress(self.canvas.viewport(), LEFT, pos=self.at(*start))
        QTest.mouseRelease(self.canvas.viewport(), LEFT, pos=self.at(*end))

    def hover(self, row, column):
        none = Qt.MouseButton.NoButton
        move = QMouseEvent(QEvent.Type.MouseMove, QPointF(self.at(row, column)), none, none, NO_KEYS)
        QApplication.sendEvent(self.canvas.viewport(), move)

    def turn_wheel(self, row, column, notches):
        at = QPointF(self.at(row, column))
        none = Qt.MouseButton.NoButton
        phase = Qt.ScrollPhase.NoScrollPhase
        turn = QWheelEvent(at, at, QPoint(), QPoint(0, 120 * notches), none, NO_KEYS, phase, False)
        QApplication.sendEvent(self.canvas.viewport(), turn)

    def polygon(self, top, left, bottom, right):
        self.use("POLYGON")
        for corner in ((top, left), (top, right), (bottom, right), (bottom, left)):
            self.click(*corner)
        self.click(bottom, left, Qt.MouseButton.RightButton)

    def centre(self):
        """The row and column at the middle of the canvas."""
        (left, top) = xy(0, 0)
        (right, bottom) = xy(1, 1)
        (x, y) = self.canvas.center()
        return int((y - top) / (bottom - top)), int((x - left) / (right - left))

    def visible(self):
        return [node.name() for node in self.project.layerTreeRoot().findLayers() if node.isVisible()]

    def key(self, key):
        QTest.keyClick(self.canvas, key)

    def use(self, tool):
        (button,) = (each for kind, each in self.form.tools.items() if kind.NAME.upper() == tool)
        if not button.isChecked():
            self.press(button)

    def shown(self, whole):
        """The live map, and the same window of the map `whole`."""
        live = self.preview().extent()
        scene = self.raster.extent()
        size = self.raster.rasterUnitsPerPixelX()
        top = round((scene.yMaximum() - live.yMaximum()) / size)
        left = round((live.xMinimum() - scene.xMinimum()) / size)
        pixels = read_raster(self.preview().source())
        return pixels, whole[top : top + pixels.shape[0], left : left + pixels.shape[1]]

    def counts(self):
        tree = self.form.classes.tree
        self.settle()
        return {
            tree.topLevelItem(i).text(0): int(tree.topLevelItem(i).text(2).split()[-1])
            for i in range(tree.topLevelItemCount())
        }

    def preview(self):
        return self.project.mapLayer(self.tab.preview.layer_id)

    def hand_over(self, folder, hectares=0.0, replace=None, companions=()):
        def answer_question():
            QApplication.activeModalWidget().button(replace).click()

        def fill_in():
            dialog = QApplication.activeModalWidget()
            dialog.title.setText("Valley")
            dialog.folder.setFilePath(str(folder))
            dialog.hectares.setValue(hectares)
            for name, box in dialog.companions.items():
                box.setChecked(name in companions)
            if replace is not None:
                QTimer.singleShot(50, answer_question)
            dialog.accept()

        QTimer.singleShot(0, fill_in)
        self.press(self.form.hand_over)

    def validate(self, truth, per_class):
        """Answer a whole sample of the map in the Validate tab."""
        tab = self.panel.validate
        self.panel.tabs.setCurrentIndex(1)
        tab.form.per_class.setValue(per_class)
        self.press(tab.form.start)
        self.settle()
        for _ in tab.sample.ids:
            self.key(str(truth[self.centre()]))

    def answer(self, text):
        """Press that button of the next question."""

        def press():
            (button,) = (each for each in QApplication.activeModalWidget().buttons() if text in each.text())
            button.click()

        QTimer.singleShot(0, press)
