"""Pairing a training's bands with a scene's: by name, by wavelength, in order, or by resampling between sensors."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from ...data.bands import MSI, OLI, TM, Band, is_sensor_name, name_key, sensor_band
from ...data.source import Source
from ...errors import SglError
from ...monitor import Monitor, counted, listed
from ..tuning.method import TransferTuning
from .adapting import explained_share
from .resampling import band_widths, shared_bands
from .training import Training

#: For some of the training's bands, by index: the index of its counterpart in the scene.
Pairs = dict[int, int]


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
    ours, theirs = _with_known_wavelengths(training.bands, source.facts.bands, tuning)
    pairs, ways, doubt = _pair_one_to_one(training, source, ours, theirs, tuning)
    if ours is not training.bands:
        doubt = "To judge by their names, they are of different sensors."
    pairing, how = _from_pairs(pairs, len(ours)), f"by {' and by '.join(ways)}"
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


def _pair_one_to_one(
    training: Training, source: Source, ours: Sequence[Band], theirs: Sequence[Band], tuning: TransferTuning
) -> tuple[Pairs, list[str], str]:
    """The pairs, the ways in which they were found, and any reason to doubt them."""
    pairs, ways, doubt = _by_name(ours, theirs, tuning), [], ""
    ways += ["name"] * bool(pairs)
    by_wavelength = _by_wavelength(ours, theirs, pairs, tuning)
    pairs, ways = pairs | by_wavelength, ways + ["wavelength"] * bool(by_wavelength)
    if pairs and not by_wavelength and _may_be_other_landsat(ours, theirs):
        doubt = (
            "If one is of Landsat 7 or earlier and one of Landsat 8 or 9, that is wrong: give the bands wavelengths."
        )
    in_order = _by_order(training, source, ours, theirs, pairs)
    if in_order and any(is_sensor_name(ours[i].name) and theirs[j].name for i, j in in_order.items()):
        doubt = "Their names differ."
    elif (
        in_order and pairs and sorted(pairs | in_order, key=(pairs | in_order).__getitem__) != sorted(pairs | in_order)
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
        first, second = ours[i].wavelength, theirs[j].wavelength
        return not (first and second) or abs(second - first) <= max(widths[i], 0) / 2

    widths = np.minimum(
        band_widths(ours, tuning), [2 * tuning.wavelength_tolerance * (each.wavelength or 0) for each in ours]
    )
    return _in_turn(keys(ours), keys(theirs), fits)


def _by_wavelength(ours: Sequence[Band], theirs: Sequence[Band], paired: Pairs, tuning: TransferTuning) -> Pairs:
    """Bands of nearly the same centre and width, the closest first."""
    centres = [np.array([band.wavelength or np.nan for band in bands]) for bands in (ours, theirs)]
    widths = band_widths(ours, tuning)[:, None], band_widths(theirs, tuning)
    narrow, wide, misses = np.minimum(*widths), np.maximum(*widths), np.abs(centres[0][:, None] - centres[1])
    alike = (misses <= tuning.same_band_shift * narrow) & ((wide <= tuning.same_band_widths * narrow) | (misses < 0.01))
    pairs: Pairs = {}
    taken = set(paired.values())
    for i, j in np.argwhere(alike)[np.argsort(misses[alike], kind="stable")].tolist():
        if i not in paired and i not in pairs and j not in taken:
            pairs[i] = j
            taken.add(j)
    return pairs


def _by_order(training: Training, source: Source, ours: Sequence[Band], theirs: Sequence[Band], paired: Pairs) -> Pairs:
    """Of the bands that are left, unless their wavelengths or a sensor's names say that they are different bands."""

    def may_be_one(i: int, j: int) -> bool:
        both_measured = ours[i].wavelength and theirs[j].wavelength
        return not (both_measured or (paired and is_sensor_name(ours[i].name) and is_sensor_name(theirs[j].name)))

    our_rest = [i for i in range(len(ours)) if i not in paired]
    their_rest = [j for j in range(len(theirs)) if j not in paired.values()]
    numbers, their_numbers = [band.number for band in training.bands], source.band_numbers
    if source.facts.total == training.band_total and all(numbers[i] == their_numbers[j] for i, j in paired.items()):
        return _in_turn({i: numbers[i] for i in our_rest}, {j: their_numbers[j] for j in their_rest}, may_be_one)
    if len(our_rest) != len(their_rest):  # Then only such bands as a terrain model may be left, beside other sensors'.
        our_rest, their_rest = (
            [i for i in our_rest if not ours[i].wavelength],
            [j for j in their_rest if not theirs[j].wavelength],
        )
    return {i: j for i, j in zip(our_rest, their_rest) if len(our_rest) == len(their_rest) and may_be_one(i, j)}


def _sensor_by_names(bands: Sequence[Band]) -> dict[str, Band]:
    """The bands of the sensor that the names give away, or none."""
    names, keys = {band.name.upper() for band in bands}, {name_key(band.name) for band in bands}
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
    older, newer = {name_key(name) for name in TM}, {name_key(name) for name in OLI} - {"b1"}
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
