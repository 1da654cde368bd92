"""Pairing a training's bands with a scene's: by name, by wavelength, in order, or by resampling between sensors."""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from ...data.bands import MSI, OLI, TM, Band, is_sensor_name, name_key, sensor_band, words_of
from ...data.seasons import date_in, dates_of, undated
from ...data.source import Source
from ...errors import SglError
from ...monitor import Monitor, counted, listed
from ..tuning.method import TransferTuning
from .adapting import explained_share
from .contents import NumberedBand
from .resampling import band_widths, shared_bands
from .time_of_year import date_weights
from .training import Training

#: For some of the training's bands, by index: the index of its counterpart in the scene.
Pairs = dict[int, int]
_COLOURS = ("red", "green", "blue")


@dataclass(frozen=True, eq=False)
class Pairing:
    """The bands that a training and a scene share. Each is one band of theirs, or a weighted mean of several."""

    #: The indices of the scene's bands that are read.
    scene_bands: list[int]
    #: (those bands, shared bands). None if they are the shared bands themselves.
    from_scene: np.ndarray | None = None
    #: (the training's bands, shared bands). None if the scene has them all.
    from_training: np.ndarray | None = None


def pair_bands(training: Training, source: Source, monitor: Monitor, tuning: TransferTuning) -> Pairing:
    """The log gets one line on how they were paired. Too little in common raises `SglError`."""
    if seasonal := _by_time_of_year(training, source, monitor, tuning):
        return seasonal
    # A training from before release 0.4.0 names no dates, and its repeated names are paired in turn.
    is_undated = dates_of(source.facts.bands) and not any(date_in(band.name) for band in training.bands)
    given = [undated(band) for band in source.facts.bands] if is_undated else source.facts.bands
    ours, theirs = _with_known_wavelengths(training.bands, given, tuning)
    numbers = [band.number for band in training.bands]
    pairs, ways, doubt = _pair_one_to_one(numbers, training.band_total, source, ours, theirs, tuning)
    if ours is not training.bands:
        doubt = "To judge by their names, they are of different sensors."
    pairing = _from_pairs(pairs, len(ours))
    how = f"by {' and by '.join(ways)}"
    resampled = _resampled(ours, theirs, pairs, tuning) if len(pairs) < tuning.same_sensor_share * len(ours) else None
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
        line = f"{how_many} the training's {counted(len(ours), 'band')} are paired {how}."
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
    (monitor.warn if doubt else monitor.note)(f"{line} {doubt}".strip())
    return pairing


def bands_in_common(earlier: Source, later: Source, monitor: Monitor, tuning: TransferTuning) -> list[list[int]]:
    """For two dates: the indices of the bands of each that the other has too, or that it can be resampled to."""
    bands = [
        NumberedBand(**vars(undated(band)), number=n) for band, n in zip(earlier.facts.bands, earlier.band_numbers)
    ]
    ours, theirs = _with_known_wavelengths(bands, [undated(band) for band in later.facts.bands], tuning)
    pairs, ways, doubt = _pair_one_to_one(earlier.band_numbers, earlier.facts.total, later, ours, theirs, tuning)
    resampled = _resampled(ours, theirs, pairs, tuning) if len(pairs) < tuning.same_sensor_share * len(ours) else None
    if resampled and resampled.from_training is not None:
        own = np.flatnonzero(resampled.from_training.any(axis=1)).tolist()
        monitor.note(
            f"The dates are compared in {len(own)} and {len(resampled.scene_bands)} bands of the same wavelengths."
        )
        return [own, resampled.scene_bands]
    if not pairs:
        raise SglError(
            f"The two dates share no bands. The earlier has {counted(len(ours), 'band')} and the later {len(theirs)}, "
            "with no names or wavelengths in common to pair them by."
        )
    line = f"The dates are compared in {counted(len(pairs), 'band')}, paired by {' and by '.join(ways)}."
    (monitor.warn if doubt else monitor.note)(f"{line} {doubt}".strip())
    return [sorted(pairs), [pairs[index] for index in sorted(pairs)]]


def _by_time_of_year(training: Training, source: Source, monitor: Monitor, tuning: TransferTuning) -> Pairing | None:
    """None unless both are seasons, of other dates."""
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
        pairs = _by_name(first, second, tuning) if own and other else {}
        pairs |= _by_wavelength(first, second, pairs, tuning) if own and other else {}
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
    monitor.note(f"The training's {spans[0]} are paired by the time of year with the scene's {spans[1]}.")
    if lacking:
        monitor.warn(f"The scene has no date near the time of year of {listed(lacking)}, so the map may be worse.")
    read = np.flatnonzero(weights.any(axis=1))
    weights = weights[:, found] / weights[:, found].sum(axis=0)
    if (np.count_nonzero(weights, axis=0) == 1).all():
        return Pairing(weights.argmax(axis=0).tolist(), None, from_training)
    return Pairing(read.tolist(), weights[read], from_training)


