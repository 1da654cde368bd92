"""Sentinel-2 and Landsat Collection 2 products, as they are downloaded, described as a VRT.

Names, classes and bits follow ESA's Sentinel-2 Products Specification Document, and the USGS's Collection 2 product
guides.
"""

from __future__ import annotations

import os
import posixpath
import re
from dataclasses import dataclass
from html import escape
from pathlib import Path

from osgeo import gdal

from ...errors import SglError
from ..library import gdal_errors

#: Of Sentinel-2's scene classification: no data, defective, cloud shadow, medium and high cloud, and thin cirrus.
SCL_CLASSES = (0, 1, 3, 8, 9, 10)
#: Of Landsat's QA_PIXEL: fill, dilated cloud, cirrus, cloud, and cloud shadow.
QA_PIXEL_BITS = 0b11111

# Central wavelengths in nanometres. Sentinel-2's bands are in the order of their band_id.
_MSI = {"B01": 443, "B02": 490, "B03": 560, "B04": 665, "B05": 705, "B06": 740, "B07": 783, "B08": 842, "B8A": 865}
_MSI |= {"B09": 945, "B10": 1375, "B11": 1610, "B12": 2190}
_OLI = {1: 443, 2: 482, 3: 561, 4: 655, 5: 865, 6: 1609, 7: 2201}
_TM = {1: 485, 2: 560, 3: 660, 4: 830, 5: 1650, 7: 2215}
_MSS = {1: 550, 2: 650, 3: 750, 4: 950}
_MANIFEST = re.compile(r"(^|/)(MTD_MSIL(1C|2A)\.xml|[^/]*_MTL\.(txt|xml|json))$", re.I)
_ARCHIVES = {".zip": "/vsizip/", ".tar": "/vsitar/", ".tgz": "/vsitar/", ".tar.gz": "/vsitar/"}
_JPEG_2000_TILE = 1024


@dataclass(frozen=True)
class _Band:
    name: str
    file: str
    wavelength: float
    scale: float
    offset: float


@dataclass(frozen=True)
class _Product:
    bands: list[_Band]
    #: File, band, and the XML that turns its values into 0 (masked) and 255. Later ones are drawn over the first.
    masks: list[tuple[str, int, str]]
    #: What those mask, or why there is none.
    masked: str


def _root(path: str) -> str:
    """The product's folder or archive, as GDAL names it."""
    name = Path(os.path.abspath(path)).as_posix()
    prefix = next((each for ending, each in _ARCHIVES.items() if name.lower().endswith(ending)), None)
    return prefix + name if prefix else name if os.path.isdir(path) else posixpath.dirname(name)


def _listing(root: str) -> list[str]:
    with gdal_errors(f"Cannot list {root}"):
        return sorted(f"{root}/{name}" for name in gdal.ReadDirRecursive(root) or [])


def _manifests(path: str) -> list[str]:
    if not os.path.exists(path):
        return []
    if _MANIFEST.search(name := Path(os.path.abspath(path)).as_posix()):
        return [name]
    if Path(path).name == "manifest.safe" or os.path.isdir(path):
        folder = Path(_root(path))
        names = [each.as_posix() for each in (*folder.iterdir(), *folder.glob("*.SAFE/MTD_*.xml"))]
    else:
        names = _listing(_root(path)) if name.lower().endswith(tuple(_ARCHIVES)) else []
    return list({posixpath.splitext(each)[0]: each for each in sorted(names) if _MANIFEST.search(each)}.values())


def is_product(path: str) -> bool:
    return bool(_manifests(path))


def product_vrt(path: str, mask_clouds: bool) -> str:
    """The XML of a VRT with the product's spectral bands on its finest grid, their names, and the mask."""
    manifests = _manifests(path)
    if len(manifests) > 1:
        raise SglError(f"{path} holds {len(manifests)} products. Choose one, such as {manifests[0]}.")
    if not manifests:
        raise SglError(
            f"{path} is neither a Sentinel-2 product (its .SAFE folder, ZIP or MTD_MSIL*.xml) nor a Landsat "
            "Collection 2 scene (its folder, tar or MTL file)."
        )
    with gdal_errors(f"Cannot read the product {path}"):
        handle = gdal.VSIFOpenL(manifests[0], "rb")
        text = bytes(gdal.VSIFReadL(1, gdal.VSIStatL(manifests[0]).size, handle) or b"").decode("utf-8", "replace")
        gdal.VSIFCloseL(handle)
        reader = _sentinel if "MTD_MSIL" in posixpath.basename(manifests[0]).upper() else _landsat
        product = reader(posixpath.dirname(manifests[0]), text, path)
        if not product.bands:
            raise SglError(f"{path} has none of its spectral bands' files. Download or unpack all of it.")
        return _as_vrt(product, mask_clouds)


