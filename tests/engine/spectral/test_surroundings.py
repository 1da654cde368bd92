"""The descriptions of a place against plain NumPy."""

import numpy as np
import pytest

from sgl_engine.spectral.fields import field_means
from sgl_engine.spectral.texture import textures

RANDOM = np.random.default_rng(0)
VALID = RANDOM.random((37, 45)) < 0.85
PLACES = np.argwhere(VALID)[::29]


def cells(values, side):
    """The means of the valid pixels in each cell, and each cell's share of them."""
    grow = [(0, -length % side) for length in VALID.shape]
    weights = np.pad(VALID, grow).astype(float)[:, :, None]
    values = np.pad(values, [*grow, (0, 0)])
    sums, counts = (
        each.reshape(len(each) // side, side, -1, side, each.shape[2]).sum(axis=(1, 3))
        for each in (values * weights, weights)
    )
    return sums / np.maximum(counts, 1), counts[:, :, 0] / side**2


@pytest.mark.parametrize("depth", [3, 29])
def test_field_means(depth):
    features = RANDOM.normal(size=(*VALID.shape, depth))
    widths = np.array([9, 5, 2, 1], np.float32)
    found = field_means(features.astype(np.float32), VALID, PLACES, None, widths)
    for index, place in enumerate(PLACES):
        guide = features[tuple(place)]
        for scale, radius in enumerate((2, 3, 3, 3)):
            means, shares = cells(features, 2**scale)
            near = np.abs(np.moveaxis(np.indices(shares.shape), 0, 2) - (place >> scale)).max(axis=2) <= radius
            weights = near * shares / (1 + ((means - guide)[:, :, :16] ** 2).sum(axis=2) / 4 / widths[scale]) ** 4
            guide = (0.3 * guide + np.tensordot(weights, means, 2)) / (0.3 + weights.sum())
            np.testing.assert_allclose(found[scale, :, index], guide, atol=1e-4)


def test_textures():
    values = RANDOM.normal(size=(*VALID.shape, 4)).astype(np.float32)
    steps = np.zeros_like(values)
    for axis in (0, 1):
        around = np.pad(np.where(VALID[:, :, None], values, np.nan), [(1, 1), (1, 1), (0, 0)], constant_values=np.nan)
        after, before = (np.abs(np.roll(around, shift, axis) - around)[1:-1, 1:-1] for shift in (-1, 1))
        steps += np.nan_to_num(np.where(np.isnan(after), before, after))
    found = textures(2 * values[:, :, ::-1], np.eye(4)[::-1] / 2, VALID, PLACES.astype(float))
    for scale in range(4):
        means, shares = cells(np.dstack([values, values**2, steps]), 2 ** (scale + 1))
        for index, place in enumerate((PLACES + 0.5) / 2 ** (scale + 1) - 0.5):
            down, across = (np.clip(2 - np.abs(np.arange(n) - at), 0, 1) for n, at in zip(shares.shape, place))
            weights = np.outer(down, across) * shares
            mean, square, step = np.split(np.tensordot(weights, means, 2) / weights.sum(), 3)
            np.testing.assert_allclose(found[scale, :, :, index], [mean, np.sqrt(square - mean**2), step], atol=1e-4)
