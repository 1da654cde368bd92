"""The warm-up job: tiny made-up scenes, which take the Automatic method through all its kernels."""

from __future__ import annotations

import numpy as np

from ...data.source import ArraySource
from ...data.windows import Window
from ...methods.labels import labels_from_array
from ...methods.scene import PreparedScene, map_blocks
from ...settings import Settings
from ..context import Context
from ..specs import WarmUpJob


def run_warm_up(job: WarmUpJob, context: Context) -> None:
    """Map two tiny scenes, so that numba compiles the kernels."""
    runtime = context.runtime
    truth = np.indices((40, 40))[1] // 20 + 1
    # Each type of value has kernels of its own, and so have many labels, and a label that the others contradict.
    for dtype, spacing in ((np.float32, 13), (np.float64, 4)):
        image = truth * (np.indices((40, 40)) % spacing == 3).all(axis=0)
        image[9, 9] = 2
        cube = (truth[:, :, None] + np.random.default_rng(0).random((40, 40, 4))).astype(dtype)
        scene = PreparedScene(ArraySource(cube), Settings(), runtime)
        fit = scene.fit(labels_from_array(image, truth > 0)[0], runtime)
        list(map_blocks(fit.model, Window.whole(scene.shape), runtime))
