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
    local: TrainingSet, training: TrainingSet, training_alone: AppearanceEnsemble, recipe: Recipe, runtime: Runtime
) -> AppearanceEnsemble:
    """The ensemble of both sets of examples, with held-out logits for the local ones.

    The worse the training alone predicts the local examples, the further from this scene its own are put.
    """
    tuning = recipe.tuning.transfer
    local_count = len(local.features)
    training_count = len(training.features)
    offset = (
        tuning.max_domain_offset
        * _error_rate(training_alone, local, training.targets.class_count, runtime) ** tuning.offset_power
        * min((int(local.targets.patches_by_class.sum()) - 1) / (tuning.convincing_labels - 1), 1)
    )
    # A class with no local label has only the training's examples to go by. If just a few classes were corrected,
    # those stay where they are. If nearly all others have a label here, the class is probably not in this scene.
    labelled = local.targets.patches_by_class > 0
    known = training.targets.class_count
    absence = ~labelled * max((labelled[:known].sum() - 1) / max(known - 2, 1), 0) ** tuning.absence_power
    # A class's stored examples move away in full if it has local ones, and otherwise by how likely it is absent.
    offsets = np.append(np.zeros(local_count), offset * (labelled + absence)[training.targets.classes])
    # The first examples become the kernels' centres, so both sets must be among them.
    first = min(local_count, tuning.local_centres)
    order = np.r_[:first, local_count : local_count + training_count, first:local_count]
    combined = TrainingSet(
        FeatureTable.concatenate([local.features, training.features]).take(order),
        _merge_targets(local.targets, training.targets, order, tuning),
        local.tuning,
        offsets[order],
    )
    ensemble = fit_appearance(combined, recipe, runtime).keeping_examples(np.argsort(order)[:local_count])
    # A training of very few labels has faint logits, and the full penalty would erase a class that is there.
    sureness = min(float(np.median(training.targets.patches_by_class)) / tuning.sure_labels, 1) ** 2
    prior = ensemble.class_prior
    penalty = tuning.absence_penalty * sureness
    return replace(ensemble, class_prior=replace(prior, bias=prior.bias - penalty * absence))


def _error_rate(ensemble: AppearanceEnsemble, local: TrainingSet, known_classes: int, runtime: Runtime) -> float:
    """The share of the local examples of its own classes that `ensemble` gets wrong. With none, it is a half."""
    targets = local.targets
    predicted = ensemble.combine(ensemble.member_scores(local.features, runtime)).argmax(axis=1)
    known = targets.classes < known_classes
    wrong = targets.weights @ (known & (predicted != targets.classes))
    return float((wrong + 0.5) / (targets.weights @ known + 1))


def _merge_targets(local: Targets, training: Targets, order: np.ndarray, tuning: TransferTuning) -> Targets:
    def concatenate(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return np.append(first, second)[order]

    def with_distinct_numbers(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return concatenate(first, second + first.max() + 1)

    classes = concatenate(local.classes, training.classes)
    return Targets(
        classes=classes,
        class_count=local.class_count,
        weights=balance_classes(concatenate(local.weights, training.weights), classes, 1),
        patches=with_distinct_numbers(local.patches, training.patches),
        groups=with_distinct_numbers(local.groups, training.groups),
        folds=with_distinct_numbers(local.folds, training.folds),
        evidence=concatenate(local.evidence, tuning.training_evidence * training.evidence),
        tuning=local.tuning,
        max_centres=local.tuning.max_centres,
    )
