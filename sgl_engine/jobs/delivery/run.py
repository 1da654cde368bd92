"""The job of Hand Over: all that a client gets but the sheet and the project, which need QGIS."""

from __future__ import annotations

import datetime
import shutil
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import cast

import numpy as np
from osgeo import ogr

from ...addresses import file_name
from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...gis.grid import Grid
from ...gis.inputs import DRAWN_FIELD, STRATUM_FIELDS, RasterInput, Register, VectorInput
from ...gis.labels.register import read_register
from ...gis.labels.shapes import parse_geometry
from ...gis.library import crs_name
from ...gis.rasters.raster import Raster
from ...gis.write.raster import RasterWriter
from ...gis.write.styles import fraction_style
from ...gis.write.vector import write_vector
from ...reports.client import SELLARS, Evidence, client_report
from ...reports.client_words import Words
from ...reports.findings import Findings
from ...spectral.nodata import read_band
from ..context import Context
from ..job import Figures
from ..specs import DeliverJob
from .folder import names_for, replacing_set
from .imagery import Imagery, picture_on, window_around
from .maps import MapResult
from .parcels import ParcelsResult
from .result import Result, Written


def run_deliver(job: DeliverJob, context: Context) -> Figures:
    """Write the client's folder. For QGIS, only fill the job's scratch folder, and return the "findings" too."""
    if job.scratch:
        return {"findings": _write_set(job, Path(job.scratch), True, context)}
    with replacing_set(job, False, context.log) as scratch:
        _write_set(job, scratch, False, context)
    context.log.note(
        "The map sheet and the QGIS project need QGIS, and were not made. For those, run sgl:deliver there."
    )
    return {}


def _write_set(job: DeliverJob, folder: Path, with_sheet: bool, context: Context) -> Findings:
    """Check all the inputs, write the files into the folder, and return what the sheet is to show."""
    words = Words(**job.words)
    names = names_for(job, with_sheet)
    paths = {kind: folder / name for kind, name in names.items()}
    result = _open_result(job, context)
    given = {"imagery": job.imagery, "later_imagery": job.later_imagery}
    imagery = {kind: Imagery(spec, result.grid) for kind, spec in given.items() if spec}
    confidence = _open_confidence(job.confidence, result.grid) if job.confidence else None
    if job.training:
        _check_training(job.training)
    if job.reference and "sample" not in paths:
        context.log.warn("No point of the reference has an answer, so the accuracy is not measured.")
    written = result.write(paths, words, context)
    for kind, each in imagery.items():
        each.write(paths[kind], context.runtime)
    if confidence:
        _write_confidence(confidence, str(paths["confidence"]), context)
    if job.training:
        shutil.copyfile(job.training, paths["training"])
    if job.reference and "sample" in paths:
        _write_sample(job.reference, str(paths["sample"]), context)
    people = {words.prepared_by: job.author, words.prepared_for: job.client, words.made_on: str(datetime.date.today())}
    findings = replace(
        written.findings,
        credits={caption: text for caption, text in people.items() if text},
        facts=_facts(job, result, [each.date for each in imagery.values()], words) | written.findings.facts,
        files=names,
    )
    grid = written.picture_grid
    evidence = Evidence(
        _pictures(written, [paths[kind] for kind in imagery], words),
        grid.pixel_metres and grid.pixel_metres * grid.shape[1],
        written.method,
        [SELLARS] if result.is_ours else [],
        result.assumptions,
        written.assessment,
        written.lists,
    )
    paths["report"].write_text(client_report(job.title, job.notes, findings, evidence, words), encoding="utf-8")
    return findings


def _open_result(job: DeliverJob, context: Context) -> Result:
    """Open the job's class raster or its parcels."""
    if job.raster:
        return MapResult(job, job.raster, context)
    parcels = read_register(job.parcels) if isinstance(job.parcels, str) else job.parcels
    return ParcelsResult(job, cast(Register, parcels), context)


def _check_training(path: str) -> None:
    """Raise `SglError` unless the file is a training. Any other file of the user's must not reach a client."""
    with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        if "training.json" in archive.namelist():
            return
    raise SglError(f"{path} is not a training.")


