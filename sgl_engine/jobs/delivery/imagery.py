"""A picture of the imagery for a client, who does not get the scene itself."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

from ...addresses import file_name
from ...data.colours import COMPOSITES
from ...data.windows import Window, strips
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import RasterInput
from ...gis.library import close, gdal_errors, spatial_reference
from ...gis.rasters.composites import composite, sample_pixels, stretch
from ...gis.rasters.raster import Raster
from ...gis.rasters.stack import date_of
from ...spectral.nodata import nodata_array, present

_LONGEST_SIDE = 2000  # It prints sharply at 17 cm.
_STRIP_PIXELS = 1_000_000


def window_around(result: Grid, grid: Grid, what: str) -> Window:
    """Return the window of a raster's grid that a result covers, or raise `SglError` that starts with `what`."""
    shares = np.linspace(0, 1, 9)
    x, y = result.to_map(*(each.ravel() for each in np.meshgrid(shares * result.shape[0], shares * result.shape[1])))
    if result.crs and grid.crs and not grid.same_crs(result):
        with gdal_errors(f"{what} does not overlap the result"):
            route = osr.CoordinateTransformation(spatial_reference(result.crs), spatial_reference(grid.crs))
            x, y = np.array(route.TransformPoints(np.column_stack([x, y]).tolist()))[:, :2].T
    window = grid.window_of([x.min(), y.min(), x.max(), y.max()]) if np.isfinite([x, y]).all() else None
    if window is None:
        raise SglError(f"{what} does not overlap the result.")
    return window


class Imagery:
    """Three bands of a scene that show the land well, around a result."""

    def __init__(self, spec: RasterInput, around: Grid) -> None:
        """Open the scene and choose its bands. No pixel is read for the picture yet."""
        whole = Raster(spec, imagery=True)
        pixels = sample_pixels(whole)
        shown = next(filter(None, (composite(whole, pixels, wanted) for wanted in COMPOSITES.values())), None)
        self._numbers = shown.numbers if shown else _any_three(whole.band_numbers, pixels)
        self._raster = Raster(replace(spec, bands=sorted(set(self._numbers))), imagery=True)
        #: The day on which it was taken, in ISO 8601, or "".
        self.date = str(date_of(whole) or "")
        self._window = window_around(around, whole.grid, f"The imagery {spec.path}")
        self._name = file_name(spec.path)

    def write(self, path: Path, runtime: Runtime) -> None:
        """Write the picture as a GeoTIFF of red, green, blue and alpha."""
        raster = self._raster
        window = self._window
        step = math.ceil(max(window.shape) / _LONGEST_SIDE)
        order = [raster.band_numbers.index(number) for number in self._numbers]

        def read(strip: Window) -> np.ndarray:
            values, mask = raster.read(strip.moved(*window[:2]))
            every = np.s_[-strip.top % step :: step, ::step]
            values = values[every]
            known = present(values.reshape(-1, values.shape[2]), nodata_array(raster.nodata)).reshape(values.shape)
            known &= True if mask is None else mask[every][:, :, None]
            return np.where(known, values, np.nan).astype(np.float32)[:, :, order]

        values = np.vstack(list(runtime.map(read, strips(window.shape, _STRIP_PIXELS))))
        valid = np.isfinite(values).all(axis=2) & (values != 0).any(axis=2)
        if not valid.any():
            runtime.monitor.warn(f"{self._name} has no data where the result lies, so its picture is empty.")
        low, high = np.transpose([stretch(each) for each in values[valid][:: valid.sum() // 100_000 + 1].T])
        colours = np.clip(np.nan_to_num((values - low) / (high - low)) * 255, 0, 255)
        image = np.dstack([colours.astype(np.uint8), valid * np.uint8(255)])
        with gdal_errors(f"Cannot write {path.name} (is the disk full?)"):
            options = ["COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=2", "PHOTOMETRIC=RGB", "ALPHA=YES"]
            dataset = gdal.GetDriverByName("GTiff").Create(str(path), *image.shape[1::-1], 4, gdal.GDT_Byte, options)
            dataset.SetGeoTransform(raster.grid.window_transform(window.top, window.left, step))
            dataset.SetProjection(raster.grid.crs)
            dataset.WriteRaster(0, 0, *image.shape[1::-1], np.ascontiguousarray(image.transpose(2, 0, 1)).tobytes())
            close(dataset)


def _any_three(numbers: list[int], pixels: np.ndarray) -> list[int]:
    """Return three of the band numbers of a scene that does not say what its bands are."""
    usable = [number for number, values in zip(numbers, pixels.T) if np.isfinite(values).any()] or numbers
    if len(usable) <= 4:
        return (usable * 3)[:3]
    return [usable[len(usable) * share // 10] for share in (5, 3, 1)]


def picture_on(path: Path, grid: Grid) -> np.ndarray:
    """Return the picture in that file on another grid, as (rows, columns, 4)."""
    with gdal_errors(f"Cannot show {path.name}"):
        source = gdal.Open(str(path))
        canvas = gdal.GetDriverByName("MEM").Create("", *grid.shape[::-1], 4, gdal.GDT_Byte)
        canvas.SetGeoTransform(grid.transform)
        canvas.SetProjection(grid.crs if source.GetProjection() else "")
        canvas.GetRasterBand(4).SetColorInterpretation(gdal.GCI_AlphaBand)
        gdal.Warp(canvas, source, resampleAlg="bilinear")
        return np.frombuffer(canvas.ReadRaster(), np.uint8).reshape(4, *grid.shape).transpose(1, 2, 0)
