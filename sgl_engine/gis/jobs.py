"""Jobs as plain data. Processing, the panel, the command line and the child process share them.

This module imports nothing heavy, so the plugin can describe a job before the engine loads.
"""

from __future__ import annotations

import dataclasses
import json
from dataclasses import dataclass, field
from typing import Any, Union

from ..settings import Settings


@dataclass(frozen=True)
class RasterInput:
    #: Anything that GDAL opens.
    path: str
    #: Band numbers from 1. Empty: all that are usable.
    bands: list[int] = field(default_factory=list)
    #: WKT that replaces the file's own CRS.
    crs: str = ""
    #: More nodata, as [band, least value, greatest value].
    nodata_ranges: list[list[float]] = field(default_factory=list)
    #: Bands whose declared nodata value is to be taken as data.
    nodata_ignored: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Features:
    """A vector layer, copied."""

    #: [feature id, geometry as WKB in hexadecimal ("" for none), class value or None].
    rows: list[list[Any]]
    #: WKT, or "" if the layer has none.
    crs: str = ""
    class_field: str = ""
    #: The layer's categorised style, as [class value, "#rrggbb", legend text].
    categories: list[list[Any]] = field(default_factory=list)
    #: The file that it came from, which no output may replace.
    path: str = ""


@dataclass(frozen=True)
class SceneInput:
    """All that decides a prepared scene. As a job, it prepares the scene and does no more."""

    raster: RasterInput
    settings: Settings = field(default_factory=Settings)
    mask: Features | None = None
    segments: RasterInput | None = None


# In the jobs, an output's path is "" when that output is not wanted.


@dataclass(frozen=True)
class SuperpixelsJob:
    scene: SceneInput
    output: str
    polygons: str = ""


@dataclass(frozen=True)
class ClassifyJob:
    scene: SceneInput
    labels: Features
    output: str
    segments: str = ""
    confidence: str = ""
    probabilities: str = ""
    suggestions: str = ""
    suggestion_count: int = 20
    report: str = ""


@dataclass(frozen=True)
class AssessJob:
    raster: RasterInput
    reference: Features | None = None
    reference_raster: RasterInput | None = None
    exclude: Features | None = None
    report: str = ""
    matrix: str = ""


@dataclass(frozen=True)
class SampleJob:
    raster: RasterInput
    per_class: int
    output: str
    seed: int = 0


Job = Union[SceneInput, SuperpixelsJob, ClassifyJob, AssessJob, SampleJob]
_KINDS = {
    kind.__name__: kind
    for kind in (Settings, RasterInput, Features, SceneInput, SuperpixelsJob, ClassifyJob, AssessJob, SampleJob)
}


def needs_kernels(job: Job) -> bool:
    """The jobs on a finished map work without numba."""
    return not isinstance(job, (AssessJob, SampleJob))


def encode_job(job: Job) -> str:
    """One line of JSON, for a child process of the same version. It is not a stored format."""

    def fields(item: Any) -> dict[str, Any]:
        return {"kind": type(item).__name__, **{f.name: getattr(item, f.name) for f in dataclasses.fields(item)}}

    return json.dumps(job, default=fields)


def decode_job(line: str) -> Job:
    return json.loads(line, object_hook=lambda fields: _KINDS[fields.pop("kind")](**fields))
