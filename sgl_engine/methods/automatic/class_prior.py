"""The class prior: classes that cover much of the scene are favoured."""

from __future__ import annotations

import numpy as np

from ..fusion import softmax
from ..tuning import CLASS_PRIOR


def area_shares(draft_logits: np.ndarray) -> np.ndarray:
    """Each class's share of the area, from the logits (pixels, classes) of a sample of it."""
    return softmax(CLASS_PRIOR.draft_inverse_temperature * draft_logits).mean(axis=0)


def log_prior(shares: np.ndarray) -> np.ndarray:
    """What is added to each class's logit everywhere."""
    return (CLASS_PRIOR.area_power * np.log(shares + CLASS_PRIOR.share_floor)).astype(np.float32)
