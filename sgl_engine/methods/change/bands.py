"""The bands in which two dates can be compared."""

from __future__ import annotations

import numpy as np

from ...assumptions import Assumption, Topic
from ...data.seasons import undated
from ...data.source import Source
from ...errors import SglError
from ...monitor import Monitor, counted
from ..training.contents import NumberedBand
from ..training.matching import match_bands
from ..tuning.method import TransferTuning


def bands_in_common(earlier: Source, later: Source, monitor: Monitor, tuning: TransferTuning) -> list[list[int]]:
    """Return, for each date, the indices of its bands that the other has too, or that it can be resampled to."""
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
        return [own, resampled.scene_bands]
    if not pairs:
        raise SglError(
            f"The two dates share no bands. The earlier has {counted(len(bands), 'band')} and the later "
            f"{later.shape[2]}, with no names or wavelengths in common to pair them by."
        )
    line = f"The dates are compared in {counted(len(pairs), 'band')}, paired {match.how}."
    monitor.assume(Assumption(Topic.PAIRING, f"{line} {match.doubt}".strip(), bool(match.doubt)))
    return [sorted(pairs), [pairs[index] for index in sorted(pairs)]]
