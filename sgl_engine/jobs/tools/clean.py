"""The clean job: a class raster without its specks and, if wanted, as polygons."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.library import gdal_errors
from ...gis.rasters.class_map import LABELS_ITEM, ClassMap
from ...gis.write import styles
from ...gis.write.formats import check_raster_format, check_vector_format
from ...gis.write.outlines import outlines
from ...gis.write.raster import RasterWriter, class_storage
from ...gis.write.staging import Staging
from ...gis.write.vector import write_vector
from ...legend import MapClass
from ...monitor import counted
from ..context import Context
from ..job import Figures
from ..specs import CleanJob

MAX_MIN_PIXELS = 1_000_000
_TILE = 4 * BLOCK_SIDE
_LEAST_MARGIN, _MOST_MARGIN = 32, 1024  # Pixels. A patch under the limit that is longer than the margin is rare.
_PASSES = 3  # GDAL leaves a speck whose neighbours are all specks, until those have gone.


def run_clean(job: CleanJob, context: Context) -> Figures:
    runtime = context.runtime
    if not 1 <= job.min_pixels <= MAX_MIN_PIXELS:
        raise SglError(f"The least patch must be from 1 to {MAX_MIN_PIXELS:,} pixels, not {job.min_pixels:,}.")
    mapped = ClassMap(job.raster)
    grid = mapped.grid
    check_vector_format(job.polygons)
    with context.staging([job.output, job.polygons], mapped.raster.files) as staging:
        present = mapped.census(runtime).codes.tolist()
        classes = mapped.legend(sorted({*present, *mapped.names} - {mapped.raster.nodata[0]} | {*present}))
        dtype, nodata = class_storage(classes)
        check_raster_format(job.output, grid, dtype)
        windows, changed = Window.whole(grid.shape).split(_TILE, _TILE), 0
        with RasterWriter(
            job.output, staging, grid, None, ["Class"], dtype, nodata, styles.class_style(classes)
        ) as writer:
            writer.set_legend(classes)
            if mapped.label_record:
                writer.set_item(LABELS_ITEM, mapped.label_record)
            with runtime.stage(Stage.SIEVE):
                sieved = runtime.map(lambda window: _sieved(mapped, window, job.min_pixels, nodata), windows)
                for (codes, count), window in zip(sieved, windows):
                    writer.write(window, codes)
                    changed += count
            if job.polygons:
                with runtime.stage(Stage.TRACE):
                    _write_polygons(job.polygons, staging, writer.dataset, grid, classes, runtime)
            with runtime.stage(Stage.FINISH):
                writer.finish(runtime)
    runtime.monitor.note(f"Changed: {counted(changed, 'pixel')}, in patches under {counted(job.min_pixels, 'pixel')}.")
    return {}


def _sieved(mapped: ClassMap, core: Window, least: int, nodata: int) -> tuple[np.ndarray, int]:
    """The window's codes, in which each small patch has joined its largest neighbour, and how many have changed."""
    window = core.grown(min(max(least, _LEAST_MARGIN), _MOST_MARGIN), mapped.grid.shape)
    codes, valid = mapped.read(window)
    before = after = np.where(valid, codes, nodata).astype(np.int32)
    with gdal_errors("Cannot remove the specks"):
        canvas = gdal.GetDriverByName("MEM").Create("", *window.shape[::-1], 1, gdal.GDT_Int32)
        band = canvas.GetRasterBand(1)
        band.SetNoDataValue(nodata)
        band.WriteRaster(0, 0, *window.shape[::-1], before.tobytes())
        for _ in range(_PASSES if least > 1 else 0):
            gdal.SieveFilter(band, band.GetMaskBand(), band, least, 4)
            last, after = after, np.frombuffer(band.ReadRaster(), np.int32).reshape(window.shape)
            if (last == after).all():
                break
    inside = core.inside(window)
    return after[inside], int((after != before)[inside].sum())


def _write_polygons(
    output: str, staging: Staging, dataset: Any, grid: Grid, classes: Sequence[MapClass], runtime: Runtime
) -> None:
    names, area_field = {each.code: each.name for each in classes}, "area_ha" if grid.area_unit == "ha" else "area_px"

    def rows() -> Iterator[tuple[Any, list[Any]]]:
        for code, polygon in outlines(dataset, grid, runtime):
            yield polygon, [code, names[code], grid.area_of(polygon)]

    fields = [("class", int), ("class_name", str), (area_field, float)]
    write_vector(output, staging, grid.crs, ogr.wkbPolygon, fields, rows(), runtime)
    style = Path(staging.path(output)).with_suffix(".qml")
    if not staging.writes(str(Path(output).with_suffix(".qml")), but=output):
        style.write_text(styles.class_polygon_style(classes), encoding="utf-8")
