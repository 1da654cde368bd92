"""Planet Tanager's ortho surface reflectance: an HDF-EOS5 grid."""

from __future__ import annotations

import re

import numpy as np

from ....errors import SglError
from ...grid import Grid
from .folder import has_no_grid, lacks
from .hdf import HdfFile
from .hdf_cube import HdfCube
from .product import VAPOUR, FoundProduct, Product, ProductBand, Reader, spectral_bands, within

_GRID = "/HDFEOS/GRIDS/HYP"
_CUBE = f"{_GRID}/Data Fields/surface_reflectance"
_STRUCTURE = "/HDFEOS INFORMATION/StructMetadata.0"
_CLOUDS = ("beta_cloud_mask", "beta_cirrus_mask")


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a Tanager reflectance file as a `Product`, with cloud and cirrus masked if `mask_clouds` is true."""
    if "_basic_" in found.name.lower():
        raise has_no_grid(found.path, "a basic Tanager product", "its ortho_sr_hdf5 asset")
    if "_radiance_" in found.name.lower():
        raise SglError(f"{found.path} holds radiance. Download its ortho_sr_hdf5 asset, which holds reflectance.")
    file = HdfFile(found.path)
    wanted = ("nodata_pixels", *(_CLOUDS if mask_clouds else ()))
    flags = {name: path for name in wanted if file.has(path := f"{_GRID}/Data Fields/{name}")}
    cube = HdfCube(file, _CUBE, "brc", tuple(flags.values()))
    rows, columns, count = cube.shape
    wavelengths = file.numbers(_CUBE, "wavelengths", count)
    good = file.optional_numbers(_CUBE, "good_wavelengths")
    if good is None or len(good) != count:
        good = np.array([not within(each, VAPOUR) for each in wavelengths])
    bands = spectral_bands(wavelengths, file.optional_numbers(_CUBE, "fwhm"))
    return Product(
        [ProductBand(band, bad=not usable) for band, usable in zip(bands, good)],
        _grid(file, (rows, columns)),
        file.dtype(_CUBE).name,
        -9999,
        "Cloud and cirrus are masked by the product's own layers, which mark no shadow." if _CLOUDS[0] in flags else "",
        cube=cube,
        warnings=[f"{file.path} has no {name}, so that is not masked." for name in wanted[1:] if name not in flags],
    )


def _grid(file: HdfFile, shape: tuple[int, int]) -> Grid:
    """Return the grid from the outer corners that are given in the text of the file's StructMetadata.0."""
    text = "".join(file.texts(_STRUCTURE))

    def corner(name: str) -> tuple[float, float]:
        number = r"\s*(-?\d+\.?\d*(?:[eE][+-]?\d+)?)\s*"
        if not (match := re.search(rf"{name}\s*=\s*\({number},{number}\)", text)):
            raise lacks(file.path, f"{name} in StructMetadata.0")
        return float(match[1]), float(match[2])

    (left, top) = corner("UpperLeftPointMtrs")
    (right, bottom) = corner("LowerRightMtrs")
    crs = file.crs(file.attribute(_GRID, "epsg_code"), "attribute epsg_code")
    return Grid(shape, (left, (right - left) / shape[1], 0, top, 0, (bottom - top) / shape[0]), crs)


READER = Reader("Tanager", r"(?P<id>.*_(ortho|basic)_(sr|radiance))_hdf5\.h5", _read)
