"""Design-based estimates of a map's accuracy and of its classes' areas.

These are the estimators of Stehman (2014) for a stratified random sample. Where the strata are the map's own classes,
they equal those of Olofsson et al. (2014). A simple random sample is one with a single stratum.
"""

from __future__ import annotations

import math
from dataclasses import astuple, dataclass, replace

import numpy as np

from .intervals import Z_95, lower_limit, wilson_margins
from .metrics import ratio

#: In place of a class: the point lies where the map has no data. It tells how much of its stratum the map covers.
OFF_THE_MAP = -1


@dataclass(frozen=True)
class StratifiedSample:
    """The answered points. Each of the first four arrays has an entry for each kind of point."""

    strata: np.ndarray
    #: Its class on the map and in the reference, from 0.
    mapped: np.ndarray
    truth: np.ndarray
    #: How many such points there are.
    counts: np.ndarray
    #: For each stratum, all of which have a point: its area, and its number of pixels.
    areas: np.ndarray
    pixels: np.ndarray
    class_count: int
    #: The share of the map that lies in none of these strata. The sample says nothing of it.
    unsampled: float = 0.0
    #: Whether each stratum is one class of the map. Otherwise any may hold any, up to its share of the map if that is
    #: known.
    by_map_class: bool = False
    map_shares: np.ndarray | float = 1.0

    @property
    def points(self) -> np.ndarray:
        """The number of points in each stratum."""
        return np.bincount(self.strata, self.counts, len(self.areas))


@dataclass(frozen=True)
class Shares:
    """Estimates from 0 to 1, with standard errors and 95% intervals. What cannot be estimated is NaN."""

    values: np.ndarray
    standard_errors: np.ndarray
    low: np.ndarray
    high: np.ndarray

    def row(self, index: int = 0) -> tuple[float, float, float]:
        """Return one estimate, and the low and high ends of its interval."""
        return float(self.values[index]), float(self.low[index]), float(self.high[index])


@dataclass(frozen=True)
class MapEstimates:
    """The estimates of a map's accuracy and of its classes' areas."""

    #: One entry: the share of the map's area that is right.
    overall: Shares
    #: These have an entry for each class.
    users: Shares
    producers: Shares
    f1: Shares
    area_shares: Shares
    #: (map's class, reference class): shares of the map's area.
    matrix: np.ndarray


def estimate_map(sample: StratifiedSample) -> MapEstimates:
    """Estimate the map's overall accuracy, and each class's accuracy and area, with 95% intervals."""
    on_map = sample.mapped != OFF_THE_MAP
    count = sample.class_count

    def tally(classes: np.ndarray, which: np.ndarray) -> np.ndarray:
        """Count the points that `which` selects, by (stratum, class)."""
        cells = sample.strata[which] * count + classes[which]
        return np.bincount(cells, sample.counts[which], len(sample.areas) * count).reshape(-1, count)

    mapped = tally(sample.mapped, on_map)
    true = tally(sample.truth, on_map)
    right = tally(sample.mapped, sample.mapped == sample.truth)
    covered = mapped.sum(axis=1, keepdims=True)
    # How much of the map each stratum could hold of a class, and of the other classes, that no point has met.
    has_any = 1.0 * (covered > 0)
    has_class, has_other = (
        (mapped > 0, mapped < covered) if sample.by_map_class else (has_any * sample.map_shares, has_any)
    )
    jaccard = _shares(sample, right, mapped + true - 2 * right, has_class, has_any)
    matrix = np.zeros((count, count))
    weights = sample.counts * (sample.areas / sample.points)[sample.strata]
    np.add.at(matrix, (sample.mapped[on_map], sample.truth[on_map]), weights[on_map])
    found = MapEstimates(
        overall=overall_accuracy(sample),
        users=_shares(sample, right, mapped - right, has_class, has_class),
        producers=_shares(sample, right, true - right, has_class, has_other),
        f1=_f1_from_jaccard(jaccard),
        area_shares=_shares(sample, true, covered - true, has_any, has_any),
        matrix=matrix / matrix.sum(),
    )
    return _with_unsampled_ground(sample, found, jaccard) if sample.unsampled > 0 else found


def _with_unsampled_ground(sample: StratifiedSample, found: MapEstimates, jaccard: Shares) -> MapEstimates:
    """Widen the classes' intervals by what could lie in the part of the map that was not sampled.

    A mapped class with no point gets no accuracy.
    """
    said, real = ((1 - sample.unsampled) * found.matrix.sum(axis=axis) for axis in (1, 0))
    # The area of such a class is taken as it is mapped, and any other unsampled area to be like the sampled.
    unseen = sample.map_shares * (said == 0) * sample.by_map_class
    areas = _allowing_for(sample.unsampled, found.area_shares)

    def widened(shares: Shares, whole: np.ndarray) -> Shares:
        """Return the shares with wider intervals.

        `whole` is the sampled share of the map that each of them is a share of.
        """
        wide = _allowing_for(sample.unsampled / (whole + sample.unsampled), shares)
        return Shares(*(np.where(unseen > 0, np.nan, each) for each in astuple(wide)))

    return replace(
        found,
        users=found.users if sample.by_map_class else widened(found.users, said),
        producers=widened(found.producers, real),
        f1=_f1_from_jaccard(widened(jaccard, said + real - (1 - sample.unsampled) * np.diag(found.matrix))),
        area_shares=replace(areas, values=areas.values * (1 - unseen.sum()) + unseen),
    )


