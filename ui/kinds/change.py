"""Change in the panel: a map at once from two dates, and marks that correct it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from qgis.core import QgsRasterLayer

from ...processing_provider.bridge.resources import tr, translatable
from ...sgl_engine.jobs.specs import ChangeJob, MapOutputs, SceneInput
from ...sgl_engine.jobs.view_results import ViewResult
from ...sgl_engine.legend import CHANGE, NO_CHANGE, MapClass
from ..forms.choices import is_scene, layers_that
from ..forms.layout import Layout, Part
from ..live.live_map import JobMaker
from ..live.scenes import scene_of
from ..map_tools.tools import TOOLS, RegionTool
from ..storage.classes import LabelClass
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from .area import area_headline
from .kind import READING, Kind, Measurement


class Change(Kind):
    """A map of what differs between two dates."""

    KEY = "change"
    NEW_LABELS = "MultiPolygon", translatable("marks")
    RESULT = translatable("change"), *Kind.RESULT[1:]
    WAITS_FOR_LABELS = False
    LAYOUT = Layout(
        title=translatable("change"),
        page="change",
        description=translatable("Change: what differs between two dates"),
        essentials={
            "raster": translatable("Earlier date"),
            "later": translatable("Later date"),
            "labels": translatable("Marks"),
        },
        settings=("field", *(name for name in READING if name != "bands"), "later_mask"),
        layers={"classes": translatable("Change"), "probability": translatable("Probability")},
        colours=translatable("The probability runs from purple to yellow."),
        parts=frozenset({Part.THRESHOLD, Part.PATCHES}),
        tools=tuple(each for each in TOOLS if each is not RegionTool),
        counted=translatable("Marks"),
        save=translatable("Save map…"),
        is_validated=True,
        counter_example=NO_CHANGE,
    )

    def _own_name(self) -> str:
        return tr("{} to {}").format(*map(self._layer_name, self.raster_ids))

    @property
    def raster_ids(self) -> list[str]:
        return [self.work.raster, self.work.later]

    def fill_in(self) -> None:
        """Also take another raster of the same land as the other date. Their names say which is the earlier."""
        super().fill_in()
        work = self.work
        if not work.later and (first := layer_with(work.raster)):
            others = layers_that(lambda each: is_scene(each) and each is not first)
            if second := max(others, key=lambda each: _likeness(first, each), default=None):
                work.raster, work.later = (each.id() for each in sorted((first, second), key=_date_order))

    def lacking(self) -> str:
        if self.work.raster and self.work.later in ("", self.work.raster):
            return tr("Choose two different rasters as the earlier and the later date.")
        return super().lacking()

    def scenes(self) -> list[SceneInput]:
        return [*super().scenes(), scene_of(self.work, self.work.later, self.work.later_mask)]

    def classes_on_offer(self, listed: Sequence[LabelClass], result: ViewResult | None) -> Sequence[MapClass]:
        is_coded = any(isinstance(each.key, int) for each in listed)
        return [replace(each, name=str(each.code)) if is_coded else each for each in (CHANGE, NO_CHANGE)]

    def job(self, scenes: list[SceneInput], labels: LabelLayer, listed: Sequence[LabelClass]) -> JobMaker:
        copy = labels.snapshot(layer_with(self.work.raster))
        threshold = self.work.threshold
        return lambda monitor, path: ChangeJob(
            scenes[0], scenes[1], None, None, MapOutputs(path), marks=copy.read(monitor), threshold=threshold
        )

    def first_steps(self, listed: Sequence[LabelClass]) -> str:
        return tr("Comparing the two dates…")

    def headline(self, result: ViewResult | None, measured: Measurement) -> str:
        return area_headline(tr("Changed"), result)

    def advice(self, result: ViewResult, measured: Measurement) -> str:
        return tr("C shows the other date. Where the map is wrong, pick Change or No change, and click.")


def _likeness(first: QgsRasterLayer, other: QgsRasterLayer) -> tuple[bool, bool, bool]:
    """Return a sort key that is higher for a raster that is likelier to be another date of the first."""
    is_imagery = other.renderer() is None or other.renderer().type() != "paletted"
    return is_imagery, bool(other.extent().intersects(first.extent())), other.bandCount() == first.bandCount()


def _date_order(layer: QgsRasterLayer) -> tuple[bool, str]:
    """Return a sort key by which the earlier date most likely comes first."""
    name = layer.name().casefold()
    return any(word in name for word in ("after", "later", "post")), name
