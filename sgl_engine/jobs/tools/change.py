"""The change job: from two dates, and perhaps labels, to a map of what has changed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack

import numpy as np

from ...addresses import file_name
from ...errors import SglError
from ...gis.write.formats import check_raster_format
from ...gis.write.raster import class_raster, class_storage
from ...kinds.change import change_legend, fit_change
from ...methods.automatic.table import RECIPE
from ...methods.change.bands import bands_in_common
from ...methods.change.comparison import class_pairs
from ...methods.model import Block
from ...reports.change import change_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.scenes import open_anew, place_labels, prepare_files, staged
from ..specs import ChangeJob


def run_change(job: ChangeJob, context: Context) -> Figures:
    """Write the map of change between two dates, and its companions."""
    runtime = context.runtime
    outputs = job.outputs
    date_outputs = [job.output_earlier, job.output_later]
    if any(date_outputs) and not (job.labels or job.later_labels):
        raise SglError("The maps of each date's classes need labels.")
    earlier = open_anew(job.scene, runtime)
    dates = [earlier, open_anew(job.later, runtime, onto=earlier.whole)]
    grid = earlier.grid
    bands = bands_in_common(earlier.source, dates[1].source, context.log, (context.recipe or RECIPE).tuning.transfer)
    layers = [
        place_labels(given, files, runtime, fewest=1) if given else None
        for given, files in zip((job.labels, job.later_labels), dates)
    ]
    check_map_outputs(outputs, change_legend([]), grid, bands=1)
    with staged([*outputs.paths, *date_outputs], context, *dates, *layers) as staging:
        scenes = []
        for name, files, own in zip(("earlier", "later"), dates, bands):
            context.log.note(f"The {name} date is {file_name(files.spec.raster.path)}.")
            files.introduce(context.log)
            scenes.append(prepare_files(files, context, own))
        change = fit_change(scenes, layers, runtime)
        classes = change.land_classes
        legend = change.classes
        check_map_outputs(outputs, legend, grid, bands=1)
        for output in filter(None, date_outputs):
            check_raster_format(output, grid, class_storage(classes)[0])
        settings = job.scene.settings
        maps = MapFiles(
            outputs, staging, grid, settings, legend, True, change.labelled, "Probability of change", bool(classes)
        )
        with ExitStack() as stack:
            rasters = {}
            for date, output in enumerate(date_outputs):
                if output:
                    rasters[date] = class_raster(output, staging, grid, settings, classes)
                    stack.enter_context(rasters[date][0])

            def blocks() -> Iterator[Block]:
                for block in change.blocks(runtime):
                    for date, (writer, codes) in rasters.items():
                        writer.write(block.change.window, codes[block.dates[date]])
                    yield block.change

            overview = maps.write(blocks(), np.empty((0, 2), np.int64), runtime)
            for writer, _ in rasters.values():
                writer.finish(runtime)
        share = float(1 - overview.areas[0] / overview.areas.sum())
        context.log.note(f"Changed: {share:.1%} of the land that both dates show.")
        if outputs.report:
            names = [file_name(each.spec.raster.path) for each in dates]
            title = f"Change from {names[0]} to {names[1]}"
            pairs = list(class_pairs(len(classes)).values())
            write_report(
                outputs.report, staging, change_report(title, overview, classes, pairs, grid.area_unit, context.log)
            )
    return {"CHANGED_SHARE": share}
