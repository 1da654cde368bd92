"""The report of Find One Class."""

from __future__ import annotations

from collections.abc import Sequence

from ..monitor import Recorder
from .overview import Overview
from .page import area_pattern, figures, log_section, page, percent, small, tag


def one_class_report(
    title: str, overview: Overview, counts: Sequence[int], threshold: float, area_unit: str, log: Recorder
) -> str:
    """Return the report of Find One Class as an HTML page.

    `counts` are those of the examples and of the counter-examples.
    """
    total = overview.areas.sum()
    headline = {
        f"{area_unit} found": format(overview.areas[0], area_pattern(total, area_unit)),
        "of the scene": percent(overview.areas[0] / total),
        "examples": f"{counts[0]:,}",
        "counter-examples": f"{counts[1]:,}",
    }
    return page(
        title,
        figures(headline),
        small(
            f"A pixel counts from a probability of {threshold:g}. The area is a plain count of pixels, and a rare "
            "class is easily overstated. To estimate it, use Stratified Sample and Assess Accuracy."
        ),
        tag("h2", "Map"),
        overview.html(counts, area_unit),
        log_section(log),
    )
