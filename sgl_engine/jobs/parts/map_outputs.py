"""Writing a map and its companions, block by block."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import ogr

from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.rasters.class_map import LABELS_ITEM, label_record
from ...gis.write import styles
from ...gis.write.formats import check_raster_format, check_vector_format
from ...gis.write.raster import RasterWriter, class_storage
from ...gis.write.staging import Staging
from ...gis.write.vector import point_at, write_vector
from ...legend import MapClass
from ...methods.model import Block
from ...reports.overview import Overview
from ...settings import Settings
from ..specs import MapOutputs


def check_map_outputs(outputs: MapOutputs, classes: Sequence[MapClass], grid: Grid) -> None:
    check_raster_format(outputs.classes, grid, class_storage(classes)[0])
    check_raster_format(outputs.confidence, grid, np.float32)
    check_raster_format(outputs.novelty, grid, np.float32)
    check_raster_format(outputs.probabilities, grid, np.float32, len(classes))
    check_vector_format(outputs.suggestions)


@dataclass(frozen=True)
class MapFiles:
    outputs: MapOutputs
    staging: Staging
    grid: Grid
    settings: Settings
    classes: Sequence[MapClass]
    #: Whether the class areas are wanted even with no report.
    measure: bool = False
    #: (n, 2): the labelled pixels. The map records a few, so that Assess Accuracy knows them.
    labelled: np.ndarray | None = None

    def write(self, blocks: Iterable[Block], suggested: np.ndarray, runtime: Runtime) -> Overview:
        """Write the rasters, and the `suggested` pixels (n, 2). Returns the map in small, and its areas."""
        outputs, classes = self.outputs, self.classes
        dtype, nodata = class_storage(classes)
        codes = np.array([each.code for each in classes] + [nodata], dtype)
        overview = Overview(self.grid.shape, len(classes))
        predicted, sureness = np.zeros(len(suggested), np.int64), np.zeros(len(suggested))
        with ExitStack() as stack:

            def writer(output: str, names: list[str], dtype: Any, nodata: float, style: str) -> RasterWriter:
                made = RasterWriter(output, self.staging, self.grid, self.settings, names, dtype, nodata, style)
                return stack.enter_context(made)

            main = writer(outputs.classes, ["Class"], dtype, nodata, styles.class_style(classes))
            main.set_legend(classes)
            if self.labelled is not None:
                main.set_item(LABELS_ITEM, label_record(self.labelled + main.corner))
            confidence, probabilities, novelty = (
                writer(output, names, np.float32, np.nan, style) if output else None
                for output, names, style in (
                    (outputs.confidence, ["Confidence"], styles.fraction_style()),
                    (outputs.probabilities, [each.name for each in classes], styles.fraction_style()),
                    (outputs.novelty, ["Novelty"], styles.novelty_style()),
                )
            )
            for block in blocks:
                main.write(block.window, codes[block.classes])
                for target, values in (
                    (confidence, block.confidence),
                    (probabilities, block.probabilities),
                    (novelty, block.novelty),
                ):
                    if target and values is not None:
                        target.write(block.window, values)
                overview.add(block, self.grid.areas(block.window) if outputs.report or self.measure else None)
                inside = block.window.holds(suggested)
                at = tuple((suggested[inside] - block.window[:2]).T)
                predicted[inside], sureness[inside] = block.classes[at], block.confidence[at]
            with runtime.stage(Stage.FINISH):
                for each in filter(None, (main, confidence, probabilities, novelty)):
                    each.finish(runtime)
        if outputs.suggestions:
            rows = (
                (point_at(self.grid, *place), [rank, classes[index].code, classes[index].name, chance])
                for rank, (place, index, chance) in enumerate(zip(suggested.tolist(), predicted, sureness), 1)
            )
            fields = [("rank", int), ("predicted", int), ("class_name", str), ("confidence", float)]
            write_vector(outputs.suggestions, self.staging, self.grid.crs, ogr.wkbPoint, fields, rows, runtime)
        return overview
