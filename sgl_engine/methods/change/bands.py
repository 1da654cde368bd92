"""The bands in which two dates can be compared."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...assumptions import Assumption, Topic
from ...data.seasons import undated
from ...data.source import Source
from ...monitor import Monitor, counted
from ..training.contents import NumberedBand
from ..training.matching import match_bands
from ..tuning.method import TransferTuning


class ComparedBands(NamedTuple):
    """The indices of each date's bands that are compared, and whether they are the same bands one for one."""

    earlier: list[int]
    later: list[int]
    are_paired: bool


def compared_bands(earlier: Source, later: Source, monitor: Monitor, tuning: TransferTuning) -> ComparedBands:
    """Return the bands that both dates have or can be resampled to, or all bands if they have none in common."""
    bands = [
        NumberedBand(**vars(undated(band)), number=n) for band, n in zip(earlier.facts.bands, earlier.band_numbers)
    ]
    match = match_bands(bands, earlier.facts.total, later, [undated(band) for band in later.facts.bands], tuning)
    pairs = match.pairs
    resampled = match.resampled
    if resampled and resampled.from_training is not None:
        own = np.flatnonzero(resampled.from_training.any(axis=1)).tolist()
        monitor.assume(
            Assumption(
                Topic.PAIRING,
                f"The dates are compared in {len(own)} and {len(resampled.scene_bands)} bands of the same wavelengths.",
            )
        )
        return ComparedBands(own, resampled.scene_bands, False)
    if not pairs:
        text = (
            f"The earlier date has {counted(len(bands), 'band')} and the later {later.shape[2]}, with no names or "
            "wavelengths to pair them by. They are compared as if they came from two sensors."
        )
        monitor.assume(Assumption(Topic.PAIRING, text))
        return ComparedBands(list(range(len(bands))), list(range(later.shape[2])), False)
    line = f"The dates are compared in {counted(len(pairs), 'band')}, paired {match.how}."
    monitor.assume(Assumption(Topic.PAIRING, f"{line} {match.doubt}".strip(), bool(match.doubt)))
    return ComparedBands(sorted(pairs), [pairs[index] for index in sorted(pairs)], True)
