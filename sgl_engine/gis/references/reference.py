"""The truth that a map is assessed against: features, or a raster."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from ...assumptions import Assumption, Topic
from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...monitor import Monitor
from ..grid import Grid
from ..inputs import STRATUM_FIELDS, RasterInput, VectorInput
from ..labels.classes import class_key, has_numeric_classes, read_classes
from ..labels.shapes import Shapes
from ..rasters.class_map import ClassMap
from ..rasters.descriptions import some_rows
from ..regridding import regridded


class Reference(Protocol):
    """The true classes that a map is assessed against, read on the map's grid."""

    #: The files that are read during the assessment.
    files: list[str]
    #: The names of the codes that have one.
    names: dict[int, str]
    #: Whether the reference's codes are made up, so that only the names can be matched.
    is_text: bool
    left_out: dict[str, int]

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        """Return the window's codes on the map's grid, which pixels have one, and how many pixels have two."""


@dataclass(frozen=True)
class Points:
    """Reference points, in the order of their features."""

    #: Each point's row and column (n, 2), or -1 if it is outside the map.
    places: np.ndarray
    #: Each point's code in the reference. It only has a meaning where the point is `answered`.
    codes: np.ndarray
    answered: np.ndarray
    #: Whether all the points lie at the centres of pixels, as those of Stratified Sample do.
    at_pixel_centres: bool
    #: Whether each point lies at the centre of its pixel.
    centred: np.ndarray


def without_duplicates(sample: VectorInput, monitor: Monitor) -> VectorInput:
    """Return the sample with only one point at each place, preferring a point that has an answer.

    A sample has a place twice only if copies of it were merged. A layer that is no sample is returned as it is.
    """
    if not sample.strata or len(sample.strata[0]) < len(STRATUM_FIELDS):
        return sample
    kept: dict[Any, int] = {}
    for index in sorted(range(len(sample.rows)), key=lambda index: class_key(sample.rows[index][2]) is None):
        kept.setdefault(sample.rows[index][1] or index, index)
    if len(kept) == len(sample.rows):
        return sample
    monitor.warn(
        f"Duplicates of other points in the sample: {len(sample.rows) - len(kept):,}. Each place counts once, with its "
        "first answer. Remove them if their answers differ."
    )
    order = sorted(kept.values())
    return replace(sample, rows=[sample.rows[i] for i in order], strata=[sample.strata[i] for i in order])


class FeatureReference:
    """A `Reference` made from the points, lines or polygons of a vector layer."""

    def __init__(self, features: VectorInput, grid: Grid, runtime: Runtime) -> None:
        if not features.class_field:
            raise SglError("Choose the class field of the reference layer.")
        features = without_duplicates(features, runtime.monitor)
        classes, self._classes = read_classes(features, runtime.monitor)
        self._shapes = shapes = Shapes(features, grid, "reference", runtime)
        shapes.require_overlap("reference feature")
        if not classes:
            raise SglError(f'The field "{features.class_field}" is empty in every feature.')
        self._codes = np.array([each.code for each in classes])
        self.files: list[str] = []
        self.features = features
        self.names = {each.code: each.name for each in classes}
        self.is_text = not has_numeric_classes(features, self._classes)
        placed = np.zeros(len(features.rows), bool)
        placed[[*shapes.dots[:, 0].tolist(), *(area.feature for area in shapes.areas)]] = True
        self.left_out = {
            "features with no class": int((self._classes < 0).sum()),
            "features that cover no pixel of the map": int((~placed & (self._classes >= 0)).sum()),
        }

    def points(self) -> Points | None:
        """Return each feature as one point, or None if some are lines, polygons or multipoints."""
        shapes = self._shapes
        answered = self._classes >= 0
        if not shapes.only_points:
            return None
        places = np.full((len(answered), 2), -1)
        places[shapes.dots[:, 0]] = shapes.dots[:, 2:]
        centred = np.ones(len(answered), bool)
        centred[shapes.off_centre] = False
        return Points(places, self._codes[self._classes], answered, bool(centred.all()), centred)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        claimed, disputed = self._shapes.claims(window, self._classes)
        return self._codes[claimed], (claimed >= 0) & ~disputed, int(disputed.sum())


class RasterReference:
    """A `Reference` made from a class raster.

    If that is on another grid, each map pixel takes the reference's value at its centre.
    """

    is_text = False

    def __init__(self, spec: RasterInput, grid: Grid, runtime: Runtime) -> None:
        self._truth = ClassMap(spec)
        self._grid = grid
        self.files = self._truth.raster.files
        self.names = self._truth.names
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
        self._unlabelled = list(self._truth.blanks)
        for code in self._truth.blanks:
            runtime.monitor.assume(
                Assumption(
                    Topic.CLASSES,
                    f'The reference\'s class {code}, "{self.names[code]}", is not truth, and is left out.',
                )
            )

    def find_background(self, map_codes: list[int], monitor: Monitor) -> None:
        """Take the usual background codes as unlabelled, if the map has no class with that code.

        Truth rasters often use 0 or 255 for "unlabelled" without saying so.
        """
        truth = self._truth
        doing = f"Cannot read {truth.raster.path}"
        values = truth.raster.look_at(doing, lambda dataset: some_rows(dataset.GetRasterBand(1), 64))
        seen = np.unique(values[np.abs(values) < 2**32]).astype(np.int64).tolist()
        marks = truth.backgrounds(sorted({*seen, *map_codes})) + ([] if truth.declares_nodata else [0])
        for code in (each for each in marks if each not in map_codes and each != truth.raster.nodata[0]):
            self._unlabelled.append(code)
            monitor.assume(
                Assumption(
                    Topic.CLASSES,
                    f"The map has no class {code}, so {code} in the reference raster is taken as unlabelled.",
                )
            )

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        codes, known = self._truth.read(window) if self._aligned else self._resample(window)
        return codes, known & ~np.isin(codes, self._unlabelled), 0

    def _resample(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """Return the reference's codes at the centres of the map's pixels in the window, and which pixels have one."""

        def read(box: Window) -> np.ndarray:
            codes, known = self._truth.read(box)
            return np.where(known, codes, np.nan)[:, :, None]

        values = regridded(read, self._truth.grid, self._grid, window, 1, np.float64)[:, :, 0]
        return np.nan_to_num(values).astype(np.int64), ~np.isnan(values)
