"""The areas job: the true area of each class of a map in each zone."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from osgeo import ogr

from ...data.windows import Window, strips
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import VectorInput
from ...gis.labels.zones import Zones
from ...gis.rasters.class_map import ClassMap, distinct
from ...gis.write.area_table import rounded_hectares
from ...gis.write.formats import check_vector_format
from ...gis.write.staging import Staging
from ...gis.write.vector import write_vector
from ...legend import MapClass
from ...monitor import counted, listed
from ...settings import check_class_count
from ..context import Context
from ..job import Figures
from ..specs import AreasJob

_STRIP_PIXELS = 2_000_000
_WHOLE_MAP = "whole map"


class ZoneAreas(NamedTuple):
    """How much of each class lies in each zone. The arrays are (zones, classes), and the areas in the grid's unit."""

    zones: list[str]
    classes: list[MapClass]
    pixels: np.ndarray
    areas: np.ndarray


def run_areas(job: AreasJob, context: Context) -> Figures:
    """Write a row for each zone and class."""
    check_vector_format(job.output, with_geometry=False)
    mapped = ClassMap(job.raster)
    with context.staging([job.output], mapped.raster.files, [job.zones.source if job.zones else ""]) as staging:
        write_zone_areas(
            job.output, staging, tabulate(mapped, job.zones, context.runtime), mapped.grid, context.runtime
        )
    return {}


def tabulate(mapped: ClassMap, features: VectorInput | None, runtime: Runtime) -> ZoneAreas:
    """Count each class's pixels and area in each zone. With no `features`, the map is one zone."""
    grid = mapped.grid
    if features is None:
        census = mapped.census(runtime)
        return ZoneAreas([_WHOLE_MAP], mapped.legend(census.codes.tolist()), census.pixels[None], census.areas[None])
    zones = Zones(features, grid, "zones", runtime)
    zones.require_overlap("zone")
    names = list(zones.parts)

    def count(strip: Window) -> list[tuple[int, np.ndarray, np.ndarray, np.ndarray]]:
        """Return each zone that the strip reaches, with its codes there and their pixels and areas."""
        covers = [(index, own) for index, name in enumerate(names) if (own := zones.cover_of(name, strip))]
        if not covers:
            return []
        codes, valid = mapped.read(strip)
        found = []
        for index, (part, cover) in covers:
            cover &= valid[part.inside(strip)]
            if cover.any():
                present, indices = distinct(codes[part.inside(strip)][cover], mapped.raster.path)
                found.append((index, present, np.bincount(indices), np.bincount(indices, grid.areas(part)[cover])))
        return found

    totals: dict[int, np.ndarray] = defaultdict(lambda: np.zeros((2, len(names))))
    with runtime.stage(Stage.COUNT):
        for found in runtime.map(count, strips(grid.shape, _STRIP_PIXELS), 24 * _STRIP_PIXELS):
            for index, codes, pixels, areas in found:
                for code, amounts in zip(codes.tolist(), zip(pixels, areas)):
                    totals[code][:, index] += amounts
            check_class_count(len(totals), mapped.raster.path)
    pixels, areas = np.reshape([totals[code] for code in sorted(totals)], (-1, 2, len(names))).transpose(1, 2, 0)
    if empty := [name for name, total in zip(names, pixels.sum(axis=1)) if not total]:
        runtime.monitor.warn(f"No mapped pixel has its centre in {counted(len(empty), 'zone')}: {listed(empty)}.")
    return ZoneAreas(names, mapped.legend(sorted(totals)), pixels.astype(np.int64), areas)


def write_zone_areas(output: str, staging: Staging, table: ZoneAreas, grid: Grid, runtime: Runtime) -> None:
    """Write the table, with each class's share of its zone's mapped area."""
    rows = (
        (
            None,
            [zone, each.code, each.name, int(count), rounded_hectares(area, grid), round(area / (areas.sum() or 1), 6)],
        )
        for zone, pixels, areas in zip(table.zones, table.pixels, table.areas)
        for each, count, area in zip(table.classes, pixels, areas)
    )
    fields = [("zone", str), ("class", int), ("class_name", str), ("pixels", int), ("area_ha", float), ("share", float)]
    write_vector(output, staging, "", ogr.wkbNone, fields, rows, runtime)
