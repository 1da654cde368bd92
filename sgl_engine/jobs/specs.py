"""The table of jobs. Processing, the panel, the command line and the child process share it.

This module imports nothing heavy, so the plugin can describe a job before the engine loads.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Union

from ..assumptions import Assumption
from ..gis.inputs import MaskRaster, RasterInput, Rectangle, Register, VectorInput
from ..legend import MapClass
from ..settings import SAMPLE_TOTAL, SUGGESTION_COUNT, THRESHOLD, Settings
from .job import Figures, Job
from .view_results import RandomPlaces, ViewResult


@dataclass(frozen=True)
class SceneInput:
    """All that decides a prepared scene."""

    raster: RasterInput
    settings: Settings = field(default_factory=Settings)
    mask: VectorInput | None = None
    segments: RasterInput | None = None
    #: More bands, on any grid.
    more: list[RasterInput] = field(default_factory=list)
    mask_raster: MaskRaster | None = None
    #: A training file to see the scene through, and one of `settings.MATCHES`.
    training: str = ""
    match: str = "automatic"
    #: Work only here. The outputs cover only this.
    extent: Rectangle | None = None

    @property
    def paths(self) -> list[str]:
        """The paths of its rasters."""
        rasters = [self.raster, *self.more, self.segments, self.mask_raster.raster if self.mask_raster else None]
        return [each.path for each in rasters if each]


@dataclass(frozen=True)
class SuperpixelsJob(Job[Figures], run="tools.superpixels:run_superpixels", kernels=True):
    """A job that cuts a scene into superpixels."""

    scene: SceneInput
    output: str
    polygons: str = ""


@dataclass(frozen=True)
class MapOutputs:
    """The paths and options of a map and its companion files."""

    classes: str
    confidence: str = ""
    probabilities: str = ""
    novelty: str = ""
    suggestions: str = ""
    suggestion_count: int = SUGGESTION_COUNT
    report: str = ""
    areas: str = ""
    #: A pixel whose confidence is below this is "Unclassified".
    min_confidence: float = 0.0

    @property
    def wanted_suggestions(self) -> int:
        """The number of places to suggest, which is 0 if they have no file."""
        return self.suggestion_count if self.suggestions else 0

    @property
    def paths(self) -> list[str]:
        """The paths of all outputs, with "" for each that is not wanted."""
        rasters = [self.classes, self.confidence, self.probabilities, self.novelty]
        return [*rasters, self.suggestions, self.report, self.areas]


@dataclass(frozen=True)
class ClassifyJob(Job[Figures], run="tools.classify:run_classify", kernels=True):
    """A job that makes a land-cover map from labels."""

    scene: SceneInput
    labels: VectorInput | RasterInput
    outputs: MapOutputs
    output_segments: str = ""
    training: str = ""

    keep_labels: bool = True
    #: A file that lists the classes' codes and colours, or "".
    classes: str = ""


@dataclass(frozen=True)
class ApplyJob(Job[Figures], run="tools.apply:run_apply", kernels=True):
    """A job that maps a scene with a training, and perhaps a few labels."""

    #: With its training.
    scene: SceneInput
    labels: VectorInput | RasterInput | None
    outputs: MapOutputs

    keep_labels: bool = True


@dataclass(frozen=True)
class ParcelsJob(Job[Figures], run="tools.parcels:run_parcels", kernels=True):
    """A job that finds a class for each parcel of a register."""

    #: It may have a training.
    scene: SceneInput
    parcels: Register
    labels: VectorInput | RasterInput | None
    output: str
    areas: str = ""
    report: str = ""
    #: What a person has seen in some parcels.
    checks: VectorInput | None = None
    #: The field of the parcels that names each, or "" to go by their feature ids.
    id_field: str = ""


@dataclass(frozen=True)
class ChangeJob(Job[Figures], run="tools.change:run_change", kernels=True):
    """A job that maps the change between two dates."""

    scene: SceneInput
    #: It is read on the grid of `scene`.
    later: SceneInput
    labels: VectorInput | RasterInput | None
    later_labels: VectorInput | RasterInput | None
    #: Its probabilities are one band: the chance of change.
    outputs: MapOutputs
    output_earlier: str = ""
    output_later: str = ""
    #: Places that the user knows to have changed, or not.
    marks: VectorInput | None = None
    threshold: float = THRESHOLD.default
    align: bool = True


@dataclass(frozen=True)
class FindJob(Job[Figures], run="tools.find:run_find", kernels=True):
    """A job that maps one class from examples of it."""

    scene: SceneInput
    labels: VectorInput | RasterInput
    #: Its probabilities are one band: the chance of the class.
    outputs: MapOutputs
    #: The class of the examples. If it is "", every label is one.
    target: str = ""
    threshold: float = THRESHOLD.default


#: The job of each kind of work. The panel's live map, its saved map and its hand-over are all made from one of these.
MapJob = Union[ClassifyJob, ApplyJob, FindJob, ParcelsJob, ChangeJob]


class _OnMapJob:
    """The part of a job that works on the scene of a `MapJob`."""

    job: MapJob

    @property
    def scene(self) -> SceneInput:
        """The scene of the job that it works on."""
        return self.job.scene


@dataclass(frozen=True)
class TrainingJob(Job[Figures], run="tools.classify:run_training", kernels=True):
    """A job that writes a training file, and no map."""

    scene: SceneInput
    labels: VectorInput
    output: str


@dataclass(frozen=True)
class ViewJob(_OnMapJob, Job[ViewResult], run="panel.view:run_view", kernels=True):
    """The job that draws the part of a map that is on the screen, and says what the panel shows beside it."""

    #: The job that would write the whole map. Its own outputs are ignored.
    job: MapJob
    #: West, south, east and north in the raster's CRS, and the side there of one pixel of the screen.
    extent: list[float]
    resolution: float
    #: "classes", or another layer that this kind of work has, such as "confidence".
    show: str
    output: str
    #: From afar, the view is a quick sketch unless it is to be `sharp`: pixels of the real map.
    sharp: bool = False
    #: Places [x, y] at which the real map's class is wanted.
    checks: list[list[float]] = field(default_factory=list)


@dataclass(frozen=True)
class ClassListJob(Job[list[MapClass]], run="parts.class_list:run_class_list", kernels=True):
    """A job that reads the classes of a table, a style or a training."""

    path: str


@dataclass(frozen=True)
class RegionsJob(Job[bool], run="panel.picking:run_regions", kernels=True):
    """A job that writes the superpixels in view, for labelling a region with one click."""

    scene: SceneInput
    #: As in `ViewJob`.
    extent: list[float]
    output: str


@dataclass(frozen=True)
class RandomPlacesJob(_OnMapJob, Job[RandomPlaces], run="panel.view:run_random_places", kernels=True):
    """The job that draws a simple random sample of a map's pixels, or of its parcels, for spot checks."""

    job: MapJob
    count: int
    seed: int


