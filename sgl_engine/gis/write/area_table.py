"""The table of class areas."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from osgeo import ogr

from ...execution.runtime import Runtime
from ...legend import MapClass, is_of_change
from ..grid import Grid
from .staging import Staging
from .vector import write_vector


def rounded_hectares(area: float, grid: Grid) -> float | None:
    """Return an area to a hundredth of one of the grid's pixels, or None if the grid's unit is not the hectare."""
    if not (metres := grid.pixel_metres):
        return None
    return round(float(area), max(2 - math.floor(math.log10(metres**2 / 1e4)), 2))


def write_areas(
    output: str,
    staging: Staging,
    classes: Sequence[MapClass],
    pixels: np.ndarray,
    areas: np.ndarray,
    grid: Grid,
    runtime: Runtime,
    declared: np.ndarray | None = None,
) -> None:
    """Write a table of each class's pixel count, area and share of the total area.

    `areas` are in the grid's unit. If that is not the hectare, the column of areas stays empty.
    `declared` has the areas of a register's declarations. A map of change also gets each class's earlier and later
    class, which the `staging` has among its facts.
    """
    total = float(areas.sum()) or 1.0

    def hectares(amounts: np.ndarray) -> list[float | None]:
        return [rounded_hectares(each, grid) for each in amounts]

    columns: dict[tuple[str, type], list[Any]] = {
        ("class", int): [each.code for each in classes],
        ("class_name", str): [each.name for each in classes],
        ("pixels", int): [int(each) for each in pixels],
        ("area_ha", float): hectares(areas),
        ("share", float): (areas / total).round(8).tolist(),
    }
    if declared is not None:
        columns["declared_ha", float] = hectares(declared)
    ends = staging.facts.ends
    if is_of_change(classes) or any(each.name in ends for each in classes):
        for date, heading in enumerate(("from_class", "to_class")):
            columns[heading, str] = [ends[each.name][date] if each.name in ends else None for each in classes]
    write_vector(
        output, staging, "", ogr.wkbNone, list(columns), ((None, row) for row in zip(*columns.values())), runtime
    )
