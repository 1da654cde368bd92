"""One class in the panel: a few examples, and a map of all that is like them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...processing_provider.bridge.resources import tr, translatable
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.gis.labels.presences import absences_in
from ...sgl_engine.jobs.specs import FindJob, MapOutputs, SceneInput
from ...sgl_engine.jobs.view_results import ViewResult
from ...sgl_engine.legend import FOUND_COLOUR, NOT_THIS, OTHER_CLASS, MapClass, one_class_among
from ...sgl_engine.monitor import listed as in_words
from ..forms.layout import Layout, Part
from ..live.live_map import JobMaker
from ..map_tools.tools import TOOLS
from ..storage.classes import LabelClass
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from ..work import NEW_LAYER
from .area import area_headline
from .kind import READING, Kind, Measurement

_NOT_THIS = replace(OTHER_CLASS, name=NOT_THIS)


class OneClass(Kind):
    """A map of one class. Labels of any other class count as examples of what it is not."""

    KEY = "one class"
    NEW_LABELS = "MultiPolygon", translatable("examples")
    RESULT = translatable("map"), *Kind.RESULT[1:]
    LAYOUT = Layout(
        title=translatable("one class"),
        page="one-class",
        description=translatable("One class: find all of one thing, from a few examples"),
        essentials={
            "raster": translatable("Raster"),
            "target": translatable("Class to find"),
            "labels": translatable("Examples"),
        },
        settings=("field", *READING, "more", "pretrained"),
        layers={"classes": translatable("The class"), "probability": translatable("Probability")},
        colours=translatable("The probability runs from purple to yellow."),
        parts=frozenset({Part.CLASS_EDITING, Part.THRESHOLD, Part.PLOT, Part.PATCHES}),
        tools=TOOLS,
        counted=translatable("Labels"),
        save=translatable("Save map…"),
        is_validated=True,
        counter_example=_NOT_THIS,
    )

    def _own_name(self) -> str:
        scene = super()._own_name()
        return tr("{} in {}").format(self.work.target, scene) if self.work.target else scene

    def lacking(self) -> str:
        is_unnamed = self.work.labels == NEW_LAYER and not self.work.target
        return super().lacking() or (tr("Type a name for the class that you want to find.") if is_unnamed else "")

    def classes_on_offer(self, listed: Sequence[LabelClass], result: ViewResult | None) -> Sequence[MapClass]:
        return [MapClass(1, self.work.target, FOUND_COLOUR), _NOT_THIS] if self.work.target and not listed else []

    def first_class(self, listed: Sequence[LabelClass]) -> LabelClass | None:
        return self._target(listed)

    def counter_example(self, listed: Sequence[LabelClass]) -> MapClass | None:
        """Return "Not this", or a survey's own class of absences. Another word would spoil its field."""
        return next((replace(_NOT_THIS, name=each.name) for each in self._absences(listed)), _NOT_THIS)

    def _absences(self, listed: Sequence[LabelClass]) -> list[LabelClass]:
        """Return the classes that stand for absences, if the class field holds presences and absences."""
        found = absences_in(self.work.field, [each.value for each in listed]) or []
        return [each for each, is_absent in zip(listed, found) if is_absent]

    def _target(self, listed: Sequence[LabelClass]) -> LabelClass | None:
        """Return the class that is looked for. If only one class is listed, the work follows that one's name."""
        absences = self._absences(listed)
        self.work.target = one_class_among(each.name for each in listed if each not in absences) or self.work.target
        return next((each for each in listed if class_key(self.work.target) in (class_key(each.name), each.code)), None)

    def job(self, scenes: list[SceneInput], labels: LabelLayer, listed: Sequence[LabelClass]) -> JobMaker | None:
        target = self._target(listed)
        if target is None or not target.count:
            return None
        copy = labels.snapshot(layer_with(self.work.raster))
        threshold = self.work.threshold
        return lambda monitor, path: FindJob(scenes[0], copy.read(monitor), MapOutputs(path), target.name, threshold)

    def first_steps(self, listed: Sequence[LabelClass]) -> str:
        if target := self._target(listed):
            return tr("Click a few places of {} on the map.").format(target.name)
        if listed:
            text = tr('Under Layers and settings, type one of these classes as the "Class to find": {}.')
            return text.format(in_words(each.name for each in listed))
        return tr("Add the class that you want to find, and click a few places of it on the map.")

    def headline(self, result: ViewResult | None, measured: Measurement) -> str:
        return area_headline(self.work.target or tr("Found"), result)

    def advice(self, result: ViewResult, measured: Measurement) -> str:
        return tr(
            "Click what the map has missed. Where it has found too much, press X and click. Or move the threshold."
        )
