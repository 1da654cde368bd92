"""EMIT Level 2A reflectance: a raw swath in NetCDF, and a look-up table that places it on a grid of degrees."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....data.windows import Window
from ....errors import SglError
from ...grid import Grid
from .folder import lacks
from .hdf import HdfFile
from .hdf_cube import HdfCube
from .product import FoundProduct, Product, ProductBand, Reader, spectral_bands

_FILL = -9999.0
_BAD_VALUE = np.float32(-0.01)  # A bad band holds this value.
#: The dilated flag is the only one that covers shadow. Only SpecTf finds thin cloud.
#: The aggregate flag would mask water too.
_FLAGS = ("cloud flag", "cirrus flag", "dilated cloud flag", "spacecraft flag", "spectf-cloud flag")
_BANDS = "/sensor_band_parameters"
# Blocks are small and square, since the swath lies at any angle and a block reads the rectangle around it.
_BLOCK = (64, 64)


@dataclass(frozen=True)
class _PlacedSwath:
    """A `product.Cube` that puts EMIT's raw swath on the map's grid through the file's look-up table."""

    swath: HdfCube
    #: The MASK file's swath, and the indices of its bands that mask.
    flags: HdfCube | None
    masking: list[int]
    block: tuple[int, int] = _BLOCK

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, np.ndarray]:
        values = np.full((*window.shape, len(bands)), _FILL, np.float32)
        clear = np.zeros(window.shape, bool)
        rows, columns = (
            self.swath.file.read(f"/location/glt_{axis}", window[:2], window.shape).astype(np.int64) - 1
            for axis in "yx"
        )
        size = self.swath.shape
        placed = (rows >= 0) & (columns >= 0) & (rows < size[0]) & (columns < size[1])
        runs = _runs(bands)
        for part in Window.whole(window.shape).split(*self.block):
            if not (inside := placed[part.slices]).any():
                continue
            down = rows[part.slices][inside]
            across = columns[part.slices][inside]
            box = Window(int(down.min()), int(across.min()), int(down.max()) + 1, int(across.max()) + 1)
            at = (down - box.top, across - box.left)
            swath = self.swath.read_all(box)
            for theirs, ours in runs:
                values[part.slices][:, :, ours][inside] = swath[:, :, theirs][at]
            flagged = (self.flags.read_all(box)[at][:, self.masking] == 1).any(axis=1) if self.flags else False
            clear[part.slices][inside] = np.logical_not(flagged)
        return values, clear


def _runs(bands: Sequence[int]) -> list[tuple[slice, slice]]:
    """Return each run of consecutive bands as two slices: its place in the file, and among the wanted `bands`.

    Copying runs is far faster than picking single bands.
    """
    starts = [0, *(np.flatnonzero(np.diff(bands) != 1) + 1).tolist(), len(bands)]
    return [(slice(bands[first], bands[end - 1] + 1), slice(first, end)) for first, end in zip(starts, starts[1:])]


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe an EMIT reflectance file as a `Product`, masked by the MASK file beside it if `mask_clouds` is true."""

    def beside(kind: str) -> str:
        """Return the path of this scene's file of that kind, or "" if there is none.

        Its version may differ. The time is all that the names of all versions share.
        """
        return found.folder.find(rf"EMIT_L2A_{kind}_\d+_{re.escape(found.identity)}(_\w+)?\.nc")

    if not (path := found.path if "_L2A_RFL_" in found.name.upper() else beside("RFL")):
        raise SglError(
            f"{found.path} is not EMIT's reflectance. Download the Level 2A file EMIT_L2A_RFL of this scene."
        )
    file = HdfFile(path)
    swath = HdfCube(file, "/reflectance", "rcb")
    mask = beside("MASK") if mask_clouds else ""
    rows, columns = file.shape("/location/glt_y", 2)
    if file.shape("/location/glt_x", 2) != (rows, columns):
        raise lacks(path, "/location/glt_x")
    transform = tuple(file.numbers("/", "geotransform", 6).tolist())
    grid = Grid((rows, columns), transform, file.crs(file.attribute("/", "spatial_ref"), "attribute spatial_ref"))
    missing = (
        f"The file EMIT_L2A_MASK_*_{found.identity}*.nc is not beside it, so clouds are not masked. Download it too."
    )
    return Product(
        _bands(swath),
        grid,
        "float32",
        _FILL,
        "Cloud, cirrus and their surroundings are masked by the product's MASK file." if mask else "",
        cube=_PlacedSwath(swath, *(_flags(mask, swath) if mask else (None, []))),
        files=[path, mask] if mask else [path],
        warnings=[missing] if mask_clouds and not mask else [],
    )


def _bands(swath: HdfCube) -> list[ProductBand]:
    """Return the swath's bands with their wavelengths and widths, and with the bad ones marked."""
    file = swath.file
    (rows, columns, count) = swath.shape
    bands = spectral_bands(file.vector(f"{_BANDS}/wavelengths", count), file.optional_vector(f"{_BANDS}/fwhm", count))
    good = file.optional_vector(f"{_BANDS}/good_wavelengths", count)
    if good is None:  # Early files do not list the good bands.
        middle = swath.read_all(Window(rows // 2, 0, rows // 2 + 1, columns))[0]
        middle = middle[(middle != _FILL).any(axis=1)]
        good = ~np.isclose(middle, _BAD_VALUE).all(axis=0) | (len(middle) == 0)
    return [ProductBand(band, bad=not usable) for band, usable in zip(bands, good)]


def _flags(path: str, swath: HdfCube) -> tuple[HdfCube, list[int]]:
    """Open the MASK file, and return its swath and the indices of the bands that mask.

    Each version has other bands, so they are found by name.
    """
    flags = HdfCube(HdfFile(path), "/mask", "rcb")
    names = [name.strip().lower() for name in flags.file.texts(f"{_BANDS}/mask_bands")]
    if flags.shape != (*swath.shape[:2], len(names)):
        raise SglError(f"{path} is not the size of {swath.file.path}. Download the MASK file of the same scene.")
    if _FLAGS[0] not in names:
        raise lacks(path, '"Cloud flag" among its mask_bands')
    return flags, [index for index, name in enumerate(names) if name in _FLAGS]


READER = Reader("EMIT", r"EMIT_L(2A_(RFL|RFLUNCERT|MASK)|1B_(RAD|OBS))_\d+_(?P<id>[^_]*)(_\w+)?\.nc", _read)
