"""The plugin: a Processing provider and, where there is a window, the labelling panel."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .processing_provider.bridge.resources import install_translator
from .processing_provider.provider import SglProvider


class SglPlugin:
    """The object through which QGIS loads and unloads the plugin."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: SglProvider | None = None
        self.gui: Any = None
        self._translator: QTranslator | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self._translator = install_translator()
            self.provider = SglProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        from .ui.menus import Menus  # qgis_process has no use for widgets.

        self.initProcessing()
        self.gui = Menus(self.iface)

    def unload(self) -> None:
        if self.gui is not None:
            self.gui.remove()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider("sgl")
        if self._translator is not None:
            QCoreApplication.removeTranslator(self._translator)
        self.gui = self.provider = self._translator = None
