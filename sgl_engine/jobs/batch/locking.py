"""One run at a time in an output folder. The system frees the lock when a run ends, even if it is killed."""

from __future__ import annotations

import errno
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ...errors import Cancelled, SglError
from ...monitor import Monitor
from .ledger import LEDGER_FOLDER

_RETRY_SECONDS = 0.2


def _take(file: BinaryIO) -> bool:
    """Whether this run may go on. It may if the file system has no locks at all, as some on a network do not."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if sys.platform == "win32":
            return error.errno == errno.EINVAL
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True


@contextmanager
def alone_in(folder: Path, monitor: Monitor) -> Iterator[None]:
    """Make the folder, and wait until no other run is at work in it."""
    try:
        (folder / LEDGER_FOLDER).mkdir(parents=True, exist_ok=True)
        file = open(folder / LEDGER_FOLDER / "lock", "ab")  # noqa: SIM115
    except OSError as error:
        raise SglError(f"Cannot write in {folder}: {error.strerror}.") from error
    with file:
        if not _take(file):
            monitor.warn(f"Another run is at work in {folder}. This one waits until that has ended.")
            while not _take(file):
                if monitor.cancelled():
                    raise Cancelled
                time.sleep(_RETRY_SECONDS)
        yield
