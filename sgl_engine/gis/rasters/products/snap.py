"""SNAP's own format, BEAM-DIMAP: NAME.dim, and a folder NAME.data with an ENVI image for each band."""

from __future__ import annotations

import math
from pathlib import Path
from xml.etree import ElementTree  # nosec B405: only for its types.

from ....data.bands import Band
from ...documents import parse_xml, read_text
from ...grid import Grid
from .folder import lacks
from .layers import finest_grid, open_layer
from .product import FoundProduct, Layer, Product, ProductBand, Reader


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a BEAM-DIMAP product as a `Product`, without its virtual bands and its bands of flags or indices."""
    root = parse_xml(read_text(found.path), found.path)
    files = {each.findtext("BAND_INDEX"): each.find("DATA_FILE_PATH") for each in root.iter("Data_File")}
    bands = []
    for entry in root.iter("Spectral_Band_Info"):
        link = files.get(entry.findtext("BAND_INDEX"))
        is_coded = entry.findtext("FLAG_CODING_NAME") or entry.findtext("INDEX_CODING_NAME")
        if link is not None and not is_coded:  # A virtual band has no file.
            image = Path(link.get("href", "").replace("\\", "/")).stem
            bands.append(_band(entry, found.folder.path_of(f"{found.identity}.data/{image}.img"), found.path))
    if not bands:
        raise lacks(found.path, "band with a file")
    images = [each.layer.file for each in bands if each.layer]
    first = open_layer(images[0])
    transform = first.GetGeoTransform(can_return_null=True)
    grid = finest_grid(images) if transform else Grid((first.RasterYSize, first.RasterXSize), None, "")
    return Product(bands, grid, "float32", math.nan, "")


def _band(entry: ElementTree.Element, image: str, path: str) -> ProductBand:
    """Return the band that a Spectral_Band_Info element describes, whose values are in the file `image`."""

    def number(name: str, default: float) -> float:
        """Return the number in the element's child of this name, or `default` if there is none."""
        try:
            return float(entry.findtext(name) or default)
        except ValueError as error:
            raise lacks(path, name) from error

    centre, width = (value if 0 < (value := number(name, 0)) < 1e9 else None for name in ("BAND_WAVELEN", "BANDWIDTH"))
    scale = number("SCALING_FACTOR", 1)
    offset = number("SCALING_OFFSET", 0)
    if not scale or not math.isfinite(scale + offset):
        raise lacks(path, "SCALING_FACTOR")
    nodata = number("NO_DATA_VALUE", 0) if entry.findtext("NO_DATA_VALUE_USED") == "true" else None
    return ProductBand(
        Band(entry.findtext("BAND_NAME") or "", centre, width), scale, offset, layer=Layer(image, 1, nodata)
    )


# SPOT's METADATA.DIM is another kind of DIMAP, which GDAL reads itself.
READER = Reader("SNAP", r"(?!(vol_list|metadata)\.)(?P<id>.+)\.dim", _read, has_wavelengths=False)
