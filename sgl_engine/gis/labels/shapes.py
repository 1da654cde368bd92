"""Vector features placed on a raster's grid. Labels, masks and references all enter here."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from ...assumptions import Assumption, Topic
from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ..grid import Grid, describe_extent
from ..inputs import VectorInput
from ..library import crs_name, gdal_errors, memory_layer, spatial_reference

_SMALL_AREA = 4096  # Polygons of up to this many pixels are burnt at once, and larger ones when they are asked for.
_LEAST_SPREAD = 0.5  # Labels that were digitised over a raster span at least this share of its width or its height.
_DEGREES_SPAN = 5  # Labels that span fewer units than this on a larger raster are not in pixels.
_SMALL_BOX = 4_000_000
_LONGEST_LINE = 1_000_000  # At most this many points are sampled along one line.
_COLLECTIONS = (ogr.wkbMultiPoint, ogr.wkbMultiLineString, ogr.wkbMultiPolygon, ogr.wkbGeometryCollection)


@dataclass(frozen=True)
class Area:
    """A large polygon, which is kept as a geometry and rasterised only when its pixels are asked for."""

    feature: int
    geometry: Any
    box: Window
    #: The polygon's pixels (n, 2) on each lattice that has been asked for, keyed by the lattice's step.
    lattices: dict[int, np.ndarray]


@dataclass
class _Placed:
    """The points, pixels and areas that one geometry covers, regardless of the other features."""

    has_geometry: bool = True
    points: list[tuple[float, float]] = field(default_factory=list)
    #: The pixels (n, 2) of each line and small polygon.
    burnt: list[np.ndarray] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    #: The nearest pixel of each of the geometry's polygons. It is filled only if the geometry covers no pixel's centre.
    slivers: list[np.ndarray] = field(default_factory=list)


#: A cache for layers that are placed on one raster again and again with few changes. For each way of placing them (a
#: CRS and a transform), it holds each placed geometry by its WKB.
Placements = dict[object, dict[str, _Placed]]


class Shapes:
    """A vector layer's features, placed on a raster's grid.

    Each part of a multi-geometry is a patch. Features are known by their index in the layer.

    Points, lines and small polygons become `dots` at once. Large polygons stay `areas`, so that memory does not grow
    with what they cover.
    """

    def __init__(
        self, features: VectorInput, grid: Grid, name: str, runtime: Runtime, kept: Placements | None = None
    ) -> None:
        """Place the features on the grid.

        Messages call the layer `name`. Geometries that are in the cache `kept` are not placed again, and the cache is
        brought up to date.
        """
        self._kept = kept
        self.features = features
        self.grid = grid
        self._name = name
        if grid.stored_transform is None:
            self._refuse_degrees()
        self._transform = self._transformation()
        self._place(runtime)
        if self.is_empty and grid.stored_transform is None:
            # Outside QGIS, y counts the rows of a raster that has no georeference.
            self.grid = replace(grid, stored_transform=(0, 1, 0, 0, 0, 1))
            self._place(runtime)
            if self.is_empty:
                self.grid = grid
            else:
                runtime.monitor.assume(
                    Assumption(Topic.PLACE, f"The raster has no georeference, so y in the {name} is taken as the row.")
                )
        elif self.is_empty and grid.crs and not features.crs:
            self._try_degrees(runtime)
        if grid.crs and grid.stored_transform is not None and not self.features.crs:
            runtime.monitor.assume(
                Assumption(Topic.PLACE, f"No CRS in the {name}: assuming the raster's, {crs_name(grid.crs)}.")
            )

    def _envelopes(self) -> np.ndarray:
        """Return the west, east, south and north edges (n, 4) of each feature that has a geometry."""
        boxes = [g.GetEnvelope() for _, wkb, _ in self.features.rows if (g := parse_geometry(wkb)) is not None]
        return np.array(boxes).reshape(-1, 4)

    def _refuse_degrees(self) -> None:
        """Raise `SglError` if the features seem to be in degrees, for a raster that has no georeference.

        A CRS alone does not show that: points that were digitised over the raster have one too, but spread all over it.
        """
        boxes = self._envelopes()
        crs = spatial_reference(self.features.crs)
        if len(boxes) < 2 or (np.abs(boxes) > (360, 360, 90, 90)).any() or (crs and not crs.IsGeographic()):
            return
        spans = np.ptp(boxes[:, 2:]), np.ptp(boxes[:, :2])
        is_speck = 0 < max(spans) < _DEGREES_SPAN < min(self.grid.shape) / 4
        is_in_a_corner = all(span < _LEAST_SPREAD * side for span, side in zip(spans, self.grid.shape))
        if self.features.in_degrees or is_speck or (crs and (self.grid.is_swath or is_in_a_corner)):
            kind = "is a swath, with no map grid" if self.grid.is_swath else "has no georeference"
            raise SglError(
                f"The {self._name} are in degrees, but the raster {kind}. Warp it to a map grid first, as with "
                "gdalwarp -geoloc or QGIS's Georeferencer. If they are in pixels after all, give their layer no CRS."
            )

    def _try_degrees(self, runtime: Runtime) -> None:
        """Place the features again as longitude and latitude, if their coordinates could be that.

        A table from a GPS or a web map has no CRS, and is in longitude and latitude.
        """
        boxes = self._envelopes()
        if len(boxes) == 0 or (np.abs(boxes) > (180, 180, 90, 90)).any():
            return
        self.features = replace(self.features, crs="EPSG:4326")
        self._transform = self._transformation()
        self._place(runtime)
        if not self.is_empty:
            runtime.monitor.assume(
                Assumption(
                    Topic.PLACE,
                    f"The {self._name} fit the raster only as longitude and latitude: taken as EPSG:4326.",
                    is_doubtful=True,
                )
            )

    @property
    def is_empty(self) -> bool:
        """Whether no feature lies on the raster."""
        return not (len(self.dots) or self.areas)

    @property
    def bounds(self) -> Window:
        """The smallest window that holds all the features' pixels. There must be at least one pixel."""
        boxes = np.vstack([np.hstack([self.dots[:, 2:], self.dots[:, 2:] + 1]), *(area.box for area in self.areas)])
        return Window(*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist())

    def _transformation(self) -> Any:
        """Return the transformation from the features' CRS to the grid's, or None if none is needed or possible."""
        source = spatial_reference(self.features.crs)
        target = spatial_reference(self.grid.crs)
        if target is None or self.grid.stored_transform is None:
            return None
        if source is None or source.IsSame(target):
            return None
        with gdal_errors(
            f"Cannot reproject the {self._name} from {crs_name(self.features.crs)} to {crs_name(self.grid.crs)}"
        ):
            return osr.CreateCoordinateTransformation(source, target)

    def _place(self, runtime: Runtime) -> None:
        """Place every feature on the grid, filling in `dots`, `areas` and the lists of features that were left out."""
        self.areas: list[Area] = []
        self.without_geometry: list[int] = []
        #: The features that are smaller than a pixel, and lose that pixel to another feature that covers it.
        self.outranked: list[int] = []
        points: list[tuple[int, float, float]] = []
        burnt: list[tuple[int, np.ndarray]] = []
        slivers: list[tuple[int, np.ndarray]] = []
        way = self.features.crs, self.grid.stored_transform
        known = {} if self._kept is None else self._kept.setdefault(way, {})
        for index, (_, wkb, _) in enumerate(self.features.rows):
            placed = known.get(wkb) or self._place_one(wkb, runtime)
            if self._kept is not None:
                known[wkb] = placed
            if not placed.has_geometry:
                self.without_geometry.append(index)
            points += [(index, x, y) for x, y in placed.points]
            burnt += [(index, pixels) for pixels in placed.burnt]
            slivers += [(index, pixel) for pixel in placed.slivers]
            self.areas += [replace(area, feature=index) for area in placed.areas]
        if self._kept is not None:
            self._kept[way] = {wkb: known[wkb] for _, wkb, _ in self.features.rows}
        burnt += self._unclaimed(slivers, burnt)

        table = np.array(points, float).reshape(-1, 3)
        inside, pixels = self._pixels(table[:, 1], table[:, 2])
        #: Whether each feature is at most one point.
        self.only_points = not (burnt or self.areas) and len(np.unique(table[:, 0])) == len(table)
        offsets = np.column_stack(self.grid.to_pixels(table[inside, 1], table[inside, 2])) - pixels - 0.5
        #: The features with a point that is not at the centre of its pixel.
        self.off_centre = table[inside, 0][(np.abs(offsets) >= 0.05).any(axis=1)].astype(np.int64)
        features = np.append(table[inside, 0], [index for index, _ in burnt]).astype(np.int64)
        sizes = np.append(np.ones(len(pixels)), [len(each) for _, each in burnt]).astype(np.int64)
        patches = np.repeat(np.arange(len(sizes)), sizes)
        dots = np.column_stack([features[patches], patches, np.concatenate([pixels, *(each for _, each in burnt)])])
        #: The covered pixels as an (n, 4) array of feature, patch, row and column, sorted by row.
        self.dots = dots[np.argsort(dots[:, 2], kind="stable")]
        self._rows = self.dots[:, 2].copy()

    def moved(self, wkb: str) -> Any:
        """Return a geometry in the grid's CRS, or None if it is empty or cannot be reprojected."""
        with suppress(RuntimeError):
            geometry = parse_geometry(wkb)
            if geometry is not None and (self._transform is None or geometry.Transform(self._transform) == 0):
                return geometry
        return None

    def _place_one(self, wkb: str, runtime: Runtime) -> _Placed:
        """Reproject one geometry, and return what it covers on the grid."""
        runtime.check()
        placed = _Placed()
        parts = []
        with suppress(SglError), gdal_errors("Not placed"):  # A geometry that fails counts as outside the raster.
            geometry = parse_geometry(wkb)
            if geometry is None:
                placed.has_geometry = False
            elif self._transform is None or geometry.Transform(self._transform) == 0:
                parts = list(_parts(geometry))
        polygons = []
        for part in parts:
            if part.GetDimension() == 0:
                placed.points.append((part.GetX(), part.GetY()))
            elif part.GetDimension() == 1:
                placed.burnt.append(self._trace(part))
            elif box := self._box(part):
                runtime.check()
                polygons.append((part, box))
                if part.GetArea() > _SMALL_AREA * self.grid.pixel_side**2 or math.prod(box.shape) > _SMALL_BOX:
                    placed.areas.append(Area(-1, part, box, {}))
                elif len(pixels := np.argwhere(self.burn(part, box)) + box[:2]):
                    placed.burnt.append(pixels)
        if not (placed.burnt or placed.areas):
            placed.slivers = [self._nearest_touched(part, box) for part, box in polygons]
        return placed

    def lattice(self, area: Area, step: int) -> np.ndarray:
        """Return the area's pixels (n, 2) that lie on every `step`-th row and column of the scene.

        The lattice is that of the whole scene, so that overlapping areas meet on the same pixels.
        """
        if step not in area.lattices:
            start = area.box._replace(top=area.box.top // step * step, left=area.box.left // step * step)
            area.lattices[step] = np.argwhere(self.burn(area.geometry, start, step)) * step + start[:2]
        return area.lattices[step]

    def _unclaimed(
        self, slivers: list[tuple[int, np.ndarray]], burnt: list[tuple[int, np.ndarray]]
    ) -> list[tuple[int, np.ndarray]]:
        """Return the slivers whose pixel no other line or polygon covers, and record the rest as `outranked`.

        A sliver is a polygon that covers no pixel's centre. It yields its pixel to a feature that does cover it.
        """
        slivers = [(index, pixel) for index, pixel in slivers if len(pixel)]
        if not slivers:
            return []
        places = np.concatenate([pixel for _, pixel in slivers])
        keys = (self.grid.shape[1], 1)
        claimed = np.isin(places @ keys, np.concatenate([places[:0], *(pixels for _, pixels in burnt)]) @ keys)
        for area in self.areas:
            for i in np.flatnonzero(((places >= area.box[:2]) & (places < area.box[2:])).all(axis=1) & ~claimed):
                claimed[i] = self.burn(area.geometry, Window(*places[i].tolist(), *(places[i] + 1).tolist())).any()
        kept = [sliver for sliver, lost in zip(slivers, claimed) if not lost]
        self.outranked = sorted({index for index, _ in slivers} - {index for index, _ in kept})
        return kept

    def _pixels(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return which of these map coordinates are on the raster, and the pixels (n, 2) of those that are."""
        with np.errstate(invalid="ignore"):
            places = np.floor(np.column_stack(self.grid.to_pixels(x, y)))
        inside = ((places >= 0) & (places < self.grid.shape)).all(axis=1)
        return inside, places[inside].astype(np.int64)

    def _trace(self, line: Any) -> np.ndarray:
        """Return the raster's pixels (n, 2) that a line passes through."""
        vertices = np.array(line.GetPoints())
        along = np.append(0, np.cumsum(np.hypot(*np.diff(vertices, axis=0).T)))
        steps = np.linspace(0, along[-1], int(np.fmin(3 * along[-1] / self.grid.pixel_side + 2, _LONGEST_LINE)))
        return np.unique(self._pixels(*(np.interp(steps, along, axis) for axis in vertices.T))[1], axis=0)

    def _box(self, polygon: Any) -> Window | None:
        """Return the window around a polygon, clipped to the raster, or None if it lies off the raster."""
        west, east, south, north = polygon.GetEnvelope()
        return self.grid.window_of((west, south, east, north))

    def _nearest_touched(self, polygon: Any, box: Window) -> np.ndarray:
        """Return the pixel (1, 2) nearest the polygon's middle among those that it touches, or none (0, 2)."""
        touched = np.argwhere(self.burn(polygon, box, touching=True)) + box[:2]
        west, east, south, north = polygon.GetEnvelope()
        middle = self.grid.to_pixels((west + east) / 2, (south + north) / 2)
        return touched[np.argsort(((touched + 0.5 - middle) ** 2).sum(axis=1))[:1]]

    def burn(self, polygon: Any, window: Window, step: int = 1, touching: bool = False) -> np.ndarray:
        """Return, for every `step`-th pixel of the window, whether its centre is in the polygon.

        If `touching` is true, every pixel that the polygon touches counts.
        """
        rows, columns = (math.ceil(length / step) for length in window.shape)
        with gdal_errors(f"Cannot rasterise a polygon of the {self._name}"):
            canvas = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Byte)
            shift = (1 - step) / 2
            canvas.SetGeoTransform(self.grid.window_transform(window.top + shift, window.left + shift, step))
            _dataset, layer = memory_layer()
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(polygon)
            layer.CreateFeature(feature)
            gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1], options=["ALL_TOUCHED=TRUE"] if touching else [])
            return np.frombuffer(canvas.ReadRaster(), np.uint8).reshape(rows, columns) > 0

    def within(self, window: Window) -> Iterator[tuple[Any, np.ndarray, np.ndarray]]:
        """Yield the covered pixels of the window in batches: their features, and their rows and columns within it."""
        dots = self.dots[slice(*np.searchsorted(self._rows, (window.top, window.bottom)))]
        dots = dots[(dots[:, 3] >= window.left) & (dots[:, 3] < window.right)]
        yield dots[:, 0], dots[:, 2] - window.top, dots[:, 3] - window.left
        for area in self.areas:
            if part := area.box.overlap(window):
                rows, columns = np.nonzero(self.burn(area.geometry, part))
                yield area.feature, rows + (part.top - window.top), columns + (part.left - window.left)

    def claims(self, window: Window, classes: np.ndarray, step: int = 1) -> tuple[np.ndarray, np.ndarray]:
        """Return, for every `step`-th pixel of the window, the class that covers it or -1, and whether two classes do.

        `classes` has each feature's class, or -1 for a feature that does not count.
        """
        shape = [-(-length // step) for length in window.shape]
        claimed = np.full(shape, -1, np.int32)
        disputed = np.zeros(shape, bool)
        features, rows, columns = next(self.within(window))
        kept = (classes[features] >= 0) & (rows % step == 0) & (columns % step == 0)
        where = (rows[kept] // step, columns[kept] // step)
        own = classes[features[kept]]
        claimed[where] = own
        clash = claimed[where] != own
        disputed[where[0][clash], where[1][clash]] = True
        for area in self.areas:
            if classes[area.feature] >= 0 and area.box.overlap(window):
                inside = self.burn(area.geometry, window, step)
                disputed |= inside & (claimed >= 0) & (claimed != classes[area.feature])
                claimed[inside] = classes[area.feature]
        return claimed, disputed

    def cover(self, window: Window) -> np.ndarray:
        """Return, for each pixel of the window, whether any feature covers it."""
        covered = np.zeros(window.shape, bool)
        for _, rows, columns in self.within(window):
            covered[rows, columns] = True
        return covered

    def require_overlap(self, noun: str) -> None:
        """Raise `SglError`, giving the extents of the layer and the raster, if no feature lies on the raster."""
        if not self.is_empty:
            return
        boxes = self._envelopes()
        if len(boxes) == 0:
            raise SglError(f"No {noun} lies on the raster: there is no feature with a geometry in the {self._name}.")
        x = boxes[:, :2].ravel()
        y = boxes[:, 2:].ravel()
        message = (
            f"No {noun} lies on the raster. Extent of the {self._name}: {describe_extent(x, y, self.features.crs)}. "
            f"Extent of the raster: {self.grid.describe()}."
        )
        swapped = np.column_stack([y, x])
        with suppress(SglError), gdal_errors("Not swapped"):
            if self._transform is not None:
                swapped = np.array(self._transform.TransformPoints(swapped.tolist()))
            if self._pixels(swapped[:, 0], swapped[:, 1])[0].any():
                message += " They would fit with x and y swapped."
        raise SglError(message)


def mask_shapes(mask: VectorInput, grid: Grid, runtime: Runtime) -> Shapes:
    """Place a mask's polygons on the grid, and refuse a mask that has points or lines or misses the raster."""
    if any((g := parse_geometry(wkb)) is not None and g.GetDimension() < 2 for _, wkb, _ in mask.rows):
        raise SglError("The mask must hold polygons, not points or lines.")
    shapes = Shapes(mask, grid, "mask", runtime)
    shapes.require_overlap("mask polygon")
    return shapes


def parse_geometry(wkb: str) -> Any:
    """Parse hexadecimal WKB into a 2D geometry of straight segments, or return None if it is empty."""
    geometry = ogr.CreateGeometryFromWkb(bytes.fromhex(wkb)) if wkb else None
    if geometry is None or geometry.IsEmpty():
        return None
    geometry.FlattenTo2D()
    return geometry.GetLinearGeometry() if geometry.HasCurveGeometry() else geometry


def _parts(geometry: Any) -> Iterator[Any]:
    """Yield the single points, lines and polygons that a geometry is made of, except empty ones."""
    if geometry.GetGeometryType() in _COLLECTIONS:
        for i in range(geometry.GetGeometryCount()):
            yield from _parts(geometry.GetGeometryRef(i).Clone())
    elif not geometry.IsEmpty():
        yield geometry
