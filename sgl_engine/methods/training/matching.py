"""Which bands of two lists are the same: by name, by wavelength, by colour, in order, or once they are resampled."""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from ...data.bands import OLI, TM, Band, is_sensor_name, name_key, sensor_band, sensor_by_names, words_of
from ...data.source import Source
from ..tuning.method import TransferTuning
from .contents import NumberedBand
from .resampling import band_widths, shared_bands

#: For some of the training's bands, by index: the index of its counterpart in the scene.
Pairs = dict[int, int]
_COLOURS = ("red", "green", "blue")


@dataclass(frozen=True, eq=False)
class Pairing:
    """The bands that a training and a scene share. Each is one band of theirs, or a weighted mean of several."""

    #: The indices of the scene's bands that are read.
    scene_bands: list[int]
    #: The weights (those bands, shared bands) that make the shared bands. None if they are the shared bands already.
    from_scene: np.ndarray | None = None
    #: The same weights (the training's bands, shared bands) for the training. None if the scene has all its bands.
    from_training: np.ndarray | None = None


@dataclass(frozen=True)
class Match:
    """How two lists of bands correspond."""

    pairs: Pairs
    #: How the pairs were found, as in "by name and by wavelength".
    how: str
    #: A sentence with any reason to doubt the pairs, or "".
    doubt: str
    #: If few bands are paired: the bands that both can be resampled to. None if that keeps no more than the pairs do.
    resampled: Pairing | None
    #: Whether the names gave two sensors away, so that their wavelengths were filled in.
    by_sensors: bool


def match_bands(
    own: Sequence[NumberedBand], total: int, source: Source, given: Sequence[Band], tuning: TransferTuning
) -> Match:
    """Find which of the source's bands correspond to `own`, one to one or else by resampling.

    `own` are some of a file's `total` bands. `given` are the source's bands, as they are to be compared.
    """
    ours, theirs = _with_known_wavelengths(own, given, tuning)
    pairs, ways, doubt = _pair_one_to_one([band.number for band in own], total, source, ours, theirs, tuning)
    resampled = _resampled(ours, theirs, pairs, tuning) if len(pairs) < tuning.same_sensor_share * len(ours) else None
    return Match(pairs, f"by {' and by '.join(ways)}", doubt, resampled, ours is not own)


def by_name_or_wavelength(ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning) -> Pairs:
    """Pair bands by name, and those that are left by wavelength."""
    pairs = _by_name(ours, theirs, tuning)
    return pairs | _by_wavelength(ours, theirs, pairs, tuning)


def _pair_one_to_one(
    numbers: list[int], total: int, source: Source, ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning
) -> tuple[Pairs, list[str], str]:
    """Pair bands by name, wavelength, colour and order, trying each in turn.

    Return the pairs, the ways in which they were found, and any reason to doubt them. `numbers` are those of our bands
    in a file of `total` bands.
    """
    pairs = _by_name(ours, theirs, tuning)
    ways = ["name"] if pairs else []
    doubt = ""
    if not pairs and (pairs := _by_differing_words(ours, theirs)):
        ways.append("the part of their names that differs")
    by_wavelength = _by_wavelength(ours, theirs, pairs, tuning)
    pairs = pairs | by_wavelength
    if by_wavelength:
        ways.append("wavelength")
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
    return pairs | in_order, [*ways, "their order"] if in_order else ways, doubt


def _in_turn(ours: dict[int, Hashable], theirs: dict[int, Hashable], fits: Callable[[int, int], bool]) -> Pairs:
    """Pair the bands that have equal keys, if `fits` accepts the pair.

    Where a key repeats, as in a stack of dates, the first is paired with the first.
    """
    waiting: dict[Hashable, deque[int]] = defaultdict(deque)
    for index, key in theirs.items():
        waiting[key].append(index)
    return {i: waiting[key].popleft() for i, key in ours.items() if waiting[key] and fits(i, waiting[key][0])}


