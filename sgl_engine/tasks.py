"""Parcels, one class and change on arrays. api.py has the names by which they are called."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, cast

import numpy as np

from .data.arrays import Frame
from .data.source import Part, Source
from .data.windows import Window
from .errors import SglError
from .execution.runtime import Runtime
from .methods.automatic.recipe import Recipe
from .methods.change.bands import bands_in_common
from .methods.change.comparison import Comparison, check_change_classes, class_pairs
from .methods.labels import labels_from_array
from .methods.model import Block
from .methods.one_class import OTHER, TARGET, fit_one_class, one_class_blocks
from .methods.parcels.sampling import check_parcel_count, sample_parcels
from .methods.parcels.verdicts import judge_parcels
from .methods.scene import PreparedScene
from .monitor import listed
from .results import Change, Found, Mapper
from .settings import Settings, check_fraction

_PARCEL_ROW = [
    ("parcel", np.int64),
    ("sgl_class", np.int64),
    ("sgl_conf", float),
    ("sgl_doubt", float),
    ("sgl_purity", float),
    ("sgl_pixels", np.int64),
]


def classify_parcel_image(scene: PreparedScene, parcels: np.ndarray, labels: Any, runtime: Runtime) -> np.recarray:
    """`labels` is an image, or a mapping from a parcel's id to its class."""
    if parcels.shape != scene.shape or parcels.dtype.kind not in "iu":
        raise SglError(f"The parcels must be whole numbers of the scene's shape {scene.shape}, with 0 for no parcel.")
    whole = Window.whole(scene.shape)
    ids = np.setdiff1d(parcels, [0])
    check_parcel_count(len(ids))
    image = np.where(parcels != 0, np.searchsorted(ids, parcels), -1)
    sample = sample_parcels([(whole, image)], len(ids), scene.valid, scene.tuning.parcels)
    if not sample.pixels.any():
        raise SglError("No parcel lies on a valid pixel of the scene.")
    if isinstance(labels, Mapping):
        labels = np.array([labels.get(each) or 0 for each in ids.tolist()] + [0])[image]
    placed, codes = labels_from_array(labels, scene.valid.read(whole))
    owners = image[placed.rows, placed.columns]
    votes = np.zeros((len(ids) + 1, len(codes)), np.int64)  # The last row is for labels in no parcel.
    np.add.at(votes, (owners, placed.classes), 1)
    declared = np.where(votes.any(axis=1), votes.argmax(axis=1), -1)[:-1]
    is_free = (owners < 0) | ~np.isin(placed.classes, declared)
    verdicts = judge_parcels(
        scene, sample, declared, placed.subset(is_free) if is_free.any() else None, len(codes), runtime
    )
    columns = [ids, np.append(codes, 0)[verdicts.classes], verdicts.confidence, verdicts.doubt, verdicts.purity]
    return np.rec.fromarrays([*columns, verdicts.pixels], dtype=_PARCEL_ROW)


def find_in_image(
    scene: PreparedScene, labels: np.ndarray, target: int | None, threshold: float, frame: Frame, runtime: Runtime
) -> Found:
    check_fraction(threshold, "threshold")
    labels = np.asarray(labels)
    image = labels.astype(np.uint8) if labels.dtype == bool else labels
    placed, codes = labels_from_array(image, scene.valid.read(Window.whole(scene.shape)), fewest=1)
    if target is not None and target not in codes:
        raise SglError(f"No label of the class {target} lies on a valid pixel. The classes are {listed(codes)}.")
    placed = placed.renumbered(np.where((codes == target) | (target is None), TARGET, OTHER))
    fit = fit_one_class(scene, placed, runtime)
    classes = np.empty(scene.shape, np.uint8)
    probability = np.empty(scene.shape, np.float32)
    for block in one_class_blocks(scene, fit, placed, threshold, runtime):
        _copy_block(block, classes, probability)
    return Found(classes, probability, Mapper(scene, fit, placed.places, frame))


def compare_sources(
    sources: Sequence[Source], labels: Sequence[Any], settings: Settings, recipe: Recipe, runtime: Runtime
) -> Change:
    """The earlier date comes first. Either image of `labels` may be None."""
    shape = sources[0].shape[:2]
    if sources[1].shape[:2] != shape:
        raise SglError(f"The dates must be on one grid. Their shapes are {shape} and {sources[1].shape[:2]}.")
    bands = bands_in_common(sources[0], sources[1], runtime.monitor, recipe.tuning.transfer)
    scenes = [PreparedScene(Part(each, own), settings, runtime, recipe=recipe) for each, own in zip(sources, bands)]
    comparison = Comparison(scenes[0], scenes[1], runtime)
    placed = [
        None if image is None else labels_from_array(image, scene.valid.read(Window.whole(shape)), fewest=1)
        for image, scene in zip(labels, scenes)
    ]
    codes = np.array(sorted({code for each in placed if each for code in each[1].tolist()}), np.int64)
    if len(codes):
        check_change_classes(len(codes))
        renumbered = [each[0].renumbered(np.searchsorted(codes, each[1])) if each else None for each in placed]
        comparison.learn(renumbered, [str(code) for code in codes], runtime)

    classes = np.empty(shape, np.uint16)
    probability = np.empty(shape, np.float32)
    dates = [np.empty(shape, np.int64) if len(codes) else None for _ in sources]
    for block in comparison.blocks(runtime):
        _copy_block(block.change, classes, probability)
        for image, own in zip(dates, block.dates):
            cast(np.ndarray, image)[block.change.window.slices] = np.append(codes, 0)[own]
    pairs = {code: (int(codes[i]), int(codes[j])) for code, (i, j) in class_pairs(len(codes)).items()}
    return Change(classes, probability, dates[0], dates[1], pairs)


def _copy_block(block: Block, classes: np.ndarray, probability: np.ndarray) -> None:
    classes[block.window.slices] = block.classes + 1
    probability[block.window.slices] = cast(np.ndarray, block.probabilities)[:, :, 0]
