"""A training as it would be with only the bands that it shares with a scene.

Its features were computed from all its bands, and the training scene is gone. But the bands of a spectrum are so
correlated that the shared ones predict the rest. The adapted projection gives the components of that predicted
spectrum. The examples' features are turned into what it would have given, so they hold no detail that the scene lacks.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...spectral.transforms import BandStatistics
from ..automatic.features import FeatureTable
from ..automatic.projection import COMPONENTS
from ..automatic.recipe import Recipe
from ..automatic.sources.protocol import BandChange
from ..tuning.method import TransferTuning
from .contents import NumberedBand
from .training import Training


def explained_share(statistics: BandStatistics, weights: np.ndarray, tuning: TransferTuning) -> float:
    """Return the share of the standardised bands' variance that the shared bands predict.

    `weights` (bands, shared bands) makes the shared bands.
    """
    to_shared, back = _regression(statistics, weights, tuning)
    return float(np.trace(statistics.covariance @ to_shared @ back) / np.trace(statistics.covariance))


def adapt_training(training: Training, weights: np.ndarray, recipe: Recipe) -> Training:
    """Return the training as it would be with only the shared bands.

    `weights` (its bands, shared bands) makes the shared bands from its own.
    """
    tuning = recipe.tuning.transfer
    old = training.statistics
    projection = training.projection
    to_shared, back = _regression(old, weights, tuning)
    statistics = BandStatistics(
        old.mean @ weights,
        _shared_deviation(old, weights),
        to_shared.T @ old.covariance @ to_shared,
        to_shared.T @ old.noise @ to_shared,
    )
    through_shared = to_shared @ back @ projection.axes
    mnf = slice(0, COMPONENTS)
    # Noise sets the steps between pixels, and the superpixels' scale with them.
    noise_ratio = _total(old.noise, through_shared[:, mnf]) / _total(old.noise, projection.axes[:, mnf])
    change = BandChange(old, projection, training.spectra, through_shared)
    adapted = (each.adapt(training.features, change) for each in recipe.sources)
    return replace(
        training,
        bands=[NumberedBand(number=number) for number in range(1, weights.shape[1] + 1)],
        statistics=statistics,
        scene_pixels=(training.scene_pixels @ weights).astype(np.float32),
        spectra=(training.spectra @ weights).astype(np.float32),
        projection=replace(projection, axes=back @ projection.axes),
        typical_steps=(training.typical_steps * noise_ratio).astype(np.float32),
        features=FeatureTable({name: values.astype(np.float32) for each in adapted for name, values in each.items()}),
    )


def _shared_deviation(statistics: BandStatistics, weights: np.ndarray) -> np.ndarray:
    """Return each shared band's standard deviation in the training scene, or 1 if the band is constant."""
    scaled = weights * statistics.deviation[:, None]
    deviation = np.sqrt(np.maximum((scaled * (statistics.covariance @ scaled)).sum(axis=0), 0))
    return np.where(deviation > 0, deviation, 1)


def _regression(
    statistics: BandStatistics, weights: np.ndarray, tuning: TransferTuning
) -> tuple[np.ndarray, np.ndarray]:
    """Return the matrices from the standardised bands to the standardised shared bands, and back.

    The second predicts all the bands from the shared ones.
    """
    to_shared = weights * statistics.deviation[:, None] / _shared_deviation(statistics, weights)
    cross = to_shared.T @ statistics.covariance
    one_to_one = (np.count_nonzero(weights, axis=0) == 1).all()
    kept = to_shared.any(axis=1) & one_to_one & (weights.shape[1] >= tuning.same_sensor_share * len(weights))
    back = np.linalg.solve(cross @ to_shared + tuning.sensor_mismatch * np.eye(len(cross)), cross)
    back[:, kept] = to_shared.T[:, kept]  # The same sensor's bands need no predicting.
    return to_shared, back


def _total(covariance: np.ndarray, axes: np.ndarray) -> float:
    """Return the total variance along the axes, kept above 0 so that it is safe to divide by."""
    return float((axes * (covariance @ axes)).sum()) + 1e-12
