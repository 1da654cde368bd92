"""Learning from a training and from a few labels of the scene's own, together."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...execution.runtime import Runtime
from ..automatic.appearance import AppearanceEnsemble, fit_appearance
from ..automatic.features import FeatureTable
from ..automatic.members.protocol import TrainingSet
from ..automatic.recipe import Recipe
from ..examples import Targets, balance_classes
from ..tuning.method import TransferTuning


def fit_combined(
    local: TrainingSet, training: TrainingSet, class_shares: np.ndarray, recipe: Recipe, runtime: Runtime
) -> AppearanceEnsemble:
    """Fit the appearance ensemble to the local examples and the training's together.

    It keeps held-out logits for the local examples only.

    `class_shares` are the training's. How well the training predicts the local labels plays no part. Corrections are
    the very places where it fails, so they would discredit even a good one.
    """
    tuning = recipe.tuning.transfer
    completeness = _completeness(local.targets, training.targets)
    local_count = len(local.features)
    training_count = len(training.features)
    # The first examples become the kernels' centres, so each set gets half of those places.
    first = min(local_count, recipe.tuning.examples.max_centres // 2)
    order = np.r_[:first, local_count : local_count + training_count, first:local_count]
    combined = TrainingSet(
        FeatureTable.concatenate([local.features, training.features]).take(order),
        _merge_targets(local.targets, training.targets, order, tuning),
        local.tuning,
        tuning.domain_offset * (order >= local_count),
    )
    ensemble = fit_appearance(combined, recipe, runtime).keeping_examples(np.argsort(order)[:local_count])
    penalties = _absence_penalties(local.targets, training.targets, completeness, tuning)
    # A correction or two must not move the classes' shares from those that the training alone is given.
    prior = ensemble.class_prior
    prior = replace(prior, bias=prior.bias - penalties, known_shares=class_shares, known_weight=1 - completeness)
    own = tuning.local_weight * local.targets.patches_by_class.sum()
    # Labels of a single class would have the graphs to themselves, and flood them.
    local_share = float(own / (own + training.targets.patches_by_class.sum())) if completeness else 0.0
    return replace(ensemble, class_prior=prior, local_share=local_share)


def _completeness(local: Targets, training: Targets) -> float:
    """Return how likely it is, from 0 to 1, that the user has labelled all the classes of this scene.

    If just one or two have local labels, those are corrections. A new class counts like one of the training's.
    """
    return float(np.clip((np.count_nonzero(local.patches_by_class) - 1) / max(training.class_count - 2, 1), 0, 1))


def _absence_penalties(local: Targets, training: Targets, completeness: float, tuning: TransferTuning) -> np.ndarray:
    """Return what each class's logit loses because the class may not occur in this scene."""
    # A training of very few labels has faint logits, and the full penalty would erase a class that is there.
    sureness = min(training.usual_patches / training.tuning.many_labels, 1)
    penalty = tuning.absence_penalty * (completeness * sureness) ** tuning.absence_power
    return np.where(local.patches_by_class > 0, 0, penalty)


def _merge_targets(local: Targets, training: Targets, order: np.ndarray, tuning: TransferTuning) -> Targets:
    """Join the local targets and the training's in the given `order`, with more weight on the local ones."""

    def concatenate(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return np.append(first, second)[order]

    def with_distinct_numbers(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return concatenate(first, second + first.max() + 1)

    classes = concatenate(local.classes, training.classes)
    return Targets(
        classes=classes,
        class_count=local.class_count,
        weights=balance_classes(concatenate(tuning.local_weight * local.weights, training.weights), classes, 1),
        patches=with_distinct_numbers(local.patches, training.patches),
        groups=with_distinct_numbers(local.groups, training.groups),
        folds=with_distinct_numbers(local.folds, training.folds),
        evidence=concatenate(local.evidence, training.evidence / tuning.local_weight),
        tuning=local.tuning,
        max_centres=local.tuning.max_centres,
    )
