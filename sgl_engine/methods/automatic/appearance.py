"""The appearance ensemble: what each class looks like, wherever it is. It is all that a training carries."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...execution.runtime import Runtime
from ..examples import Targets
from ..fusion import fit_weights
from ..model import SampleAppearance
from ..tuning.method import AppearanceTuning
from .class_prior import ClassPrior
from .features import FeatureTable
from .members.protocol import Classifier, FittedAppearance, TrainingSet
from .novelty import NoveltyDetector
from .recipe import Recipe
from .sources.spectra import PIXEL_MNF


@dataclass(frozen=True)
class AppearanceEnsemble:
    """The fitted appearance members, with their weights, their calibration and the class prior."""

    #: These three have an entry for each member. The first member is the pixel member, and the others speak for whole
    #: superpixels.
    names: list[str]
    classifiers: list[Classifier]
    weights: np.ndarray
    #: (members, examples, classes): each example's logits without its own group.
    held_out: np.ndarray
    #: The factor on the logits that calibrates the confidence.
    inverse_temperature: float
    novelty_detector: NoveltyDetector
    #: The mean squared distance in MNF between two examples.
    example_spread: float
    class_prior: ClassPrior
    tuning: AppearanceTuning
    #: How much of what it has learned is from this scene's labels, and not from a training.
    local_share: float = 1.0

    @property
    def context_trust(self) -> float:
        """The share of the weight that the held-out labels give to the members that look around a pixel.

        It is high where classes come in fields, and near 0 where they change from pixel to pixel.
        """
        return 1 - float(self.weights[0] / self.weights.sum())

    def member_scores(self, table: FeatureTable, runtime: Runtime) -> np.ndarray:
        """Return each member's logits (members, rows, classes) for the table's rows."""
        return np.stack(list(runtime.map(lambda classifier: classifier.scores(table), self.classifiers)))

    def combine(self, member_scores: np.ndarray) -> np.ndarray:
        """Return the weighted sum (rows, classes) of the members' logits."""
        return np.tensordot(self.weights, member_scores, 1)

    def keeping_examples(self, rows: np.ndarray) -> AppearanceEnsemble:
        """Return this ensemble with the held-out logits of only the examples at `rows`."""
        return replace(self, held_out=self.held_out[:, rows])

    def at_sample(self, table: FeatureTable, member_scores: np.ndarray) -> SampleAppearance:
        """Return the novelty and each member's own class at the scene's sample, given its features and scores."""
        detector = self.novelty_detector
        shares = self.weights / self.weights.sum()
        return SampleAppearance(detector.novelty(table), detector.space(table), member_scores.argmax(axis=2), shares)


def fit_appearance(inputs: TrainingSet, recipe: Recipe, runtime: Runtime) -> AppearanceEnsemble:
    """Fit the recipe's appearance members to the examples, then weigh and calibrate them on held-out labels."""
    targets = inputs.targets
    tuning = inputs.tuning
    # With few labels, the members for many cost time and gain nothing.
    has_many = targets.usual_patches > targets.tuning.many_labels
    others = recipe.superpixel_members + (recipe.many_label_members if has_many else ())
    members = [recipe.pixel_member, *(each for each in others if inputs.features.has(each.features))]
    fitted = list(runtime.map(lambda member: member.fit(inputs, runtime), members))
    priors = np.array([each.prior for each in members])
    weights = _weigh_members(fitted, priors / priors.sum(), targets, tuning)
    weights = _lean_to_pixel_member(weights, targets.shape_share)
    held_out = np.stack([each.without_group for each in fitted])
    return AppearanceEnsemble(
        names=[each.name for each in members],
        classifiers=[each.classifier for each in fitted],
        weights=weights.astype(np.float32),
        held_out=held_out,
        inverse_temperature=fit_inverse_temperature(np.tensordot(weights, held_out, 1), targets, tuning),
        novelty_detector=NoveltyDetector.fit(inputs.features, targets, tuning.novelty_fence),
        example_spread=2 * float(inputs.features[PIXEL_MNF].var(axis=0).sum()),
        class_prior=ClassPrior.fit(targets, recipe.tuning.class_prior),
        tuning=tuning,
    )


def fit_inverse_temperature(held_out: np.ndarray, targets: Targets, tuning: AppearanceTuning) -> float:
    """Return the factor that makes held-out logits (examples, classes) as sure as they are right.

    This is known as temperature scaling.
    """
    prior = np.full(1, tuning.inverse_temperature)
    penalty = tuning.temperature_penalty
    least = tuning.least_inverse_temperature
    return float(fit_weights(held_out[None], targets.classes, targets.evidence, prior, penalty, least=least)[0])


def _lean_to_pixel_member(weights: np.ndarray, shape_share: float) -> np.ndarray:
    """Move weight from the other members to the pixel member, as far as the labels are lines and polygons.

    Shapes are drawn where the land cover is uniform, which flatters the members that look around a pixel. Whatever
    share the pixel member earns even there, it gets of the others' weight too.
    """
    moved = shape_share * weights[0] / weights.sum() * weights[1:]
    return np.append(weights[0] + moved.sum(), weights[1:] - moved)


def _weigh_members(
    members: list[FittedAppearance], priors: np.ndarray, targets: Targets, tuning: AppearanceTuning
) -> np.ndarray:
    """Return the members' weights that best predict the held-out labels.

    Most of a map lies far from every label, so held-out spatial folds count as well as held-out groups.
    """
    logits = np.stack([np.vstack([each.without_fold, each.without_group]) for each in members])
    classes = np.tile(targets.classes, 2)
    evidence = np.append(targets.fold_evidence, targets.evidence)
    # Corrections are labels that the members get wrong. They would move the weight to whichever member is least sure,
    # so all the logits are first made as unsure as the labels show them to be.
    at_priors = np.tensordot(priors, logits, 1)[None]
    sureness = min(float(fit_weights(at_priors, classes, evidence, np.ones(1), tuning.weight_penalty)[0]), 1)
    return fit_weights(sureness * logits, classes, evidence, priors, tuning.weight_penalty, tuning.sum_penalty)
