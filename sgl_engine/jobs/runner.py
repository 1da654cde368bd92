"""The one door to the jobs."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING, Any

from ..core.runtime import Runtime
from ..errors import SglError
from ..monitor import Monitor, Recorder
from .specs import (
    ApplyJob,
    AssessJob,
    ClassifyJob,
    CleanJob,
    Job,
    OpenJob,
    RandomPlacesJob,
    RegionsJob,
    SampleJob,
    SuperpixelsJob,
    TrainingJob,
    ViewJob,
    WarmUpJob,
    settings_of,
)

if TYPE_CHECKING:
    from .scenes import Scenes
    from .view import Viewer


class Runner:
    """Runs one job at a time. It keeps the last prepared scene, so new labels are cheap."""

    def __init__(self) -> None:
        self._scenes: Scenes | None = None
        self._viewer: Viewer | None = None

    def run(self, job: Job, monitor: Monitor) -> dict[str, Any]:
        """The job's results. Raises `SglError` or `Cancelled`, and then has changed no file."""
        if isinstance(job, (SuperpixelsJob, ClassifyJob, ApplyJob, SampleJob, CleanJob)) and not job.output:
            raise SglError("The output's path is empty.")
        started, log = time.perf_counter(), Recorder(monitor)
        try:
            with Runtime(settings_of(job), log) as runtime:
                results = self._dispatch(job, log, runtime)
        except MemoryError as error:
            raise SglError("The computer ran out of memory. Set a lower memory budget, or clip the scene.") from error
        stages = ", ".join(f"{name.lower()} {seconds:.1f}" for name, seconds in runtime.seconds.items())
        monitor.note(f"Time: {time.perf_counter() - started:.1f} s" + (f" ({stages})." if stages else "."))
        return results

    def _dispatch(self, job: Job, log: Recorder, runtime: Runtime) -> dict[str, Any]:
        # Imported by kind, so that a job loads only what it needs.
        if isinstance(job, AssessJob):
            from .assess import run_assess

            return run_assess(job, runtime)
        if isinstance(job, SampleJob):
            from .sample import run_sample

            return run_sample(job, runtime)
        if isinstance(job, CleanJob):
            from .clean import run_clean

            return run_clean(job, runtime)
        if isinstance(job, WarmUpJob):
            from .warm_up import run_warm_up

            return run_warm_up(runtime)
        if isinstance(job, OpenJob):
            from .open_product import run_open

            return run_open(job, runtime)
        if isinstance(job, SuperpixelsJob):
            from .superpixels import run_superpixels

            return run_superpixels(job, runtime)
        from .scenes import Scenes

        self._scenes = scenes = self._scenes or Scenes()
        if isinstance(job, ClassifyJob):
            from .classify import run_classify

            return run_classify(job, scenes, log, runtime)
        if isinstance(job, TrainingJob):
            from .classify import run_training

            return run_training(job, scenes, log, runtime)
        if isinstance(job, ApplyJob):
            from .apply import run_apply

            return run_apply(job, scenes, log, runtime)
        if isinstance(job, ViewJob):
            from .view import Viewer

            self._viewer = self._viewer or Viewer()
            return self._viewer.run(job, scenes, log, runtime)
        if isinstance(job, RegionsJob):
            from .picking import run_regions

            return run_regions(job, scenes, log, runtime)
        if isinstance(job, RandomPlacesJob):
            from .picking import run_random_places

            return run_random_places(job, scenes, log, runtime)
        from .scene_files import SceneFiles

        scenes.of(SceneFiles(job, runtime), log, runtime)
        return {}

    def close(self) -> None:
        """Free the prepared scene and its scratch files."""
        self._scenes = self._viewer = None
