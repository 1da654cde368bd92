"""The find job: from examples of one class to a map of it."""

from __future__ import annotations

from ...addresses import file_name
from ...kinds.one_class import NAMELESS, fit_one_class, one_class_legend
from ...methods.one_class import OTHER, TARGET
from ...reports.one_class import one_class_report
from ..context import Context
from ..job import Figures
from ..parts.examples import as_examples, target_among
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import open_scene, place_labels, prepared_scene, staged
from ..specs import FindJob


def run_find(job: FindJob, context: Context) -> Figures:
    """Write a map of one class, and its companions."""
    runtime = context.runtime
    outputs = job.outputs
    files = open_scene(job.scene, context)
    layer = place_labels(as_examples(job.labels, job.target, context.log), files, runtime, fewest=1)
    target = target_among(layer.classes, job.target)
    what = "the class" if target.name == NAMELESS.name else target.name
    check_map_outputs(outputs, one_class_legend(target), files.grid, bands=1)
    with staged(outputs.paths, context, files, layer) as staging:
        found = fit_one_class(prepared_scene(files, context), layer, target, runtime)
        scene = found.scene
        counts = found.counts
        suggested = scene.sample.places[found.suggestions(outputs.wanted_suggestions)]
        name = f"Probability of {what}"
        maps = MapFiles(outputs, staging, files.grid, scene.settings, found.classes, True, found.labels.places, name)
        overview = maps.write(found.blocks(job.threshold, runtime), suggested, runtime)
        share = float(overview.areas[TARGET] / overview.areas.sum())
        context.log.note(f"The class covers {share:.1%} of the scene.")
        if not counts[OTHER]:
            context.log.note(
                "To improve the map, label a few places that it finds wrongly as another class, and give a target."
            )
        if outputs.report:
            title = f"Where {what} is in {file_name(job.scene.raster.path)}"
            report = one_class_report(title, overview, counts, job.threshold, files.grid.area_unit, context.log)
            write_report(outputs.report, staging, report)
    return {"FOUND_SHARE": share}
