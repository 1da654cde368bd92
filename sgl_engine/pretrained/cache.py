"""Tokens on disk, by the digest of the picture that they are of. Any failure only costs the time to compute them."""

from __future__ import annotations

import itertools
import os
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np

_MOST_BYTES = 2 << 30


def cache_folder() -> Path:
    """Return the folder in the user's cache where tokens are kept."""
    usual = {"win32": os.environ.get("LOCALAPPDATA"), "darwin": "~/Library/Caches"}.get(sys.platform) or "~/.cache"
    return Path(os.path.expanduser(os.environ.get("XDG_CACHE_HOME") or usual), "sgl-classifier", "tokens")


def kept_or_made(key: str, shape: tuple[int, ...], make: Callable[[], np.ndarray]) -> np.ndarray:
    """Return the array that is kept on disk under `key`, or else make it and keep it.

    Either way it is in half precision.
    """
    path = cache_folder() / key
    with suppress(OSError, ValueError):
        data = path.read_bytes()
        if data[:4] == zlib.crc32(data[4:]).to_bytes(4, "little"):
            with suppress(OSError):
                path.touch()  # The longest unused go first.
            return np.frombuffer(data, "<f2", offset=4).reshape(shape)
    values = make().astype("<f2")
    data = values.tobytes()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(zlib.crc32(data).to_bytes(4, "little") + data)
    return values


def trim_cache() -> None:
    """Delete the longest unused files until the cache is within its size limit."""
    with suppress(OSError):
        files = sorted(((each.stat(), each) for each in cache_folder().iterdir()), key=lambda pair: -pair[0].st_mtime)
        for (_, path), total in zip(files, itertools.accumulate(stamp.st_size for stamp, _ in files)):
            if total > _MOST_BYTES:
                path.unlink()
