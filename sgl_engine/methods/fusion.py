"""Weighing members by how well they predict labels that they have not seen."""

from __future__ import annotations

import numpy as np
from scipy.optimize import minimize


def softmax(logits: np.ndarray) -> np.ndarray:
    """Turn logits into probabilities along the last axis.

    NumPy is slow along short rows, so that axis is put first for the work.
    """
    powers = np.array(np.moveaxis(logits, -1, 0), order="C")
    powers -= powers.max(axis=0)
    np.exp(powers, out=powers)
    powers /= powers.sum(axis=0)
    return np.moveaxis(powers, 0, -1)


def _log_likelihood(probabilities: np.ndarray, classes: np.ndarray, evidence: np.ndarray) -> float:
    """Return the sum of the log-probabilities of the true classes, each weighted by its `evidence`."""
    return float(evidence @ np.log(np.maximum(probabilities[np.arange(len(classes)), classes], 1e-300)))


def fit_weights(
    logits: np.ndarray,
    classes: np.ndarray,
    evidence: np.ndarray,
    prior: np.ndarray,
    penalty: float,
    sum_penalty: float = 0.0,
    offset: np.ndarray | float = 0.0,
    least: float = 0.0,
) -> np.ndarray:
    """Return the members' weights w >= `least` with which offset + sum w_m logits_m best predicts the classes.

    The weights are pulled towards `prior`.

    It minimises -log-likelihood + penalty |w - prior|^2 + sum_penalty (sum of w - prior)^2, for `logits`
    (members, n, classes). With no evidence, the answer is the prior. The problem is convex.
    """
    logits = logits.astype(np.float64)
    observed = logits[:, np.arange(len(classes)), classes] @ evidence
    pull = penalty * np.eye(len(prior)) + sum_penalty

    def loss_and_gradient(weights: np.ndarray) -> tuple[float, np.ndarray]:
        fused = offset + np.tensordot(weights, logits, 1)
        probabilities = softmax(fused)
        expected = logits.reshape(len(prior), -1) @ (probabilities * evidence[:, None]).ravel()
        pulled = pull @ (weights - prior)
        loss = float((weights - prior) @ pulled) - _log_likelihood(probabilities, classes, evidence)
        return loss, expected - observed + 2 * pulled

    bounds = [(least, None)] * len(prior)
    return minimize(loss_and_gradient, prior.astype(np.float64), jac=True, method="L-BFGS-B", bounds=bounds).x
