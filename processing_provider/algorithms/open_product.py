"""sgl:open"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterFile, QgsProcessingParameterRasterDestination

from ...sgl_engine.jobs.specs import OpenJob
from ..bridge.resources import tr
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm


class _VrtDestination(QgsProcessingParameterRasterDestination):
    def clone(self) -> _VrtDestination:
        return _VrtDestination(self.name(), self.description())

    def defaultFileExtension(self) -> str:
        return "vrt"

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["vrt", "tif"]

    def isSupportedOutputValue(self, *_: Any) -> tuple[bool, str]:
        return True, ""


class OpenAlgorithm(SglAlgorithm):
    NAME = "open"
    LAYER_NAMES = (("OUTPUT", "bands"),)

    def displayName(self) -> str:
        return tr("Open Satellite Product")

    def tags(self) -> list[str]:
        return tr("sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import").split(
            ","
        )

    def shortHelpString(self) -> str:
        return tr(
            "Makes one layer of a product as it was downloaded: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, "
            "PRISMA, EMIT, Tanager, AVIRIS-3 or NEON.\n"
            "The layer has the good bands with their wavelengths, and is shown in true colour. Fill, cloud and shadow "
            "are masked by the product's own layers.\n"
            "A .vrt points at the product, so keep that where it is. Of HDF5 and NetCDF products, a GeoTIFF copy is "
            "made beside the .vrt, which can take a few gigabytes."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            QgsProcessingParameterFile("PRODUCT", tr("Product")),
            tr("Its archive, its folder, its metadata file or its image, under the name that it came with."),
        )
        self.add(
            QgsProcessingParameterBoolean("MASK_CLOUDS", tr("Mask cloud and shadow"), True, optional=True),
            tr("By the product's own layers, where it has them. Water, snow and haze are kept."),
        )
        self.add(_VrtDestination("OUTPUT", tr("Bands")), tr("A virtual raster (.vrt), or a copy (.tif)."))

    def input_name(self, arguments: Arguments) -> str:
        path = Path(arguments.file("PRODUCT"))
        return (
            (path.parent if path.name.startswith(("MTD_", "manifest")) else path)
            .name.split(".")[0]
            .removesuffix("-METADATA")
        )

    def plan(self, arguments: Arguments) -> JobMaker:
        product, masked = arguments.file("PRODUCT"), arguments.flag("MASK_CLOUDS")
        return lambda paths, _: OpenJob(product, paths["OUTPUT"], masked)
