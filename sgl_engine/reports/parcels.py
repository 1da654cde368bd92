"""The report of Classify Parcels."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..methods.parcels.verdicts import Verdicts
from .charts import heat_map
from .overview import Overview
from .page import Html, figures, log_section, page, small, table, tag

_LISTED = 50


def parcels_report(
    title: str,
    overview: Overview,
    verdicts: Verdicts,
    declared: np.ndarray,
    ids: Sequence[int],
    doubted: int,
    area_unit: str,
    log: Sequence[str],
) -> str:
    """`declared` has each parcel's declared class or -1, and `ids` its feature id."""
    names = [each.name for each in overview.legend]
    counts = np.bincount(verdicts.classes + 1, minlength=len(names) + 1)[1:].tolist()
    headline = {"parcels classified": f"{sum(counts):,}", "classes": f"{len(names):,}"}
    checks = []
    if verdicts.tested.any():
        agreeing = (verdicts.classes == declared)[verdicts.tested].mean()
        headline[f"of {verdicts.tested.sum():,} declared classes agree with the imagery"] = f"{agreeing:.0%}"
        headline["are more likely wrong than right"] = f"{doubted:,}"
        matrix = np.zeros((len(names), len(names)), np.int64)
        np.add.at(matrix, (verdicts.classes[verdicts.tested], declared[verdicts.tested]), 1)
        checks = [
            tag("h2", "The most doubted parcels"),
            _most_doubted(verdicts, declared, ids, names),
            tag("h2", "Declared against found"),
            heat_map(matrix, names, "Found", "Declared"),
        ]
    return page(
        title,
        figures(headline),
        small(
            "A parcel's class comes from the imagery and from the other parcels, and not from its own declaration. "
            "Doubt says where to look first. It is no proof."
        ),
        tag("h2", "Map"),
        overview.html(counts, area_unit, "Parcels"),
        *checks,
        log_section(log),
    )


def _most_doubted(verdicts: Verdicts, declared: np.ndarray, ids: Sequence[int], names: Sequence[str]) -> Html:
    differing = np.flatnonzero(verdicts.tested & (verdicts.classes != declared))
    if len(differing) == 0:
        return tag("p", "The imagery agrees with every declared class.")
    rows = (
        [
            ids[index],
            names[declared[index]],
            names[verdicts.classes[index]],
            f"{verdicts.doubt[index]:.0%}",
            f"{verdicts.purity[index]:.0%}",
            f"{verdicts.pixels[index]:,}",
        ]
        for index in differing[np.argsort(-verdicts.doubt[differing], kind="stable")[:_LISTED]]
    )
    return table(["Feature id", "Declared", "Looks like", "Doubt", "Purity", "Pixels"], rows)
