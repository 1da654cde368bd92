"""What the panel says of the map, and how it leads the user to suggestions and to suspect labels."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsPointXY, QgsRasterLayer

from ...processing_provider.resources import tr
from ..rings import RING, Rings, go_to
from .form import LabelForm


class Guide:
    def __init__(self, canvas: Any, form: LabelForm) -> None:
        self._canvas, self._form = canvas, form
        self.ring, self.suspect_rings = Rings(canvas, "#ff00d4"), Rings(canvas, "#ff3b00")
        self._results: dict[str, Any] = {}
        self._turns = {"suggestions": 0, "suspects": 0}
        self._target: QgsPointXY | None = None

    def forget(self) -> None:
        self._results = {}
        self.unmark()
        self.suspect_rings.clear()
        self._form.accuracy.setText(tr("Estimated accuracy: none yet"))
        self._offer()

    def unmark(self) -> None:
        self._target = None
        self.ring.clear()

    def take(self, results: dict[str, Any], warnings: list[str], raster: QgsRasterLayer) -> None:
        """A new view of the same fit keeps the user's place among the suggestions."""
        if results != self._results:
            self._results, self._turns = results, dict.fromkeys(self._turns, 0)
        form, estimate, advice = self._form, results["estimate"], tr("The map is up to date.")
        if estimate is None:
            form.accuracy.setText(tr("Unlike the training and the labels: {:.0%}").format(results["novel_share"]))
        elif not estimate["tested"]:
            form.accuracy.setText(tr("Estimated accuracy: none yet"))
            advice = tr("For an estimate, label each class in at least two separate places.")
        else:
            caveat = tr(" (from few labels)") if estimate["thin"] else ""
            form.accuracy.setText(tr("Estimated accuracy: {}").format(estimate["span"]) + caveat)
        if self._target is None:
            form.status.setText(" ".join(warnings) or advice)
        form.classes.show_used(results["used"])
        self.suspect_rings.show(raster, [(x, y) for x, y, *_ in results["suspects"]])
        self._offer()

    def _offer(self) -> None:
        suspects = len(self._results.get("suspects", ()))
        self._form.suggest.setEnabled(bool(self._results.get("suggestions")))
        self._form.suspect.setEnabled(suspects > 0)
        self._form.suspect.setText(tr("Next suspect ({})").format(suspects) if suspects else tr("Next suspect"))

    def visit(self, kind: str, raster: QgsRasterLayer) -> tuple[float, float]:
        """Go to the next of the "suggestions" or the "suspects", and return its place."""
        x, y, *facts = self._results[kind][self._turns[kind] % len(self._results[kind])]
        self._turns[kind] += 1
        go_to(self._canvas, raster, x, y)
        self.ring.show(raster, [(x, y)])
        self._target = self.ring.markers[0].center()
        if kind == "suggestions":
            text = tr("The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.")
        else:
            text = tr(
                "This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it."
            )
        self._form.status.setText(text.format(*facts))
        return x, y

    def snapped(self, point: QgsPointXY) -> QgsPointXY:
        """A click anywhere in the ring means the ringed pixel."""
        inside = self._target is not None and self._target.distance(point) <= RING * self._canvas.mapUnitsPerPixel()
        return self._target if inside else point
