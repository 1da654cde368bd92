"""Finding a training's bands among a scene's."""

from __future__ import annotations

import re

import numpy as np

from ...core.source import Source
from ...errors import SglError
from ...monitor import Monitor, counted, listed
from ..tuning import TRANSFER
from .contents import Band
from .training import Training


def _key(name: str) -> str:
    """ "B04", "b4" and "B_04" are one name."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", re.sub(r"[\W_]", "", name.casefold()))


def _called(band: Band) -> str:
    return (band.name or f"band {band.number}") + (f" ({band.wavelength:.0f} nm)" if band.wavelength else "")


def match_bands(training: Training, source: Source, monitor: Monitor) -> list[int]:
    """For each of the training's bands, its index in `source`: by wavelength, by name, or else by position."""
    facts = source.facts
    theirs = [Band(*each) for each in zip(source.band_numbers, facts.names, facts.wavelengths)]
    found = [_counterpart(band, theirs) for band in training.bands]
    if None not in found and len(set(found)) == len(found):
        chosen = [index for index in found if index is not None]
        if chosen != sorted(chosen):
            monitor.note("The scene's bands are in another order, and were matched by name or wavelength.")
        return chosen
    named = all(band.name for band in training.bands) and all(facts.names)
    measured = all(band.wavelength for band in training.bands) and all(facts.wavelengths)
    if None in found and (measured or (named and any(index is not None for index in found))):
        missing = [_called(band) for band, index in zip(training.bands, found) if index is None]
        raise SglError(f"The scene lacks the training's {listed(missing)}. It has {listed(map(_called, theirs), 15)}.")
    numbers = [band.number for band in training.bands]
    if facts.total == training.band_total and set(numbers) <= set(source.band_numbers):
        chosen = [source.band_numbers.index(number) for number in numbers]
    elif len(theirs) == len(numbers):
        chosen = list(range(len(numbers)))
    else:
        raise SglError(
            f"The training was made from {counted(training.band_total, 'band')}, and uses {len(numbers)}. This scene "
            f"has {facts.total}, with {len(theirs)} usable, and no names or wavelengths to match them by."
        )
    if named and None in found:
        ours = listed(band.name for band in training.bands)
        monitor.warn(f"The bands are matched by position, as their names differ: {ours} against {listed(facts.names)}.")
    return chosen


def _counterpart(band: Band, theirs: list[Band]) -> int | None:
    misses = np.array(
        [
            abs(each.wavelength / band.wavelength - 1) if each.wavelength and band.wavelength else np.nan
            for each in theirs
        ]
    )
    same = [i for i, each in enumerate(theirs) if band.name and _key(each.name) == _key(band.name)]
    if len(same) == 1 and not misses[same[0]] > TRANSFER.wavelength_tolerance:
        return same[0]
    return int(np.nanargmin(misses)) if (misses <= TRANSFER.wavelength_tolerance).any() else None


def check_pixel_size(training: Training, metres: float | None, monitor: Monitor) -> None:
    ratio = TRANSFER.pixel_size_ratio
    if metres and training.pixel_metres and not 1 / ratio < metres / training.pixel_metres < ratio:
        monitor.warn(
            f"The pixel size is {metres:.3g} m here and was {training.pixel_metres:.3g} m in the training, so textures "
            "will not match. Resample the scene, or add labels."
        )
