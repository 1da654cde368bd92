"""What the panel says of the map, and how it leads the user to suggestions and to suspect labels."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsPointXY, QgsRasterLayer

from ...processing_provider.resources import tr
from ...sgl_engine.accuracy.stratified import simple_random_accuracy
from ...sgl_engine.monitor import counted
from ..rings import RING, Rings
from .form import LabelForm


def _accuracy(results: dict[str, Any], right: int, checks: int) -> str:
    estimate = results["estimate"]
    if checks:
        share, low, high = simple_random_accuracy(right, checks)
        text = tr("Measured accuracy: {:.0%}\n95% interval {:.0f} to {:.0%}, {}")
        return text.format(share, 100 * low, high, counted(checks, tr("check"), tr("checks")))
    if estimate is None:
        return tr("Unlike the training and the labels: {:.0%}").format(results["novel_share"])
    if not estimate["tested"]:
        return tr("Accuracy: not known yet")
    source = tr("A guess from few labels") if estimate["thin"] else tr("A guess from the labels")
    return tr("Estimated accuracy: {}\n{}").format(estimate["span"], source)


class Guide:
    def __init__(self, canvas: Any, form: LabelForm) -> None:
        self._canvas, self._form = canvas, form
        self.ring, self.suspect_rings = Rings(canvas, "#ff00d4"), Rings(canvas, "#ff3b00")
        self._results: dict[str, Any] = {}
        self._turns = {"suggestions": 0, "suspects": 0}
        #: The ringed place in the canvas's CRS, and whether it is a suspect label.
        self._target: QgsPointXY | None = None
        self._target_is_suspect = False

    def forget(self) -> None:
        self._results = {}
        self.unmark()
        self.suspect_rings.clear()
        self._form.accuracy.setText(tr("Accuracy: not known yet"))
        self._form.classes.show_feedback([], [])
        self._offer()

    def unmark(self) -> None:
        self._target = None
        self.ring.clear()

    def take(
        self, results: dict[str, Any], warnings: list[str], raster: QgsRasterLayer, measured: tuple[int, int]
    ) -> None:
        """`measured` counts the spot checks that are right, and all that count.

        A new view of the same fit keeps the user's place among the suggestions.
        """
        if any(results[kind] != self._results.get(kind) for kind in self._turns):
            self._turns = dict.fromkeys(self._turns, 0)
        self._results, form = results, self._form
        advice = tr("The map is up to date.")
        if results["sketch"]:
            advice = tr("This is a quick sketch of the map. It sharpens when you pause.")
        elif not measured[1] and results["estimate"] and not results["estimate"]["tested"]:
            advice = tr("For an estimate, label each class in at least two separate places.")
        form.accuracy.setText(_accuracy(results, *measured))
        if self._target is None:
            form.status.setText(" ".join([*warnings, advice] if results["sketch"] or not warnings else warnings))
        form.classes.show_feedback([name for _, name, _ in results["classes"]], results["feedback"])
        self.suspect_rings.show(raster, [(x, y) for x, y, *_ in results["suspects"]])
        self._offer()

    def _offer(self) -> None:
        suspects = len(self._results.get("suspects", ()))
        self._form.suggest.setEnabled(bool(self._results.get("suggestions")))
        self._form.suspect.setEnabled(suspects > 0)
        self._form.suspect.setText(str(suspects or ""))

    def visit(self, kind: str, raster: QgsRasterLayer) -> tuple[float, float]:
        """Go to the next of the "suggestions" or the "suspects", and return its place."""
        x, y, first, second = self._results[kind][self._turns[kind] % len(self._results[kind])]
        self._turns[kind] += 1
        self.ring.point_at(raster, (x, y))
        self._target, self._target_is_suspect = self.ring.markers[0].center(), kind == "suspects"
        if kind == "suggestions":
            text = tr("The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.")
        else:
            text = tr(
                "This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it."
            )
        names = [name for _, name, _ in self._results["classes"]]
        self._form.status.setText(text.format(names[first], second if kind == "suggestions" else names[second]))
        return x, y

    def is_on_suspect(self, point: QgsPointXY) -> bool:
        return self._target_is_suspect and self.snapped(point) is self._target

    def snapped(self, point: QgsPointXY) -> QgsPointXY:
        """A click anywhere in the ring means the ringed pixel."""
        inside = self._target is not None and self._target.distance(point) <= RING * self._canvas.mapUnitsPerPixel()
        return self._target if inside else point
