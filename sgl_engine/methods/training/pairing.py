"""Pairing a training's bands with a scene's, also across seasons, and refusing a scene that has too few of them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...assumptions import Assumption, Topic
from ...data.bands import Band
from ...data.seasons import date_in, dates_of, undated
from ...data.source import Source
from ...errors import SglError
from ...monitor import Monitor, counted, listed
from ..tuning.method import TransferTuning
from .adapting import explained_share
from .matching import Pairing, Pairs, by_name_or_wavelength, match_bands
from .time_of_year import date_weights
from .training import Training


def pair_bands(training: Training, source: Source, monitor: Monitor, tuning: TransferTuning) -> Pairing:
    """Pair the training's bands with the scene's, and log one line on how they were paired.

    Too little in common raises `SglError`.
    """
    if seasonal := _by_time_of_year(training, source, monitor, tuning):
        return seasonal
    # A training from before release 0.4.0 names no dates, and its repeated names are paired in turn.
    is_undated = dates_of(source.facts.bands) and not any(date_in(band.name) for band in training.bands)
    theirs = [undated(band) for band in source.facts.bands] if is_undated else source.facts.bands
    ours = training.bands
    match = match_bands(ours, training.band_total, source, theirs, tuning)
    pairs = match.pairs
    resampled = match.resampled
    doubt = "To judge by their names, they are of different sensors." if match.by_sensors else match.doubt
    pairing = _from_pairs(pairs, len(ours))
    missing = [] if resampled else [_called(training, index) for index in range(len(ours)) if index not in pairs]
    pairing = resampled or pairing
    if pairing.from_training is not None:
        _require_overlap(training, source, pairing.from_training, missing, monitor, tuning)
    if resampled and resampled.from_training is not None:
        shared = counted(resampled.from_training.shape[1], "band")
        line = (
            f"The training's {len(ours)} bands and the scene's {len(theirs)} are resampled "
            f"to the {shared} that both cover."
        )
    else:
        how_many = f"{len(pairs)} of" if missing else "All"
        line = f"{how_many} the training's {counted(len(ours), 'band')} are paired {match.how}."
        line += f" The scene lacks {listed(missing)}, which the others stand in for." if missing else ""
    if doubt:
        if resampled and resampled.from_training is not None and resampled.from_scene is not None:
            chief = (
                resampled.from_training.argmax(axis=0),
                np.array(resampled.scene_bands)[resampled.from_scene.argmax(axis=0)],
            )
            pairs = dict(zip(*(each.tolist() for each in chief)))
        each = (
            f"{_called(training, i, False)} with {theirs[j].name or source.band_numbers[j]}"
            for i, j in sorted(pairs.items())
        )
        line += f" The pairs are {listed(each, 13)}."
    monitor.assume(Assumption(Topic.PAIRING, f"{line} {doubt}".strip(), bool(doubt)))
    return pairing


def _by_time_of_year(training: Training, source: Source, monitor: Monitor, tuning: TransferTuning) -> Pairing | None:
    """Pair the bands of two seasons by the time of year of their dates.

    The result is None unless both are seasons, and the scene lacks one of the training's dates. Seasons that differ too
    much raise `SglError`.
    """
    ours = training.bands
    theirs = source.facts.bands
    our_dates = dates_of(ours)
    their_dates = dates_of(theirs)
    if not (our_dates and their_dates) or our_dates.keys() <= their_dates.keys():
        return None
    by_date = date_weights(list(our_dates), list(their_dates), tuning)
    rests = [
        sorted(set(range(len(bands))).difference(*dates.values()))
        for bands, dates in ((ours, our_dates), (theirs, their_dates))
    ]
    weights = np.zeros((len(theirs), len(ours)))
    groups = [(rests[0], rests[1], 1.0)]
    groups += [
        (list(our_dates.values())[i], list(their_dates.values())[j], by_date[j, i]) for j, i in np.argwhere(by_date)
    ]
    for own, other, weight in groups:
        first = [undated(ours[i]) for i in own]
        second = [undated(theirs[j]) for j in other]
        pairs = by_name_or_wavelength(first, second, tuning) if own and other else {}
        for i, j in (pairs or (dict(enumerate(range(len(own)))) if len(own) == len(other) else {})).items():
            weights[other[j], own[i]] = weight
    found = np.flatnonzero(weights.any(axis=0))
    lacking = [date for date, own in our_dates.items() if not weights[:, own].any()]
    from_training = None if len(found) == len(ours) else np.eye(len(ours))[:, found]
    spans = [f"{counted(len(dates), 'date')} from {min(dates)} to {max(dates)}" for dates in (our_dates, their_dates)]
    if 2 * len(lacking) > len(our_dates) or (
        from_training is not None
        and explained_share(training.statistics, from_training, tuning) < tuning.least_explained
    ):
        raise SglError(
            f"The seasons differ too much. The training has {spans[0]}, and the scene {spans[1]}. Nothing within "
            f"{tuning.near_days} days of the time of year, with the same bands, stands for "
            f"{listed(lacking or our_dates)}."
        )
    monitor.assume(
        Assumption(
            Topic.PAIRING, f"The training's {spans[0]} are paired by the time of year with the scene's {spans[1]}."
        )
    )
    if lacking:
        monitor.warn(f"The scene has no date near the time of year of {listed(lacking)}, so the map may be worse.")
    read = np.flatnonzero(weights.any(axis=1))
    weights = weights[:, found] / weights[:, found].sum(axis=0)
    if (np.count_nonzero(weights, axis=0) == 1).all():
        return Pairing(weights.argmax(axis=0).tolist(), None, from_training)
    return Pairing(read.tolist(), weights[read], from_training)


def _from_pairs(pairs: Pairs, count: int) -> Pairing:
    """Turn one-to-one pairs into a `Pairing`, for a training of `count` bands."""
    kept = sorted(pairs)
    return Pairing([pairs[i] for i in kept], None, None if len(kept) == count else np.eye(count)[:, kept])


def _require_overlap(
    training: Training,
    source: Source,
    from_training: np.ndarray,
    missing: list[str],
    monitor: Monitor,
    tuning: TransferTuning,
) -> None:
    """Raise `SglError` if the shared bands are too few or predict too little, and warn if they only just suffice."""
    count, shared = from_training.shape
    explained = explained_share(training.statistics, from_training, tuning) if shared else 0.0
    by_wavelength = all(any(band.wavelength for band in bands) for bands in (training.bands, source.facts.bands))
    enough = (
        shared >= min(count, tuning.fewest_shared_bands)
        if by_wavelength
        else shared >= tuning.same_sensor_share * count
    )
    if enough and explained >= tuning.least_explained:
        if explained < tuning.well_explained:
            monitor.warn(
                f"The scene's bands tell only {explained:.0%} of what varies in the training's, "
                "so the map may be worse. "
                "Add a few labels on this scene."
            )
        return
    if by_wavelength:
        ours, theirs = (_span(bands) for bands in (training.bands, source.facts.bands))
        raise SglError(
            f"The bands overlap too little to be resampled. The training has {ours}, and the scene {theirs}."
        )
    if shared and any(source.facts.names):
        raise SglError(
            f"The scene lacks the training's {listed(missing)}. It has {listed(filter(None, source.facts.names), 15)}."
        )
    raise SglError(
        f"The training was made from {counted(training.band_total, 'band')}, and uses {count}. This scene has "
        f"{source.facts.total}, with {source.shape[2]} usable, and no names or wavelengths in common to pair them by."
    )


def _span(bands: Sequence[Band]) -> str:
    """Describe the bands' wavelengths for a message, as in "4 bands from 490 to 842 nm"."""
    wavelengths = [band.wavelength for band in bands if band.wavelength]
    return f"{counted(len(wavelengths), 'band')} from {min(wavelengths):.0f} to {max(wavelengths):.0f} nm"


def _called(training: Training, index: int, with_wavelength: bool = True) -> str:
    """Return what a message calls the training's band at `index`: its name or number, and perhaps its wavelength."""
    band = training.bands[index]
    return (band.name or f"band {band.number}") + (
        f" ({band.wavelength:.0f} nm)" if band.wavelength and with_wavelength else ""
    )
