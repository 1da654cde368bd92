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
from .members.protocol import SURE_LEAD, Classifier, FittedAppearance, TrainingSet
from .novelty import NoveltyDetector
from .recipe import Recipe
from .sources.spectra import PIXEL_MNF


@dataclass(frozen=True)
class AppearanceEnsemble:
    #: For each member. The first is the pixel member, and the others speak for whole superpixels.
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

    @property
    def context_trust(self) -> float:
        """1 where classes come in fields, and towards 0 where they change from pixel to pixel.

        The held-out labels show that by the weight that they give to the pixel member.
        """
        others = 1 - float(self.weights[0] / self.weights.sum())
        return min(others / self.tuning.usual_context_share, 1) ** 2

    def member_scores(self, table: FeatureTable, runtime: Runtime) -> np.ndarray:
        """Logits (members, rows, classes)."""
        return np.stack(list(runtime.map(lambda classifier: classifier.scores(table), self.classifiers)))

    def combine(self, member_scores: np.ndarray) -> np.ndarray:
        """The weighted sum (rows, classes) of the members' logits."""
        return np.tensordot(self.weights, member_scores, 1)

    def keeping_examples(self, rows: np.ndarray) -> AppearanceEnsemble:
        """With the held-out logits of those examples only."""
        return replace(self, held_out=self.held_out[:, rows])

    def at_sample(self, table: FeatureTable, member_scores: np.ndarray) -> SampleAppearance:
        detector = self.novelty_detector
        shares = self.weights / self.weights.sum()
        return SampleAppearance(detector.novelty(table), detector.space(table), member_scores.argmax(axis=2), shares)


def fit_appearance(inputs: TrainingSet, recipe: Recipe, runtime: Runtime) -> AppearanceEnsemble:
    targets = inputs.targets
    tuning = inputs.tuning
    # With few labels, the members for many cost time and gain nothing.
    has_many = targets.many_labels_share > 0 and inputs.domain_offsets is None
    others = recipe.superpixel_members + (recipe.many_label_members if has_many else ())
    members = [*recipe.pixel_candidates, *(each for each in others if inputs.features.has(each.features))]
    candidates = len(recipe.pixel_candidates)
    fitted = list(runtime.map(lambda member: member.fit(inputs, runtime), members))
    used = [_best_candidate(fitted[:candidates], targets, tuning), *range(candidates, len(members))]
    priors = np.array([members[i].prior for i in used])
    weights = _weigh_members([fitted[i] for i in used], priors / priors.sum(), targets, tuning)
    weights = _lean_to_pixel_member(weights, targets, tuning)
    held_out = np.stack([fitted[i].without_group for i in used])
    return AppearanceEnsemble(
        names=[members[i].name for i in used],
        classifiers=[fitted[i].classifier for i in used],
        weights=weights.astype(np.float32),
        held_out=held_out,
        inverse_temperature=fit_inverse_temperature(np.tensordot(weights, held_out, 1), targets, tuning),
        novelty_detector=NoveltyDetector.fit(inputs.features, targets, tuning.novelty_fence),
        example_spread=2 * float(inputs.features[PIXEL_MNF].var(axis=0).sum()),
        class_prior=ClassPrior.fit(targets, recipe.tuning.class_prior),
        tuning=tuning,
    )


def fit_inverse_temperature(held_out: np.ndarray, targets: Targets, tuning: AppearanceTuning) -> float:
    """Temperature scaling: the factor that makes held-out logits (examples, classes) as sure as they are right."""
    prior = np.full(1, tuning.inverse_temperature)
    least = tuning.least_inverse_temperature
    penalty = tuning.temperature_penalty
    return float(fit_weights(held_out[None], targets.classes, targets.evidence, prior, penalty, least=least)[0])


def _best_candidate(candidates: list[FittedAppearance], targets: Targets, tuning: AppearanceTuning) -> int:
    """The index of the one with the least squared error on held-out spatial folds. The first has a head start."""
    one_hot = np.eye(targets.class_count)[targets.classes]
    evidence = targets.fold_evidence
    errors = np.array([evidence @ ((each.without_fold / SURE_LEAD - one_hot) ** 2).sum(axis=1) for each in candidates])
    errors[1:] += tuning.candidate_handicap * targets.scarcity
    return int(errors.argmin())


def _lean_to_pixel_member(weights: np.ndarray, targets: Targets, tuning: AppearanceTuning) -> np.ndarray:
    """Shapes are drawn where the land cover is uniform, which flatters the members that look around a pixel.

    If the pixel member earns much of the weight even there, the rest of the scene needs it still more.
    """
    earned = np.interp(weights[0] / weights.sum(), tuning.fine_pixel_share, (0, 1))
    moved = tuning.shapes_pixel_gain * targets.shape_share * earned * weights[1:]
    return np.append(weights[0] + moved.sum(), weights[1:] - moved)


def _weigh_members(
    members: list[FittedAppearance], priors: np.ndarray, targets: Targets, tuning: AppearanceTuning
) -> np.ndarray:
    """Most of a map lies far from every label, so held-out spatial folds count as well as held-out groups."""
    return fit_weights(
        np.stack([np.vstack([each.without_fold, each.without_group]) for each in members]),
        np.tile(targets.classes, 2),
        np.append(targets.blend(tuning.fold_weight) * targets.fold_evidence, targets.evidence),
        priors,
        tuning.weight_penalty + tuning.scarce_weight_penalty * targets.scarcity,
        tuning.sum_penalty,
    )
