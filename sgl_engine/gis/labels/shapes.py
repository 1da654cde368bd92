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

_SMALL_AREA = 4096  # Pixels. Smaller polygons are burnt at once, and larger ones when asked.
_DEGREES_SPAN = 5  # Labels that span fewer units than this on a larger raster are not in pixels.
_SMALL_BOX = 4_000_000
_LONGEST_LINE = 1_000_000  # Points sampled along one line.
_COLLECTIONS = (ogr.wkbMultiPoint, ogr.wkbMultiLineString, ogr.wkbMultiPolygon, ogr.wkbGeometryCollection)


@dataclass(frozen=True)
class Area:
    """A large polygon."""

    feature: int
    geometry: Any
    box: Window
    #: Its pixels (n, 2) on each lattice that has been asked for, by the lattice's step.
    lattices: dict[int, np.ndarray]


@dataclass
class _Placed:
    """What one geometry covers. It does not depend on the other features."""

    has_geometry: bool = True
    points: list[tuple[float, float]] = field(default_factory=list)
    #: The pixels (n, 2) of each line and small polygon.
    burnt: list[np.ndarray] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    #: If it covers no pixel's centre: the nearest pixel of each of its polygons.
    slivers: list[np.ndarray] = field(default_factory=list)


#: For layers that come again with few changes, on one raster: each geometry by its WKB, for each way of placing them.
Placements = dict[object, dict[str, _Placed]]


