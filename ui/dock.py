"""The panel: a dock with one tab to label and one to validate."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsDockWidget, QgsScrollArea
from qgis.PyQt.QtWidgets import QFrame, QTabWidget

from ..processing_provider.bridge.resources import tr
from .labelling.tab import LabelTab
from .validation.tab import ValidateTab


class Dock(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__(tr("SGL Labelling"))
        self.setObjectName("SglLabellingPanel")
        self.label = LabelTab(iface)
        self.validate = ValidateTab(iface, self.label.label_layer, self.label.pictures.show_next)
        self.tabs = QTabWidget()
        for form, title in ((self.label.form, tr("Label")), (self.validate.form, tr("Validate"))):
            area = QgsScrollArea()
            area.setWidgetResizable(True)
            area.setFrameShape(QFrame.Shape.NoFrame)
            area.setWidget(form)
            area.setFocusProxy(form)  # The form listens for keys.
            area.setMinimumWidth(form.minimumSizeHint().width() + 16)
            self.tabs.addTab(area, title)
        self.setWidget(self.tabs)
        self.tabs.currentChanged.connect(self._switch)
        self.label.map_finished.connect(self.validate.offer)

    @property
    def busy(self) -> bool:
        return self.label.busy or self.validate.busy

    def _switch(self, index: int) -> None:
        self.label.set_in_front(index == 0)
        if index == 0:
            self.validate.pause()

    def closeEvent(self, event: Any) -> None:
        self.label.set_open(False)
        self.validate.pause()
        super().closeEvent(event)

    def showEvent(self, event: Any) -> None:
        self.label.set_open(True)
        super().showEvent(event)

    def shut_down(self) -> None:
        """For unloading. Unsaved labels stay in their layer, which QGIS looks after."""
        self.validate.shut_down()
        self.label.shut_down()
