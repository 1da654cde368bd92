"""The provider `sgl`."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithms.apply import ApplyAlgorithm
from .algorithms.assess import AssessAlgorithm
from .algorithms.change import ChangeAlgorithm
from .algorithms.classify import ClassifyAlgorithm
from .algorithms.clean import CleanAlgorithm
from .algorithms.find import FindAlgorithm
from .algorithms.open_product import OpenAlgorithm
from .algorithms.parcels import ParcelsAlgorithm
from .algorithms.sample import SampleAlgorithm
from .algorithms.superpixels import SuperpixelsAlgorithm
from .bridge.resources import TITLE, icon, icon_path
from .host import options


class SglProvider(QgsProcessingProvider):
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
        for algorithm in (
            OpenAlgorithm,
            SuperpixelsAlgorithm,
            ClassifyAlgorithm,
            ApplyAlgorithm,
            ParcelsAlgorithm,
            ChangeAlgorithm,
            FindAlgorithm,
            CleanAlgorithm,
            AssessAlgorithm,
            SampleAlgorithm,
        ):
            self.addAlgorithm(algorithm())

    def defaultRasterFileExtension(self) -> str:
        return "tif"

    def defaultRasterFileFormat(self) -> str:
        """QGIS 4 asks this in place of the extension."""
        return "GTiff"

    def supportsNonFileBasedOutput(self) -> bool:
        return False
