"""The change job: from two dates, and perhaps labels, to a map of what has changed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from ...addresses import file_name
from ...errors import SglError
from ...gis.write.formats import check_raster_format
from ...gis.write.raster import class_raster, class_storage
from ...kinds.change import change_legend, class_pairs
from ...methods.change.dates import about_date
from ...methods.model import Block
from ...reports.change import change_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import MapFiles, check_map_outputs, write_report
from ..parts.pairs import open_pair
from ..parts.scenes import place_labels, staged
from ..specs import ChangeJob


def run_change(job: ChangeJob, context: Context) -> Figures:
    """Write the map of change between two dates, and its companions."""
    runtime = context.runtime
    outputs = job.outputs
    date_outputs = [job.output_earlier, job.output_later]
    pair = open_pair(job, context)
    if any(date_outputs) and not (job.labels or job.later_labels or pair.are_class_maps):
        raise SglError("The maps of each date's classes need labels.")
    dates = pair.dates
    grid = pair.grid
    layers = []
    for date, given in enumerate((job.labels, job.later_labels)):
        with about_date(date):
            layers.append(place_labels(given, dates[date], runtime, fewest=1) if given else None)
    marks = place_labels(job.marks, dates[0], runtime, fewest=1) if job.marks and job.marks.rows else None
    check_map_outputs(outputs, change_legend([]), grid, bands=1)
    with staged([*outputs.paths, *date_outputs], context, *dates, *layers, marks) as staging:
        change = pair.fit(layers, marks, runtime)
        classes = change.land_classes
        legend = change.classes
        pairs = list(class_pairs(len(classes)).values())
        ends = {own.name: [classes[index].name for index in pair] for own, pair in zip(legend[1:], pairs)}
        staging.facts = replace(staging.facts, ends=ends)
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
                for block in change.blocks(job.threshold, runtime):
                    for date, (writer, codes) in rasters.items():
                        writer.write(block.change.window, codes[block.dates[date]])
                    yield block.change

            overview = maps.write(blocks(), np.empty((0, 2), np.int64), runtime)
            for writer, _ in rasters.values():
                writer.finish(runtime)
        share = float(1 - overview.areas[0] / overview.areas.sum())
        context.log.note(f"Changed: {share:.1%} of the land that both dates show.")
        if within := sum(area for area, (before, after) in zip(overview.areas[1:], pairs) if before == after):
            context.log.note(f"Of that land, {within / overview.areas.sum():.1%} has changed and kept its class.")
        if outputs.report:
            names = [file_name(each.spec.raster.path) for each in dates]
            title = f"Change from {names[0]} to {names[1]}"
            write_report(
                outputs.report, staging, change_report(title, overview, classes, pairs, grid.area_unit, context.log)
            )
    return {"CHANGED_SHARE": share}
