"""The clean job: a class raster without its specks and, if wanted, as polygons."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.facts import Facts
from ...gis.grid import Grid
from ...gis.labels.recoding import recode
from ...gis.library import gdal_errors
from ...gis.lineage import LINEAGE_ITEM, continued
from ...gis.rasters.class_map import LABELS_ITEM, ClassMap
from ...gis.write import styles
from ...gis.write.area_table import write_areas
from ...gis.write.formats import check_raster_format, check_vector_format
from ...gis.write.outlines import outlines
from ...gis.write.raster import class_raster, class_storage
from ...gis.write.staging import Staging
from ...gis.write.vector import write_polygon_style, write_vector
from ...legend import MapClass, is_of_change
from ...monitor import counted
from ...reports.overview import Overview
from ..context import Context
from ..job import Figures
from ..specs import CleanJob

MAX_MIN_PIXELS = 1_000_000
_TILE = 4 * BLOCK_SIDE
# Pixels. A patch under the limit that is longer than the margin is rare.
_LEAST_MARGIN = 32
_MOST_MARGIN = 1024
_PASSES = 3  # GDAL leaves a speck whose neighbours are all specks, until those have gone.


def run_clean(job: CleanJob, context: Context) -> Figures:
    """Write the cleaned map and its companions."""
    clean_map(job, context)
    return {}


def clean_map(job: CleanJob, context: Context) -> Overview:
    """Write the job's outputs, and return the cleaned map in small."""
    runtime = context.runtime
    if job.min_pixels > MAX_MIN_PIXELS:
        raise SglError(f"The minimum mapping unit must be from 1 to {MAX_MIN_PIXELS:,} pixels, not {job.min_pixels:,}.")
    mapped = ClassMap(job.raster)
    for assumption in mapped.assumptions:  # They hold for the cleaned map too.
        runtime.monitor.assume(assumption)
    grid = mapped.grid
    least = max(job.min_pixels, by_area := pixels_in(job.min_hectares, grid))
    if 0 < by_area < least:
        runtime.monitor.warn(
            f"{job.min_hectares:g} ha is {counted(by_area, 'pixel')}, so the unit of {least:,} pixels holds instead. "
            "To go by the hectares, set the minimum mapping unit in pixels to 1."
        )
    check_vector_format(job.polygons)
    check_vector_format(job.areas, with_geometry=False)
    outputs = [job.output, job.polygons, job.areas]
    with context.staging(outputs, mapped.raster.files, [job.legend_path]) as staging:
        present = mapped.census(runtime).codes.tolist()
        classes = mapped.legend(sorted({*present, *mapped.names} - {mapped.raster.nodata[0]} | {*present}))
        old_codes = new_codes = [each.code for each in classes]
        old_ends = _ends_of(classes, mapped.facts)
        if job.legend:
            classes, new_codes = recode(classes, job.legend, runtime.monitor)
        staging.facts = replace(
            mapped.facts,
            minimum_pixels=max(least, mapped.facts.minimum_pixels),
            ends=_recoded_ends(old_ends, new_codes, classes),
        )
        check_raster_format(job.output, grid, class_storage(classes)[0])
        writer, codes = class_raster(job.output, staging, grid, None, classes)
        indices = np.searchsorted(codes[:-1], new_codes)

        def read(window: Window) -> np.ndarray:
            values, valid = mapped.read(window)
            return np.where(valid, indices.take(np.searchsorted(old_codes, values), mode="clip"), -1).astype(np.int32)

        windows = Window.whole(grid.shape).split(_TILE, _TILE)
        changed = 0
        overview = Overview(grid.shape, classes)
        with writer:
            if mapped.label_record:
                writer.set_item(LABELS_ITEM, mapped.label_record)
            recoded = {int(old): int(new) for old, new in zip(old_codes, new_codes)}
            writer.set_item(LINEAGE_ITEM, continued(mapped.lineage_record, job.raster.path, recoded))
            with runtime.stage(Stage.SIEVE):
                sieved = runtime.map(lambda window: _sieved(read, window, least, grid.shape), windows)
                for (image, count), window in zip(sieved, windows):
                    writer.write(window, codes[image])
                    changed += count
                    overview.add_classes(window, image, grid.areas(window))
            if job.polygons:
                traced = [each for each in classes if job.with_background or not each.is_background]
                with runtime.stage(Stage.TRACE):
                    _write_polygons(job.polygons, staging, writer.dataset, grid, traced, runtime)
            with runtime.stage(Stage.FINISH):
                writer.finish(runtime)
        if job.areas:
            write_areas(job.areas, staging, classes, overview.pixels, overview.areas, grid, runtime)
    if least > 1:
        runtime.monitor.note(f"Changed: {counted(changed, 'pixel')}, in patches under {counted(least, 'pixel')}.")
    return overview


