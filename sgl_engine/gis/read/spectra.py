"""The spectra under a label layer, for plotting. It needs no prepared scene, and no numba."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.runtime import Runtime
from ...core.windows import Window
from ...legend import MapClass
from ...monitor import Monitor
from ...spectral.nodata import nodata_array, present
from ..inputs import Features, RasterInput
from .classes import read_classes
from .raster import Raster
from .shapes import Shapes

_PIXELS_A_CLASS = 30


@dataclass(frozen=True)
class Spectra:
    """Each spectrum has a value for each band of the file, NaN where there is none."""

    means: list[tuple[MapClass, list[float]]]
    clicked: list[float] | None
    #: In nanometres, if the file has one for every band in use. Those of other bands are NaN.
    wavelengths: list[float] | None


class SpectrumReader:
    """It remembers the pixels that it has read, so one more label costs one more read."""

    def __init__(self, spec: RasterInput) -> None:
        self._spec = spec
        self._known: dict[tuple[int, int], np.ndarray] = {}

    def read(self, labels: Features, clicked: tuple[float, float] | None, monitor: Monitor) -> Spectra:
        """Class means, from a few pixels each, and the spectrum at `clicked` in the raster's CRS."""
        raster = Raster(self._spec, imagery=True)
        with Runtime(monitor=monitor) as runtime:
            classes, feature_classes = read_classes(labels, monitor)
            dots = Shapes(labels, raster.grid, "labels", runtime).dots
            means = []
            for index, each in enumerate(classes):
                runtime.check()
                pixels = dots[feature_classes[dots[:, 0]] == index, 2:]
                chosen = pixels[:: len(pixels) // _PIXELS_A_CLASS + 1].tolist()
                if chosen:
                    values = np.ma.masked_invalid([self._at(raster, row, column) for row, column in chosen])
                    means.append((each, np.ma.filled(values.mean(axis=0), np.nan).tolist()))
        known = dict(zip(raster.band_numbers, raster.facts.wavelengths))
        axis = [known.get(n) or np.nan for n in range(1, raster.band_numbers[-1] + 1)] if all(known.values()) else None
        if clicked is not None:
            row, column = (int(np.floor(value)) for value in raster.grid.to_pixels(*clicked))
            if 0 <= row < raster.shape[0] and 0 <= column < raster.shape[1]:
                return Spectra(means, self._at(raster, row, column).tolist(), axis)
        return Spectra(means, None, axis)

    def _at(self, raster: Raster, row: int, column: int) -> np.ndarray:
        if (row, column) not in self._known:
            values = raster.read(Window(row, column, row + 1, column + 1))[0][0]
            known = present(values, nodata_array(raster.nodata))[0]
            spectrum = np.full(raster.band_numbers[-1], np.nan)
            spectrum[np.array(raster.band_numbers) - 1] = (
                np.where(known, values[0], np.nan) * raster.facts.scales + raster.facts.offsets
            )
            self._known[row, column] = spectrum
        return self._known[row, column]
