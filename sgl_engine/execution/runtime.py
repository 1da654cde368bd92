"""One job's threads, memory budget, progress and cancellation."""

from __future__ import annotations

import math
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any, TypeVar

import numpy as np

from ..address_space import workers_that_fit
from ..data.store import MemoryStore, ScratchStore, Store
from ..errors import Cancelled
from ..kernels.versions import raise_if_numba_failed
from ..monitor import COMPILING, Monitor, Recorder
from ..settings import Settings
from .blas import single_threaded_blas
from .progress import Progress, Stage

T = TypeVar("T")
R = TypeVar("R")
#: A function that shares work out: `Runtime.map`, or Python's own `map` where no worker is idle.
Share = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]

_MB = 1 << 20
_WORKER_MB = 64
# Shares of the memory budget. The rest is for the graphs and the libraries.
_STORE_SHARE = 0.25
_WORK_SHARE = 0.6
_CACHE_SHARE = 0.1
_POLL_SECONDS = 0.1  # A thread that waits looks this often whether the job has been cancelled.
#: Its attribute `runtime` is the `Runtime` that this thread works for.
_this_thread = threading.local()


def cores() -> int:
    """Return the number of processor cores that this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Runtime:
    """A context manager that runs a job's pieces on threads and reports on them."""

    def __init__(self, settings: Settings | None = None, monitor: Monitor | None = None) -> None:
        settings = settings or Settings()
        self.monitor = monitor or Monitor()
        self.model_folder = settings.model_folder
        #: The most cores that the job may use.
        self.threads = threads = settings.threads or cores()
        budget_mb = settings.memory_mb or max(1024, 2 * _WORKER_MB * threads)
        self.workers = workers_that_fit(max(1, min(threads, budget_mb // (2 * _WORKER_MB))))
        #: Seconds spent in each stage so far.
        self.seconds: dict[str, float] = {}
        self._store_bytes = int(budget_mb * _MB * _STORE_SHARE)
        #: The bytes that a prepared scene may spend on keeping results that it could compute again.
        self.cache_bytes = int(budget_mb * _MB * _CACHE_SHARE)
        self._work_bytes = int(budget_mb * _MB * _WORK_SHARE)
        self._progress = Progress(self.monitor)
        self._stopped = False

    def __enter__(self) -> Runtime:
        self._threads: set[int] = set()
        self._executor = ThreadPoolExecutor(self.workers, "sgl", self._enrol_worker)
        self._exits = ExitStack()
        self._exits.callback(setattr, _this_thread, "runtime", getattr(_this_thread, "runtime", None))
        _this_thread.runtime = self
        self._exits.enter_context(single_threaded_blas)
        return self

    def _enrol_worker(self) -> None:
        """Note that the calling thread is one of this job's workers."""
        self._threads.add(threading.get_ident())
        _this_thread.runtime = self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        # No waiting: a worker may be compiling, and a cancel must not wait for that.
        self._stopped = True
        self._executor.shutdown(wait=False, cancel_futures=True)
        self._exits.close()
        raise_if_numba_failed(error)

    def announce_compilation(self) -> None:
        """Tell the user if this job turns out to be the one that compiles the kernels."""
        from ..kernels.jit import on_compilation  # Jobs without kernels never import numba.

        self._exits.enter_context(on_compilation(lambda: self.monitor.note(COMPILING)))

    @contextmanager
    def recording(self) -> Iterator[Recorder]:
        """Record what is logged within the `with` block, while still passing it on to the monitor."""
        outer = self.monitor
        self.monitor = heard = Recorder(outer)
        try:
            yield heard
        finally:
            self.monitor = outer

    def check(self) -> None:
        """Raise `Cancelled` if the job should stop. Long pieces of work call this as they go."""
        if self._stopped or self.monitor.cancelled():
            raise Cancelled

    @contextmanager
    def stage(self, stage: Stage) -> Iterator[None]:
        """Show the `with` block as this stage on the progress bar, and add its time to `seconds`."""
        self.check()
        self._progress.enter(stage)
        started = time.perf_counter()
        yield
        self.seconds[stage.title] = self.seconds.get(stage.title, 0.0) + time.perf_counter() - started

    def begin_pass(self) -> Callable[[float], None]:
        """Start a pass of work that `map` does not run, and return a function that reports the fraction done.

        That function may raise `Cancelled`.
        """
        move = self._progress.begin_pass()

        def report(fraction: float) -> None:
            self.check()
            move(fraction)

        return report

    def map(
        self,
        work: Callable[[T], R],
        items: Sequence[T],
        size: int = 1,
        must_follow: Callable[[T, T], bool] | None = None,
    ) -> Iterator[R]:
        """Run `work` on each item on the workers, and yield the results in order. Few results wait at any time.

        If one piece needs `size` bytes, only as many run at once as the budget allows. A piece may map in turn: idle
        workers then help it. An item is not started while it `must_follow` an earlier one whose result has not been
        dealt with.
        """
        ahead = min(self.workers + 2, max(self._work_bytes // size, 1))

        def may_start(index: int, done: int) -> bool:
            """Return whether the item with this index may start, once the first `done` items are dealt with."""
            return not must_follow or not any(must_follow(items[index], earlier) for earlier in items[done:index])

        if threading.get_ident() in self._threads:
            done = 0
            while done < len(items):
                stop = next((index for index in range(done, len(items)) if not may_start(index, done)), len(items))
                yield from self._with_help(work, items[done:stop], min(ahead, self.workers, stop - done) - 1)
                done = stop
            return
        running: deque[Callable[[], R]] = deque()
        report = self.begin_pass()
        for done in range(len(items)):
            while (index := done + len(running)) < min(done + ahead, len(items)) and may_start(index, done):
                running.append(self.meanwhile(partial(work, items[index])))
            yield running.popleft()()
            report((done + 1) / len(items))

    def _with_help(self, work: Callable[[T], R], items: Sequence[T], helpers: int) -> list[R]:
        """Run `work` on each item from within a worker, with the help of up to `helpers` idle workers.

        It never waits for a piece that has not started, or all workers might wait for each other.
        """
        left = iter(range(len(items)))
        results = {}

        def take_turns() -> None:
            """Work on the next item that no thread has taken, until none is left."""
            try:
                for index in left:
                    self.check()
                    results[index] = work(items[index])
            finally:
                deque(left, 0)  # After a failure, nobody starts another item.

        asked = [self._executor.submit(take_turns) for _ in range(helpers)]
        take_turns()
        for future in asked:
            if not future.cancel():
                future.result()
        return [results[index] for index in range(len(items))]

    def call(self, work: Callable[[], R]) -> R:
        """Run one piece of work on a worker and return its result. A cancel then need not wait for the piece."""
        return self.meanwhile(work)()

    def meanwhile(self, work: Callable[[], R]) -> Callable[[], R]:
        """Start one piece of work on a worker, and return a function that waits for its result."""
        if threading.get_ident() in self._threads:
            return work
        future = self._executor.submit(work)

        def result() -> R:
            while not wait([future], timeout=_POLL_SECONDS).done:
                self.check()
            return future.result()

        return result

    def store(self, shape: tuple[int, ...], dtype: Any) -> Store:
        """Create a scene-sized array: in memory while the budget lasts, and then in a scratch file."""
        size = math.prod(shape) * np.dtype(dtype).itemsize
        if size > self._store_bytes:
            return ScratchStore(shape, dtype)
        self._store_bytes -= size
        return MemoryStore(shape, dtype)

    def spill(self, size: int) -> int:
        """Return how many bytes may go to scratch files if stores of `size` bytes in all are created."""
        return size if size > self._store_bytes else 0


def on_a_worker(work: Callable[[], R]) -> R:
    """Do as `Runtime.call` does, for the job that this thread works for. Outside a job, just call `work`."""
    runtime: Runtime | None = getattr(_this_thread, "runtime", None)
    return runtime.call(work) if runtime else work()


def pause(seconds: float) -> None:
    """Sleep, and then raise `Cancelled` if the job that this thread works for should stop."""
    time.sleep(seconds)
    if runtime := getattr(_this_thread, "runtime", None):
        runtime.check()
