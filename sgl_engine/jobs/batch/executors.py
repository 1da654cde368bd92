"""Where a batch's tasks run. Both kinds take plain functions of plain data, and give the same pixels."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from ...core.runtime import cores
from ...errors import SglError
from ...version import VERSION

_CONNECT_SECONDS = 20


@dataclass(frozen=True)
class Pool:
    executor: Executor
    #: How many tasks can run at once just now. A cluster may grow and shrink.
    size: Callable[[], int]


@contextmanager
def open_pool(scheduler: str, workers: int) -> Iterator[Pool]:
    """`scheduler` is "" for threads, "local" for a new cluster on loopback, or a Dask scheduler's address."""
    workers = workers or cores()
    if not scheduler:
        with ThreadPoolExecutor(workers, thread_name_prefix="sgl-batch") as threads:
            yield Pool(threads, lambda: workers)
        return
    try:
        from distributed import Client, LocalCluster
    except ImportError as error:
        raise SglError('--scheduler needs Dask. Install it with: pip install "sgl-engine[dask]"') from error
    with ExitStack() as stack:
        address = scheduler
        if scheduler == "local":
            options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": logging.ERROR}
            address = stack.enter_context(
                LocalCluster(n_workers=workers, threads_per_worker=1, memory_limit=0, **options)
            )
        try:
            client = stack.enter_context(Client(address, timeout=_CONNECT_SECONDS, set_as_default=False))
        except (OSError, ValueError) as error:
            raise SglError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from error
        for worker, version in client.run(_version, on_error="return").items():
            if version != VERSION:
                raise SglError(f"The worker {worker} needs sgl-engine {VERSION}, and answers: {version}")
        yield Pool(client.get_executor(pure=False), lambda: max(sum(client.nthreads().values()), 1))


def _version() -> str:
    return VERSION
