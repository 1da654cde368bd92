"""The scene as the Automatic method sees it: a few features a pixel, and a description of any place."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...core.products import product
from ...core.runtime import Runtime
from ...core.simd import LANES
from ...core.store import Readable
from ...core.windows import BLOCK_SIDE, Window
from ...spectral.fields import field_means
from ...spectral.texture import LARGEST_CELL, REACH, TEXTURE_BANDS, textures
from ...spectral.transforms import BandStatistics

#: Named groups of columns (n, ..) for n places. `Ground.describe` lists them, and stores each column whole:
#: NumPy is slow along short rows.
Description = dict[str, np.ndarray]

COMPONENTS = LANES
_PCA_VARIANCE = 0.9999
_TEXTURE_FLOOR = 0.1  # Of a component's noise. It keeps the logarithm of flat ground finite.


@dataclass(frozen=True)
class Lens:
    """All that turns standardised bands into descriptions. With the same lens, two scenes are seen alike."""

    #: (bands, depth): up to 16 MNF components, then as many of PCA if there are more bands than that.
    axes: np.ndarray
    #: (depth, components): makes the PCA components of the features.
    principal: np.ndarray
    #: Added to each textured component's deviation and step before the logarithm.
    floors: np.ndarray

    @classmethod
    def of(cls, statistics: BandStatistics) -> Lens:
        mnf, pca = statistics.mnf(COMPONENTS), statistics.pca(_PCA_VARIANCE)[:, :COMPONENTS]
        if mnf.shape[1] < COMPONENTS or len(mnf) == COMPONENTS:  # MNF has lost nothing, so store only that.
            axes, principal = mnf, np.linalg.lstsq(mnf, pca, rcond=None)[0]
        else:
            axes, principal = np.hstack([mnf, pca]), np.eye(COMPONENTS + pca.shape[1])[:, COMPONENTS:]
        textured = pca[:, :TEXTURE_BANDS]
        noise = np.sqrt(np.maximum((textured * (statistics.noise @ textured)).sum(axis=0), 1e-8))
        return cls(axes, principal.astype(np.float32), (_TEXTURE_FLOOR * noise).astype(np.float32))


@dataclass(frozen=True)
class Patch:
    """A window of the scene that is in memory."""

    window: Window
    #: (rows, columns, depth).
    features: np.ndarray
    valid: np.ndarray


@dataclass(frozen=True)
class Ground:
    lens: Lens
    features: Readable
    valid: Readable
    #: At each field scale: the squared distance that is typical of adjacent cells.
    widths: np.ndarray

    @property
    def shape(self) -> tuple[int, ...]:
        return self.valid.shape

    def around(self, core: Window) -> Patch:
        """All that the description of a place in `core` depends on."""
        window = core.grown(REACH, self.shape).aligned(LARGEST_CELL, self.shape)
        return Patch(window, self.features.read(window), self.valid.read(window))

    def principal(self, features: np.ndarray) -> np.ndarray:
        """The PCA components (n, ..) of features (n, depth)."""
        depth, count = self.lens.principal.shape
        if depth > COMPONENTS:  # They are stored.
            return features[:, COMPONENTS : COMPONENTS + count]
        return product(self.lens.principal.T, features.T).T

    def of_pixels(self, features: np.ndarray) -> Description:
        return {"pixel_pca": self.principal(features), "pixel_mnf": features[:, :COMPONENTS]}

    def describe(self, patch: Patch, places: np.ndarray, means: np.ndarray | None = None) -> Description:
        """Of the superpixels with those `means` (n, depth) at `places` (n, 2), or with None, of the pixels there.

        "mnf0" to "mnf3" and "pca1" to "pca3" are the field's spectrum at growing scales. "deviation0" to
        "deviation3" and "step0" to "step3" are the logarithms of its texture, and "around" is the plain mean of the
        widest window. The rest is what `of_pixels` gives, of the pixel or of the mean.
        """
        places = places - np.array(patch.window[:2], float)
        fields = field_means(patch.features, patch.valid, places + 0.5, means, self.widths)
        texture = textures(patch.features, self.lens.principal[:, :TEXTURE_BANDS], patch.valid, places)
        logarithms = np.log(texture[:, 1:] + self.lens.floors[:, None])
        found = {"around": texture[-1, 0].copy().T}
        for scale, (field, (deviation, step)) in enumerate(zip(fields, logarithms)):
            found |= {f"mnf{scale}": field[:COMPONENTS].T, f"deviation{scale}": deviation.T, f"step{scale}": step.T}
            if scale:
                found[f"pca{scale}"] = self.principal(field.T)
        own = patch.features[tuple(places.astype(np.int64).T)] if means is None else fields[0].T
        return found | self.of_pixels(own)

    def describe_pixels(self, places: np.ndarray, runtime: Runtime) -> Description:
        """Of valid pixels (n, 2) anywhere. Only what lies around them is read."""

        def describe(rows: np.ndarray) -> Description:
            own = places[rows]
            return self.describe(self.around(Window(*own.min(axis=0).tolist(), *(own.max(axis=0) + 1).tolist())), own)

        tiles = places // BLOCK_SIDE @ (math.ceil(self.shape[1] / BLOCK_SIDE), 1)
        order = np.argsort(tiles, kind="stable")
        parts = list(runtime.map(describe, np.split(order, np.flatnonzero(np.diff(tiles[order])) + 1)))
        return taken(joined(parts), np.argsort(order))


def joined(parts: list[Description]) -> Description:
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def taken(description: Description, rows: np.ndarray) -> Description:
    return {name: values[rows] for name, values in description.items()}
