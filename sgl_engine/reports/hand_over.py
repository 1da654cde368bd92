"""The one report that a client gets. It holds no log and no path, only what describes the map."""

from __future__ import annotations

import datetime
from dataclasses import dataclass

import numpy as np

from ..monitor import counted
from .overview import Overview
from .page import Html, area_pattern, figures, page, small, tag
from .parcels import AuditFigures, audit_sections

_METHOD = (
    "The map was made with SGL Classifier, which builds on Superpixel Graph Learning. The scene is cut into small "
    "regions of like pixels. Their classes are learned from the labels, by their spectra, their texture and their "
    "neighbours."
)
_CITATION = (
    "Sellars, P., Aviles-Rivero, A. I. and Schönlieb, C.-B. (2020). Superpixel Contracted Graph-Based Learning for "
    "Hyperspectral Image Classification."
)
_FILES = {
    "map": "The classes as a raster. Keep its .qml and .aux.xml files with it: they hold the legend.",
    "polygons": "The same as polygons, with their areas.",
    "confidence": "For each pixel, from 0 to 1: the chance that its class was right before small patches were removed.",
    "probability": "For each pixel, from 0 to 1: the chance that it is of the class.",
    "parcels": (
        "The parcels with their own fields, and with each one's status (sgl_status), its final class (sgl_final) and "
        "the chance that its declared class is wrong (sgl_doubt)."
    ),
    "areas": "The table of areas.",
    "training": "What the labels teach, to map other scenes with.",
}


@dataclass(frozen=True)
class Measured:
    """The map's accuracy and its 95% interval, from that many random points."""

    accuracy: float
    low: float
    high: float
    points: int


def hand_over_report(
    title: str,
    overview: Overview,
    area_unit: str,
    pixel_metres: float | None,
    facts: dict[str, str],
    measured: Measured | None,
    files: dict[str, str],
) -> str:
    """Return the client's report of a map as an HTML page.

    `facts` describe the scene and the labels. `files` has the name of each, by what it holds.
    """
    total = overview.areas.sum()
    headline = {
        f"{area_unit} mapped": format(total, area_pattern(total, area_unit)),
        "classes": f"{np.count_nonzero(overview.areas)}",
    }
    accuracy = "The accuracy of this map has not been measured."
    if measured:
        headline["measured accuracy"] = f"{measured.accuracy:.0%}"
        accuracy = (
            f"About {measured.accuracy:.0%} of the map's area has the right class, with a 95% interval of "
            f"{measured.low:.0%} to {measured.high:.0%}. That was measured at "
            f"{counted(measured.points, 'random point')} that the map did not learn from."
        )
    return _for_a_client(
        title,
        [
            figures(headline),
            tag("h2", "Map"),
            overview.html(None, area_unit, pixel_metres=pixel_metres),
            small("The areas are counts of the map's pixels, and are not corrected for its errors."),
            tag("h2", "Accuracy"),
            tag("p", accuracy),
        ],
        facts,
        files,
    )


def parcels_hand_over_report(
    title: str, shown: AuditFigures, pixel_metres: float | None, facts: dict[str, str], files: dict[str, str]
) -> str:
    """Return the client's report of a register of parcels as an HTML page."""
    return _for_a_client(title, audit_sections(shown, [], pixel_metres), facts, files)


def _for_a_client(title: str, results: list[Html], facts: dict[str, str], files: dict[str, str]) -> str:
    """Return a page with the results, how they were made, and the list of files."""
    return page(
        title,
        small(f"Made on {datetime.date.today().isoformat()}."),
        *results,
        tag("h2", "How it was made"),
        _definitions(facts),
        tag("p", _METHOD),
        small(_CITATION),
        tag("h2", "Files"),
        _definitions({name: _FILES[kind] for kind, name in files.items() if kind in _FILES}),
    )


def _definitions(entries: dict[str, str]) -> Html:
    """Return a list of terms in bold, each with its text."""
    return tag(
        "ul", *(tag("li", tag("b", f"{name}:"), text) for name, text in entries.items()), attributes='class="facts"'
    )
