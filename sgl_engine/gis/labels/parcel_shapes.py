"""Parcels on a raster's grid, as images of their indices. They are many, and each keeps all its pixels."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from osgeo import gdal, ogr

from ...data.windows import Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ..library import gdal_errors, memory_layer
from .shapes import Shapes

if TYPE_CHECKING:  # It loads numba, and a hand-over works without.
    from ...methods.parcels.sampling import ParcelImage

_STRIP_PIXELS = 4_000_000
#: Each parcel adds this number plus its index to the pixels that it covers, so a pixel's sum also tells how many
#: parcels cover it.
_ONE_PARCEL = 2.0**32


class ParcelShapes(Shapes):
    """Parcel polygons placed on a raster's grid, and read as images of their indices.

    From `Shapes` it uses the handling of CRSs and the burning of one polygon, but not the methods for labels.
    """

    def _place(self, runtime: Runtime) -> None:
        """Copy the polygons into a layer in memory, in the grid's CRS, and find the window around each."""
        self._dataset, self._layer = memory_layer()
        self._layer.CreateField(ogr.FieldDefn("mark", ogr.OFTReal))
        envelopes = np.full((len(self.features.rows), 4), np.nan)
        #: Each polygon's true area, in the grid's unit.
        self.sizes = np.zeros(len(envelopes))
        self._envelopes_on_grid = envelopes
        feature = ogr.Feature(self._layer.GetLayerDefn())
        for first in range(0, len(envelopes), 1000):
            runtime.check()
            with suppress(SglError), gdal_errors("Not placed"):
                for index, (_, wkb, _) in enumerate(self.features.rows[first : first + 1000], first):
                    if (polygon := self._polygon(wkb)) is not None:
                        envelopes[index] = polygon.GetEnvelope()
                        self.sizes[index] = self.grid.area_of(polygon)
                        feature.SetFID(index)
                        feature.SetField(0, _ONE_PARCEL + index)
                        feature.SetGeometry(polygon)
                        self._layer.CreateFeature(feature)
        with np.errstate(invalid="ignore"):
            rows, columns = self.grid.to_pixels(envelopes[:, [0, 1, 0, 1]], envelopes[:, [2, 2, 3, 3]])
        boxes = np.column_stack([rows.min(axis=1), columns.min(axis=1), rows.max(axis=1) + 1, columns.max(axis=1) + 1])
        is_placed = np.isfinite(boxes).all(axis=1)
        #: Features that have no geometry, or one that is no polygon or cannot be reprojected.
        self.without_geometry = np.flatnonzero(~is_placed).tolist()
        #: The window around each parcel, clipped to the raster, as a (parcels, 4) array.
        self._boxes = np.clip(np.where(is_placed[:, None], boxes, 0), 0, self.grid.shape * 2).astype(np.int64)
        self._on_raster = (self._boxes[:, 2:] > self._boxes[:, :2]).all(axis=1)

    def _polygon(self, wkb: str) -> Any:
        """Return the polygon in the grid's CRS, or None if the WKB is no polygon or cannot be reprojected."""
        geometry = self.moved(wkb)
        return made_valid(geometry) if geometry is not None and geometry.GetDimension() == 2 else None

    def parcels_at(self, geometry: Any) -> list[int]:
        """Return the parcels that a check speaks of, given its geometry in the grid's CRS.

        A point or a line speaks of those that it touches. A polygon speaks of one if most of either lies in the other.
        """
        west, east, south, north = geometry.GetEnvelope()
        boxes = self._envelopes_on_grid
        with np.errstate(invalid="ignore"):
            near = (boxes[:, 0] <= east) & (boxes[:, 1] >= west) & (boxes[:, 2] <= north) & (boxes[:, 3] >= south)
        check = made_valid(geometry) if geometry.GetDimension() == 2 else geometry
        found = []
        for index in np.flatnonzero(near).tolist():
            feature = self._layer.GetFeature(index)
            parcel = feature.GetGeometryRef()
            if parcel.Intersects(check) and (check.GetDimension() < 2 or _mostly_overlap(parcel, check)):
                found.append(index)
        return found

    @property
    def is_empty(self) -> bool:
        """Whether no parcel lies on the raster."""
        return not self._on_raster.any()

    def images(self, runtime: Runtime) -> Iterator[ParcelImage]:
        """Yield windows and their images of parcel indices, strip by strip.

        A parcel that overlaps another gets images of its own, and a parcel smaller than a pixel gets one pixel.
        """
        is_seen = ~np.append(self._on_raster, False)  # The extra last entry is for the index -1.
        boxes = self._boxes[self._on_raster]
        area = Window(*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist())
        strips = area.split(max(_STRIP_PIXELS // area.shape[1], 1), area.shape[1])
        # A layer serves one thread at a time, so each strip is burnt while the last one is used.
        lock = threading.Lock()

        def burn(strip: Window) -> list[ParcelImage]:
            with lock:
                return list(self._of_strip(strip))

        with runtime.stage(Stage.PARCELS):
            for images in runtime.map(burn, strips, size=16 * _STRIP_PIXELS):
                for window, image in images:
                    is_seen[image[image != np.roll(image, 1)]] = True
                    is_seen[image[0, 0]] = True
                    yield window, image
        for index in np.flatnonzero(~is_seen).tolist():
            runtime.check()
            feature = self._layer.GetFeature(index)
            for place in self._nearest_touched(feature.GetGeometryRef(), Window(*self._boxes[index].tolist())):
                yield Window.around(place[None]), np.full((1, 1), index, np.int32)

    def _of_strip(self, strip: Window) -> Iterator[ParcelImage]:
        """Yield an image for each parcel that may overlap another in the strip, and then one of all other parcels."""
        sums = self._burn_all(strip, 1, "ADD")
        is_shared = sums >= 2 * _ONE_PARCEL
        image = np.where((sums > 0) & ~is_shared, sums - _ONE_PARCEL, -1).astype(np.int32)
        near = self._on_raster & (self._boxes[:, 0] < strip.bottom) & (self._boxes[:, 2] > strip.top)
        for index in np.flatnonzero(near).tolist() if is_shared.any() else ():
            part = cast(Window, Window(*self._boxes[index].tolist()).overlap(strip))
            inside = part.inside(strip)
            if is_shared[inside].any():
                feature = self._layer.GetFeature(index)
                image[inside][image[inside] == index] = -1
                yield part, np.where(self.burn(feature.GetGeometryRef(), part), index, -1).astype(np.int32)
        yield strip, image

    def picture(self, window: Window, step: int) -> np.ndarray:
        """Return, for every `step`-th pixel of the window, the index of a parcel that covers it, or -1."""
        marks = self._burn_all(window, step, "REPLACE")
        return np.where(marks > 0, marks - _ONE_PARCEL, -1).astype(np.int64)

    def _burn_all(self, window: Window, step: int, merging: str) -> np.ndarray:
        """Rasterise all parcels' marks on every `step`-th pixel of the window.

        `merging` is GDAL's MERGE_ALG: where parcels overlap, "ADD" sums their marks and "REPLACE" keeps one.
        """
        rows, columns = (math.ceil(length / step) for length in window.shape)
        corners = np.array(window[::2] * 2), np.repeat(window[1::2], 2)
        x, y = self.grid.to_map(*corners)
        with gdal_errors("Cannot rasterise the parcels"):
            canvas = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Float64)
            canvas.SetGeoTransform(self.grid.window_transform(window.top, window.left, step))
            self._layer.SetSpatialFilterRect(x.min(), y.min(), x.max(), y.max())
            options = ["ATTRIBUTE=mark", f"MERGE_ALG={merging}", f"CHUNKYSIZE={rows}"]
            gdal.RasterizeLayer(canvas, [1], self._layer, options=options)
            return np.frombuffer(canvas.ReadRaster(), np.float64).reshape(rows, columns)


def _mostly_overlap(first: Any, second: Any) -> bool:
    """Return whether more than half of the smaller of two polygons lies in the other."""
    common = first.Intersection(second)
    return bool(common and common.GetDimension() == 2 and 2 * common.GetArea() > min(first.GetArea(), second.GetArea()))


def made_valid(polygon: Any) -> Any:
    """Return a polygon without the overlaps and crossings by which it would lose pixels and area."""
    with suppress(RuntimeError):
        if polygon.IsValid():
            return polygon
        is_several = polygon.GetGeometryType() != ogr.wkbPolygon
        whole = ogr.Geometry(ogr.wkbPolygon)
        for part in list(polygon) if is_several else [polygon]:
            whole = whole.Union(part.MakeValid().Buffer(0))
        return polygon if whole.IsEmpty() else whole
    return polygon
