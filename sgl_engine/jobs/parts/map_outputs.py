"""Writing a map and its companions, block by block."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import ogr

from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.rasters.class_map import LABELS_ITEM, label_record
from ...gis.write import styles
from ...gis.write.area_table import write_areas
from ...gis.write.formats import check_raster_format, check_vector_format
from ...gis.write.raster import RasterWriter, class_raster, class_storage
from ...gis.write.staging import Staging
from ...gis.write.vector import point_at, write_vector
from ...kinds.land_cover import mark_unclassified, with_unclassified
from ...legend import MapClass
from ...methods.model import Block
from ...reports.overview import Overview
from ...settings import Settings
from ..specs import MapOutputs


def check_map_outputs(outputs: MapOutputs, classes: Sequence[MapClass], grid: Grid, bands: int = 0) -> None:
    """Raise `SglError` if an output's format cannot hold its content.

    The probabilities have that many `bands`, or else one a class.
    """
    check_raster_format(outputs.classes, grid, class_storage(with_unclassified(classes, outputs.min_confidence))[0])
    check_raster_format(outputs.confidence, grid, np.float32)
    check_raster_format(outputs.novelty, grid, np.float32)
    check_raster_format(outputs.probabilities, grid, np.float32, bands or len(classes))
    check_vector_format(outputs.suggestions)
    check_vector_format(outputs.areas, with_geometry=False)


@dataclass(frozen=True)
class MapFiles:
    """The writer of a map and its companion files."""

    outputs: MapOutputs
    staging: Staging
    grid: Grid
    settings: Settings
    classes: Sequence[MapClass]
    #: Whether the class areas are wanted even with no report.
    measure: bool = False
    #: (n, 2): the labelled pixels. The map records a few, so that Assess Accuracy knows them.
    labelled: np.ndarray | None = None
    #: The name of the probabilities' band, if they have only one.
    probability_name: str = ""
    #: Whether the style and the table of areas list only the classes that are on the map.
    only_present: bool = False

    def write(self, blocks: Iterable[Block], suggested: np.ndarray, runtime: Runtime) -> Overview:
        """Write the rasters, and the `suggested` pixels (n, 2). Returns the map in small, and its areas."""
        outputs = self.outputs
        legend = with_unclassified(self.classes, outputs.min_confidence)
        overview = Overview(self.grid.shape, legend)
        is_measured = self.measure or self.only_present or outputs.report or outputs.areas
        predicted = np.zeros(len(suggested), np.int64)
        sureness = np.zeros(len(suggested))
        with ExitStack() as stack:
            main, codes = class_raster(outputs.classes, self.staging, self.grid, self.settings, legend)
            stack.enter_context(main)
            if self.labelled is not None:
                main.set_item(LABELS_ITEM, label_record(self.labelled + main.corner))
            companions = self._companions(stack)
            for block in blocks:
                inside = block.window.holds(suggested)
                at = tuple((suggested[inside] - block.window[:2]).T)
                predicted[inside] = block.classes[at]
                sureness[inside] = block.confidence[at]
                mark_unclassified(block, len(self.classes), outputs.min_confidence)
                main.write(block.window, codes[block.classes])
                for name, target in companions.items():
                    target.write(block.window, getattr(block, name))
                overview.add(block, self.grid.areas(block.window) if is_measured else None)
            shown = np.flatnonzero((overview.pixels > 0) | (not self.only_present))
            main.style = styles.class_style([legend[index] for index in shown])
            with runtime.stage(Stage.FINISH):
                for each in (main, *companions.values()):
                    each.finish(runtime)
        if outputs.areas:
            amounts = overview.pixels[shown], overview.areas[shown]
            listed = [legend[index] for index in shown]
            write_areas(outputs.areas, self.staging, listed, *amounts, self.grid, runtime)
        if outputs.suggestions:
            rows = (
                (point_at(self.grid, *place), [rank, legend[index].code, legend[index].name, chance])
                for rank, (place, index, chance) in enumerate(zip(suggested.tolist(), predicted, sureness), 1)
            )
            fields = [("rank", int), ("predicted", int), ("class_name", str), ("confidence", float)]
            write_vector(outputs.suggestions, self.staging, self.grid.crs, ogr.wkbPoint, fields, rows, runtime)
        return overview

    def _companions(self, stack: ExitStack) -> dict[str, RasterWriter]:
        """Open the rasters that are wanted, by the field of a `Block` that each holds."""
        band_names = [self.probability_name] if self.probability_name else [each.name for each in self.classes]
        kinds = (
            ("confidence", ["Confidence"], styles.fraction_style()),
            ("probabilities", band_names, styles.fraction_style()),
            ("novelty", ["Novelty"], styles.novelty_style()),
        )
        return {
            name: stack.enter_context(
                RasterWriter(output, self.staging, self.grid, self.settings, names, np.float32, np.nan, style)
            )
            for name, names, style in kinds
            if (output := getattr(self.outputs, name))
        }


def write_report(output: str, staging: Staging, html: str) -> None:
    """Write a report's HTML to the staged path of `output`."""
    Path(staging.path(output)).write_text(html, encoding="utf-8")
