"""The classify job: from a prepared scene and a label layer to the map and its companions."""

from __future__ import annotations

from typing import cast

import numpy as np

from ...addresses import file_name
from ...diagnostics.estimate import Estimate
from ...diagnostics.importance import measure_importance
from ...execution.progress import Stage
from ...gis.write.formats import check_raster_format
from ...gis.write.segments import segment_raster
from ...kinds.land_cover import fit_land_cover
from ...methods.given_labels import UsedLabels
from ...methods.model import Fit
from ...methods.scene import require_automatic
from ...monitor import Monitor, listed
from ...reports.classify import ClassifyReport
from ..context import Context
from ..job import Figures
from ..parts.class_list import read_class_list
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import open_scene, place_labels, prepared_scene, staged
from ..specs import ClassifyJob, TrainingJob


def run_classify(job: ClassifyJob, context: Context) -> Figures:
    """Write a land-cover map and its companions. The labels and the outputs are checked before the work starts."""
    runtime = context.runtime
    files = open_scene(job.scene, context)
    grid = files.grid
    layer = place_labels(job.labels, files, runtime)
    if job.classes:
        layer.follow_legend(read_class_list(job.classes, context.log), context.log)
    outputs = job.outputs
    if outputs.novelty or job.training:
        require_automatic(job.scene.settings, "A training" if job.training else "Novelty")
    check_map_outputs(outputs, layer.classes, grid)
    check_raster_format(job.output_segments, grid, np.int32)
    paths = [*outputs.paths, job.output_segments, job.training]
    with staged(paths, context, files, layer, copied=[job.classes]) as staging:
        cover = fit_land_cover(prepared_scene(files, context), layer, runtime, job.keep_labels)
        scene = cover.scene
        estimate = cast(Estimate, cover.estimate)
        _log_estimate(estimate, context.log)
        if suspects := cover.suspects():
            context.log.note(f"Suspect labels, by feature id: {listed(each.owner for each in suspects)}.")
        suggested = scene.sample.places[cover.suggestions(outputs.wanted_suggestions)]
        blocks = cover.blocks(runtime, bool(outputs.probabilities), bool(outputs.novelty))
        maps = MapFiles(outputs, staging, grid, scene.settings, cover.classes, labelled=cover.labelled)
        overview = maps.write(blocks, suggested, runtime)
        with runtime.stage(Stage.FINISH):
            if job.training:
                cover.training(grid.pixel_metres, runtime).save(staging.path(job.training))
            if output := job.output_segments:
                segmentation = scene.method.segmentation(runtime)
                with segment_raster(output, staging, grid, scene.settings, segmentation, runtime) as writer:
                    writer.finish(runtime)
        if outputs.report:
            fit = cast(Fit, cover.sampled)
            report = ClassifyReport(
                scene_name=file_name(job.scene.raster.path),
                settings=job.scene.settings,
                classes=cover.classes,
                counts=cast(UsedLabels, cover.used).counts,
                overview=overview,
                area_unit=grid.area_unit,
                estimate=estimate,
                novel_share=cover.novel_share,
                fit=fit,
                suspects=suspects,
                importance=measure_importance(scene.measured, fit.examples, runtime) if scene.measured else None,
                log=context.log,
            )
            write_report(outputs.report, staging, report.html())
    return {
        "ESTIMATED_ACCURACY": estimate.accuracy,
        "ESTIMATED_ACCURACY_LOW": estimate.low,
        "ESTIMATED_ACCURACY_HIGH": estimate.high,
        "NOVEL_SHARE": cover.novel_share,
    }


def run_training(job: TrainingJob, context: Context) -> Figures:
    """Write a training file, and no map."""
    files = open_scene(job.scene, context)
    layer = place_labels(job.labels, files, context.runtime)
    with staged([job.output], context, files, layer) as staging:
        cover = fit_land_cover(prepared_scene(files, context), layer, context.runtime)
        cover.training(files.grid.pixel_metres, context.runtime).save(staging.path(job.output))
    return {}


def _log_estimate(estimate: Estimate, log: Monitor) -> None:
    """Log the estimated accuracy, as a warning if too few labels could be held out."""
    figures = f"{estimate.accuracy:.0%} (likely {estimate.span})"
    if estimate.tested:
        log.note(
            f"Estimated accuracy: {figures}. That is a guess from the labels. To measure it, use Stratified Sample."
        )
    else:
        log.warn(
            f"Too few labels can be held out, so the estimated accuracy, {figures}, is only a rough guess from them. "
            "Label each class in at least two separate places."
        )
