"""A distance learned from a draft map: long between classes, short within them."""

from __future__ import annotations

import numpy as np

from ..tuning.method import SpatialTuning


def learn_metric(features: np.ndarray, probabilities: np.ndarray, tuning: SpatialTuning) -> np.ndarray:
    """Return a square matrix that turns features (n, ..) onto their discriminant axes, none of them dropped.

    Confident rows count most, and a large class only by the root of its area.
    """
    features = features.astype(np.float64)
    classes = np.unique(probabilities.argmax(axis=1), return_inverse=True)[1]
    weights = probabilities.max(axis=1).astype(np.float64) ** tuning.confidence_power
    totals = np.bincount(classes, weights)
    means = np.column_stack([np.bincount(classes, weights * column) / totals for column in features.T])
    weights /= np.sqrt(totals)[classes]
    residuals = features - means[classes]
    within = (residuals.T * weights) @ residuals / weights.sum()
    means -= means.mean(axis=0)
    between = means.T @ means / max(len(means) - 1, 1)
    floor = (tuning.metric_shrinkage * np.trace(within) + 1e-6 * np.trace(between)) / len(within) + 1e-12
    variances, axes = np.linalg.eigh(within)
    whiten = axes / np.sqrt(np.maximum(variances, 0) + floor)
    spreads, rotation = np.linalg.eigh(whiten.T @ between @ whiten)
    variances = np.minimum(spreads + tuning.metric_shrinkage, tuning.metric_most_variance)
    return (whiten @ rotation * np.sqrt(variances)).astype(np.float32)
