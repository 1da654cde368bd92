"""Parcels in the panel: the audit of a register, and checks that are kept apart from it."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, cast

from ...processing_provider.bridge.layers import plain
from ...processing_provider.bridge.resources import tr, translatable
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.jobs.specs import ParcelsJob, SceneInput
from ...sgl_engine.jobs.view_results import AuditSummary, ViewResult
from ...sgl_engine.legend import MapClass
from ..forms.choices import has_polygons, layers_that
from ..forms.label_form import LabelForm
from ..forms.layout import Layout, Part
from ..guiding.review import Review
from ..live.live_map import JobMaker
from ..live.overlays import show_saved_parcels
from ..map_tools.tools import EraserTool, PointTool
from ..storage.classes import LabelClass
from ..storage.guesses import likely_field, likely_id_field
from ..storage.label_layer import LabelLayer
from ..storage.register import RegisterLayer
from ..storage.symbols import is_filled, outline_if_unstyled
from ..storage.works import layer_with
from .kind import READING, Kind, Measurement


class Parcels(Kind):
    """A status and a final class for each parcel. A click puts a check into a layer of its own."""

    KEY = "parcels"
    NEW_LABELS = "Point", translatable("checks")
    RESULT = translatable("audited"), ".gpkg", translatable("GeoPackage (*.gpkg)")
    LAYOUT = Layout(
        title=translatable("parcels"),
        page="parcels",
        description=translatable("Parcels: check a register, and give each parcel a class"),
        essentials={
            "raster": translatable("Raster"),
            "register": translatable("Register"),
            "declared_field": translatable("Declared class"),
            "id_field": translatable("Parcel id"),
            "labels": translatable("Checks"),
        },
        settings=("field", *READING, "more", "training", "pretrained"),
        layers={
            "status": translatable("Status"),
            "classes": translatable("Final class"),
            "found": translatable("Looks like"),
            "doubt": translatable("Doubt"),
        },
        colours=translatable(
            "Accepted parcels are green, inconclusive ones yellow, and doubted ones red. "
            "Doubt runs from purple to yellow."
        ),
        parts=frozenset({Part.CLASS_EDITING, Part.REVIEW, Part.PLOT}),
        tools=(PointTool, EraserTool),
        counted=translatable("Checks"),
        save=translatable("Save parcels…"),
    )

    _review: Review
    _changed: Callable[[], None]
    _register: RegisterLayer | None = None

    def _own_name(self) -> str:
        return self._layer_name(self.work.register) or super()._own_name()

    @property
    def shown_ids(self) -> list[str]:
        return [*super().shown_ids, self.work.register]

    @property
    def telltale_ids(self) -> list[str]:
        return [*super().telltale_ids, self.work.register]

    def fill_in(self) -> None:
        """Also take the largest layer of polygons as the register, and guess the fields of one that is new."""
        super().fill_in()
        work = self.work
        if not work.register and (layers := layers_that(has_polygons)):
            work.register = max(layers, key=lambda layer: layer.featureCount()).id()
        if work.register not in work.layer_names and (register := layer_with(work.register)):
            work.layer_names[work.register] = register.name()
            work.declared_field = work.declared_field or likely_field(register)
            work.id_field = work.id_field or likely_id_field(register)
            if work.declared_field == work.id_field:
                work.declared_field = ""

    def lacking(self) -> str:
        if self.work.raster and not self.work.register:
            return tr("Add the register, a layer of polygons, to the project.")
        if _are_one_table(layer_with(self.work.labels), layer_with(self.work.register)):
            return tr("The register is never written to. Choose another layer for the checks.")
        return super().lacking()

    def make_guide(self, canvas: Any, form: LabelForm, changed: Callable[[], None]) -> Review:
        self._changed = changed
        self._review = Review(canvas, form)
        return self._review

    def classes_on_offer(self, listed: Sequence[LabelClass], result: ViewResult | None) -> Sequence[MapClass]:
        return result.classes if result else []

    def job(self, scenes: list[SceneInput], labels: LabelLayer, listed: Sequence[LabelClass]) -> JobMaker | None:
        work = self.work
        raster = layer_with(work.raster)
        layer = layer_with(work.register)
        if self._register is None or self._register.layer is not layer:
            outline_if_unstyled(layer)
            self._review.forget()
            self._review.register = self._register = RegisterLayer(layer)
            self._register.changed.connect(self._review.forget)
            self._register.changed.connect(self._changed)
        if not work.training and sum(each.count > 0 for each in listed) < 2 and not self._declares(layer):
            return None
        self._review.read_register = read = self._register.reader(work.declared_field, raster)
        checks = labels.snapshot(raster)
        id_field = work.id_field
        return lambda monitor, path: ParcelsJob(
            scenes[0], read(monitor), None, path, checks=checks.read(monitor), id_field=id_field
        )

    def _declares(self, layer: Any) -> bool:
        """Return whether the register declares two classes or more, or names a field that is not there."""
        if not self.work.declared_field:
            return False
        index = layer.fields().lookupField(self.work.declared_field)
        return index < 0 or len({class_key(plain(each)) for each in layer.uniqueValues(index, 4)} - {None}) >= 2

    def first_steps(self, listed: Sequence[LabelClass]) -> str:
        return tr(
            "The register declares no classes. Add a class, and click a few parcels of it. "
            "Then do the same for the others."
        )

    def headline(self, result: ViewResult | None, measured: Measurement) -> str:
        if result is None:
            return tr("Left to review: not known yet")
        left = tr("Left to review: {}").format(cast(AuditSummary, result.summary).left)
        return f"{left}\n{measured.text}" if measured.checks else left

    def advice(self, result: ViewResult, measured: Measurement) -> str:
        if cast(AuditSummary, result.summary).left:
            return tr("Press M, or click a row, to review the most doubted parcel.")
        return tr("No parcel is left to review. To check any other, pick its class and click it.")

    def layer_over_the_map(self) -> Any:
        register = layer_with(self.work.register)
        return register if is_filled(register) else None

    def for_client(self, job: Any, result: str, companions: Sequence[str], folder: Path) -> tuple[Any, dict[str, Any]]:
        return job, {"parcels": result}

    def show_saved(self, path: str) -> Any:
        return show_saved_parcels(path)


def _are_one_table(first: Any, second: Any) -> bool:
    """Return whether two vector layers show the same features' table, as a duplicate of a layer does."""
    if first is None or second is None:
        return False
    if first is second or first.source() == second.source():
        return True
    one, other = (LabelLayer(each, "") for each in (first, second))
    return bool(one.file and other.file) and os.path.samefile(one.file, other.file) and one.table() == other.table()
