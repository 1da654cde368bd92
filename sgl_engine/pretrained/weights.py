"""Finding, fetching and reading the model's weights."""

from __future__ import annotations

import functools
import hashlib
import importlib
import json
import math
import os
from pathlib import Path
from typing import Any

import numpy as np

from .. import network
from ..addresses import server_of
from ..errors import Cancelled, DependencyError, SglError
from ..execution.runtime import Runtime
from ..settings import MODEL_FOLDER, PRETRAINED_MODEL
from .location import FILE_NAME, REPOSITORY

SHA256 = "ae1e99fcefd534ed978cdeb8326f08030c96e28b7a81ffcbc98a857c84d14be1"  # pragma: allowlist secret
_BY_HAND = (
    f"download {FILE_NAME} from https://huggingface.co/{REPOSITORY} on any computer, and name its folder in "
    f"{MODEL_FOLDER}: an environment variable, and in QGIS a setting of the provider"
)


def model_file(runtime: Runtime) -> Path:
    """Return the path of the model's weights, after checking their hash.

    They come from the user's folder, or else from the Hugging Face hub, whose client keeps them.
    """
    folder = runtime.model_folder or os.environ.get(MODEL_FOLDER, "")
    path = Path(folder, FILE_NAME) if folder else _from_hub(runtime)
    if not path.is_file():
        raise SglError(f"{MODEL_FOLDER} is {folder}, which holds no {FILE_NAME}. Clear it, or {_BY_HAND}.")
    stamp = path.stat()
    if _digest(path, stamp.st_size, stamp.st_mtime_ns) != SHA256:
        remedy = "Download it again." if folder else f"Delete {path.resolve()}, and run again to fetch it anew."
        raise SglError(f"{path} is damaged, or is not the model {REPOSITORY}. {remedy}")
    return path


def _from_hub(runtime: Runtime) -> Path:
    """Return the path of the weights in the Hugging Face client's cache, downloading them if need be."""
    try:
        hub = importlib.import_module("huggingface_hub")
    except ImportError as error:
        why = f"it fetches the pretrained model. Install it with pip, or {_BY_HAND}"
        raise DependencyError({"huggingface_hub": why}) from error
    kept = hub.try_to_load_from_cache(REPOSITORY, FILE_NAME)
    if isinstance(kept, str):
        return Path(kept)
    runtime.monitor.note(f"Downloading {PRETRAINED_MODEL}. This happens once.")
    try:
        return Path(runtime.call(lambda: _download(hub)))
    except Cancelled:
        raise
    except Exception as error:  # Each version of the client has its own, from several libraries.
        raise SglError(
            f"Cannot download the pretrained model from the server {server_of(hub.constants.ENDPOINT)} "
            f"({type(error).__name__}). Check the network, and the proxy in QGIS's options or in HTTPS_PROXY. "
            f"Or {_BY_HAND}."
        ) from error


def _download(hub: Any) -> str:
    """Download the weights with the hub's client, and return their path.

    The model is public, so no token is sent: the hub refuses one that has expired. The client draws no progress bar,
    because QGIS on Windows has no stream to draw it on.
    """
    utilities = importlib.import_module("huggingface_hub.utils")
    had_bars = not utilities.are_progress_bars_disabled()
    utilities.disable_progress_bars()
    try:
        with network.proxy_in_environment():
            if hasattr(hub, "close_session"):  # From version 1 on, the client keeps the proxy of its first request.
                hub.close_session()
            return str(hub.hf_hub_download(REPOSITORY, FILE_NAME, token=False, etag_timeout=network.STALL_SECONDS))
    finally:
        if had_bars:
            utilities.enable_progress_bars()


@functools.lru_cache(maxsize=4)
def _digest(path: Path, size: int, changed: int) -> str:
    """Return the file's SHA-256. `size` and `changed` serve only to renew the cached result if the file changes."""
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while chunk := file.read(1 << 20):
            digest.update(chunk)
    return digest.hexdigest()


class Tensors:
    """The tensors of a safetensors file of float32, each read when it is asked for."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with path.open("rb") as file:
            length = int.from_bytes(file.read(8), "little")
            #: For each tensor: its shape, and where it lies.
            self.entries = json.loads(file.read(length))
        self._start = 8 + length

    def __getitem__(self, name: str) -> np.ndarray:
        shape = self.entries[name]["shape"]
        offset = self._start + self.entries[name]["data_offsets"][0]
        return np.fromfile(self._path, "<f4", math.prod(shape), offset=offset).reshape(shape)
