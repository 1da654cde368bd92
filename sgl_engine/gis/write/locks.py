"""Locks on files. The system frees one when its run ends, even if that is killed."""

from __future__ import annotations

import errno
import sys
from typing import BinaryIO


def take_lock(file: BinaryIO) -> bool:
    """Try to lock the file, and return whether this run may go on.

    It may also go on if the file system has no locks at all, as with some on a network.
    """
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
