"""What a sensor's reader is given, and what it gives back."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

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
    layer: Layer
    #: A VRT's look-up table, which turns the layer's values into 0 (masked) and 255. By default, all but 0 is masked.
    #: Only a product's first mask may have another.
    table: str = "0:255,1:0"


class Cube(Protocol):
    """Pixels that a VRT cannot describe, such as a cube that GDAL shows from the side. Any thread may read.

    It may have `groups`: lists of the bands that are cheapest to read together, such as those of one date.
    """

    @property
    def block(self) -> tuple[int, int]:
        """The rows and columns that are cheapest to read together."""

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, np.ndarray | None]:
        """Values (rows, columns, bands) of the bands with those indices, and the clear pixels (None: all)."""


@dataclass(frozen=True)
class Product:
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
    #: Small rasters that the reader has made for its masks, by the name in GDAL's memory that their layers use.
    made: dict[str, bytes] = field(default_factory=dict)
    #: Whether its pixels are on a server, although its `files` need not be.
    is_remote: bool = False

    @property
    def layer_files(self) -> list[str]:
        """Those of its masks and its bands, each once."""
        layers = [each.layer for each in self.masks] + [each.layer for each in self.bands if each.layer]
        return list(dict.fromkeys(each.file for each in layers))


@dataclass(frozen=True)
class FoundProduct:
    """A product on disk or in an archive."""

    reader: Reader
    folder: Folder
    #: The name in `folder` of the file by which it was found.
    name: str

    @property
    def path(self) -> str:
        return self.folder.path_of(self.name)

    @property
    def address(self) -> str:
        """The path by which it can be found again. In a tar archive with long names, GDAL reads it by another."""
        return posixpath.join(self.folder.root, self.name)

    @property
    def identity(self) -> str:
        """What the names of its files have in common."""
        match = self.reader.match(self.name)
        return match["id"] if match else ""


@dataclass(frozen=True)
class Reader:
    #: As messages call it.
    sensor: str
    #: A regular expression for the names of the files that stand for a product, of any level. Its group "id" is the
    #: same for all files of one product. Case is ignored.
    pattern: str
    #: It takes the product and whether to mask clouds, and raises `SglError` with the file and the cause.
    read: Callable[[FoundProduct, bool], Product]
    #: Whether each of its products must have wavelengths. A general format, such as SNAP's, need not.
    has_wavelengths: bool = True
    #: For a format that its name does not give away: whether a path holds one. Folders are not searched for those.
    holds: Callable[[str], bool] | None = None

    def match(self, name: str) -> re.Match[str] | None:
        return re.fullmatch(self.pattern, name, re.I)


def within(wavelength: float, ranges: Sequence[Sequence[float]]) -> bool:
    return any(low <= wavelength <= high for low, high in ranges)


def spectral_bands(wavelengths: np.ndarray, widths: np.ndarray | None) -> list[Band]:
    """From lists in nanometres. Widths that do not fit the wavelengths are taken as unknown."""
    if widths is None or len(widths) != len(wavelengths):
        widths = np.zeros(len(wavelengths))
    pairs = zip(np.round(wavelengths, 3).tolist(), np.round(widths, 3).tolist())
    return [
        Band("", wavelength if wavelength > 0 else None, width if width > 0 else None) for wavelength, width in pairs
    ]


def mostly_fill(pixels: np.ndarray, fill: float) -> np.ndarray:
    """For a sample (pixels, bands): the bands that are fill in most of the pixels that hold any data."""
    empty = pixels[(pixels != fill).any(axis=1)] == fill
    return empty.mean(axis=0) > 0.5 if len(empty) else np.zeros(pixels.shape[1], bool)
