"""sgl:open"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterFile, QgsProcessingParameterRasterDestination

from ...sgl_engine.addresses import without_secrets
from ...sgl_engine.jobs.specs import OpenJob
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import JobMaker, SglAlgorithm
from .scene_parameters import add_extent


class _VrtDestination(QgsProcessingParameterRasterDestination):
    def clone(self) -> _VrtDestination:
        return _VrtDestination(self.name(), self.description())

    def defaultFileExtension(self) -> str:
        return "vrt"

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["vrt", "tif"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """QGIS 4 asks this in place of the extensions."""
        return [("VRT", "vrt"), ("GTiff", "tif")]

    def defaultFileFormat(self) -> str:
        return "VRT"

    def isSupportedOutputValue(self, *_: Any) -> tuple[bool, str]:
        return True, ""


class OpenAlgorithm(SglAlgorithm):
    NAME = "open"
    GROUP = "prepare"
    LAYER_NAMES = (("OUTPUT", translatable("bands")),)

    def displayName(self) -> str:
        return tr("Open Satellite Product")

    def tags(self) -> list[str]:
        return tr("sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import").split(
            ","
        )

    def shortHelpString(self) -> str:
        return tr(
            "Makes one layer of a product as it was downloaded: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, "
            "PRISMA, EMIT, Tanager, AVIRIS, NEON or SNAP's .dim.\n"
            "It also makes one layer of a season: the STAC items that a catalogue's search found, or a NetCDF or "
            "Zarr cube. Give an extent, so that only your area is fetched.\nThe layer has the good bands with their "
            "wavelengths, and is shown in true colour. Fill, cloud and shadow are masked by the product's own "
            "layers.\nA .vrt points at the product, so keep that where it is. Of HDF5 and NetCDF products, data "
            "cubes and STAC items, a GeoTIFF copy is made beside the .vrt, which can take a few gigabytes."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            # The default filter is *.*, which a folder with no dot in its name does not pass.
            QgsProcessingParameterFile("PRODUCT", tr("Product"), fileFilter=tr("All files (*)")),
            tr(
                "Its archive, its folder, its metadata file or its image, under the name that it came with. Or a "
                "STAC file or URL, or a data cube."
            ),
        )
        self.add(
            QgsProcessingParameterBoolean("MASK_CLOUDS", tr("Mask cloud and shadow"), True, optional=True),
            tr("By the product's own layers, where it has them. Water, snow and haze are kept."),
        )
        add_extent(self)
        self.add(_VrtDestination("OUTPUT", tr("Bands")), tr("A virtual raster (.vrt), or a copy (.tif)."))

    def input_name(self, arguments: Arguments) -> str:
        path = Path(without_secrets(arguments.file("PRODUCT")))
        return (
            (path.parent if path.name.startswith(("MTD_", "manifest")) else path)
            .name.split(".")[0]
            .removesuffix("-METADATA")
        )

    def plan(self, arguments: Arguments) -> JobMaker:
        product = arguments.file("PRODUCT")
        masked = arguments.flag("MASK_CLOUDS")
        extent = arguments.extent()
        return lambda paths, _: OpenJob(product, paths["OUTPUT"], masked, extent)
