"""The assess job: a class raster against reference features or a reference raster."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr

from ..accuracy.metrics import Confusion
from ..core.progress import Stage
from ..core.runtime import Runtime
from ..core.windows import Window
from ..errors import SglError
from ..gis.read.class_map import ClassMap, distinct
from ..gis.read.matching import match_classes
from ..gis.read.reference import FeatureReference, RasterReference, Reference
from ..gis.read.shapes import Shapes
from ..gis.write.formats import check_vector_format
from ..gis.write.staging import Staging
from ..gis.write.vector import write_vector
from ..reports.assess import AssessReport
from .specs import AssessJob

_TRAINED_SHARE = 0.1  # Of the reference. Fewer training pixels move the accuracy by too little to warn of.


def run_assess(job: AssessJob, runtime: Runtime) -> dict[str, Any]:
    mapped = ClassMap(job.raster)
    if (job.reference is None) == (job.reference_raster is None):
        raise SglError("Give either a reference layer with its class field, or a reference raster, and not both.")
    reference: Reference
    if job.reference:
        reference = FeatureReference(job.reference, mapped.grid, runtime)
    elif job.reference_raster:
        reference = RasterReference(job.reference_raster, mapped.grid, runtime)
    excluded = Shapes(job.exclude, mapped.grid, "features to exclude", runtime) if job.exclude else None
    if excluded and excluded.is_empty:
        runtime.monitor.warn("None of the features to exclude lies on the raster.")
    check_vector_format(job.matrix, with_geometry=False)
    inputs = [*mapped.raster.files, *reference.files, job.exclude.path if job.exclude else ""]
    with Staging([job.report, job.matrix], inputs, runtime.monitor) as staging:
        census = mapped.census(runtime)
        if isinstance(reference, RasterReference) and 0 not in census.codes:
            reference.take_zero_as_unlabelled(runtime.monitor)
        pairs, left_out, trained = _cross(mapped, reference, excluded, runtime)
        classes = match_classes(mapped, census.codes.tolist(), reference, sorted({truth for _, truth in pairs}))
        counts = np.zeros((len(classes.names), len(classes.names)), np.int64)
        for (code, truth), count in pairs.items():
            counts[classes.of_map[code], classes.of_reference[truth]] += count
        areas = np.bincount([classes.of_map[code] for code in census.codes.tolist()], census.areas, len(counts))
        confusion = Confusion(counts)
        causes = "; ".join(f"{count:,} {cause}" for cause, count in left_out.items() if count)
        if confusion.total == 0:
            raise SglError(f"No reference pixel is left to compare with the map: {causes or 'none lies on it'}.")
        runtime.monitor.note(
            f"Reference pixels: {confusion.total:,} used" + (f"; left out {causes}." if causes else ".")
        )
        runtime.monitor.note(classes.rule)
        for warning in classes.warnings:
            runtime.monitor.warn(warning)
        doubts = _doubts(confusion, trained)
        for doubt in doubts:
            runtime.monitor.warn(doubt)
        runtime.monitor.note(f"Overall accuracy: {confusion.overall:.1%}.")
        if job.report:
            report = AssessReport(
                Path(job.raster.path).name,
                classes.names,
                confusion,
                areas,
                mapped.grid.area_unit,
                classes.rule,
                classes.table,
                left_out,
                doubts,
            )
            Path(staging.path(job.report)).write_text(report.html(), encoding="utf-8")
        if job.matrix:
            fields = [("map_class", str)] + [(f"ref_{name}", int) for name in classes.names]
            rows = ((None, [name, *row]) for name, row in zip(classes.names, counts.tolist()))
            write_vector(job.matrix, staging, "", ogr.wkbNone, fields, rows, runtime)
    return {
        "OVERALL_ACCURACY": confusion.overall,
        "AVERAGE_ACCURACY": confusion.average,
        "KAPPA": None if np.isnan(confusion.kappa) else confusion.kappa,
        "COUNT": confusion.total,
    }


def _doubts(confusion: Confusion, trained: float) -> list[str]:
    """Signs that the reference is not independent of the map. About `trained` of its pixels were labels."""
    if trained > _TRAINED_SHARE * confusion.total:
        return [
            f"About {min(trained / confusion.total, 1):.0%} of the reference is the map's own training labels, so the "
            "accuracy is too high. Give them as the features to exclude, or draw a new sample."
        ]
    if confusion.overall == 1:
        return [
            "The reference agrees with the map everywhere. If it holds the map's own answers, as the fields class and "
            "class_name of a Stratified Sample do, this says nothing: fill a new field with what is really there."
        ]
    return []


def _cross(
    mapped: ClassMap, reference: Reference, excluded: Shapes | None, runtime: Runtime
) -> tuple[Counter[tuple[int, int]], dict[str, int], float]:
    """Pixel counts by (map code, reference code), those left out by cause, and about how many were labels."""
    label_count, labels = mapped.labelled()

    def compare(chunk: Window) -> tuple[dict[tuple[int, int], int], list[int]]:
        truth, known, disputed = reference.read(chunk)
        if not known.any():
            return {}, [0, 0, disputed, 0]
        codes, valid = mapped.read(chunk)
        allowed = known & ~excluded.cover(chunk) if excluded else known
        used = allowed & valid
        (rows, row_of), (columns, column_of) = distinct(codes[used], "The map"), distinct(truth[used], "The reference")
        cells = np.bincount(row_of * len(columns) + column_of)
        found = {
            (int(rows[i // len(columns)]), int(columns[i % len(columns)])): int(cells[i]) for i in np.flatnonzero(cells)
        }
        trained = int(used[tuple((labels[chunk.holds(labels)] - chunk[:2]).T)].sum())
        return found, [int(allowed.sum() - used.sum()), int(known.sum() - allowed.sum()), disputed, trained]

    pairs: Counter[tuple[int, int]] = Counter()
    left_out = np.zeros(4, np.int64)
    with runtime.stage(Stage.COMPARE):
        for found, skipped in runtime.map(compare, mapped.raster.chunks()):
            pairs.update(found)
            left_out += skipped
    causes = ("pixels on the map's nodata", "pixels excluded as training", "pixels that two reference classes claim")
    return (
        pairs,
        {**dict(zip(causes, left_out.tolist())), **reference.left_out},
        left_out[3] * label_count / max(len(labels), 1),
    )
