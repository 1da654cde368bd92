"""The map of change: the alteration over both dates' superpixels, joined with their classes if those are known."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...kernels.jit import kernel
from ...monitor import listed
from ..examples import ranks
from ..fusion import softmax
from ..labels import Labels
from ..model import Block, Fit
from ..scene import PreparedScene, block_windows
from .alteration import Alteration

MAX_CHANGE_CLASSES = 100  # Each pair of them has a code and a colour.
_STAND_INS = 10  # Pixels that teach a date a class of which no label could be carried to it.
_LEAST_PROBABILITY = 1e-6


@dataclass(frozen=True)
class ChangeBlock:
    """One block of the map of change, with each date's classes if they are known."""

    #: Class 0 is no change, and the others are those of `class_pairs`, or 1 for any change. Its one band of
    #: probabilities is the chance of change.
    change: Block
    #: With labels: each date's classes, and -1 on nodata.
    dates: tuple[np.ndarray, ...] = ()


def class_pairs(class_count: int) -> dict[int, tuple[int, int]]:
    """Return the earlier and the later class of each kind of change, by its code in the map. Code 1 is no change."""
    return dict(enumerate(itertools.permutations(range(class_count), 2), 2))


def check_change_classes(count: int) -> None:
    """Raise `SglError` if a map of change cannot have that many classes."""
    if count < 2:
        raise SglError("The labels hold only one class. At least two are needed, or no labels at all.")
    if count > MAX_CHANGE_CLASSES:
        raise SglError(f"The labels hold {count} classes, and a map of change takes at most {MAX_CHANGE_CLASSES}.")


class Comparison:
    """A comparison of two prepared scenes on one grid."""

    def __init__(self, earlier: PreparedScene, later: PreparedScene, runtime: Runtime) -> None:
        self._scenes = earlier, later
        self._tuning = earlier.tuning.change
        self._tiles = [each.automatic("A map of change").tiles for each in self._scenes]
        self._alteration = Alteration([each.extractor for each in self._tiles], earlier.recipe, runtime)
        #: For each date: its fit, and the classes that this knows.
        self._fits: dict[int, tuple[Fit, np.ndarray]] = {}
        #: By the earlier and the later class: the class of the change, which is its code less 1.
        self._class_of_pair = np.zeros((0, 0), np.int32)

    def learn(self, labels: Sequence[Labels | None], names: Sequence[str], runtime: Runtime) -> None:
        """Fit each date to its own labels and to the other's that have not altered. One date's labels may be None."""
        self._class_of_pair = np.zeros((len(names), len(names)), np.int32)
        for code, pair in class_pairs(len(names)).items():
            self._class_of_pair[pair] = code - 1
        for date in (0, 1) if labels[0] else (1, 0):
            own = labels[date]
            other = labels[1 - date]
            carried = other and other.subset(self._is_unaltered(other.places, runtime))
            given = cast(Labels, own.adding(carried) if own else carried)
            if 1 - date in self._fits:
                given = given.adding(self._stand_ins(1 - date, given.classes, runtime))
            known, classes = np.unique(given.classes, return_inverse=True)
            which = ("earlier", "later")[date]
            if len(known) < 2:
                raise SglError(f"Fewer than two classes are known on the {which} date. Add labels of that date.")
            lost = np.setdiff1d(other.classes if other else known, known)
            if len(lost):
                runtime.monitor.warn(
                    f"No unchanged land was found of {listed(names[index] for index in lost)}, so the {which} date's "
                    "map has none. If that is wrong, add labels of that date."
                )
            given = replace(given, classes=classes, known_classes=0, unthinned=None)
            self._fits[date] = self._scenes[date].fit(given, runtime), known

    def _is_unaltered(self, places: np.ndarray, runtime: Runtime) -> np.ndarray:
        """Return which of the pixels (n, 2) have altered by less than the threshold."""
        return self._alteration.around(places, runtime) < self._alteration.threshold

    def _stand_ins(self, mapped_date: int, present: np.ndarray, runtime: Runtime) -> Labels | None:
        """Return labels for the classes not `present`: unaltered pixels where the other date's map is surest."""
        fit, known = self._fits[mapped_date]
        classes = known[fit.sample_probabilities.argmax(axis=1)]
        rows = np.flatnonzero(~np.isin(classes, present))
        if len(rows) == 0:
            return None
        places = self._scenes[mapped_date].sample.places
        rows = rows[self._is_unaltered(places[rows], runtime)]
        rows = rows[np.argsort(-fit.sample_probabilities[rows].max(axis=1), kind="stable")]
        rows = rows[ranks(classes[rows]) < _STAND_INS]
        return Labels.of_points(places[rows], classes[rows])

    def blocks(self, runtime: Runtime) -> Iterator[ChangeBlock]:
        """Yield the map of change block by block."""
        windows = block_windows(Window.whole(self._scenes[0].shape), 2 * len(self._class_of_pair))
        with runtime.stage(Stage.MAP):
            yield from runtime.map(lambda window: self._block(window, runtime), windows)

    def _odds(self, window: Window, runtime: Runtime) -> np.ndarray:
        """Return each pixel's odds of change.

        A pixel's alteration counts as much as that of its superpixel on either date.
        """
        core = window.aligned(BLOCK_SIDE, self._scenes[0].shape)
        lengths = self._alteration.of_pixels(core)
        valid = self._alteration.valid.read(core)
        total = lengths.copy()
        for tiles in self._tiles if valid.any() else ():
            ids = np.where(valid, tiles.get(core, runtime).ids + 1, 0).ravel()
            means = np.bincount(ids, lengths.ravel()) / np.maximum(np.bincount(ids), 1)
            total += means.astype(np.float32)[ids].reshape(core.shape)
        return (total[window.inside(core)] / np.float32(3 * self._alteration.threshold)) ** self._tuning.odds_power

    def _block(self, window: Window, runtime: Runtime) -> ChangeBlock:
        """Return the map of change in one window."""
        valid = self._alteration.valid.read(window)
        odds = self._odds(window, runtime)
        dates: tuple[np.ndarray, ...] = ()
        if self._fits:
            first, second = (self._probabilities(date, window, runtime) for date in (0, 1))
            odds, earlier, later = join_dates(*first, *second, odds)
            classes = self._class_of_pair[earlier, later]
            dates = tuple(np.where(valid, each, -1) for each in (earlier, later))
        else:
            classes = (odds > 1).astype(np.int32)
        chance = np.where(valid, odds / (1 + odds), np.nan).astype(np.float32)
        confidence = np.maximum(chance, 1 - chance)
        return ChangeBlock(Block(window, np.where(valid, classes, -1), confidence, chance[:, :, None], None), dates)

    def _probabilities(self, date: int, window: Window, runtime: Runtime) -> tuple[np.ndarray, np.ndarray]:
        """Return one date's class probabilities as a table (n, classes), and each pixel's row in it."""
        fit, known = self._fits[date]
        prediction = fit.model.predict(window, False, runtime)
        table = np.zeros(
            (len(prediction.logits) + 1, len(self._class_of_pair)), np.float32
        )  # The last row is for nodata.
        table[:-1, known] = np.maximum(softmax(prediction.logits), _LEAST_PROBABILITY)
        return table, np.where(prediction.rows < 0, len(table) - 1, prediction.rows).astype(np.int32)


