"""The parcels job: from a scene and a register to a class for each parcel."""

from __future__ import annotations

import numpy as np

from ...addresses import file_name
from ...data.windows import Window
from ...errors import SglError
from ...execution.progress import Stage
from ...gis.grid import Grid
from ...gis.write.area_table import write_areas
from ...gis.write.formats import check_vector_format
from ...gis.write.register import check_register, write_register
from ...kinds.parcels import fit_parcels
from ...legend import MapClass
from ...methods.parcels.sampling import ParcelSample
from ...methods.parcels.verdicts import Judged, Verdicts
from ...reports.overview import Overview
from ...reports.parcels import parcels_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import write_report
from ..parts.registers import place_parcels, read_declarations
from ..parts.scenes import open_scene, place_labels, staged
from ..specs import ParcelsJob


def run_parcels(job: ParcelsJob, context: Context) -> Figures:
    """Write a class for each parcel, and return how many declarations are doubted."""
    return {"DOUBTED_PARCELS": classify_register(job, context, bool(job.report))[0].doubted}


def classify_register(job: ParcelsJob, context: Context, with_picture: bool) -> tuple[Judged, Overview]:
    """Write the job's outputs, and return the verdicts and the overview. The overview always has the areas."""
    runtime = context.runtime
    features = job.parcels.features
    _check(job)
    declarations = read_declarations(features, context.log)
    if not (declarations.classes or job.labels or job.scene.training):
        raise SglError("No class is known. Give a field of the parcels that holds some, or labels, or a training.")
    files = open_scene(job.scene, context)
    grid = files.grid
    layer = place_labels(job.labels, files, runtime, fewest=1) if job.labels else None
    with staged([job.output, job.areas, job.report], context, files, layer, copied=[features.path]) as staging:
        parcels = place_parcels(features, files, context)
        judged = fit_parcels(parcels.scene, parcels.sample, declarations, layer, runtime)
        with runtime.stage(Stage.FINISH):
            write_register(job.output, staging, job.parcels, judged.verdicts, judged.classes, runtime)
        overview = _measured(judged.verdicts, parcels.sample, judged.classes, grid)
        if job.areas:
            write_areas(job.areas, staging, judged.classes, overview.pixels, overview.areas, grid, runtime)
        if with_picture:
            indices = parcels.shapes.picture(Window.whole(grid.shape), overview.step)
            overview.classes = np.append(judged.verdicts.classes, -1)[indices]
        if job.report:
            title = f"Parcels in {file_name(job.scene.raster.path)}"
            write_report(job.report, staging, parcels_report(title, overview, judged, grid.area_unit, context.log))
    return judged, overview


def _check(job: ParcelsJob) -> None:
    """Raise `SglError` if there are no parcels, or an output's format will not do."""
    if not job.parcels.values:
        raise SglError("The parcel layer has no features. Check its filter and its selection.")
    check_vector_format(job.output)
    check_register(job.parcels, job.output)
    check_vector_format(job.areas, with_geometry=False)


def _measured(verdicts: Verdicts, sample: ParcelSample, classes: list[MapClass], grid: Grid) -> Overview:
    """Return an overview with the pixels and the area of each class that was found, and no picture."""
    overview = Overview(grid.shape, classes)
    bins = verdicts.classes + 1
    areas = sample.pixels * grid.areas_at(*(sample.centres() + 0.5).T)
    overview.areas += np.bincount(bins, areas, len(classes) + 1)[1:]
    overview.pixels = np.bincount(bins, sample.pixels, len(classes) + 1)[1:].astype(np.int64)
    return overview
