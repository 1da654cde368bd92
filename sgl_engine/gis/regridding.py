"""Resampling from one grid onto another by nearest neighbour. Only what a window needs is read."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from osgeo import osr

from ..data.windows import Window
from ..errors import SglError
from .grid import Grid
from .library import gdal_errors, spatial_reference

_STEP = 32  # Places this many pixels apart are transformed exactly. A projection is straight enough in between.


def places_on(own: Grid, target: Grid, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Convert rows and columns of `target` to fractional rows and columns of `own`, stacked as (2, ...).

    Places that are off the globe are not finite.
    """
    x, y = np.broadcast_arrays(*target.to_map(rows, columns))
    if not own.same_crs(target):
        with gdal_errors("Cannot reproject between the grids"):
            transform = osr.CreateCoordinateTransformation(spatial_reference(target.crs), spatial_reference(own.crs))
        moved = np.full((x.size, 2), np.inf)
        with suppress(SglError), gdal_errors("Off the globe"):
            moved = np.array(transform.TransformPoints(np.column_stack([x.ravel(), y.ravel()]).tolist()))
        x, y = (moved[:, axis].reshape(x.shape) for axis in (0, 1))
    with np.errstate(invalid="ignore"):
        return np.array(own.to_pixels(x, y))


def _nearest(own: Grid, target: Grid, window: Window) -> tuple[np.ndarray, np.ndarray]:
    """Return the row and column of `own` at each pixel of `target`'s window, as arrays that broadcast to its shape."""
    rows, columns = (np.arange(axis.start, axis.stop) + 0.5 for axis in window.slices)
    if own.same_crs(target) and not any(grid.transform[2] or grid.transform[4] for grid in (own, target)):
        down = places_on(own, target, rows, columns[:1])[0][:, None]
        across = places_on(own, target, rows[:1], columns)[1][None]
    else:
        knots = [np.arange(axis[0] // _STEP, axis[-1] // _STEP + 2) * _STEP for axis in (rows, columns)]
        exact = np.nan_to_num(places_on(own, target, knots[0][:, None], knots[1]), nan=-1, posinf=-1, neginf=-1)
        row_weights, column_weights = (
            np.maximum(1 - np.abs(axis[:, None] - each) / _STEP, 0) for axis, each in zip((rows, columns), knots)
        )
        down, across = (row_weights @ each @ column_weights.T for each in exact)
    return np.floor(down).astype(np.int64), np.floor(across).astype(np.int64)


def regridded(
    read: Callable[[Window], np.ndarray], own: Grid, target: Grid, window: Window, bands: int, dtype: type = np.float32
) -> np.ndarray:
    """Return a window of `target` as (rows, columns, bands), filled from the nearest pixels of `own`.

    `read` takes a window of `own` and returns its values. Pixels that lie beyond `own` are NaN.
    """
    rows, columns = _nearest(own, target, window)
    inside = (rows >= 0) & (rows < own.shape[0]) & (columns >= 0) & (columns < own.shape[1])
    if not inside.any():
        return np.full((*window.shape, bands), np.nan, dtype)
    box = Window(int(rows.min()), int(columns.min()), int(rows.max()) + 1, int(columns.max()) + 1).grown(0, own.shape)
    values: np.ndarray = read(box).astype(dtype, copy=False)
    rows = np.clip(rows - box.top, 0, box.shape[0] - 1)
    columns = np.clip(columns - box.left, 0, box.shape[1] - 1)
    if rows.shape[1] == columns.shape[0] == 1:  # One axis at a time is several times faster.
        values = values.take(rows[:, 0], axis=0).take(columns[0], axis=1)
    else:
        values = values[rows, columns]
    values[~inside] = np.nan
    return values


def covering(own: Grid, target: Grid) -> Window | None:
    """Return the window of `target` that holds all of `own`, or None if part of `own` cannot be reprojected.

    The window may reach beyond the edges of `target`.
    """
    rows, columns = (np.linspace(0, length, 9) for length in own.shape)
    places = places_on(target, own, rows[:, None], columns).reshape(2, -1)
    if not np.isfinite(places).all():
        return None
    slack = 0.01  # This share of a pixel allows for rounding errors.
    return Window(
        *np.floor(places.min(axis=1) + slack).astype(int).tolist(),
        *np.ceil(places.max(axis=1) - slack).astype(int).tolist(),
    )


def longitude_of(grid: Grid) -> float:
    """Return the longitude of the grid's centre, or 0 if it has no place on the globe."""
    if not grid.crs:
        return 0.0
    degrees = Grid((1, 1), (0, 1, 0, 0, 0, 1), spatial_reference("EPSG:4326").ExportToWkt())
    with suppress(SglError):
        longitude = places_on(degrees, grid, *np.array(grid.shape)[:, None] / 2)[1, 0]
        return float(longitude) if np.isfinite(longitude) else 0.0
    return 0.0
