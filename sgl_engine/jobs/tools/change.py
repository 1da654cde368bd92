"""The change job: from two dates, and perhaps labels, to a map of what has changed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack

import numpy as np

from ...addresses import file_name
from ...errors import SglError
from ...gis.labels.classes import join_legends, require_same_naming
from ...gis.labels.placing import PlacedLabels
from ...gis.write.formats import check_raster_format
from ...gis.write.raster import class_raster, class_storage
from ...legend import MapClass
from ...methods.automatic.table import RECIPE
from ...methods.change.bands import bands_in_common
from ...methods.change.comparison import Comparison, check_change_classes, class_pairs
from ...methods.labels import Labels
from ...methods.model import Block
from ...methods.scene import PreparedScene, require_automatic
from ...monitor import Monitor
from ...reports.change import change_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scene_files import SceneFiles
from ..parts.scenes import open_anew, place_labels, prepare_files
from ..specs import ChangeJob

_NO_CHANGE = MapClass(1, "No change", "#e8e8e8")
_CHANGE = MapClass(2, "Change", "#d62f2f")


def run_change(job: ChangeJob, context: Context) -> Figures:
    runtime = context.runtime
    log = context.log
    outputs = job.outputs
    date_outputs = [job.output_earlier, job.output_later]
    require_automatic(job.scene.settings, "A map of change")
    if any(date_outputs) and not (job.labels or job.later_labels):
        raise SglError("The maps of each date's classes need labels.")
    earlier = open_anew(job.scene, runtime)
    dates = [earlier, open_anew(job.later, runtime, onto=earlier.whole)]
    grid = earlier.grid
    bands = bands_in_common(earlier.source, dates[1].source, log, (context.recipe or RECIPE).tuning.transfer)
    layers = [
        place_labels(given, files, runtime, fewest=1) if given else None
        for given, files in zip((job.labels, job.later_labels), dates)
    ]
    check_map_outputs(outputs, [_NO_CHANGE, _CHANGE], grid, bands=1)
    sources: list[SceneFiles | PlacedLabels] = [*dates, *filter(None, layers)]
    read = [path for each in sources for path in each.read]
    with context.staging(
        [*outputs.paths, *date_outputs], read, [p for each in sources for p in each.copied]
    ) as staging:
        scenes = []
        for name, files, own in zip(("earlier", "later"), dates, bands):
            log.note(f"The {name} date is {file_name(files.spec.raster.path)}.")
            files.introduce(log)
            scenes.append(prepare_files(files, context, own))
        comparison = Comparison(scenes[0], scenes[1], runtime)
        classes, labels = _labels_of_dates(layers, scenes, log)
        if classes:
            check_change_classes(len(classes))
            comparison.learn(labels, [each.name for each in classes], runtime)
        legend = _legend(classes)
        check_map_outputs(outputs, legend, grid, bands=1)
        for output in filter(None, date_outputs):
            check_raster_format(output, grid, class_storage(classes)[0])
        labelled = np.concatenate([each.places for each in labels if each]) if classes else None
        settings = job.scene.settings
        maps = MapFiles(
            outputs, staging, grid, settings, legend, True, labelled, "Probability of change", bool(classes)
        )
        with ExitStack() as stack:
            rasters = {}
            for date, output in enumerate(date_outputs):
                if output:
                    rasters[date] = class_raster(output, staging, grid, settings, classes)
                    stack.enter_context(rasters[date][0])

            def blocks() -> Iterator[Block]:
                for block in comparison.blocks(runtime):
                    for date, (writer, codes) in rasters.items():
                        writer.write(block.change.window, codes[block.dates[date]])
                    yield block.change

            overview = maps.write(blocks(), np.empty((0, 2), np.int64), runtime)
            for writer, _ in rasters.values():
                writer.finish(runtime)
        share = float(1 - overview.areas[0] / overview.areas.sum())
        log.note(f"Changed: {share:.1%} of the land that both dates show.")
        if outputs.report:
            names = [file_name(each.spec.raster.path) for each in dates]
            title = f"Change from {names[0]} to {names[1]}"
            pairs = list(class_pairs(len(classes)).values())
            write_report(outputs.report, staging, change_report(title, overview, classes, pairs, grid.area_unit, log))
        runtime.check()
    return {"CHANGED_SHARE": share}


def _labels_of_dates(
    layers: Sequence[PlacedLabels | None], scenes: Sequence[PreparedScene], monitor: Monitor
) -> tuple[list[MapClass], list[Labels | None]]:
    """One legend for both dates, and each date's labels in it."""
    classes: list[MapClass] = []
    labels: list[Labels | None] = []
    was_numeric = True
    for layer, scene in zip(layers, scenes):
        if layer is None:
            labels.append(None)
            continue
        used = layer.on_data(scene.valid, monitor)
        require_same_naming(classes, used.classes, (was_numeric, used.numeric), "the two dates' labels")
        was_numeric = used.numeric
        classes, places = join_legends(classes, used.classes, used.numeric, "only the later labels have", monitor)
        labels.append(used.labels.renumbered(np.array(places)))
    return classes, labels


def _legend(classes: Sequence[MapClass]) -> list[MapClass]:
    """A change has the colour of what the land has become, shaded by what it was."""
    changes = []
    for code, (before, after) in class_pairs(len(classes)).items():
        mixed = bytes((own * 2 + other) // 3 for own, other in zip(classes[after].rgb, classes[before].rgb))
        changes.append(MapClass(code, f"{classes[before].name} to {classes[after].name}", f"#{mixed.hex()}"))
    return [_NO_CHANGE, *(changes or [_CHANGE])]
