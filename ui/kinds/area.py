"""The headline of the two kinds of work whose answer is an area."""

from __future__ import annotations

from typing import cast

from qgis.PyQt.QtCore import QLocale

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.jobs.view_results import AreaSummary, ViewResult


def area_headline(what: str, result: ViewResult | None) -> str:
    """Return how much of `what` the map has. It is counted on a sample of the scene, so it has only three digits."""
    if result is None:
        return tr("{}: not known yet").format(what)
    summary = cast(AreaSummary, result.summary)
    rounded = float(f"{summary.area:.3g}")
    area = QLocale().toString(rounded, "f", 0 if rounded >= 100 else 1 if rounded >= 10 else 2)
    unit = "ha" if summary.unit == "ha" else tr("pixels")
    return tr("{}: about {} {}\n{:.1%} of the scene").format(what, area, unit, summary.share)
