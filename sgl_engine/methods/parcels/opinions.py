"""What the Automatic method makes of each parcel, without ever having seen that parcel's own declared class."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from scipy import sparse

from ...data.windows import BLOCK_SIDE
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ..automatic.appearance import fit_appearance
from ..automatic.features import FeatureTable
from ..automatic.members.protocol import TrainingSet
from ..automatic.model import AutomaticModel
from ..automatic.sampling import by_square
from ..examples import ranks, select_examples
from ..labels import Labels
from ..layout import FINE_SIZE
from ..scene import PreparedScene
from .sampling import ParcelSample

_MANY_PARCELS = 2000  # Declared ones. From here on, half of them teach as much as all, so two folds will do.
_MOST_TEACHERS = 4000  # Parcels that one fit learns from, and the most pixels of theirs.
_MOST_LABELS = 40_000
_LEAST_PROBABILITY = 1e-4  # So that one odd pixel cannot rule a class out for its whole parcel.


@dataclass(frozen=True)
class Opinions:
    """The scores that the models give each parcel for each class."""

    #: Logits (parcels, classes): first the mean log-probabilities of their pixels, then those of their mean features.
    logits: list[np.ndarray]
    #: (parcels, classes): the share of its pixels that each class gets.
    votes: np.ndarray
    #: Which parcels were scored without their own class. A class that nothing else teaches cannot be held out.
    held_out: np.ndarray


class Jury:
    """Scores the parcels of one register on one scene, again and again as their classes are corrected.

    The parcels are dealt into folds, and each fold is scored by a model that learns from the others. It keeps each
    fold's scores, so that after a correction only the folds that learn from that parcel are scored anew.
    """

    def __init__(self, scene: PreparedScene, sample: ParcelSample) -> None:
        self.scene = scene
        self.sample = sample
        #: Each parcel's mean features.
        self._means: FeatureTable | None = None
        #: For each fold: what it was scored from, its parcels' mean log-probabilities, and their votes.
        self._kept: dict[int, tuple[object, np.ndarray, np.ndarray]] = {}
        #: What the parcels' means were last scored from, and their logits.
        self._kept_of_means: tuple[object, list[np.ndarray]] = None, []

    def opinions(
        self, classes: np.ndarray, strata: np.ndarray, labels: Labels | None, class_count: int, runtime: Runtime
    ) -> Opinions:
        """Score each parcel with models that have not seen its own class, where that can be held out.

        `classes` has the class that each parcel teaches, or -1. It must be -1 for those with no pixel. `strata` has
        the classes by which the parcels are dealt into folds, which a correction should leave as they are.
        """
        scene = self.scene
        counts = np.bincount(classes[classes >= 0], minlength=class_count)
        is_taught = counts > 1
        is_taught[: len(scene.training.classes) if scene.training else 0] = True
        if labels is not None:
            is_taught[labels.classes] = True
        held_out = (classes >= 0) & is_taught[classes]
        turns = _turns(strata)
        fold_count = scene.tuning.parcels.folds if held_out.sum() < _MANY_PARCELS else 2
        folds = np.where(held_out, (turns + strata) % fold_count, -1)
        models = {}
        keys = {}
        for fold in np.unique(folds[self.sample.pixels > 0]).tolist():
            teachers = _first_turns(np.flatnonzero((classes >= 0) & ((folds != fold) | (fold < 0))), turns)
            # Labels are not compared, so nothing is kept of a fit that had any.
            keys[fold] = (
                None
                if labels
                else (class_count, teachers.tobytes(), classes[teachers].tobytes(), (folds == fold).tobytes())
            )
            if labels or fold not in self._kept or self._kept[fold][0] != keys[fold]:
                own = _as_labels(self.sample, classes, teachers)
                given = own if labels is None else labels if own is None else labels.adding(own)
                given = given and replace(given, known_classes=class_count)
                models[fold] = cast(AutomaticModel, scene.model_of(given, runtime, keep_labels=own is None).model)
        if models:
            wants_means = self._means is None and bool(counts.all())
            logs, votes, means = _over_pixels(scene, self.sample, models, folds, class_count, wants_means, runtime)
            self._kept |= {fold: (keys[fold], logs[folds == fold], votes[folds == fold]) for fold in models}
            self._means = means if wants_means else self._means
        logs, votes = np.zeros((2, len(classes), class_count), np.float32)
        for fold in keys:
            _, logs[folds == fold], votes[folds == fold] = self._kept[fold]
        if self._means is None or not counts.all():  # The members cannot know a class that has no parcel.
            return Opinions([logs], votes, held_out)
        teachers = _first_turns(np.flatnonzero(classes >= 0), turns)
        if self._kept_of_means[0] != (key := (teachers.tobytes(), classes[teachers].tobytes(), held_out.tobytes())):
            self._kept_of_means = key, _of_means(scene, self.sample, self._means, classes, teachers, held_out, runtime)
        return Opinions([logs, *self._kept_of_means[1]], votes, held_out)


def _turns(declared: np.ndarray) -> np.ndarray:
    """Return each parcel's place in a random order of those of its class."""
    order = np.random.default_rng(0).permutation(len(declared))
    return ranks(declared[order])[np.argsort(order)]


