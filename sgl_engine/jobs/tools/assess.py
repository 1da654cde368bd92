"""The assess job: a class raster against reference features or a reference raster."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path

import numpy as np
from osgeo import ogr

from ...accuracy.metrics import Confusion
from ...accuracy.stratified import OFF_THE_MAP, estimate_map
from ...addresses import file_name
from ...data.windows import Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.labels.shapes import Shapes
from ...gis.rasters.class_map import Census, ClassMap, distinct
from ...gis.references.matching import Matching, match_classes
from ...gis.references.reference import FeatureReference, RasterReference, Reference
from ...gis.write.formats import check_vector_format
from ...gis.write.staging import Staging
from ...gis.write.vector import write_vector
from ...reports.assess import AssessReport
from ..context import Context
from ..job import Figures
from ..specs import AssessJob
from .assess_design import EXCLUDED, ComparedPoints, Overlay, find_design

_TRAINED_SHARE = 0.1  # Of the reference. Fewer training pixels move the accuracy by too little to warn of.
_AS_TRAINING = "pixels excluded as training"


def run_assess(job: AssessJob, context: Context) -> Figures:
    """Compare a map with a reference, write the report and the matrix, and return the accuracies."""
    report = assess_map(job, context)
    confusion = report.confusion
    accuracy = (None, None, None) if report.estimates is None else report.estimates.overall.row()
    return {
        "OVERALL_ACCURACY": confusion.overall,
        "AVERAGE_ACCURACY": confusion.average,
        "KAPPA": None if np.isnan(confusion.kappa) else confusion.kappa,
        "COUNT": confusion.total,
        **dict(zip(("MAP_ACCURACY", "MAP_ACCURACY_LOW", "MAP_ACCURACY_HIGH"), accuracy)),
    }


def assess_map(job: AssessJob, context: Context) -> AssessReport:
    """Write the job's outputs, and return all that was found."""
    runtime = context.runtime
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
    check_vector_format(job.class_table, with_geometry=False)
    inputs = [*mapped.raster.files, *reference.files]
    copied = [each.source for each in (job.reference, job.exclude) if each]
    with context.staging([job.report, job.matrix, job.class_table], inputs, copied) as staging:
        census = mapped.census(runtime)
        if isinstance(reference, RasterReference):
            reference.find_background(census.codes.tolist(), runtime.monitor)
        comparison, left_out, trained = _compare(mapped, census, reference, excluded, runtime)
        classes = comparison.classes
        confusion = Confusion(comparison.counts)
        points = _compare_points(mapped, reference, classes, excluded, runtime)
        design = find_design(job.design, comparison, points, isinstance(reference, RasterReference))
        estimates = None if design.sample is None else estimate_map(design.sample)
        report = AssessReport(
            map_name=_name_of(job.raster.path, mapped),
            names=classes.names,
            confusion=confusion,
            mapped=comparison.areas,
            area_unit=mapped.grid.area_unit,
            design=design,
            estimates=estimates,
            matching_rule=classes.rule,
            matching=classes.table,
            left_out=left_out,
            warnings=[*classes.warnings, *_doubts(confusion, trained), *design.warnings],
            assumptions=context.log.assumptions,
        )
        runtime.monitor.note(classes.rule)
        for warning in report.warnings:
            runtime.monitor.warn(warning)
        runtime.monitor.note(report.headline())
        if job.report:
            Path(staging.path(job.report)).write_text(report.html(), encoding="utf-8")
        if job.matrix:
            fields = [("map_class", str)] + [(f"ref_{name}", int) for name in classes.names]
            rows = ((None, [name, *row]) for name, row in zip(classes.names, comparison.counts.tolist()))
            write_vector(job.matrix, staging, "", ogr.wkbNone, fields, rows, runtime)
        if job.class_table:
            _write_class_table(job.class_table, staging, report, classes, runtime)
    return report


def _name_of(path: str, mapped: ClassMap) -> str:
    """Return what a report calls the map. Processing names a temporary file after its parameter, which says nothing."""
    name = file_name(path)
    if not re.fullmatch(r"OUTPUT\w*\.\w+", name):
        return name
    return f"the map of {mapped.facts.scenes[0]}" if mapped.facts.scenes else "a temporary map"


