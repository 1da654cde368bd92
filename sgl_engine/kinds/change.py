"""Change: what differs between two dates, as the user's marks correct it, and with labels from what to what."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..assumptions import Assumption, Topic
from ..data.store import Readable
from ..data.windows import Window
from ..errors import SglError
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..gis.labels.classes import class_key, join_legends, require_same_naming
from ..legend import CHANGE, NO_CHANGE, MapClass
from ..methods.automatic.sampling import values_at
from ..methods.change.chances import CHANGED, UNCHANGED, Chances, learn_from_marks
from ..methods.change.class_maps import ClassImage, KnownClasses
from ..methods.change.comparison import Comparison, sample_of_both
from ..methods.change.dates import about_date
from ..methods.change.from_to import LearnedClasses
from ..methods.given_labels import GivenLabels
from ..methods.labels import Labels
from ..methods.model import Block, SceneSample
from ..methods.scene import PreparedScene, block_windows
from ..methods.tuning.whole import Tuning
from ..monitor import Monitor, listed

MOST_CLASSES = 100  # Each pair of them has a code and a colour.
#: The class of a mark, by the keys of the names and codes that it may have.
_MARKS = {
    **dict.fromkeys(map(class_key, (NO_CHANGE.name, NO_CHANGE.code, "unchanged")), UNCHANGED),
    **dict.fromkeys(map(class_key, (CHANGE.name, CHANGE.code, "changed")), CHANGED),
}
_APART = 0.05  # Suggestions lie at least this share of the scene's side from each other.
_SUREST = np.float32(1e-7)  # No chance is nearer than this to 0 or 1 when it is turned into odds.


@dataclass(frozen=True)
class ChangeBlock:
    """One block of the map of change, with each date's classes if they are known."""

    #: Its classes are the map's codes less 1. Its one band of probabilities is the chance of change.
    change: Block
    #: Each date's classes, and -1 on nodata.
    dates: tuple[np.ndarray, ...] = ()


@dataclass(frozen=True)
class ChangeMap:
    """Two dates that have been compared, from which any part of the map of change can be made."""

    valid: Readable
    sample: SceneSample
    tuning: Tuning
    chances: Chances
    #: The classes of land on both dates and their model, if they are known.
    land_classes: Sequence[MapClass] = ()
    dates: LearnedClasses | KnownClasses | None = None
    #: The rows and columns (n, 2) of the labelled and the marked pixels, if there are any.
    labelled: np.ndarray | None = None
    #: The number of marks of no change, and that of marks of change.
    mark_counts: Sequence[int] = (0, 0)

    @property
    def classes(self) -> list[MapClass]:
        """The legend of the map of change."""
        return change_legend(self.land_classes)

    def blocks(self, threshold: float, runtime: Runtime, area: Window | None = None) -> Iterator[ChangeBlock]:
        """Yield the map, or an `area` of it, block by block. A pixel has changed from a chance of `threshold`."""
        windows = block_windows(area or Window.whole(self.valid.shape), 2 * len(self.land_classes))
        codes = np.zeros((len(self.land_classes),) * 2, np.int32)
        for code, pair in class_pairs(len(codes)).items():
            codes[pair] = code - 1
        with runtime.stage(Stage.MAP):
            yield from runtime.map(lambda window: self._block(window, threshold, codes, runtime), windows)

    def suggestions(self, count: int) -> np.ndarray:
        """Return the indices in the sample of a few pixels around which the map is least sure. They keep apart."""
        sample = self.sample
        doubts = np.minimum(self.chances.at_sample, 1 - self.chances.at_sample)
        doubts = doubts * doubts[sample.neighbours(5)].mean(axis=1)
        distance = _APART * float(np.sqrt(sample.areas.sum()))
        if self.labelled is not None:
            doubts[sample.is_near(self.labelled, distance / 2)] = 0
        picks: list[int] = []
        while len(picks) < count and doubts.max() > 0:
            picks.append(int(doubts.argmax()))
            doubts[np.hypot(*(sample.places - sample.places[picks[-1]]).T) <= distance] = 0
        return np.array(picks, np.int64)

    def _block(self, window: Window, threshold: float, codes: np.ndarray, runtime: Runtime) -> ChangeBlock:
        """Return the map in one window. `codes` has the class of each pair of an earlier and a later class."""
        chance = self.chances.of_block(window, runtime)
        valid = ~np.isnan(chance)
        if marks := self.chances.marks:
            chance = marks.as_certain(chance, window, CHANGED)
        dates: tuple[np.ndarray, ...] = ()
        threshold = max(threshold, float(_SUREST))  # What is surely unchanged stays so, even at a threshold of 0.
        if self.dates is None:
            classes = (np.nan_to_num(chance) >= threshold).astype(np.int32)
        else:
            cut = _odds(np.float32(threshold))
            odds = _odds(np.nan_to_num(chance)) / cut
            if marks:  # They say where, so the classes may only say from what to what.
                odds = np.where(odds >= 1, 1 / _SUREST, 0)
            elif isinstance(self.dates, LearnedClasses):
                odds = np.maximum(odds, self.dates.fine_odds(window) / cut)
            odds, earlier, later = self.dates.join(window, odds, runtime)
            if isinstance(self.dates, LearnedClasses) and not marks:
                chance = np.maximum(chance, 1 - 1 / (1 + odds * cut))
            classes = np.where((earlier != later) | (np.nan_to_num(chance) >= threshold), codes[earlier, later], 0)
            dates = tuple(np.where(valid, each, -1) for each in (earlier, later))
        confidence = np.where(classes > 0, chance, 1 - chance)
        return ChangeBlock(Block(window, np.where(valid, classes, -1), confidence, chance[:, :, None], None), dates)


