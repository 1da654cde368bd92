"""The report of Assess Accuracy: design-based estimates first, where the reference allows them, then plain counts."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..accuracy.designs import Design, DesignKind
from ..accuracy.metrics import Confusion
from ..accuracy.stratified import OFF_THE_MAP, MapEstimates, Shares, StratifiedSample, points_to_halve
from ..assumptions import Assumption
from ..monitor import counted
from ..version import VERSION
from .charts import area_chart, heat_map
from .page import (
    NOT_ESTIMABLE,
    Html,
    area_pattern,
    assumption_section,
    figures,
    number,
    page,
    percent,
    small,
    table,
    tag,
    warning,
)

_TERMS = (
    "User's accuracy is the share of what is mapped as the class that really is that class. Producer's accuracy is the "
    "share of the class that the map finds. F1 is their harmonic mean. The first is not estimable if the reference has "
    "no pixel where the map has the class, and the second if the reference does not have the class."
)
OLOFSSON = (
    "Olofsson, P., Foody, G. M., Herold, M., Stehman, S. V., Woodcock, C. E. and Wulder, M. A. (2014). Good practices "
    "for estimating area and assessing accuracy of land change. Remote Sensing of Environment 148, 42-57."
)
_STEHMAN = (
    "Stehman, S. V. (2014). Estimating area and map accuracy for stratified random sampling when the strata are "
    "different from the map classes. International Journal of Remote Sensing 35, 4923-4939."
)
_ZOU = (
    "Zou, G. Y. and Donner, A. (2008). Construction of confidence limits about effect measures: a general approach. "
    "Statistics in Medicine 27, 1693-1702."
)


@dataclass(frozen=True)
class AssessReport:
    """All that the report of an accuracy assessment shows."""

    map_name: str
    names: list[str]
    confusion: Confusion
    #: Each class's area on the map.
    mapped: np.ndarray
    area_unit: str
    design: Design
    #: None if the reference is not a random sample.
    estimates: MapEstimates | None
    matching_rule: str
    matching: list[tuple[str, str, str]]
    left_out: dict[str, int]
    warnings: list[str]
    assumptions: list[Assumption]

    def headline(self) -> str:
        """Return the main finding, for the log and the Validate tab."""
        if self.estimates is None:
            return (
                f"{self.confusion.overall:.1%} of {counted(self.confusion.total, 'reference pixel')} agree with the "
                f"map. That is a plain count, with no interval: the reference is {self.design.kind.value}."
            )
        value, low, high = self.estimates.overall.row()
        interval = f" (95% interval {low:.1%} to {high:.1%})" if high - low > 1e-9 else ""
        return f"The map's accuracy is {value:.1%}{interval}, from {counted(self.size, self._unit)}."

    def html(self) -> str:
        """Return the report as an HTML page."""
        estimates = self.estimates
        sample = self.design.sample
        if estimates is None or sample is None:
            findings = [*self._plain_lead(), *self._plain_counts(), *self._mapped_areas()]
        else:
            findings = [
                *self._lead(estimates, sample),
                *self._by_class(estimates),
                *self._areas(estimates),
                tag("h2", "Error matrix, in percent of the map's area"),
                heat_map(100 * estimates.matrix, self.names, "Map", "Reference", cell_percent),
                *self._method(sample),
                tag("h2", "Plain counts"),
                self._plain_figures(),
                small(self._worth_of_counts()),
                *self._plain_counts(),
            ]
        return page(
            f"Accuracy of {self.map_name}",
            *findings,
            tag("h2", "How classes were matched"),
            tag("p", self.matching_rule),
            table(
                ["Class", "In the map", "In the reference"],
                ([cell or "absent" for cell in row] for row in self.matching),
            ),
            tag("h2", "Left out of the reference"),
            table(["Cause", "Count"], ([cause, f"{count:,}"] for cause, count in self.left_out.items())),
            assumption_section(self.assumptions),
        )

    @property
    def _is_census(self) -> bool:
        """Whether the reference covers nearly all of the map, and so is no sample."""
        return self.design.kind is DesignKind.CENSUS

    @property
    def size(self) -> int:
        """The number of points behind the estimates.

        Plain counts go by pixels, and take in points that are in no stratum.
        """
        sample = self.design.sample
        return self.confusion.total if sample is None else int(sample.counts[sample.mapped != OFF_THE_MAP].sum())

    @property
    def _unit(self) -> str:
        """The word for one unit of the reference: "pixel" or "point"."""
        return "pixel" if self._is_census else "point"

    def _lead(self, estimates: MapEstimates, sample: StratifiedSample) -> list[Html]:
        """Return the opening of a report with estimates: the accuracy, its interval and the warnings."""
        value, low, high = estimates.overall.row()
        headline = {"of the map's area is right": percent(value)}
        meaning = f"The reference is {self.design.kind.value}."
        if high - low > 1e-9:
            headline["95% interval"] = f"{low:.1%} to {high:.1%}"
        if not self._is_census and sample.unsampled > (high - low) / 4:
            meaning += " To narrow the interval, sample the part of the map that has no answered point."
        elif not self._is_census and (more := points_to_halve(sample)):
            meaning += f" About {counted(more, 'more point')}, drawn in the same way, would halve the interval."
        headline[f"reference {self._unit}s"] = f"{self.size:,}"
        return [figures(headline), tag("p", meaning), *map(warning, self.warnings)]

    def _by_class(self, estimates: MapEstimates) -> list[Html]:
        """Return the section with each class's estimated accuracies."""
        columns = estimates.users, estimates.producers, estimates.f1
        rows = ([name, *(self._share(each, index) for each in columns)] for index, name in enumerate(self.names))
        return [
            tag("h2", "Accuracy by class"),
            table(["Class", "User's accuracy", "Producer's accuracy", "F1"], rows),
            small(_TERMS + ("" if self._is_census else " In brackets are the 95% intervals.")),
        ]

    def _share(self, shares: Shares, index: int) -> Html:
        """Return one class's share as a percentage, with its interval if it has one."""
        value, low, high = shares.row(index)
        if self._is_census or not math.isfinite(value):
            return Html(percent(value))
        interval = tag("span", f"({100 * low:.1f} to {100 * high:.1f})", attributes='class="range"')
        return Html(f"{value:.1%} {interval}")

    def _areas(self, estimates: MapEstimates) -> list[Html]:
        """Return the section with the areas corrected for the map's errors."""
        shares = estimates.area_shares
        total = self.mapped.sum()
        unit = self.area_unit
        pattern = area_pattern(total, unit)
        areas = total * np.column_stack([shares.values, shares.low, shares.high])
        header = ["Class", f"Mapped ({unit})", f"Estimated ({unit})", f"95% interval ({unit})", "Standard error"]
        rows = (
            [
                name,
                f"{mapped:{pattern}}",
                f"{area:{pattern}}",
                f"{low:{pattern}} to {high:{pattern}}",
                number(error, pattern),
            ]
            for name, mapped, (area, low, high), error in zip(
                self.names, self.mapped, areas, total * shares.standard_errors
            )
        )
        shown = len(header) if not self._is_census else 4 if (shares.high > shares.low).any() else 3
        return [
            tag("h2", "Areas, corrected for the map's errors"),
            table(header[:shown], (row[:shown] for row in rows)),
            area_chart(self.names, self.mapped, areas, unit),
            small("The bars are the corrected areas, with their intervals. The diamonds are the areas on the map."),
        ]

    def _method(self, sample: StratifiedSample) -> list[Html]:
        """Return the section that says how the estimates were made, with its citations."""
        kind = self.design.kind
        size = counted(self.size, self._unit)
        if self._is_census:
            text = f"The map was compared with a reference raster at {size}, so there is no sampling error."
            if sample.unsampled > 0:
                text += (
                    f" The interval allows for anything on the {sample.unsampled:.1%} that has no truth or is excluded."
                )
            return [tag("h2", "Method"), tag("p", text)]
        source, cited = ("Olofsson et al.", OLOFSSON) if kind is DesignKind.STRATIFIED else ("Stehman", _STEHMAN)
        fewest = int(sample.points.min())
        most = int(sample.points.max())
        each = f"{fewest:,}" + (f" to {most:,}" if most > fewest else "")
        strata = (
            ""
            if kind is DesignKind.SIMPLE_RANDOM
            else f" in {counted(len(sample.areas), 'stratum', 'strata')} ({each} each)"
        )
        error = float(self.estimates.overall.standard_errors[0]) if self.estimates else math.nan
        text = (
            f"The map was assessed with SGL Classifier {VERSION} against {kind.value}: {size}{strata}. The sampling "
            f"unit was the pixel. Accuracies and areas were estimated after {source} (2014), with each point weighted "
            "by the area that it stands for. The standard error of the overall accuracy is "
            f"{f'{100 * error:.2f} percentage points' if math.isfinite(error) else NOT_ESTIMABLE}. The 95% intervals "
            "combine Wilson score limits within the strata (Zou and Donner, 2008), so that they allow for errors that "
            "the sample missed. They reach at least 1.96 standard errors to either side. The reference is taken to be "
            "free of error."
        )
        return [tag("h2", "Method"), tag("p", text), small(cited), small(_ZOU)]

    def _worth_of_counts(self) -> str:
        """Return the note that says what the plain counts mean under this design."""
        if self.design.kind in (DesignKind.STRATIFIED, DesignKind.OTHER_STRATA):
            return (
                "Here each point counts once. A stratified sample has more than their share of points in the rare "
                "classes, so these figures describe the sample, and not the map."
            )
        return f"Here each {self._unit} counts once."

    def _plain_lead(self) -> list[Html]:
        """Return the opening of a report whose reference is not a random sample."""
        worth = (
            f"The reference is {self.design.kind.value}, so these are plain counts, with no interval. "
            f"{self.design.reason} They say how well the map agrees with this reference, which may be far from its "
            "accuracy over the whole area. For that, draw points with Stratified Sample."
        )
        return [self._plain_figures(), tag("p", worth), *map(warning, self.warnings)]

    def _plain_figures(self) -> Html:
        """Return the headline figures of the plain counts."""
        confusion = self.confusion
        return figures(
            {
                "overall accuracy, by count": percent(confusion.overall),
                "average accuracy": percent(confusion.average),
                "kappa": number(confusion.kappa, ".3f"),
                "reference pixels": f"{confusion.total:,}",
            }
        )

    def _plain_counts(self) -> list[Html]:
        """Return the sections with the confusion matrix and each class's accuracies, in counts."""
        confusion = self.confusion
        scores = zip(confusion.producers, confusion.users, confusion.f1)
        rows = (
            [name, f"{total:,}", *map(percent, own)]
            for name, total, own in zip(self.names, confusion.counts.sum(axis=0), scores)
        )
        return [
            tag("h2", "Confusion matrix, in counts"),
            heat_map(confusion.counts, self.names, "Map", "Reference"),
            tag("h2", "By class, in counts"),
            table(["Class", "Reference pixels", "Producer's accuracy", "User's accuracy", "F1"], rows),
            *([small(_TERMS)] if self.estimates is None else []),
        ]

    def _mapped_areas(self) -> list[Html]:
        """Return the section with each class's uncorrected area on the map."""
        pattern = area_pattern(self.mapped.sum(), self.area_unit)
        rows = ([name, f"{area:{pattern}}"] for name, area in zip(self.names, self.mapped))
        return [
            tag("h2", "Areas on the map"),
            table(["Class", f"Mapped ({self.area_unit})"], rows),
            small("Only a random sample can correct these for the map's errors."),
        ]


def cell_percent(value: float) -> str:
    """Format a percentage for a cell of the matrix, so that a small one does not show as 0."""
    return f"{value:.1f}" if value >= 0.095 else f"{value:.1g}"