def _pair_one_to_one(
    numbers: list[int], total: int, source: Source, ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning
) -> tuple[Pairs, list[str], str]:
    """The pairs, the ways in which they were found, and any reason to doubt them. Ours are `numbers` of `total`."""
    pairs = _by_name(ours, theirs, tuning)
    ways = []
    doubt = ""
    ways += ["name"] * bool(pairs)
    if not pairs and (pairs := _by_differing_words(ours, theirs)):
        ways.append("the part of their names that differs")
    by_wavelength = _by_wavelength(ours, theirs, pairs, tuning)
    pairs = pairs | by_wavelength
    ways = ways + ["wavelength"] * bool(by_wavelength)
    if pairs and not by_wavelength and _may_be_other_landsat(ours, theirs):
        doubt = (
            "If one is of Landsat 7 or earlier and one of Landsat 8 or 9, that is wrong: give the bands wavelengths."
        )
    if not pairs and (pairs := _by_colour(ours, theirs)):
        ways.append("their colours")
    in_order = _by_order(numbers, total, source, ours, theirs, pairs)
    if in_order and any(is_sensor_name(ours[i].name) and theirs[j].name for i, j in in_order.items()):
        doubt = "Their names differ."
    elif (
        len(in_order) > 1
        and pairs
        and sorted(pairs | in_order, key=(pairs | in_order).__getitem__) != sorted(pairs | in_order)
    ):
        doubt = "Some names differ, and the others have moved."
    return pairs | in_order, ways + ["their order"] * bool(in_order), doubt


def _in_turn(ours: dict[int, Hashable], theirs: dict[int, Hashable], fits: Callable[[int, int], bool]) -> Pairs:
    """Bands with equal keys. Where a key repeats, as in a stack of dates, the first is paired with the first."""
    waiting: dict[Hashable, deque[int]] = defaultdict(deque)
    for index, key in theirs.items():
        waiting[key].append(index)
    return {i: waiting[key].popleft() for i, key in ours.items() if waiting[key] and fits(i, waiting[key][0])}


def _by_name(ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning) -> Pairs:
    def keys(bands: Sequence[Band]) -> dict[int, Hashable]:
        return {index: name_key(band.name) for index, band in enumerate(bands) if name_key(band.name)}

    def fits(i: int, j: int) -> bool:
        """Another sensor may use the name for another band."""
        first = ours[i].wavelength
        second = theirs[j].wavelength
        return not (first and second) or abs(second - first) <= max(widths[i], 0) / 2

    widths = np.minimum(
        band_widths(ours, tuning), [2 * tuning.wavelength_tolerance * (each.wavelength or 0) for each in ours]
    )
    return _in_turn(keys(ours), keys(theirs), fits)


def _by_differing_words(ours: Sequence[Band], theirs: Sequence[Band]) -> Pairs:
    """For names that begin or end with a date or a project's name, which most of a scene's bands share."""

    def keys(bands: Sequence[Band]) -> dict[int, Hashable]:
        names = [words_of(band.name) for band in bands]
        counts = Counter(word for words in names for word in set(words))
        own = ("".join(word for word in words if 2 * counts[word] <= len(bands)) for words in names)
        return {index: key for index, key in enumerate(own) if key}

    pairs = _in_turn(keys(ours), keys(theirs), lambda i, j: not (ours[i].wavelength and theirs[j].wavelength))
    # Two stacks of other months share a few words by chance.
    is_same_set = len(pairs) == min(len(ours), len(theirs)) or any(
        is_sensor_name(str(key)) for key in keys(ours).values()
    )
    return pairs if is_same_set else {}


def _by_colour(ours: Sequence[Band], theirs: Sequence[Band]) -> Pairs:
    """Only if both have all three, by a tag or by name."""

    def keys(bands: Sequence[Band]) -> dict[int, Hashable]:
        colours = (name_key(band.name) if name_key(band.name) in _COLOURS else band.colour for band in bands)
        return {index: colour for index, colour in enumerate(colours) if colour}

    pairs = _in_turn(keys(ours), keys(theirs), lambda i, j: not (ours[i].wavelength and theirs[j].wavelength))
    return pairs if len(pairs) == len(_COLOURS) and any(i != j for i, j in pairs.items()) else {}


def _by_wavelength(ours: Sequence[Band], theirs: Sequence[Band], paired: Pairs, tuning: TransferTuning) -> Pairs:
    """Bands of nearly the same centre and width, the closest first."""
    centres = [np.array([band.wavelength or np.nan for band in bands]) for bands in (ours, theirs)]
    widths = band_widths(ours, tuning)[:, None], band_widths(theirs, tuning)
    narrow = np.minimum(*widths)
    wide = np.maximum(*widths)
    misses = np.abs(centres[0][:, None] - centres[1])
    alike = (misses <= tuning.same_band_shift * narrow) & ((wide <= tuning.same_band_widths * narrow) | (misses < 0.01))
    pairs: Pairs = {}
    taken = set(paired.values())
    for i, j in np.argwhere(alike)[np.argsort(misses[alike], kind="stable")].tolist():
        if i not in paired and i not in pairs and j not in taken:
            pairs[i] = j
            taken.add(j)
    return pairs