def _first_turns(parcels: np.ndarray, turns: np.ndarray) -> np.ndarray:
    """Return a bounded number of the parcels, in which a rare class keeps all of its own."""
    return parcels[np.argsort(turns[parcels], kind="stable")[:_MOST_TEACHERS]]


def _as_labels(sample: ParcelSample, declared: np.ndarray, teachers: np.ndarray) -> Labels | None:
    """Return sampled pixels of the `teachers` as labels of their declared classes, or None if there are no teachers."""
    if len(teachers) == 0:
        return None
    rows = np.flatnonzero(np.isin(sample.owners, teachers))
    rows = rows[np.argsort(~sample.is_inner[rows], kind="stable")]
    rows = rows[ranks(sample.owners[rows]) < _MOST_LABELS // len(teachers)]
    owners = sample.owners[rows]
    places = sample.places[rows]
    return Labels(places[:, 0], places[:, 1], declared[owners], np.unique(owners, return_inverse=True)[1])


def _over_pixels(
    scene: PreparedScene,
    sample: ParcelSample,
    models: dict[int, AutomaticModel],
    folds: np.ndarray,
    class_count: int,
    with_means: bool,
    runtime: Runtime,
) -> tuple[np.ndarray, np.ndarray, FeatureTable]:
    """Return each parcel's mean log-probabilities, its votes and its mean features, in one pass over the tiles."""
    extractor = scene.automatic("Classifying parcels").tiles.extractor

    def in_tile(rows: np.ndarray) -> tuple[np.ndarray, dict[str, np.ndarray]]:
        places = sample.places[rows]
        table = extractor.extract_nearby(places)
        own_folds = folds[sample.owners[rows]]
        chances = np.zeros((len(rows), class_count), np.float32)
        for fold in models.keys() & np.unique(own_folds).tolist():
            own = own_folds == fold
            chances[own] = models[fold].probabilities_at(table.take(own), places[own])
        parcels, which = np.unique(sample.owners[rows], return_inverse=True)
        mean_of = sparse.csr_matrix((sample.weights[rows].astype(np.float32), (which, np.arange(len(rows)))))
        is_best = chances.argmax(axis=1)[:, None] == np.arange(class_count)
        values = {"logs": np.log(chances + _LEAST_PROBABILITY), "votes": is_best.astype(np.float32)}
        values |= table.arrays if with_means else {}
        return parcels, {name: mean_of @ each for name, each in values.items()}

    wanted = np.flatnonzero(with_means | np.isin(folds[sample.owners], list(models)))
    sums: dict[str, np.ndarray] = {}
    with runtime.stage(Stage.MAP):
        for parcels, parts in runtime.map(
            in_tile, [wanted[rows] for rows in by_square(sample.places[wanted], BLOCK_SIDE)]
        ):
            sums = sums or {name: np.zeros((len(folds), each.shape[1]), np.float32) for name, each in parts.items()}
            for name, each in parts.items():
                sums[name][parcels] += each
    return sums.pop("logs"), sums.pop("votes"), FeatureTable(sums)


def _of_means(
    scene: PreparedScene,
    sample: ParcelSample,
    means: FeatureTable,
    declared: np.ndarray,
    teachers: np.ndarray,
    tested: np.ndarray,
    runtime: Runtime,
) -> list[np.ndarray]:
    """Return the logits of the appearance ensemble and of the trees, with each parcel as one example."""
    recipe = scene.recipe
    as_points = Labels.of_points(sample.centres()[teachers].astype(np.int64), declared[teachers])
    examples = select_examples(as_points, 0.0, FINE_SIZE, recipe.tuning.examples)
    chosen = teachers[examples.chosen]
    inputs = TrainingSet(means.take(chosen), examples.targets, recipe.tuning.appearance)

    def held_out(logits: np.ndarray, of_examples: np.ndarray) -> np.ndarray:
        logits[chosen[tested[chosen]]] = of_examples[tested[chosen]]
        return logits

    with runtime.stage(Stage.FINISH):
        ensemble = fit_appearance(inputs, replace(recipe, many_label_members=()), runtime)
        trees = recipe.many_label_members[0].fit(inputs, runtime)
        combined = held_out(
            ensemble.combine(ensemble.member_scores(means, runtime)), ensemble.combine(ensemble.held_out)
        )
        return [ensemble.inverse_temperature * combined, held_out(trees.classifier.scores(means), trees.without_group)]
