"""The parcels job: from a scene and a register to a class for each parcel."""

from __future__ import annotations

import numpy as np

from ...addresses import file_name
from ...errors import SglError
from ...execution.progress import Stage
from ...gis.grid import Grid
from ...gis.inputs import VectorInput
from ...gis.labels.classes import has_numeric_classes, join_legends, read_classes, require_same_naming
from ...gis.labels.parcel_shapes import ParcelShapes
from ...gis.write.area_table import write_areas
from ...gis.write.formats import check_vector_format
from ...gis.write.register import check_register, write_register
from ...legend import MapClass
from ...methods.parcels.sampling import ParcelSample, check_parcel_count, sample_parcels
from ...methods.parcels.verdicts import Verdicts, judge_parcels
from ...methods.scene import require_automatic
from ...monitor import Monitor, counted, listed
from ...reports.overview import Overview
from ...reports.parcels import parcels_report
from ...settings import check_class_count
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import write_report
from ..parts.scenes import open_scene, place_labels, prepared_scene
from ..specs import ParcelsJob

_DOUBTED = 0.5


def run_parcels(job: ParcelsJob, context: Context) -> Figures:
    runtime = context.runtime
    log = context.log
    features = job.parcels.features
    _check(job)
    own_classes, own = read_classes(features, log)
    check_class_count(len(own_classes), f'The field "{features.class_field}"')
    if not (own_classes or job.labels or job.scene.training):
        raise SglError("No class is known. Give a field of the parcels that holds some, or labels, or a training.")
    files = open_scene(job.scene, context)
    grid = files.grid
    layer = place_labels(job.labels, files, runtime, fewest=1) if job.labels else None
    read = files.read + (layer.read if layer else [])
    copied = [features.path, *files.copied, *(layer.copied if layer else [])]
    with context.staging([job.output, job.areas, job.report], read, copied) as staging:
        shapes = ParcelShapes(features, grid, "parcels", runtime)
        shapes.require_overlap("parcel")
        scene = prepared_scene(files, context)
        sample = sample_parcels(shapes.images(runtime), len(own), scene.valid, scene.tuning.parcels)
        _log_placing(features, shapes.without_geometry, sample.pixels, log)

        # The legend has only the classes that something teaches.
        present = np.unique(own[(own >= 0) & (sample.pixels > 0)])
        if lost := [each.name for index, each in enumerate(own_classes) if index not in present]:
            log.warn(f"Declared only for parcels with no valid pixel: {listed(lost)}.")
        known = scene.training.classes if scene.training else []
        is_numeric = has_numeric_classes(features, own)
        classes, places = join_legends(known, [own_classes[i] for i in present], is_numeric, "the training lacks", log)
        indices = np.full(len(own_classes) + 1, -1)
        indices[present] = places
        declared = np.where(sample.pixels > 0, indices[own], -1)
        labels = None
        if layer:
            used = layer.on_data(scene.valid, log)
            if not known:
                require_same_naming(classes, used.classes, (is_numeric, used.numeric), "the parcels and the labels")
            classes, places = join_legends(classes, used.classes, used.numeric, "only the labels have", log)
            labels = used.labels.renumbered(np.array(places))
        if len(classes) < 2:
            raise SglError("Fewer than two classes are known on valid pixels. For one class, use Find One Class.")

        verdicts = judge_parcels(scene, sample, declared, labels, len(classes), runtime)
        doubted = int((np.nan_to_num(verdicts.doubt) > _DOUBTED).sum())
        _log_doubts(verdicts, declared, classes, doubted, log)
        with runtime.stage(Stage.FINISH):
            write_register(job.output, staging, job.parcels, verdicts, classes, runtime)
        overview = _measured(verdicts, sample, classes, grid)
        if job.areas:
            write_areas(job.areas, staging, classes, overview.pixels, overview.areas, grid, runtime)
        if job.report:
            overview.classes = np.append(verdicts.classes, -1)[shapes.picture(overview.step)]
            title = f"Parcels in {file_name(job.scene.raster.path)}"
            ids = [row[0] for row in features.rows]
            report = parcels_report(title, overview, verdicts, declared, ids, doubted, grid.area_unit, log.lines)
            write_report(job.report, staging, report)
        runtime.check()
    return {"DOUBTED_PARCELS": doubted}


def _check(job: ParcelsJob) -> None:
    require_automatic(job.scene.settings, "Classifying parcels")
    if not job.parcels.values:
        raise SglError("The parcel layer has no features. Check its filter and its selection.")
    check_parcel_count(len(job.parcels.values))
    check_vector_format(job.output)
    check_register(job.parcels, job.output)
    check_vector_format(job.areas, with_geometry=False)


def _log_placing(features: VectorInput, broken: list[int], pixels: np.ndarray, monitor: Monitor) -> None:
    if broken:
        ids = listed(features.rows[index][0] for index in broken)
        monitor.warn(f"{counted(len(broken), 'parcel')} with no usable polygon will get no class. Feature ids: {ids}.")
    if not pixels.any():
        raise SglError("No parcel lies on a valid pixel of the raster.")
    lacking = int((pixels == 0).sum()) - len(broken)
    skipped = f"; {lacking:,} lie outside the raster or on nodata" if lacking else ""
    monitor.note(f"Parcels: {np.count_nonzero(pixels):,} of {len(pixels):,} have pixels{skipped}.")


def _log_doubts(
    verdicts: Verdicts, declared: np.ndarray, classes: list[MapClass], doubted: int, monitor: Monitor
) -> None:
    if len(alone := declared[(declared >= 0) & ~verdicts.tested]):
        monitor.note(
            f"Only one parcel each is declared as {listed(classes[index].name for index in alone)}. Those cannot be "
            "checked against others."
        )
    if verdicts.tested.any():
        monitor.note(f"Of {verdicts.tested.sum():,} declared classes, {doubted:,} are more likely wrong than right.")


def _measured(verdicts: Verdicts, sample: ParcelSample, classes: list[MapClass], grid: Grid) -> Overview:
    overview = Overview(grid.shape, classes)
    bins = verdicts.classes + 1
    areas = sample.pixels * grid.areas_at(*(sample.centres() + 0.5).T)
    overview.areas += np.bincount(bins, areas, len(classes) + 1)[1:]
    overview.pixels = np.bincount(bins, sample.pixels, len(classes) + 1)[1:].astype(np.int64)
    return overview
