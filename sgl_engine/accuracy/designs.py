"""Sampling designs: how many points each class gets, and what a reference is taken for."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from .stratified import StratifiedSample


class DesignKind(Enum):
    """What a reference is. The values complete the sentence "The reference is ..."."""

    STRATIFIED = "a random sample, stratified by the map's classes"
    OTHER_STRATA = "a random sample, stratified by the classes of another map of the same area"
    SIMPLE_RANDOM = "a simple random sample"
    CENSUS = "a census of the map's pixels"
    NOT_RANDOM = "not a random sample"


@dataclass(frozen=True)
class Design:
    """How a reference was sampled, which decides what can be estimated from it."""

    kind: DesignKind
    #: The reference as a sample, or None if it is not a random sample.
    sample: StratifiedSample | None = None
    #: If the reference is not taken as a random sample: one sentence that says why.
    reason: str = ""
    #: What the user should know of gaps in the sample.
    warnings: tuple[str, ...] = ()


def allocate_by_area(pixels: np.ndarray, areas: np.ndarray, total: int, least: int) -> np.ndarray:
    """Share `total` points out among the classes in proportion to their areas, and return each class's count.

    A class gets at least `least` points, and no more than its `pixels`. The counts add up to `total`, unless the least
    alone need more, or the map has fewer pixels.
    """
    floor = np.minimum(least, pixels)
    total = int(np.clip(total, floor.sum(), pixels.sum()))
    # Find by bisection the number of points for each unit of area.
    low = 0.0
    high = float((pixels / areas).max())
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if np.clip(middle * areas, floor, pixels).sum() < total else (low, middle)
    exact = np.clip(high * areas, floor, pixels)
    counts = np.floor(exact + 1e-6).astype(np.int64)
    counts[np.argsort(counts - exact, kind="stable")[: total - counts.sum()]] += 1
    return counts


def stratified_by_map(counts: np.ndarray, areas: np.ndarray, pixels: np.ndarray) -> StratifiedSample:
    """Return a confusion matrix as a sample that is stratified by the map's classes.

    `areas` and `pixels` are what the class of each row has on the map.
    """
    mapped, truth = np.nonzero(counts)
    sampled, strata = np.unique(mapped, return_inverse=True)
    unsampled = float(np.delete(areas, sampled).sum() / areas.sum())
    return StratifiedSample(
        strata,
        mapped,
        truth,
        counts[mapped, truth],
        areas[sampled],
        pixels[sampled],
        len(counts),
        unsampled,
        by_map_class=True,
        map_shares=areas / areas.sum(),
    )


def simple_random(counts: np.ndarray, pixels: np.ndarray) -> StratifiedSample:
    """Return a confusion matrix as a simple random sample, which has a single stratum.

    `pixels` is what the class of each row has on the map.
    """
    mapped, truth = np.nonzero(counts)
    return StratifiedSample(
        np.zeros_like(mapped),
        mapped,
        truth,
        counts[mapped, truth],
        np.ones(1),
        np.full(1, pixels.sum()),
        len(counts),
        map_shares=pixels / pixels.sum(),
    )
