"""The report of Apply Training."""

from __future__ import annotations

from collections.abc import Sequence

from ..legend import MapClass
from ..monitor import Recorder
from .overview import Overview
from .page import figures, log_section, page, small, tag


def apply_report(
    title: str,
    classes: Sequence[MapClass],
    labels: Sequence[int],
    overview: Overview,
    area_unit: str,
    log: Recorder,
) -> str:
    """Return the report of Apply Training as an HTML page. `labels` counts each class's labels on this scene."""
    headline = {
        "of the scene is novel": f"{overview.novel_share:.0%}",
        "classes": f"{len(classes):,}",
        "labels on this scene": f"{sum(labels):,}",
    }
    return page(
        title,
        figures(headline),
        small(
            "A novel pixel is unlike everything that the labels cover. A training that is carried to another scene can "
            "be wrong on familiar land cover too: validate the map with Stratified Sample and Assess Accuracy."
        ),
        tag("h2", "Map"),
        overview.html(labels, area_unit),
        log_section(log),
    )
