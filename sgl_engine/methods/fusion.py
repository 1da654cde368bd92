"""Weighing members by how well they predict labels that they have not seen."""

from __future__ import annotations

import numpy as np
from scipy.optimize import minimize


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
    (members, n, classes). With no evidence, the answer is the prior. The problem is convex.
    """
    logits = logits.astype(np.float64)
    observed = logits[:, np.arange(len(classes)), classes] @ evidence
    pull = penalty * np.eye(len(prior)) + sum_penalty

    def loss_and_gradient(weights: np.ndarray) -> tuple[float, np.ndarray]:
        fused = offset + np.tensordot(weights, logits, 1)
        expected = logits.reshape(len(prior), -1) @ (softmax(fused) * evidence[:, None]).ravel()
        pulled = pull @ (weights - prior)
        return float((weights - prior) @ pulled) - log_likelihood(
            fused, classes, evidence
        ), expected - observed + 2 * pulled

    bounds = [(float(each), None) for each in np.broadcast_to(least, len(prior))]
    return minimize(loss_and_gradient, prior.astype(np.float64), jac=True, method="L-BFGS-B", bounds=bounds).x
