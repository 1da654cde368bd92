"""The find job: from examples of one class to a map of it."""

from __future__ import annotations

from dataclasses import replace

from ...addresses import file_name
from ...errors import SglError
from ...gis.inputs import RasterInput, VectorInput
from ...gis.labels.classes import class_key
from ...kinds.one_class import class_called, fit_one_class, one_class_legend
from ...legend import MapClass
from ...methods.one_class import OTHER, TARGET
from ...monitor import listed
from ...reports.one_class import one_class_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import open_scene, place_labels, prepared_scene, staged
from ..specs import FindJob

_UNNAMED = "examples"


def run_find(job: FindJob, context: Context) -> Figures:
    """Write a map of one class, and its companions."""
    runtime = context.runtime
    outputs = job.outputs
    files = open_scene(job.scene, context)
    layer = place_labels(_as_examples(job.labels, job.target), files, runtime, fewest=1)
    target = class_called(layer.classes, job.target) if job.target else _only_class(layer.classes)
    check_map_outputs(outputs, one_class_legend(target), files.grid, bands=1)
    with staged(outputs.paths, context, files, layer) as staging:
        found = fit_one_class(prepared_scene(files, context), layer, target, runtime)
        scene = found.scene
        counts = found.counts
        suggested = scene.sample.places[found.suggestions(outputs.wanted_suggestions)]
        name = f"Probability of {target.name if target else 'the class'}"
        maps = MapFiles(outputs, staging, files.grid, scene.settings, found.classes, True, found.labels.places, name)
        overview = maps.write(found.blocks(job.threshold, runtime), suggested, runtime)
        share = float(overview.areas[TARGET] / overview.areas.sum())
        context.log.note(f"The class covers {share:.1%} of the scene.")
        if not counts[OTHER]:
            context.log.note(
                "To improve the map, label a few places that it finds wrongly as another class, and give a target."
            )
        if outputs.report:
            title = f"Where {target.name if target else 'the class'} is in {file_name(job.scene.raster.path)}"
            report = one_class_report(title, overview, counts, job.threshold, files.grid.area_unit, context.log)
            write_report(outputs.report, staging, report)
    return {"FOUND_SHARE": share}


def _as_examples(labels: VectorInput | RasterInput, target: str) -> VectorInput | RasterInput:
    """Return the labels with a class to look for. With no class field, or an empty one, every feature is an example."""
    if isinstance(labels, RasterInput):
        return labels
    if target:
        if not labels.class_field:
            raise SglError(f'The target "{target}" needs a class field to be looked for in.')
        return labels
    if labels.class_field and any(class_key(row.value) is not None for row in labels.rows):
        return labels
    return replace(labels, rows=[row._replace(value=_UNNAMED) for row in labels.rows])


def _only_class(classes: list[MapClass]) -> MapClass | None:
    """Return the one class of labels for which no target was given, or None if it has no name."""
    if len(classes) > 1:
        raise SglError(
            f"The labels hold several classes: {listed(each.name for each in classes)}. Give the one to find as "
            "the target. To take every feature as an example, give no class field."
        )
    return None if classes[0].name == _UNNAMED else classes[0]
