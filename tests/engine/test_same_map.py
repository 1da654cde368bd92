"""Any processor gives the map that x86-64 gave, but for the odd pixel where rounding decides."""

from pathlib import Path

import numpy as np
import pytest

import sgl_engine
from support import draw_labels, make_scene


@pytest.mark.parametrize("method", ["automatic", "paper"])
def test_a_noisy_scene(method):
    """After a change to a method, save the new maps in maps.npz."""
    cube, truth = make_scene(noise=900)
    found = sgl_engine.prepare(cube, method=method).classify(draw_labels(truth)).classes
    with np.load(Path(__file__).with_name("maps.npz")) as maps:
        assert np.mean(found == maps[method]) > 0.99 > np.mean(found == truth)


def test_tiles_that_are_mapped_abreast_give_the_map_of_single_tiles(monkeypatch):
    cube, truth = make_scene()
    wide = np.tile(cube[:, :, :3], (6, 11, 1)) + np.random.default_rng(0).normal(0, 30, (288, 660, 3))
    wide[:, 250:520] = np.nan  # One tile is empty.
    labels = np.pad(draw_labels(truth), ((0, 240), (0, 600)))
    scene = sgl_engine.prepare(wide)
    single = scene.classify(labels)
    monkeypatch.setattr("sgl_engine.methods.scene._LARGE_SCENE", 0)
    assert scene._prepared.abreast > 1
    abreast = scene.classify(labels)
    np.testing.assert_array_equal(abreast.classes, single.classes)
    np.testing.assert_allclose(abreast.confidence, single.confidence, atol=1e-4)