def _facts(job: DeliverJob, result: Result, days: list[str], words: Words) -> dict[str, str]:
    """Return what the result was made from, by caption. The imagery stands in for what the result does not record."""
    facts = result.facts
    metres = result.grid.pixel_metres if job.raster else None
    scenes = facts.scenes or [file_name(each.path) for each in (job.imagery, job.later_imagery) if each]
    dates = facts.dates or [each for each in days if each]
    crs = crs_name(result.grid.crs) if result.grid.crs else ""
    unit = ""
    if facts.minimum_pixels > 1:
        hectares = facts.minimum_pixels * metres**2 / 1e4 if metres else 0
        unit = (
            f"{words.number(hectares, ',.3g' if hectares < 100 else ',.0f')} ha"
            if metres
            else f"{facts.minimum_pixels} {words.pixels}"
        )
    found = {
        words.imagery: ", ".join(scenes[:2]) + (" …" if len(scenes) > 2 else ""),
        words.taken_on: words.from_to.format(min(dates), max(dates)) if len(dates) > 2 else ", ".join(dates),
        words.pixel_size: f"{words.number(metres, ',.3g' if metres < 100 else ',.0f')} m" if metres else "",
        words.crs: "" if crs.casefold() in ("unknown", "unnamed") else crs,
        words.training: facts.training,
        words.pretrained: "DINOv2-small" if facts.pretrained else "",
        words.unit: unit,
    }
    return {caption: text for caption, text in found.items() if text}


def _pictures(written: Written, imagery: list[Path], words: Words) -> dict[str, np.ndarray]:
    """Return the report's pictures. The map lies over the latest imagery wherever it is transparent."""
    photographs = [picture_on(path, written.picture_grid) for path in imagery]
    mapped = written.picture
    if photographs:
        mapped = np.where(mapped[:, :, 3:] > 0, mapped, photographs[-1])
    captions = [words.earlier, words.later] if len(imagery) == 2 else [words.imagery]
    return {words.map: mapped, **dict(zip(captions, photographs))}


def _open_confidence(spec: RasterInput, grid: Grid) -> Raster:
    """Open a raster of confidence, and refuse one that has several bands or lies elsewhere."""
    raster = Raster(spec)
    window_around(grid, raster.grid, f"The confidence {spec.path}")
    if raster.shape[2] > 1:
        raise SglError(f"The confidence must have one band, and {spec.path} has {raster.shape[2]}.")
    return raster


def _write_confidence(raster: Raster, output: str, context: Context) -> None:
    """Copy the confidence without its metadata, which might name the user's files."""
    with (
        context.staging([output], []) as staging,
        RasterWriter(
            output, staging, raster.grid, None, ["Confidence"], np.float32, np.nan, fraction_style()
        ) as writer,
    ):
        for window in Window.whole(raster.shape).split(BLOCK_SIDE, raster.shape[1]):
            context.runtime.check()
            values, valid = read_band(raster, window)
            writer.write(window, np.where(valid, values, np.nan).astype(np.float32))
        writer.finish(context.runtime)


def _write_sample(reference: VectorInput, output: str, context: Context) -> None:
    """Write the reference's features with their answers, and with their design, so that it can be assessed again."""
    is_designed = bool(reference.strata) and len(reference.strata[0]) >= len(STRATUM_FIELDS)
    strata = reference.strata if is_designed else [[]] * len(reference.rows)
    is_coded = all(isinstance(row.value, (int, type(None))) for row in reference.rows)
    design = list(zip((*STRATUM_FIELDS, DRAWN_FIELD), (int, int, float, int)))[: len(strata[0])]
    shapes = [parse_geometry(row.wkb) for row in reference.rows]
    kinds = {each.GetGeometryType() for each in shapes if each is not None}
    rows = (
        (
            shape,
            [row.value, *(None if each in (None, "") else kind(float(each)) for each, (_, kind) in zip(own, design))],
        )
        for shape, row, own in zip(shapes, reference.rows, strata)
    )
    fields = [("truth", int if is_coded else str), *design]
    with context.staging([output], []) as staging:
        kind = kinds.pop() if len(kinds) == 1 else ogr.wkbUnknown
        write_vector(output, staging, reference.crs, kind, fields, rows, context.runtime)