def _sentinel(folder: str, text: str, path: str) -> _Product:
    files = _listing(folder)

    def finest(name: str) -> str:
        found = [each for each in files if re.search(rf"/IMG_DATA/.*_{name}(_\d\dm)?\.(jp2|tif)$", each)]
        if len({each.split("/IMG_DATA/")[0] for each in found}) > 1:
            raise SglError(f"{path} holds several tiles, in the format from before December 2016. Download it anew.")
        return min(found, key=lambda each: each[-8:], default="")

    steps = re.search(r"<(?:(?:L2A_)?BOA_)?QUANTIFICATION_VALUE(?: [^>]*)?>\s*([\d.]+)", text)
    scale = 1 / float(steps[1] if steps else 10_000)
    offsets = dict(re.findall(r'_ADD_OFFSET band_id="(\d+)"\s*>\s*(-?\d+)', text))
    bands = [
        _Band(name, file, wavelength, scale, scale * float(offsets.get(str(number), 0)))
        for number, (name, wavelength) in enumerate(_MSI.items())
        if (file := finest(name))
    ]
    if classes := finest("SCL"):
        table = ",".join(f"{value}:{0 if value in SCL_CLASSES else 255}" for value in range(12))
        return _Product(
            bands, [(classes, 1, f"<LUT>{table}</LUT>")], "Cloud, shadow and fill are masked by the product's SCL."
        )
    if clouds := next((each for each in files if each.endswith("MSK_CLASSI_B00.jp2")), None):
        masks = [(clouds, 1, "<LUT>0:255,1:0</LUT>"), (clouds, 2, "<NODATA>0</NODATA><LUT>0:0,1:0</LUT>")]
        return _Product(bands, masks, "Cloud and cirrus are masked by the product's MSK_CLASSI, which marks no shadow.")
    return _Product(bands, [], "The product has no cloud raster, so clouds are not masked. Give a mask of your own.")


def _landsat(folder: str, text: str, path: str) -> _Product:
    """The text, XML and JSON forms are read alike. A Level-2 file repeats some names for Level 1, further down."""
    facts: dict[str, str] = {}
    for key, value in re.findall(r'([A-Z][A-Z0-9_]+)(?: = |>|": *)"?([^"<\n\r]+)', text):
        facts.setdefault(key, value.strip())
    if facts.get("COLLECTION_NUMBER", "02").lstrip("0") != "2":
        raise SglError(f"{path} is not of Landsat Collection 2, and its quality bits differ. Download it anew.")

    def file(key: str) -> str:
        name = f"{folder}/{posixpath.basename(facts[key])}" if key in facts else ""
        return name if name and gdal.VSIStatL(name) else ""

    sensor = facts.get("SENSOR_ID", "OLI")
    wavelengths = _OLI if "OLI" in sensor else _MSS if sensor == "MSS" else _TM
    if sensor == "MSS" and "FILE_NAME_BAND_7" in facts:  # Landsat 1 to 3 call the same bands 4 to 7.
        wavelengths = {number + 3: each for number, each in _MSS.items()}
    bands = [
        _Band(
            f"B{number}",
            name,
            wavelength,
            float(facts.get(f"REFLECTANCE_MULT_BAND_{number}", 1)),
            float(facts.get(f"REFLECTANCE_ADD_BAND_{number}", 0)),
        )
        for number, wavelength in wavelengths.items()
        if (name := file(f"FILE_NAME_BAND_{number}"))
    ]
    if not (quality := file("FILE_NAME_QUALITY_L1_PIXEL")):
        return _Product(bands, [], "The product's QA_PIXEL file is missing, so clouds are not masked.")
    # A VRT cannot test bits. The clear values are the multiples of 32, so a table lists them.
    step = QA_PIXEL_BITS + 1
    table = ",".join(f"{clear}:255,{clear + 1}:0,{clear + step - 1}:0" for clear in range(0, 2**16, step))
    return _Product(
        bands, [(quality, 1, f"<LUT>{table}</LUT>")], "Cloud, shadow and fill are masked by the product's QA_PIXEL."
    )


def _as_vrt(product: _Product, mask_clouds: bool) -> str:
    opened = {name: gdal.Open(name) for name in [band.file for band in product.bands] + [m[0] for m in product.masks]}
    finest = max((opened[band.file] for band in product.bands), key=lambda each: each.RasterXSize)
    width, height = finest.RasterXSize, finest.RasterYSize

    def source(kind: str, name: str, band: int = 1, more: str = "") -> str:
        own = f'xOff="0" yOff="0" xSize="{opened[name].RasterXSize}" ySize="{opened[name].RasterYSize}"'
        return (
            f'<{kind}><SourceFilename relativeToVRT="0" shared="0">{escape(name)}</SourceFilename>'
            f'<SourceBand>{band}</SourceBand><SrcRect {own}/><DstRect xOff="0" yOff="0" xSize="{width}" '
            f'ySize="{height}"/>{more}</{kind}>'
        )

    masked = product.masked if mask_clouds else "The product's cloud mask is turned off."
    lines = [
        f'<VRTDataset rasterXSize="{width}" rasterYSize="{height}">',
        f"<SRS>{escape(finest.GetProjection())}</SRS>",
        f"<GeoTransform>{','.join(map(repr, finest.GetGeoTransform()))}</GeoTransform>",
        f'<Metadata><MDI key="SGL_MASK">{escape(masked)}</MDI></Metadata>',
    ]
    for number, band in enumerate(product.bands, 1):
        lines += [
            f'<VRTRasterBand dataType="UInt16" band="{number}" blockXSize="{_JPEG_2000_TILE}" '
            f'blockYSize="{_JPEG_2000_TILE}"><Description>{band.name}</Description>',
            f'<Metadata><MDI key="wavelength">{band.wavelength}</MDI><MDI key="wavelength_units">nm</MDI></Metadata>',
            f"<NoDataValue>0</NoDataValue><Scale>{band.scale!r}</Scale><Offset>{band.offset!r}</Offset>",
            source("SimpleSource", band.file) + "</VRTRasterBand>",
        ]
    if mask_clouds and product.masks:
        sources = "".join(source("ComplexSource", *mask) for mask in product.masks)
        lines.append(f'<MaskBand><VRTRasterBand dataType="Byte">{sources}</VRTRasterBand></MaskBand>')
    return "\n".join([*lines, "</VRTDataset>\n"])
