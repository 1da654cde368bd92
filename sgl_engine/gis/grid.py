"""Where a raster's pixels lie on the map, and how large they are."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from osgeo import gdal

from ..data.windows import Window
from .areas import area_scales, interpolated, to_equal_area
from .library import crs_name, gdal_errors, spatial_reference

#: QGIS draws a raster that has no georeference below the x axis.
_QGIS_DEFAULT = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
_SMALL_POLYGON = 16  # Within a polygon that is fewer pixels across than this, all pixels have much the same area.


@dataclass(frozen=True)
class Grid:
    """A raster's grid: its size, transform and CRS."""

    shape: tuple[int, int]
    #: GDAL's geotransform, or None if the file has none.
    stored_transform: tuple[float, ...] | None
    #: The CRS as WKT, or "" if there is none.
    crs: str
    #: Whether the raster has no geotransform, and arrays give each pixel's longitude and latitude instead.
    is_swath: bool = False
    #: The larger grid, which outputs cover, and this grid's window in it. It is None unless a job works on only a part
    #: of a grid.
    within: tuple[Grid, Window] | None = None

    @property
    def transform(self) -> tuple[float, ...]:
        """The stored geotransform, or the one that QGIS uses for a raster that has none."""
        return self.stored_transform or _QGIS_DEFAULT

    @cached_property
    def _inverse(self) -> tuple[float, ...]:
        """The inverse of the geotransform, which leads from the map to pixels."""
        return tuple(gdal.InvGeoTransform(self.transform))

    def to_map(self, rows: Any, columns: Any) -> tuple[Any, Any]:
        """Return the map's x and y for places that are counted in pixels from the top left corner."""
        t = self.transform
        return t[0] + columns * t[1] + rows * t[2], t[3] + columns * t[4] + rows * t[5]

    def to_pixels(self, x: Any, y: Any) -> tuple[Any, Any]:
        """Return the fractional rows and columns of places on the map."""
        t = self.transform
        inverse = self._inverse
        return (x - t[0]) * inverse[4] + (y - t[3]) * inverse[5], (x - t[0]) * inverse[1] + (y - t[3]) * inverse[2]

    def window_of(self, extent: Sequence[float]) -> Window | None:
        """Return the window of the pixels within an extent (west, south, east, north), or None if there are none."""
        west, south, east, north = extent
        rows, columns = self.to_pixels(np.array([west, east] * 2), np.array([south, south, north, north]))
        if not np.isfinite([rows, columns]).all():
            return None
        edges = rows.min(), columns.min(), rows.max() + 1, columns.max() + 1
        return Window(*map(math.floor, edges)).overlap(Window.whole(self.shape))

    def window_transform(self, top: float, left: float, step: int = 1) -> tuple[float, ...]:
        """Return the geotransform of a grid with its corner at (top, left), and pixels `step` times as large."""
        (x, y) = self.to_map(top, left)
        t = self.transform
        return x, t[1] * step, t[2] * step, y, t[4] * step, t[5] * step

    def cropped(self, window: Window) -> Grid:
        """Return the grid of one window of this grid."""
        return Grid(window.shape, self.window_transform(window.top, window.left), self.crs)

    @property
    def pixel_side(self) -> float:
        """The side of a pixel in map units. For an oblong pixel, it is the side of a square of the same area."""
        t = self.transform
        return math.sqrt(abs(t[1] * t[5] - t[2] * t[4]))

    def _corners(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the map's x and y for the grid's four corners."""
        return self.to_map(np.array([0, 0, 1, 1]) * self.shape[0], np.array([0, 1, 0, 1]) * self.shape[1])

    def describe(self) -> str:
        """Return the grid's extent and CRS as text for a message."""
        return describe_extent(*self._corners(), self.crs)

    def same_crs(self, other: Grid) -> bool:
        """Return whether the two grids have the same CRS. A missing CRS is taken to be the other's."""
        return not (self.crs and other.crs) or _are_one_crs(self.crs, other.crs)

    def matches(self, other: Grid) -> bool:
        """Return whether the two grids have the same pixels, to within a hundredth of a pixel.

        If either has no geotransform, only their sizes are compared.
        """
        if self.shape != other.shape:
            return False
        if self.stored_transform is None or other.stored_transform is None:
            return True
        return self.same_crs(other) and bool(
            np.allclose(self._corners(), other._corners(), rtol=0, atol=self.pixel_side / 100)
        )

    @cached_property
    def _units(self) -> tuple[float, tuple[float, float] | None] | None:
        """The metres or radians in one map unit and, for radians, the ellipsoid's axes.

        It is None if the grid has no CRS or no geotransform.
        """
        crs = spatial_reference(self.crs)
        if crs is None or self.stored_transform is None:
            return None
        if crs.IsGeographic():
            return crs.GetAngularUnits(), (crs.GetSemiMajor(), crs.GetSemiMinor())
        return crs.GetLinearUnits(), None

    @cached_property
    def _scales(self) -> np.ndarray | None:
        """The lattice of ratios of true area to area in the plane, or None if no such correction is needed."""
        return area_scales(self.crs, self.transform, self.shape) if self._units else None

    @cached_property
    def _to_equal_area(self) -> Any:
        """A transformation from the grid's CRS to an equal-area projection around the grid's middle."""
        return to_equal_area(spatial_reference(self.crs), *self.to_map(self.shape[0] / 2, self.shape[1] / 2))

    def area_of(self, polygon: Any) -> float:
        """Return the true area, in `area_unit`, of an OGR polygon in the grid's CRS."""
        pixels = float(polygon.GetArea()) / self.pixel_side**2
        if self._units is None or (self._units[1] is None and self._scales is None):
            return pixels * self._even_area
        west, east, south, north = polygon.GetEnvelope()
        if max(east - west, north - south) < _SMALL_POLYGON * self.pixel_side:
            return pixels * float(self.areas_at(*self.to_pixels((west + east) / 2, (south + north) / 2)))
        moved = polygon.Clone()
        moved.Segmentize(_SMALL_POLYGON * self.pixel_side)
        with gdal_errors("Cannot measure a polygon"):
            moved.Transform(self._to_equal_area)
        return float(moved.GetArea()) / 1e4

    @cached_property
    def _even_area(self) -> float:
        """The area of one pixel, for a grid whose pixels all have the same area."""
        return float(self.areas_at(0, 0))

    @property
    def pixel_metres(self) -> float | None:
        """The side of the middle pixel in metres, or None if the grid has no CRS or no geotransform."""
        return math.sqrt(1e4 * float(self.areas_at(self.shape[0] / 2, self.shape[1] / 2))) if self._units else None

    @property
    def area_unit(self) -> str:
        """The unit of areas: "ha", or "pixels" if the grid has no CRS or no geotransform."""
        return "ha" if self._units else "pixels"

    def areas_at(self, rows: Any, columns: Any) -> np.ndarray:
        """Return the areas, in `area_unit`, of the pixels centred at these rows and columns."""
        latitudes = np.asarray(self.to_map(rows, columns)[1], float)
        if self._units is None:
            return np.ones_like(latitudes)
        unit, axes = self._units
        flat = (self.pixel_side * unit) ** 2 / 1e4
        if self._scales is not None:
            return flat * interpolated(self._scales, np.divide(rows, self.shape[0]), np.divide(columns, self.shape[1]))
        if axes is None:
            return np.full_like(latitudes, flat)
        major, minor = axes
        flattened = 1 - (1 - (minor / major) ** 2) * np.sin(latitudes * unit) ** 2
        return flat * minor**2 * np.cos(latitudes * unit) / flattened**2

    def areas(self, window: Window) -> np.ndarray:
        """Return the area of each pixel of the window, in `area_unit`."""
        columns = (
            np.arange(window.left, window.right if self.transform[4] or self._scales is not None else window.left + 1)
            + 0.5
        )
        return np.broadcast_to(
            self.areas_at(np.arange(window.top, window.bottom)[:, None] + 0.5, columns), window.shape
        )


def describe_extent(x: np.ndarray, y: np.ndarray, crs: str) -> str:
    """Return the range of these coordinates, and the name of their CRS, as text for a message."""
    return f"x {x.min():.8g} to {x.max():.8g}, y {y.min():.8g} to {y.max():.8g} ({crs_name(crs)})"


@lru_cache(maxsize=64)
def _are_one_crs(first: str, second: str) -> bool:
    """Return whether two definitions are of the same CRS.

    The answer is cached: it is needed for each window of each asset of a season, and parsing a CRS takes milliseconds.
    """
    return bool(spatial_reference(first).IsSame(spatial_reference(second)))
