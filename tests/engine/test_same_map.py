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
