"""The sample job: a random sample of a class raster's pixels, which records how it was drawn."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from osgeo import ogr

from ...accuracy.designs import allocate_by_area
from ...data.windows import strips
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.inputs import DRAWN_FIELD, STRATUM_FIELDS
from ...gis.rasters.class_map import Census, ClassMap, distinct
from ...gis.write.formats import check_vector_format
from ...gis.write.vector import point_at, write_vector
from ...monitor import Monitor, counted, listed
from ..context import Context
from ..job import Figures
from ..specs import SampleJob

_STRIP = 2_000_000
_FIELDS = [("class", int), ("class_name", str), *zip(STRATUM_FIELDS, (int, int, float)), (DRAWN_FIELD, int)]


def run_sample(job: SampleJob, context: Context) -> Figures:
    """Write a random sample of a map's pixels as points.

    Count each class, draw which of its pixels to take, and find those in a second pass.
    """
    runtime = context.runtime
    mapped = ClassMap(job.raster)
    check_vector_format(job.output)
    with context.staging([job.output], mapped.raster.files) as staging:
        census = mapped.census(runtime)
        wanted = _draw(job, census)
        with runtime.stage(Stage.DRAW):
            found = sorted(_find(mapped, census, wanted, runtime))
        if job.design == "random":  # So that the first rows are a random sample too, should only they be answered.
            found = [found[index] for index in np.random.default_rng(job.seed).permutation(len(found))]
        rows = (
            (
                point_at(mapped.grid, row, column),
                [*_attributes(job, mapped, census, index), len(found if job.design == "random" else wanted[index])],
            )
            for index, row, column in found
        )
        write_vector(job.output, staging, mapped.grid.crs, ogr.wkbPoint, _FIELDS, rows, runtime)
    _log_outcome(job, mapped, census, np.array([len(each) for each in wanted]), runtime.monitor)
    return {}


def _draw(job: SampleJob, census: Census) -> list[np.ndarray]:
    """Draw, for each class, which of its pixels to take, counted in reading order."""
    generator = np.random.default_rng(job.seed)
    pixels = census.pixels
    if job.design == "random":
        drawn = generator.choice(pixels.sum(), min(job.total, pixels.sum()), replace=False)
        ends = np.cumsum(pixels)
        return [drawn[(drawn >= start) & (drawn < end)] - start for start, end in zip(ends - pixels, ends)]
    counts = np.minimum(job.per_class, pixels)
    if job.design == "area":
        counts = allocate_by_area(pixels, census.areas, job.total, job.per_class)
    return [generator.choice(total, count, replace=False) for total, count in zip(pixels, counts)]


def _find(
    mapped: ClassMap, census: Census, wanted: list[np.ndarray], runtime: Runtime
) -> Iterator[tuple[int, int, int]]:
    """Yield each wanted pixel's class, as an index into the census, and its row and column."""
    seen = np.zeros(len(wanted), np.int64)
    windows = strips(mapped.grid.shape, _STRIP)  # In reading order, whatever the file's layout.
    for (codes, valid), window in zip(runtime.map(mapped.read, windows), windows):
        for index in np.searchsorted(census.codes, distinct(codes[valid], mapped.raster.path)[0]).tolist():
            runtime.check()
            pixels = np.flatnonzero(valid & (codes == census.codes[index]))
            turns = wanted[index] - seen[index]
            seen[index] += len(pixels)
            for pixel in pixels[turns[(turns >= 0) & (turns < len(pixels))]].tolist():
                row, column = divmod(pixel, window.shape[1])
                yield index, window.top + row, column


def _attributes(job: SampleJob, mapped: ClassMap, census: Census, index: int) -> list[Any]:
    """Return a point's class, class name and stratum fields.

    A simple random sample has one stratum, the whole map, which is called 0.
    """
    code = int(census.codes[index])
    stratum = [code, int(census.pixels[index]), float(census.areas[index])]
    if job.design == "random":
        stratum = [0, int(census.pixels.sum()), float(census.areas.sum())]
    return [code, mapped.names.get(code, str(code)), *stratum]


def _log_outcome(job: SampleJob, mapped: ClassMap, census: Census, counts: np.ndarray, monitor: Monitor) -> None:
    """Log the sample's size, and warn where it differs from what was asked for."""

    def names(which: np.ndarray) -> str:
        return listed(mapped.names.get(code, code) for code in census.codes[which].tolist())

    classes = counted(np.count_nonzero(counts), "class", "classes")
    monitor.note(f"Sample: {counted(int(counts.sum()), 'point')} in {classes}.")
    if job.design == "random":
        if not counts.all():
            monitor.warn(f"No point fell on these classes: {names(counts == 0)}. The other designs reach every class.")
        return
    if (small := census.pixels < job.per_class).any():
        monitor.warn(f"Classes with under {job.per_class:,} pixels are taken whole: {names(small)}.")
    if job.design == "area" and counts.sum() > job.total:
        monitor.warn(
            f"With at least {job.per_class:,} points for each class, the sample is larger than the total of "
            f"{job.total:,}, and none is left to share out by area."
        )
