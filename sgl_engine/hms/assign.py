"""The assignment step: each pixel goes to the nearest seed whose window covers it."""

from __future__ import annotations

import numpy as np

from ..core.jit import kernel
from ..core.simd import LANES, if_less, lane_sum, load, splat, square_root, store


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


class Planes:
    """Spectra band by band, for the assignment with no texture. Nodata starts at a distance that no seed can beat."""

    def __init__(self, spectra: np.ndarray, bands: int, valid: np.ndarray) -> None:
        """`spectra` are padded, and their first `bands` count."""
        self.values = np.empty((len(valid), bands, valid.shape[1] + LANES), np.float32)
        _to_planes(spectra, self.values)
        self._start = np.pad(
            np.where(valid, np.float32(np.inf), np.float32(-1)), ((0, 0), (0, LANES)), constant_values=-1
        )

    def assign(
        self, places: np.ndarray, spectra: np.ndarray, radii: np.ndarray, weight: float, labels: np.ndarray
    ) -> None:
        """What `assign` does with no texture, with a row of the window in each vector: superpixels are small."""
        nearest = np.full(self._start.shape, -1, np.float32)  # Exact up to 16 million seeds.
        _assign_rows(self.values, places, spectra, radii, np.float32(weight), nearest, self._start.copy())
        nearest = nearest[:, :-LANES]
        np.copyto(labels, nearest, "unsafe", nearest >= 0)


@kernel
def _to_planes(spectra: np.ndarray, planes: np.ndarray) -> None:
    for r in range(len(planes)):
        for b in range(planes.shape[1]):
            for c in range(spectra.shape[1]):
                planes[r, b, c] = spectra[r, c, b]
            for c in range(spectra.shape[1], planes.shape[2]):
                planes[r, b, c] = 0


@kernel
def _assign_rows(
    planes: np.ndarray,
    places: np.ndarray,
    seed_spectra: np.ndarray,
    radii: np.ndarray,
    spatial_weight: float,
    labels: np.ndarray,
    distances: np.ndarray,
) -> None:
    height, bands, stride = planes.shape
    steps = np.empty(LANES, np.float32)
    for lane in range(LANES):
        steps[lane] = lane
    lanes, weight, never = load(steps, 0), splat(spatial_weight), splat(np.float32(np.inf))
    for seed in range(len(places)):
        row, column, radius = places[seed, 0], places[seed, 1], radii[seed]
        left, right = max(int(np.ceil(column - radius)), 0), min(int(column + radius) + 1, stride - LANES)
        top, bottom = max(int(np.ceil(row - radius)), 0), min(int(row + radius) + 1, height)
        for c in range(left, right, LANES):
            across = lanes + splat(np.float32(c - column))
            across = if_less(lanes, splat(right - c), across * across, never)
            for r in range(top, bottom):
                total, down = splat(0), np.float32(r - row)
                for b in range(bands):
                    step = load(planes, (r * bands + b) * stride + c) - splat(seed_spectra[seed, b])
                    total += step * step
                distance = weight * square_root(across + splat(down * down)) + square_root(total)
                at = r * stride + c
                best = load(distances, at)
                store(labels, at, if_less(distance, best, splat(seed), load(labels, at)))
                store(distances, at, if_less(distance, best, distance, best))
