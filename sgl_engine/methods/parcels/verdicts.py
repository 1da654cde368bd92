"""From the opinions on each parcel to its class, and to the chance that its declared class is wrong."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...execution.runtime import Runtime
from ...legend import MapClass
from ..fusion import fit_weights, softmax
from ..labels import Labels
from ..scene import PreparedScene
from ..tuning.kinds import ParcelTuning
from .opinions import gather_opinions
from .sampling import ParcelSample

#: The fields that a parcel gets.
FIELDS = ("sgl_class", "sgl_name", "sgl_conf", "sgl_doubt", "sgl_purity", "sgl_pixels")
_MOST_EVIDENCE = 4000  # Parcels that the weights are fitted to.
_ROUNDS = 20  # Of expectation and maximisation, for the share of wrong declarations.


@dataclass(frozen=True)
class Verdicts:
    """The class, confidence and doubt that were found for the parcels.

    Each array has an entry for each parcel. One with no valid pixel has the class -1, and NaN.
    """

    classes: np.ndarray
    confidence: np.ndarray
    #: NaN where no class is declared.
    doubt: np.ndarray
    purity: np.ndarray
    pixels: np.ndarray
    #: Whether its declared class was held out.
    tested: np.ndarray


@dataclass(frozen=True)
class Judged:
    """A register's verdicts, beside its declarations."""

    classes: list[MapClass]
    #: For each parcel: the index of its declared class, or -1.
    declared: np.ndarray
    verdicts: Verdicts
    #: For each parcel: its feature id.
    ids: list[int]

    @property
    def doubted(self) -> int:
        """How many declared classes are more likely wrong than right."""
        return int((np.nan_to_num(self.verdicts.doubt) > 0.5).sum())

    @property
    def contradicted(self) -> np.ndarray:
        """The parcels that look like another class than their declared one, the most doubted first."""
        verdicts = self.verdicts
        differing = np.flatnonzero(verdicts.tested & (verdicts.classes != self.declared))
        return differing[np.argsort(-verdicts.doubt[differing], kind="stable")]

    @property
    def matrix(self) -> np.ndarray:
        """The counts of the parcels that were held out, by (class found, class declared)."""
        tested = self.verdicts.tested
        matrix = np.zeros((len(self.classes),) * 2, np.int64)
        np.add.at(matrix, (self.verdicts.classes[tested], self.declared[tested]), 1)
        return matrix


def judge_parcels(
    scene: PreparedScene,
    sample: ParcelSample,
    declared: np.ndarray,
    labels: Labels | None,
    class_count: int,
    runtime: Runtime,
) -> Verdicts:
    """Return each parcel's class, and the chance that its declared class is wrong.

    `declared` has each parcel's class, or -1. It must be -1 for those with no pixel.
    """
    tuning = scene.tuning.parcels
    opinions = gather_opinions(scene, sample, declared, labels, class_count, runtime)
    logits = np.stack(opinions.logits)
    priors = np.array(tuning.priors[: len(logits)] if len(logits) > 1 else (1.0,))
    tested = np.flatnonzero(opinions.tested)
    some = tested[:: len(tested) // _MOST_EVIDENCE + 1]
    doubt = np.zeros(len(declared))
    for _ in range(2):  # The second time, the declarations that are doubted count for less.
        weights = fit_weights(logits[:, some], declared[some], 1 - doubt[some], priors, tuning.weight_penalty)
        probabilities = softmax(np.tensordot(weights, logits, 1))
        doubt[tested], wrong_share = _doubts(probabilities[tested, declared[tested]], class_count, tuning)
    classes = probabilities.argmax(axis=1)
    own = np.arange(len(classes)), classes
    has_pixels = sample.pixels > 0
    return Verdicts(
        classes=np.where(has_pixels, classes, -1),
        confidence=np.where(has_pixels, probabilities[own], np.nan),
        doubt=np.where(opinions.tested, doubt, np.where(declared >= 0, wrong_share, np.nan)),
        purity=np.where(has_pixels, np.minimum(opinions.votes[own].astype(float), 1), np.nan),
        pixels=sample.pixels,
        tested=opinions.tested,
    )


def _doubts(chances: np.ndarray, class_count: int, tuning: ParcelTuning) -> tuple[np.ndarray, float]:
    """Return each declaration's chance of being wrong, and the share that is wrong.

    Both follow by Bayes's rule from the `chances` that the imagery gives the declared classes. A wrong declaration is
    taken to name any of the other classes alike.
    """
    share = 1 / tuning.one_wrong_in
    for _ in range(_ROUNDS):
        if_wrong = share * (1 - chances) / (class_count - 1)
        doubts = if_wrong / (if_wrong + (1 - share) * chances)
        share = (float(doubts.sum()) + 1) / (len(chances) + tuning.one_wrong_in)
    return doubts, share
