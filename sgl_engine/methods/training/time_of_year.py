"""Pairing the dates of a training's season with those of another year's, which differ in day and in number."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

import numpy as np

from ..tuning.method import TransferTuning

_YEAR = 365.2425


def date_weights(ours: Sequence[datetime.date], theirs: Sequence[datetime.date], tuning: TransferTuning) -> np.ndarray:
    """Return the weights (theirs, ours) that make each of our dates as a weighted mean of theirs.

    A date with none near it gets no weight. Both lists must be sorted. Their season is first moved by the whole years
    that bring it closest to ours.
    """
    wanted, given = (np.array([each.toordinal() for each in dates], float) for dates in (ours, theirs))
    years = round((wanted.mean() - given.mean()) / _YEAR)
    shifted = (np.round(given + _YEAR * each) for each in (years, years - 1, years + 1))
    given = min(shifted, key=lambda each: np.abs(wanted[:, None] - each).min(axis=1).sum())
    weights = np.zeros((len(given), len(wanted)))
    for column, day in zip(weights.T, wanted):
        after = int(np.searchsorted(given, day))
        nearest = int(np.abs(given - day).argmin())
        gap = abs(given[nearest] - day)
        if (
            gap > tuning.same_days
            and 0 < after < len(given)
            and given[after] - given[after - 1] <= 2 * tuning.near_days
        ):
            column[after] = (day - given[after - 1]) / (given[after] - given[after - 1])
            column[after - 1] = 1 - column[after]
        elif gap <= tuning.near_days:
            column[nearest] = 1
    return weights
