"""The superpixels in view, and the outline of a region that grows from one of them. It needs no numba."""

from __future__ import annotations

import heapq
from dataclasses import dataclass, fields

import numpy as np
from osgeo import gdal, ogr

from .library import gdal_errors, memory_layer


@dataclass(frozen=True)
class Regions:
    """The superpixels in view: their image, their mean values, and which of them touch."""

    #: Each cell's superpixel, or -1 on nodata, as a (rows, columns) array.
    ids: np.ndarray
    #: Each superpixel's mean, as a (superpixels, components) array.
    means: np.ndarray
    #: Superpixel i touches `neighbours[starts[i] : starts[i + 1]]`.
    starts: np.ndarray
    neighbours: np.ndarray
    #: GDAL's geotransform of the cells.
    transform: np.ndarray

    def save(self, path: str) -> None:
        """Write the arrays to a file in NumPy's .npz format."""
        with open(path, "wb") as file:
            np.savez(file, **vars(self))

    @classmethod
    def load(cls, path: str) -> Regions:
        """Read the regions from a file that `save` wrote."""
        with np.load(path) as arrays:
            return cls(*(arrays[each.name] for each in fields(cls)))

    def at(self, x: float, y: float) -> int:
        """Return the superpixel at a place on the map, or -1 if there is none."""
        column, row = np.floor(gdal.ApplyGeoTransform(gdal.InvGeoTransform(self.transform.tolist()), x, y)).astype(int)
        return int(self.ids[row, column]) if 0 <= row < self.ids.shape[0] and 0 <= column < self.ids.shape[1] else -1

    def grow(self, seed: int, count: int) -> list[int]:
        """Return a connected region of up to `count` superpixels that grows from the `seed`.

        The neighbours most like the seed are added first, so the region fills a field before it leaves it.
        """
        distances = ((self.means - self.means[seed]) ** 2).sum(axis=1)
        waiting = [(0.0, seed)]
        seen = {seed}
        region: list[int] = []
        while waiting and len(region) < count:
            region.append(node := heapq.heappop(waiting)[1])
            for other in self.neighbours[self.starts[node] : self.starts[node + 1]].tolist():
                if other not in seen:
                    seen.add(other)
                    heapq.heappush(waiting, (float(distances[other]), other))
        return region

    def outline(self, superpixels: list[int]) -> bytes:
        """Return the outline of these superpixels as a multipolygon on the map, in WKB."""
        chosen = np.zeros(len(self.means) + 1, bool)
        chosen[superpixels] = True
        inside = chosen[self.ids]
        rows = np.flatnonzero(inside.any(axis=1))
        columns = np.flatnonzero(inside.any(axis=0))
        inside = inside[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].astype(np.uint8)
        transform = self.transform.tolist()
        transform[0], transform[3] = gdal.ApplyGeoTransform(transform, float(columns[0]), float(rows[0]))
        with gdal_errors("Cannot outline the region"):
            canvas = gdal.GetDriverByName("MEM").Create("", inside.shape[1], inside.shape[0], 1, gdal.GDT_Byte)
            canvas.SetGeoTransform(transform)
            canvas.WriteRaster(0, 0, inside.shape[1], inside.shape[0], inside.tobytes())
            _dataset, layer = memory_layer(ogr.wkbPolygon)
            gdal.Polygonize(canvas.GetRasterBand(1), canvas.GetRasterBand(1), layer, -1)
            whole = ogr.Geometry(ogr.wkbMultiPolygon)
            for feature in layer:
                whole.AddGeometry(feature.GetGeometryRef())
            return bytes(whole.ExportToWkb())
