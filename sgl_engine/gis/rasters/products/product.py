"""What a sensor's reader is given, and what it gives back."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from ....assumptions import Assumption
from ....data.bands import Band
from ....data.windows import Window
from ...grid import Grid
from .folder import Folder

#: Water vapour absorbs nearly all light in these ranges, in nanometres. They are those of NEON's products.
VAPOUR = ((1340, 1445), (1790, 1955))


@dataclass(frozen=True)
class Layer:
    """One band of a raster file."""

    file: str
    number: int = 1
    #: Its own nodata value, if that is not the product's.
    nodata: float | None = None


@dataclass(frozen=True)
class ProductBand:
    """One band of a product: what it measures, how its values are scaled, and where they are stored."""

    band: Band
    #: Stored value * scale + offset is reflectance.
    scale: float = 1.0
    offset: float = 0.0
    #: Whether it holds only noise or fill.
    bad: bool = False
    #: Where its values are, unless the product has a `cube`.
    layer: Layer | None = None
    #: See `BandFacts.former_scaling`.
    former_scaling: tuple[float, float] | None = None


@dataclass(frozen=True)
class MaskLayer:
    """A raster band that masks a product's pixels, and the rule for reading it."""

    layer: Layer
    #: A VRT's look-up table, which turns the layer's values into 0 (masked) and 255. By default, all but 0 is masked.
    #: Only a product's first mask may have another.
    table: str = "0:255,1:0"


class Cube(Protocol):
    """A reader of pixels that a VRT cannot describe, such as those of a cube that GDAL shows from the side.

    Any thread may read. A cube may have `groups`: lists of the bands that are cheapest to read together, such as those
    of one date.
    """

    @property
    def block(self) -> tuple[int, int]:
        """The rows and columns that are cheapest to read together."""

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the values (rows, columns, bands) of the bands with these indices, and the clear pixels.

        The second result is None if all pixels are clear.
        """


@dataclass(frozen=True)
class Product:
    """A description of a satellite or airborne product: its bands, grid and masks, and where its pixels are."""

    bands: list[ProductBand]
    grid: Grid
    dtype: str
    nodata: float
    #: A sentence on what is masked, or on why nothing is.
    masking: str
    masks: list[MaskLayer] = field(default_factory=list)
    cube: Cube | None = None
    #: The files that it reads, beyond those of its layers.
    files: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    #: The reading that was taken wherever its metadata allows two.
    assumptions: list[Assumption] = field(default_factory=list)
    #: Small rasters that the reader has made for its masks, by the name in GDAL's memory that their layers use.
    made: dict[str, bytes] = field(default_factory=dict)
    #: Whether its pixels are on a server, although its `files` need not be.
    is_remote: bool = False

    @property
    def layer_files(self) -> list[str]:
        """The files of the product's masks and bands, each listed once."""
        layers = [each.layer for each in self.masks] + [each.layer for each in self.bands if each.layer]
        return list(dict.fromkeys(each.file for each in layers))


@dataclass(frozen=True)
class FoundProduct:
    """A product that has been found on disk or in an archive, but not yet read."""

    reader: Reader
    folder: Folder
    #: The name in `folder` of the file by which it was found.
    name: str

    @property
    def path(self) -> str:
        """The path by which GDAL reads the file that the product was found by."""
        return self.folder.path_of(self.name)

    @property
    def address(self) -> str:
        """The path by which the product can be found again. In a tar archive with long names, it is not `path`."""
        return posixpath.join(self.folder.root, self.name)

    @property
    def identity(self) -> str:
        """The part that the names of the product's files have in common."""
        match = self.reader.match(self.name)
        return match["id"] if match else ""


@dataclass(frozen=True)
class Reader:
    """The means to recognise and read the products of one sensor or format."""

    #: The sensor's name, as messages give it.
    sensor: str
    #: A regular expression for the names of the files that stand for a product, of any level. Its group "id" is the
    #: same for all files of one product. Case is ignored.
    pattern: str
    #: The function that describes a found product, given whether to mask clouds. If it fails, it raises `SglError` with
    #: the file and the cause.
    read: Callable[[FoundProduct, bool], Product]
    #: Whether each of its products must have wavelengths. A general format, such as SNAP's, need not.
    has_wavelengths: bool = True
    #: A function that says whether a path holds this format, if a file's name does not give that away. Folders are not
    #: searched for such formats.
    holds: Callable[[str], bool] | None = None

    def match(self, name: str) -> re.Match[str] | None:
        """Match a file's whole name against the pattern, ignoring case."""
        return re.fullmatch(self.pattern, name, re.I)


def within(wavelength: float, ranges: Sequence[Sequence[float]]) -> bool:
    """Return whether the wavelength lies in any of the (low, high) ranges."""
    return any(low <= wavelength <= high for low, high in ranges)


def spectral_bands(wavelengths: np.ndarray, widths: np.ndarray | None) -> list[Band]:
    """Return a band for each wavelength and width, which are given in nanometres.

    If the number of widths does not fit the wavelengths, the widths are taken as unknown.
    """
    if widths is None or len(widths) != len(wavelengths):
        widths = np.zeros(len(wavelengths))
    pairs = zip(np.round(wavelengths, 3).tolist(), np.round(widths, 3).tolist())
    return [
        Band("", wavelength if wavelength > 0 else None, width if width > 0 else None) for wavelength, width in pairs
    ]


def mostly_fill(pixels: np.ndarray, fill: float) -> np.ndarray:
    """Return whether each band of a sample (pixels, bands) is fill in most of the pixels that hold any data."""
    empty = pixels[(pixels != fill).any(axis=1)] == fill
    return empty.mean(axis=0) > 0.5 if len(empty) else np.zeros(pixels.shape[1], bool)
