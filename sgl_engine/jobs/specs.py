"""Jobs as plain data. Processing, the panel, the command line and the child process share them.

This module imports nothing heavy, so the plugin can describe a job before the engine loads.
"""

from __future__ import annotations

import dataclasses
import json
from dataclasses import dataclass, field
from typing import Any, Protocol, Union, get_args

from ..gis.inputs import Features, MaskRaster, RasterInput
from ..monitor import Monitor
from ..settings import SAMPLE_TOTAL, SUGGESTION_COUNT, Settings


@dataclass(frozen=True)
class SceneInput:
    """All that decides a prepared scene. As a job, it prepares the scene and does no more."""

    raster: RasterInput
    settings: Settings = field(default_factory=Settings)
    mask: Features | None = None
    segments: RasterInput | None = None
    #: More bands, on any grid.
    more: list[RasterInput] = field(default_factory=list)
    mask_raster: MaskRaster | None = None
    #: A training file to see the scene through, and one of `settings.MATCHES`.
    training: str = ""
    match: str = "automatic"


# In the jobs, an output's path is "" when that output is not wanted. `cog` lists the paths of the rasters that
# are to be Cloud Optimized GeoTIFFs, which their extension cannot say.


@dataclass(frozen=True)
class SuperpixelsJob:
    scene: SceneInput
    output: str
    polygons: str = ""
    cog: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class MapOutputs:
    classes: str
    confidence: str = ""
    probabilities: str = ""
    novelty: str = ""
    suggestions: str = ""
    suggestion_count: int = SUGGESTION_COUNT
    report: str = ""

    @property
    def wanted_suggestions(self) -> int:
        return self.suggestion_count if self.suggestions else 0

    @property
    def paths(self) -> list[str]:
        return [self.classes, self.confidence, self.probabilities, self.novelty, self.suggestions, self.report]


@dataclass(frozen=True)
class ClassifyJob:
    scene: SceneInput
    labels: Features | RasterInput
    outputs: MapOutputs
    segments: str = ""
    training: str = ""
    cog: list[str] = field(default_factory=list)
    keep_labels: bool = True

    @property
    def output(self) -> str:
        return self.outputs.classes


@dataclass(frozen=True)
class ApplyJob:
    #: With its training.
    scene: SceneInput
    labels: Features | RasterInput | None
    outputs: MapOutputs
    cog: list[str] = field(default_factory=list)
    keep_labels: bool = True

    @property
    def output(self) -> str:
        return self.outputs.classes


@dataclass(frozen=True)
class TrainingJob:
    """A training file, and no map."""

    scene: SceneInput
    labels: Features
    output: str


@dataclass(frozen=True)
class ViewJob:
    scene: SceneInput
    labels: Features
    #: West, south, east and north in the raster's CRS, and the side there of one pixel of the screen.
    extent: list[float]
    resolution: float
    #: "classes", "confidence" or "novelty".
    show: str
    output: str
    #: From afar, the view is a quick sketch unless it is to be `sharp`: pixels of the real map.
    sharp: bool = False
    #: Places [x, y] at which the real map's class is wanted.
    checks: list[list[float]] = field(default_factory=list)


@dataclass(frozen=True)
class RegionsJob:
    """The superpixels in view, for labelling a region with one click."""

    scene: SceneInput
    #: As in `ViewJob`.
    extent: list[float]
    output: str


@dataclass(frozen=True)
class RandomPlacesJob:
    """A simple random sample of the scene's valid pixels, for spot checks."""

    scene: SceneInput
    count: int
    seed: int


@dataclass(frozen=True)
class AssessJob:
    raster: RasterInput
    reference: Features | None = None
    reference_raster: RasterInput | None = None
    exclude: Features | None = None
    report: str = ""
    matrix: str = ""
    #: One of `settings.REFERENCE_DESIGNS`.
    design: str = "automatic"


@dataclass(frozen=True)
class SampleJob:
    raster: RasterInput
    per_class: int
    output: str
    seed: int = 0
    #: One of `settings.SAMPLE_DESIGNS`.
    design: str = "equal"
    total: int = SAMPLE_TOTAL


@dataclass(frozen=True)
class CleanJob:
    raster: RasterInput
    min_pixels: int
    output: str
    polygons: str = ""
    cog: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class WarmUpJob:
    """Compiles the kernels, so that the first real job need not."""


@dataclass(frozen=True)
class OpenJob:
    product: str
    output: str
    mask_clouds: bool = True


Job = Union[
    WarmUpJob,
    OpenJob,
    SceneInput,
    SuperpixelsJob,
    ClassifyJob,
    ApplyJob,
    TrainingJob,
    ViewJob,
    RegionsJob,
    RandomPlacesJob,
    AssessJob,
    SampleJob,
    CleanJob,
]
_KINDS = {kind.__name__: kind for kind in (Settings, RasterInput, MaskRaster, Features, MapOutputs, *get_args(Job))}


class JobRunner(Protocol):
    """Runs one job at a time, in this process or in another."""

    def run(self, job: Job, monitor: Monitor) -> dict[str, Any]: ...

    def close(self) -> None: ...


def settings_of(job: Job) -> Settings:
    if isinstance(job, (SuperpixelsJob, ClassifyJob, ApplyJob, TrainingJob, ViewJob, RegionsJob, RandomPlacesJob)):
        return job.scene.settings
    return job.settings if isinstance(job, SceneInput) else Settings()


def with_cog(job: Job, paths: list[str]) -> Job:
    if isinstance(job, (SuperpixelsJob, ClassifyJob, ApplyJob, CleanJob)):
        return dataclasses.replace(job, cog=paths)
    return job


def needs_kernels(job: Job) -> bool:
    """The jobs on a finished map work without numba."""
    return not isinstance(job, (AssessJob, SampleJob, OpenJob, CleanJob))


def encode_job(job: Job) -> str:
    """One line of JSON, for a child process of the same version. It is not a stored format."""

    def fields(item: Any) -> dict[str, Any]:
        return {"kind": type(item).__name__, **{f.name: getattr(item, f.name) for f in dataclasses.fields(item)}}

    return json.dumps(job, default=fields)


def decode_job(line: str) -> Job:
    return json.loads(line, object_hook=lambda fields: _KINDS[fields.pop("kind")](**fields))