@dataclass(frozen=True)
class AssessJob(Job[Figures], run="tools.assess:run_assess", kernels=False):
    """A job that measures a map's accuracy against a reference."""

    raster: RasterInput
    reference: VectorInput | None = None
    reference_raster: RasterInput | None = None
    exclude: VectorInput | None = None
    report: str = ""
    matrix: str = ""
    #: One of `settings.REFERENCE_DESIGNS`.
    design: str = "automatic"
    class_table: str = ""


@dataclass(frozen=True)
class SampleJob(Job[Figures], run="tools.sample:run_sample", kernels=False):
    """A job that draws a random sample of a map's pixels."""

    raster: RasterInput
    per_class: int
    output: str
    seed: int = 0
    #: One of `settings.SAMPLE_DESIGNS`.
    design: str = "equal"
    total: int = SAMPLE_TOTAL


@dataclass(frozen=True)
class CleanJob(Job[Figures], run="tools.clean:run_clean", kernels=False):
    """A job that removes a map's small patches, and may recode its classes."""

    raster: RasterInput
    min_pixels: int
    output: str
    polygons: str = ""
    min_hectares: float = 0.0
    #: A table that renames, recodes and merges classes, with its headings as the first row; and the file of that.
    legend: list[list[Any]] = field(default_factory=list)
    legend_path: str = ""
    areas: str = ""
    #: Whether the background of a map of one class or of change gets polygons too.
    with_background: bool = True


@dataclass(frozen=True)
class AreasJob(Job[Figures], run="tools.areas:run_areas", kernels=False):
    """A job that tabulates the area of each class in each zone."""

    raster: RasterInput
    output: str
    zones: VectorInput | None = None


@dataclass(frozen=True)
class DeliverJob(Job[Figures], run="delivery.run:run_deliver", kernels=False):
    """A job that puts a finished result into a folder for a client."""

    title: str
    folder: str
    #: The result is a class raster, or an output of Classify Parcels or its path.
    raster: RasterInput | None = None
    parcels: Register | str | None = None
    imagery: RasterInput | None = None
    later_imagery: RasterInput | None = None
    confidence: RasterInput | None = None
    training: str = ""
    #: An answered sample, and the labels whose pixels it must leave out.
    reference: VectorInput | None = None
    exclude: VectorInput | None = None
    zones: VectorInput | None = None
    min_hectares: float = 0.0
    author: str = ""
    client: str = ""
    notes: str = ""
    logo: str = ""
    template: str = ""
    #: The texts of `client_words.Words` in another language, by their names.
    words: dict[str, str] = field(default_factory=dict)
    #: If QGIS is to add the sheet and the project: the hidden folder to write into. The caller then moves the files.
    scratch: str = ""

    @property
    def inputs(self) -> list[str]:
        """The paths of all that it reads."""
        rasters = (self.raster, self.imagery, self.later_imagery, self.confidence)
        parcels = self.parcels.features.path if isinstance(self.parcels, Register) else self.parcels or ""
        layers = (self.reference, self.exclude, self.zones)
        return [*(each.path for each in (*rasters, *layers) if each), parcels, self.training, self.logo, self.template]


@dataclass(frozen=True)
class WarmUpJob(Job[None], run="panel.warm_up:run_warm_up", kernels=True):
    """A job that compiles the kernels, so that the first real job need not."""


@dataclass(frozen=True)
class OpenJob(Job[Figures], run="tools.open_product:run_open", kernels=False):
    """A job that turns a product into one raster that QGIS can load."""

    product: str
    output: str
    mask_clouds: bool = True
    extent: Rectangle | None = None


@dataclass(frozen=True)
class PrepareJob(Job[list[Assumption]], run="panel.picking:run_prepare", kernels=True):
    """A job that prepares the scene, so that the jobs that follow need not."""

    scene: SceneInput


@dataclass(frozen=True)
class BatchJob(Job[Figures], run="batch.run:run_batch", kernels=False):
    """A job that uses one training on many scenes. Its workers load numba, and may be on other machines."""

    #: What Apply Training gets for a single scene. Each of the `paths` takes the place of its raster's in turn.
    scene: SceneInput
    #: Files, folders and wildcards.
    paths: list[str]
    #: The folder of the maps.
    output: str
    #: Some of `ledger.COMPANIONS`.
    also: list[str] = field(default_factory=list)
    #: "" for threads, "local", or a Dask scheduler's address.
    scheduler: str = ""
