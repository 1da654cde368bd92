"""AVIRIS-NG, AVIRIS-3 and AVIRIS-5 Level 2A reflectance, in NetCDF."""

from __future__ import annotations

import re

from ....errors import SglError
from ...grid import Grid
from .hdf import HdfFile
from .hdf_cube import HdfCube
from .product import VAPOUR, FoundProduct, Product, ProductBand, Reader, spectral_bands, within

_PLACE = "/transverse_mercator"


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe an AVIRIS reflectance file as a `Product`."""
    path = found.folder.find(re.escape(found.identity) + r"_RFL_ORT\.nc")
    if not path:
        raise SglError(
            f"{found.path} is not reflectance on a map grid. Download the Level 2A file that ends in RFL_ORT.nc."
        )
    file = HdfFile(path)
    cube = HdfCube(file, "/reflectance/reflectance", "brc")
    rows, columns, count = cube.shape
    wavelengths = file.vector("/reflectance/wavelength", count)
    bands = spectral_bands(wavelengths, file.optional_vector("/reflectance/fwhm", count))
    crs = file.crs(file.attribute(_PLACE, "spatial_ref") or file.attribute(_PLACE, "crs_wkt"), "attribute spatial_ref")
    return Product(
        # The file flags no band as bad.
        [ProductBand(band, bad=within(centre, VAPOUR)) for band, centre in zip(bands, wavelengths)],
        Grid((rows, columns), tuple(file.numbers(_PLACE, "GeoTransform", 6).tolist()), crs),
        file.dtype(cube.name).name,
        -9999,
        "An AVIRIS product has no cloud layer, so clouds are not masked.",
        cube=cube,
        files=[path],
    )


READER = Reader("AVIRIS", r"(?P<id>(AV[35]|ang)\d{8}t\d{6}.*?)_((RFL|UNC|RDN|OBS)(_ORT)?)\.nc", _read)
