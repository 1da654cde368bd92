"""The apply job: a training file, and perhaps a few labels, to the map of one scene."""

from __future__ import annotations

from pathlib import Path

from ...addresses import file_name
from ...data.windows import Window
from ...diagnostics.novel_share import log_novel_share
from ...diagnostics.suggestions import suggest
from ...methods.scene import map_blocks
from ...methods.training.training import load_training
from ...reports.apply import apply_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import open_scene, place_labels, prepared_scene
from ..parts.transfer import fit_transfer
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
            report = apply_report(title, classes, counts, overview, grid.area_unit, log)
            write_report(outputs.report, staging, report)
        runtime.check()
    return {"NOVEL_SHARE": overview.novel_share}
