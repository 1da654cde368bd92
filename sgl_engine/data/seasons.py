"""A season: several dates of the same bands as one scene. Each band's name tells its date, as in "2024-04-10 B04"."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..errors import SglError
from .bands import Band, is_sensor_name, name_key

MAX_DATES = 100
MAX_SEASON_BANDS = 1000
_DATE = re.compile(r"(?<!\d)((?:19|20)\d\d)([-_.]?)([01]\d)\2([0-3]\d)(?:T?\d{6})?(?!\d)")


def date_in(name: str) -> datetime.date | None:
    """Return the first date in a name, written as 2024-04-10 or as 20240410, or None."""
    for found in _DATE.finditer(name):
        with suppress(ValueError):
            return datetime.date(int(found[1]), int(found[3]), int(found[4]))
    return None


def solar_dates(moments: Sequence[datetime.datetime], longitude: float) -> list[datetime.date]:
    """Return the date by the sun at this longitude for each moment in UTC. One pass of a satellite has one such date.

    Midnight sharp stands for a date with no time, which is kept, unless another image was taken in the hour after it.
    """
    ahead = datetime.timedelta(days=((longitude + 180) % 360 - 180) / 360)
    timed = {moment.date() for moment in moments if moment.hour == 0 and moment.time() != datetime.time()}
    return [
        (moment + ahead if moment.time() != datetime.time() or moment.date() in timed else moment).date()
        for moment in moments
    ]


def dated(band: Band, date: datetime.date) -> Band:
    """Return the band with the date put before its name, unless the name already holds a date."""
    return band if date_in(band.name) else replace(band, name=f"{date.isoformat()} {band.name}".strip())


def undated(band: Band) -> Band:
    """Return the band with the date taken out of its name.

    Earth Engine puts a product's whole name before the band's. Of such a name, only the band's part is kept.
    """
    if not date_in(band.name):
        return band
    rest = _DATE.sub("", band.name).strip("_ .-")
    last = re.split("[_ ]", rest)[-1]
    return replace(band, name=last if is_sensor_name(last) else rest)


def check_season_size(dates: int, bands: int, path: str) -> None:
    """Raise `SglError` if a season has too many dates or bands."""
    if dates > MAX_DATES or bands > MAX_SEASON_BANDS:
        raise SglError(
            f"{path} has {dates:,} dates and {bands:,} bands in all. The limits are {MAX_DATES} and "
            f"{MAX_SEASON_BANDS:,}. Choose a shorter period, or the dates with the least cloud."
        )


def dates_of(bands: Sequence[Band]) -> dict[datetime.date, list[int]]:
    """Return the indices of each date's bands, oldest date first.

    The result is empty unless there are several dates and they have a band in common.
    """
    groups: dict[datetime.date, list[int]] = {}
    for index, band in enumerate(bands):
        if date := date_in(band.name):
            groups.setdefault(date, []).append(index)
    names = [{name_key(undated(bands[index]).name) for index in own} for own in groups.values()]
    return dict(sorted(groups.items())) if len(groups) > 1 and set.intersection(*names) else {}
