"""The projection of a scene's bands onto a few components."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...data.source import Source
from ...data.store import check_scratch_space
from ...execution.runtime import Runtime
from ...kernels.matmul import product
from ...kernels.simd import LANES
from ...spectral.reduce import Reduced, Survey, reduce_scene
from ...spectral.texture import TEXTURE_BANDS
from ...spectral.transforms import BandStatistics
from ..tuning.method import FeatureTuning

#: The most components of each kind, minimum noise fraction (MNF) and PCA. They fill one SIMD vector.
COMPONENTS = LANES


@dataclass(frozen=True)
class Projection:
    """A linear map from standardised bands to components. Two scenes that share one get comparable features."""

    #: (bands, depth): up to 16 MNF axes, then as many of PCA if the scene has more bands than that.
    axes: np.ndarray
    #: (depth, PCA components): makes the PCA components from the projected ones.
    to_pca: np.ndarray
    #: For each component whose texture is measured: what is added to that texture before its logarithm is taken.
    texture_floors: np.ndarray
    #: For pretrained features, (depth + 1, 3): makes red, green and blue from the components and a one.
    picture: np.ndarray | None = None

    @classmethod
    def fit(cls, statistics: BandStatistics, tuning: FeatureTuning) -> Projection:
        """Return the projection onto the leading MNF and PCA axes of a scene with these band statistics."""
        mnf = statistics.mnf(COMPONENTS)
        pca = statistics.pca(tuning.pca_variance)[:, :COMPONENTS]
        if mnf.shape[1] < COMPONENTS or len(mnf) == COMPONENTS:  # MNF has lost nothing, so store only that.
            axes = mnf
            to_pca = np.linalg.lstsq(mnf, pca, rcond=None)[0]
        else:
            axes = np.hstack([mnf, pca])
            to_pca = np.eye(COMPONENTS + pca.shape[1])[:, COMPONENTS:]
        textured = pca[:, :TEXTURE_BANDS]
        noise = np.sqrt(np.maximum((textured * (statistics.noise @ textured)).sum(axis=0), 1e-8))
        return cls(axes, to_pca.astype(np.float32), (tuning.texture_floor * noise).astype(np.float32))

    def project(self, source: Source, survey: Survey, runtime: Runtime) -> Reduced:
        """Read the whole of `source`, and store its components and which of its pixels are valid."""
        check_scratch_space(runtime.spill(source.shape[0] * source.shape[1] * (4 * self.axes.shape[1] + 1)))
        return reduce_scene(source, survey, [self.axes], runtime)

    def pca(self, components: np.ndarray) -> np.ndarray:
        """Return the PCA components of projected pixels (n, depth)."""
        depth, count = self.to_pca.shape
        if depth > COMPONENTS:  # They are among the projected ones.
            return components[:, COMPONENTS : COMPONENTS + count]
        return product(self.to_pca.T, components.T).T
