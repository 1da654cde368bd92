"""The panel: a dock with one tab to label and one to validate."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsDockWidget, QgsScrollArea
from qgis.PyQt.QtCore import QEvent
from qgis.PyQt.QtWidgets import QFrame, QTabWidget, QWidget

from ..processing_provider.bridge.resources import tr
from .labelling.tab import LabelTab
from .validation.tab import ValidateTab


class _Page(QgsScrollArea):
    """A page that scrolls only up and down. It is as wide as its form needs, which changes with the language."""

    def __init__(self, form: QWidget) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidget(form)
        self.setFocusProxy(form)  # The form listens for keys.
        self._fit_width()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._fit_width()
        return bool(super().viewportEvent(event))

    def _fit_width(self) -> None:
        needed = self.widget().minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width()
        self.setMinimumWidth(needed)


class Dock(QgsDockWidget):
    """The panel's window."""

    def __init__(self, iface: Any) -> None:
        super().__init__(tr("SGL Labelling"))
        self.setObjectName("SglLabellingPanel")
        self.label = LabelTab(iface)
        self.validate = ValidateTab(iface, self.label)
        self.tabs = QTabWidget()
        for form, title in ((self.label.form, tr("Label")), (self.validate.form, tr("Validate"))):
            self.tabs.addTab(_Page(form), title)
        self.setWidget(self.tabs)
        self.tabs.currentChanged.connect(self._switch)
        self.label.finisher.map_finished.connect(self.validate.offer)
        self.label.validation_wanted.connect(self._validate)

    @property
    def busy(self) -> bool:
        """Whether either tab has work under way or due."""
        return self.label.busy or self.validate.busy

    def _validate(self, layer: Any) -> None:
        """Bring the Validate tab to the front, with that map."""
        self.validate.offer(layer)
        self.tabs.setCurrentIndex(1)

    def _switch(self, index: int) -> None:
        """Tell the tabs which of them is in front."""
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
        """Make ready for unloading. Unsaved labels stay in their layer, which QGIS looks after."""
        self.validate.shut_down()
        self.label.shut_down()
