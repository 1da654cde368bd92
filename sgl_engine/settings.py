"""What a user can set. Light to import: the plugin reads its defaults from here."""

from __future__ import annotations

import math
import numbers
import re
from dataclasses import dataclass, fields, replace
from typing import Any

from .errors import SglError

#: In the order of the METHOD parameter, which saved models rely on.
METHODS = ("automatic", "paper")
#: In the order of the MATCH parameter.
MATCHES = ("automatic", "as-is", "match")
#: In the order of the DESIGN parameter of Stratified Sample, and of that of Assess Accuracy.
SAMPLE_DESIGNS = ("equal", "area", "random")
REFERENCE_DESIGNS = ("automatic", "stratified", "random", "not-random")
#: The points of a sample whose design takes a total.
SAMPLE_TOTAL = 500
MAX_CLASSES = 1000
#: Of a class, with either sign. A 32-bit raster keeps the one value beyond it for nodata.
LARGEST_CODE = 2**31 - 2
MAX_PIXELS = 2_000_000_000
MAX_SUPERPIXELS = 500_000
MIN_MEMORY_MB = 256
#: The points that are suggested for labelling, unless the user says otherwise.
SUGGESTION_COUNT = 20
#: What users are told of the pretrained model before it is fetched.
MODEL_SIZE = "88 MB"
MODEL_LICENCE = "Apache-2.0"
PRETRAINED_MODEL = f"the model DINOv2-small ({MODEL_SIZE}, {MODEL_LICENCE} licence) from the Hugging Face hub"
#: The setting and the environment variable that name a folder with it.
MODEL_FOLDER = "SGL_MODEL_FOLDER"
#: The fields of `Settings` that only the Paper method reads.
PAPER_OPTIONS = {
    "beta": "The weight, from 0 to 1, of the neighbours' features against the superpixel's own.",
    "sigma_s": "The width of the spectral kernel.",
    "sigma_l": "The width of the location kernel.",
    "neighbours": "k, the edges that each superpixel chooses.",
    "mu": "How firmly labels stay where they are. Lower spreads them further.",
    "h": "The width of the kernel that weighs a superpixel's neighbours.",
}


def band_list(text: str) -> list[int]:
    """[1, 2, 3, 7] for "1-3,7"."""
    if not re.fullmatch(r"\d{1,5}(-\d{1,5})?(,\d{1,5}(-\d{1,5})?)*", text.replace(" ", "")):
        raise SglError(f"{text!r} is not a list of bands such as 1-100,120.")
    ranges = [sorted(map(int, part.split("-"))) for part in text.split(",")]
    return [band for ends in ranges for band in range(ends[0], ends[-1] + 1)]


def check_class_count(count: int, where: str) -> None:
    if count > MAX_CLASSES:
        raise SglError(f"{where} has more different values than the limit of {MAX_CLASSES:,} classes.")


@dataclass(frozen=True)
class Settings:
    """Every option of the engine. For the counts and sizes, 0 means "choose for me"."""

    method: str = "automatic"
    superpixels: int = 0
    compactness: float = 10.0
    # The Paper method's graph.
    beta: float = 0.9
    sigma_s: float = 0.2
    sigma_l: float = 0.45
    neighbours: int = 8
    mu: float = 0.125
    h: float = 15.0
    # Resources. Neither changes the result.
    threads: int = 0
    memory_mb: int = 0
    # The side, in pixels, of the tiles that are segmented one at a time.
    tile_size: int = 0
    # Whether to use pretrained features too, and a folder that holds the model in place of a download.
    pretrained: bool = False
    model_folder: str = ""
    # Whether to take the rasters as their metadata declares them, and guess nothing about fill, edges or bands.
    as_declared: bool = False

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise SglError(f"The method must be one of {', '.join(METHODS)}, not {self.method!r}.")
        for field in (each for each in fields(self) if each.type in ("int", "float")):
            whole = field.type == "int"
            value = getattr(self, field.name)
            if not isinstance(value, numbers.Integral if whole else numbers.Real):
                raise SglError(f"{field.name} must be a {'whole ' * whole}number, not {value!r}.")
        for name in ("compactness", "sigma_s", "sigma_l", "neighbours", "mu", "h"):
            if not 0 < getattr(self, name) < math.inf:
                raise SglError(f"{name} must be above 0, not {getattr(self, name)}.")
        for name in ("superpixels", "threads", "memory_mb", "tile_size"):
            if getattr(self, name) < 0:
                raise SglError(f"{name} cannot be negative ({getattr(self, name)}).")
        if not 0 <= self.beta <= 1:
            raise SglError(f"beta must lie between 0 and 1, not {self.beta}.")
        if self.superpixels > MAX_SUPERPIXELS:
            raise SglError(f"The limit is {MAX_SUPERPIXELS:,} superpixels, not {self.superpixels:,}.")
        if 0 < self.memory_mb < MIN_MEMORY_MB:
            raise SglError(f"The memory budget must be at least {MIN_MEMORY_MB} MB, or 0 for automatic.")

    def for_training(self, training: Any) -> Settings:
        """Return the settings for a scene that is seen through a `Training`, or through None.

        A training remembers whether its scene was taken as declared.
        """
        return replace(self, as_declared=True) if training and training.as_declared else self


def check_fraction(value: float, name: str) -> None:
    if not 0 <= value <= 1:
        raise SglError(f"The {name} must be from 0 to 1, not {value:g}.")
