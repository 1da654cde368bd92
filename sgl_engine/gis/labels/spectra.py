"""The spectra under a label layer, for plotting. It needs no prepared scene, and no numba."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...data.windows import Window
from ...execution.runtime import Runtime
from ...legend import MapClass
from ...monitor import Monitor
from ...spectral.nodata import nodata_array, present
from ..inputs import RasterInput, VectorInput
from ..rasters.raster import Raster
from .classes import read_classes
from .shapes import Shapes

_PIXELS_A_CLASS = 60
_PIXELS_A_FEATURE = 12


@dataclass(frozen=True)
class ClassSpectrum:
    """The mean spectrum of one class's pixels, and their spread around it."""

    of: MapClass
    mean: list[float]
    #: The standard deviation in each band.
    spread: list[float]


@dataclass(frozen=True)
class Spectra:
    """The spectra to plot: one for each class, and that of a clicked pixel.

    Each spectrum has a value for each band of the file, which is NaN where there is none.
    """

    classes: list[ClassSpectrum]
    clicked: list[float] | None
    #: The bands' wavelengths in nanometres, or None unless the file has a different one for each band in use. The
    #: wavelengths of the other bands are NaN.
    wavelengths: list[float] | None


class SpectrumReader:
    """A reader of the spectra under a layer's labels, on one raster.

    It remembers the features and the pixels that it has read, so one more label costs one read.
    """

    def __init__(self, spec: RasterInput) -> None:
        self._raster = Raster(spec, imagery=True)
        self._known: dict[tuple[int, int], np.ndarray] = {}
        self._placed: dict[tuple[str, str], list[list[int]]] = {}

    def read(self, labels: VectorInput, clicked: tuple[float, float] | None, monitor: Monitor) -> Spectra:
        """Return each class's spectrum, from a few of its pixels, and the spectrum at the point `clicked`.

        That point is in the raster's CRS.
        """
        raster = self._raster
        with Runtime(monitor=monitor) as runtime:
            classes, feature_classes = read_classes(labels, monitor)
            spectra = []
            for index, each in enumerate(classes):
                runtime.check()
                own = self._first_features(labels, np.flatnonzero(feature_classes == index), runtime)
                in_turns = sorted(
                    (turn, order, pixel) for order, pixels in enumerate(own) for turn, pixel in enumerate(pixels)
                )
                if in_turns:
                    values = np.ma.masked_invalid([self._at(*pixel) for *_, pixel in in_turns[:_PIXELS_A_CLASS]])
                    mean, spread = (
                        np.ma.filled(figure, np.nan).tolist() for figure in (values.mean(axis=0), values.std(axis=0))
                    )
                    spectra.append(ClassSpectrum(each, mean, spread))
        known = dict(zip(raster.band_numbers, raster.facts.wavelengths))
        axis = [known.get(n) or np.nan for n in range(1, raster.band_numbers[-1] + 1)] if all(known.values()) else None
        if len(set(known.values())) < len(known):  # A season has each wavelength once for each date.
            axis = None
        if clicked is not None:
            row, column = (int(np.floor(value)) for value in raster.grid.to_pixels(*clicked))
            if 0 <= row < raster.shape[0] and 0 <= column < raster.shape[1]:
                return Spectra(spectra, self._at(row, column).tolist(), axis)
        return Spectra(spectra, None, axis)

    def _first_features(self, labels: VectorInput, rows: np.ndarray, runtime: Runtime) -> list[list[list[int]]]:
        """Return a few pixels for each of the first features in `rows`, until there are enough for one class.

        The other features are never placed.
        """
        found: list[list[list[int]]] = []
        for first in range(0, len(rows), _PIXELS_A_CLASS):
            some = [labels.rows[row] for row in rows[first : first + _PIXELS_A_CLASS]]
            self._place(replace(labels, rows=some), runtime)
            found += filter(None, (self._placed[labels.crs, row.wkb] for row in some))
            if len(found) >= _PIXELS_A_CLASS:
                break
        return found

    def _place(self, labels: VectorInput, runtime: Runtime) -> None:
        """Find and remember a few pixels of each feature that has not been placed before."""
        new = [row for row in labels.rows if (labels.crs, row.wkb) not in self._placed]
        if not new:
            return
        shapes = Shapes(VectorInput(new, labels.crs), self._raster.grid, "labels", runtime)
        found: list[list[list[int]]] = [[] for _ in new]
        for feature, _, row, column in shapes.dots.tolist():
            found[feature].append([row, column])
        for area in shapes.areas:
            step = max(math.isqrt(math.prod(area.box.shape)) // 32, 1)
            found[area.feature] += shapes.lattice(area, step).tolist()
        for row, pixels in zip(new, found):
            self._placed[labels.crs, row.wkb] = pixels[:: len(pixels) // _PIXELS_A_FEATURE + 1]

    def _at(self, row: int, column: int) -> np.ndarray:
        """Return one pixel's spectrum after scale and offset, with NaN for nodata and for bands that are not in use."""
        raster = self._raster
        if (row, column) not in self._known:
            values = raster.read(Window(row, column, row + 1, column + 1))[0][0]
            known = present(values, nodata_array(raster.nodata))[0]
            spectrum = np.full(raster.band_numbers[-1], np.nan)
            spectrum[np.array(raster.band_numbers) - 1] = (
                np.where(known, values[0], np.nan) * raster.facts.scales + raster.facts.offsets
            )
            self._known[row, column] = spectrum
        return self._known[row, column]
