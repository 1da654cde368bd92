"""From what to what the land has changed: each date's classes, learned from labels and joined with the change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...kernels.jit import kernel
from ...monitor import listed
from ..examples import ranks
from ..fusion import softmax
from ..labels import Labels
from ..model import Fit
from ..scene import PreparedScene
from .alteration import Alteration
from .dates import DATE_NAMES

_STAND_INS = 10  # Pixels that teach a date a class of which no label could be carried to it.
_LEAST_PROBABILITY = 1e-6


class LearnedClasses:
    """A model of each date's classes."""

    def __init__(
        self,
        scenes: Sequence[PreparedScene],
        alteration: Alteration,
        labels: Sequence[Labels | None],
        names: Sequence[str],
        runtime: Runtime,
    ) -> None:
        """Fit each date to its own labels and to the other's that have not altered. One date's labels may be None."""
        self._scenes = scenes
        self._alteration = alteration
        self._class_count = len(names)
        #: For each date: its fit, and the classes that this knows.
        self._fits: dict[int, tuple[Fit, np.ndarray]] = {}
        for date in (0, 1) if labels[0] else (1, 0):
            own = labels[date]
            other = labels[1 - date]
            carried = other and other.subset(self._may_be_carried(other.places, date))
            given = cast(Labels, own.adding(carried) if own else carried)
            if 1 - date in self._fits:
                given = given.adding(self._stand_ins(1 - date, given.classes))
            known, classes = np.unique(given.classes, return_inverse=True)
            which = DATE_NAMES[date]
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

    def _may_be_carried(self, places: np.ndarray, date: int) -> np.ndarray:
        """Return which labelled pixels (n, 2) are unaltered, and not even in a small patch of change."""
        is_same = self._alteration.finely_at(places) < self._alteration.threshold
        return np.asarray(is_same & self._is_unaltered(places, date))

    def _is_unaltered(self, places: np.ndarray, date: int) -> np.ndarray:
        """Return which of the pixels (n, 2) have altered by less than the threshold, and hold data on that date."""
        is_unaltered = self._alteration.store.at(*places.T) < self._alteration.threshold
        return np.asarray(is_unaltered & self._scenes[date].valid.at(*places.T))

    def _stand_ins(self, mapped_date: int, present: np.ndarray) -> Labels | None:
        """Return labels for the classes not `present`: unaltered pixels where the other date's map is surest."""
        fit, known = self._fits[mapped_date]
        classes = known[fit.sample_probabilities.argmax(axis=1)]
        rows = np.flatnonzero(~np.isin(classes, present))
        if len(rows) == 0:
            return None
        places = self._scenes[mapped_date].sample.places
        rows = rows[self._is_unaltered(places[rows], 1 - mapped_date)]
        rows = rows[np.argsort(-fit.sample_probabilities[rows].max(axis=1), kind="stable")]
        rows = rows[ranks(classes[rows]) < _STAND_INS]
        return Labels.of_points(places[rows], classes[rows])

    def fine_odds(self, window: Window) -> np.ndarray:
        """Return the odds that each pixel has altered, for small patches too. The classes tell those from noise."""
        return np.exp(self._alteration.logits(self._alteration.finely(window)))

    def join(self, window: Window, odds: np.ndarray, runtime: Runtime) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return each pixel's odds of another class, given its `odds` of having altered, and its two classes."""
        first, second = (self._probabilities(date, window, runtime) for date in (0, 1))
        return join_dates(*first, *second, odds)

    def _probabilities(self, date: int, window: Window, runtime: Runtime) -> tuple[np.ndarray, np.ndarray]:
        """Return one date's class probabilities as a table (n, classes), and each pixel's row in it."""
        fit, known = self._fits[date]
        prediction = fit.model.predict(window, False, runtime)
        table = np.zeros((len(prediction.logits) + 1, self._class_count), np.float32)  # The last row is for nodata.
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