def _ends_of(classes: Sequence[MapClass], facts: Facts) -> list[tuple[str, ...]]:
    """Return the earlier and the later class of each class of a map of change. Any other class has an empty tuple."""
    if facts != Facts() or not is_of_change(classes):
        return [tuple(facts.ends.get(each.name, ())) for each in classes]
    named = (tuple(each.name.split(" to ")) for each in classes)  # Release 0.4.0 recorded only the names.
    return [each if len(each) == 2 else () for each in named]


def _recoded_ends(
    ends: Sequence[tuple[str, ...]], new_codes: Sequence[int], classes: Sequence[MapClass]
) -> dict[str, list[str]]:
    """Return `Facts.ends` for the new `classes`. One that joins different kinds of change has none."""
    joined: dict[int, set[tuple[str, ...]]] = defaultdict(set)
    for own, code in zip(ends, new_codes):
        joined[code].add(own)
    by_name = {each.name: joined[each.code] for each in classes}
    return {name: list(*own) for name, own in by_name.items() if len(own) == 1 and all(own)}


def pixels_in(hectares: float, grid: Grid) -> int:
    """Return the fewest pixels that cover that area, in the middle of the map."""
    if not hectares:
        return 0
    if grid.area_unit != "ha":
        raise SglError("The map has no CRS, so its pixels have no area in hectares. Give the unit in pixels.")
    pixel = float(grid.areas_at(grid.shape[0] / 2, grid.shape[1] / 2))
    if not 0 < hectares <= MAX_MIN_PIXELS * pixel:
        raise SglError(
            f"The minimum mapping unit must be from 0 to {MAX_MIN_PIXELS * pixel:,.0f} ha here, not {hectares:g}."
        )
    return math.ceil(round(hectares / pixel, 6))


def _sieved(
    read: Callable[[Window], np.ndarray], core: Window, least: int, shape: tuple[int, ...]
) -> tuple[np.ndarray, int]:
    """Return the window's classes, with each small patch joined to its largest neighbour, and how many changed."""
    window = core.grown(min(max(least, _LEAST_MARGIN), _MOST_MARGIN), shape)
    before = after = read(window)
    with gdal_errors("Cannot remove the specks"):
        canvas = gdal.GetDriverByName("MEM").Create("", *window.shape[::-1], 1, gdal.GDT_Int32)
        band = canvas.GetRasterBand(1)
        band.SetNoDataValue(-1)
        band.WriteRaster(0, 0, *window.shape[::-1], before.tobytes())
        for _ in range(_PASSES if least > 1 else 0):
            gdal.SieveFilter(band, band.GetMaskBand(), band, least, 4)
            last = after
            after = np.frombuffer(band.ReadRaster(), np.int32).reshape(window.shape)
            if (last == after).all():
                break
    inside = core.inside(window)
    return after[inside], int((after != before)[inside].sum())


def _write_polygons(
    output: str, staging: Staging, dataset: Any, grid: Grid, classes: Sequence[MapClass], runtime: Runtime
) -> None:
    """Write the patches of these `classes` as polygons with their areas, and a style."""
    names = {each.code: each.name for each in classes}
    area_field = "area_ha" if grid.area_unit == "ha" else "area_px"

    def rows() -> Iterator[tuple[Any, list[Any]]]:
        for code, polygon in outlines(dataset, grid, runtime):
            if code in names:
                yield polygon, [code, names[code], grid.area_of(polygon)]

    fields = [("class", int), ("class_name", str), (area_field, float)]
    write_vector(output, staging, grid.crs, ogr.wkbPolygon, fields, rows(), runtime)
    write_polygon_style(output, staging, styles.class_polygon_style(classes, "class"))
