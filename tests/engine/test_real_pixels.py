"""Accuracy on real pixels. scripts/test fetches the scene, which is credited in scripts/indian_pines.py."""

import numpy as np
import pytest

import sgl_engine
from scripts.indian_pines import KEPT_IN, fetch
from support import draw_labels

#: Of these five draws. After a change that raises it, raise this too.
MEASURED = 92.2


def test_the_accuracy_on_indian_pines_has_not_fallen_by_two_points():
    if not list(KEPT_IN.glob("*.whl")):
        pytest.skip("Indian Pines has not been fetched. Run python -m scripts.indian_pines")
    cube, truth = fetch(KEPT_IN)
    scene = sgl_engine.prepare(cube)
    draws = [draw_labels(truth, 10, seed) for seed in range(5)]
    scores = [np.mean((scene.classify(each).classes == truth)[(truth > 0) & (each == 0)]) for each in draws]
    assert 100 * np.mean(scores) > MEASURED - 2
