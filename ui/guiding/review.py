"""The review of a register: from one doubted parcel to the next, with one key for each answer."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

from qgis.core import QgsGeometry, QgsPointXY, QgsRasterLayer

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import Category, Register, VectorInput
from ...sgl_engine.jobs.view_results import AuditSummary, ParcelRow, ViewResult
from ...sgl_engine.monitor import Monitor
from ..forms.label_form import LabelForm
from ..rings import in_canvas_crs, in_layer_crs
from ..storage.label_layer import LabelLayer
from ..storage.register import RegisterLayer
from .guide import Guide

_MOST_CURVES = 8  # Of classes, while no parcel is in hand. More could not be told apart.


class Review(Guide):
    """A guide whose suspects are parcels. The row that is being read stays in place while the list is judged again."""

    #: The register, and the function that gives the copy of it which the last job was made from.
    register: RegisterLayer
    read_register: Callable[[Monitor], Register]

    def __init__(self, canvas: Any, form: LabelForm) -> None:
        super().__init__(canvas, form)
        self.rows: list[ParcelRow] = []
        self.current: ParcelRow | None = None
        #: The feature ids of the parcels that were skipped, in that order, and of the one that was last clicked.
        self._skipped: list[int] = []
        self._clicked: int | None = None
        review = form.review
        self._connections = [
            (review.selected, self._open),
            (review.confirm.clicked, self._confirm),
            (review.correct.clicked, self._correct),
            (review.skip.clicked, self._skip),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    def keys(self) -> dict[str, Callable[[], Any]]:
        review = self._form.review
        return super().keys() | {"y": review.confirm.click, "f": review.correct.click, "s": review.skip.click}

    def forget(self) -> None:
        self.rows = []
        self.current = None
        super().forget()
        self._list()

    def close(self) -> None:
        super().close()
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self._connections = []
        with suppress(AttributeError, TypeError):  # There is no register yet, or it has let go already.
            self.register.changed.disconnect()

    def take(self, result: ViewResult, raster: QgsRasterLayer) -> None:
        turns = {feature: turn for turn, feature in enumerate(self._skipped)}
        rows = sorted(cast(AuditSummary, result.summary).to_review, key=lambda row: turns.get(row.feature, -1))
        if self.current is not None:
            # What the buttons would answer stays as the user has read it. Only its classes may have new indices.
            names = [each.name for each in result.classes]
            old = [self._name(index) for index in (self.current.declared, self.current.found)]
            rows = [row for row in rows if row.feature != self.current.feature]
            place = self.rows.index(self.current)
            if set(old) <= set(names):
                self.current = replace(self.current, declared=names.index(old[0]), found=names.index(old[1]))
                rows.insert(place, self.current)
            else:
                self.current = None
        self.rows = rows
        super().take(result, raster)
        self._list()

    def _name(self, index: int) -> str:
        return self._result.classes[index].name if self._result else ""

    def _suspect_count(self) -> int:
        return cast(AuditSummary, self._result.summary).left if self._result and self.rows else 0

    def _list(self) -> None:
        """Show the rows."""
        texts = [[row.name, self._name(row.declared), self._name(row.found), f"{row.doubt:.0%}"] for row in self.rows]
        self._form.review.show_rows(texts, self.rows.index(self.current) if self.current else None)

    def visit_suggestion(self, raster: QgsRasterLayer) -> None:
        self.current = None
        self._list()
        super().visit_suggestion(raster)

    def visit_suspect(self, raster: QgsRasterLayer) -> None:
        """Go to the most doubted parcel, or from one parcel to the next."""
        self._open(self.rows.index(self.current) + 1 if self.current else 0)

    def _open(self, index: int) -> None:
        """Go to the parcel in that row, or in the first row if the list is not that long."""
        self.current = row = self.rows[index if index < len(self.rows) else 0] if self.rows else None
        self._target = None
        self._list()
        if row is None:
            self.ring.clear()
            self._form.status.release()
            return
        if not (shape := self._shape(row.feature)).isEmpty():
            self.ring.frame(shape)
        text = tr("Parcel {} is declared as {}, and looks like {}. The chance that the declaration is wrong is {:.0%}.")
        self._form.status.say(text.format(row.name, self._name(row.declared), self._name(row.found), row.doubt))
        self.arrived.emit(None)

    def _shape(self, feature: int) -> QgsGeometry:
        """Return a parcel's polygon in the canvas's CRS."""
        return in_canvas_crs(self._canvas, self.register.layer, self.register.shape_of(feature))

    def _confirm(self) -> None:
        """Record that the parcel in hand is what was declared."""
        if self.current:
            self._answer(self.current.feature, self.current.declared)

    def _correct(self) -> None:
        """Record that the parcel in hand is what it looks like."""
        if self.current:
            self._answer(self.current.feature, self.current.found)

    def _answer(self, feature: int, index: int) -> None:
        """Have a check of that class put into a parcel."""
        self._clicked = feature
        if not (shape := self._shape(feature)).isEmpty():
            self.answered.emit(shape, self._name(index))

    def _skip(self) -> None:
        """Move the parcel in hand to the end of the list, and go on."""
        if row := self.current:
            self._skipped = [*(each for each in self._skipped if each != row.feature), row.feature]
            index = self.rows.index(row)
            self.rows.append(self.rows.pop(index))
            self._open(index if index < len(self.rows) - 1 else 0)

    def note_edit(self) -> None:
        """Go on to the next parcel if the one in hand has been checked."""
        if self.current is None:
            super().note_edit()
        elif self._clicked == self.current.feature:
            index = self.rows.index(self.current)
            del self.rows[index]
            self._open(index)
        self._clicked = None

    def unit_at(self, point: QgsPointXY) -> QgsGeometry:
        """Return the parcel at the point."""
        place = in_layer_crs(self._canvas, self.register.layer, QgsGeometry.fromPointXY(point))
        self._clicked = self.register.parcel_at(place)
        if self._clicked is None:
            raise SglError(tr("There is no parcel there."))
        return self._shape(self._clicked)

    def plotted(self, labels: LabelLayer, raster: QgsRasterLayer) -> Callable[[Monitor], VectorInput]:
        """Plot the parcel in hand beside typical parcels of both its classes, or else the largest classes."""
        if self._result is None:
            return super().plotted(labels, raster)
        summary = cast(AuditSummary, self._result.summary)
        classes = self._result.classes
        largest = sorted(range(len(classes)), key=lambda index: -summary.feedback[index].share)[:_MOST_CURVES]
        shown = [self.current.declared, self.current.found] if self.current else largest
        curves = [(classes[index].name, classes[index].colour, summary.typical[index]) for index in shown]
        if self.current:
            curves.append((tr("Parcel {}").format(self.current.name), "#ff00d4", [self.current.index]))
        read_register = self.read_register

        def read(monitor: Monitor) -> VectorInput:
            parcels = read_register(monitor).features
            rows = [
                parcels.rows[index]._replace(value=number)
                for number, (_, _, indices) in enumerate(curves, 1)
                for index in indices
                if index < len(parcels.rows)
            ]
            legend = [Category(number, colour, name) for number, (name, colour, _) in enumerate(curves, 1)]
            return VectorInput(rows, parcels.crs, parcels.class_field, legend)

        return read
