"""The report of Map Change."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..legend import MapClass
from ..monitor import Recorder
from .overview import Overview
from .page import area_pattern, figures, log_section, page, percent, small, table, tag


def change_report(
    title: str,
    overview: Overview,
    classes: Sequence[MapClass],
    pairs: Sequence[tuple[int, int]],
    area_unit: str,
    log: Recorder,
) -> str:
    """Return the report of Map Change as an HTML page.

    With labels, the overview's classes after the first are those `pairs` of the `classes`.
    """
    total = overview.areas.sum()
    changes = overview.areas[1:]
    pattern = area_pattern(total, area_unit)
    headline = {
        f"{area_unit} changed": format(changes.sum(), pattern),
        "of the land that both dates show": percent(changes.sum() / total),
    }
    balance = []
    if classes:
        is_within = np.equal(*np.transpose(pairs))
        headline[f"{area_unit} of that within one class"] = format(changes[is_within].sum(), pattern)
        losses, gains = (np.bincount(ends, changes * ~is_within, len(classes)) for ends in zip(*pairs))
        rows = (
            [each.name, format(gain, pattern), format(loss, pattern), format(gain - loss, "+" + pattern)]
            for each, gain, loss in zip(classes, gains, losses)
        )
        headings = ["Class", *(f"{word} ({area_unit})" for word in ("Gain", "Loss", "Net"))]
        balance = [tag("h2", "Gains and losses"), table(headings, rows)]
    return page(
        title,
        figures(headline),
        small(
            "These are plain counts of pixels. Change is rare, so a few errors move them far, and cloud that is not "
            "masked counts as change. To estimate the areas, use Stratified Sample and Assess Accuracy."
        ),
        *balance,
        tag("h2", "Map"),
        overview.html(None, area_unit),
        log_section(log),
    )