def overall_accuracy(sample: StratifiedSample) -> Shares:
    """Estimate the share of the map's area that is right, with an interval that allows for any unsampled part."""

    def tally(which: np.ndarray) -> np.ndarray:
        return np.bincount(sample.strata, sample.counts * which, len(sample.areas))[:, None]

    right = tally(sample.mapped == sample.truth)
    covered = tally(sample.mapped != OFF_THE_MAP)
    return _allowing_for(sample.unsampled, _shares(sample, right, covered - right, covered > 0, covered > 0))


def simple_random_accuracy(right: int, points: int) -> tuple[float, float, float]:
    """Return the accuracy and the ends of its interval, from a simple random sample of a large map."""
    same = np.zeros(2, int)
    counts = np.array([right, points - right])
    sample = StratifiedSample(same, same, np.arange(2), counts, np.ones(1), np.full(1, np.inf), 2)
    return overall_accuracy(sample).row()


def points_to_halve(sample: StratifiedSample) -> int:
    """Return about how many more points, spread as these are, would halve the interval of the map's accuracy."""

    def grown(factor: float) -> np.ndarray:
        return sample.counts * np.clip(sample.pixels / sample.points, 1, factor)[sample.strata]

    def width(factor: float) -> float:
        _, low, high = overall_accuracy(replace(sample, counts=grown(factor), unsampled=0.0)).row()
        return high - low

    wanted = width(1) / 2
    factor = next((each for each in np.geomspace(1, 16, 57) if width(each) <= wanted), 16)
    more = float(grown(factor).sum() - sample.counts.sum())
    return int(round(more, 1 - int(math.log10(max(more, 10)))))  # Two digits are all that is known.


def _shares(
    sample: StratifiedSample, hits: np.ndarray, misses: np.ndarray, can_hit: np.ndarray, can_miss: np.ndarray
) -> Shares:
    """Estimate the area of the hits over that of the hits and misses, from counts of points (strata, shares).

    A stratum may hold more hits than its points show, up to the share of the map in `can_hit`. Likewise for `can_miss`.
    """
    points = sample.points[:, None]
    weights = (sample.areas / sample.areas.sum())[:, None]
    hit_rates = hits / points
    miss_rates = misses / points
    hit_areas = weights * hit_rates
    miss_areas = weights * miss_rates
    totals = (hit_areas + miss_areas).sum(axis=0)
    values = ratio(hit_areas.sum(axis=0), totals)

    # Stehman's equation 28. A stratum that is sampled whole adds no uncertainty.
    doubt = weights * np.sqrt(np.maximum(1 - points / sample.pixels[:, None], 0))
    means = (1 - values) * hit_rates - values * miss_rates
    spreads = np.maximum((1 - values) ** 2 * hit_rates + values**2 * miss_rates - means**2, 0)
    errors = ratio(np.sqrt((doubt**2 * spreads / np.maximum(points - 1, 1)).sum(axis=0)), totals)

    hits_down, hits_up = (doubt * each for each in wilson_margins(hits, points))
    misses_down, misses_up = (doubt * each for each in wilson_margins(misses, points))
    hits_up = np.minimum(hits_up, can_hit)
    misses_up = np.minimum(misses_up, can_miss)
    others = (points - hits) * (points - misses)
    opposition = np.where(hits + misses < points, np.sqrt(hits * misses / np.where(others > 0, others, 1)), 1)
    low = lower_limit(hit_areas, miss_areas, hits_down, misses_up, opposition)
    high = 1 - lower_limit(miss_areas, hit_areas, misses_down, hits_up, opposition)
    # With many strata the usual interval is the better one on the side towards 0 or 1, so the wider end is taken.
    low = np.minimum(low, values - Z_95 * errors)
    high = np.maximum(high, values + Z_95 * errors)
    low, high = (each if doubt.any() else values for each in (low, high))  # Exactly, for a census.
    lone_point = ((points == 1) & (doubt > 0) & (can_hit + can_miss > 0)).any(axis=0)
    return Shares(values, np.where(lone_point, np.nan, errors), np.clip(low, 0, 1), np.clip(high, 0, 1))


def _f1_from_jaccard(jaccard: Shares) -> Shares:
    """Convert estimates of the Jaccard index J to F1, which is 2 J / (1 + J).

    J is the hits' share of all that is the class on the map or in the reference.
    """
    values, low, high = (2 * each / (1 + each) for each in (jaccard.values, jaccard.low, jaccard.high))
    return Shares(values, 2 * jaccard.standard_errors / (1 + jaccard.values) ** 2, low, high)


def _allowing_for(unsampled: float | np.ndarray, shares: Shares) -> Shares:
    """Return the shares with intervals wide enough for whatever lies in the `unsampled` part of the map."""
    return replace(shares, low=shares.low * (1 - unsampled), high=shares.high * (1 - unsampled) + unsampled)
