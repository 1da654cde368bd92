"""The report of Classify Parcels."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..methods.parcels.verdicts import Judged
from ..monitor import Recorder
from .charts import heat_map
from .overview import Overview
from .page import Html, figures, log_section, page, small, table, tag

HOW_JUDGED = (
    "A parcel's class comes from the imagery and from the other parcels, and not from its own declaration. "
    "Doubt says where to look first. It is no proof."
)
_LISTED = 50


def parcels_report(title: str, overview: Overview, judged: Judged, area_unit: str, log: Recorder) -> str:
    """Return the report of Classify Parcels as an HTML page."""
    return page(
        title,
        figures(parcel_figures(judged)),
        small(HOW_JUDGED),
        tag("h2", "Map"),
        overview.html(parcel_counts(judged), area_unit, "Parcels"),
        *declaration_sections(judged),
        log_section(log),
    )


def parcel_counts(judged: Judged) -> list[int]:
    """Count the parcels by the class that was found."""
    return np.bincount(judged.verdicts.classes + 1, minlength=len(judged.classes) + 1)[1:].tolist()


def parcel_figures(judged: Judged) -> dict[str, str]:
    """Return the headline figures of a register, by their captions."""
    headline = {"parcels classified": f"{sum(parcel_counts(judged)):,}", "classes": f"{len(judged.classes):,}"}
    if tested := judged.matrix.sum():
        headline[f"of {tested:,} declared classes agree with the imagery"] = f"{judged.matrix.trace() / tested:.0%}"
        headline["are more likely wrong than right"] = f"{judged.doubted:,}"
    return headline


def declaration_sections(judged: Judged) -> list[Html]:
    """Return the sections that compare declared and found classes, if any declaration was tested."""
    if not judged.verdicts.tested.any():
        return []
    names = [each.name for each in judged.classes]
    return [
        tag("h2", "The most doubted parcels"),
        _most_doubted(judged, names),
        tag("h2", "Declared against found"),
        heat_map(judged.matrix, names, "Found", "Declared"),
    ]


def _most_doubted(judged: Judged, names: Sequence[str]) -> Html:
    """Return the table of the parcels whose declared class is most doubted."""
    verdicts = judged.verdicts
    if len(judged.contradicted) == 0:
        return tag("p", "The imagery agrees with every declared class.")
    rows = (
        [
            judged.ids[index],
            names[judged.declared[index]],
            names[verdicts.classes[index]],
            f"{verdicts.doubt[index]:.0%}",
            f"{verdicts.purity[index]:.0%}",
            f"{verdicts.pixels[index]:,}",
        ]
        for index in judged.contradicted[:_LISTED]
    )
    return table(["Feature id", "Declared", "Looks like", "Doubt", "Purity", "Pixels"], rows)
