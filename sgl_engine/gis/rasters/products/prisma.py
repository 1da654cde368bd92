"""PRISMA Level 2D: one HDF5 file, with a cube for each of its two spectrometers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....data.windows import Window
from ...grid import Grid
from .folder import has_no_grid, lacks
from .hdf import HdfFile
from .hdf_cube import HdfCube
from .product import VAPOUR, FoundProduct, Product, ProductBand, Reader, mostly_fill, spectral_bands, within

_FIELDS = "/HDFEOS/SWATHS/PRS_L2D_HCO/Data Fields"
_ARMS = ("Vnir", "Swir")
_LARGEST_VALUE = 65535
_SAMPLED_ROWS = 8  # This many rows are read to see which bands have failed.


@dataclass(frozen=True)
class _Cubes:
    """A `product.Cube` that joins the cubes of PRISMA's two spectrometers, which are called its arms."""

    arms: list[HdfCube]
    #: Each band's arm, and its slot in that arm's cube.
    slots: list[tuple[int, int]]

    @property
    def block(self) -> tuple[int, int]:
        return self.arms[0].block

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, None]:
        arms = [each.read_all(window) for each in self.arms]
        return np.moveaxis(
            np.stack([arms[arm][:, :, slot] for arm, slot in (self.slots[i] for i in bands)]), 0, 2
        ), None


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a PRISMA Level 2D file as a `Product`, with its bands in the order of their wavelengths."""
    if (level := found.name.upper().split("_")[1]) != "L2D":
        raise has_no_grid(found.path, f"a PRISMA Level {level[1:]} product", "Level 2D")
    file = HdfFile(found.path)
    arms = [HdfCube(file, f"{_FIELDS}/{name.upper()}_Cube", "rbc") for name in _ARMS]
    if arms[0].shape[:2] != arms[1].shape[:2]:
        raise lacks(file.path, "pair of cubes of one size")
    entries = [
        ((arm, slot), band)
        for arm, name in enumerate(_ARMS)
        for slot, band in enumerate(_bands(arms[arm], name))
        if band.band.wavelength  # The other slots are blank.
    ]
    entries.sort(key=lambda entry: entry[1].band.wavelength or 0)  # In the file, the wavelengths are in falling order.
    return Product(
        [band for _, band in entries],
        _grid(file, arms[0].shape[:2]),
        "uint16",
        0,
        "A PRISMA Level 2D product has no cloud layer, so clouds are not masked.",
        cube=_Cubes(arms, [slot for slot, _ in entries]),
    )


def _bands(cube: HdfCube, arm: str) -> list[ProductBand]:
    """Return a band for each slot in one spectrometer's cube, with the failed and the vapour bands marked as bad.

    The file flags no band. A failed value is 0, and the deepest vapour bands hold only noise.
    """
    file = cube.file
    (rows, columns, count) = cube.shape
    low, high = (float(file.numbers("/", f"L2Scale{arm}{end}", 1)[0]) for end in ("Min", "Max"))
    if high <= low:
        raise lacks(file.path, f"attribute L2Scale{arm}Max")
    bands = spectral_bands(file.numbers("/", f"List_Cw_{arm}", count), file.optional_numbers("/", f"List_Fwhm_{arm}"))
    tops = ((np.arange(_SAMPLED_ROWS) + 0.5) * rows / _SAMPLED_ROWS).astype(int).tolist()
    failed = mostly_fill(np.vstack([cube.read_all(Window(top, 0, top + 1, columns))[0] for top in tops]), 0)
    failed |= [within(band.wavelength or 0, VAPOUR) for band in bands]
    return [ProductBand(band, (high - low) / _LARGEST_VALUE, low, bool(bad)) for band, bad in zip(bands, failed)]


def _grid(file: HdfFile, shape: tuple[int, int]) -> Grid:
    """Return the grid from the corners that the file gives, which are the centres of pixels."""
    left, top, right = (
        float(file.numbers("/", f"Product_{name}", 1)[0])
        for name in ("ULcorner_easting", "ULcorner_northing", "LRcorner_easting")
    )
    size = round((right - left) / max(shape[1] - 1, 1), 2)  # The corners are single-precision numbers.
    if size <= 0:
        raise lacks(file.path, "attribute Product_LRcorner_easting")
    crs = file.crs(file.numbers("/", "Epsg_Code", 1)[0], "attribute Epsg_Code")
    return Grid(shape, (left - size / 2, size, 0, top + size / 2, 0, -size), crs)


READER = Reader("PRISMA", r"(?P<id>PRS_L(1|2B|2C|2D)_.*)\.he5", _read)
