"""True areas in a projection that does not keep them, such as Web Mercator."""

from __future__ import annotations

import functools
import math
from contextlib import suppress
from typing import Any

import numpy as np
from osgeo import osr

from ..errors import SglError
from .library import gdal_errors, spatial_reference

#: If the distortion is within this share, areas are measured in the plane, as surveyors and registers give them. UTM
#: and national grids stay within it.
_TOLERANCE = 0.005
_LATTICE = 65  # The distortion is measured at this many points along each side. It changes smoothly between them.
_POLAR = 60  # Beyond this many degrees of latitude, an azimuthal projection replaces the cylindrical one.


def to_equal_area(crs: Any, x: float, y: float) -> Any:
    """Return a transformation from `crs` to metres on an equal-area projection that has no seam near (x, y)."""
    geographic = crs.CloneGeogCS()
    geographic.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    place = osr.CreateCoordinateTransformation(crs, geographic).TransformPoint(x, y)
    longitude, latitude = (math.degrees(each * geographic.GetAngularUnits()) for each in place[:2])
    target = osr.SpatialReference()
    target.CopyGeogCSFrom(geographic)
    if abs(latitude) > _POLAR:
        target.SetLAEA(latitude, longitude, 0, 0)
    else:
        target.SetCEA(0, longitude, 0, 0)
    target.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CreateCoordinateTransformation(crs, target)


@functools.lru_cache(maxsize=16)
def area_scales(definition: str, transform: tuple[float, ...], shape: tuple[int, int]) -> np.ndarray | None:
    """Return the ratio of true area to area in the plane, on a lattice from corner to corner of a grid.

    The result is None if the ratio is about 1 everywhere, or if the CRS is not a projected one.
    """
    crs = spatial_reference(definition)
    if not crs.IsProjected() or _is_within_utm_zone(crs, transform, shape):
        return None
    rows, columns = np.meshgrid(*(np.linspace(0, length, _LATTICE) for length in shape), indexing="ij")
    x = (transform[0] + columns * transform[1] + rows * transform[2]).ravel()
    y = (transform[3] + columns * transform[4] + rows * transform[5]).ravel()
    step = 100 / crs.GetLinearUnits()  # Each step is 100 m towards the middle, so that it crosses no edge of the world.
    across, up = (np.where(axis < axis.mean(), step, -step) for axis in (x, y))
    points = np.concatenate([np.column_stack(each) for each in ((x, y), (x + across, y), (x, y + up))])
    moved = np.full((3, len(x), 2), np.nan)
    with suppress(SglError), gdal_errors("Some places are off the globe"):
        moved = np.array(to_equal_area(crs, x.mean(), y.mean()).TransformPoints(points.tolist()))[:, :2].reshape(
            3, -1, 2
        )
    with np.errstate(invalid="ignore"):
        first, second = moved[1:] - moved[0]
        scales = np.abs(first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 100**2
    known = np.isfinite(scales)
    if not (np.abs(scales[known] - 1) > _TOLERANCE).any():
        return None
    return np.where(known, scales, np.median(scales[known])).reshape(rows.shape)


def _is_within_utm_zone(crs: Any, transform: tuple[float, ...], shape: tuple[int, int]) -> bool:
    """Return whether the grid is in UTM, and within 400 km of its zone's central meridian.

    Areas there are off by at most 0.3%. Most scenes are that near, which spares them the measuring.
    """
    reach = abs(transform[0] - 500_000) + shape[1] * abs(transform[1]) + shape[0] * abs(transform[2])
    return bool(crs.GetUTMZone()) and reach < 400_000


def interpolated(lattice: np.ndarray, rows: Any, columns: Any) -> np.ndarray:
    """Interpolate the lattice bilinearly, at places that are given from 0 to 1 along each side."""
    down, across = (np.clip(np.asarray(each, float), 0, 1) * (_LATTICE - 1) for each in (rows, columns))
    top, left = (np.minimum(each.astype(int), _LATTICE - 2) for each in (down, across))
    upper, lower = (
        lattice[row, left] + (across - left) * (lattice[row, left + 1] - lattice[row, left]) for row in (top, top + 1)
    )
    return upper + (down - top) * (lower - upper)
