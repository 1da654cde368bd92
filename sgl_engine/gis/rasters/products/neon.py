"""NEON's airborne reflectance, as a tile of the mosaic or as a flight line: one HDF5 file."""

from __future__ import annotations

import math
import re

from ...grid import Grid
from .folder import lacks
from .hdf import HdfFile
from .hdf_cube import HdfCube
from .product import VAPOUR, FoundProduct, Product, ProductBand, Reader, spectral_bands, within


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a NEON reflectance file as a `Product`."""
    file = HdfFile(found.path)
    group = next((f"/{site}/Reflectance" for site in file.groups() if file.has(f"/{site}/Reflectance")), None)
    if group is None:
        raise lacks(file.path, "group Reflectance")
    # The array's attribute Interleave gives another order, which is wrong.
    cube = HdfCube(file, f"{group}/Reflectance_Data", "rcb")
    rows, columns, count = cube.shape
    wavelengths = file.vector(f"{group}/Metadata/Spectral_Data/Wavelength", count)
    bands = spectral_bands(wavelengths, file.optional_vector(f"{group}/Metadata/Spectral_Data/FWHM", count))
    listed = [file.optional_numbers(group, f"Band_Window_{number}_Nanometers") for number in (1, 2)]
    bad = [usual if own is None or len(own) != 2 else own.tolist() for own, usual in zip(listed, VAPOUR)]
    if (divisor := file.numbers(cube.name, "Scale_Factor", 1)[0]) <= 0:
        raise lacks(file.path, "attribute Scale_Factor")
    return Product(
        [ProductBand(band, 1 / divisor, bad=within(centre, bad)) for band, centre in zip(bands, wavelengths)],
        _grid(file, f"{group}/Metadata/Coordinate_System", (rows, columns)),
        file.dtype(cube.name).name,
        float(file.numbers(cube.name, "Data_Ignore_Value", 1)[0]),
        "A NEON product has no cloud mask, so clouds are not masked.",
        cube=cube,
    )


def _grid(file: HdfFile, group: str, shape: tuple[int, int]) -> Grid:
    """Return the grid that the file's Map_Info and EPSG code describe.

    Map_Info is as in an ENVI header: its fields 4 to 7 are the outer corner, and the pixel's width and height.
    """
    text = "".join(file.texts(f"{group}/Map_Info"))
    try:
        left, top, width, height = map(float, text.split(",")[3:7])
    except ValueError as error:
        raise lacks(file.path, "Map_Info") from error
    turned = re.search(r"rotation\s*=\s*(-?\d+\.?\d*)", text, re.I)
    angle = math.radians(float(turned[1]) if turned else 0)
    cos = math.cos(angle)
    sin = math.sin(angle)
    crs = file.crs("".join(file.texts(f"{group}/EPSG Code")), "EPSG Code")
    return Grid(shape, (left, width * cos, height * sin, top, width * sin, -height * cos), crs)


READER = Reader("NEON", r"(?P<id>NEON_.*reflectance)\.h5", _read)
