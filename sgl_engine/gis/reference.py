"""The truth that a map is assessed against, and how its classes meet the map's."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ..core.runtime import Runtime
from ..core.windows import Window
from ..errors import SglError
from ..monitor import Monitor, listed
from .class_map import ClassMap
from .classes import class_key, read_classes
from .grid import Grid
from .jobs import Features, RasterInput
from .shapes import Shapes


class Reference(Protocol):
    files: list[str]
    #: The names of the codes that have one.
    names: dict[int, str]
    #: Whether its codes are made up, so that only the names can be matched.
    is_text: bool
    left_out: dict[str, int]

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        """Codes on the map's grid, which pixels have one, and how many have two."""


class FeatureReference:
    def __init__(self, features: Features, grid: Grid, runtime: Runtime) -> None:
        if not features.class_field:
            raise SglError("Choose the class field of the reference layer.")
        classes, self._classes = read_classes(features, runtime.monitor)
        self._shapes = shapes = Shapes(features, grid, "reference", runtime)
        shapes.require_overlap("reference feature")
        if not classes:
            raise SglError(f'The field "{features.class_field}" is empty in every feature.')
        self._codes = np.array([each.code for each in classes])
        self.files = [features.path]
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

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        claimed, disputed = np.full(window.shape, -1), np.zeros(window.shape, bool)
        for features, rows, columns in self._shapes.within(window):
            classes = np.broadcast_to(self._classes[features], rows.shape)
            where, classes = (rows[classes >= 0], columns[classes >= 0]), classes[classes >= 0]
            earlier = claimed[where]
            claimed[where] = classes
            clash = (claimed[where] != classes) | ((earlier >= 0) & (earlier != classes))
            disputed[where[0][clash], where[1][clash]] = True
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

    def take_zero_as_unlabelled(self, monitor: Monitor) -> None:
        """For a map with no class 0: truth rasters often use it for "unlabelled" without saying so."""
        self._zero_is_empty = self._truth.raster.nodata[0] is None
        if self._zero_is_empty:
            monitor.note("The map has no class 0, so 0 in the reference raster is taken as unlabelled.")

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray, int]:
        codes, known = self._truth.read(window) if self._aligned else self._resample(window)
        return codes, known & (codes != 0) if self._zero_is_empty else known, 0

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


@dataclass(frozen=True)
class Matching:
    """The classes of the confusion matrix, and which of them each code stands for."""

    names: list[str]
    of_map: dict[int, int]
    of_reference: dict[int, int]
    rule: str
    #: For each class: its name, and its value in the map and in the reference ("" if absent).
    table: list[tuple[str, str, str]]
    warnings: list[str]


def match_classes(mapped: ClassMap, map_codes: list[int], reference: Reference, reference_codes: list[int]) -> Matching:
    """By name if the reference is text, or if both rasters name their classes alike; else by value."""

    def words(names: dict[int, str]) -> set[Any]:
        return {key for key in map(class_key, names.values()) if isinstance(key, str)}

    in_use = words({code: name for code, name in reference.names.items() if code in reference_codes})
    shared = words(mapped.names) & words(reference.names)
    if reference.is_text and not shared:
        known = listed(mapped.names.values()) if words(mapped.names) else "none, only numbers"
        raise SglError(
            f"No reference class ({listed(reference.names.values())}) is among the map's class names ({known}). "
            "Use a field that holds the map's pixel values."
        )
    by_name = reference.is_text or (isinstance(reference, RasterReference) and bool(in_use) and in_use <= shared)
    sides = [
        {code: class_key(names.get(code, str(code))) if by_name else code for code in codes}
        for codes, names in ((map_codes, mapped.names), (reference_codes, reference.names))
    ]
    keys = list(dict.fromkeys([*sides[0].values(), *sides[1].values()]))
    entries = {key: ["", "", ""] for key in (keys if by_name else sorted(keys, key=lambda key: int(key or 0)))}
    for code, key in sides[1].items():
        name = reference.names.get(code, str(code))
        entries[key][0], entries[key][2] = name, name if reference.is_text else str(code)
    for code, key in sides[0].items():
        own = mapped.names.get(code, str(code))
        entries[key][:2] = own if own != str(code) else entries[key][0] or own, str(code)
    places = {key: index for index, key in enumerate(entries)}
    of_map, of_reference = ({code: places[key] for code, key in side.items()} for side in sides)
    table = [(name, in_map, in_reference) for name, in_map, in_reference in entries.values()]
    repeats = [name.casefold() for name, _, _ in table]
    unique = [f"{n} ({m or r})" if repeats.count(n.casefold()) > 1 else n for n, m, r in table]
    strangers = [name for name, in_map, _ in table if not in_map]
    warnings = [f"Reference classes that are not on the map count as errors: {listed(strangers)}."] * bool(strangers)
    pairs = [
        (code, mapped.names.get(code, "0"), reference.names.get(code, "0")) for code in reference_codes if not by_name
    ]
    if clashes := [f"{code} ({a} / {b})" for code, a, b in pairs if len(words({1: a, 2: b})) == 2]:
        warnings.append(f"The map and the reference name these values differently: {listed(clashes)}.")
    if isinstance(reference, RasterReference) and 0 in map_codes and 0 in reference_codes:
        warnings.append("0 in the reference raster is scored as a class. If it means unlabelled, declare it as nodata.")
    return Matching(
        unique,
        of_map,
        of_reference,
        rule="Classes were matched by name, ignoring case and spacing."
        if by_name
        else "Classes were matched by value.",
        table=table,
        warnings=warnings,
    )
