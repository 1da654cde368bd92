"""The superpixels job: a raster of segment ids and, if wanted, the same as polygons."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

import numpy as np
from osgeo import ogr

from ...data.source import Source
from ...data.windows import Window
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.write.formats import check_raster_format, check_vector_format
from ...gis.write.outlines import outlines
from ...gis.write.segments import published_ids, segment_raster
from ...gis.write.staging import Staging
from ...gis.write.vector import write_vector
from ...hms.segments import segment_sums
from ...methods.layout import Layout, lay_out
from ..context import Context
from ..job import Figures
from ..parts.scene_files import SceneFiles
from ..parts.scenes import open_scene, staged
from ..specs import SuperpixelsJob


def run_superpixels(job: SuperpixelsJob, context: Context) -> Figures:
    """Write a scene's superpixels as a raster and, if wanted, as polygons."""
    runtime = context.runtime
    files = open_scene(job.scene, context)
    files.introduce(runtime.monitor)
    grid = files.grid
    check_raster_format(job.output, grid, np.int32)
    check_vector_format(job.polygons)
    with staged([job.output, job.polygons], context, files) as staging:
        files.fetch(runtime)
        layout = lay_out(files.source, files.settings, None, runtime)
        with ExitStack() as stack:
            with runtime.stage(Stage.SEGMENTS):
                writer = stack.enter_context(
                    segment_raster(job.output, staging, grid, files.settings, layout.nodes.segmentation, runtime)
                )
            if job.polygons:
                _write_polygons(job.polygons, staging, files, layout, writer.dataset, runtime)
            with runtime.stage(Stage.FINISH):
                writer.finish(runtime)
    return {"COUNT": layout.nodes.segmentation.count}


def _band_means(raster: Source, layout: Layout, runtime: Runtime) -> np.ndarray:
    """Return the mean values (superpixels, bands in use), in the units that the user knows.

    This reads the scene again.
    """
    nodes = layout.nodes
    survey = layout.survey

    def add_up(chunk: Window) -> tuple[np.ndarray, np.ndarray]:
        present, local = np.unique(nodes.segmentation.ids.read(chunk), return_inverse=True)
        centred, _ = survey.centred(raster.read(chunk)[0].reshape(-1, raster.shape[2]))
        values = np.ascontiguousarray(centred.reshape(*chunk.shape, -1), np.float32)
        return present, segment_sums(local.reshape(chunk.shape).astype(np.int32), values, len(present))

    bands = survey.validity.bands
    sums = np.zeros((len(nodes.sizes) + 1, len(bands)))
    for present, part in runtime.map(add_up, raster.chunks()):
        sums[present] += part
    return (sums[1:] / nodes.sizes[:, None] + survey.statistics.mean) * raster.facts.scales[
        bands
    ] + raster.facts.offsets[bands]


def _write_polygons(
    output: str, staging: Staging, files: SceneFiles, layout: Layout, segments: Any, runtime: Runtime
) -> None:
    """Write each superpixel as a polygon with its size and band means."""
    nodes = layout.nodes
    grid = files.grid
    raster = files.source
    numbers = np.array(raster.band_numbers)[layout.survey.validity.bands]
    fields = [("id", int), ("pixels", int), ("area_ha" if grid.area_unit == "ha" else "area_px", float)]
    fields += [(f"mean_{number}", float) for number in numbers]
    with runtime.stage(Stage.TRACE):
        means = _band_means(raster, layout, runtime)
        areas = nodes.sizes * grid.areas_at(*(nodes.places.T + 0.5))
        node = np.argsort(published_ids(len(areas))) - 1
        rows = (
            (polygon, [number, int(nodes.sizes[node[number]]), areas[node[number]], *means[node[number]].tolist()])
            for number, polygon in outlines(segments, grid, runtime)
        )
        write_vector(output, staging, grid.crs, ogr.wkbPolygon, fields, rows, runtime)
