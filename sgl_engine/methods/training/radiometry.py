"""Whether to take a scene's values as they are, or to match them to the training scene's.

Neither always wins. Matching removes a change of light or of units, but it also takes a scene with more water for a
darker one. So values stay as they are unless they are unlike the training scene, and matching removes the difference.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...data.bands import BandFacts
from ...spectral.reduce import Survey
from ..automatic.features import FeatureTable
from ..automatic.novelty import nearest_distances
from ..automatic.projection import COMPONENTS
from ..automatic.scaling import FeatureScaler
from ..automatic.sources.spectra import PIXEL_MNF, PIXEL_PCA
from ..ridge import squared_distances
from ..tuning.method import TransferTuning
from .training import Training

_PIXELS = 1000  # How many of the scene's pixels are compared with the training scene's.
_QUANTILES = np.linspace(0.1, 0.9, 17)  # Clouds and glints lie beyond these.
#: Since 2022, Sentinel-2's values are 1000 higher, or 0.1 in reflectance. A bare band file does not say so.
_KNOWN_OFFSETS = (1000, -1000, 0.1, -0.1)

#: For each band: the stored value that stands for the training scene's mean, and the step for its deviation.
_Footing = tuple[np.ndarray, np.ndarray]


@dataclass(frozen=True)
class Radiometry:
    """The decision on how a scene's values are put on the training's footing."""

    #: The scene's survey, with the statistics that put its stored values on the training's footing.
    survey: Survey
    matched: bool
    #: What was decided, for the log. It completes "The scene's values ...".
    how: str


def settle_radiometry(
    training: Training, survey: Survey, facts: BandFacts, match: str, tuning: TransferTuning
) -> Radiometry:
    """Decide whether the scene's values are taken as they are, shifted by a known offset, or matched band by band.

    `match` is one of `settings.MATCHES`.
    """
    home = training.statistics
    pixels = survey.pixels[:: len(survey.pixels) // _PIXELS + 1] + survey.statistics.mean
    standard = (training.scene_pixels - home.mean) / home.deviation
    as_is = (home.mean - facts.offsets) / facts.scales, home.deviation / facts.scales
    chosen = as_is
    how = "are taken as they are"
    if match != "as-is":
        usual = _Likeness(training, standard)

        def distance(footing: _Footing) -> float:
            return usual.both_ways((pixels - footing[0]) / footing[1])

        def dissimilarity(footing: _Footing) -> float:
            return usual.dissimilarity((pixels - footing[0]) / footing[1])

        before = dissimilarity(as_is)
        if match == "match" or before > tuning.unlike_ratio:
            quantiles = (np.quantile(each, _QUANTILES, axis=0) for each in (pixels, standard))
            best = min([_line(pixels, standard), _line(*quantiles)], key=distance)
            after = dissimilarity(best)
            if match == "match" or after < tuning.matched_share * before:
                chosen = best
                how = "are matched to the training scene's"
            shifted = {offset: (as_is[0] + offset / facts.scales, as_is[1]) for offset in _KNOWN_OFFSETS}
            offset, left = min(
                ((offset, dissimilarity(each)) for offset, each in shifted.items()), key=lambda each: each[1]
            )
            # An offset alone is the simpler account, so matching each band must beat it as it must beat doing nothing.
            if match != "match" and left < tuning.matched_share * before and after > tuning.matched_share * left:
                chosen = shifted[offset]
                how = f"are matched to the training scene's, by an offset of {-offset:g}"
    statistics = replace(home, mean=chosen[0], deviation=chosen[1])
    return Radiometry(replace(survey, statistics=statistics, pixels=np.empty(0)), chosen is not as_is, how)


def _line(values: np.ndarray, standard: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the mean and deviation for each band that give `values` the centre and spread of `standard`."""
    deviation = values.std(axis=0) / np.maximum(standard.std(axis=0), 1e-6)
    deviation[deviation == 0] = 1
    return values.mean(axis=0) - deviation * standard.mean(axis=0), deviation


class _Likeness:
    """Distances between standardised pixels and the training scene's sample, in its PCA and MNF components."""

    def __init__(self, training: Training, standard: np.ndarray) -> None:
        self._projection = training.projection
        self._scaler = FeatureScaler.fit(self._components(standard), (PIXEL_PCA, PIXEL_MNF))
        self._home = self._scaler.transform(self._components(standard))
        own = squared_distances(self._home, len(self._home))
        np.fill_diagonal(own, np.inf)
        nearest = np.sqrt(own.min(axis=1)) if len(own) > 1 else np.ones(1)
        self._floor = 0.5 * float(nearest.mean()) + 1e-3  # Keeps repeated pixels from ruling the mean.
        self._usual = self._typical(nearest)

    def _components(self, standard: np.ndarray) -> FeatureTable:
        """Return the PCA and MNF components of standardised pixels, in the training's projection."""
        features = np.clip(standard @ self._projection.axes, -1e9, 1e9).astype(np.float32)
        return FeatureTable({PIXEL_PCA: features @ self._projection.to_pca, PIXEL_MNF: features[:, :COMPONENTS]})

    def _typical(self, distances: np.ndarray) -> float:
        """Return the geometric mean of the distances, with a floor added to each."""
        return float(np.exp(np.log(distances + self._floor).mean()))

    def _distances(self, standard: np.ndarray) -> np.ndarray:
        """Return the distance from each pixel (rows) to each pixel of the training scene's sample (columns)."""
        both = np.vstack([self._home, self._scaler.transform(self._components(standard))])
        return np.sqrt(squared_distances(both, len(self._home))[len(self._home) :])

    def dissimilarity(self, standard: np.ndarray) -> float:
        """Return how far the pixels lie from the training scene's, against how far those lie from each other.

        It is about 1 for any part of the training scene.
        """
        nearest = nearest_distances(self._scaler.transform(self._components(standard)), self._home)
        return self._typical(nearest) / self._usual

    def both_ways(self, standard: np.ndarray) -> float:
        """Return a distance that is low only if each scene's pixels lie close to some of the other's."""
        distances = self._distances(standard)
        return self._typical(distances.min(axis=0)) * self._typical(distances.min(axis=1))
