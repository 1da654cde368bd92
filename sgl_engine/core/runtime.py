"""One job's threads, memory budget, progress and cancellation."""

from __future__ import annotations

import math
import os
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from enum import Enum
from typing import Any, TypeVar

import numpy as np

from ..errors import Cancelled
from ..monitor import COMPILING, Monitor
from ..settings import Settings
from .blas import single_threaded_blas
from .store import ScratchStore, Store

T = TypeVar("T")
R = TypeVar("R")

_MB = 1 << 20
_WORKER_MB = 64
# Of the budget. The rest is for the graphs and the libraries.
_STORE_SHARE, _WORK_SHARE = 0.25, 0.6


class Stage(Enum):
    """A named step, and the span of the progress bar that it fills."""

    SAMPLE = ("Measuring the bands", 0.0, 0.04)
    PROJECT = ("Reading and reducing the scene", 0.04, 0.22)
    TEXTURE = ("Computing covariance descriptors", 0.22, 0.32)
    SEGMENT = ("Growing superpixels", 0.32, 0.55)
    GRAPH = ("Building graphs", 0.55, 0.66)
    LEARN = ("Spreading the labels", 0.66, 0.74)
    MAP = ("Mapping", 0.74, 0.95)
    FINISH = ("Finishing the outputs", 0.95, 1.0)
    # The superpixels job.
    SEGMENTS = ("Writing the superpixels", 0.66, 0.74)
    TRACE = ("Tracing polygons", 0.74, 0.95)
    # Jobs on a finished map.
    COUNT = ("Counting the map's pixels", 0.0, 0.6)
    COMPARE = ("Comparing with the reference", 0.6, 0.95)
    DRAW = ("Drawing the sample", 0.6, 0.95)


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Runtime:
    """A context manager that runs a job's pieces on threads and reports on them."""

    def __init__(self, settings: Settings | None = None, monitor: Monitor | None = None) -> None:
        settings = settings or Settings()
        self.monitor = monitor or Monitor()
        threads = settings.threads or _cores()
        budget_mb = settings.memory_mb or max(1024, 2 * _WORKER_MB * threads)
        self.workers = max(1, min(threads, budget_mb // (2 * _WORKER_MB)))
        #: Seconds spent in each stage so far.
        self.seconds: dict[str, float] = {}
        self._store_bytes = int(budget_mb * _MB * _STORE_SHARE)
        self._work_bytes = int(budget_mb * _MB * _WORK_SHARE)
        self._stage = Stage.SAMPLE
        self._reached = 0.0
        self._stopped = False

    def __enter__(self) -> Runtime:
        self._executor = ThreadPoolExecutor(self.workers, thread_name_prefix="sgl")
        self._exits = ExitStack()
        self._exits.enter_context(single_threaded_blas)
        return self

    def __exit__(self, *_: object) -> None:
        # No waiting: a worker may be compiling, and a cancel must not wait for that.
        self._stopped = True
        self._executor.shutdown(wait=False, cancel_futures=True)
        self._exits.close()

    def announce_compilation(self) -> None:
        """Tell the user if this job turns out to be the one that compiles the kernels."""
        from .jit import on_compilation  # Jobs without kernels never import numba.

        self._exits.enter_context(on_compilation(lambda: self.monitor.note(COMPILING)))

    def check(self) -> None:
        """Raise `Cancelled` if the job should stop. Long pieces of work call this as they go."""
        if self._stopped or self.monitor.cancelled():
            raise Cancelled

    @contextmanager
    def stage(self, stage: Stage) -> Iterator[None]:
        self._stage = stage
        self.advance(0.0)
        started = time.perf_counter()
        yield
        name = stage.value[0]
        self.seconds[name] = self.seconds.get(name, 0.0) + time.perf_counter() - started

    def advance(self, fraction: float) -> None:
        """Report that `fraction` of the current stage is done."""
        self.check()
        name, start, end = self._stage.value
        self._reached = max(self._reached, start + fraction * (end - start))
        self.monitor.progress(name, self._reached)

    def map(
        self, work: Callable[[T], R], items: Sequence[T], span: tuple[float, float] = (0.0, 1.0), size: int = 1
    ) -> Iterator[R]:
        """`work` on each item, in order, with few results waiting at any time.

        Progress moves across `span` of the current stage. If one piece needs `size` bytes, only
        as many run at once as the budget allows.
        """
        ahead = min(self.workers + 2, max(self._work_bytes // size, 1))
        running: deque[Future[R]] = deque()
        for done in range(len(items)):
            for item in items[done + len(running) : done + ahead]:
                running.append(self._executor.submit(work, item))
            yield self._await(running.popleft())
            self.advance(span[0] + (span[1] - span[0]) * (done + 1) / len(items))

    def call(self, work: Callable[[], R]) -> R:
        """Run one piece on a worker, so that a cancel need not wait for it."""
        return self._await(self._executor.submit(work))

    def _await(self, future: Future[R]) -> R:
        while not wait([future], timeout=0.1).done:
            self.check()
        return future.result()

    def store(self, shape: tuple[int, ...], dtype: Any) -> Store:
        """A scene-sized array: in memory while the budget lasts, then in a scratch file."""
        size = math.prod(shape) * np.dtype(dtype).itemsize
        if size > self._store_bytes:
            return ScratchStore(shape, dtype)
        self._store_bytes -= size
        return Store(shape, dtype)

    def spill(self, size: int) -> int:
        """How many bytes of stores that total `size` may go to scratch files."""
        return size if size > self._store_bytes else 0
