"""Areas on the image manifold, where a pixel lies at (row / S, column / S, spectrum / m)."""

from __future__ import annotations

import numpy as np

from ..kernels.jit import kernel
from ..kernels.simd import LANES, load, splat, store
from .planes import Planes


def pixel_areas(planes: Planes, size: float, compactness: float) -> np.ndarray:
    """Return each pixel's area on the manifold (rows, columns), and 0 on nodata.

    It is the area of the two triangles between the pixel's four corners.
    """
    areas = np.empty(planes.valid.shape, np.float32)
    corners = np.zeros_like(planes.values[:2])
    products = np.empty((3, planes.known.shape[1]), np.float32)
    _areas(planes.values, planes.known, 1 / size**2, np.float32(1 / compactness), corners, products, areas)
    return areas


class WindowAreas:
    """The manifold area around any place, from a table of running sums."""

    def __init__(self, areas: np.ndarray, valid: np.ndarray) -> None:
        self._sums = np.zeros((len(valid) + 1, valid.shape[1] + 1, 2))
        _running_sums(areas, valid, self._sums)

    def search_scales(self, places: np.ndarray, size: float, reach: float) -> np.ndarray:
        """Return each seed's lambda, which scales its search window: sqrt(reach / the area of its 2S x 2S window).

        A window that nodata or the edge cuts short counts as whole, at the density of the rest.
        """
        means = np.empty(len(places))
        _window_means(self._sums, places, size, means)
        return np.sqrt(reach / (4 * size**2 * np.maximum(means, 1 / size**2)))


@kernel
def _areas(
    planes: np.ndarray,
    known: np.ndarray,
    flat: float,
    scale: float,
    corners: np.ndarray,
    products: np.ndarray,
    out: np.ndarray,
) -> None:
    """Write each pixel's area on the manifold to `out`.

    `corners` is room for two rows of pixel corners, and `products` for a row of the triangles' dot products.
    """
    height, width = out.shape
    _, bands, stride = planes.shape
    for row in range(height + 1):
        above = (~row & 1) * bands * stride
        below = (row & 1) * bands * stride
        for c in range(0, width + 1, LANES):  # Each corner is the mean of the valid pixels around it.
            share = splat(scale) / (_around(known, row * stride + c, stride) + splat(np.float32(1e-9)))
            for b in range(bands):
                total = _around(planes, (row * bands + b) * stride + c, bands * stride)
                store(corners, below + b * stride + c, share * total)
        for half in range(2 if row else 0):
            apex = below + 1 if half else above
            for c in range(0, width, LANES):
                uu = vv = uv = splat(0)
                for at in range(c, bands * stride, stride):
                    tip = load(corners, apex + at)
                    u = load(corners, above + 1 + at) - tip
                    v = load(corners, below + at) - tip
                    uu = uu + u * u
                    vv = vv + v * v
                    uv = uv + u * v
                store(products, c, uu)
                store(products, stride + c, vv)
                store(products, 2 * stride + c, uv)
            line = out[row - 1]
            shares = known[row, 1:]
            for c in range(width):
                across = np.float64(products[0, c])
                down = np.float64(products[1, c])
                skew = np.float64(products[2, c])
                gram = flat * (flat + across + down) + max(float(across * down - skew * skew), 0.0)
                line[c] = (line[c] if half else 0.0) + 0.5 * shares[c] * np.sqrt(gram)


@kernel
def _around(image: np.ndarray, at: int, stride: int) -> np.ndarray:
    """Return a vector of sums over 2 x 2 pixels, for the pixels from the offset `at` on."""
    return load(image, at) + load(image, at + 1) + load(image, at + stride) + load(image, at + stride + 1)


@kernel
def _running_sums(areas: np.ndarray, valid: np.ndarray, sums: np.ndarray) -> None:
    """Fill `sums` with the summed-area tables of the areas and of the count of valid pixels."""
    for r in range(len(areas)):
        total = 0.0
        count = 0
        above = sums[r, 1:]
        below = sums[r + 1, 1:]
        for c in range(areas.shape[1]):
            total = total + areas[r, c]
            count = count + valid[r, c]
            below[c, 0] = above[c, 0] + total
            below[c, 1] = above[c, 1] + count


@kernel
def _window_means(sums: np.ndarray, places: np.ndarray, size: float, out: np.ndarray) -> None:
    """Write to `out` the mean area of the valid pixels within `size` of each place, from the running `sums`."""
    for seed in range(len(places)):
        row = places[seed, 0]
        column = places[seed, 1]
        above = sums[max(int(row - size + 1), 0)]
        below = sums[min(int(row + size + 1), len(sums) - 1)]
        left = max(int(column - size + 1), 0)
        right = min(int(column + size + 1), len(above) - 1)
        total = (below[right, 0] - above[right, 0]) - (below[left, 0] - above[left, 0])
        out[seed] = total / max(below[right, 1] - above[right, 1] - below[left, 1] + above[left, 1], 1.0)