def _write_class_table(
    output: str, staging: Staging, report: AssessReport, classes: Matching, runtime: Runtime
) -> None:
    """Write each class's accuracies and area. They have intervals only if the reference is a random sample."""
    total = report.mapped.sum() if report.area_unit == "ha" else np.nan
    none = np.full(len(report.names), np.nan)
    columns: dict[str, np.ndarray] = {"f1": report.estimates.f1.values if report.estimates else report.confusion.f1}
    plain = {
        "users": report.confusion.users,
        "producers": report.confusion.producers,
        "area_ha": total * report.mapped / report.mapped.sum(),
    }
    for name, counted_values in plain.items():
        figures = [counted_values, none, none]
        if report.estimates:
            shares = report.estimates.area_shares if name == "area_ha" else getattr(report.estimates, name)
            figures = [each * (total if name == "area_ha" else 1) for each in (shares.values, shares.low, shares.high)]
        columns |= dict(zip((name, f"{name}_low", f"{name}_high"), figures))
    codes = {index: code for code, index in classes.of_map.items()}
    rows = (
        (
            None,
            [
                codes.get(index),
                name,
                *(float(own[index]) if np.isfinite(own[index]) else None for own in columns.values()),
            ],
        )
        for index, name in enumerate(report.names)
    )
    fields = [("class", int), ("class_name", str), *((name, float) for name in columns)]
    write_vector(output, staging, "", ogr.wkbNone, fields, rows, runtime)


def _compare(
    mapped: ClassMap, census: Census, reference: Reference, excluded: Shapes | None, runtime: Runtime
) -> tuple[Overlay, dict[str, int], float]:
    """Return the comparison, what was left out of it by cause, and about how many of its pixels were labels."""
    pairs, left_out, trained = _cross(mapped, reference, excluded, runtime)
    causes = "; ".join(f"{count:,} {cause}" for cause, count in left_out.items() if count)
    if not pairs:
        raise SglError(f"No reference pixel is left to compare with the map: {causes or 'none lies on it'}.")
    used = sum(pairs.values())
    runtime.monitor.note(f"Reference pixels: {used:,} used" + (f"; left out {causes}." if causes else "."))
    truths = {truth for _, truth in pairs} | _claimed_twice(reference)
    classes = match_classes(mapped, census.codes.tolist(), reference, sorted(truths))
    counts = np.zeros((len(classes.names), len(classes.names)), np.int64)
    for (code, truth), count in pairs.items():
        counts[classes.of_map[code], classes.of_reference[truth]] += count
    indices = [classes.of_map[code] for code in census.codes.tolist()]
    areas, pixels = (np.bincount(indices, each, len(counts)) for each in (census.areas, census.pixels))
    return Overlay(classes, counts, areas, pixels, left_out[_AS_TRAINING]), left_out, trained


def _claimed_twice(reference: Reference) -> set[int]:
    """Return the codes of a sample's points that share a pixel.

    Plain counts drop such a pixel, but each point counts.
    """
    points = reference.points() if isinstance(reference, FeatureReference) and reference.features.strata else None
    if points is None:
        return set()
    _, which, counts = np.unique(points.places @ (1 << 32, 1), return_inverse=True, return_counts=True)
    return set(points.codes[(counts[which] > 1) & points.answered & (points.places[:, 0] >= 0)].tolist())


def _compare_points(
    mapped: ClassMap, reference: Reference, classes: Matching, excluded: Shapes | None, runtime: Runtime
) -> ComparedPoints | None:
    """Return what the map says at each point, if the reference is one of points."""
    if not isinstance(reference, FeatureReference) or (points := reference.points()) is None:
        return None
    found = np.full(len(points.places), OFF_THE_MAP)
    names = [""] * len(points.places)
    for chunk in mapped.raster.chunks() if reference.features.strata else ():
        runtime.check()
        if len(inside := np.flatnonzero(chunk.holds(points.places))):
            at = tuple((points.places[inside] - chunk[:2]).T)
            codes, valid = (each[at] for each in mapped.read(chunk))
            for index, code in zip(inside[valid].tolist(), codes[valid].tolist()):
                found[index] = classes.of_map[code]
                names[index] = mapped.names.get(code, str(code))
            if excluded:
                found[inside[excluded.cover(chunk)[at]]] = EXCLUDED
    return ComparedPoints(points, found, names, reference.features.strata)


def _doubts(confusion: Confusion, trained: float) -> list[str]:
    """Return warnings of signs that the reference is not independent of the map.

    About `trained` of its pixels were labels.
    """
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
    """Return pixel counts by (map code, reference code), those left out by cause, and about how many were labels."""
    label_count, labels = mapped.labelled()

    def compare(chunk: Window) -> tuple[dict[tuple[int, int], int], list[int]]:
        truth, known, disputed = reference.read(chunk)
        if not known.any():
            return {}, [0, 0, disputed, 0]
        codes, valid = mapped.read(chunk)
        allowed = known & ~excluded.cover(chunk) if excluded else known
        used = allowed & valid
        (rows, row_of) = distinct(codes[used], "The map")
        (columns, column_of) = distinct(truth[used], "The reference")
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
    causes = ("pixels on the map's nodata", _AS_TRAINING, "pixels that two reference classes claim")
    return (
        pairs,
        {**dict(zip(causes, left_out.tolist())), **reference.left_out},
        left_out[3] * label_count / max(len(labels), 1),
    )
