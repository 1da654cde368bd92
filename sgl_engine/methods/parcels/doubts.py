"""From the opinions on each parcel to its class, and to the chance that its declared class is wrong.

The opinions, weighed and added up, give each parcel's chances of its true class. A declaration is either that class, or
with some small chance a wrong one. Wrong declarations name each class as often as the register does. The weights and
that chance are fitted together, so that the declarations become as likely as they can be. Weights that were fitted to
the declarations alone would take each wrong one for a miss of the imagery, and all doubts would come out too low.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, logit

from ..fusion import softmax
from ..tuning.kinds import ParcelTuning

_MOST_EVIDENCE = 4000  # Parcels that the weights are fitted to.
_TINY = 1e-12


@dataclass(frozen=True)
class Doubts:
    """What the imagery makes of each parcel and of its class."""

    #: (parcels, classes): the chance of each class, to judge by the imagery and the other parcels.
    probabilities: np.ndarray
    #: The chance that its own class is wrong. If that was not tested, it is the register's share of wrong ones.
    doubt: np.ndarray
    #: Whether the imagery speaks for its own class.
    supported: np.ndarray


def weigh_opinions(opinions: list[np.ndarray], classes: np.ndarray, tested: np.ndarray, tuning: ParcelTuning) -> Doubts:
    """Join the `opinions`, which are logits (parcels, classes), and judge each parcel's own class by them.

    `classes` has each parcel's class, or -1. Only the parcels that are `tested` were scored without it.
    """
    count = opinions[0].shape[1]
    counts = np.bincount(classes[classes >= 0], minlength=count)
    shares = (counts + 0.5) / (counts + 0.5).sum()
    # The opinions take all classes as equally likely. How common each is among the other parcels is one more opinion.
    # It gets only the weight that the declarations show it to deserve.
    commonness = np.log(counts + 0.5 - (classes[:, None] == np.arange(count)))
    logits = np.stack([*opinions, commonness])
    priors = np.array([*(tuning.priors if len(opinions) > 1 else (1.0,)), 0.0])
    some = np.flatnonzero(tested)[:: tested.sum() // _MOST_EVIDENCE + 1]
    weights, wrong_share = _fit(logits[:, some], classes[some], shares, priors, tuning)
    probabilities = softmax(np.tensordot(weights, logits, 1))
    right, wrong = _likelihoods(probabilities, classes, shares, wrong_share)
    own = probabilities[np.arange(len(classes)), classes]
    has_raised_odds = own * (1 - shares[classes]) >= tuning.support * (1 - own) * shares[classes]
    supported = tested & has_raised_odds & (probabilities.argmax(axis=1) == classes)
    return Doubts(probabilities, np.where(tested, wrong / (right + wrong), wrong_share), supported)


def _likelihoods(
    probabilities: np.ndarray, declared: np.ndarray, shares: np.ndarray, wrong_share: float
) -> tuple[np.ndarray, np.ndarray]:
    """Return the chance that each parcel is declared as it is and rightly so, and the chance that it is wrongly so."""
    own = probabilities[np.arange(len(declared)), declared]
    # A wrong declaration cannot name the true class, so the other classes divide its share among them.
    of_others = np.maximum(probabilities @ (1 / (1 - shares)) - own / (1 - shares[declared]), 0)
    return (1 - wrong_share) * own, wrong_share * shares[declared] * of_others + _TINY


def _fit(
    logits: np.ndarray, declared: np.ndarray, shares: np.ndarray, priors: np.ndarray, tuning: ParcelTuning
) -> tuple[np.ndarray, float]:
    """Return the opinions' weights and the share of wrong declarations that explain the declarations best."""
    is_own = declared[:, None] == np.arange(len(shares))
    if_wrong = np.where(is_own, 0, shares[declared, None] / (1 - shares))

    def loss_and_gradient(guess: np.ndarray) -> tuple[float, np.ndarray]:
        weights = guess[:-1]
        share = expit(guess[-1])
        probabilities = softmax(np.tensordot(weights, logits, 1))
        joint = probabilities * np.where(is_own, 1 - share, share * if_wrong) + _TINY
        likelihoods = joint.sum(axis=1)
        posterior = joint / likelihoods[:, None]
        # The prior counts as `one_wrong_in` more parcels, of which one is wrong.
        loss = -np.log(likelihoods).sum() - np.log(share) - (tuning.one_wrong_in - 1) * np.log(1 - share)
        by_weights = logits.reshape(len(weights), -1) @ (probabilities - posterior).ravel()
        by_share = share * (len(declared) + tuning.one_wrong_in) - posterior[~is_own].sum() - 1
        pull = tuning.weight_penalty * (weights - priors)
        return loss + pull @ (weights - priors), np.append(by_weights + 2 * pull, by_share)

    start = np.append(priors, logit(1 / tuning.one_wrong_in))
    # More than half cannot be wrong, or the classes would lose their meaning.
    bounds = [*[(0, None)] * len(priors), (None, 0)]
    best = minimize(loss_and_gradient, start, jac=True, method="L-BFGS-B", bounds=bounds).x
    return best[:-1], float(expit(best[-1]))
