"""Where jobs run: in QGIS's own process, or in a child if the engine once took QGIS down."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QLockFile, QObject, pyqtSignal

from ...sgl_engine.cli.child import ChildRunner
from ...sgl_engine.errors import DependencyError, SglError
from ...sgl_engine.jobs.job import Job, JobResult, JobRunner, RunOptions
from ...sgl_engine.jobs.startup import start_engine
from ...sgl_engine.monitor import Monitor
from ..bridge.resources import profile_folder, tr
from . import dependencies, options
from .proxy import proxy_environment
from .pythons import child_command

_STARTING = threading.Lock()


class _Notices(QObject):
    """Signals that tell the window, if there is one, of trouble with the engine. Any thread may emit."""

    missing = pyqtSignal(dict)
    fell_back = pyqtSignal(str)


notices = _Notices()


def thread_limit() -> int:
    """Return QGIS's limit on cores, or 0 for none."""
    return max(QgsApplication.maxThreads(), 0)


class Engine:
    """Runs one job at a time, and keeps the last prepared scene until `close`."""

    def __init__(self) -> None:
        self._runner: JobRunner | None = None

    def run(self, job: Job[JobResult], monitor: Monitor, run_options: RunOptions | None = None) -> JobResult:
        """Run the job and return its results, starting the engine if need be.

        By default, it obeys QGIS's limit on cores.
        """
        try:
            self._runner = self._runner or _open_runner(job.NEEDS_KERNELS, monitor)
            given = run_options or RunOptions(thread_limit())
            given = replace(given, model_folder=options.model_folder(), proxy=proxy_environment())
            return self._runner.run(job, monitor, given)
        except DependencyError as error:
            self.close()
            if dependencies.can_install(error.problems):
                notices.missing.emit(error.problems)
            raise SglError(f"{error} {dependencies.advice(error.problems)}") from error

    def close(self) -> None:
        """Close the runner, and so free the prepared scene."""
        if self._runner is not None:
            self._runner.close()
        self._runner = None


def _open_runner(kernels: bool, monitor: Monitor) -> JobRunner:
    """Start the engine in this process, or return a runner that uses a child process."""
    dependencies.activate()
    with _STARTING:
        if _a_start_never_finished():
            options.set_child_process(True)
            notice = tr(
                "QGIS ended while the engine was starting last time, so jobs now run in a child process. "
                "To undo this, see Options > Processing > Providers > SGL Classifier."
            )
            monitor.warn(notice)
            notices.fell_back.emit(notice)
        if not options.use_child_process():
            try:
                with _marked_as_starting():
                    return start_engine(kernels)
            except DependencyError as error:
                if not dependencies.is_blocked(error.problems):  # The system may allow a child what it denies QGIS.
                    raise
        monitor.note(tr("Running in a child process."))
        other = options.other_python()
        return ChildRunner(*child_command(other), "" if other else tr(dependencies.WAY_OUT))


def _lock(path: object) -> QLockFile:
    """Return a lock file that is stale only once its process has gone."""
    lock = QLockFile(str(path))
    lock.setStaleLockTime(0)  # Stale only when its process has gone, however long it takes.
    return lock


@contextmanager
def _marked_as_starting() -> Iterator[None]:
    """Hold a lock file that stays behind if the process dies in the block."""
    with suppress(OSError):  # In a read-only profile there is no marker.
        profile_folder().mkdir(parents=True, exist_ok=True)
    marker = _lock(profile_folder() / f"starting-{os.getpid()}.lock")
    marker.tryLock(0)
    try:
        yield
    finally:
        marker.unlock()


def _a_start_never_finished() -> bool:
    """Return whether a dead process left a marker. It is removed; those of live processes stay."""
    found = False
    for path in profile_folder().glob("starting-*.lock"):
        marker = _lock(path)
        # Without the second look, a marker that its owner has just removed would count.
        if path.exists() and marker.tryLock(0):
            marker.unlock()
            found = True
    return found
