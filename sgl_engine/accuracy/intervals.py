"""95% intervals for shares that are estimated from a stratified sample.

The usual interval, 1.96 standard errors either way, has no width where the sample found no error, and is far too
narrow where it happened to miss a rare class in a large stratum. Wilson's interval has neither fault. So each stratum
gets Wilson's limits, and these are combined by the method of variance estimates recovery (Zou and Donner, 2008).
"""

from __future__ import annotations

import numpy as np

Z_95 = 1.96
#: Wilson's lower limit is too high after only 1, 2 or 3 hits. These are Poisson's (Brown, Cai and DasGupta, 2001).
_POISSON_LIMITS = np.array([0.0, 0.0513, 0.3554, 0.8177])


def wilson_margins(hits: np.ndarray, trials: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return how far the 95% interval of `hits` / `trials` reaches down, and how far up.

    There must be at least one trial.
    """

    def reach_down(count: np.ndarray) -> np.ndarray:
        half = Z_95 * np.sqrt(count * (trials - count) / trials + Z_95**2 / 4)
        limit = (count + Z_95**2 / 2 - half) / (trials + Z_95**2)
        poisson = np.interp(count, np.arange(len(_POISSON_LIMITS)), _POISSON_LIMITS, right=np.inf) / trials
        return count / trials - np.clip(limit, 0, poisson)

    return reach_down(hits), reach_down(trials - hits)


def lower_limit(
    hits: np.ndarray, misses: np.ndarray, hits_down: np.ndarray, misses_up: np.ndarray, opposition: np.ndarray
) -> np.ndarray:
    """Return the lower limit of all hits / (all hits + all misses), from arrays (strata, shares) of areas.

    `hits_down` and `misses_up` are their margins. `opposition` is minus their correlation: it is 1 in a stratum where
    each point is either a hit or a miss.
    """
    # The limit's odds t solve (hits - t misses)^2 = the squared margin of hits - t misses, which is a quadratic.
    total_hits = hits.sum(axis=0)
    total_misses = misses.sum(axis=0)
    constant = np.maximum(total_hits**2 - (hits_down**2).sum(axis=0), 0)
    linear = total_hits * total_misses + (opposition * hits_down * misses_up).sum(axis=0)
    quadratic = total_misses**2 - (misses_up**2).sum(axis=0)
    whole = constant + linear + np.sqrt(np.maximum(linear**2 - quadratic * constant, 0))
    return constant / np.where(whole > 0, whole, 1)
