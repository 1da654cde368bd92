"""What the hand-over needs of any finished result, and the tables that all kinds of result share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Protocol

import numpy as np

from ...assumptions import Assumption
from ...gis.facts import Facts
from ...gis.grid import Grid
from ...legend import MapClass
from ...reports.assess import AssessReport
from ...reports.client_words import Words
from ...reports.findings import Findings, Section
from ...reports.page import area_pattern
from ..context import Context
from ..tools.areas import ZoneAreas

_MOST_COLUMNS = 8  # With more classes, the table by zone has a row for each zone and class.
_MOST_ROWS = 300


@dataclass(frozen=True)
class Written:
    """A result whose data has been written: what there is to say of it, and its picture."""

    findings: Findings
    #: The map (rows, columns, 4) in small, and the grid of that.
    picture: np.ndarray
    picture_grid: Grid
    method: str
    lists: list[Section] = field(default_factory=list)
    assessment: AssessReport | None = None


class Result(Protocol):
    """A finished result that has been opened and checked."""

    grid: Grid
    facts: Facts
    assumptions: list[Assumption]
    #: Whether SGL Classifier made it.
    is_ours: bool

    def write(self, paths: dict[str, Path], words: Words, context: Context) -> Written:
        """Write its data and its tables to the `paths`, which are by what each file holds."""


class Amounts:
    """Writes the areas of one result, all with the same unit and decimals."""

    def __init__(self, total: float, unit: str, words: Words) -> None:
        self._total = total or 1.0
        self._pattern = area_pattern(self._total, unit)
        self._words = words
        self.unit = unit if unit == "ha" else words.pixels

    def __call__(self, area: float, sign: str = "") -> str:
        """Return an area for a table. With the `sign` "+", it always has a sign."""
        return self._words.number(area, sign + self._pattern)

    def in_words(self, area: float) -> str:
        """Return an area and its unit for a sentence."""
        return f"{self(area)} {self.unit}"

    def by_class(self, heading: str, classes: Sequence[MapClass], areas: np.ndarray, note: str = "") -> Section:
        """Return the table of the classes that have an area, with each one's share."""
        words = self._words
        shown = [(replace(own, name=words.of_class(own.name)), area) for own, area in zip(classes, areas) if area]
        rows = [[own.name, self(area), words.number(area / self._total, ".1%")] for own, area in shown]
        header = [words.klass, words.area.format(self.unit), words.share]
        return Section(heading, header, rows, [own for own, _ in shown], note)

    def by_zone(self, table: ZoneAreas, note: str) -> Section:
        """Return the table of areas by zone. The first rows of a very long one stand for it."""
        words = self._words
        names = [words.of_class(each.name) for each in table.classes]
        header = [words.zone, *(f"{name} ({self.unit})" for name in names)]
        rows = [[zone, *map(self, areas)] for zone, areas in zip(table.zones, table.areas)]
        if len(names) > _MOST_COLUMNS:
            header = [words.zone, words.klass, words.area.format(self.unit)]
            rows = [[table.zones[z], names[c], self(table.areas[z, c])] for z, c in np.argwhere(table.areas)]
        more = [["…", *[""] * (len(header) - 1)]] * (len(rows) > _MOST_ROWS)
        return Section(words.zones_heading, header, rows[:_MOST_ROWS] + more, note=note)


def measured_text(pattern: str, figures: Sequence[float], count: int, words: Words) -> str:
    """Return the sentence on an accuracy and the ends of its interval, which were measured on `count` units."""
    return pattern.format(*(words.number(each, ".1%") for each in figures), words.number(count))
