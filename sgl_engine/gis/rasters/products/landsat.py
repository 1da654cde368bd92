"""Landsat Collection 2, Level 1 and 2. Names and bits follow the USGS's product guides."""

from __future__ import annotations

import math
import posixpath
import re
from dataclasses import replace

import numpy as np
from osgeo import gdal

from ....data.bands import MSS, OLI, TM, Band
from ....data.quality import QA_PIXEL_BITS
from ....errors import SglError
from ....monitor import listed
from ...documents import read_metadata
from ...library import gdal_errors
from .folder import lacks
from .layers import finest_grid, open_layer
from .product import FoundProduct, Layer, MaskLayer, Product, ProductBand, Reader

_SATURATION_SIDE = 256  # The saturation layer is judged from this many rows and columns.
_MUCH_SATURATED = 0.005  # More than this share of the scene gives a warning. A few bright roofs are always saturated.


class _Metadata:
    """The keys and values of a Landsat MTL file. Its text, XML and JSON forms are read alike."""

    def __init__(self, found: FoundProduct) -> None:
        self.path = found.path
        self._folder = found.folder
        self.facts: dict[str, str] = {}
        text = read_metadata(self.path)
        if 0 <= text.find("LEVEL2_SURFACE_REFLECTANCE") < (level_1 := text.find("LEVEL1_RADIOMETRIC_RESCALING")):
            text = text[:level_1]  # Level 1's scale must not stand in for a missing one of Level 2.
        for key, value in re.findall(r'\b([A-Z][A-Z0-9_]{1,99})(?: = |>|": *)"?([^"<\n\r]+)', text):
            self.facts.setdefault(key, value.strip())  # A Level-2 file repeats some names for Level 1, further down.

    def number(self, key: str, default: float) -> float:
        """Return the number under `key`, or `default` if the key is absent.

        The result is NaN for a value such as NULL, and for a band's value that is missing while other bands have
        theirs.
        """
        if key not in self.facts and "_BAND_" in key and any(each.startswith(key[:-1]) for each in self.facts):
            return math.nan
        try:
            return float(self.facts.get(key, default))
        except ValueError:
            return math.nan

    def file(self, key: str) -> str:
        """Return the path of the file that is listed under `key`, or "" if it is not listed or not there."""
        return self._folder.find(re.escape(posixpath.basename(self.facts[key]))) if key in self.facts else ""


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a Landsat product as a `Product`, masked by its QA_PIXEL layer if `mask_clouds` is true."""
    metadata = _Metadata(found)
    # Files from before the collections have no number, but another group at their root.
    assumed = "" if "L1_METADATA_FILE" in metadata.facts.get("GROUP", "") else "02"
    if metadata.facts.get("COLLECTION_NUMBER", assumed).lstrip("0") != "2":
        raise SglError(
            f"{found.path} is not of Landsat Collection 2, and its scales or quality bits differ. Download it anew."
        )
    bands, warnings = _bands(metadata)
    grid = finest_grid([each.layer.file for each in bands if each.layer])
    product = Product(bands, grid, "uint16", 0, "", files=[found.path], warnings=warnings)
    if saturation := metadata.file("FILE_NAME_QUALITY_L1_RADIOMETRIC_SATURATION"):
        product = replace(product, files=[found.path, saturation], warnings=warnings + _saturated(saturation, bands))
    if not mask_clouds:
        return product
    if not (quality := metadata.file("FILE_NAME_QUALITY_L1_PIXEL")):
        name = metadata.facts.get("FILE_NAME_QUALITY_L1_PIXEL", "QA_PIXEL")
        return replace(product, warnings=[*product.warnings, f"The file {name} is missing, so clouds are not masked."])
    # A VRT cannot test bits. The clear values are the multiples of 32, so a table lists them.
    step = QA_PIXEL_BITS + 1
    table = ",".join(f"{clear}:255,{clear + 1}:0,{clear + step - 1}:0" for clear in range(0, 2**16, step))
    masking = "Cloud, shadow and fill are masked by the product's QA_PIXEL."
    return replace(product, masks=[MaskLayer(Layer(quality), table)], masking=masking)


def _sensor_bands(metadata: _Metadata) -> list[Band]:
    """Return the spectral bands of the sensor that the metadata names."""
    sensor = metadata.facts.get("SENSOR_ID", "OLI")
    if sensor == "MSS" and "FILE_NAME_BAND_7" in metadata.facts:  # Landsat 1 to 3 call the same bands 4 to 7.
        return [replace(band, name=f"B{number}") for number, band in enumerate(MSS.values(), 4)]
    return list((OLI if "OLI" in sensor else MSS if sensor == "MSS" else TM).values())


def _sun_factor(metadata: _Metadata) -> float:
    """Return the factor that corrects reflectance for the sun's elevation.

    Level-1 reflectance is yet to be divided by the sine of that elevation. Level 2 already has been, so its factor is
    1.
    """
    if not metadata.facts.get("PROCESSING_LEVEL", "").startswith("L1"):
        return 1.0
    elevation = metadata.number("SUN_ELEVATION", math.nan)
    if math.isnan(elevation):
        raise lacks(metadata.path, "SUN_ELEVATION")
    return 1 / math.sin(math.radians(elevation)) if elevation > 0 else 1.0  # At night there is nothing to correct.


def _bands(metadata: _Metadata) -> tuple[list[ProductBand], list[str]]:
    """Return the bands that can be used, and warnings about the others."""
    bands = []
    missing = []
    unscaled = []
    sun = _sun_factor(metadata)
    for band in _sensor_bands(metadata):
        key = f"FILE_NAME_BAND_{band.name[1:]}"
        scale = metadata.number(f"REFLECTANCE_MULT_BAND_{band.name[1:]}", 1)
        offset = metadata.number(f"REFLECTANCE_ADD_BAND_{band.name[1:]}", 0)
        if not (file := metadata.file(key)):
            missing += [f"{band.name} ({metadata.facts[key]})"] if key in metadata.facts else []
        elif not (scale > 0 and math.isfinite(scale + offset)):
            unscaled.append(band.name)
        else:
            former = (scale, offset) if sun != 1 else None
            bands.append(ProductBand(band, scale * sun, offset * sun, layer=Layer(file), former_scaling=former))
    if not bands and unscaled:
        raise lacks(metadata.path, "REFLECTANCE_MULT for any band")
    if not bands:
        raise SglError(f"{metadata.path} has none of its spectral bands' files. Download or unpack all of it.")
    warnings = [f"Left out, because their files are missing: {listed(missing)}."] if missing else []
    warnings += [f"Left out, because {metadata.path} gives them no scale: {listed(unscaled)}."] if unscaled else []
    return bands, warnings


def _saturated(path: str, bands: list[ProductBand]) -> list[str]:
    """Return a list with a warning if much of the scene is saturated, or else [].

    In QA_RADSAT, bit n - 1 is that of band n.
    """
    dataset = open_layer(path)
    size = min(dataset.RasterXSize, _SATURATION_SIDE), min(dataset.RasterYSize, _SATURATION_SIDE)
    with gdal_errors(f"Cannot read {path}, which may be truncated or damaged"):
        flags = np.frombuffer(dataset.ReadRaster(0, 0, None, None, *size, gdal.GDT_UInt16, [1]), np.uint16)
    saturated = {each.band.name: flags >> (int(each.band.name[1:]) - 1) & 1 > 0 for each in bands}
    share = np.logical_or.reduce(list(saturated.values())).mean()
    names = listed(name for name, where in saturated.items() if where.any())
    warning = f"About {share:.0%} of the scene is saturated in {names}. The map may be wrong there, as on snow or sand."
    return [warning] if share > _MUCH_SATURATED else []


READER = Reader("Landsat", r"(?P<id>.*)_MTL\.(txt|xml|json)", _read)
