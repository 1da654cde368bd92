"""The assignment step: each pixel goes to the nearest seed whose window covers it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..execution.runtime import Share
from ..kernels.jit import kernel
from ..kernels.simd import (
    HALF,
    LANES,
    if_less,
    lane_sum,
    load,
    load_halves,
    load_splat,
    splat,
    square_root,
    store_halves,
)
from .planes import Planes

_STRIP = 16  # The rows in a strip. A tile then has enough strips to share out.
# Each lane's row and column in a block of two rows.
_BLOCK = np.indices((2, HALF), np.float32)


def assign_in_strips(
    images: Sequence[np.ndarray],
    places: np.ndarray,
    centres: Sequence[np.ndarray],
    radii: np.ndarray,
    weight: float,
    labels: np.ndarray,
    share: Share,
) -> None:
    """Give each pixel its nearest seed in `labels`, by running `assign` on strips that do not affect each other.

    `images` holds the spectra, the texture and the validity.
    """

    def work(top: int) -> None:
        rows = slice(top, top + _STRIP)
        distances = np.full(labels[rows].shape, np.inf, np.float32)
        strips = (image[rows] for image in images)
        assign(*strips, top, places, *centres, radii, np.float32(weight), labels[rows], distances)

    list(share(work, range(0, len(labels), _STRIP)))


@kernel
def assign(
    spectra: np.ndarray,
    texture: np.ndarray,
    valid: np.ndarray,
    top: int,
    places: np.ndarray,
    seed_spectra: np.ndarray,
    seed_texture: np.ndarray,
    radii: np.ndarray,
    spatial_weight: float,
    labels: np.ndarray,
    distances: np.ndarray,
) -> None:
    """Give each pixel its nearest seed in `labels`, and lower `distances` to match.

    The distance is |spectrum - seed's| + |texture - seed's| + spatial_weight * |place - seed's|. Spectra and texture
    are padded, and `texture` may have no channels. The images start at row `top` of the places.
    """
    height, width, bands = spectra.shape
    channels = texture.shape[2]
    for seed in range(len(places)):
        row = places[seed, 0]
        column = places[seed, 1]
        radius = radii[seed]
        left = max(int(np.ceil(column - radius)), 0)
        right = min(int(column + radius) + 1, width)
        for r in range(max(int(np.ceil(row - radius)) - top, 0), min(int(row + radius) + 1 - top, height)):
            for c in range(left, right):
                if not valid[r, c]:
                    continue
                dr = np.float32(top + r - row)
                dc = np.float32(c - column)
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


def assign_in_planes(
    planes: Planes, places: np.ndarray, spectra: np.ndarray, radii: np.ndarray, weight: float, labels: np.ndarray
) -> None:
    """Give each pixel its nearest seed in `labels`, as `assign` does with no texture.

    Superpixels are small, so each vector holds two rows of a window.
    """
    nearest = np.full(planes.known.shape, -1, np.float32)  # Exact up to 16 million seeds.
    nearest[planes.inside] = labels
    distances = planes.known * np.float32(3e38)  # Nodata starts at a distance that no seed can beat.
    _assign_blocks(planes.values, places, spectra, radii, np.float32(weight), _BLOCK, nearest, distances)
    labels[:] = nearest[planes.inside]


@kernel
def _assign_blocks(
    planes: np.ndarray,
    places: np.ndarray,
    seed_spectra: np.ndarray,
    radii: np.ndarray,
    spatial_weight: float,
    block: np.ndarray,
    labels: np.ndarray,
    distances: np.ndarray,
) -> None:
    """Lower `distances` and set `labels` in each seed's window, in blocks of two rows by half a vector."""
    height, bands, stride = planes.shape
    rows = load(block, 0)
    columns = load(block, LANES)
    weight = splat(spatial_weight)
    never = splat(np.float32(np.inf))
    for seed in range(len(places)):
        row = places[seed, 0]
        column = places[seed, 1]
        radius = radii[seed]
        own = seed * seed_spectra.shape[1]
        left = max(int(np.ceil(column - radius)), 0)
        right = min(int(column + radius) + 1, stride - LANES)
        top = max(int(np.ceil(row - radius)), 0)
        bottom = min(int(row + radius) + 1, height - 2)
        for c in range(left, right, HALF):
            across = columns + splat(np.float32(c - column))
            across = if_less(columns, splat(right - c), across * across, never)
            for r in range(top, bottom, 2):
                total = splat(0)
                down = rows + splat(np.float32(r - row))
                for b in range(bands):
                    step = load_halves(planes, ((r + 1) * bands + b) * stride + c + 1, bands * stride)
                    step -= load_splat(seed_spectra, own + b)
                    total += step * step
                offset = if_less(rows, splat(bottom - r), across + down * down, never)
                distance = weight * square_root(offset) + square_root(total)
                at = (r + 1) * stride + c + 1
                best = load_halves(distances, at, stride)
                store_halves(labels, at, stride, if_less(distance, best, splat(seed), load_halves(labels, at, stride)))
                store_halves(distances, at, stride, if_less(distance, best, distance, best))
