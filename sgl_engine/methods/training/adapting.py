"""A training as it would be with only the bands that it shares with a scene.

Its features were computed from all its bands, and the training scene is gone. But the bands of a spectrum are so
correlated that the shared ones predict the rest. The adapted projection gives the components of that predicted
spectrum. The examples' features are turned into what it would have given, so they hold no detail that the scene lacks.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...spectral.texture import TEXTURE_BANDS
from ...spectral.transforms import BandStatistics
from ..automatic.features import DEVIATIONS, FIELD_MNF, FIELD_PCA, STEPS, Feature, FeatureTable
from ..automatic.projection import COMPONENTS, Projection
from ..tuning import TRANSFER
from .contents import NumberedBand
from .training import Training


def explained_share(statistics: BandStatistics, weights: np.ndarray) -> float:
    """The share of the standardised bands' variance that the shared bands predict. `weights` is (bands, shared)."""
    to_shared, back = _regression(statistics, weights)
    return float(np.trace(statistics.covariance @ to_shared @ back) / np.trace(statistics.covariance))


def adapt_training(training: Training, weights: np.ndarray) -> Training:
    """`weights` (its bands, shared bands) makes the shared bands."""
    old, projection = training.statistics, training.projection
    to_shared, back = _regression(old, weights)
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
    return replace(
        training,
        bands=[NumberedBand(number=number) for number in range(1, weights.shape[1] + 1)],
        statistics=statistics,
        scene_pixels=(training.scene_pixels @ weights).astype(np.float32),
        spectra=(training.spectra @ weights).astype(np.float32),
        projection=replace(projection, axes=back @ projection.axes),
        typical_steps=(training.typical_steps * noise_ratio).astype(np.float32),
        features=_adapt_features(training, through_shared),
    )


def _shared_deviation(statistics: BandStatistics, weights: np.ndarray) -> np.ndarray:
    scaled = weights * statistics.deviation[:, None]
    deviation = np.sqrt(np.maximum((scaled * (statistics.covariance @ scaled)).sum(axis=0), 0))
    return np.where(deviation > 0, deviation, 1)


def _regression(statistics: BandStatistics, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Matrices from the standardised bands to the standardised shared ones, and from those back to their prediction."""
    to_shared = weights * statistics.deviation[:, None] / _shared_deviation(statistics, weights)
    cross = to_shared.T @ statistics.covariance
    one_to_one = (np.count_nonzero(weights, axis=0) == 1).all()
    kept = to_shared.any(axis=1) & one_to_one & (weights.shape[1] >= TRANSFER.same_sensor_share * len(weights))
    back = np.linalg.solve(cross @ to_shared + TRANSFER.sensor_mismatch * np.eye(len(cross)), cross)
    back[:, kept] = to_shared.T[:, kept]  # The same sensor's bands need no predicting.
    return to_shared, back


def _total(covariance: np.ndarray, axes: np.ndarray) -> float:
    return float((axes * (covariance @ axes)).sum()) + 1e-12


def _adapt_features(training: Training, through_shared: np.ndarray) -> FeatureTable:
    """`through_shared` takes standardised bands to the components that the adapted projection gives for them."""
    projection, old, covariance = training.projection, training.features, training.statistics.covariance
    mnf_axes, pca_axes = projection.axes[:, :COMPONENTS], projection.axes @ projection.to_pca

    def adapted(axes: np.ndarray, *known: Feature) -> np.ndarray:
        """The components (examples, depth) of the spectra that are likeliest, given those features on those axes."""
        spread = np.sqrt((axes * (covariance @ axes)).sum(axis=0)) + 1e-12
        axes = axes / spread
        to_spectra = np.linalg.pinv(axes.T @ covariance @ axes, 1e-8, hermitian=True) @ axes.T @ covariance
        return np.hstack([old[each] for each in known]) / spread @ (to_spectra @ through_shared)

    pixels = (training.spectra - training.statistics.mean) / training.statistics.deviation @ through_shared
    arrays = {Feature.PIXEL_MNF: pixels[:, :COMPONENTS], Feature.PIXEL_PCA: pixels @ projection.to_pca}
    arrays[FIELD_MNF[0]] = adapted(mnf_axes, FIELD_MNF[0])[:, :COMPONENTS]
    for mnf, pca in zip(FIELD_MNF[1:], FIELD_PCA):
        components = adapted(np.hstack([mnf_axes, pca_axes]), mnf, pca)
        arrays[mnf], arrays[pca] = components[:, :COMPONENTS], components @ projection.to_pca
    textured = pca_axes[:, :TEXTURE_BANDS]
    arrays[Feature.MEAN_48] = adapted(textured, Feature.MEAN_48) @ projection.to_pca[:, :TEXTURE_BANDS]
    shift = _texture_shift(training.statistics, projection, through_shared)
    arrays |= {feature: old[feature] + shift for feature in (*DEVIATIONS, *STEPS)}
    return FeatureTable({feature: values.astype(np.float32) for feature, values in arrays.items()})


def _texture_shift(statistics: BandStatistics, projection: Projection, through_shared: np.ndarray) -> np.ndarray:
    """For each component whose texture is measured: the logarithm of the factor by which its steps change."""
    to_textured = projection.to_pca[:, :TEXTURE_BANDS]
    before, after = (
        np.sqrt(np.maximum((axes * (statistics.noise @ axes)).sum(axis=0), 0)) + projection.texture_floors
        for axes in (projection.axes @ to_textured, through_shared @ to_textured)
    )
    return np.log(after / before)
