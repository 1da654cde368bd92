"""Which STAC items make one date of a scene: those of one day, and neighbours that were taken on different days."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ....assumptions import Assumption, Topic
from ....data.bands import name_key
from ....data.windows import Window
from ....monitor import listed
from .stac_items import Item

# Two items lie side by side if they share at most this much of the smaller. Neighbouring tiles share about a tenth.
_MOST_SHARED = 0.25


class Placed(NamedTuple):
    """An item, and where its files lie on the scene's grid."""

    item: Item
    window: Window


def _share(first: Sequence[float], second: Sequence[float]) -> float:
    """Return how much of the smaller of two boxes lies in both. A box is its two low and then its two high bounds."""
    boxes = (first, second, [*map(max, first[:2], second[:2]), *map(min, first[2:], second[2:])])
    *sizes, shared = (max(box[2] - box[0], 0) * max(box[3] - box[1], 0) for box in boxes)
    return shared / min(sizes) if min(sizes) else 1.0


def _overlap(first: list[Placed], second: list[Placed]) -> bool:
    """Return whether any item of one day shows much the same ground as any item of another.

    At the edge of a swath, an item's data fills only part of its files, and its bounds tell which.
    """
    return any(
        _share(one.window, other.window) > _MOST_SHARED
        and not (one.item.bounds and other.item.bounds and _share(one.item.bounds, other.item.bounds) <= _MOST_SHARED)
        for one in first
        for other in second
    )


def _band_names(day: list[Placed]) -> set[str]:
    """Return the keys of the names of the day's bands."""
    return {name_key(band.name) for item, _ in day for band, _ in item.bands}


def by_date(
    placed: list[Placed], taken_on: list[datetime.date]
) -> tuple[dict[datetime.date, list[Item]], list[Assumption]]:
    """Return the items of each date, oldest first, and what was assumed. `taken_on` has each item's day.

    A day joins the date before it if the two have the same bands and lie side by side, and no other day overlaps both.
    Nothing else would relate the two, so labels on one could say nothing of the other.
    """
    days: dict[datetime.date, list[Placed]] = defaultdict(list)
    for date, each in sorted(zip(taken_on, placed), key=lambda pair: (pair[0], pair[1].item.name)):
        days[date].append(each)
    joined: list[list[datetime.date]] = []
    for date, day in days.items():
        before = [each for earlier in joined[-1] for each in days[earlier]] if joined else []
        is_beside = _band_names(before) == _band_names(day) and not _overlap(before, day)
        if is_beside and not any(_overlap(other, before) and _overlap(other, day) for other in days.values()):
            joined[-1].append(date)
        else:
            joined.append([date])
    assumptions = [
        Assumption(
            Topic.DATES,
            f"The items of {listed(map(str, dates), 6)} lie side by side, so they are mosaicked as one date. To keep "
            "them apart, save each day's items to a file of its own.",
        )
        for dates in joined
        if len(dates) > 1
    ]
    return {dates[0]: [item for date in dates for item, _ in days[date]] for dates in joined}, assumptions
