"""Where a batch's tasks run: on threads or on a Dask cluster. Both take plain functions and give the same pixels."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, Protocol

from ...errors import SglError
from ...version import VERSION

_CONNECT_SECONDS = 20
#: They log a traceback for each broken connection. We say what happened in one line.
_DASK_LOGGERS = ("distributed", "distributed.client", "tornado", "tornado.application", "asyncio")
#: Dask has Linux take back each freed array at once, and a worker then spends a quarter of its time getting memory
#: anew. These are the most that glibc would choose by itself.
_KEEP_FREED_MEMORY = {"MALLOC_MMAP_THRESHOLD_": 32 << 20, "MALLOC_TRIM_THRESHOLD_": 64 << 20}
_WORKER_ENVIRONMENT = "distributed.nanny.pre-spawn-environ"


class PoolLost(SglError):
    """No further task can run, so the whole batch stops."""


class Pool(Protocol):
    """A set of workers that run a batch's tasks."""

    def submit(self, task: Callable[..., Any], *arguments: Any) -> Future[Any]: ...

    def result(self, future: Future[Any]) -> Any:
        """Return the result of a task that has ended. It raises what the task raised."""

    def size(self) -> int:
        """Return how many tasks can run at once just now. A cluster may grow and shrink, also to 0."""


class _Threads:
    """A `Pool` of threads in this process."""

    def __init__(self, executor: ThreadPoolExecutor, count: int) -> None:
        self._executor = executor
        self._count = count

    def submit(self, task: Callable[..., Any], *arguments: Any) -> Future[Any]:
        return self._executor.submit(task, *arguments)

    def result(self, future: Future[Any]) -> Any:
        return future.result()

    def size(self) -> int:
        return self._count


class _Call:
    """A call that is made when it is deserialised. So the scheduler sees only bytes, and needs none of our code."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return self._call


def _sealed(function: Callable[..., Any], *arguments: Any) -> tuple[Callable[[bytes], Any], bytes]:
    """Return a function of Dask's and its argument, which together make that call."""
    from distributed.protocol import deserialize_bytes, serialize_bytes

    return deserialize_bytes, serialize_bytes(_Call(function, *arguments), on_error="raise")


def _version() -> str:
    """Return the engine's version in the process that runs this."""
    return VERSION


def _run_on_worker(version: str, unseal: Callable[[bytes], Any], task: bytes) -> tuple[Any, str]:
    """Run a sealed task, and return the task's result, and its error or "".

    Each task checks the version, since a worker may join at any time.
    """
    try:
        if version != VERSION:
            raise SglError(f"A worker needs sgl-engine {version}, and has {VERSION}.")
        return unseal(task), ""
    except Exception as error:
        return None, str(error) if isinstance(error, SglError) else f"{type(error).__name__}: {error}"


class _Cluster:
    """A `Pool` of Dask workers."""

    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        self._executor = client.get_executor(pure=False)
        with self._connected():
            answers = client.run(*_sealed(_version), on_error="return")
        for worker, version in answers.items():
            if version != VERSION:
                raise SglError(f"The worker {worker} needs sgl-engine {VERSION}, and answers: {version}")

    @contextmanager
    def _connected(self) -> Iterator[None]:
        """Raise `PoolLost` if the connection to the scheduler is gone, or breaks within the block."""
        lost = PoolLost(
            f"The connection to the Dask scheduler at {self._address} was lost. The finished maps are kept, so run "
            "the command again to go on."
        )
        if self._client.status != "running":
            raise lost
        try:
            yield
        except Exception as error:
            if self._client.status != "running" or isinstance(error, (OSError, CancelledError)):
                raise lost from error
            raise

    def submit(self, task: Callable[..., Any], *arguments: Any) -> Future[Any]:
        with self._connected():
            return self._executor.submit(*_sealed(_run_on_worker, VERSION, *_sealed(task, *arguments)))

    def result(self, future: Future[Any]) -> Any:
        try:
            with self._connected():
                result, error = future.result()
        except (ImportError, AttributeError) as cause:
            raise SglError(f"A worker needs sgl-engine {VERSION}, and cannot load it: {cause}") from cause
        if error:
            raise SglError(error)
        return result

    def size(self) -> int:
        with self._connected():
            return sum(self._client.nthreads().values())


@contextmanager
def open_pool(scheduler: str, workers: int) -> Iterator[Pool]:
    """Open a pool of workers for the length of the block.

    `scheduler` is "" for threads, "local" for a new cluster on loopback, or a Dask scheduler's address.
    """
    if not scheduler:
        with ThreadPoolExecutor(workers, thread_name_prefix="sgl-batch") as threads:
            yield _Threads(threads, workers)
        return
    try:
        import dask
        from distributed import Client, LocalCluster
    except ImportError as error:
        raise SglError('--scheduler needs Dask. Install it with: pip install "sgl-engine[dask]"') from error
    with ExitStack() as stack:
        address = scheduler
        if scheduler == "local":
            environment = {**dask.config.get(_WORKER_ENVIRONMENT, {}), **_KEEP_FREED_MEMORY}
            stack.enter_context(dask.config.set({_WORKER_ENVIRONMENT: environment}))
            options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": logging.ERROR}
            address = stack.enter_context(
                LocalCluster(n_workers=workers, threads_per_worker=1, memory_limit=0, **options)
            )
        for logger in map(logging.getLogger, _DASK_LOGGERS):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise SglError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from error
        try:
            yield _Cluster(client, scheduler)
        finally:
            with suppress(Exception):  # If the scheduler is gone, closing fails too, and must not hide why.
                client.close()
