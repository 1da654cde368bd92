"""The class prior: classes that cover much of the scene are favoured."""

from __future__ import annotations

import statistics
from dataclasses import dataclass

import numpy as np

from ..examples import Targets
from ..fusion import softmax
from ..tuning import CLASS_PRIOR


def area_shares(draft_logits: np.ndarray) -> np.ndarray:
    """Each class's share of the area, from the logits (pixels, classes) of a sample of it."""
    return softmax(CLASS_PRIOR.draft_inverse_temperature * draft_logits).mean(axis=0)


@dataclass(frozen=True)
class ClassPrior:
    """How far the classes' areas are trusted, and what else each class's logit gets."""

    area_power: float
    share_floor: float
    bias: np.ndarray

    @classmethod
    def fit(cls, targets: Targets) -> ClassPrior:
        return cls(
            targets.blend(CLASS_PRIOR.area_power),
            targets.blend(CLASS_PRIOR.share_floor),
            _label_count_bias(targets),
        )

    def logits(self, shares: np.ndarray) -> np.ndarray:
        """What is added to each class's logit everywhere, given its share of the area."""
        return (self.area_power * np.log(shares + self.share_floor) + self.bias).astype(np.float32)


def _label_count_bias(targets: Targets) -> np.ndarray:
    """For each class.

    One with far more labels than most is known in all its variety, and would take every doubtful pixel.
    """
    counts = targets.patches_by_class
    median = statistics.median_low(counts[counts > 0].tolist())
    excess = counts / max(CLASS_PRIOR.usual_count_ratio * median, CLASS_PRIOR.usual_count)
    return -CLASS_PRIOR.label_count_power * np.log(np.maximum(excess, 1))
