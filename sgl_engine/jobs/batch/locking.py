"""One run at a time in an output folder. The system frees the lock when a run ends, even if it is killed."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...errors import Cancelled, SglError
from ...gis.write.locks import take_lock
from ...monitor import Monitor
from .ledger import LEDGER_FOLDER

_RETRY_SECONDS = 0.2


@contextmanager
def alone_in(folder: Path, monitor: Monitor) -> Iterator[None]:
    """Make the folder, and wait until no other run is at work in it."""
    try:
        (folder / LEDGER_FOLDER).mkdir(parents=True, exist_ok=True)
        file = open(folder / LEDGER_FOLDER / "lock", "ab")  # noqa: SIM115
    except OSError as error:
        raise SglError(f"Cannot write in {folder}: {error.strerror}.") from error
    with file:
        if not take_lock(file):
            monitor.warn(f"Another run is at work in {folder}. This one waits until that has ended.")
            while not take_lock(file):
                if monitor.cancelled():
                    raise Cancelled
                time.sleep(_RETRY_SECONDS)
        yield
