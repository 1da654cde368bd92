"""The apply job: a training file, and perhaps a few labels, to the map of one scene."""

from __future__ import annotations

from pathlib import Path
from typing import cast

from ...addresses import file_name
from ...diagnostics.novel_share import log_novel_share
from ...kinds.land_cover import fit_land_cover
from ...methods.training.training import Training
from ...reports.apply import apply_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import open_scene, place_labels, prepared_scene, staged
from ..specs import ApplyJob


def run_apply(job: ApplyJob, context: Context) -> Figures:
    """Write the map that a training makes of one scene, and its companions."""
    runtime = context.runtime
    files = open_scene(job.scene, context)
    grid = files.grid
    outputs = job.outputs
    layer = place_labels(job.labels, files, runtime, fewest=1) if job.labels else None
    check_map_outputs(outputs, cast(Training, files.training).classes, grid)
    with staged(outputs.paths, context, files, layer) as staging:
        cover = fit_land_cover(prepared_scene(files, context), layer, runtime, job.keep_labels)
        scene = cover.scene
        suggested = scene.sample.places[cover.suggestions(outputs.wanted_suggestions)]
        maps = MapFiles(outputs, staging, grid, scene.settings, cover.classes, labelled=cover.labelled)
        overview = maps.write(cover.blocks(runtime, bool(outputs.probabilities), novelty=True), suggested, runtime)
        log_novel_share(overview.novel_share, context.log, scene.tuning.warnings)
        if outputs.report:
            title = f"{Path(job.scene.training).name} applied to {file_name(job.scene.raster.path)}"
            report = apply_report(title, cover.classes, cover.counts, overview, grid.area_unit, context.log)
            write_report(outputs.report, staging, report)
    return {"NOVEL_SHARE": overview.novel_share}
