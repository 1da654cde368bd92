"""Leading the user to suggested places, to suspect labels, and to what an edit has overturned."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from typing import Any

from qgis.core import QgsGeometry, QgsPointXY, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.gis.inputs import VectorInput
from ...sgl_engine.jobs.view_results import Overturn, Suggestion, SuspectLabel, ViewResult
from ...sgl_engine.monitor import Monitor
from ..forms.label_form import LabelForm
from ..rings import RING, Rings
from ..storage.label_layer import LabelLayer
from ..widgets import shown_name

_MOST_RINGS = 50  # More would hide the map, and each takes time to draw. M visits all the suspects.


class Guide(QObject):
    """The keys N and M for one piece of work, and the rings that they draw."""

    #: It has gone to a pixel, whose x and y in the raster's CRS it gives, or to a larger area, and then gives None.
    arrived = pyqtSignal(object)
    #: It wants the polygon, in the canvas's CRS, to be labelled with the class of this name.
    answered = pyqtSignal(object, str)

    def __init__(self, canvas: Any, form: LabelForm) -> None:
        super().__init__()
        self._canvas = canvas
        self._form = form
        self.ring = Rings(canvas, "#ff00d4")
        self.suspect_rings = Rings(canvas, "#ff3b00")
        self._result: ViewResult | None = None
        self._suggestions: Iterator[Suggestion] = iter(())
        self._suspects: Iterator[SuspectLabel] = iter(())
        #: What the last edit has overturned, until the user has gone there.
        self._overturn: Overturn | None = None
        #: The places of the suspects that the user has been shown. After a change, the others come first.
        self._seen: set[tuple[float, float]] = set()
        #: The ringed place in the canvas's CRS, and whether it is a suspect label.
        self._target: QgsPointXY | None = None
        self._target_is_suspect = False

    def keys(self) -> dict[str, Callable[[], Any]]:
        """Return what each of its keys does."""
        return {"n": self._form.suggest.click, "m": self._form.suspect.click}

    def forget(self) -> None:
        """Forget the map, and take away the rings."""
        self._result = self._overturn = self._target = None
        self._seen.clear()
        self.ring.clear()
        self.suspect_rings.clear()
        self._offer()

    def close(self) -> None:
        """Let go of the canvas and the form for good."""
        self.forget()

    def note_edit(self) -> None:
        """Take note that the user has changed a label."""
        self._target = None
        self.ring.clear()

    def take(self, result: ViewResult, raster: QgsRasterLayer) -> None:
        """Take a new view of the map. One of the same fit keeps the user's place among the suggestions."""
        summary = result.summary
        if self._result is None or summary != self._result.summary:
            self._suggestions = itertools.cycle(summary.suggestions)
            self._suspects = itertools.cycle(sorted(summary.suspects, key=lambda each: (each.x, each.y) in self._seen))
        if self._result is None or summary.overturn != self._result.summary.overturn:
            self._overturn = summary.overturn
        self._result = result
        self.suspect_rings.show(raster, [(each.x, each.y) for each in summary.suspects[:_MOST_RINGS]])
        self._offer()

    def warnings(self) -> list[str]:
        """Return what the user should know of the last edit."""
        text = tr("That edit changed {:.0%} of the scene, far from where you clicked. Press N to look there.")
        return [text.format(self._overturn.share)] if self._overturn else []

    def _offer(self) -> None:
        """Enable the buttons that have somewhere to go."""
        suspects = self._suspect_count()
        self._form.suggest.setEnabled(bool(self._overturn or (self._result and self._result.summary.suggestions)))
        self._form.suspect.setEnabled(suspects > 0)
        self._form.suspect.setText(str(suspects or ""))

    def _suspect_count(self) -> int:
        """Return the number of places that M visits."""
        return len(self._result.summary.suspects) if self._result else 0

    def visit_suggestion(self, raster: QgsRasterLayer) -> None:
        """Go to what the last edit has overturned, or else to the next place that is worth a label."""
        target = self._overturn or next(self._suggestions)
        if isinstance(target, Overturn):
            text = tr("Your last edit changed the map here. Pick the true class and click in the ring.")
        else:
            text = tr("The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.")
            text = text.format(self._name(target.mapped), target.confidence)
        self._overturn = None
        self._form.status.say(text)
        self._go_to(target, raster)

    def visit_suspect(self, raster: QgsRasterLayer) -> None:
        """Go to the next label that the others contradict."""
        target = next(self._suspects)
        self._seen.add((target.x, target.y))
        text = tr("This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it.")
        self._form.status.say(text.format(self._name(target.given), self._name(target.likelier)))
        self._go_to(target, raster)

    def _name(self, index: int) -> str:
        """Return the name of one of the map's classes."""
        return shown_name(self._result.classes[index].name) if self._result else ""

    def _go_to(self, target: Suggestion | SuspectLabel | Overturn, raster: QgsRasterLayer) -> None:
        """Go to a place, and ring it."""
        self.ring.point_at(raster, (target.x, target.y))
        self._target = self.ring.markers[0].center()
        self._target_is_suspect = isinstance(target, SuspectLabel)
        self.arrived.emit((target.x, target.y))

    def is_on_suspect(self, point: QgsPointXY) -> bool:
        """Return whether a click at the point is on the suspect label that is ringed."""
        return self._target_is_suspect and self.snapped(point) is self._target

    def snapped(self, point: QgsPointXY) -> QgsPointXY:
        """Return the place that a click means. Anywhere in the ring, that is the ringed pixel."""
        inside = self._target is not None and self._target.distance(point) <= RING * self._canvas.mapUnitsPerPixel()
        return self._target if inside else point

    def unit_at(self, point: QgsPointXY) -> QgsGeometry | None:
        """Return the polygon that a label at the point speaks for, or None if it speaks only for its pixel."""
        return None

    def plotted(self, labels: LabelLayer, raster: QgsRasterLayer) -> Callable[[Monitor], VectorInput]:
        """Return a function that gives the features whose spectra are plotted, class by class."""
        return labels.snapshot(raster).read
