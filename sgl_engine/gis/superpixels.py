"""The superpixels job: a raster of segment ids and, if wanted, the same as polygons."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ..core.runtime import Runtime, Stage
from ..core.windows import Window
from ..errors import Cancelled
from ..hms.regions import region_sums
from ..methods.layout import Layout, lay_out
from ..settings import Settings
from .formats import check_raster_format, check_vector_format
from .grid import Grid
from .jobs import SuperpixelsJob
from .library import gdal_errors, memory_layer
from .qml import segment_style
from .raster import Raster
from .raster_writer import RasterWriter
from .scene_files import SceneFiles
from .staging import Staging
from .vector_writer import write_vector


def run_superpixels(job: SuperpixelsJob, runtime: Runtime) -> dict[str, Any]:
    files = SceneFiles(job.scene, runtime)
    grid = files.raster.grid
    check_raster_format(job.output, np.int32)
    check_vector_format(job.polygons)
    with Staging([job.output, job.polygons], files.paths, runtime.monitor) as staging:
        layout = lay_out(files.raster, job.scene.settings, 1, None, runtime)
        with ExitStack() as stack:
            with runtime.stage(Stage.SEGMENTS):
                writer = stack.enter_context(
                    segment_raster(job.output, staging, grid, job.scene.settings, layout, runtime)
                )
            if job.polygons:
                _write_polygons(job.polygons, staging, files.raster, layout, writer.dataset, runtime)
            with runtime.stage(Stage.FINISH):
                writer.finish(runtime)
    return {"COUNT": layout.levels[0].segmentation.count}


def _published_ids(count: int) -> np.ndarray:
    """What each id 0..count is called in the files: shuffled, so that a colour ramp tells neighbours apart."""
    return np.append(0, np.random.default_rng(0).permutation(count) + 1).astype(np.int32)


@contextmanager
def segment_raster(
    output: str, staging: Staging, grid: Grid, settings: Settings, layout: Layout, runtime: Runtime
) -> Iterator[RasterWriter]:
    """The finest superpixels, written but not yet finished."""
    segmentation = layout.levels[0].segmentation
    published, windows = _published_ids(segmentation.count), Window.whole(layout.shape).split(256, 4096)
    with RasterWriter(
        output, staging, grid, settings, ["Superpixel"], np.int32, 0, segment_style(segmentation.count)
    ) as writer:
        for values, window in zip(
            runtime.map(lambda w: published[segmentation.ids.read(w)], windows, (0, 0.3)), windows
        ):
            writer.write(window, values)
        yield writer


def _band_means(raster: Raster, layout: Layout, runtime: Runtime) -> np.ndarray:
    """(superpixels, bands in use), in the units that the user knows. This reads the scene again."""
    nodes, survey = layout.levels[0], layout.survey

    def add_up(chunk: Window) -> tuple[np.ndarray, np.ndarray]:
        present, local = np.unique(nodes.segmentation.ids.read(chunk), return_inverse=True)
        centred, _ = survey.centred(raster.read(chunk)[0].reshape(-1, raster.shape[2]))
        values = np.ascontiguousarray(centred.reshape(*chunk.shape, -1), np.float32)
        return present, region_sums(local.reshape(chunk.shape).astype(np.int32), values, len(present))

    bands = survey.validity.bands
    sums = np.zeros((len(nodes.sizes) + 1, len(bands)))
    for present, part in runtime.map(add_up, raster.chunks(), (0, 0.3)):
        sums[present] += part
    return (sums[1:] / nodes.sizes[:, None] + survey.statistics.mean) * raster.scales[bands] + raster.offsets[bands]


def _outlines(segments: Any, grid: Grid, runtime: Runtime) -> Iterator[tuple[int, Any]]:
    """Each id of the dataset `segments`, and its polygon."""

    def advance(fraction: float, *_: object) -> int:
        try:
            runtime.advance(0.3 + 0.5 * fraction)
        except Cancelled:
            return 0
        return 1

    _dataset, layer = memory_layer(ogr.wkbPolygon)
    try:
        with gdal_errors("Cannot trace the superpixels"):
            layer.CreateField(ogr.FieldDefn("id", ogr.OFTInteger))
            placed = gdal.Translate("", segments, format="VRT")  # As QGIS draws it, georeferenced or not.
            placed.SetGeoTransform(grid.transform)
            band = placed.GetRasterBand(1)
            gdal.Polygonize(band, band.GetMaskBand(), layer, 0, callback=advance)
    finally:
        runtime.check()
    for feature in layer:
        yield feature.GetField(0), feature.GetGeometryRef().Clone()


def _write_polygons(
    output: str, staging: Staging, raster: Raster, layout: Layout, segments: Any, runtime: Runtime
) -> None:
    nodes, grid = layout.levels[0], raster.grid
    numbers = np.array(raster.band_numbers)[layout.survey.validity.bands]
    fields = [("id", int), ("pixels", int), ("area_ha" if grid.area_unit == "ha" else "area_px", float)]
    fields += [(f"mean_{number}", float) for number in numbers]
    with runtime.stage(Stage.TRACE):
        means = _band_means(raster, layout, runtime)
        areas = nodes.sizes * grid.areas_at(*(nodes.places.T + 0.5))
        node = np.argsort(_published_ids(len(areas))) - 1
        rows = (
            (polygon, [number, int(nodes.sizes[node[number]]), areas[node[number]], *means[node[number]].tolist()])
            for number, polygon in _outlines(segments, grid, runtime)
        )
        write_vector(output, staging, grid.crs, ogr.wkbPolygon, fields, rows, runtime)
