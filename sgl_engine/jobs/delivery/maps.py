"""A class raster for a client: land cover, one class or change, from this or any other program."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...gis.facts import Facts
from ...gis.grid import Grid
from ...gis.inputs import RasterInput
from ...gis.labels.shapes import Shapes
from ...gis.labels.zones import Zones
from ...gis.rasters.class_map import ClassMap
from ...legend import MapClass, is_of_change
from ...reports.assess import AssessReport
from ...reports.client_words import Words
from ...reports.findings import Findings, Section
from ..context import Context
from ..specs import AssessJob, CleanJob, DeliverJob
from ..tools.areas import tabulate, write_zone_areas
from ..tools.assess import assess_map
from ..tools.clean import clean_map, pixels_in
from .result import Amounts, Written, measured_text


class MapResult:
    """A `Result` that is a class raster. Its legend tells which kind of work it is."""

    def __init__(self, job: DeliverJob, raster: RasterInput, context: Context) -> None:
        self._job = job
        self._raster = raster
        mapped = ClassMap(raster)
        self.grid = mapped.grid
        least = pixels_in(job.min_hectares, self.grid)
        self.facts = replace(mapped.facts, minimum_pixels=max(least, mapped.facts.minimum_pixels))
        self.assumptions = mapped.assumptions
        self.is_ours = mapped.is_ours
        self._labelled = mapped.labelled()[0]
        if job.zones:
            Zones(job.zones, self.grid, "zones", context.runtime).require_overlap("zone")
        if job.reference:
            Shapes(job.reference, self.grid, "reference", context.runtime).require_overlap("feature of the reference")

    def write(self, paths: dict[str, Path], words: Words, context: Context) -> Written:
        job = self._job
        cleaned = RasterInput(str(paths["map"]))
        outputs = str(paths["map"]), str(paths["polygons"])
        overview = clean_map(
            CleanJob(self._raster, 1, *outputs, job.min_hectares, areas=str(paths["areas"]), with_background=False),
            context,
        )
        classes = overview.legend
        amounts = Amounts(overview.areas.sum(), self.grid.area_unit, words)
        assessment = None
        if "sample" in paths:
            assessment = assess_map(AssessJob(cleaned, job.reference, exclude=job.exclude), context)
        lists = []
        if job.zones:
            table = tabulate(ClassMap(cleaned), job.zones, context.runtime)
            with context.staging([str(paths["zones"])], []) as staging:
                write_zone_areas(str(paths["zones"]), staging, table, self.grid, context.runtime)
            lists.append(amounts.by_zone(table, words.zones_note))
        is_change = is_of_change(classes)
        sections = [amounts.by_class(words.areas_heading, classes, overview.areas, words.plain_areas)]
        sections += _balance(classes, overview.areas, ClassMap(cleaned).facts, amounts, words) if is_change else []
        findings = Findings(
            _lead(classes, overview.areas, is_change, amounts, words),
            _accuracy(assessment, classes, amounts, words),
            sections,
            facts={words.labelled: words.number(self._labelled)} if self._labelled else {},
        )
        picture = overview.image
        picture[np.array([*(each.is_background for each in classes), False])[overview.classes], 3] = 0
        small = Grid(overview.classes.shape, self.grid.window_transform(0, 0, overview.step), self.grid.crs)
        method = words.foreign_method if not self.is_ours else words.change_method if is_change else words.method
        return Written(findings, picture, small, method, lists, assessment)


def _balance(
    classes: Sequence[MapClass], areas: np.ndarray, facts: Facts, amounts: Amounts, words: Words
) -> list[Section]:
    """Return the table of each class's gain and loss, if the map says of all change from what to what it went."""
    gains: Counter[str] = Counter()
    losses: Counter[str] = Counter()
    for own, area in zip(classes, areas):
        if area and not own.is_background:
            if own.name not in facts.ends:
                return []
            earlier, later = facts.ends[own.name]
            if earlier != later:
                losses[earlier] += area
                gains[later] += area
    rows = [
        [name, amounts(gains[name]), amounts(losses[name]), amounts(gains[name] - losses[name], "+")]
        for name in sorted({*gains, *losses})
    ]
    header = [words.klass, *(f"{each} ({amounts.unit})" for each in (words.gain, words.loss, words.net))]
    return [Section(words.balance_heading, header, rows)] if rows else []


def _lead(classes: Sequence[MapClass], areas: np.ndarray, is_change: bool, amounts: Amounts, words: Words) -> str:
    """Return the answer that this kind of map gives."""
    own = [index for index, each in enumerate(classes) if not each.is_background]
    found = areas[own].sum()
    if is_change:
        return words.change_lead.format(amounts.in_words(found), words.number(found / areas.sum(), ".1%"))
    if len(own) == 1 < len(classes):
        return words.one_class_lead.format(amounts.in_words(found), classes[own[0]].name)
    lead = words.land_cover_lead if np.count_nonzero(areas) > 1 else words.single_class_lead
    return lead.format(amounts.in_words(areas.sum()), np.count_nonzero(areas))


def _accuracy(report: AssessReport | None, classes: Sequence[MapClass], amounts: Amounts, words: Words) -> str:
    """Return what is known of the map's accuracy. For a map with a background, it starts with the area's interval."""
    if report is None:
        return words.unmeasured
    if report.estimates is None:
        return words.counted.format(words.number(report.confusion.overall, ".1%"))
    text = measured_text(words.measured, report.estimates.overall.row(), report.size, words)
    if background := next((each.name for each in classes if each.is_background and each.name in report.names), None):
        shares = 1 - np.array(report.estimates.area_shares.row(report.names.index(background)))
        area, high, low = report.mapped.sum() * shares
        return f"{words.corrected_area.format(amounts.in_words(area), amounts(low), amounts(high))} {text}"
    return text
