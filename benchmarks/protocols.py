"""Ways to draw labels from a truth image. Each returns an image in which 0 is unlabelled."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

SMALLEST_CLASS = 20  # Pixels.


def _classes(truth: np.ndarray) -> np.ndarray:
    return np.unique(truth[truth > 0])


def random_pixels(truth: np.ndarray, count: int, seed: int, most: float = 0.5) -> np.ndarray:
    """`count` pixels a class, and never more than the share `most` of it."""
    random = np.random.default_rng(seed)
    labels = np.zeros_like(truth)
    for code in _classes(truth):
        pixels = np.flatnonzero(truth == code)
        labels.flat[random.choice(pixels, min(count, int(most * len(pixels))), replace=False)] = code
    return labels


def flipped(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """Random pixels, one in ten of them with a wrong class."""
    labels = random_pixels(truth, count, seed)
    random = np.random.default_rng([seed, 1])
    codes = _classes(truth)
    pixels = np.flatnonzero(labels)
    for pixel in random.choice(pixels, round(len(pixels) / 10), replace=False):
        labels.flat[pixel] = random.choice(codes[codes != truth.flat[pixel]])
    return labels


def polygons(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """`count` 3 x 3 squares a class, inside it. Where none fits, the fullest, cut to the class."""
    random = np.random.default_rng(seed)
    labels = np.zeros_like(truth)
    for code in np.repeat(_classes(truth), count):
        free = (truth == code) & (labels == 0)
        fill = ndimage.convolve(free.astype(int), np.ones((3, 3), int), mode="constant") * free
        row, column = divmod(random.choice(np.flatnonzero(fill == fill.max())), truth.shape[1])
        square = np.s_[max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2]
        labels[square][free[square]] = code
    return labels


def squares(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """`count` squares a class, each about a fortieth of the scene wide, around a random pixel and cut to its field."""
    half = max(round(truth.size**0.5 / 80), 2)
    labels = np.zeros_like(truth)
    for row, column in np.argwhere(random_pixels(truth, count, seed)):
        square = np.s_[max(row - half, 0) : row + half + 1, max(column - half, 0) : column + half + 1]
        fields = _fields(truth[square], truth[row, column])
        labels[square][fields == fields[min(row, half), min(column, half)]] = truth[row, column]
    return labels


def clumps(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """Two clumps a class, each of count / 2 points among the 20 pixels nearest a random one."""
    random = np.random.default_rng(seed)
    labels = np.zeros_like(truth)
    for code in np.repeat(_classes(truth), 2):
        free = np.argwhere((truth == code) & (labels == 0))
        nearest = np.argsort(((free - random.choice(free)) ** 2).sum(axis=1), kind="stable")[:20]
        labels[tuple(free[random.choice(nearest, min(count // 2, len(nearest)), replace=False)].T)] = code
    return labels


def one_wrong(truth: np.ndarray, count: int, seed: int) -> np.ndarray:
    """Random pixels, and one more that has a wrong class."""
    labels = random_pixels(truth, count, seed)
    random = np.random.default_rng(seed)
    pixel = random.choice(np.flatnonzero((truth > 0) & (labels == 0)))
    labels.flat[pixel] = random.choice(np.setdiff1d(labels[labels > 0], truth.flat[pixel]))
    return labels


def is_full(truth: np.ndarray) -> bool:
    """Whether there is truth nearly everywhere, so that it gives the accuracy of the whole map."""
    return bool((truth > 0).mean() > 0.8)


def _fields(truth: np.ndarray, code: int) -> np.ndarray:
    return ndimage.label(truth == code, np.ones((3, 3)))[0]


def held_apart(truth: np.ndarray, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """The truth to draw from, and the truth to score on: alternate fields, or the halves of a full scene."""
    if is_full(truth):
        near = np.broadcast_to((np.arange(truth.shape[1]) >= truth.shape[1] // 2) != seed % 2, truth.shape)
    else:
        near = np.zeros(truth.shape, bool)
        random = np.random.default_rng(seed)
        for fields in (_fields(truth, code) for code in _classes(truth)):
            near |= np.isin(fields, random.permutation(fields.max())[::2] + 1)
    codes, counts = np.unique(truth[near], return_counts=True)
    usable = np.isin(truth, codes[counts >= SMALLEST_CLASS])
    return truth * (near & usable), truth * (~near & usable)


@dataclass(frozen=True)
class Protocol:
    place: Callable[[np.ndarray, int, int], np.ndarray]
    #: Labels a class, unless the user asks for another number.
    count: int
    apart: bool = False

    def draw(self, truth: np.ndarray, seed: int, count: int = 0) -> tuple[np.ndarray, np.ndarray]:
        """The labels, and the truth to score on."""
        source, scored = held_apart(truth, seed) if self.apart else (truth, truth)
        labels = self.place(source, count or self.count, seed)
        return labels, scored * (labels == 0)


PROTOCOLS = {
    "random": Protocol(random_pixels, 10),
    "apart": Protocol(random_pixels, 15, apart=True),
    "few": Protocol(one_wrong, 3),
    "polygons": Protocol(polygons, 3),
    "clumps": Protocol(clumps, 10),
    "flipped": Protocol(flipped, 10),
}
#: Those in which a user has labelled much.
MANY = Protocol(random_pixels, 200)
SQUARES = Protocol(squares, 8, apart=True)
