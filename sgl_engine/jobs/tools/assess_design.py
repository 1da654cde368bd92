"""Finding out how a reference was drawn, from what the user says and what the reference records."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...accuracy.designs import Design, DesignKind, simple_random, stratified_by_map
from ...accuracy.stratified import OFF_THE_MAP, StratifiedSample
from ...gis.inputs import STRATUM_FIELDS
from ...gis.labels.classes import class_key
from ...gis.references.edited_samples import signs_of_editing, stratum_size
from ...gis.references.matching import Matching
from ...gis.references.reference import Points
from ...monitor import counted, listed

#: A reference raster with truth on this share of the map is a census. Its interval allows for the rest.
_CENSUS_SHARE = 0.95
#: An earlier release's sample is of this map if this share of its points still have the class that they record.
_SAME_MAP_SHARE = 0.99
#: Areas that differ by less than this share are the same, but for rounding and the map projection.
_AREA_TOLERANCE = 0.005
#: Standard errors by which the sampled area must fall short of the map, so that chance does not explain it.
_SURELY = 3.0
#: In place of a point's class on the map: it is on a training label, and so is left out.
EXCLUDED = -2
_NO_SIZES = "None of its answered points has a stratum, with that stratum's size in stratum_px and strat_area."


@dataclass(frozen=True)
class Overlay:
    """A map and a reference, laid over each other."""

    classes: Matching
    #: Pixels by (map's class, reference class).
    counts: np.ndarray
    #: For each class: its area and its pixels on the map.
    areas: np.ndarray
    pixels: np.ndarray
    #: The pixels that have truth, and were left out as training labels.
    excluded: int


@dataclass(frozen=True)
class ComparedPoints:
    """A reference's points, with what the map says at each."""

    points: Points
    #: For each: its class on the map, `OFF_THE_MAP` or `EXCLUDED`; and the name that the map has for that.
    mapped: np.ndarray
    mapped_names: list[str]
    #: `VectorInput.strata`.
    strata: list[list[Any]]


def find_design(chosen: str, comparison: Overlay, points: ComparedPoints | None, is_raster: bool) -> Design:
    """Return the sampling design of the reference.

    `chosen` is one of `settings.REFERENCE_DESIGNS`. There are `points` if each feature of the reference is one.
    """
    if chosen == "not-random":
        return Design(DesignKind.NOT_RANDOM, reason="That is the design that was chosen for it.")
    if chosen != "automatic":
        design = _by_map(comparison) if chosen == "stratified" else _simple(comparison)
        if points is None and not is_raster:
            doubt = "The pixels of one polygon or line are no independent points, so the intervals are too narrow."
            design = replace(design, warnings=(doubt, *design.warnings))
    elif is_raster:
        design = _census(comparison)
    elif points is None:
        reason = "Its polygons or lines were chosen, and the pixels within one are alike."
        design = Design(DesignKind.NOT_RANDOM, reason=reason)
    elif points.strata and len(points.strata[0]) >= len(STRATUM_FIELDS):
        design = _as_recorded(comparison, points)
    else:
        design = _unrecorded(comparison, points)
    if design.sample is not None and points is not None and (skipped := int((~points.points.answered).sum())):
        gap = (
            f"No answer at {skipped:,} of {counted(len(points.mapped), 'point')}. They are taken to be like the "
            "answered ones. If they were the hard ones, the accuracy is too high."
        )
        design = replace(design, warnings=(*design.warnings, gap))
    return design


def _by_map(comparison: Overlay) -> Design:
    """Return the design of a sample that is stratified by the map's own classes."""
    sample = stratified_by_map(comparison.counts, comparison.areas, comparison.pixels)
    names = np.array(comparison.classes.names)
    points = comparison.counts.sum(axis=1)
    empty = names[(points == 0) & (comparison.pixels > 0)]
    lone = names[(points == 1) & (comparison.pixels > 1)]
    return Design(DesignKind.STRATIFIED, sample, warnings=_gaps(sample, empty.tolist(), lone.tolist()))


def _simple(comparison: Overlay) -> Design:
    """Return the design of a simple random sample."""
    return Design(DesignKind.SIMPLE_RANDOM, simple_random(comparison.counts, comparison.pixels))


def _census(comparison: Overlay) -> Design:
    """Return the design of a reference raster: a census if it covers nearly all of the map, and else not random."""
    covered = comparison.counts.sum() / (comparison.pixels.sum() - comparison.excluded)
    if covered < _CENSUS_SHARE:
        reason = (
            f"The reference raster has truth on only {math.floor(100 * covered)}% of the map, and not at random places."
        )
        return Design(DesignKind.NOT_RANDOM, reason=reason)
    seen = comparison.counts.sum(axis=1)
    sample = stratified_by_map(comparison.counts, comparison.areas * seen / np.maximum(comparison.pixels, 1), seen)
    return Design(DesignKind.CENSUS, replace(sample, unsampled=float(1 - seen.sum() / comparison.pixels.sum())))


