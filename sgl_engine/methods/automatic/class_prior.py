"""The class prior: classes that cover much of the scene are favoured."""

from __future__ import annotations

import statistics
from dataclasses import dataclass

import numpy as np

from ..examples import Targets
from ..fusion import softmax
from ..tuning.method import ClassPriorTuning


def area_shares(draft_logits: np.ndarray, tuning: ClassPriorTuning) -> np.ndarray:
    """Each class's share of the area, from the logits (pixels, classes) of a sample of it."""
    return softmax(tuning.draft_inverse_temperature * draft_logits).mean(axis=0)


@dataclass(frozen=True)
class ClassPrior:
    """How far the classes' areas are trusted, and what else each class's logit gets."""

    area_power: float
    share_floor: float
    bias: np.ndarray

    @classmethod
    def fit(cls, targets: Targets, tuning: ClassPriorTuning) -> ClassPrior:
        return cls(
            targets.blend(tuning.area_power),
            targets.blend(tuning.share_floor),
            _label_count_bias(targets, tuning),
        )

    def logits(self, shares: np.ndarray) -> np.ndarray:
        """What is added to each class's logit everywhere, given its share of the area."""
        return (self.area_power * np.log(shares + self.share_floor) + self.bias).astype(np.float32)


def _label_count_bias(targets: Targets, tuning: ClassPriorTuning) -> np.ndarray:
    """For each class.

    One with far more labels than most is known in all its variety, and would take every doubtful pixel.
    """
    counts = targets.patches_by_class
    median = statistics.median_low(counts[counts > 0].tolist())
    excess = counts / max(tuning.usual_count_ratio * median, tuning.usual_count)
    return -tuning.label_count_power * np.log(np.maximum(excess, 1))
