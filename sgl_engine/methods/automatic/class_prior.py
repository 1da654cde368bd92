"""The class prior: classes that cover much of the scene are favoured."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..examples import Targets
from ..fusion import softmax
from ..tuning.method import ClassPriorTuning


def area_shares(draft_logits: np.ndarray, tuning: ClassPriorTuning) -> np.ndarray:
    """Return each class's share of an area, from the logits (pixels, classes) of a sample of it."""
    return softmax(tuning.draft_inverse_temperature * draft_logits).mean(axis=0)


@dataclass(frozen=True)
class ClassPrior:
    """How far the classes' areas are trusted, and what else each class's logit gets."""

    area_power: float
    share_floor: float
    bias: np.ndarray
    #: With a training: its classes' shares on its own scene, and how far those count in place of a draft's.
    known_shares: np.ndarray = field(default_factory=lambda: np.empty(0))
    known_weight: float = 0.0

    @classmethod
    def fit(cls, targets: Targets, tuning: ClassPriorTuning) -> ClassPrior:
        """Return the prior for these examples, with a bias against classes that have far more labels than most."""
        return cls(tuning.area_power, tuning.share_floor, _label_count_bias(targets, tuning))

    def logits(self, shares: np.ndarray) -> np.ndarray:
        """Return what is added to each class's logit everywhere, given its share of the area."""
        known = slice(len(self.known_shares))
        shares = shares.copy()
        shares[known] += self.known_weight * (self.known_shares - shares[known])
        return (self.area_power * np.log(shares + self.share_floor) + self.bias).astype(np.float32)


def _label_count_bias(targets: Targets, tuning: ClassPriorTuning) -> np.ndarray:
    """Return a bias for each class's logit, which is negative if the class has far more labels than most.

    Such a class is known in all its variety, and would take every doubtful pixel.
    """
    excess = targets.patches_by_class / max(tuning.usual_count_ratio * targets.usual_patches, tuning.usual_count)
    return -tuning.label_count_power * np.log(np.maximum(excess, 1))