def _by_order(
    numbers: list[int], total: int, source: Source, ours: Sequence[Band], theirs: Sequence[Band], paired: Pairs
) -> Pairs:
    """Of the bands that are left, unless their wavelengths or a sensor's names say that they are different bands."""

    def may_be_one(i: int, j: int) -> bool:
        both_measured = ours[i].wavelength and theirs[j].wavelength
        return not (both_measured or (paired and is_sensor_name(ours[i].name) and is_sensor_name(theirs[j].name)))

    our_rest = [i for i in range(len(ours)) if i not in paired]
    their_rest = [j for j in range(len(theirs)) if j not in paired.values()]
    their_numbers = source.band_numbers
    if source.facts.total == total and all(numbers[i] == their_numbers[j] for i, j in paired.items()):
        return _in_turn({i: numbers[i] for i in our_rest}, {j: their_numbers[j] for j in their_rest}, may_be_one)
    if len(our_rest) != len(their_rest):  # Then only such bands as a terrain model may be left, beside other sensors'.
        our_rest = [i for i in our_rest if not ours[i].wavelength]
        their_rest = [j for j in their_rest if not theirs[j].wavelength]
    return {i: j for i, j in zip(our_rest, their_rest) if len(our_rest) == len(their_rest) and may_be_one(i, j)}


def _sensor_by_names(bands: Sequence[Band]) -> dict[str, Band]:
    """The bands of the sensor that the names give away, or none."""
    names = {band.name.upper() for band in bands}
    keys = {name_key(band.name) for band in bands}
    if keys & {"b8a"} or (keys >= {"b11", "b12"} and "b13" not in keys and not keys >= {"b1", "b9", "b10"}):
        return MSI
    if names >= {"SR_B2", "SR_B3", "SR_B4", "SR_B5", "SR_B7"}:
        # Only Landsat 8 and 9 have a surface reflectance band 6. Before them, band 6 was thermal.
        return OLI if "SR_B6" in names else TM if "SR_B1" in names else {}
    return {}


def _with_known_wavelengths(
    ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning
) -> tuple[Sequence[Band], Sequence[Band]]:
    """Sensors give the same names to different bands. If the names show that this is so here, fill in wavelengths."""

    def filled(bands: Sequence[Band]) -> list[Band]:
        sensor = _sensor_by_names(bands)
        return [band if band.wavelength else sensor_band(sensor, band.name) or band for band in bands]

    known = filled(ours), filled(theirs)
    return known if len(_by_name(*known, tuning)) < len(_by_name(ours, theirs, tuning)) else (ours, theirs)


def _may_be_other_landsat(ours: Sequence[Band], theirs: Sequence[Band]) -> bool:
    """Whether one has just Landsat 7's reflective bands and the other has a band 6 too, with nothing else to go by."""
    first, second = ({name_key(band.name) for band in bands if is_sensor_name(band.name)} for bands in (ours, theirs))
    older = {name_key(name) for name in TM}
    newer = {name_key(name) for name in OLI} - {"b1"}
    is_measured = all(band.wavelength for band in (*ours, *theirs))
    return not is_measured and any(one == older and other >= newer for one, other in ((first, second), (second, first)))


def _from_pairs(pairs: Pairs, count: int) -> Pairing:
    kept = sorted(pairs)
    return Pairing([pairs[i] for i in kept], None, None if len(kept) == count else np.eye(count)[:, kept])


def _resampled(ours: Sequence[Band], theirs: Sequence[Band], pairs: Pairs, tuning: TransferTuning) -> Pairing | None:
    """None unless that keeps more of the training's bands than the `pairs` do. Pairs with no wavelength stay."""
    from_training, from_scene = shared_bands(ours, theirs, tuning)
    others = [(i, j) for i, j in pairs.items() if not (ours[i].wavelength and theirs[j].wavelength)]
    from_training = np.hstack([from_training, np.eye(len(ours))[:, [i for i, _ in others]]])
    from_scene = np.hstack([from_scene, np.eye(len(theirs))[:, [j for _, j in others]]])
    if from_training.any(axis=1).sum() <= len(pairs):
        return None
    read = np.flatnonzero(from_scene.any(axis=1))
    return Pairing(read.tolist(), from_scene[read], from_training)


def _require_overlap(
    training: Training,
    source: Source,
    from_training: np.ndarray,
    missing: list[str],
    monitor: Monitor,
    tuning: TransferTuning,
) -> None:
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
    wavelengths = [band.wavelength for band in bands if band.wavelength]
    return f"{counted(len(wavelengths), 'band')} from {min(wavelengths):.0f} to {max(wavelengths):.0f} nm"


def _called(training: Training, index: int, with_wavelength: bool = True) -> str:
    band = training.bands[index]
    return (band.name or f"band {band.number}") + (
        f" ({band.wavelength:.0f} nm)" if band.wavelength and with_wavelength else ""
    )
