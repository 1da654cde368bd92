"""The classify job: from a prepared scene and a label layer to the map and its companions."""

from __future__ import annotations

import numpy as np

from ...addresses import file_name
from ...data.windows import Window
from ...diagnostics.estimate import Estimate, estimate_accuracy, log_rough_labels
from ...diagnostics.importance import measure_importance
from ...diagnostics.novel_share import log_novel_share, sampled_novel_share
from ...diagnostics.suggestions import suggest
from ...diagnostics.suspects import find_suspects
from ...execution.progress import Stage
from ...gis.write.formats import check_raster_format
from ...gis.write.segments import segment_raster
from ...methods.scene import map_blocks, require_automatic
from ...monitor import Monitor, listed
from ...reports.classify import ClassifyReport
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import keeps_labels, open_scene, place_labels, prepared_scene
from ..specs import ClassifyJob, TrainingJob


def run_classify(job: ClassifyJob, context: Context) -> Figures:
    """The scene is prepared once the labels and the outputs have passed their checks."""
    runtime = context.runtime
    log = context.log
    files = open_scene(job.scene, context)
    grid = files.grid
    layer = place_labels(job.labels, files, runtime)
    outputs = job.outputs
    if outputs.novelty or job.training:
        require_automatic(job.scene.settings, "A training" if job.training else "Novelty")
    check_map_outputs(outputs, layer.classes, grid)
    check_raster_format(job.segments, grid, np.int32)
    paths = [*outputs.paths, job.segments, job.training]
    with context.staging(paths, files.read + layer.read, files.copied + layer.copied) as staging:
        scene = prepared_scene(files, context)
        used = layer.on_data(scene.valid, log)
        fit = scene.fit(used.labels, runtime, keeps_labels(job.keep_labels, used, scene, log))
        estimate = estimate_accuracy(scene.sample, fit, scene.tuning.estimate)
        novel_share = sampled_novel_share(fit.appearance)
        _log_estimate(estimate, log)
        log_rough_labels(estimate, log)
        log_novel_share(novel_share, log, scene.tuning.warnings)
        suspects = find_suspects(fit, used.feature_ids, scene.tuning.warnings)
        if suspects:
            log.note(f"Suspect labels, by feature id: {listed(each.owner for each in suspects)}.")
        picks = suggest(scene, fit, used.labels.places, outputs.wanted_suggestions)
        blocks = map_blocks(
            fit.model, Window.whole(scene.shape), runtime, bool(outputs.probabilities), bool(outputs.novelty)
        )
        overview = MapFiles(outputs, staging, grid, scene.settings, used.classes, labelled=used.labels.places).write(
            blocks, scene.sample.places[picks], runtime
        )
        if job.training:
            with runtime.stage(Stage.FINISH):
                scene.training_from(fit, used.classes, grid.pixel_metres, runtime).save(staging.path(job.training))
        if job.segments:
            with runtime.stage(Stage.FINISH):
                segmentation = scene.method.segmentation(runtime)
                with segment_raster(job.segments, staging, grid, scene.settings, segmentation, runtime) as writer:
                    writer.finish(runtime)
        if outputs.report:
            report = ClassifyReport(
                scene_name=file_name(job.scene.raster.path),
                settings=job.scene.settings,
                classes=used.classes,
                counts=used.counts,
                overview=overview,
                area_unit=grid.area_unit,
                estimate=estimate,
                novel_share=novel_share,
                fit=fit,
                suspects=suspects,
                importance=measure_importance(scene.measured, fit.examples, runtime) if scene.measured else None,
                log=log,
            )
            write_report(outputs.report, staging, report.html())
        runtime.check()
    return {
        "ESTIMATED_ACCURACY": estimate.accuracy,
        "ESTIMATED_ACCURACY_LOW": estimate.low,
        "ESTIMATED_ACCURACY_HIGH": estimate.high,
        "NOVEL_SHARE": novel_share,
    }


def run_training(job: TrainingJob, context: Context) -> Figures:
    runtime = context.runtime
    log = context.log
    files = open_scene(job.scene, context)
    layer = place_labels(job.labels, files, runtime)
    with context.staging([job.output], files.read + layer.read, files.copied + layer.copied) as staging:
        scene = prepared_scene(files, context)
        used = layer.on_data(scene.valid, log)
        fit = scene.fit(used.labels, runtime)
        scene.training_from(fit, used.classes, files.grid.pixel_metres, runtime).save(staging.path(job.output))
    return {}


def _log_estimate(estimate: Estimate, log: Monitor) -> None:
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
