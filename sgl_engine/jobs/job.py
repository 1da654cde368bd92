"""What every job is: plain data that says, once, what it needs. specs.py is the table of them."""

from __future__ import annotations

from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, ClassVar, Generic, Protocol, TypeVar, cast

from ..monitor import Monitor
from ..settings import Settings

#: The outcome of a job that users run: each figure by the id that it has in Processing.
Figures = dict[str, Any]
JobResult = TypeVar("JobResult")


class Job(Generic[JobResult]):
    """The plain data that describes one piece of work.

    A subclass is a frozen dataclass. An output's path is "" when that output is not wanted.
    """

    #: The function that runs it, as "module:name" within this package. It takes the job and a `Context`.
    RUN: ClassVar[str]
    #: Whether it needs numba. The jobs on a finished map work without.
    NEEDS_KERNELS: ClassVar[bool]

    def __init_subclass__(cls, *, run: str, kernels: bool) -> None:
        cls.RUN = run
        cls.NEEDS_KERNELS = kernels

    def run(self, context: Any) -> JobResult:
        """Run the job within a `Context`. Only the `Runner` calls this, and a job that is made of others."""
        module, name = self.RUN.split(":")  # Imported only now, so that a job loads only what it needs.
        return cast(JobResult, getattr(import_module(f".{module}", __package__), name)(self, context))

    @property
    def settings(self) -> Settings:
        """The settings of its `scene`, or the defaults if it has none."""
        scene = getattr(self, "scene", None)
        return Settings() if scene is None else scene.settings

    @property
    def main_output(self) -> str | None:
        """The path of the one output that it must have, or None if it has no such output."""
        outputs = getattr(self, "outputs", None)
        return getattr(self, "output", None) if outputs is None else str(outputs.classes)


@dataclass(frozen=True)
class RunOptions:
    """What a front end says of any job."""

    #: The most cores to use, or 0 for all.
    threads: int = 0
    #: The rasters that are to be Cloud Optimized GeoTIFFs, which their extension cannot say.
    cog: list[str] = field(default_factory=list)
    #: The front end's setting for `Settings.model_folder`.
    model_folder: str = ""
    #: The front end's proxy, as the usual environment variables, or None if it has no setting for that.
    proxy: dict[str, str] | None = field(default=None, repr=False)


class JobRunner(Protocol):
    """Runs one job at a time, in this process or in another."""

    def run(self, job: Job[JobResult], monitor: Monitor, options: RunOptions | None = None) -> JobResult: ...

    def close(self) -> None: ...
