"""What DLR's EnMAP and DESIS products share: one spectral image, and an XML file that describes its bands."""

from __future__ import annotations

import re
from dataclasses import dataclass
from xml.etree import ElementTree  # nosec B405: only for its types.

import numpy as np
from osgeo import gdal

from ....errors import SglError
from ...documents import parse_xml, read_text
from ...library import gdal_errors, numpy_type
from .folder import lacks
from .layers import finest_grid, open_layer
from .product import FoundProduct, Layer, Product, ProductBand, mostly_fill, spectral_bands

#: A pattern for the end of the name of any of a product's rasters.
RASTER_ENDING = r"(_COG)?\.(TIFF?|BSQ|BIL|BIP|JP2)"
_LOOK = 32  # The side of a window that shows which bands are empty.


@dataclass(frozen=True)
class Tags:
    """The names of a band's elements under bandCharacterisation, in lower case."""

    band: str
    width: str


def part(found: FoundProduct, name: str) -> str:
    """Return the path of the product's raster with this name, or "" if it is not there."""
    return found.folder.find(re.escape(f"{found.identity}-{name}") + RASTER_ENDING)


def read_image(found: FoundProduct, tags: Tags) -> Product:
    """Describe the product's spectral image and its bands as a `Product` that has no mask yet."""
    stem = found.identity
    metadata = found.folder.require(re.escape(stem) + r"-METADATA\.XML", f"{stem}-METADATA.XML")
    image = found.folder.require(re.escape(stem) + "-SPECTRAL_IMAGE" + RASTER_ENDING, f"{stem}-SPECTRAL_IMAGE.TIF")
    wavelengths, widths, gains, offsets = _band_table(metadata, tags)
    dataset = open_layer(image)
    if dataset.RasterCount != len(wavelengths):
        raise SglError(f"{metadata} describes {len(wavelengths)} bands, and {image} has {dataset.RasterCount}.")
    own = [dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)]
    dtype = numpy_type(own[0].DataType)
    declared = own[0].GetNoDataValue()
    fill = declared if declared is not None else -32768 if dtype.kind == "i" else 0
    empty = _empty_bands(image, fill)
    bands = [
        ProductBand(
            band,
            gains[i],
            offsets[i],
            bool(empty[i]),
            Layer(image, i + 1),
            (own[i].GetScale() or 1, own[i].GetOffset() or 0),
        )
        for i, band in enumerate(spectral_bands(wavelengths, widths))
    ]
    radiance = "This Level 1C product holds radiance, and not reflectance. Level 2A suits a training better."
    warnings = [radiance] if "L1C-" in stem.upper() else []
    return Product(
        bands, finest_grid([image]), dtype.name, fill, "", files=[metadata, *dataset.GetFileList()], warnings=warnings
    )


def _band_table(path: str, tags: Tags) -> np.ndarray:
    """Return each band's wavelength, width, gain and offset from the metadata file, as a (4, bands) array.

    Only bandCharacterisation is read, because other parts of the file have elements of the same names.
    """
    root = parse_xml(read_text(path), path)

    def called(element: ElementTree.Element) -> str:
        """Return the element's tag in lower case, without its namespace."""
        return element.tag.rpartition("}")[2].lower()

    lists = (each for each in root.iter() if called(each) == "bandcharacterisation")
    entries = [entry for each in lists for entry in each if called(entry) == tags.band]
    if not entries:
        raise lacks(path, "bandCharacterisation")
    table = np.zeros((4, len(entries)))
    for column, entry in enumerate(entries):
        texts = {called(each): each.text or "" for each in entry}
        for row, name in enumerate(("wavelengthCenterOfBand", tags.width, "GainOfBand", "OffsetOfBand")):
            try:
                table[row, column] = float(texts.get(name.lower(), ""))
            except ValueError as error:
                if name != tags.width:
                    raise lacks(path, f"{name} for band {column + 1}") from error
    if not np.isfinite(table).all() or not table[2].all():
        raise lacks(path, "GainOfBand, OffsetOfBand or wavelength for each band")
    return table


def _empty_bands(image: str, fill: float) -> np.ndarray:
    """Return whether each band is mostly fill, as judged in three windows along the image's diagonal.

    If those windows are empty, no band is marked, and the classifier finds the empty bands itself.
    """
    dataset = open_layer(image)
    columns = min(_LOOK, dataset.RasterXSize)
    rows = min(_LOOK, dataset.RasterYSize)
    free = np.array([dataset.RasterXSize - columns, dataset.RasterYSize - rows])
    with gdal_errors(f"Cannot read {image}, which may be truncated or damaged"):
        windows = [(*(free * tenths // 10).tolist(), columns, rows) for tenths in (2, 5, 8)]
        data = [np.frombuffer(dataset.ReadRaster(*each, buf_type=gdal.GDT_Float32), np.float32) for each in windows]
        return mostly_fill(np.hstack([each.reshape(dataset.RasterCount, -1) for each in data]).T, fill)
