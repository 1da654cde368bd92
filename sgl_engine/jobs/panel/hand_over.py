"""The hand-over job: the Toolbox's jobs one after the other, with outputs that are replaced all together."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np

from ...addresses import file_name
from ...errors import SglError
from ...gis.inputs import RasterInput, Register, VectorInput
from ...gis.labels.classes import read_classes
from ...gis.library import crs_name
from ...methods.automatic.sources.pretrained import PretrainedSource
from ...methods.scene import PreparedScene
from ...monitor import Monitor, counted, listed
from ...reports.hand_over import Measured, hand_over_report, parcels_hand_over_report
from ...reports.overview import Overview
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import write_report
from ..parts.scene_files import SceneFiles
from ..parts.scenes import open_scene, prepared_scene, staged
from ..specs import AssessJob, CleanJob, HandOverJob, MapOutputs, ParcelsJob, map_job
from ..tools.assess import run_assess
from ..tools.clean import clean_map, pixels_in
from ..tools.parcels import classify_register


def run_hand_over(job: HandOverJob, context: Context) -> Figures:
    paths = job.paths
    files = open_scene(job.scene, context)
    pixels_in(job.min_hectares, files.grid)  # It refuses an area that cannot be, before the work starts.
    labels = job.labels.features if isinstance(job.labels, Register) else job.labels
    with staged(
        paths.values(), context, files, copied=[labels.path, job.reference.path if job.reference else ""]
    ) as staging:
        written = {kind: staging.path(path) for kind, path in paths.items()}
        names = {kind: Path(path).name for kind, path in paths.items()}
        facts = _facts(job, labels, files, prepared_scene(files, context))
        if assumed := " ".join(each.text for each in context.log.assumptions):
            facts["Assumed about the input"] = assumed
        scale = files.grid.area_unit, files.grid.pixel_metres
        if isinstance(job.labels, Register):
            parcels = ParcelsJob(job.scene, job.labels, None, written["parcels"], written["areas"])
            judged, overview = classify_register(parcels, context, with_picture=True)
            report = parcels_hand_over_report(job.name, overview, *scale, facts, judged, names)
        else:
            overview = _write_map(job, labels, written, context)
            measured = _measure(job, labels, written["map"], context)
            report = hand_over_report(job.name, overview, *scale, facts, measured, names)
        write_report(paths["report"], staging, report)
    return {}


def _write_map(job: HandOverJob, labels: VectorInput, written: dict[str, str], context: Context) -> Overview:
    """The cleaned map, and all that comes with it."""
    with tempfile.TemporaryDirectory(dir=Path(written["map"]).parent) as scratch:
        raw = str(Path(scratch, "before cleaning.tif"))
        outputs = MapOutputs(raw, written.get("confidence", ""), written.get("probability", ""))
        map_job(job.scene, labels, job.target, outputs, written.get("training", "")).run(context)
        cleaning = CleanJob(
            RasterInput(raw), 1, written["map"], written["polygons"], job.min_hectares, areas=written["areas"]
        )
        return clean_map(cleaning, context)


def _measure(job: HandOverJob, labels: VectorInput, mapped: str, context: Context) -> Measured | None:
    if job.reference is None:
        return None
    try:
        results = run_assess(
            AssessJob(RasterInput(mapped), job.reference, exclude=labels if labels.rows else None), context
        )
    except SglError as error:
        context.log.warn(f"The accuracy could not be measured. {error}")
        return None
    figures = [results[f"MAP_ACCURACY{end}"] for end in ("", "_LOW", "_HIGH")]
    return None if figures[0] is None else Measured(figures[0], figures[1], figures[2], results["COUNT"])


def _facts(job: HandOverJob, labels: VectorInput, files: SceneFiles, scene: PreparedScene) -> dict[str, str]:
    grid = files.grid
    names = listed(file_name(each.path) for each in (job.scene.raster, *job.scene.more))
    size = f" with pixels of {grid.pixel_metres:.3g} m" if grid.pixel_metres else ""
    name = crs_name(grid.crs) if grid.crs else ""
    crs = "" if name.casefold() in ("", "unknown", "unnamed") else f", in {name}"
    facts = {"Scene": f"{names}; {counted(files.source.shape[2], 'band')}{size}{crs}."}
    classes, indices = read_classes(labels, Monitor())
    if classes:
        counts = np.bincount(indices + 1, minlength=len(classes) + 1)[1:]
        heading = "Declared parcels" if isinstance(job.labels, Register) else "Labels"
        facts[heading] = listed((f"{each.name} ({count:,})" for each, count in zip(classes, counts)), 100) + "."
    if job.scene.training:
        facts["Training"] = f"{file_name(job.scene.training)}, from another scene."
    if any(each.name == PretrainedSource.name for each in scene.automatic("A hand-over").recipe.sources):
        facts["Pretrained features"] = "DINOv2-small."
    if job.min_hectares:
        facts["Least patch"] = f"{job.min_hectares:g} ha. Smaller ones were given to their largest neighbour."
    return facts
