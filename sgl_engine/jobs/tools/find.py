"""The find job: from examples of one class to a map of it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...addresses import file_name
from ...diagnostics.suggestions import suggest
from ...errors import SglError
from ...gis.inputs import RasterInput, VectorInput
from ...gis.labels.classes import class_key
from ...legend import OTHER_CLASS, MapClass
from ...methods.one_class import FEWEST_HELD_OUT, OTHER, TARGET, fit_one_class, one_class_blocks
from ...methods.scene import require_automatic
from ...monitor import listed
from ...reports.one_class import one_class_report
from ...settings import check_fraction
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import open_scene, place_labels, prepared_scene
from ..specs import FindJob

_COLOUR = "#e32bc4"  # It stands out on any imagery.
_UNNAMED = "examples"


def run_find(job: FindJob, context: Context) -> Figures:
    runtime = context.runtime
    log = context.log
    outputs = job.outputs
    require_automatic(job.scene.settings, "Finding one class")
    check_fraction(job.threshold, "threshold")
    files = open_scene(job.scene, context)
    layer = place_labels(_as_examples(job.labels, job.target), files, runtime, fewest=1)
    target = _target(layer.classes, job.target)
    classes = [MapClass(1, target.name if target else "Found", _COLOUR), OTHER_CLASS]
    if class_key(classes[0].name) == class_key(OTHER_CLASS.name):
        classes[1] = replace(OTHER_CLASS, name="The rest")
    check_map_outputs(outputs, classes, files.grid, bands=1)
    with context.staging(outputs.paths, files.read + layer.read, files.copied + layer.copied) as staging:
        scene = prepared_scene(files, context)
        used = layer.on_data(scene.valid, log)
        roles = [TARGET if target in (None, each) else OTHER for each in used.classes]
        if TARGET not in roles:
            raise SglError(f"No label of the class {job.target} lies on a valid pixel of the raster.")
        labels, counts = used.regrouped(roles, 2)
        fit = fit_one_class(scene, labels, runtime)
        picks = suggest(scene, fit, labels.places, outputs.wanted_suggestions)
        name = f"Probability of {classes[0].name}" if target else "Probability of the class"
        maps = MapFiles(outputs, staging, files.grid, scene.settings, classes, True, labels.places, name)
        blocks = one_class_blocks(scene, fit, labels, job.threshold, runtime)
        overview = maps.write(blocks, scene.sample.places[picks], runtime)
        share = float(overview.areas[TARGET] / overview.areas.sum())
        log.note(f"The class covers {share:.1%} of the scene.")
        if len(np.unique(labels.patches[labels.classes == TARGET])) < FEWEST_HELD_OUT:
            log.warn("With examples in so few places, much of the class may be missed. Label about ten separate ones.")
        if not counts[OTHER]:
            log.note(
                "To improve the map, label a few places that it finds wrongly as another class, and give a target."
            )
        if outputs.report:
            title = f"Where {target.name if target else 'the class'} is in {file_name(job.scene.raster.path)}"
            report = one_class_report(title, overview, counts, job.threshold, files.grid.area_unit, log)
            write_report(outputs.report, staging, report)
        runtime.check()
    return {"FOUND_SHARE": share}


def _as_examples(labels: VectorInput | RasterInput, target: str) -> VectorInput | RasterInput:
    """With no class field, or an empty one, every feature is an example."""
    if isinstance(labels, RasterInput):
        return labels
    if target:
        if not labels.class_field:
            raise SglError(f'The target "{target}" needs a class field to be looked for in.')
        return labels
    if labels.class_field and any(class_key(row.value) is not None for row in labels.rows):
        return labels
    return replace(labels, rows=[row._replace(value=_UNNAMED) for row in labels.rows])


def _target(classes: list[MapClass], wanted: str) -> MapClass | None:
    """By its name or its code. None stands for labels that are all examples, and have no name."""
    if not wanted:
        if len(classes) > 1:
            raise SglError(
                f"The labels hold several classes: {listed(each.name for each in classes)}. Give the one to find as "
                "the target. To take every feature as an example, give no class field."
            )
        return None if classes[0].name == _UNNAMED else classes[0]
    key = class_key(wanted)
    matches = [each for each in classes if class_key(each.name) == key] or [
        each for each in classes if each.code == key
    ]
    if not matches:
        raise SglError(f'No label has the class "{wanted}". The classes are: {listed(each.name for each in classes)}.')
    return matches[0]
