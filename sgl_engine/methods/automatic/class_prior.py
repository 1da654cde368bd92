"""The class prior: classes that cover much of the scene are favoured."""

from __future__ import annotations

import statistics

import numpy as np

from ..examples import Targets
from ..fusion import softmax
from ..tuning import CLASS_PRIOR


def area_shares(draft_logits: np.ndarray) -> np.ndarray:
    """Each class's share of the area, from the logits (pixels, classes) of a sample of it."""
    return softmax(CLASS_PRIOR.draft_inverse_temperature * draft_logits).mean(axis=0)


def log_prior(shares: np.ndarray, class_bias: np.ndarray) -> np.ndarray:
    """What is added to each class's logit everywhere."""
    return (CLASS_PRIOR.area_power * np.log(shares + CLASS_PRIOR.share_floor) + class_bias).astype(np.float32)


def label_count_bias(targets: Targets) -> np.ndarray:
    """For each class. One with far more labels than most is known in all its variety, and would take every doubtful pixel."""
    counts = targets.patches_by_class
    excess = counts / (CLASS_PRIOR.usual_count_ratio * statistics.median_low(counts[counts > 0].tolist()))
    return -CLASS_PRIOR.label_count_power * np.log(np.maximum(excess, 1))
