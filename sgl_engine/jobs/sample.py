"""The sample job: a stratified random sample of a class raster's pixels."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import ogr

from ..core.progress import Stage
from ..core.runtime import Runtime
from ..core.windows import strips
from ..errors import SglError
from ..gis.read.class_map import ClassMap, distinct
from ..gis.write.formats import check_vector_format
from ..gis.write.staging import Staging
from ..gis.write.vector import point_at, write_vector
from ..monitor import counted, listed
from .specs import SampleJob

_STRIP = 2_000_000


def run_sample(job: SampleJob, runtime: Runtime) -> dict[str, Any]:
    """Count each class, draw which of its pixels to take, and find those in a second pass."""
    if job.per_class < 1 or job.seed < 0:
        raise SglError("The points for each class must be at least 1, and the seed at least 0.")
    mapped = ClassMap(job.raster)
    check_vector_format(job.output)
    with Staging([job.output], mapped.raster.files, runtime.monitor) as staging:
        census = mapped.census(runtime)
        generator = np.random.default_rng(job.seed)
        wanted = [generator.choice(total, min(job.per_class, total), replace=False) for total in census.pixels]
        seen = np.zeros(len(wanted), np.int64)
        rows: list[tuple[Any, list[Any]]] = []
        windows = strips(mapped.grid.shape, _STRIP)  # In reading order, whatever the file's layout.
        with runtime.stage(Stage.DRAW):
            for (codes, valid), window in zip(runtime.map(mapped.read, windows), windows):
                for index in np.searchsorted(census.codes, distinct(codes[valid], job.raster.path)[0]):
                    runtime.check()
                    code = int(census.codes[index])
                    pixels = np.flatnonzero(valid & (codes == code))
                    turns = np.sort(wanted[index]) - seen[index]
                    seen[index] += len(pixels)
                    for pixel in pixels[turns[(turns >= 0) & (turns < len(pixels))]].tolist():
                        row, column = divmod(pixel, window.shape[1])
                        rows.append(
                            (point_at(mapped.grid, window.top + row, column), [code, mapped.names.get(code, str(code))])
                        )
        rows.sort(key=lambda row: row[1][0])
        write_vector(
            job.output, staging, mapped.grid.crs, ogr.wkbPoint, [("class", int), ("class_name", str)], rows, runtime
        )
    runtime.monitor.note(f"Sample: {counted(len(rows), 'point')} in {counted(len(wanted), 'class', 'classes')}.")
    if small := [mapped.names.get(code, code) for code in census.codes[census.pixels < job.per_class].tolist()]:
        runtime.monitor.warn(f"Classes with under {job.per_class:,} pixels are taken whole: {listed(small)}.")
    return {}
