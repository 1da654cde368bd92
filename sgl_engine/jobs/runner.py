"""The one door to the jobs."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Any

from ..errors import SglError
from ..execution.runtime import Runtime
from ..monitor import Monitor, Recorder
from ..network import use_proxy
from .context import Context
from .job import Job, JobResult, RunOptions


class Runner:
    """Runs one job at a time. It keeps the last prepared scene, so new labels are cheap."""

    def __init__(self, recipe: Any = None) -> None:
        """Start with no prepared scene. `recipe` is the `Recipe` to use in place of the usual one."""
        self._recipe = recipe
        self._memory: dict[type, Any] = {}

    def run(self, job: Job[JobResult], monitor: Monitor, options: RunOptions | None = None) -> JobResult:
        """Run the job and return its results. If it raises `SglError` or `Cancelled`, it has changed no file."""
        if job.main_output == "":
            raise SglError("The output's path is empty.")
        options = options or RunOptions()
        if options.proxy is not None:
            use_proxy(options.proxy)
        threads = min((limit for limit in (job.settings.threads, options.threads) if limit), default=0)
        settings = replace(
            job.settings, threads=threads, model_folder=job.settings.model_folder or options.model_folder
        )
        started = time.perf_counter()
        log = Recorder(monitor)
        try:
            with Runtime(settings, log) as runtime:
                result = job.run(Context(runtime, log, options, self._recipe, self._memory))
        except MemoryError as error:
            raise SglError("The computer ran out of memory. Set a lower memory budget, or clip the scene.") from error
        if isinstance(result, dict):  # The figures of a tool.
            result["WARNINGS"] = len(log.warnings)
        stages = ", ".join(f"{name.lower()} {seconds:.1f}" for name, seconds in runtime.seconds.items())
        monitor.note(f"Time: {time.perf_counter() - started:.1f} s" + (f" ({stages})." if stages else "."))
        return result

    def close(self) -> None:
        """Free the prepared scene and its scratch files."""
        self._memory.clear()
