"""The report of Classify Parcels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..methods.parcels.audit import ID_FIELD, STATUS_LEGEND, Audit, Status
from ..monitor import Recorder
from .charts import heat_map
from .client_words import Words
from .overview import Overview
from .page import Html, area_pattern, figures, log_section, page, small, table, tag, warning

_HOW_JUDGED = (
    "Each parcel is judged by the imagery and by the other parcels, and never by its own declaration. "
    f"{Words.statuses_note} It says where to look first."
)
_LISTED = 50  # Beyond the doubted and the corrected ones, which are all listed.
_MOST_IN_MATRIX = 40


@dataclass(frozen=True)
class AuditFigures:
    """An audit, with what a report needs to show it."""

    audit: Audit
    #: Each polygon's area, in `area_unit`.
    areas: np.ndarray
    area_unit: str
    #: The scene's shape, and a small image of it that holds the parcels' indices.
    shape: tuple[int, ...]
    picture: np.ndarray
    #: The field that names the parcels, or "" if they go by their feature ids.
    id_field: str


def parcels_report(title: str, shown: AuditFigures, log: Recorder) -> str:
    """Return the report as an HTML page."""
    return page(title, *_audit_sections(shown, [warning(each) for each in log.warnings]), log_section(log))


def _audit_sections(shown: AuditFigures, warnings: list[Html]) -> list[Html]:
    """Return the parts of a report that show an audit: the statuses, the parcels to look at, and the classes."""
    audit = shown.audit
    statuses = Overview(shown.shape, STATUS_LEGEND)
    statuses.classes = np.append(audit.statuses, -1)[shown.picture]
    statuses.areas += np.bincount(audit.statuses, shown.areas, len(STATUS_LEGEND))
    counts = np.bincount(audit.statuses, minlength=len(STATUS_LEGEND)).tolist()
    final = Overview(shown.shape, audit.classes)
    final.classes = np.append(audit.final, -1)[shown.picture]
    final.areas = audit.by_class(audit.final, shown.areas)
    headline = {
        each.name: f"{count:,}" for each, count in zip(STATUS_LEGEND, counts) if count or each.name == "doubted"
    }
    return [
        figures({"parcels": f"{len(audit.names):,}", **headline}),
        *warnings,
        small(_HOW_JUDGED),
        tag("h2", "Status"),
        statuses.html(counts, shown.area_unit, "Parcels"),
        *_parcel_lists(shown),
        tag("h2", "Final classes"),
        final.html(audit.by_class(audit.final).tolist(), shown.area_unit, "Parcels"),
        *_declared_sections(shown),
    ]


def _parcel_lists(shown: AuditFigures) -> list[Html]:
    """Return the tables of the parcels that look like another class, and of those that a check has corrected."""
    audit = shown.audit
    names = [*(each.name for each in audit.classes), ""]
    heading = shown.id_field or ID_FIELD
    sections = []
    if audit.tested.any():
        worst = audit.to_review[: audit.has(Status.DOUBTED).sum() + _LISTED]
        rows = (
            [
                audit.names[index],
                STATUS_LEGEND[audit.statuses[index]].name,
                names[audit.declared[index]],
                names[audit.found[index]],
                f"{audit.doubt[index]:.0%}",
                f"{audit.purity[index]:.0%}",
                f"{shown.areas[index]:,.2f}",
            ]
            for index in worst
        )
        headings = [heading, "Status", "Declared", "Looks like", "Doubt", "Purity", f"Area ({shown.area_unit})"]
        listing = table(headings, rows) if len(worst) else tag("p", "No unchecked parcel looks like another class.")
        sections += [tag("h2", "The most doubted parcels"), listing]
    if len(corrected := np.flatnonzero(audit.has(Status.CORRECTED))):
        rows = ([audit.names[index], names[audit.declared[index]], names[audit.checked[index]]] for index in corrected)
        sections += [tag("h2", "Corrected by a check"), table([heading, "Declared", "Seen"], rows)]
    return sections


def _declared_sections(shown: AuditFigures) -> list[Html]:
    """Return each declared class's area beside its final one, and how much of it the imagery can check."""
    audit = shown.audit
    if (audit.declared < 0).all():
        return []
    pattern = area_pattern(shown.areas.sum(), shown.area_unit)
    listed = (Status.ACCEPTED, Status.INCONCLUSIVE, Status.DOUBTED)
    areas = [audit.by_class(each, shown.areas) for each in (audit.declared, audit.final)]
    counts = [audit.by_class(audit.declared), *(audit.by_class(audit.declared[audit.has(each)]) for each in listed)]
    rows = (
        [each.name, *(format(own[index], pattern) for own in areas), *(f"{own[index]:,}" for own in counts)]
        for index, each in enumerate(audit.classes)
    )
    headings = ["Class", f"Declared ({shown.area_unit})", f"Final ({shown.area_unit})", "Declared parcels"]
    sections = [
        tag("h2", "Declared against final"),
        table([*headings, *(each.word.capitalize() for each in listed)], rows),
    ]
    matrix = audit.matrix
    if 0 < len(used := np.flatnonzero(matrix.any(axis=0) | matrix.any(axis=1))) <= _MOST_IN_MATRIX:
        names = [audit.classes[index].name for index in used]
        sections += [
            tag("h2", "Declared against found"),
            heat_map(matrix[np.ix_(used, used)], names, "Found", "Declared"),
        ]
    return sections
