"""The report of SGL Classify."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..diagnostics.estimate import Estimate
from ..diagnostics.importance import Importance, hardest_pairs
from ..diagnostics.suspects import Suspect, held_out_counts
from ..legend import MapClass
from ..methods.model import Fit
from ..monitor import Recorder
from ..settings import PAPER_OPTIONS, Settings
from .charts import heat_map
from .overview import Overview
from .page import Html, figures, log_section, page, small, table, tag


@dataclass(frozen=True)
class ClassifyReport:
    """All that the report of a classification shows."""

    scene_name: str
    settings: Settings
    classes: Sequence[MapClass]
    #: For each class: its labelled features and pixels.
    counts: list[tuple[int, int]]
    overview: Overview
    area_unit: str
    estimate: Estimate
    novel_share: float | None
    fit: Fit
    #: Each is of a feature, by its id.
    suspects: list[Suspect]
    importance: Importance | None
    log: Recorder

    def html(self) -> str:
        """Return the report as an HTML page."""
        headline = {
            f"estimated accuracy, about {self.estimate.accuracy:.0%}: a guess from the labels": self.estimate.span,
            "classes": f"{len(self.classes):,}",
            "labels used": f"{sum(features for features, _ in self.counts):,}",
            "suspect labels": f"{len(self.suspects):,}",
        }
        if self.novel_share is not None:
            headline["of the scene is unlike the labels"] = f"{self.novel_share:.0%}"
        meaning = (
            "The range should hold the map's accuracy four times in five, on land cover that is like your labels."
            if self.estimate.tested
            else "Too few labels could be held out, so the accuracy is only the model's own opinion."
        )
        return page(
            f"Classification of {self.scene_name}",
            figures(headline),
            small(f"{meaning} To measure the accuracy, use Stratified Sample and Assess Accuracy."),
            tag("h2", "Map"),
            self.overview.html([features for features, _ in self.counts], self.area_unit),
            tag("h2", "Suspect labels"),
            *self._suspects(),
            tag("h2", "Held-out confusion matrix"),
            heat_map(held_out_counts(self.fit), [each.name for each in self.classes], "Predicted", "Labelled"),
            small(
                "Each label counts once. A class that is labelled in one place only cannot be held out, and "
                "its column is empty."
            ),
            *self._hardest_pairs(),
            *self._importance(),
            log_section(self.log),
            tag("h2", "What was chosen"),
            *self._choices(),
        )

    def _suspects(self) -> list[Html]:
        """Return the section on the labels that the others contradict."""
        if not self.suspects:
            return [tag("p", "No label is contradicted by the others.")]
        return [
            tag(
                "p",
                "The other labels point to another class here. Check these: each is either wrong, or the only "
                "label of its kind.",
            ),
            table(
                ["Feature id", "Labelled as", "Looks like", "Probability"],
                (
                    [
                        each.owner,
                        self.classes[each.given].name,
                        self.classes[each.likelier].name,
                        f"{each.probability:.0%}",
                    ]
                    for each in self.suspects
                ),
            ),
        ]

    def _hardest_pairs(self) -> list[Html]:
        """Return the section on the classes that are most often confused."""
        pairs = hardest_pairs(held_out_counts(self.fit))
        rows = ([f"{self.classes[i].name} and {self.classes[j].name}", f"{share:.0%}"] for i, j, share in pairs)
        return [
            tag("h2", "The classes that are hardest to tell apart"),
            table(["Classes", "Labels taken for the other"], rows) if pairs else tag("p", "No two were confused."),
        ]

    def _importance(self) -> list[Html]:
        """Return the section on which dates and bands matter, if that was measured."""
        if self.importance is None:
            return []
        tables = (
            table(
                [kind, "Right with it alone", "Lost without it"],
                ([each.name, f"{each.alone:.0%}", f"{round(100 * each.loss)} points"] for each in worths),
            )
            for kind, worths in (("Date", self.importance.dates), ("Bands", self.importance.bands))
            if worths
        )
        return [
            tag("h2", "Which dates and bands matter" if self.importance.dates else "Which bands matter"),
            tag("div", *tables, attributes='class="side"'),
            small(
                f"From held-out labels and single pixels' values, which get {self.importance.with_all:.0%} right with "
                "all bands. Where others can stand in for a band, little is lost without it. With few labels, a "
                "difference of a few points is chance."
            ),
        ]

    def _choices(self) -> list[Html]:
        """Return the section on the settings and the members' weights."""
        names = ["compactness", "superpixels"] if self.settings.superpixels else ["compactness"]
        names += [each.keyword for each in PAPER_OPTIONS if self.settings.method == "paper"]
        values = ", ".join(f"{name} {getattr(self.settings, name)}" for name in names)
        total = sum(self.fit.member_weights.values()) or 1.0
        return [
            tag("p", f"Method: {self.settings.method.capitalize()}; {values}."),
            table(
                ["Member", "Share of the weight"],
                ([name, f"{weight / total:.0%}"] for name, weight in self.fit.member_weights.items()),
            ),
        ]
