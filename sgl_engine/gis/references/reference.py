"""The truth that a map is assessed against: features, or a raster."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...monitor import Monitor
from ..grid import Grid
from ..inputs import RasterInput, VectorInput
from ..labels.classes import class_key, read_classes
from ..labels.shapes import Shapes
from ..rasters.class_map import ClassMap


class Reference(Protocol):
    files: list[str]
    #: The names of the codes that have one.
    names: dict[int, str]
    #: Whether its codes are made up, so that only the names can be matched.
    is_text: bool
    left_out: dict[str, int]

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        """Codes on the map's grid, which pixels have one, and how many have two."""


@dataclass(frozen=True)
class Points:
    """Reference points, in the order of their features."""

    #: (n, 2): rows and columns, or -1 outside the map.
    places: np.ndarray
    #: The reference's code, where the point is `answered`.
    codes: np.ndarray
    answered: np.ndarray
    #: Whether they all lie at the centres of pixels, as those of Stratified Sample do.
    at_pixel_centres: bool


class FeatureReference:
    def __init__(self, features: VectorInput, grid: Grid, runtime: Runtime) -> None:
        if not features.class_field:
            raise SglError("Choose the class field of the reference layer.")
        classes, self._classes = read_classes(features, runtime.monitor)
        self._shapes = shapes = Shapes(features, grid, "reference", runtime)
        shapes.require_overlap("reference feature")
        if not classes:
            raise SglError(f'The field "{features.class_field}" is empty in every feature.')
        self._codes = np.array([each.code for each in classes])
        self.files, self.features = [features.path], features
        self.names = {each.code: each.name for each in classes}
        self.is_text = any(
            isinstance(class_key(row[2]), str) for row, index in zip(features.rows, self._classes) if index >= 0
        )
        placed = np.zeros(len(features.rows), bool)
        placed[[*shapes.dots[:, 0].tolist(), *(area.feature for area in shapes.areas)]] = True
        self.left_out = {
            "features with no class": int((self._classes < 0).sum()),
            "features that cover no pixel of the map": int((~placed & (self._classes >= 0)).sum()),
        }

    def points(self) -> Points | None:
        """Each feature as one point, or None if some are lines, polygons or multipoints."""
        shapes, answered = self._shapes, self._classes >= 0
        if not shapes.only_points:
            return None
        places = np.full((len(answered), 2), -1)
        places[shapes.dots[:, 0]] = shapes.dots[:, 2:]
        return Points(places, self._codes[self._classes], answered, shapes.at_pixel_centres)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        claimed, disputed = self._shapes.claims(window, self._classes)
        return self._codes[claimed], (claimed >= 0) & ~disputed, int(disputed.sum())


class RasterReference:
    """On another grid, each map pixel takes the reference's value at its centre."""

    is_text = False

    def __init__(self, spec: RasterInput, grid: Grid, runtime: Runtime) -> None:
        self._truth, self._grid = ClassMap(spec), grid
        self.files, self.names = self._truth.raster.files, self._truth.names
        self.left_out: dict[str, int] = {}
        self._aligned = self._truth.grid.matches(grid)
        if not self._aligned:
            other = self._truth.grid
            if not (grid.same_crs(other) and other.stored_transform and grid.stored_transform):
                raise SglError(
                    f"The reference raster is not on the map's grid. Warp it to that grid first. "
                    f"Reference: {other.describe()}. Map: {grid.describe()}."
                )
            runtime.monitor.note(
                "The reference raster is on another grid: it is read at the centres of the map's pixels."
            )
        self._zero_is_empty = False
        for code in self._truth.blanks:
            runtime.monitor.note(f'The reference\'s class {code}, "{self.names[code]}", is not truth, and is left out.')

    def take_zero_as_unlabelled(self, monitor: Monitor) -> None:
        """For a map with no class 0: truth rasters often use it for "unlabelled" without saying so."""
        self._zero_is_empty = self._truth.raster.nodata[0] is None
        if self._zero_is_empty:
            monitor.note("The map has no class 0, so 0 in the reference raster is taken as unlabelled.")

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        codes, known = self._truth.read(window) if self._aligned else self._resample(window)
        return codes, known & ~np.isin(codes, self._truth.blanks + [0] * self._zero_is_empty), 0

    def _resample(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        centres = np.mgrid[window.slices] + 0.5
        places = np.floor(self._truth.grid.to_pixels(*self._grid.to_map(*centres))).astype(np.int64)
        inside = ((places >= 0) & (places < np.array(self._truth.grid.shape)[:, None, None])).all(axis=0)
        codes, known = np.zeros(window.shape, np.int64), np.zeros(window.shape, bool)
        if inside.any():
            places = places[:, inside]
            first = places.min(axis=1)
            values, valid = self._truth.read(Window(*first.tolist(), *(places.max(axis=1) + 1).tolist()))
            where = tuple(places - first[:, None])
            codes[inside], known[inside] = values[where], valid[where]
        return codes, known