class Shapes:
    """Each part of a multi-geometry is a patch. Features are known by their index in the layer.

    Points, lines and small polygons become `dots` at once. Large polygons stay `areas`, so that
    memory does not grow with what they cover.
    """

    def __init__(
        self, features: VectorInput, grid: Grid, name: str, runtime: Runtime, kept: Placements | None = None
    ) -> None:
        """What is in `kept` is not placed again, and it is brought up to date."""
        self._kept = kept
        self.features = features
        self.grid = grid
        self._name = name
        if grid.stored_transform is None:
            self._refuse_degrees()
        self._transform = self._transformation(runtime)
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

    def _envelopes(self) -> np.ndarray:
        """(n, 4): west, east, south and north of each feature that has a geometry."""
        boxes = [g.GetEnvelope() for _, wkb, _ in self.features.rows if (g := parse_geometry(wkb)) is not None]
        return np.array(boxes).reshape(-1, 4)

    def _refuse_degrees(self) -> None:
        """For a raster with no georeference. Points that were digitised over it have a CRS too, but spread all over."""
        boxes = self._envelopes()
        crs = spatial_reference(self.features.crs)
        if len(boxes) < 2 or (np.abs(boxes) > (360, 360, 90, 90)).any() or (crs and not crs.IsGeographic()):
            return
        spans = np.ptp(boxes[:, 2:]), np.ptp(boxes[:, :2])
        is_speck = 0 < max(spans) < _DEGREES_SPAN < min(self.grid.shape) / 4
        if self.features.in_degrees or is_speck or (crs and self.grid.is_swath):
            kind = "is a swath, with no map grid" if self.grid.is_swath else "has no georeference"
            raise SglError(
                f"The {self._name} are in degrees, but the raster {kind}. Warp it to a map grid first, as with "
                "gdalwarp -geoloc or QGIS's Georeferencer."
            )

    def _try_degrees(self, runtime: Runtime) -> None:
        """A table from a GPS or a web map has no CRS, and is in longitude and latitude."""
        boxes = self._envelopes()
        if len(boxes) == 0 or (np.abs(boxes) > (180, 180, 90, 90)).any():
            return
        self.features = replace(self.features, crs="EPSG:4326")
        self._transform = self._transformation(runtime)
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
        return not (len(self.dots) or self.areas)

    @property
    def bounds(self) -> Window:
        """The least window that holds all its pixels. It must not be empty."""
        boxes = np.vstack([np.hstack([self.dots[:, 2:], self.dots[:, 2:] + 1]), *(area.box for area in self.areas)])
        return Window(*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist())

    def _transformation(self, runtime: Runtime) -> Any:
        source = spatial_reference(self.features.crs)
        target = spatial_reference(self.grid.crs)
        if target is None or self.grid.stored_transform is None:
            return None
        if source is None:
            runtime.monitor.assume(
                Assumption(
                    Topic.PLACE, f"No CRS in the {self._name}: assuming the raster's, {crs_name(self.grid.crs)}."
                )
            )
            return None
        if source.IsSame(target):
            return None
        with gdal_errors(
            f"Cannot reproject the {self._name} from {crs_name(self.features.crs)} to {crs_name(self.grid.crs)}"
        ):
            return osr.CreateCoordinateTransformation(source, target)

    def _place(self, runtime: Runtime) -> None:
        self.areas: list[Area] = []
        self.without_geometry: list[int] = []
        #: Features smaller than a pixel that another feature covers.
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
        #: (n, 4): feature, patch, row and column, in the order of the rows.
        self.dots = dots[np.argsort(dots[:, 2], kind="stable")]
        self._rows = self.dots[:, 2].copy()

    def _place_one(self, wkb: str, runtime: Runtime) -> _Placed:
        runtime.check()
        placed = _Placed()
        parts = []
        with suppress(SglError), gdal_errors("Not placed"):  # It counts as outside the raster.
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
        """The area's pixels (n, 2) among every `step`-th of the whole scene, so that overlaps meet on the same ones."""
        if step not in area.lattices:
            start = area.box._replace(top=area.box.top // step * step, left=area.box.left // step * step)
            area.lattices[step] = np.argwhere(self.burn(area.geometry, start, step)) * step + start[:2]
        return area.lattices[step]

    def _unclaimed(
        self, slivers: list[tuple[int, np.ndarray]], burnt: list[tuple[int, np.ndarray]]
    ) -> list[tuple[int, np.ndarray]]:
        """A polygon that covers no pixel's centre yields to a feature that does cover it."""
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
        """Which places are on the raster, and their pixels (n, 2)."""
        with np.errstate(invalid="ignore"):
            places = np.floor(np.column_stack(self.grid.to_pixels(x, y)))
        inside = ((places >= 0) & (places < self.grid.shape)).all(axis=1)
        return inside, places[inside].astype(np.int64)

    def _trace(self, line: Any) -> np.ndarray:
        vertices = np.array(line.GetPoints())
        along = np.append(0, np.cumsum(np.hypot(*np.diff(vertices, axis=0).T)))
        steps = np.linspace(0, along[-1], int(np.fmin(3 * along[-1] / self.grid.pixel_side + 2, _LONGEST_LINE)))
        return np.unique(self._pixels(*(np.interp(steps, along, axis) for axis in vertices.T))[1], axis=0)

    def _box(self, polygon: Any) -> Window | None:
        west, east, south, north = polygon.GetEnvelope()
        rows, columns = self.grid.to_pixels(np.array([west, east] * 2), np.array([south, south, north, north]))
        if not np.isfinite([rows, columns]).all():
            return None
        box = Window(*(math.floor(v) for v in (rows.min(), columns.min(), rows.max() + 1, columns.max() + 1)))
        return box.overlap(Window.whole(self.grid.shape))

    def _nearest_touched(self, polygon: Any, box: Window) -> np.ndarray:
        touched = np.argwhere(self.burn(polygon, box, touching=True)) + box[:2]
        west, east, south, north = polygon.GetEnvelope()
        middle = self.grid.to_pixels((west + east) / 2, (south + north) / 2)
        return touched[np.argsort(((touched + 0.5 - middle) ** 2).sum(axis=1))[:1]]

    def burn(self, polygon: Any, window: Window, step: int = 1, touching: bool = False) -> np.ndarray:
        """Which of every `step`-th pixel of the window have their centre in the polygon."""
        rows, columns = (math.ceil(length / step) for length in window.shape)
        with gdal_errors(f"Cannot rasterise a polygon of the {self._name}"):
            canvas = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Byte)
            shift = (1 - step) / 2
            canvas.SetGeoTransform(self.grid.window_transform(window.top + shift, window.left + shift, step))
            _dataset, layer = memory_layer()
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(polygon)
            layer.CreateFeature(feature)
            gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1], options=["ALL_TOUCHED=TRUE"] * touching)
            return np.frombuffer(canvas.ReadRaster(), np.uint8).reshape(rows, columns) > 0

    def within(self, window: Window) -> Iterator[tuple[Any, np.ndarray, np.ndarray]]:
        """Covered pixels of the window, in batches: features, and rows and columns within it."""
        dots = self.dots[slice(*np.searchsorted(self._rows, (window.top, window.bottom)))]
        dots = dots[(dots[:, 3] >= window.left) & (dots[:, 3] < window.right)]
        yield dots[:, 0], dots[:, 2] - window.top, dots[:, 3] - window.left
        for area in self.areas:
            if part := area.box.overlap(window):
                rows, columns = np.nonzero(self.burn(area.geometry, part))
                yield area.feature, rows + (part.top - window.top), columns + (part.left - window.left)

    def claims(self, window: Window, classes: np.ndarray, step: int = 1) -> tuple[np.ndarray, np.ndarray]:
        """For every `step`-th pixel of the window: the class that covers it or -1, and whether two classes do.

        `classes` has each feature's, or -1 for a feature that does not count.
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
        """Which pixels of the window any feature covers."""
        covered = np.zeros(window.shape, bool)
        for _, rows, columns in self.within(window):
            covered[rows, columns] = True
        return covered

    def require_overlap(self, noun: str) -> None:
        """Raise, with both extents, if no feature lies on the raster."""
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
    if any((g := parse_geometry(wkb)) is not None and g.GetDimension() < 2 for _, wkb, _ in mask.rows):
        raise SglError("The mask must hold polygons, not points or lines.")
    shapes = Shapes(mask, grid, "mask", runtime)
    shapes.require_overlap("mask polygon")
    return shapes


def parse_geometry(wkb: str) -> Any:
    """A flat geometry of straight segments, or None."""
    geometry = ogr.CreateGeometryFromWkb(bytes.fromhex(wkb)) if wkb else None
    if geometry is None or geometry.IsEmpty():
        return None
    geometry.FlattenTo2D()
    return geometry.GetLinearGeometry() if geometry.HasCurveGeometry() else geometry


def _parts(geometry: Any) -> Iterator[Any]:
    if geometry.GetGeometryType() in _COLLECTIONS:
        for i in range(geometry.GetGeometryCount()):
            yield from _parts(geometry.GetGeometryRef(i).Clone())
    elif not geometry.IsEmpty():
        yield geometry
