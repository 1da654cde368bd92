"""Sentinel-2 Level 1C and 2A. Names and classes follow ESA's Products Specification Document."""

from __future__ import annotations

import posixpath
import re
import uuid
from dataclasses import replace

from osgeo import gdal, ogr

from ....data.bands import MSI
from ....data.quality import SCL_CLASSES
from ....errors import SglError
from ....monitor import listed
from ...documents import read_bytes, read_metadata, read_text
from ...grid import Grid
from ...library import close, gdal_errors, memory_layer
from .folder import lacks
from .layers import finest_grid
from .product import FoundProduct, Layer, MaskLayer, Product, ProductBand, Reader

_CLOUD_STEP = 6  # A cloud pixel spans this many pixels of 10 m, because ESA finds Level-1C clouds at 60 m.


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a Sentinel-2 product as a `Product` on its finest grid, with clouds masked if `mask_clouds` is true."""
    manifest = found.folder.require(r"MTD_MSIL(1C|2A)\.xml", "MTD_MSIL*.xml")
    text = read_metadata(manifest)
    files = found.folder.all_files()
    # The images are in IMG_DATA, or have been taken out of their folders.
    images = [each for each in files if not posixpath.basename(each).upper().startswith("MSK_")]

    def finest(name: str) -> str:
        """Return the path of the finest image of the band or layer with this name, or "" if there is none."""
        own = [each for each in images if re.search(rf"_{name}(_\d\dm)?\.(jp2|tiff?)$", each, re.I)]
        if len({re.split("/IMG_DATA/", each, flags=re.I)[0] for each in own if "/IMG_DATA/" in each.upper()}) > 1:
            raise SglError(
                f"{manifest} holds several tiles, in the format from before December 2016. Download it anew."
            )
        if len({re.sub(rf"_{name}(_\d\dm)?\.\w+$", "", posixpath.basename(each), flags=re.I) for each in own}) > 1:
            raise SglError(f"{found.folder.root} has band {name} of several products. Give each a folder of its own.")
        return min(own, key=lambda each: each.rpartition("_")[2], default="")

    steps = re.search(r"<(?:(?:L2A_)?BOA_)?QUANTIFICATION_VALUE(?: [^>]{0,99})?>\s*(\d+\.?\d*)", text)
    if steps and not 1e-9 < float(steps[1]) < 1e9:
        raise lacks(manifest, "QUANTIFICATION_VALUE")
    scale = 1 / float(steps[1] if steps else 10_000)
    offsets = dict(re.findall(r'_ADD_OFFSET band_id="(\d+)"\s*>\s*(-?\d{1,9})', text))
    paths = {name: finest(name) for name in MSI}
    bands = [
        ProductBand(band, scale, scale * float(offsets.get(str(number), 0)), layer=Layer(paths[band.name]))
        for number, band in enumerate(MSI.values())
        if paths[band.name]
    ]
    if not bands:
        raise SglError(f"{manifest} has none of its spectral bands' files. Download or unpack all of it.")
    never = ("B08", "B10") if paths["B8A"] and not paths["B02"].lower().endswith("10m.jp2") else ("B10",)
    missing = [
        name for name, path in paths.items() if not path and ("L1C" in manifest.upper()[-12:] or name not in never)
    ]
    warnings = [f"The files of these bands are missing from {found.folder.root}: {listed(missing)}."] if missing else []
    grid = finest_grid([path for path in paths.values() if path])
    product = Product(bands, grid, "uint16", 0, "", files=[manifest], warnings=warnings)
    return _masked(product, finest("SCL"), files) if mask_clouds else product


def _masked(product: Product, scene_classes: str, files: list[str]) -> Product:
    """Return the product masked by its SCL, else MSK_CLASSI, else MSK_CLOUDS, or with a warning if it has none."""
    if scene_classes:
        table = ",".join(f"{value}:{0 if value in SCL_CLASSES else 255}" for value in range(12))
        masking = "Cloud, shadow and fill are masked by the product's SCL."
        return replace(product, masks=[MaskLayer(Layer(scene_classes), table)], masking=masking)
    masking = "Cloud and cirrus are masked by the product's {}, which marks no shadow."
    if clouds := next((each for each in files if each.upper().endswith("MSK_CLASSI_B00.JP2")), None):
        masks = [MaskLayer(Layer(clouds, number)) for number in (1, 2)]
        return replace(product, masks=masks, masking=masking.format("MSK_CLASSI"))
    if outlines := next((each for each in files if each.upper().endswith("MSK_CLOUDS_B00.GML")), None):
        name = f"/vsimem/sgl-{uuid.uuid4().hex}-clouds.tif"
        return replace(
            product,
            masks=[MaskLayer(Layer(name))],
            masking=masking.format("MSK_CLOUDS"),
            files=[*product.files, outlines],
            made={name: _burn_clouds(outlines, product.grid, name)},
        )
    warning = (
        "The product has no SCL, MSK_CLASSI or MSK_CLOUDS file, so clouds are not masked. Give a mask of your own."
    )
    return replace(product, warnings=[*product.warnings, warning])


def _burn_clouds(path: str, grid: Grid, name: str) -> bytes:
    """Rasterise a GML file's cloud polygons, and return the bytes of a GeoTIFF of them.

    Before 2022, clouds came as GML polygons in the tile's CRS. GDAL's driver for GML would leave a schema file in the
    product, so only the polygons are given to GDAL.
    """
    text = read_text(path)
    if not re.search(r"</(\w+:)?Mask>\s*$", text):
        raise SglError(f"{path} is truncated or damaged. Download it again.")
    step = _CLOUD_STEP if grid.shape[0] % _CLOUD_STEP == grid.shape[1] % _CLOUD_STEP == 0 else 1
    with gdal_errors(f"Cannot read the clouds in {path}"):
        _dataset, layer = memory_layer()
        for polygon in (
            each[each.rfind("<gml:Polygon") :] + "</gml:Polygon>" for each in text.split("</gml:Polygon>")[:-1]
        ):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromGML(re.sub(r'\ssrsName="[^"]*"', "", polygon)))
            layer.CreateFeature(feature)
        size = grid.shape[1] // step, grid.shape[0] // step
        canvas = gdal.GetDriverByName("GTiff").Create(name, *size, 1, gdal.GDT_Byte, ["COMPRESS=DEFLATE"])
        canvas.SetGeoTransform(grid.window_transform(0, 0, step))
        gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1])
        close(canvas)
        data = read_bytes(name)
        gdal.Unlink(name)
    return data


READER = Reader("Sentinel-2", r"(?P<id>)(MTD_MSIL(1C|2A)\.xml|manifest\.safe)", _read)
