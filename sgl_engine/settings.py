"""What a user can set. Light to import: the plugin reads its defaults from here."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from .errors import SglError
from .option import Choice, Number, Option, Switch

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
#: The same for the classes of parcels, which only a field has to hold.
LARGEST_FIELD_CODE = 2**63 - 2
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
# The options that are fields of `Settings`.
METHOD = Choice(
    "METHOD",
    "Method",
    "Automatic has nothing to tune. Paper is the published method, which must be tuned for each scene.",
    METHODS[0],
    advanced=True,
    more="See [method](method.md).",
    names=METHODS,
    captions=("Automatic", "Paper"),
)
SUPERPIXELS = Number(
    "SUPERPIXELS",
    "Starting number of superpixels (0: automatic)",
    "K. Splitting and merging change the final number a little.",
    0,
    advanced=True,
    most=MAX_SUPERPIXELS,
)
COMPACTNESS = Number(
    "COMPACTNESS",
    "Compactness",
    "m. Higher gives squarer superpixels, and lower follows the image more closely. It suits any units.",
    10.0,
    advanced=True,
    above_least=True,
)
MEMORY = Number(
    "MEMORY",
    "Memory budget in MB (0: automatic)",
    "Working data beyond the budget goes to scratch files. The result is the same.",
    0,
    advanced=True,
    more="See [memory](performance.md#memory).",
    least_unless_zero=MIN_MEMORY_MB,
)
TILE_SIZE = Number(
    "TILE_SIZE",
    "Tile size in pixels (0: automatic)",
    "The side of the tiles that are segmented one at a time.",
    0,
    advanced=True,
    more="The Automatic method classifies in tiles of its own.",
)
THREADS = Number("THREADS", "Threads", "The most cores to use. 0 uses all.", 0, in_toolbox=False)
PRETRAINED = Switch(
    "PRETRAINED",
    f"Pretrained features, for photographs ({MODEL_SIZE} download)",
    "They improve maps of drone and aerial photographs, and take several seconds a megapixel on the first run. The "
    f"model is DINOv2-small ({MODEL_LICENCE} licence), from the Hugging Face hub.",
    False,
    advanced=True,
    more="A training remembers it. See [photographs](photographs.md).",
)
AS_DECLARED = Switch(
    "AS_DECLARED",
    "Take the rasters as declared",
    "Go by their metadata alone, and guess nothing about fill, collars, edges or which bands are measurements.",
    False,
    advanced=True,
    more="A training remembers it. See [what is assumed](files.md#what-is-assumed).",
)


def _paper_option(name: str, meaning: str, default: float, most: float = math.inf) -> Number:
    """Return the row of an option that only the Paper method reads."""
    label = f"Paper method: {name}"
    return Number(
        name.upper(),
        label,
        meaning,
        default,
        advanced=True,
        most=most,
        above_least=most == math.inf,
        bounds_in_toolbox=(0, math.inf),
    )


#: Their defaults are the paper's for Indian Pines.
PAPER_OPTIONS = (
    _paper_option("beta", "The weight, from 0 to 1, of the neighbours' features against the superpixel's own.", 0.9, 1),
    _paper_option("sigma_s", "The width of the spectral kernel.", 0.2),
    _paper_option("sigma_l", "The width of the location kernel.", 0.45),
    _paper_option("neighbours", "k, the edges that each superpixel chooses.", 8),
    _paper_option("mu", "How firmly labels stay where they are. Lower spreads them further.", 0.125),
    _paper_option("h", "The width of the kernel that weighs a superpixel's neighbours.", 15.0),
)
#: The row of each field of `Settings` that has one.
_ROWS: dict[str, Option] = {
    "memory_mb": MEMORY,
    **{each.keyword: each for each in (METHOD, SUPERPIXELS, COMPACTNESS, TILE_SIZE, THREADS, *PAPER_OPTIONS)},
    **{each.keyword: each for each in (PRETRAINED, AS_DECLARED)},
}

# The options that the functions on arrays take too.
MIN_CONFIDENCE = Number(
    "MIN_CONFIDENCE",
    "Least confidence",
    'From 0 to 1. A pixel below it gets the class "Unclassified".',
    0.0,
    advanced=True,
    more="The code of that class follows the highest.",
    most=1,
)
THRESHOLD = Number(
    "THRESHOLD",
    "Threshold",
    "The probability from which a pixel counts. Lower finds more, and more of it wrongly.",
    0.5,
    advanced=True,
    most=1,
)
ALIGN = Switch("ALIGN", "Align the dates", "Measure the shift between the dates, and take it out.", True, advanced=True)
MATCH = Choice(
    "MATCH",
    "Radiometry",
    "Automatic matches only a scene whose values are unlike the training scene's.",
    MATCHES[0],
    advanced=True,
    names=MATCHES,
    captions=("Automatic", "Values as they are", "Match this scene to the training scene"),
)


def band_list(text: str) -> list[int]:
    """Return the band numbers in a text, such as [1, 2, 3, 7] for "1-3,7"."""
    if not re.fullmatch(r"\d{1,5}(-\d{1,5})?(,\d{1,5}(-\d{1,5})?)*", text.replace(" ", "")):
        raise SglError(f"{text!r} is not a list of bands such as 1-100,120.")
    ranges = [sorted(map(int, part.split("-"))) for part in text.split(",")]
    return [band for ends in ranges for band in range(ends[0], ends[-1] + 1)]


def check_class_count(count: int, where: str) -> None:
    """Refuse more classes than the limit. `where` says what holds them."""
    if count > MAX_CLASSES:
        raise SglError(f"{where} has more different values than the limit of {MAX_CLASSES:,} classes.")


@dataclass(frozen=True)
class Settings:
    """The options with which a scene is prepared. For the counts and the sizes, 0 means "choose for me".

    Parameters
    ----------
    method : {"automatic", "paper"}
        The Automatic method has nothing to tune. The Paper method is the published one.
    superpixels, compactness, tile_size
        The starting number of superpixels, how square they are, and the side of the tiles that are segmented.
    beta, sigma_s, sigma_l, neighbours, mu, h
        The constants of the Paper method's graph.
    threads, memory_mb : int
        The most cores and megabytes to use. Neither changes the result.
    pretrained : bool
        Whether to use pretrained features too.
    model_folder : str
        A folder that holds the pretrained model, in place of a download.
    as_declared : bool
        Whether to go by the metadata alone, and guess nothing about fill, edges or bands.

    Raises
    ------
    SglError
        If a value is not allowed.

    Examples
    --------
    >>> sgl_engine.Settings(compactness=-1)
    Traceback (most recent call last):
    sgl_engine.errors.SglError: compactness must be a number above 0, not -1.
    """

    method: str = METHOD.default
    superpixels: int = SUPERPIXELS.default
    compactness: float = COMPACTNESS.default
    beta: float = _ROWS["beta"].default
    sigma_s: float = _ROWS["sigma_s"].default
    sigma_l: float = _ROWS["sigma_l"].default
    neighbours: int = _ROWS["neighbours"].default
    mu: float = _ROWS["mu"].default
    h: float = _ROWS["h"].default
    threads: int = THREADS.default
    memory_mb: int = MEMORY.default
    tile_size: int = TILE_SIZE.default
    pretrained: bool = PRETRAINED.default
    model_folder: str = ""
    as_declared: bool = AS_DECLARED.default

    def __post_init__(self) -> None:
        for name, row in _ROWS.items():
            object.__setattr__(self, name, row.checked(getattr(self, name)))

    def for_training(self, training: Any) -> Settings:
        """Return the settings for a scene that is seen through a `Training`, or through None.

        A training remembers whether its scene was taken as declared.
        """
        return replace(self, as_declared=True) if training and training.guessing.as_declared else self
