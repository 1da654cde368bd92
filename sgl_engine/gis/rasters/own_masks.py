"""The quality layers that come with a scene's own files: one for each date of a stack, or a file beside an image."""

from __future__ import annotations

import functools
import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...addresses import file_name
from ...assumptions import Assumption, Topic
from ...data.bands import words_of
from ...data.quality import LAYER_IN_NAME, PREFERRED_LAYERS, Convention, convention_for, preferred_layer
from ...monitor import Monitor
from ..grid import Grid
from ..inputs import MaskRaster, RasterInput
from ..stamps import real_path
from .masks import RasterMask, named_convention, sample_of
from .raster import Raster

_RASTER_ENDINGS = (".tif", ".tiff", ".jp2", ".img", ".vrt")
_SHORTEST_STEM = 4  # A quality file's name must share at least this many letters with its scene's.


@dataclass(frozen=True)
class OwnMask:
    """A quality layer that came with the scene, and the bands that it masks."""

    mask: RasterMask
    #: The bands in which it makes holes, as indices into those of all rasters together.
    bands: list[int]


@dataclass(frozen=True)
class _Layer:
    """A quality layer among the scene's rasters, with the clues to which date it belongs to."""

    spec: RasterInput
    #: The words in its file's name and in its band's name.
    words: set[str]
    #: The number of measurement bands that come before it.
    place: int


def find_own_masks(
    rasters: Sequence[tuple[RasterInput, Raster]], grid: Grid, beside: bool, monitor: Monitor
) -> list[OwnMask]:
    """Return the masks from the scene's own quality layers, each with the bands that it masks.

    If `beside` is true, quality files next to the rasters count too.
    """
    labels: list[set[str]] = []
    layers: dict[str, list[_Layer]] = defaultdict(list)
    companions: dict[str, list[int]] = defaultdict(list)
    for spec, raster in rasters:
        stem = words_of(Path(file_name(raster.path)).stem)
        own = [] if raster.is_left_out else list(zip(raster.band_numbers, raster.facts.names))
        quality = {number: band.name for number, band in raster.quality_bands.items()}
        for number, name in ({0: raster.facts.names[0]} if raster.is_left_out else quality).items():
            word = preferred_layer([name if number else f"{name} {file_name(raster.path)}"])[0]
            place = len(labels) + sum(other < number for other, _ in own)
            layers[word].append(
                _Layer(replace(spec, bands=[number] if number else []), {*stem, *words_of(name)}, place)
            )
        if beside and own and spec.mask_clouds and not raster.product and (found := quality_file_beside(raster.path)):
            companions[found] += range(len(labels), len(labels) + len(own))
        labels += [{*stem, *words_of(name)} for _, name in own]
    if word := next((each for each in PREFERRED_LAYERS if len(layers[each]) > 1 and rasters[0][0].mask_clouds), ""):
        specs = [layer.spec for layer in layers[word]]
        convention = convention_for(
            word, file_name(specs[0].path), lambda: np.concatenate([sample_of(Raster(each)).ravel() for each in specs])
        )
        return _for_each_date(layers[word], convention, labels, grid, monitor)
    given = {real_path(raster.path) for _, raster in rasters}
    masks = []
    for path, bands in companions.items():
        if real_path(path) not in given and (known := named_convention(Raster(RasterInput(path)))):
            masks.append(OwnMask(RasterMask(MaskRaster(RasterInput(path)), grid, known), bands))
            monitor.assume(
                Assumption(
                    Topic.CLOUDS, f"Cloud and shadow are masked by {file_name(path)}, which lies beside the scene."
                )
            )
    if beside and not masks and any(layers.values()):
        monitor.note("To mask by a quality layer, give it as the mask raster.")
    return masks


def _for_each_date(
    layers: list[_Layer], convention: Convention, labels: list[set[str]], grid: Grid, monitor: Monitor
) -> list[OwnMask]:
    """Return a mask for each date's quality layer, or warn and return [] if their bands cannot be told.

    A band belongs to the layer whose date is in its name, or else to the layer of its block of bands.
    """
    shared = set.intersection(*(layer.words for layer in layers))
    marks = [layer.words - shared for layer in layers]
    owners = [
        max((i for i, mark in enumerate(marks) if mark <= label), key=lambda i: len(marks[i]), default=-1)
        for label in labels
    ]
    size, rest = divmod(len(labels), len(layers))
    if set(owners) != set(range(len(layers))) and not rest and set(np.diff([each.place for each in layers])) == {size}:
        owners = [index // size for index in range(len(labels))]
    if not set(owners) >= set(range(len(layers))):
        monitor.warn(
            f"There are {len(layers)} quality layers, and it is not clear which bands each is of, so clouds are not "
            "masked. Put each date into the names of its bands, as in 2024-05-01_B04 and 2024-05-01_SCL."
        )
        return []
    monitor.assume(
        Assumption(
            Topic.CLOUDS, f"Each of {len(layers)} dates is masked by its own layer, which is read as {convention.name}."
        )
    )
    return [
        OwnMask(
            RasterMask(MaskRaster(layer.spec), grid, named_convention(Raster(layer.spec)) or convention),
            [i for i, owner in enumerate(owners) if owner == index],
        )
        for index, layer in enumerate(layers)
    ]


def _owner_stem(name: str) -> str:
    """Return the start of a quality file's name, which its scene's files share, or "" for any other file.

    That start is the part before the word for the quality layer.
    """
    word = LAYER_IN_NAME.search(name)
    stem = name[: word.start()].rstrip("_.- ") if word and name.lower().endswith(_RASTER_ENDINGS) else ""
    return stem if len(stem) >= _SHORTEST_STEM else ""


def is_quality_file_of(name: str, scene: str) -> bool:
    """Return whether the file `name` is a quality layer of the file `scene`. Both are names in one folder."""
    stem = _owner_stem(name)
    return bool(stem) and not _owner_stem(scene) and scene.startswith(stem) and not scene[len(stem) :][:1].isalnum()


@functools.lru_cache(maxsize=8)
def _quality_files(folder: str, changed_at: int) -> list[str]:
    """Return the names of the quality files in a folder. `changed_at` only serves to renew the cached answer."""
    return [name for name in os.listdir(folder) if _owner_stem(name)]


def quality_file_beside(path: str) -> str:
    """Return the path of the quality file beside an image, such as PlanetScope's UDM2, or "" if there is none."""
    folder, scene = os.path.split(os.path.abspath(path))
    with suppress(OSError):
        own = [name for name in _quality_files(folder, os.stat(folder).st_mtime_ns) if is_quality_file_of(name, scene)]
        if own and os.path.isfile(path):
            return os.path.join(folder, max(sorted(own), key=lambda name: len(_owner_stem(name))))
    return ""
