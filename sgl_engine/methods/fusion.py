"""Weighing members by how well they predict labels that they have not seen."""

from __future__ import annotations

import numpy as np

_MAX_NEWTON_STEPS = 50


def softmax(logits: np.ndarray) -> np.ndarray:
    powers = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return powers / powers.sum(axis=-1, keepdims=True)


def log_likelihood(logits: np.ndarray, classes: np.ndarray, evidence: np.ndarray) -> float:
    """The weighted log-probability of the true classes, for logits (n, classes)."""
    probabilities = softmax(logits)[np.arange(len(classes)), classes]
    return float(evidence @ np.log(np.maximum(probabilities, 1e-300)))


def fit_weights(
    logits: np.ndarray,
    classes: np.ndarray,
    evidence: np.ndarray,
    prior: np.ndarray,
    penalty: float,
    sum_penalty: float = 0.0,
    offset: np.ndarray | float = 0.0,
    least: np.ndarray | float = 0.0,
) -> np.ndarray:
    """The w >= `least` that best predicts the classes from offset + sum w_m logits_m, pulled towards `prior`.

    It minimises -log-likelihood + penalty |w - prior|^2 + sum_penalty (sum of w - prior)^2, for `logits`
    (members, n, classes). With no evidence, the answer is the prior. The problem is convex and tiny, so projected
    Newton steps solve it, without the import of scipy.optimize.
    """
    logits = logits.astype(np.float64)
    observed = logits[:, np.arange(len(classes)), classes] @ evidence
    pull = penalty * np.eye(len(prior)) + sum_penalty

    def loss(w: np.ndarray) -> float:
        return float((w - prior) @ pull @ (w - prior)) - log_likelihood(
            offset + np.tensordot(w, logits, 1), classes, evidence
        )

    weights, best = prior.astype(np.float64), loss(prior)
    for _ in range(_MAX_NEWTON_STEPS):
        weighted = logits * softmax(offset + np.tensordot(weights, logits, 1))
        means = weighted.sum(axis=2)
        gradient = means @ evidence - observed + 2 * pull @ (weights - prior)
        hessian = np.tensordot(weighted * evidence[:, None], logits, ((1, 2), (1, 2))) - (means * evidence) @ means.T
        hessian += 2 * pull
        free = (weights > least + 1e-9) | (gradient < 0)
        step = np.zeros(len(prior))
        step[free] = np.linalg.solve(hessian[np.ix_(free, free)], gradient[free])
        for length in 0.5 ** np.arange(20):
            trial = np.maximum(weights - length * step, least)
            if (value := loss(trial)) < best:
                break
        if value > best - 1e-7:
            break
        weights, best = trial, value
    return weights