def _by_name(ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning) -> Pairs:
    """Pair the bands that have the same name in any spelling, unless their wavelengths differ."""

    def keys(bands: Sequence[Band]) -> dict[int, Hashable]:
        return {index: name_key(band.name) for index, band in enumerate(bands) if name_key(band.name)}

    def fits(i: int, j: int) -> bool:
        """Return whether two bands' wavelengths agree, if known. Another sensor may use a name for another band."""
        first = ours[i].wavelength
        second = theirs[j].wavelength
        return not (first and second) or abs(second - first) <= max(widths[i], 0) / 2

    widths = np.minimum(
        band_widths(ours, tuning), [2 * tuning.wavelength_tolerance * (each.wavelength or 0) for each in ours]
    )
    return _in_turn(keys(ours), keys(theirs), fits)


def _by_differing_words(ours: Sequence[Band], theirs: Sequence[Band]) -> Pairs:
    """Pair bands by their names, without the words that most of a scene's bands share.

    This serves names that begin or end with a date or a project's name.
    """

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
    """Pair red, green and blue, if both lists have all three, by a tag or by name, but not at the same indices."""

    def keys(bands: Sequence[Band]) -> dict[int, Hashable]:
        colours = (name_key(band.name) if name_key(band.name) in _COLOURS else band.colour for band in bands)
        return {index: colour for index, colour in enumerate(colours) if colour}

    pairs = _in_turn(keys(ours), keys(theirs), lambda i, j: not (ours[i].wavelength and theirs[j].wavelength))
    return pairs if len(pairs) == len(_COLOURS) and any(i != j for i, j in pairs.items()) else {}


def _by_wavelength(ours: Sequence[Band], theirs: Sequence[Band], paired: Pairs, tuning: TransferTuning) -> Pairs:
    """Pair the bands not yet `paired` that have nearly the same centre and width, the closest first."""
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
    """Pair the bands that are left in their order, unless their wavelengths or a sensor's names tell them apart."""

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


def _with_known_wavelengths(
    ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning
) -> tuple[Sequence[Band], Sequence[Band]]:
    """Return both lists, with wavelengths filled in if their names show that they are of different sensors.

    Sensors give the same names to different bands.
    """

    def filled(bands: Sequence[Band]) -> list[Band]:
        sensor = sensor_by_names([band.name for band in bands])
        return [band if band.wavelength else sensor_band(sensor, band.name) or band for band in bands]

    known = filled(ours), filled(theirs)
    return known if len(_by_name(*known, tuning)) < len(_by_name(ours, theirs, tuning)) else (ours, theirs)


def _may_be_other_landsat(ours: Sequence[Band], theirs: Sequence[Band]) -> bool:
    """Return whether the lists may be of an older and a newer Landsat, with only their names to go by.

    That is so if one has just Landsat 7's reflective bands, and the other has a band 6 too.
    """
    first, second = ({name_key(band.name) for band in bands if is_sensor_name(band.name)} for bands in (ours, theirs))
    older = {name_key(name) for name in TM}
    newer = {name_key(name) for name in OLI} - {"b1"}
    is_measured = all(band.wavelength for band in (*ours, *theirs))
    return not is_measured and any(one == older and other >= newer for one, other in ((first, second), (second, first)))


def _resampled(ours: Sequence[Band], theirs: Sequence[Band], pairs: Pairs, tuning: TransferTuning) -> Pairing | None:
    """Return a pairing by resampling, or None unless it keeps more of the training's bands than the `pairs` do.

    Pairs with no wavelength stay as they are.
    """
    from_training, from_scene = shared_bands(ours, theirs, tuning)
    others = [(i, j) for i, j in pairs.items() if not (ours[i].wavelength and theirs[j].wavelength)]
    from_training = np.hstack([from_training, np.eye(len(ours))[:, [i for i, _ in others]]])
    from_scene = np.hstack([from_scene, np.eye(len(theirs))[:, [j for _, j in others]]])
    if from_training.any(axis=1).sum() <= len(pairs):
        return None
    read = np.flatnonzero(from_scene.any(axis=1))
    return Pairing(read.tolist(), from_scene[read], from_training)
