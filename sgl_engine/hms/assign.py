"""The assignment step: each pixel goes to the nearest seed whose window covers it."""

from __future__ import annotations

import numpy as np

from ..core.jit import kernel
from ..core.simd import LANES, lane_sum, load, splat


@kernel
def assign(
    spectra: np.ndarray,
    texture: np.ndarray,
    valid: np.ndarray,
    places: np.ndarray,
    seed_spectra: np.ndarray,
    seed_texture: np.ndarray,
    radii: np.ndarray,
    spatial_weight: float,
    labels: np.ndarray,
    distances: np.ndarray,
) -> None:
    """Lower `distances` and set `labels` by the three-term distance.

    It is |spectrum - seed's| + |texture - seed's| + spatial_weight * |place - seed's|.
    Spectra and texture are padded, and `texture` may have no channels.
    """
    height, width, bands = spectra.shape
    channels = texture.shape[2]
    for seed in range(len(places)):
        row, column, radius = places[seed, 0], places[seed, 1], radii[seed]
        left, right = max(int(np.ceil(column - radius)), 0), min(int(column + radius) + 1, width)
        for r in range(max(int(np.ceil(row - radius)), 0), min(int(row + radius) + 1, height)):
            for c in range(left, right):
                if not valid[r, c]:
                    continue
                dr, dc = np.float32(r - row), np.float32(c - column)
                distance = spatial_weight * np.sqrt(dr * dr + dc * dc)
                total = splat(0)
                for b in range(0, bands, LANES):
                    step = load(spectra, (r * width + c) * bands + b) - load(seed_spectra, seed * bands + b)
                    total += step * step
                distance += np.sqrt(lane_sum(total))
                if channels and distance < distances[r, c]:
                    total = splat(0)
                    for b in range(0, channels, LANES):
                        step = load(texture, (r * width + c) * channels + b) - load(seed_texture, seed * channels + b)
                        total += step * step
                    distance += np.sqrt(lane_sum(total))
                if distance < distances[r, c]:
                    distances[r, c] = distance
                    labels[r, c] = seed
