"""Ways to draw labels from a truth image. Each returns an image in which 0 is unlabelled."""

from __future__ import annotations

import numpy as np
from scipy import ndimage


def _classes(truth: np.ndarray) -> np.ndarray:
    return np.unique(truth[truth > 0])


def random_pixels(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """`count` pixels a class, and never more than half of it."""
    random, labels = np.random.default_rng(seed), np.zeros_like(truth)
    for code in _classes(truth):
        pixels = np.flatnonzero(truth == code)
        labels.flat[random.choice(pixels, min(count, len(pixels) // 2), replace=False)] = code
    return labels


def flipped(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """Random pixels, one in ten of them with a wrong class."""
    labels, random, codes = random_pixels(truth, count, seed), np.random.default_rng([seed, 1]), _classes(truth)
    pixels = np.flatnonzero(labels)
    for pixel in random.choice(pixels, round(len(pixels) / 10), replace=False):
        labels.flat[pixel] = random.choice(codes[codes != truth.flat[pixel]])
    return labels


def polygons(truth: np.ndarray, _count: int, seed: int) -> np.ndarray:
    """Three 3 x 3 squares a class, inside it. Where none fits, the fullest, cut to the class."""
    random, labels = np.random.default_rng(seed), np.zeros_like(truth)
    for code in np.repeat(_classes(truth), 3):
        free = (truth == code) & (labels == 0)
        fill = ndimage.convolve(free.astype(int), np.ones((3, 3), int), mode="constant") * free
        row, column = divmod(random.choice(np.flatnonzero(fill == fill.max())), truth.shape[1])
        square = np.s_[max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2]
        labels[square][free[square]] = code
    return labels


def clumps(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """Two clumps a class, each of count / 2 points among the 20 pixels nearest a random one."""
    random, labels = np.random.default_rng(seed), np.zeros_like(truth)
    for code in np.repeat(_classes(truth), 2):
        free = np.argwhere((truth == code) & (labels == 0))
        nearest = np.argsort(((free - random.choice(free)) ** 2).sum(axis=1), kind="stable")[:20]
        labels[tuple(free[random.choice(nearest, min(count // 2, len(nearest)), replace=False)].T)] = code
    return labels


def unlabelled_fields(truth: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """The pixels of the 4-connected truth fields that hold no label."""
    result = np.zeros(truth.shape, bool)
    for code in _classes(truth):
        fields = ndimage.label(truth == code)[0]
        result |= (fields > 0) & ~np.isin(fields, fields[labels > 0])
    return result


PROTOCOLS = {"random": random_pixels, "polygons": polygons, "clumps": clumps, "flipped": flipped}
