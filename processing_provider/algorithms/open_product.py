"""sgl:open"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterFile, QgsProcessingParameterRasterDestination

from ...sgl_engine.jobs.specs import OpenJob
from ..resources import tr
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm


class _VrtDestination(QgsProcessingParameterRasterDestination):
    def clone(self) -> _VrtDestination:
        return _VrtDestination(self.name(), self.description())

    def defaultFileExtension(self) -> str:
        return "vrt"

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["vrt"]

    def isSupportedOutputValue(self, *_: Any) -> tuple[bool, str]:
        return True, ""


class OpenAlgorithm(SglAlgorithm):
    NAME = "open"
    LAYER_NAMES = (("OUTPUT", "bands"),)

    def displayName(self) -> str:
        return tr("Open Satellite Product")

    def tags(self) -> list[str]:
        return tr("sentinel,landsat,safe,mtl,stack,cloud mask,import").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Makes one layer of a Sentinel-2 L1C or L2A product, or of a Landsat Collection 2 scene, as downloaded.\n"
            "It has the spectral bands on the finest grid, with their names and wavelengths. Cloud, shadow and fill "
            "are masked by the product's own layer. Nothing is copied, so keep the product where it is."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            QgsProcessingParameterFile("PRODUCT", tr("Product")),
            tr("Sentinel-2: the ZIP, the .SAFE folder or its MTD_MSIL*.xml. Landsat: the tar, the folder or its MTL."),
        )
        self.add(
            QgsProcessingParameterBoolean("MASK_CLOUDS", tr("Mask cloud and shadow"), True, optional=True),
            tr("By SCL or MSK_CLASSI for Sentinel-2, and by QA_PIXEL for Landsat."),
        )
        self.add(_VrtDestination("OUTPUT", tr("Bands")), tr("A virtual raster."))

    def input_name(self, arguments: Arguments) -> str:
        path = Path(arguments.file("PRODUCT"))
        return (path.parent if path.name.startswith(("MTD_", "manifest")) else path).name.split(".")[0]

    def plan(self, arguments: Arguments) -> JobMaker:
        product, masked = arguments.file("PRODUCT"), arguments.flag("MASK_CLOUDS")
        return lambda paths, _: OpenJob(product, paths["OUTPUT"], masked)
