"""The classifiers that we are measured against, on the same labels."""

from __future__ import annotations

import numpy as np
from scipy.ndimage import uniform_filter
from sklearn.decomposition import PCA
from sklearn.ensemble import ExtraTreesClassifier, RandomForestClassifier
from sklearn.svm import SVC

_WINDOWS = (3, 7, 15, 31)
_MOST_BANDS = 12  # For the window statistics. More are reduced by PCA.
_MODELS = {
    "SVM": lambda: SVC(C=100),
    "forest": lambda: RandomForestClassifier(random_state=0),
    "trees": lambda: ExtraTreesClassifier(200, random_state=0),
}


class Peers:
    """An SVM and a random forest on the bands, and extra trees on the bands with their local means and deviations."""

    def __init__(self, cube: np.ndarray, units: np.ndarray | None = None) -> None:
        """The bands are standardised by their own statistics, or by those of the cube `units`."""
        used = ~np.isnan(cube).all(axis=(0, 1))
        units = (cube if units is None else units)[:, :, used]
        image = np.nan_to_num((cube[:, :, used] - np.nanmean(units, axis=(0, 1))) / np.nanstd(units, axis=(0, 1)))
        self._bands = image.reshape(-1, image.shape[2])
        if image.shape[2] > _MOST_BANDS:
            axes = PCA(_MOST_BANDS, random_state=0).fit(self._bands[::7])
            image = axes.transform(self._bands).reshape(*image.shape[:2], -1)
        planes = [image]
        for size in ((side, side, 1) for side in _WINDOWS):
            means = uniform_filter(image, size)
            planes += [means, np.sqrt(np.maximum(uniform_filter(image * image, size) - means * means, 0))]
        self._windows = np.concatenate(planes, axis=2).reshape(len(self._bands), -1)

    def _features(self, peer: str) -> np.ndarray:
        return self._windows if peer == "trees" else self._bands

    def predict(self, peer: str, labels: np.ndarray, pixels: np.ndarray, onto: Peers | None = None) -> np.ndarray:
        """The classes at flat `pixels` of this scene, or of another."""
        known = np.flatnonzero(labels)
        model = _MODELS[peer]().fit(self._features(peer)[known], labels.flat[known])
        return model.predict((onto or self)._features(peer)[pixels])


def scored_pixels(scored: np.ndarray, seed: int, most: int = 10_000) -> np.ndarray:
    """Flat indices of a sample of the truth: the peers are too slow to score on all of a large scene."""
    return np.random.default_rng(seed).permutation(np.flatnonzero(scored))[:most]
