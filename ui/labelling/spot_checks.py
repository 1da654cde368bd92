"""Spot checks: the user names random places with the map hidden, and the panel then measures every map on them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.labels.classes import class_key, is_called
from ...sgl_engine.jobs.view_results import RandomPlaces, ViewResult
from ...sgl_engine.monitor import counted
from ..blindfold import Blindfold
from ..forms.label_form import LabelForm
from ..guiding.guide import Guide
from ..kinds.kind import Kind, Measurement
from ..live.overlays import is_live_map
from ..rings import Rings
from ..storage.check_file import OTHER_CODE, OTHER_NAME, Check, CheckFile, open_checks
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with

#: Places in one go. They take about a minute.
ROUND = 20


class SpotChecks(QObject):
    """The spot checks of one piece of work, and the round in which the user answers some."""

    #: The user has gone back to labelling.
    ended = pyqtSignal()

    def __init__(self, canvas: Any, form: LabelForm, kind: Kind, guide: Guide) -> None:
        super().__init__()
        self._kind = kind
        self._guide = guide
        self._canvas = canvas
        self._form = form
        self.file: CheckFile | None = None
        self.ring = Rings(canvas, "#ff00d4")
        self._blindfold = Blindfold()
        #: The places of this round, while the user answers them, and the draw that they are from.
        self._places: list[tuple[float, float]] = []
        self._drawn = RandomPlaces([], 0, 0.0)
        self._raster_id = ""
        self._turn = 0
        #: The sources of the scene and the labels, and the class field, for which `file` was opened.
        self._opened_for: tuple[str, ...] = ()
        self._extent: Any = None

    @property
    def active(self) -> bool:
        """Whether the user is answering a round."""
        return bool(self._places)

    @property
    def answered(self) -> list[Check]:
        """The checks, without those that the user could not tell."""
        return [each for each in self.file.checks if each.answer is not None] if self.file else []

    def use(self, labels: LabelLayer, raster: QgsRasterLayer) -> CheckFile:
        """Open the checks that belong to these two, if they are not open yet."""
        wanted = raster.source(), labels.layer.source(), labels.field
        if self.file is None or self._opened_for != wanted:
            self.forget()
            self.file = open_checks(labels, raster)
            self._opened_for = wanted
        return self.file

    def outdated(self) -> list[Check]:
        """Return the answers that name a class that is gone, or say "another class" from before one was added."""
        keys = {each.key for each in self._form.classes.listed}
        others = {class_key(OTHER_NAME), OTHER_CODE}
        return [
            each
            for each in self.answered
            if (key := class_key(each.answer)) not in keys and (key not in others or self._offered - each.offered)
        ]

    def warnings(self) -> list[str]:
        """Return a warning if answers are outdated."""
        if not (outdated := self.outdated()):
            return []
        text = tr(
            "{} older than a change of classes, so the accuracy may be too low. Press Spot check to answer again."
        )
        return [text.format(counted(len(outdated), tr("check is"), tr("checks are")))]

    @property
    def _offered(self) -> frozenset[str]:
        return frozenset(str(each.code) for each in self._form.classes.listed)

    def forget(self) -> None:
        """End any round, and close the file."""
        self.stop()
        self.file = None

    def begin(self, drawn: RandomPlaces, labels: LabelLayer, raster: QgsRasterLayer) -> None:
        """Start a round with the outdated checks, and then those of the drawn places that are new."""
        known = {each.place for each in self.use(labels, raster).checks}
        places = [each.place for each in self.outdated()]
        places += [(x, y) for x, y in drawn.places if (x, y) not in known][: max(ROUND - len(places), 0)]
        if not places or self.file is None:
            self._form.status.say(tr("Every pixel of the scene has been checked."))
            return
        self._places = places
        self._drawn = drawn
        self._raster_id = raster.id()
        self._turn = 0
        self._extent = self._canvas.extent()
        live_maps = filter(is_live_map, QgsProject.instance().mapLayers().values())
        self._blindfold.put_on([*map(layer_with, self._kind.telltale_ids), *live_maps], raster)
        self._form.lay_out(self._kind.LAYOUT, self.active)
        self._canvas.setFocus()
        self._show()

    def answer(self, value: Any) -> None:
        """Record the answer for the place in view: a class's value, or None for "cannot tell"."""
        if not (self.active and self.file) or self._turn == len(self._places):
            return
        place = self._places[self._turn]
        if earlier := next((each for each in self.file.checks if each.place == place), None):
            self.file.change({earlier.id: value}, self._offered)
        else:
            self.file.add(place, value, self._offered, self._drawn.pixels, self._drawn.area)
        self._turn += 1
        self._show()

    def answer_other(self) -> None:
        """Answer that the place is of none of the classes."""
        self.answer(OTHER_CODE if all(isinstance(each.key, int) for each in self._form.classes.listed) else OTHER_NAME)

    def go_back(self) -> None:
        """Go to the place before."""
        if self.active:
            self._turn = max(self._turn - 1, 0)
            self._show()

    def stop(self) -> None:
        """End the round, and show the map again."""
        if self.active:
            self._places = []
            self.ring.clear()
            self._blindfold.take_off()
            self._form.lay_out(self._kind.LAYOUT, self.active)
            self._canvas.setExtent(self._extent)
            self._canvas.refresh()
            self._form.status.release()
            self.ended.emit()

    def _show(self) -> None:
        form = self._form
        places = self._places
        raster = QgsProject.instance().mapLayer(self._raster_id)
        is_over = self._turn == len(places)
        form.back.setEnabled(self._turn > 0)
        form.stop.setText(tr("Done") if is_over else tr("Stop"))
        for widget in (form.other, form.unclear):
            widget.setEnabled(not is_over)
        if is_over:
            self.ring.clear()
            form.status.say(
                tr("That was the last. Press Done (Enter) to see the accuracy, or Back to change an answer.")
            )
            return
        self.ring.point_at(raster, places[self._turn])
        text = tr("Place {} of {}. What is at the centre of the ring? Press its class's key, or click it in the list.")
        with suppress(SglError):
            if (unit := self._guide.unit_at(self.ring.markers[0].center())) is not None:
                self.ring.frame(unit)
                text = tr("Place {} of {}. What is inside the outline? Press its class's key, or click it in the list.")
        form.status.say(text.format(self._turn + 1, len(places)))


def count_right(checks: Sequence[Check], result: ViewResult) -> Measurement:
    """Return how many `checks` a map has right, and how many count. Those on a label or on nodata do not."""
    pairs = [(check, result.classes[index]) for check, index in zip(checks, result.checked) if index is not None]
    right = (is_called(mapped, check.answer) for check, mapped in pairs)
    return Measurement(sum(right), len(pairs))
