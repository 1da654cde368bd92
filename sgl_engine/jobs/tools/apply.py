"""The apply job: a training file, and perhaps a few labels, to the map of one scene."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...addresses import file_name
from ...data.windows import Window
from ...diagnostics.novel_share import log_novel_share
from ...diagnostics.suggestions import suggest
from ...execution.runtime import Runtime
from ...gis.labels.classes import join_legends
from ...gis.labels.placing import UsedLabels
from ...legend import MapClass
from ...methods.model import SampledModel
from ...methods.scene import PreparedScene, map_blocks
from ...methods.training.training import Training, load_training
from ...monitor import Monitor
from ...reports.apply import apply_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import keeps_labels, open_scene, place_labels, prepared_scene
from ..specs import ApplyJob


def run_apply(job: ApplyJob, context: Context) -> Figures:
    runtime = context.runtime
    log = context.log
    training = load_training(job.scene.training)
    files = open_scene(job.scene, context)
    grid = files.grid
    outputs = job.outputs
    layer = place_labels(job.labels, files, runtime, fewest=1) if job.labels else None
    check_map_outputs(outputs, training.classes, grid)
    read, copied = (layer.read, layer.copied) if layer else ([], [])
    with context.staging(outputs.paths, files.read + read, files.copied + copied) as staging:
        scene = prepared_scene(files, context)
        used = layer.on_data(scene.valid, log) if layer else None
        classes, counts, transferred = fit_transfer(scene, training, used, log, runtime, job.keep_labels)
        labelled = used.labels.places if used else None
        picks = suggest(scene, transferred, labelled, outputs.wanted_suggestions)
        whole = Window.whole(scene.shape)
        blocks = map_blocks(transferred.model, whole, runtime, bool(outputs.probabilities), novelty=True)
        maps = MapFiles(outputs, staging, grid, scene.settings, classes, labelled=labelled)
        overview = maps.write(blocks, scene.sample.places[picks], runtime)
        log_novel_share(overview.novel_share, log, scene.tuning.warnings)
        if outputs.report:
            title = f"{Path(job.scene.training).name} applied to {file_name(job.scene.raster.path)}"
            report = apply_report(title, classes, counts, overview, grid.area_unit, log.lines)
            write_report(outputs.report, staging, report)
        runtime.check()
    return {"NOVEL_SHARE": overview.novel_share}


def fit_transfer(
    scene: PreparedScene,
    training: Training,
    used: UsedLabels | None,
    monitor: Monitor,
    runtime: Runtime,
    keep_labels: bool = True,
) -> tuple[list[MapClass], list[int], SampledModel]:
    """The legend, each class's number of local labels, and the fit of the training with those labels."""
    known = training.classes
    if used is None:
        return known, [0] * len(known), scene.model_of(None, runtime)
    classes, places = join_legends(known, used.classes, used.numeric, "the training lacks", monitor)
    counts = np.bincount(places, [features for features, _ in used.counts], len(classes)).astype(int).tolist()
    return (
        classes,
        counts,
        scene.fit(used.labels.renumbered(np.array(places)), runtime, keeps_labels(keep_labels, used, scene, monitor)),
    )
