"""Turning a label layer into labelled pixels, with an account of what was used and what was not."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...data.store import Pointwise
from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...legend import MapClass, with_new_classes
from ...methods.examples import ranks
from ...methods.given_labels import UsedLabels
from ...methods.labels import LabelImage, Labels
from ...monitor import Monitor, counted, listed
from ...settings import check_class_count
from ..grid import Grid
from ..inputs import RasterInput, VectorInput
from .classes import has_numeric_classes, join_legends, read_classes
from .label_raster import LabelRaster
from .shapes import Placements, Shapes

_MAX_PIXELS = 200_000  # Beyond this many labelled pixels, large polygons are thinned.
_MAX_ALL_DIFFERENT = 20  # With more labels than this, a field that gives each its own class is surely an id field.


class PlacedLabels:
    """The labels of a vector layer or a class raster, placed on a scene's grid.

    Whatever can be refused before the scene is read is refused here.
    """

    def __init__(
        self,
        labels: VectorInput | RasterInput,
        grid: Grid,
        runtime: Runtime,
        fewest: int = 2,
        kept: Placements | None = None,
    ) -> None:
        """Place the labels, and refuse them if they have fewer than `fewest` classes.

        `kept` is a cache of placed geometries, as for `Shapes`.
        """
        self._fewest = fewest
        self._numeric = True
        #: Features that cannot be placed, by cause.
        self._unplaced: dict[str, list[int]] = {}
        #: The files that are read during a job, and those that have been copied.
        self.read: list[str] = []
        self.copied: list[str] = []
        if isinstance(labels, RasterInput):
            raster = LabelRaster(labels, grid, _MAX_PIXELS, runtime)
            self._field = labels.path
            self._noun = ("patch", "patches")
            self.read = raster.files
            self._covered: float = raster.covered
            self._coarseness = raster.coarseness
            self.classes = raster.classes
            self._feature_classes = raster.patch_classes
            self._dots = raster.dots
            self._image = raster.image
            self._thinned = raster.thinned
            self._ids = np.arange(len(raster.patch_classes)) + 1
            self._count_classes()
        else:
            self._field = f'The field "{labels.class_field}"'
            self._noun = ("feature", "features")
            self.copied = [labels.source]
            self._coarseness = 1.0
            self._image = self._burn
            self._thinned = False
            self._place(labels, grid, runtime, kept)

    @property
    def places(self) -> np.ndarray:
        """The row and column (n, 2) of each labelled pixel, whether it lies on data or not."""
        return self._dots[:, 2:]

    @property
    def everywhere(self) -> Labels:
        """The labelled pixels that have a class, whether they lie on data or not."""
        classes = self._feature_classes[self._dots[:, 0]]
        _, patches, rows, columns = self._dots[classes >= 0].T
        return Labels(rows, columns, classes[classes >= 0], patches)

    def follow_legend(self, legend: list[MapClass], monitor: Monitor) -> None:
        """Give the classes their codes, names and colours from `legend`. The others get codes after it, and a warning.

        The classes keep their order, so the map is the same but for its codes.
        """
        places = join_legends(legend, self.classes, self._numeric, "", Monitor())[1]
        if twice := [each.name for each, place in zip(self.classes, places) if places.count(place) > 1]:
            raise SglError(f"These classes of the labels are one class in the list of classes: {listed(twice)}.")
        others = [each for each, place in zip(self.classes, places) if place >= len(legend)]
        first = max(each.code for each in legend) + 1
        joint = with_new_classes(legend, [replace(each, code=code) for code, each in enumerate(others, first)])
        if others:
            named = (f"{each.name} ({each.code})" for each in joint[len(legend) :])
            monitor.warn(f"These classes are not in the list of classes, and get codes after it: {listed(named)}.")
        self.classes = [joint[place] for place in places]
        self._numeric = True

    def _count_classes(self) -> None:
        """Raise `SglError` if the labels have no class, or fewer classes than are needed."""
        if not self.classes:
            raise SglError(f"{self._field} is empty in every feature.")
        if len(self.classes) < self._fewest:
            raise SglError(f"{self._field} holds only one class ({self.classes[0].name}). At least two are needed.")

    def _place(self, features: VectorInput, grid: Grid, runtime: Runtime, kept: Placements | None) -> None:
        """Read a vector layer's classes, place its features on the grid, and refuse a layer that cannot serve."""
        self._ids = np.array([row.id for row in features.rows], np.int64)
        if not features.rows:
            raise SglError("The label layer has no features. Check its filter and its selection.")
        self.classes, self._feature_classes = read_classes(features, runtime.monitor)
        self._numeric = has_numeric_classes(features, self._feature_classes)
        self._shapes = Shapes(features, grid, "labels", runtime, kept)
        self._shapes.require_overlap("label")
        self._count_classes()
        self._unplaced["with no geometry"] = self._shapes.without_geometry
        self._unplaced["smaller than a pixel that another feature covers"] = self._shapes.outranked
        self._dots = self._gather(runtime)
        named = int((self._feature_classes >= 0).sum())
        if self._fewest > 1 and named == len(self.classes) and len(np.unique(self._dots[:, 1])) <= 2 * named:
            message = f"{self._field} has a different value in each of its {named:,} features, like an id."
            if named > _MAX_ALL_DIFFERENT:
                raise SglError(f"{message} Choose the field that holds the classes.")
            runtime.monitor.warn(f"{message} Each is taken as a class with one label.")
        check_class_count(len(self.classes), self._field)

    def _gather(self, runtime: Runtime) -> np.ndarray:
        """Return all labelled pixels as (n, 4): feature, patch, row and column. Very large polygons are thinned."""
        shapes = self._shapes
        blocks = [shapes.dots]
        self._covered = int((self._feature_classes[shapes.dots[:, 0]] >= 0).sum())
        share = max(_MAX_PIXELS // max(len(shapes.areas), 1), 64)
        for patch, area in enumerate(shapes.areas, int(shapes.dots[:, 1].max(initial=-1)) + 1):
            runtime.check()
            box = math.prod(area.box.shape)
            covered = min(area.geometry.GetArea() / shapes.grid.pixel_side**2, box)
            step = math.ceil(math.sqrt(max(covered / share, box / 16_000_000)))
            self._thinned |= step > 1
            pixels = shapes.lattice(area, step)
            self._covered += len(pixels) * step**2 if self._feature_classes[area.feature] >= 0 else 0
            blocks.append(np.column_stack([np.full((len(pixels), 2), (area.feature, patch)), pixels]))
        return np.concatenate(blocks)

    def _burn(self, window: Window, step: int) -> np.ndarray:
        """Return the class index of every `step`-th pixel of the window, or -1 if no class or two classes claim it.

        The method serves as `LabelImage.indices`.
        """
        claimed, disputed = self._shapes.claims(window, self._feature_classes, step)
        return np.where(disputed, -1, claimed)

    def on_data(self, valid: Pointwise, monitor: Monitor) -> UsedLabels:
        """Return the labels that can be used, and log what was skipped and why.

        Labels on nodata, and pixels that two classes claim, are dropped.
        """
        skipped: dict[str, int] = {}
        left = len(self._ids)

        def account(cause: str, remaining: int) -> None:
            """Record how many features were skipped for this cause, given how many remain."""
            nonlocal left
            if remaining < left:
                skipped[cause] = left - remaining
            left = remaining

        def keep(dots: np.ndarray, which: np.ndarray, cause: str) -> np.ndarray:
            """Return the dots that `which` selects, and record the features that are lost under this cause."""
            kept = dots if which.all() else dots[which]
            account(cause, np.count_nonzero(np.bincount(kept[:, 0])))
            return kept

        named = self._feature_classes >= 0
        account("with no class", int(named.sum()))
        for cause, which in self._unplaced.items():
            account(cause, left - int(named[which].sum()))
        dots = keep(self._dots, named[self._dots[:, 0]], "outside the raster")
        dots = keep(dots, valid.at(dots[:, 2], dots[:, 3]), "on nodata or outside the mask")
        places = dots[:, 2] * valid.shape[1] + dots[:, 3]
        disputed = _are_disputed(places, self._feature_classes[dots[:, 0]])
        if disputed.any():
            monitor.warn(
                f"Left out, because two classes claim them: {counted(len(np.unique(places[disputed])), 'pixel')}. "
                f"Feature ids: {listed(np.unique(self._ids[dots[disputed, 0]]), 20)}."
            )
        dots = keep(dots, ~disputed, "on a pixel that another class claims")
        causes = "; ".join(f"{count:,} {cause}" for cause, count in skipped.items())
        monitor.note(
            f"Labels: {left:,} of {counted(len(self._ids), *self._noun)} used"
            + (f"; skipped {causes}." if causes else ".")
        )

        present, features = np.unique(
            self._feature_classes[np.flatnonzero(np.bincount(dots[:, 0]))], return_counts=True
        )
        classes = [self.classes[index] for index in present]
        if not classes:
            raise SglError(f"No label lies on a valid pixel of the raster. Skipped: {causes}.")
        if len(classes) < self._fewest:
            raise SglError(f"{self._field} has only one class ({classes[0].name}) on valid pixels. Skipped: {causes}.")
        if lost := [each.name for each in self.classes if each not in classes]:
            monitor.warn(f"Classes left with no label, and so not on the map: {listed(lost)}.")
        indices = np.full(len(self.classes), -1)
        indices[present] = np.arange(len(present))
        covered = self._covered * len(dots) / max(int(named[self._dots[:, 0]].sum()), 1)
        image = LabelImage(self._image, indices) if self._thinned or len(dots) > _MAX_PIXELS else None
        dots = _thinned(dots)
        labels = Labels(dots[:, 2], dots[:, 3], indices[self._feature_classes[dots[:, 0]]], dots[:, 1], unthinned=image)
        counts = list(zip(features.tolist(), np.bincount(labels.classes).tolist()))
        each_class = (
            f"{c.name}: {n:,}" + (f" ({px:,} pixels)" if px != n else "") for c, (n, px) in zip(classes, counts)
        )
        monitor.note(f"Labels by class: {listed(each_class, 30)}.")
        return UsedLabels(labels, classes, self._ids[dots[:, 0]], counts, self._numeric, covered, self._coarseness)


def _are_disputed(places: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """Return, for each labelled pixel, whether its place is also labelled with another class."""
    # A stable sort is quick on runs that are already in order, as each polygon's pixels are.
    order = np.argsort(places, kind="stable")
    in_order = places[order]
    is_clash = (np.diff(in_order) == 0) & (np.diff(classes[order]) != 0)
    return np.isin(places, in_order[1:][is_clash]) if is_clash.any() else np.zeros(len(places), bool)


def _thinned(dots: np.ndarray) -> np.ndarray:
    """Return at most about `_MAX_PIXELS` of the dots, by dropping random pixels of the largest patches."""
    if len(dots) <= _MAX_PIXELS:
        return dots
    dots = dots[np.lexsort((dots[:, 3], dots[:, 2]))][np.random.default_rng(0).permutation(len(dots))]
    turns = ranks(dots[:, 1])
    return dots[turns <= np.partition(turns, _MAX_PIXELS)[_MAX_PIXELS]]
