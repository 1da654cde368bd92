"""The one door to the jobs."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING, Any

from ..core.runtime import Runtime
from ..errors import SglError
from ..monitor import Monitor, Recorder
from .specs import AssessJob, ClassifyJob, Job, OpenJob, SampleJob, SceneInput, SuperpixelsJob, settings_of

if TYPE_CHECKING:
    from ..methods.scene import PreparedScene


class Runner:
    """Runs one job at a time. It keeps the last prepared scene, so new labels are cheap."""

    def __init__(self) -> None:
        self._key: object = None
        self._scene: PreparedScene | None = None
        self._preparation_log: list[str] = []

    def run(self, job: Job, monitor: Monitor) -> dict[str, Any]:
        """The job's results. Raises `SglError` or `Cancelled`, and then has changed no file."""
        if isinstance(job, (SuperpixelsJob, ClassifyJob, SampleJob)) and not job.output:
            raise SglError("The output's path is empty.")
        started = time.perf_counter()
        log = Recorder(monitor)
        try:
            with Runtime(settings_of(job), log) as runtime:
                results = self._dispatch(job, log, runtime)
        except MemoryError as error:
            raise SglError("The computer ran out of memory. Set a lower memory budget, or clip the scene.") from error
        stages = ", ".join(f"{name.lower()} {seconds:.1f}" for name, seconds in runtime.seconds.items())
        monitor.note(f"Time: {time.perf_counter() - started:.1f} s ({stages}).")
        return results

    def _dispatch(self, job: Job, log: Recorder, runtime: Runtime) -> dict[str, Any]:
        # Imported by kind, so that a job loads only what it needs.
        if isinstance(job, AssessJob):
            from .assess import run_assess

            return run_assess(job, runtime)
        if isinstance(job, SampleJob):
            from .sample import run_sample

            return run_sample(job, runtime)
        if isinstance(job, OpenJob):
            from .open_product import run_open

            return run_open(job, runtime)
        if isinstance(job, SuperpixelsJob):
            from .superpixels import run_superpixels

            return run_superpixels(job, runtime)
        return self._on_scene(job, log, runtime)

    def _on_scene(self, job: SceneInput | ClassifyJob, log: Recorder, runtime: Runtime) -> dict[str, Any]:
        from ..methods.scene import PreparedScene
        from .classify import run_classify
        from .scene_files import SceneFiles

        scene = job.scene if isinstance(job, ClassifyJob) else job
        files = SceneFiles(scene, runtime)
        files.introduce(log)

        def prepare() -> PreparedScene:
            key = (scene, files.versions())
            if self._scene is not None and key == self._key:
                log.lines += self._preparation_log
                return self._scene
            self._scene, known = None, len(log.lines)
            self._scene = PreparedScene(files.source, scene.settings, runtime, files.segments)
            self._key, self._preparation_log = key, log.lines[known:]
            return self._scene

        if isinstance(job, ClassifyJob):
            return run_classify(job, files, prepare, log, runtime)
        prepare()
        return {}

    def close(self) -> None:
        """Free the prepared scene and its scratch files."""
        self._scene = None
