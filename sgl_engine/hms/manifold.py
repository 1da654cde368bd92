"""Areas on the image manifold, where a pixel lies at (row / S, column / S, spectrum / m)."""

from __future__ import annotations

import numpy as np

from ..core.jit import kernel
from ..core.simd import LANES, lane_sum, load, padded, splat, store


def pixel_areas(spectra: np.ndarray, valid: np.ndarray, size: float, compactness: float) -> np.ndarray:
    """The area (rows, columns) of the two triangles between each pixel's four corners."""
    areas = np.zeros(valid.shape, np.float32)
    _areas(padded(spectra), valid, np.float32(1 / size**2), np.float32(1 / compactness), areas)
    return areas


def search_scales(areas: np.ndarray, valid: np.ndarray, places: np.ndarray, size: float, reach: float) -> np.ndarray:
    """Each seed's lambda: sqrt(reach / the area of its 2S x 2S window).

    A window that nodata or the edge cuts short counts as whole, at the density of the rest.
    """
    means = np.empty(len(places))
    _window_means(areas, valid, places, size, means)
    return np.sqrt(reach / (4 * size**2 * np.maximum(means, 1 / size**2)))


@kernel
def _areas(spectra: np.ndarray, valid: np.ndarray, flat: float, scale: float, out: np.ndarray) -> None:
    height, width, bands = spectra.shape
    corners = np.empty((2, width + 1, bands), np.float32)
    for row in range(height + 1):
        above, below = (row + 1) % 2 * (width + 1) * bands, row % 2 * (width + 1) * bands
        # Each corner is the mean of the valid pixels around it.
        for column in range(width + 1):
            for b in range(0, bands, LANES):
                total, count = splat(0), 0
                for r in range(max(row - 1, 0), min(row + 1, height)):
                    for c in range(max(column - 1, 0), min(column + 1, width)):
                        if valid[r, c]:
                            total += load(spectra, (r * width + c) * bands + b)
                            count += 1
                store(corners, below + column * bands + b, total * splat(np.float32(scale / max(count, 1))))
        for c in range(width if row else 0):
            if not valid[row - 1, c]:
                continue
            left, right = c * bands, (c + 1) * bands
            for apex in (above + left, below + right):
                uu = vv = uv = splat(0)
                for b in range(0, bands, LANES):
                    u = load(corners, above + right + b) - load(corners, apex + b)
                    v = load(corners, below + left + b) - load(corners, apex + b)
                    uu += u * u
                    vv += v * v
                    uv += u * v
                across, down, skew = np.float64(lane_sum(uu)), np.float64(lane_sum(vv)), np.float64(lane_sum(uv))
                gram = flat * (flat + across + down) + np.maximum(across * down - skew * skew, 0.0)
                out[row - 1, c] += 0.5 * np.sqrt(gram)


@kernel
def _window_means(areas: np.ndarray, valid: np.ndarray, places: np.ndarray, size: float, out: np.ndarray) -> None:
    height, width = areas.shape
    for seed in range(len(places)):
        row, column = places[seed, 0], places[seed, 1]
        left, right = max(int(column - size + 1), 0), min(int(column + size + 1), width)
        total, count = np.float32(0), 0
        for r in range(max(int(row - size + 1), 0), min(int(row + size + 1), height)):
            line, usable = areas[r, left:right], valid[r, left:right]
            for c in range(len(line)):
                total += line[c]
                count += usable[c]
        out[seed] = total / max(count, 1)
