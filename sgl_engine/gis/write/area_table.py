"""The table of class areas."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from osgeo import ogr

from ...execution.runtime import Runtime
from ...legend import MapClass
from ..grid import Grid
from .staging import Staging
from .vector import write_vector

_FIELDS = (("class", int), ("class_name", str), ("pixels", int), ("area_ha", float), ("share", float))


def write_areas(
    output: str,
    staging: Staging,
    classes: Sequence[MapClass],
    pixels: np.ndarray,
    areas: np.ndarray,
    grid: Grid,
    runtime: Runtime,
) -> None:
    """Write a table of each class's pixel count, area and share of the total area.

    `areas` are in the grid's unit. If that is not the hectare, the column of areas stays empty.
    """
    total = float(areas.sum()) or 1.0
    rows = (
        (None, [each.code, each.name, int(count), float(area) if grid.area_unit == "ha" else None, float(area) / total])
        for each, count, area in zip(classes, pixels, areas)
    )
    write_vector(output, staging, "", ogr.wkbNone, _FIELDS, rows, runtime)
