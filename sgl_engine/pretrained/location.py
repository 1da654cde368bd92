"""Where the pretrained model's weights are kept. It imports nothing heavy, so the panel can ask."""

from __future__ import annotations

import os
from pathlib import Path

from ..settings import MODEL_FOLDER

REPOSITORY = "facebook/dinov2-small"
FILE_NAME = "model.safetensors"


def is_on_disk(folder: str = "") -> bool:
    """Return whether the weights need no download: they are in `folder`, in the user's folder or in the hub's cache."""
    if folder := folder or os.environ.get(MODEL_FOLDER, ""):
        return Path(folder, FILE_NAME).is_file()
    home = os.environ.get("HF_HOME") or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "huggingface")
    cache = Path(os.environ.get("HF_HUB_CACHE") or Path(home, "hub"))
    return any(cache.glob(f"models--{REPOSITORY.replace('/', '--')}/snapshots/*/{FILE_NAME}"))
