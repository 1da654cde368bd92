"""What the panel needs to know of any kind of work."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from ...processing_provider.bridge.resources import tr, translatable
from ...sgl_engine.accuracy.stratified import simple_random_accuracy
from ...sgl_engine.gis.inputs import RasterInput
from ...sgl_engine.jobs.specs import SceneInput
from ...sgl_engine.jobs.view_results import ViewResult
from ...sgl_engine.legend import MapClass
from ...sgl_engine.monitor import counted
from ..forms.choices import is_scene, layers_that
from ..forms.inputs import caption_of
from ..forms.label_form import LabelForm
from ..forms.layout import Layout
from ..guiding.guide import Guide
from ..live.live_map import JobMaker
from ..live.overlays import show_saved_map
from ..live.scenes import scene_of
from ..storage.classes import LabelClass
from ..storage.guesses import likely_field
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from ..work import LAYER_CHOICES, NEW_LAYER, Work

#: The settings with which every kind of work reads its scene.
READING = ("bands", "area", "mask", "mask_values", "as_declared")


class Measurement(NamedTuple):
    """How many spot checks a map has right, and how many count."""

    right: int
    checks: int

    @property
    def text(self) -> str:
        """The accuracy and its interval, on two lines."""
        share, low, high = simple_random_accuracy(self.right, self.checks)
        text = tr("Measured accuracy: {:.0%}\n95% interval {:.0f} to {:.0%}, {}")
        return text.format(share, 100 * low, high, counted(self.checks, tr("check"), tr("checks")))


class Kind(ABC):
    """The behaviour of one piece of work. It holds no choices: those are in `work`."""

    #: Its name in `Work.kind`. Projects store it, so it never changes.
    KEY: ClassVar[str]
    LAYOUT: ClassVar[Layout]
    #: The geometry of a new layer for its clicks, and the last word of that layer's name.
    NEW_LABELS: ClassVar[tuple[str, str]] = "MultiPolygon", translatable("labels")
    #: The last word of a saved result's name, the file's ending, and the filter of the dialog that asks for it.
    RESULT: ClassVar[tuple[str, str, str]] = translatable("classes"), ".tif", translatable("GeoTIFF (*.tif)")
    #: Whether the scene is prepared while the user makes the first labels. If not, the first map is due at once.
    WAITS_FOR_LABELS: ClassVar[bool] = True

    def __init__(self, work: Work) -> None:
        self.work = work

    @property
    def name(self) -> str:
        """The user's name for the work, or else one from its layers."""
        return self.work.name or self._own_name()

    @property
    def title(self) -> str:
        """What the list of work calls it, such as "Water in Havelland (one class)"."""
        return f"{self.name} ({tr(self.LAYOUT.title)})" if self.name else tr(self.LAYOUT.title).capitalize()

    def _own_name(self) -> str:
        """Return a name for the work from its layers."""
        return self._layer_name(self.work.raster)

    def _layer_name(self, layer_id: str) -> str:
        """Return the name of one of the work's layers, also if it has gone."""
        return str(layer.name()) if (layer := layer_with(layer_id)) else self.work.layer_names.get(layer_id, "")

    @property
    def raster_ids(self) -> list[str]:
        """The ids of the rasters that the user looks at."""
        return [self.work.raster]

    @property
    def shown_ids(self) -> list[str]:
        """The ids of the layers that show while the work is in hand."""
        return [*self.raster_ids, self.work.labels]

    @property
    def telltale_ids(self) -> list[str]:
        """The ids of the vector layers that would give away the answer to a spot check."""
        return [self.work.labels, self.work.saved]

    def fill_in(self) -> None:
        """Make those of the work's choices that are open and can be guessed."""
        work = self.work
        if not work.labels and not layer_with(work.raster):
            work.choose("raster", "")
        if not work.raster and (rasters := layers_that(is_scene)):
            work.raster = max(rasters, key=lambda layer: layer.bandCount()).id()  # The scene, and not a map of it.
        if not work.field and (labels := layer_with(work.labels)):
            work.field = likely_field(labels, work.target)

    def lacking(self) -> str:
        """Return a sentence on what the work needs before it can start, or ""."""
        work = self.work
        chosen = [*((name, getattr(work, name)) for name in LAYER_CHOICES), *(("more", each) for each in work.more)]
        for name, layer_id in chosen:
            if layer_id not in ("", NEW_LAYER) and layer_with(layer_id) is None:
                text = tr('The layer "{}" is not in the project, or its file has gone. Choose another for "{}".')
                return text.format(work.layer_names.get(layer_id, ""), caption_of(name, self.LAYOUT))
        if work.training and not Path(work.training).is_file():
            return tr("The training {} has gone. Choose another, or none.").format(work.training)
        if not work.raster:
            return tr("Add a raster to the project.")
        if not work.labels:
            return tr("Pick a layer of labels, or make one with Create…")
        if (labels := layer_with(work.labels)) and labels.fields().lookupField(work.field) < 0:
            return tr('Choose the field of "{}" that holds the classes.').format(labels.name())
        return ""

    def make_guide(self, canvas: Any, form: LabelForm, changed: Callable[[], None]) -> Guide:
        """Return the work's guide. `changed` is to be called when a layer other than the labels has changed."""
        return Guide(canvas, form)

    def scenes(self) -> list[SceneInput]:
        """Return the scenes that the engine reads."""
        return [scene_of(self.work, self.work.raster, self.work.mask)]

    def classes_on_offer(self, listed: Sequence[LabelClass], result: ViewResult | None) -> Sequence[MapClass]:
        """Return the classes to list although the user has not added them, before the first map or with that."""
        return []

    def first_class(self, listed: Sequence[LabelClass]) -> LabelClass | None:
        """Return the class that new work starts with in hand, or None for the first of the list."""
        return None

    def counter_example(self, listed: Sequence[LabelClass]) -> MapClass | None:
        """Return the class that says where the map has found too much, if the work has one."""
        return self.LAYOUT.counter_example

    @abstractmethod
    def job(self, scenes: list[SceneInput], labels: LabelLayer, listed: Sequence[LabelClass]) -> JobMaker | None:
        """Return the maker of the job that maps the labels as they are now, or None while they are too few."""

    @abstractmethod
    def first_steps(self, listed: Sequence[LabelClass]) -> str:
        """Return what to do while there is no map."""

    @abstractmethod
    def headline(self, result: ViewResult | None, measured: Measurement) -> str:
        """Return the main finding, on at most two lines."""

    @abstractmethod
    def advice(self, result: ViewResult, measured: Measurement) -> str:
        """Return what to say while the map is up to date."""

    def layer_over_the_map(self) -> Any:
        """Return a vector layer that would hide the live map, which must therefore lie above it, or None."""
        return None

    def companions(self) -> dict[str, str]:
        """Return the caption of each file that a client gets only if the user wishes, by its name."""
        return {}

    def for_client(self, job: Any, result: str, companions: Sequence[str], folder: Path) -> tuple[Any, dict[str, Any]]:
        """Return the job that also writes those companions into the folder, and the fields of a `DeliverJob` for all.

        `result` is the path of the result to hand over.
        """
        return job, {"raster": RasterInput(result)}

    def show_saved(self, path: str) -> Any:
        """Show and return the layer of a saved result."""
        return show_saved_map(path)
