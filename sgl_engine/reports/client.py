"""The one report that a client gets. It holds no log and no path: the result first, and then the evidence."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..assumptions import Assumption
from .assess import OLOFSSON, AssessReport, cell_percent
from .charts import heat_map, scale_bar
from .client_words import Words
from .findings import Findings, Section
from .page import Html, area_pattern, page, picture, small, swatch, table, tag

SELLARS = (
    "Sellars, P., Aviles-Rivero, A. I. and Schönlieb, C.-B. (2020). Superpixel Contracted Graph-Based Learning for "
    "Hyperspectral Image Classification."
)
_WIDTH = 900  # Of the page's text, in pixels.
_HEIGHT = 720
_GAP = 20


@dataclass(frozen=True)
class Evidence:
    """What only the report shows of a result."""

    #: The picture (rows, columns, 4) of the map and then those of the imagery, by caption, and their width in metres.
    pictures: dict[str, np.ndarray]
    metres: float | None
    method: str
    citations: list[str]
    assumptions: Sequence[Assumption] = ()
    assessment: AssessReport | None = None
    #: Tables that are too long for the sheet.
    lists: list[Section] = field(default_factory=list)


def client_report(title: str, notes: str, findings: Findings, evidence: Evidence, words: Words) -> str:
    """Return the report as an HTML page."""
    files = {
        name: getattr(words, f"{kind.removeprefix('later_')}_file")
        for kind, name in findings.files.items()
        if kind != "report"
    }
    assumed = [tag("li", each.text) for each in evidence.assumptions]
    is_estimated = evidence.assessment is not None and evidence.assessment.estimates is not None
    return page(
        title,
        small(" · ".join(f"{caption} {text}" for caption, text in findings.credits.items())),
        tag("div", tag("div", tag("b", findings.lead), findings.accuracy), attributes='class="figures"'),
        tag("p", notes, attributes='class="notes"') if notes else Html(""),
        _pictures(evidence),
        *(part for each in (findings.sections[0], *evidence.lists, *findings.sections[1:]) for part in _section(each)),
        *(_accuracy(evidence.assessment, findings, words) if evidence.assessment else ()),
        tag("h2", words.method_heading),
        _definitions(findings.facts),
        tag("p", evidence.method),
        *map(small, [*evidence.citations, *[OLOFSSON] * is_estimated]),
        *((tag("h2", words.assumed_heading), tag("ul", *assumed, attributes='lang="en"')) if assumed else ()),
        tag("h2", words.files_heading),
        _definitions(files),
        made_by=words.made_by,
        language=words.language,
    )


def _pictures(evidence: Evidence) -> Html:
    """Return the pictures with their captions. Two lie side by side. Of three, the map has a row to itself."""
    figures = []
    for index, (caption, image) in enumerate(evidence.pictures.items()):
        is_alone = index == 0 and len(evidence.pictures) != 2
        width = max(min(_WIDTH if is_alone else _WIDTH // 2 - _GAP, _HEIGHT * image.shape[1] // image.shape[0]), 1)
        bar = scale_bar(evidence.metres, width) if evidence.metres and index == 0 else ""
        parts = tag("figcaption", caption), picture(image, width, caption), bar
        figures.append(tag("figure", *parts, attributes='style="width:100%"' if is_alone else ""))
    return tag("div", *figures, attributes='class="pictures"')


def _section(section: Section) -> list[Html]:
    """Return a table with its heading and its note."""
    rows: Sequence[Sequence[object]] = section.rows
    if section.classes:
        rows = [[swatch(own), *row[1:]] for own, row in zip(section.classes, rows)]
    listing = tag("div", table(section.header, rows), attributes='class="scroll"')
    return [tag("h2", section.heading), listing, *([small(section.note)] if section.note else [])]


def _accuracy(report: AssessReport, findings: Findings, words: Words) -> list[Html]:
    """Return the evidence from a random sample: each class's accuracy and area, and the error matrix."""
    if (estimates := report.estimates) is None:
        return []
    names = [words.of_class(each) for each in report.names]
    total = report.mapped.sum()
    pattern = area_pattern(total, report.area_unit)

    def between(low: float, high: float, form: str) -> str:
        return words.from_to.format(words.number(low, form), words.number(high, form))

    def share(value: float, low: float, high: float) -> str:
        return f"{words.number(value, '.1%')} ({between(low, high, '.0%')})" if value == value else "-"

    accuracies = [
        [name, share(*estimates.users.row(index)), share(*estimates.producers.row(index))]
        for index, name in enumerate(names)
    ]
    areas = [
        [name, words.number(mapped, pattern), words.number(area, pattern), between(low, high, pattern)]
        for index, (name, mapped) in enumerate(zip(names, report.mapped))
        for area, low, high in [total * np.array(estimates.area_shares.row(index))]
    ]
    unit = report.area_unit if report.area_unit == "ha" else words.pixels
    header = [words.klass, *(f"{each} ({unit})" for each in (words.on_the_map, words.estimated, words.interval))]
    return [
        tag("h2", words.accuracy_heading),
        tag("p", findings.accuracy),
        small(words.plain_agreement.format(words.number(report.confusion.overall, ".1%"))),
        table([words.klass, words.users, words.producers], accuracies),
        small(words.accuracy_terms),
        *_section(Section(words.estimates_heading, header, areas)),
        tag("h2", words.matrix_heading),
        heat_map(
            100 * estimates.matrix,
            names,
            words.map,
            words.reference,
            lambda value: cell_percent(value).replace(".", words.decimal_mark),
        ),
    ]


def _definitions(entries: dict[str, str]) -> Html:
    """Return a list of terms in bold, each with its text."""
    items = (tag("li", tag("b", f"{name}:"), text) for name, text in entries.items())
    return tag("ul", *items, attributes='class="facts"')


def lists_file(report: str, name: str) -> bool:
    """Return whether a report's unescaped text has that name in its list of files, as `_definitions` writes it."""
    return f"<b>{name}:</b>" in report
