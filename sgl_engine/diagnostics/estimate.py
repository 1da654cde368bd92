"""How good the map is: one figure, and a range. docs/method.md says what they rest on."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..methods.model import Fit, SampleAppearance, SceneSample
from ..methods.tuning.diagnostics import EstimateTuning
from ..monitor import Monitor


@dataclass(frozen=True)
class Estimate:
    """A guess from the labels at the share of the map that is right, and a range that mostly holds it."""

    accuracy: float
    low: float
    high: float
    #: Whether most of the map is of classes that could be held out.
    tested: bool
    #: About how many independent labels it rests on, each class counting by its share of the map.
    effective_labels: float
    #: Whether it rests on little.
    thin: bool
    #: If many labels disagree with the others more often than they should: the share that does. Else 0.
    rough_share: float = 0.0

    @property
    def span(self) -> str:
        """The range as text, such as "78 to 90%"."""
        return f"{100 * self.low:.0f} to {self.high:.0%}"


def estimate_accuracy(sample: SceneSample, fit: Fit, tuning: EstimateTuning) -> Estimate:
    """Estimate the share of the map that is right, from the labels and the model's own confidence.

    Each error in the code below is a share of the whole map, for each true class.
    """
    areas = sample.areas / sample.areas.sum()
    probabilities = fit.sample_probabilities
    shares = areas @ probabilities
    mapped = probabilities.argmax(axis=1)
    counts = np.bincount(fit.examples.targets.classes, fit.examples.targets.evidence, len(shares))
    tested = counts > 0
    effective_labels = float(1 / (shares**2 / np.maximum(counts, 1)).sum())

    expected = areas @ (probabilities * (np.arange(len(shares)) != mapped[:, None]))
    if fit.appearance:
        weight = tuning.trusted_labels / (effective_labels + tuning.trusted_labels)
        error = (1 - weight) * float(expected.sum()) + weight * _disagreement(fit.appearance, mapped, areas)
    else:
        held_out = shares * _held_out_error_rates(fit, counts)
        error = float((expected + tested * tuning.paper_held_out_weight * (held_out - expected)).sum())
    cautious = accuracy = min(max(1 - error, 0), 1)
    rough_share = 0.0
    if fit.appearance:
        missed = float(shares @ _missed_shares(fit, counts))
        hardness = _hardness(missed, float(expected.sum()), effective_labels, tuning)
        targets = fit.examples.targets
        is_survey = len(np.unique(targets.patches)) >= tuning.survey_labels
        disagreeing = float(counts @ _missed_shares(fit, counts) / max(counts.sum(), 1))
        if is_survey and disagreeing < tuning.corrections_missed:
            # Hard labels are missed where the model is unsure. Wrong ones are missed where it is sure too.
            at_random = _hardness(_missed_where_sure(fit), disagreeing / 2, effective_labels, tuning)
            rough_share = disagreeing if hardness or at_random else 0.0
            hardness = 0.0
        accuracy += hardness * max(_sharpened_confidence(probabilities, areas, tuning) - accuracy, 0)
    # Labels that are hard because they are wrong look like corrections too, so the range keeps its lower end.
    low = _score_interval(cautious, effective_labels, tuning)[0]
    high = _score_interval(accuracy, effective_labels, tuning)[1]
    is_tested = bool(shares[tested].sum() > 0.5)
    is_thin = not is_tested or effective_labels < tuning.trusted_labels
    return Estimate(accuracy, low, high, is_tested, effective_labels, is_thin, rough_share)


def log_rough_labels(estimate: Estimate, monitor: Monitor) -> None:
    """Warn the user if more of the labels disagree with the others than the scene explains."""
    if estimate.rough_share:
        monitor.warn(
            f"About {estimate.rough_share:.0%} of the labels disagree with the others, which is more than the scene "
            "explains. Many may be wrong, and the estimated accuracy far off. Check the suspect labels."
        )


def _hardness(missed: float, expected: float, effective_labels: float, tuning: EstimateTuning) -> float:
    """Return 0 if the labels are like the rest of the scene, rising to 1 if they are plainly harder.

    Corrections are harder in that way.

    Held out, a share of them is `missed`. The model expects to miss the share `expected` of the scene.
    """
    # The variance is at least one label's share, so that one wrong label in an easy scene is not taken for many.
    standard_error = math.sqrt(max(expected * (1 - expected), 1 / effective_labels) / effective_labels)
    return float(np.clip((missed - expected) / standard_error - tuning.harder_z, 0, 1))


def _sharpened_confidence(probabilities: np.ndarray, areas: np.ndarray, tuning: EstimateTuning) -> float:
    """Return the map's mean confidence after sharpening, which undoes the doubt that corrections cause."""
    sharpened = probabilities**tuning.corrected_power
    return float(areas @ (sharpened.max(axis=1) / sharpened.sum(axis=1)))


def _missed_shares(fit: Fit, counts: np.ndarray) -> np.ndarray:
    """Return the share of each class's evidence that is missed when held out. `counts` is each class's total."""
    targets = fit.examples.targets
    missed = targets.evidence * (fit.held_out.argmax(axis=1) != targets.classes)
    return np.bincount(targets.classes, missed, len(counts)) / np.where(counts > 0, counts, 1)


def _missed_where_sure(fit: Fit) -> float:
    """Return the share that is missed among the half of the examples whose held-out class has the widest lead."""
    ordered = np.sort(fit.held_out, axis=1)
    leads = ordered[:, -1] - ordered[:, -2]
    is_missed = fit.held_out.argmax(axis=1) != fit.examples.targets.classes
    return float(is_missed[leads >= np.median(leads)].mean())


def _held_out_error_rates(fit: Fit, counts: np.ndarray) -> np.ndarray:
    """Return each class's held-out error rate, scaled down to what a fit with all its groups would have."""
    # A held-out prediction lacks one of its class's g groups, and errors fall about as 1 / sqrt(g).
    groups = np.maximum(np.bincount(fit.examples.group_classes, minlength=len(counts)), 1)
    return _missed_shares(fit, counts) * np.sqrt(1 - 1 / groups)


def _disagreement(appearance: SampleAppearance, mapped: np.ndarray, areas: np.ndarray) -> float:
    """Return the map's error, as judged by how often the appearance members would give another class."""
    return float(appearance.member_shares @ (appearance.member_classes != mapped) @ areas)


def _score_interval(share: float, trials: float, tuning: EstimateTuning) -> tuple[float, float]:
    """Return a binomial interval around `share`. Near 0 and 1 it keeps a width, as Wilson's does."""
    half = tuning.range_z * math.sqrt(share * (1 - share) / trials + (tuning.range_z / trials / 2) ** 2)
    return max(share - half, 0.0), min(share + half, 1.0)
