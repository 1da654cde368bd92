"""How much each pixel has altered: the measures of change joined into one, and the threshold that it calls for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from scipy import ndimage

from ...data.windows import Window
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ..tuning.kinds import ChangeTuning
from .dates import Dates, Patch
from .differences import canonical_difference, matched_difference, outside_large_event
from .measure import MeasureMaker, PairSample, otsu, unchanged_level
from .structure import Structure

#: The measures that are joined, the finest first. To add one, write a `Measure` and list its maker here.
MEASURES: tuple[MeasureMaker, ...] = (canonical_difference, matched_difference, Structure)
_SIDE = 512
_MARGIN = 24  # Two superpixels, so that neighbouring windows agree on those that they share.
_FINE_MARGIN = 3
#: Smoothing spreads a very strong change over the unchanged land around it. Within a square of this side, a pixel with
#: less than this share of it is taken for that halo.
_HALO_SIDE = 11
_HALO_SHARE = 0.35
_PATCH_SIDE = 256
_MOST_PATCHES = 16
_SAMPLE = 25_000  # Pixels that the measures are fitted to.
_QUARTILE = 0.6745  # Of a normal distribution, in deviations.
_LEAST_THRESHOLD = 2.0  # Where most pixels are exactly the same on both dates, unchanged land has no deviation.


def patches_around(places: np.ndarray, dates: Dates, runtime: Runtime) -> list[Patch]:
    """Return a few patches that are spread over the part of the scene in which the pixels `places` (n, 2) lie."""
    shape = np.array(dates.valid.shape)
    sides = -(-shape // np.maximum(np.round(shape / _PATCH_SIDE).astype(int), 1))
    cells, counts = np.unique(places // sides, axis=0, return_counts=True)
    turns = np.array_split(np.arange(len(cells)), min(len(cells), _MOST_PATCHES))
    generator = np.random.default_rng(0)
    corners = (cells[generator.choice(turn, p=counts[turn] / counts[turn].sum())] * sides for turn in turns)
    windows = [Window(*corner.tolist(), *np.minimum(corner + sides, shape).tolist()) for corner in corners]
    return list(runtime.map(dates.patch, windows))


class Alteration:
    """The joined measure of a pair, in units of what unchanged land has."""

    def __init__(self, dates: Dates, patches: Sequence[Patch], tuning: ChangeTuning, runtime: Runtime) -> None:
        """Fit the measures to the patches, and apply them to the whole scene."""
        self._tuning = tuning
        self._dates = dates
        with runtime.stage(Stage.ALTERATION):
            sample = _even_sample(patches, dates.shared, tuning)
            self._measures = [make(sample, tuning, runtime) for make in MEASURES]
            values = np.array([sample.values(each.image, runtime) for each in self._measures])
            levels = [max(unchanged_level(own), each.floor) for own, each in zip(values, self._measures)]
            weights = np.array([each.weight for each in self._measures])
            self._weights = (weights / weights.sum()).astype(np.float32)
            self._levels = np.array(levels, np.float32)
            #: The alteration of typical unchanged land, and that from which a pixel has more likely changed than not.
            self.level, self.threshold = _level_and_threshold(self._joined(values), tuning)
            self._fine_threshold = levels[0] * _level_and_threshold(values[0] / levels[0], tuning)[1]
            self.store = runtime.store(dates.valid.shape, np.float32)
            windows = Window.whole(dates.valid.shape).split(_SIDE, _SIDE)
            size = 40 * _SIDE**2 * sum(each.shape[2] + 2 for each in patches[0].dates)
            list(runtime.map(self._write, windows, size))

    def _joined(self, images: Iterable[np.ndarray]) -> np.ndarray:
        """Return the weighted mean of the measures' images. None makes a change that the others see no sign of."""
        scaled = [each / level for each, level in zip(images, self._levels)]
        total = np.sum(scaled, axis=0)
        limited = (np.minimum(each, np.float32(self._tuning.lone_measure) * (total - each)) for each in scaled)
        return np.asarray(sum(weight * each for weight, each in zip(self._weights, limited)))

    def _write(self, window: Window) -> None:
        """Work out and store the alteration in one window."""
        patch = self._dates.patch(window.grown(_MARGIN, self._dates.valid.shape))
        inside = window.inside(patch.window)
        if patch.valid[inside].any():
            joined = self._joined([each.image(patch) for each in self._measures])
            if joined.max() > self._tuning.cap:
                peaks = ndimage.maximum_filter(joined, _HALO_SIDE)
                is_halo = (peaks > self._tuning.cap) & (joined < _HALO_SHARE * peaks)
                joined[is_halo] = np.minimum(joined[is_halo], self.level)
            self.store.write(window, np.minimum(joined[inside], np.float32(self._tuning.cap)))

    def finely(self, window: Window) -> np.ndarray:
        """Return the alteration by the first measure alone, on the same scale. It misses no patch for being small."""
        patch = self._dates.patch(window.grown(_FINE_MARGIN, self._dates.valid.shape))
        return self._measures[0].image(patch)[window.inside(patch.window)] * (self.threshold / self._fine_threshold)

    def finely_at(self, places: np.ndarray) -> np.ndarray:
        """Return what `finely` gives for the pixels `places` (n, 2). Those that lie close together are read at once."""
        values = np.empty(len(places), np.float32)
        cells = (places // _PATCH_SIDE) @ (self.store.shape[1], 1)
        for cell in np.unique(cells):
            own = places[cells == cell]
            window = Window.around(own)
            values[cells == cell] = self.finely(window)[tuple((own - own.min(axis=0)).T)]
        return values

    def logits(self, alterations: np.ndarray) -> np.ndarray:
        """Return the logarithm of the odds of change for pixels that have these alterations."""
        ratios = np.maximum(alterations / np.float32(self.threshold), np.float32(1e-3))
        return np.asarray(np.float32(self._tuning.odds_power) * np.log(ratios))


def _level_and_threshold(alterations: np.ndarray, tuning: ChangeTuning) -> tuple[float, float]:
    """Return the alteration of typical unchanged land, and that from which a pixel counts as changed."""
    alterations = np.minimum(alterations, tuning.cap)
    level = unchanged_level(alterations)
    # Below the level, no changed land widens the spread.
    deviation = (level - float(np.median(alterations[alterations <= level]))) / _QUARTILE
    cut = otsu(alterations)
    # What is beyond doubt, such as cloud or a flood, must not hide the lesser changes.
    if cut < min(tuning.cap, alterations.max()) and np.median(alterations[alterations > cut]) >= tuning.cap:
        cut = otsu(alterations[alterations <= cut])
    between = level + tuning.threshold_place * (cut - level)
    return level, max(between, level + tuning.least_deviations * deviation, _LEAST_THRESHOLD)


def _even_sample(patches: Sequence[Patch], shared: int, tuning: ChangeTuning) -> PairSample:
    """Return a sample of the patches' pixels in which no one kind of land has more than its limit."""
    generator = np.random.default_rng(0)
    share = min(_SAMPLE / sum(np.count_nonzero(each.valid) for each in patches), 1)
    chosen = [np.flatnonzero(each.valid & (generator.random(each.valid.shape) < share)) for each in patches]
    values = [np.dstack(each.dates).reshape(each.valid.size, -1)[own] for each, own in zip(patches, chosen)]
    kinds = _kinds_of_land(np.concatenate(values), tuning.kinds)
    counts = np.bincount(kinds)
    kept = np.minimum(counts, tuning.largest_kind * len(kinds))
    kept = np.minimum(counts, np.maximum(tuning.largest_kind * kept.sum(), 1))
    is_kept = generator.random(len(kinds)) * counts[kinds] < kept[kinds]
    parts = np.split(is_kept, np.cumsum([len(each) for each in chosen])[:-1])
    dates = np.split(np.concatenate(values)[is_kept].astype(float), [patches[0].dates[0].shape[2]], axis=1)
    start = outside_large_event(dates, shared)
    return PairSample(patches, [own[part] for own, part in zip(chosen, parts)], shared, start)


def _kinds_of_land(values: np.ndarray, count: int) -> np.ndarray:
    """Return the index of each pixel's kind of land. The kinds grow around k-means++ seeds."""
    generator = np.random.default_rng(0)
    nearest = np.zeros(len(values), np.int64)
    squares = ((values - values[0]) ** 2).sum(axis=1, dtype=float)
    for kind in range(1, count):
        if not squares.any():
            break
        to_seed = ((values - values[generator.choice(len(values), p=squares / squares.sum())]) ** 2).sum(axis=1)
        nearest[to_seed < squares] = kind
        squares = np.minimum(squares, to_seed)
    return nearest
