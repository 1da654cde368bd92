"""The provider `sgl`."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..sgl_engine.jobs.tables.registry import TOOLS
from .algorithms.algorithm import SglAlgorithm
from .bridge.resources import TITLE, icon, icon_path
from .host import options


class SglProvider(QgsProcessingProvider):
    """The Processing provider, with one algorithm for each tool."""

    def id(self) -> str:
        return "sgl"

    def name(self) -> str:
        return TITLE

    def icon(self) -> QIcon:
        return icon("classify")

    def svgIconPath(self) -> str:
        return icon_path("classify")

    def load(self) -> bool:
        options.register()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        options.unregister()

    def loadAlgorithms(self) -> None:
        for tool in TOOLS.values():
            self.addAlgorithm(SglAlgorithm(tool))

    def defaultRasterFileExtension(self) -> str:
        return "tif"

    def defaultRasterFileFormat(self) -> str:
        """Return the default format of raster outputs. QGIS 4 asks this in place of the extension."""
        return "GTiff"

    def supportsNonFileBasedOutput(self) -> bool:
        return False
