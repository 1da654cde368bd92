"""The hand-over job: the Toolbox's jobs one after the other, with outputs that are replaced all together."""

from __future__ import annotations

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...addresses import file_name
from ...errors import SglError
from ...gis.inputs import RasterInput, VectorInput
from ...gis.labels.classes import read_classes
from ...gis.library import crs_name
from ...methods.automatic.sources.pretrained import PretrainedSource
from ...monitor import Monitor, counted, listed
from ...reports.hand_over import Measured, hand_over_report, parcels_hand_over_report
from ...reports.overview import Overview
from ...settings import LARGEST_FIELD_CODE
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import write_report
from ..parts.scene_files import SceneFiles
from ..parts.scenes import open_scene, staged
from ..specs import AssessJob, CleanJob, HandOverJob, MapJob, MapOutputs, ParcelsJob
from ..tools.assess import run_assess
from ..tools.clean import clean_map, pixels_in
from ..tools.parcels import audit_register


def run_hand_over(order: HandOverJob, context: Context) -> Figures:
    """Write the result, its tables and the client's report into one folder."""
    job = order.job
    files = open_scene(job.scene, context)
    grid = files.grid
    pixels_in(order.min_hectares, grid)  # It refuses an area that cannot be, before the work starts.
    labels = _labels_of(job)
    with staged(
        order.paths.values(), context, files, copied=[labels.path, order.reference.path if order.reference else ""]
    ) as staging:
        written = {kind: staging.path(path) for kind, path in order.paths.items()}
        names = {kind: Path(path).name for kind, path in order.paths.items()}
        if isinstance(job, ParcelsJob):
            shown = audit_register(replace(job, output=written["parcels"], areas=written["areas"]), context)
            report = parcels_hand_over_report(
                order.title, shown, grid.pixel_metres, _facts(order, files, context), names
            )
        else:
            overview = _write_map(job, order.min_hectares, written, context)
            facts = _facts(order, files, context)
            measured = _measure(order.reference, labels, written["map"], context)
            report = hand_over_report(order.title, overview, grid.area_unit, grid.pixel_metres, facts, measured, names)
        write_report(order.paths["report"], staging, report)
    return {}


def _labels_of(job: MapJob) -> VectorInput:
    """Return the layer that the job learns from. It has no features if there is none."""
    given = job.parcels.features if isinstance(job, ParcelsJob) else getattr(job, "marks", None) or job.labels
    return given if isinstance(given, VectorInput) else VectorInput([])


def _write_map(job: Any, min_hectares: float, written: dict[str, str], context: Context) -> Overview:
    """Write the cleaned map, and all that comes with it."""
    with tempfile.TemporaryDirectory(dir=Path(written["map"]).parent) as scratch:
        raw = str(Path(scratch, "before cleaning.tif"))
        outputs = MapOutputs(raw, written.get("confidence", ""), written.get("probability", ""))
        more = {"training": written["training"]} if "training" in written else {}
        replace(job, outputs=outputs, **more).run(context)
        cleaning = CleanJob(
            RasterInput(raw), 1, written["map"], written["polygons"], min_hectares, areas=written["areas"]
        )
        return clean_map(cleaning, context)


def _measure(reference: VectorInput | None, labels: VectorInput, mapped: str, context: Context) -> Measured | None:
    """Return the map's accuracy by the reference, or None if there is none or it is no random sample."""
    if reference is None:
        return None
    try:
        results = run_assess(
            AssessJob(RasterInput(mapped), reference, exclude=labels if labels.rows else None), context
        )
    except SglError as error:
        context.log.warn(f"The accuracy could not be measured. {error}")
        return None
    figures = [results[f"MAP_ACCURACY{end}"] for end in ("", "_LOW", "_HIGH")]
    return None if figures[0] is None else Measured(figures[0], figures[1], figures[2], results["COUNT"])


def _facts(order: HandOverJob, files: SceneFiles, context: Context) -> dict[str, str]:
    """Return what the report says of how the result was made, by heading."""
    job = order.job
    grid = files.grid
    names = listed(file_name(each.path) for each in (job.scene.raster, *job.scene.more))
    size = f" with pixels of {grid.pixel_metres:.3g} m" if grid.pixel_metres else ""
    name = crs_name(grid.crs) if grid.crs else ""
    crs = "" if name.casefold() in ("", "unknown", "unnamed") else f", in {name}"
    facts = {"Scene": f"{names}; {counted(files.source.shape[2], 'band')}{size}{crs}."}
    classes, indices = read_classes(_labels_of(job), Monitor(), LARGEST_FIELD_CODE)
    if classes:
        counts = np.bincount(indices + 1, minlength=len(classes) + 1)[1:]
        heading = "Declared parcels" if isinstance(job, ParcelsJob) else "Labels"
        facts[heading] = listed((f"{each.name} ({count:,})" for each, count in zip(classes, counts)), 100) + "."
    if job.scene.training:
        facts["Training"] = f"{file_name(job.scene.training)}, from another scene."
    if job.scene.settings.pretrained or (files.training and PretrainedSource.name in files.training.sources):
        facts["Pretrained features"] = "DINOv2-small."
    if order.min_hectares:
        facts["Minimum mapping unit"] = (
            f"{order.min_hectares:g} ha. Smaller patches were given to their largest neighbour."
        )
    if assumed := " ".join(each.text for each in context.log.assumptions):
        facts["Assumed about the input"] = assumed
    return facts
