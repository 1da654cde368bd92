"""Members that remember their fits and their scores, so that trying another recipe redoes only what it changes."""

from __future__ import annotations

import zlib
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from sgl_engine.execution.runtime import Runtime
from sgl_engine.methods.automatic.features import FeatureTable
from sgl_engine.methods.automatic.members.protocol import Classifier, FittedAppearance, TrainingSet
from sgl_engine.methods.automatic.recipe import Recipe

#: The fields of a recipe that hold several members.
GROUPS = ("superpixel_members", "many_label_members", "draft_graphs", "learned_graphs")


def _digest(*arrays: np.ndarray) -> tuple[int, ...]:
    return tuple(zlib.crc32(np.ascontiguousarray(each).tobytes()) for each in arrays)


@dataclass(frozen=True)
class _KeptClassifier:
    classifier: Classifier
    kept: dict[object, np.ndarray] = field(default_factory=dict)

    def scores(self, table: FeatureTable) -> np.ndarray:
        key = _digest(next(iter(table.arrays.values())))
        if key not in self.kept:
            self.kept[key] = self.classifier.scores(table)
        return self.kept[key].copy()  # The model works on them in place.


@dataclass(frozen=True)
class _KeptMember:
    member: Any
    kept: dict[object, Any]

    def __getattr__(self, name: str) -> Any:
        return getattr(self.member, name)

    def fit(self, inputs: Any, runtime: Runtime) -> Any:
        if isinstance(inputs, TrainingSet):
            targets = inputs.targets
            given: object = _digest(targets.weights, targets.groups, targets.folds), inputs.tuning.fisher_shrinkage
        else:
            given = _digest(
                inputs.levels[self.member.level].means, inputs.examples.groups, inputs.examples.seed_weights
            )
        key = self.member, given
        if key not in self.kept:
            fitted = self.member.fit(inputs, runtime)
            if isinstance(fitted, FittedAppearance):
                fitted = replace(fitted, classifier=_KeptClassifier(fitted.classifier))
            self.kept[key] = fitted
        return self.kept[key]


def keeping(recipe: Recipe, kept: dict[object, Any]) -> Recipe:
    """With members that keep their work in `kept`. That must be for one scene and one set of labels."""
    members: dict[str, Any] = {
        name: tuple(_KeptMember(each, kept) for each in getattr(recipe, name)) for name in GROUPS
    }
    members["pixel_member"] = _KeptMember(recipe.pixel_member, kept)
    return replace(recipe, **members)