def join_dates(
    first: np.ndarray, first_rows: np.ndarray, second: np.ndarray, second_rows: np.ndarray, odds: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the odds of change given both dates' tables of probabilities, and the likeliest class on each date."""
    joined = np.array(odds, np.float32)
    classes = np.empty((2, *odds.shape), np.int32)
    _join(first, first_rows.ravel(), second, second_rows.ravel(), joined.ravel(), classes.reshape(2, -1))
    return joined, classes[0], classes[1]


@kernel
def _join(
    first: np.ndarray,
    first_rows: np.ndarray,
    second: np.ndarray,
    second_rows: np.ndarray,
    odds: np.ndarray,
    classes: np.ndarray,
) -> None:
    """Weigh the best pair of different classes, times the `odds`, against the best class that stays."""
    for n in range(len(odds)):
        before = first[first_rows[n]]
        after = second[second_rows[n]]
        earlier = later = staying = 0
        for c in range(1, len(before)):
            earlier = c if before[c] > before[earlier] else earlier
            later = c if after[c] > after[later] else later
            staying = c if before[c] * after[c] > before[staying] * after[staying] else staying
        changing = before[earlier] * after[later]
        if earlier == later:  # Land that looks different and is of the same class has not changed.
            changing = np.float32(0)
            odds[n] = min(odds[n], np.float32(1))
            for c in range(len(before)):
                if c != earlier:
                    changing = max(changing, before[c] * after[later], before[earlier] * after[c])
        odds[n] *= changing / max(before[staying] * after[staying], np.float32(1e-12))
        classes[0, n] = earlier if odds[n] > 1 else staying
        classes[1, n] = later if odds[n] > 1 else staying
