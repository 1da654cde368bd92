"""Class areas corrected for map errors, after Olofsson et al. (2014), equations 1, 5, 9 and 10.

The estimates assume a random sample within each of the map's classes.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .metrics import ratio

_Z_95 = 1.96


@dataclass(frozen=True)
class AreaEstimate:
    """Margins are half the 95% interval. All is NaN if a mapped class has no sample, and the
    margins are if one has a single sample."""

    areas: np.ndarray
    margins: np.ndarray
    overall_accuracy: float
    overall_margin: float


def estimate_areas(counts: np.ndarray, mapped: np.ndarray) -> AreaEstimate:
    """`counts` has the map's classes in its rows, and `mapped` is each one's area on the map."""
    strata = mapped > 0
    samples = counts.sum(axis=1, keepdims=True)
    shares = ratio(counts, samples)
    variances = ratio(shares * (1 - shares), samples - 1)
    sizes, total = mapped[strata].astype(float), float(mapped.sum())
    return AreaEstimate(
        areas=sizes @ shares[strata],
        margins=_Z_95 * np.sqrt(sizes**2 @ variances[strata]),
        overall_accuracy=float(sizes @ np.diag(shares)[strata]) / total,
        overall_margin=_Z_95 * float(np.sqrt(sizes**2 @ np.diag(variances)[strata])) / total,
    )
