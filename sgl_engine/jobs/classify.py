"""The classify job: from a prepared scene and a label layer to the map and its companions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr

from ..core.progress import Stage
from ..core.runtime import Runtime
from ..gis.grid import Grid
from ..gis.read.classes import MapClass
from ..gis.read.labels import PlacedLabels, UsedLabels
from ..gis.write import styles
from ..gis.write.formats import check_raster_format, check_vector_format
from ..gis.write.raster import RasterWriter, class_storage
from ..gis.write.segments import segment_raster
from ..gis.write.staging import Staging
from ..gis.write.vector import point_at, write_vector
from ..methods.scene import Fit, PreparedScene
from ..monitor import Recorder, listed
from ..reports.classify import ClassifyReport, Overview
from ..review.estimate import estimate_accuracy
from ..review.suggestions import suggest
from ..review.suspects import find_suspects
from .scene_files import SceneFiles
from .specs import ClassifyJob


def run_classify(
    job: ClassifyJob, files: SceneFiles, prepare: Callable[[], PreparedScene], log: Recorder, runtime: Runtime
) -> dict[str, Any]:
    """`prepare` is called once the labels and the outputs have passed their checks."""
    grid = files.raster.grid
    layer = PlacedLabels(job.labels, grid, runtime)
    check_raster_format(job.output, class_storage(layer.classes)[0])
    check_raster_format(job.segments, np.int32)
    check_raster_format(job.confidence, np.float32)
    check_raster_format(job.probabilities, np.float32, len(layer.classes))
    check_vector_format(job.suggestions)
    outputs = [job.output, job.segments, job.confidence, job.probabilities, job.suggestions, job.report]
    with Staging(outputs, [*files.paths, job.labels.path], log) as staging:
        scene = prepare()
        used = layer.on_data(scene.layout.valid, log)
        fit = scene.fit(used.labels, runtime)
        accuracy, tested = estimate_accuracy(scene, fit)
        if tested:
            log.note(
                f"Estimated accuracy: {accuracy:.0%}, from held-out labels. It is no substitute for independent "
                "validation."
            )
        else:
            log.warn(
                f"Too few labels can be held out, so the estimated accuracy ({accuracy:.0%}) is only the model's own "
                "confidence. Label each class in at least two separate places."
            )
        suspects = _suspect_features(fit, used)
        if suspects:
            log.note(f"Suspect labels, by feature id: {listed(row[0] for row in suspects)}.")
        overview = _write_rasters(job, staging, grid, scene, fit, used.classes, runtime)
        suggestions = []
        if job.suggestions:
            suggestions = _write_suggestions(job, staging, grid, scene, fit, used.classes, runtime)
        if overview:
            report = ClassifyReport(
                scene_name=Path(job.scene.raster.path).name,
                settings=job.scene.settings,
                classes=used.classes,
                counts=used.counts,
                overview=overview,
                area_unit=grid.area_unit,
                accuracy=accuracy,
                tested=tested,
                fit=fit,
                suspects=suspects,
                log=log.lines,
            )
            Path(staging.path(job.report)).write_text(report.html(), encoding="utf-8")
        runtime.check()
    return {"ESTIMATED_ACCURACY": accuracy, "tested": tested, "suggestions": suggestions}


def _suspect_features(fit: Fit, used: UsedLabels) -> list[tuple[int, str, str, float]]:
    """Feature id, its class, the class that the other labels point to, and how strongly."""
    return [
        (suspect.owner, used.classes[suspect.given].name, used.classes[suspect.likelier].name, suspect.probability)
        for suspect in find_suspects(fit, used.feature_ids)
    ]


def _write_rasters(
    job: ClassifyJob,
    staging: Staging,
    grid: Grid,
    scene: PreparedScene,
    fit: Fit,
    classes: list[MapClass],
    runtime: Runtime,
) -> Overview | None:
    """Write every raster output. Returns what the report needs of the map, if there is a report."""
    dtype, nodata = class_storage(classes)
    codes = np.array([each.code for each in classes] + [nodata], dtype)
    overview = Overview(grid.shape, len(classes)) if job.report else None
    with ExitStack() as stack:

        def writer(output: str, names: list[str], *storage: Any) -> RasterWriter:
            return stack.enter_context(RasterWriter(output, staging, grid, scene.settings, names, *storage))

        fractions, names = (np.float32, np.nan, styles.fraction_style()), [each.name for each in classes]
        main = writer(job.output, ["Class"], dtype, nodata, styles.class_style(classes))
        confidence = writer(job.confidence, ["Confidence"], *fractions) if job.confidence else None
        probabilities = writer(job.probabilities, names, *fractions) if job.probabilities else None
        main.set_legend(classes)
        for block in scene.blocks(fit, runtime, probabilities is not None):
            main.write(block.window, codes[block.classes])
            if confidence:
                confidence.write(block.window, block.confidence)
            if probabilities and block.probabilities is not None:
                probabilities.write(block.window, block.probabilities)
            if overview:
                overview.add(block.window, block.classes, grid.areas(block.window))
        with runtime.stage(Stage.FINISH):
            segments = None
            if job.segments:
                segments = stack.enter_context(
                    segment_raster(job.segments, staging, grid, scene.settings, scene.layout, runtime)
                )
            for each in filter(None, (main, confidence, probabilities, segments)):
                each.finish(runtime)
    return overview


def _write_suggestions(
    job: ClassifyJob,
    staging: Staging,
    grid: Grid,
    scene: PreparedScene,
    fit: Fit,
    classes: list[MapClass],
    runtime: Runtime,
) -> list[list[Any]]:
    """Also returns them, as [x, y, predicted class's name, confidence]."""
    rows = [
        (
            point_at(grid, each.row, each.column),
            [rank, classes[each.predicted].code, classes[each.predicted].name, each.confidence],
        )
        for rank, each in enumerate(suggest(scene, fit, job.suggestion_count), 1)
    ]
    summary = [[point.GetX(), point.GetY(), *values[2:]] for point, values in rows]
    fields = [("rank", int), ("predicted", int), ("class_name", str), ("confidence", float)]
    write_vector(job.suggestions, staging, grid.crs, ogr.wkbPoint, fields, rows, runtime)
    return summary
