"""The report of Assess Accuracy."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..accuracy.areas import estimate_areas
from ..accuracy.metrics import Confusion
from .page import Html, area_pattern, figures, heat_map, number, page, percent, small, table, tag


@dataclass(frozen=True)
class AssessReport:
    map_name: str
    names: list[str]
    confusion: Confusion
    #: Each class's area on the map.
    mapped: np.ndarray
    area_unit: str
    matching_rule: str
    matching: list[tuple[str, str, str]]
    left_out: dict[str, int]
    warnings: list[str]

    def html(self) -> str:
        confusion = self.confusion
        headline = {
            "overall accuracy": percent(confusion.overall),
            "average accuracy": percent(confusion.average),
            "kappa": number(confusion.kappa, ".3f"),
            "reference pixels": f"{confusion.total:,}",
        }
        by_class = (
            [name, f"{total:,}", *map(percent, scores)]
            for name, total, *scores in zip(
                self.names, confusion.counts.sum(axis=0), confusion.producers, confusion.users, confusion.f1
            )
        )
        return page(
            f"Accuracy of {self.map_name}",
            figures(headline),
            *(tag("p", tag("b", text)) for text in self.warnings),
            small("These come from plain counts: each reference pixel counts once."),
            tag("h2", "Confusion matrix"),
            heat_map(confusion.counts, self.names, "Map", "Reference"),
            tag("h2", "By class"),
            table(["Class", "Reference pixels", "Producer's accuracy", "User's accuracy", "F1"], by_class),
            small(
                "Producer's: the share of the class that the map finds. User's: the share of what is mapped as "
                "the class that is right."
            ),
            tag("h2", "Areas"),
            *self._areas(),
            tag("h2", "How classes were matched"),
            tag("p", self.matching_rule),
            table(
                ["Class", "In the map", "In the reference"],
                ([cell or "absent" for cell in row] for row in self.matching),
            ),
            tag("h2", "Left out of the reference"),
            table(["Cause", "Count"], ([cause, f"{count:,}"] for cause, count in self.left_out.items())),
        )

    def _areas(self) -> list[Html]:
        estimate = estimate_areas(self.confusion.counts, self.mapped)
        pattern, unit = area_pattern(self.mapped.sum(), self.area_unit), self.area_unit
        rows = (
            [
                name,
                format(mapped, pattern),
                number(area, pattern),
                "± " * math.isfinite(margin) + number(margin, pattern),
            ]
            for name, mapped, area, margin in zip(self.names, self.mapped, estimate.areas, estimate.margins)
        )
        margin = f" ± {estimate.overall_margin:.1%}" if math.isfinite(estimate.overall_margin) else ""
        parts = [
            table(["Class", f"Mapped ({unit})", f"Estimated ({unit})", f"95% interval ({unit})"], rows),
            tag("p", f"Overall accuracy, weighted by area: {percent(estimate.overall_accuracy)}{margin}."),
        ]
        samples = self.confusion.counts.sum(axis=1)
        if thin := [name for name, area, count in zip(self.names, self.mapped, samples) if area > 0 and count < 2]:
            parts.append(
                tag(
                    "p",
                    "The estimates need two reference pixels in each mapped class. These have fewer: "
                    f"{', '.join(thin)}.",
                )
            )
        design = (
            "After Olofsson et al. (2014). The estimates assume that the reference pixels are a random sample "
            "within each "
            "mapped class, as Stratified Sample draws it. With polygons or hand-picked points they may be "
            "biased, and the "
            "intervals are too narrow."
        )
        return [*parts, small(design)]
