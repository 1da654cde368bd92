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
_SMALL_POLYGON = 16  # Pixels across. Within one, all pixels have much the same area.


@dataclass(frozen=True)
class Grid:
    shape: tuple[int, int]
    #: GDAL's geotransform, or None if the file has none.
    stored_transform: tuple[float, ...] | None
    #: WKT, or "".
    crs: str
    #: Whether it has no geotransform, and arrays give each pixel's longitude and latitude instead.
    is_swath: bool = False
    #: If it is the part of a larger grid on which a job works: that grid, which outputs cover, and its place there.
    within: tuple[Grid, Window] | None = None

    @property
    def transform(self) -> tuple[float, ...]:
        return self.stored_transform or _QGIS_DEFAULT

    @cached_property
    def _inverse(self) -> tuple[float, ...]:
        return tuple(gdal.InvGeoTransform(self.transform))

    def to_map(self, rows: Any, columns: Any) -> tuple[Any, Any]:
        """x and y of places counted in pixels from the top left corner."""
        t = self.transform
        return t[0] + columns * t[1] + rows * t[2], t[3] + columns * t[4] + rows * t[5]

    def to_pixels(self, x: Any, y: Any) -> tuple[Any, Any]:
        """Fractional rows and columns."""
        t = self.transform
        inverse = self._inverse
        return (x - t[0]) * inverse[4] + (y - t[3]) * inverse[5], (x - t[0]) * inverse[1] + (y - t[3]) * inverse[2]

    def window_of(self, extent: Sequence[float]) -> Window | None:
        """The pixels within west, south, east and north. None if there are none."""
        west, south, east, north = extent
        rows, columns = self.to_pixels(np.array([west, east] * 2), np.array([south, south, north, north]))
        edges = rows.min(), columns.min(), rows.max() + 1, columns.max() + 1
        return Window(*map(math.floor, edges)).overlap(Window.whole(self.shape))

    def window_transform(self, top: float, left: float, step: int = 1) -> tuple[float, ...]:
        """The geotransform of a grid with its corner there, and pixels `step` times as large."""
        (x, y) = self.to_map(top, left)
        t = self.transform
        return x, t[1] * step, t[2] * step, y, t[4] * step, t[5] * step

    def cropped(self, window: Window) -> Grid:
        return Grid(window.shape, self.window_transform(window.top, window.left), self.crs)

    @property
    def pixel_side(self) -> float:
        """In map units."""
        t = self.transform
        return math.sqrt(abs(t[1] * t[5] - t[2] * t[4]))

    def _corners(self) -> tuple[np.ndarray, np.ndarray]:
        return self.to_map(np.array([0, 0, 1, 1]) * self.shape[0], np.array([0, 1, 0, 1]) * self.shape[1])

    def describe(self) -> str:
        return describe_extent(*self._corners(), self.crs)

    def same_crs(self, other: Grid) -> bool:
        """A missing CRS is taken to be the other's."""
        return not (self.crs and other.crs) or _are_one_crs(self.crs, other.crs)

    def matches(self, other: Grid) -> bool:
        """Whether the two have the same pixels, to a hundredth of one."""
        if self.shape != other.shape:
            return False
        if self.stored_transform is None or other.stored_transform is None:
            return True
        return self.same_crs(other) and bool(
            np.allclose(self._corners(), other._corners(), rtol=0, atol=self.pixel_side / 100)
        )

    @cached_property
    def _units(self) -> tuple[float, tuple[float, float] | None] | None:
        """Metres or radians in a map unit, and for radians the ellipsoid's axes."""
        crs = spatial_reference(self.crs)
        if crs is None or self.stored_transform is None:
            return None
        if crs.IsGeographic():
            return crs.GetAngularUnits(), (crs.GetSemiMajor(), crs.GetSemiMinor())
        return crs.GetLinearUnits(), None

    @cached_property
    def _scales(self) -> np.ndarray | None:
        return area_scales(self.crs, self.transform, self.shape) if self._units else None

    @cached_property
    def _to_equal_area(self) -> Any:
        return to_equal_area(spatial_reference(self.crs), *self.to_map(self.shape[0] / 2, self.shape[1] / 2))

    def area_of(self, polygon: Any) -> float:
        """In `area_unit`, of an OGR polygon on the map."""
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
        return float(self.areas_at(0, 0))

    @property
    def pixel_metres(self) -> float | None:
        """The side of the middle pixel, if the CRS tells."""
        return math.sqrt(1e4 * float(self.areas_at(self.shape[0] / 2, self.shape[1] / 2))) if self._units else None

    @property
    def area_unit(self) -> str:
        return "ha" if self._units else "pixels"

    def areas_at(self, rows: Any, columns: Any) -> np.ndarray:
        """The areas, in `area_unit`, of the pixels centred there."""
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
        """The area of each pixel of the window."""
        columns = (
            np.arange(window.left, window.right if self.transform[4] or self._scales is not None else window.left + 1)
            + 0.5
        )
        return np.broadcast_to(
            self.areas_at(np.arange(window.top, window.bottom)[:, None] + 0.5, columns), window.shape
        )


def describe_extent(x: np.ndarray, y: np.ndarray, crs: str) -> str:
    return f"x {x.min():.8g} to {x.max():.8g}, y {y.min():.8g} to {y.max():.8g} ({crs_name(crs)})"


@lru_cache(maxsize=64)
def _are_one_crs(first: str, second: str) -> bool:
    """It is asked for each window of each asset of a season, and parsing a CRS takes milliseconds."""
    return bool(spatial_reference(first).IsSame(spatial_reference(second)))