def _odds(chances: np.ndarray | np.float32) -> np.ndarray:
    """Return the odds of these chances, which are never 0 or infinite."""
    return np.asarray(np.maximum(chances, _SUREST) / np.maximum(1 - chances, _SUREST), np.float32)


def fit_change(
    comparison: Comparison, labels: Sequence[GivenLabels | None], marks: GivenLabels | None, runtime: Runtime
) -> ChangeMap:
    """Learn from the marks where the land has changed, and from each date's labels from what to what."""
    change = ChangeMap(comparison.valid, comparison.sample, comparison.tuning, Chances.unaided(comparison))
    if marks:
        try:
            used = marks.on_data(comparison.valid, runtime.monitor)
        except SglError as error:
            raise SglError(f"The marks cannot be used. {error}") from error
        pixels, counts = used.regrouped([_mark_class(each) for each in used.classes], 2)
        chances = learn_from_marks(comparison, pixels, runtime)
        change = replace(change, chances=chances, labelled=pixels.places, mark_counts=counts)
    if not any(labels):
        return change
    scenes = [comparison.scene_of(date, runtime) for date in (0, 1)]
    classes, of_dates = _labels_of_dates(labels, scenes, comparison.shift, runtime.monitor)
    if len(classes) < 2:
        raise SglError("The labels hold only one class. At least two are needed, or no labels at all.")
    _check_class_count(classes, "labels")
    dates = LearnedClasses(scenes, comparison.alteration, of_dates, [each.name for each in classes], runtime)
    labelled = np.concatenate([each.places for each in (*of_dates, change.chances.marks) if each])
    return replace(change, land_classes=classes, dates=dates, labelled=labelled)


def compare_class_maps(
    maps: Sequence[ClassImage], shape: tuple[int, ...], tuning: Tuning, runtime: Runtime
) -> ChangeMap:
    """Compare two finished maps: by the names of their classes if both have names, and else by their codes."""
    first, second = (each.classes for each in maps)
    are_named = all(any(each.name != str(each.code) for each in own) for own in (first, second))
    text = f"Both dates are class maps, so their classes are compared by {'name' if are_named else 'code'}."
    runtime.monitor.assume(Assumption(Topic.CLASSES, text))
    classes, indices = join_legends(first, second, True, "only the later map has", runtime.monitor)
    if min(indices) >= len(first):
        names = [listed((each.name for each in own), 4) for own in (first, second)]
        raise SglError(f"The two maps have no class in common: {names[0]}, and {names[1]}. Give them one legend.")
    _check_class_count(classes, "maps")
    known = KnownClasses(maps, [range(len(first)), indices], shape)
    sample = sample_of_both(known, tuning.features.scene_sample)
    at_sample = values_at(sample.places, known.logits, runtime)
    if not (at_sample > 0).any():
        runtime.monitor.warn("The two maps look identical. Check that the same raster was not given twice.")
    return ChangeMap(known, sample, tuning, Chances(known, known.logits, at_sample), classes, known)


def _check_class_count(classes: Sequence[MapClass], holder: str) -> None:
    """Raise `SglError` if a map of change cannot have so many classes of land."""
    if len(classes) > MOST_CLASSES:
        raise SglError(f"The {holder} hold {len(classes)} classes, and a map of change takes at most {MOST_CLASSES}.")


def _mark_class(given: MapClass) -> int:
    """Return what a class of the marks says, or raise `SglError`."""
    if (key := class_key(given.name)) in _MARKS:
        return _MARKS[key]
    raise SglError(f'A mark has the class "{given.name}". Marks are "Change" or "No change", or the codes 2 and 1.')


def _labels_of_dates(
    layers: Sequence[GivenLabels | None], scenes: Sequence[PreparedScene], shift: tuple[int, int], monitor: Monitor
) -> tuple[list[MapClass], list[Labels | None]]:
    """Return one legend for both dates, and each date's labels in it. The later ones move with their date."""
    classes: list[MapClass] = []
    labels: list[Labels | None] = [None, None]
    was_numeric = True
    for date, (layer, scene) in enumerate(zip(layers, scenes)):
        if layer is not None:
            with about_date(date):
                used = layer.on_data(scene.valid, monitor)
            require_same_naming(classes, used.classes, (was_numeric, used.numeric), "the two dates' labels")
            was_numeric = used.numeric
            classes, places = join_legends(classes, used.classes, used.numeric, "only the later labels have", monitor)
            own = used.labels.renumbered(np.array(places)).moved(-date * shift[0], -date * shift[1], scene.shape)
            labels[date] = own.subset(scene.valid.at(own.rows, own.columns))
    return classes, labels


def class_pairs(class_count: int) -> dict[int, tuple[int, int]]:
    """Return the earlier and the later class of each kind of change, by its code in the map.

    Code 1 is no change. The pairs of different classes follow, and then land that has changed within each class.
    """
    within = ((index, index) for index in range(class_count))
    return dict(enumerate([*itertools.permutations(range(class_count), 2), *within], 2))


def change_legend(classes: Sequence[MapClass]) -> list[MapClass]:
    """Return the legend of a map of change between these classes.

    A change has the colour of what the land has become, shaded by what it was.
    """
    changes = []
    for code, (before, after) in class_pairs(len(classes)).items():
        shade = classes[before].rgb if before != after else (255, 255, 255)
        mixed = bytes((own * 2 + other) // 3 for own, other in zip(classes[after].rgb, shade))
        name = f"{classes[before].name} to {classes[after].name}"
        changes.append(
            MapClass(code, name if before != after else f"{classes[after].name}, changed", f"#{mixed.hex()}")
        )
    return [NO_CHANGE, *(changes or [CHANGE])]
