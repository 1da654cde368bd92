"""What the panel says of the map, and how it leads the user to suggestions and to suspect labels."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import Any

from qgis.core import QgsPointXY, QgsRasterLayer

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.accuracy.stratified import simple_random_accuracy
from ...sgl_engine.jobs.view_results import FitSummary, Suggestion, SuspectLabel, ViewResult
from ...sgl_engine.monitor import counted
from ..forms.label_form import LabelForm
from ..rings import RING, Rings

_MOST_RINGS = 50  # More would hide the map, and each takes time to draw. M visits all the suspects.


def _agreement(summary: FitSummary) -> str:
    """Of a register with the imagery."""
    tested = sum(each.tested for each in summary.feedback)
    if not tested:
        return tr("Accuracy: not known yet")
    share = sum(each.right for each in summary.feedback) / tested
    return tr("{:.0%} of {} parcels agree\nLikely wrong: {}").format(share, tested, summary.doubted_parcels)


def _accuracy(summary: FitSummary, right: int, checks: int) -> str:
    estimate = summary.estimate
    if summary.doubted_parcels is not None:
        return _agreement(summary)
    if checks:
        share, low, high = simple_random_accuracy(right, checks)
        text = tr("Measured accuracy: {:.0%}\n95% interval {:.0f} to {:.0%}, {}")
        return text.format(share, 100 * low, high, counted(checks, tr("check"), tr("checks")))
    if estimate is None:
        return tr("Unlike the training and the labels: {:.0%}").format(summary.novel_share)
    if not estimate.tested:
        return tr("Accuracy: not known yet")
    source = tr("A guess from few labels") if estimate.thin else tr("A guess from the labels")
    return tr("Estimated accuracy: {:.0f} to {:.0%}\n{}").format(100 * estimate.low, estimate.high, source)


class Guide:
    def __init__(self, canvas: Any, form: LabelForm) -> None:
        self._canvas = canvas
        self._form = form
        self.ring = Rings(canvas, "#ff00d4")
        self.suspect_rings = Rings(canvas, "#ff3b00")
        self._result: ViewResult | None = None
        self._suggestions: Iterator[Suggestion] = iter(())
        self._suspects: Iterator[SuspectLabel] = iter(())
        #: The places of the suspects that the user has been shown. After a change, the others come first.
        self._seen: set[tuple[float, float]] = set()
        #: The ringed place in the canvas's CRS, and whether it is a suspect label.
        self._target: QgsPointXY | None = None
        self._target_is_suspect = False

    def forget(self) -> None:
        self._result = None
        self._seen.clear()
        self.unmark()
        self.suspect_rings.clear()
        self._form.accuracy.setText(tr("Accuracy: not known yet"))
        self._form.classes.show_feedback([], [])
        self._offer()

    def unmark(self) -> None:
        self._target = None
        self.ring.clear()

    def take(self, result: ViewResult, raster: QgsRasterLayer, measured: tuple[int, int]) -> None:
        """`measured` counts the spot checks that are right, and all that count.

        A new view of the same fit keeps the user's place among the suggestions.
        """
        summary = result.summary
        if self._result is None or summary != self._result.summary:
            self._suggestions = itertools.cycle(summary.suggestions)
            self._suspects = itertools.cycle(sorted(summary.suspects, key=lambda each: (each.x, each.y) in self._seen))
        self._result = result
        advice = tr("The map is up to date.")
        if result.sketch:
            advice = tr("This is a quick sketch of the map. It sharpens when you pause.")
        elif summary.doubted_parcels is not None:
            advice = tr(
                "A dot is a parcel's own class, and the fill is what it looks like. M goes to the most doubted."
            )
        elif summary.is_one_class:
            advice = tr(
                'This maps one class. Where it is wrong, press X for "Not this" and click. Or add another class.'
            )
        elif not measured[1] and summary.estimate and not summary.estimate.tested:
            advice = tr("For an estimate, label each class in at least two separate places.")
        self._form.accuracy.setText(_accuracy(summary, *measured))
        if self._target is None:
            self._form.status.say(advice)
        names = [each.name for each in result.classes]
        self._form.classes.show_feedback(names, summary.feedback, summary.is_one_class)
        self.suspect_rings.show(raster, [(each.x, each.y) for each in summary.suspects[:_MOST_RINGS]])
        self._offer()

    def _offer(self) -> None:
        suspects = len(self._result.summary.suspects) if self._result else 0
        self._form.suggest.setEnabled(bool(self._result and self._result.summary.suggestions))
        self._form.suspect.setEnabled(suspects > 0)
        self._form.suspect.setText(str(suspects or ""))

    def visit_suggestion(self, raster: QgsRasterLayer) -> tuple[float, float]:
        """Go to the next, and return its place."""
        target = next(self._suggestions)
        text = tr("The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.")
        self._form.status.say(text.format(self._name(target.mapped), target.confidence))
        return self._go_to(target, raster)

    def visit_suspect(self, raster: QgsRasterLayer) -> tuple[float, float]:
        target = next(self._suspects)
        self._seen.add((target.x, target.y))
        text = tr("This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it.")
        self._form.status.say(text.format(self._name(target.given), self._name(target.likelier)))
        return self._go_to(target, raster)

    def _name(self, index: int) -> str:
        return self._result.classes[index].name if self._result else ""

    def _go_to(self, target: Suggestion | SuspectLabel, raster: QgsRasterLayer) -> tuple[float, float]:
        self.ring.point_at(raster, (target.x, target.y))
        self._target = self.ring.markers[0].center()
        self._target_is_suspect = isinstance(target, SuspectLabel)
        return target.x, target.y

    def is_on_suspect(self, point: QgsPointXY) -> bool:
        return self._target_is_suspect and self.snapped(point) is self._target

    def snapped(self, point: QgsPointXY) -> QgsPointXY:
        """A click anywhere in the ring means the ringed pixel."""
        inside = self._target is not None and self._target.distance(point) <= RING * self._canvas.mapUnitsPerPixel()
        return self._target if inside else point