def _unrecorded(comparison: Overlay, compared: ComparedPoints) -> Design:
    """Return the design of points that record no sizes of strata.

    Releases 0.1 and 0.2 recorded no sizes of strata, so their samples serve only the map that they were drawn on.
    """
    reason = "Its points record no sampling design, and points that people choose are seldom typical."
    if compared.strata and compared.points.at_pixel_centres:
        pairs = zip(compared.strata, compared.mapped_names)
        if np.mean([class_key(drawn) == class_key(now) for (drawn,), now in pairs]) >= _SAME_MAP_SHARE:
            return _by_map(comparison)
        reason = "It was drawn on another map by an earlier release, which did not record the sizes of its strata."
    return Design(DesignKind.NOT_RANDOM, reason=reason)


def _as_recorded(comparison: Overlay, compared: ComparedPoints) -> Design:
    """Return the design that the points' stratum fields record, with warnings of its flaws."""
    points = compared.points
    sizes = np.array(
        [stratum_size(row[1], row[2], comparison.areas.sum() / comparison.pixels.sum()) for row in compared.strata]
    )
    recorded = np.isfinite(sizes).all(axis=1)
    names = np.array([str(class_key(row[0])) for row in compared.strata])
    used = recorded & points.answered & (compared.mapped != EXCLUDED)
    if not (compared.mapped[used] != OFF_THE_MAP).any():
        return Design(DesignKind.NOT_RANDOM, reason=_NO_SIZES, warnings=(_NO_SIZES,))
    found, firsts, strata = np.unique(names[used], return_index=True, return_inverse=True)
    if not np.allclose(sizes[used], sizes[used][firsts][strata], rtol=_AREA_TOLERANCE, atol=0):
        return Design(
            DesignKind.NOT_RANDOM, reason="It mixes samples of different maps: one stratum has several sizes."
        )
    pixels, areas = sizes[used][firsts].T
    # The class of a point that is off the map plays no part, and it may be in no matrix.
    truth = np.array([comparison.classes.of_reference.get(code, 0) for code in points.codes[used].tolist()])
    sample = StratifiedSample(
        strata, compared.mapped[used], truth, np.ones(len(truth)), areas, pixels, len(comparison.counts)
    )
    empty = np.setdiff1d(names[recorded], found)
    frame = areas.sum() + sum(sizes[recorded & (names == name), 1][0] for name in empty)
    unsampled = 1 - areas.sum() / frame
    # The map may have lost some of the sampled area, as to clouds, and gained some on which no point could fall.
    lost = np.bincount(strata, sample.mapped == OFF_THE_MAP) / sample.points
    doubt = _SURELY * math.sqrt(areas**2 @ (lost * (1 - lost) / np.maximum(sample.points - 1, 1)))
    if frame - areas @ lost + doubt < (1 - _AREA_TOLERANCE) * comparison.areas.sum():
        unsampled = 1 - areas @ (1 - lost) / comparison.areas.sum()
    classes = [comparison.classes.of_stratum(name) for name in found]
    is_this_map = np.array_equal(np.array(classes)[strata], sample.mapped) and np.array_equal(
        comparison.pixels[classes], pixels
    )
    shares = comparison.areas / comparison.areas.sum()
    sample = replace(sample, unsampled=float(unsampled), by_map_class=is_this_map, map_shares=shares)

    def called(stratum: str) -> str:
        index = comparison.classes.of_stratum(stratum)
        return stratum if index < 0 or not is_this_map else comparison.classes.names[index]

    warnings = _gaps(sample, list(map(called, empty)), list(map(called, found[(sample.points == 1) & (pixels > 1)])))
    warnings += signs_of_editing(compared.strata, names, points, compared.mapped, comparison.classes, comparison.pixels)
    if added := int((points.answered & ~recorded).sum()):
        warnings += (
            "Left out of the estimates, as they have no stratum, or no number in stratum_px or strat_area: "
            f"{counted(added, 'point')}.",
        )
    kind = DesignKind.STRATIFIED if is_this_map else DesignKind.OTHER_STRATA
    return Design(DesignKind.SIMPLE_RANDOM if len(found) + len(empty) == 1 else kind, sample, warnings=warnings)


def _gaps(sample: StratifiedSample, empty: list[str], lone: list[str]) -> tuple[str, ...]:
    """Return warnings of unsampled area, and of strata with no answered point or only one."""
    warnings = []
    if sample.unsampled > 0:
        where = f" These strata have no answered point: {listed(empty)}." if empty else ""
        warnings.append(
            f"The sample says nothing of {sample.unsampled:.1%} of the map.{where} The accuracies are of the rest, "
            "and their intervals and those of the areas allow for anything there."
        )
    if lone:
        warnings.append(
            f"These strata have a single answered point: {listed(lone)}. A standard error needs two, so some are not "
            "estimable, and the intervals are wide."
        )
    return tuple(warnings)
