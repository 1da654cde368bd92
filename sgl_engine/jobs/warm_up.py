"""The warm-up job: tiny made-up scenes, which take the Automatic method through all its kernels."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.runtime import Runtime
from ..core.source import ArraySource
from ..core.windows import Window
from ..methods.labels import labels_from_array
from ..methods.scene import PreparedScene, map_blocks
from ..settings import Settings


def run_warm_up(runtime: Runtime) -> dict[str, Any]:
    truth = np.indices((40, 40))[1] // 20 + 1
    labels = labels_from_array(truth * (np.indices((40, 40)) % 13 == 3).all(axis=0), truth > 0)[0]
    for dtype in (np.float32, np.float64):  # Each has kernels of its own.
        cube = (truth[:, :, None] + np.random.default_rng(0).random((40, 40, 4))).astype(dtype)
        scene = PreparedScene(ArraySource(cube), Settings(), runtime)
        list(map_blocks(scene.fit(labels, runtime).model, Window.whole(scene.shape), runtime))
    return {}
