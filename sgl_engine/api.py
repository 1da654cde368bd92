"""The engine on NumPy arrays, without GDAL or QGIS."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .core.runtime import Runtime
from .core.source import ArraySource
from .core.windows import Window
from .methods.labels import labels_from_array
from .methods.layout import Layout, lay_out
from .methods.scene import Fit, PreparedScene
from .monitor import Monitor
from .review.estimate import estimate_accuracy
from .review.suggestions import suggest
from .review.suspects import find_suspects
from .settings import Settings


def superpixels(cube: Any, *, monitor: Monitor | None = None, **options: Any) -> np.ndarray:
    """HMS superpixels of a cube (rows, columns, bands): ids 1..n, and 0 on nodata.

    `options` are the fields of `Settings`.
    """
    settings = Settings(**options)
    with Runtime(settings, monitor) as runtime:
        return _finest(lay_out(ArraySource(cube), settings, 1, None, runtime))


def prepare(cube: Any, *, segments: Any = None, monitor: Monitor | None = None, **options: Any) -> Scene:
    """Do all the work that needs no labels, on a cube (rows, columns, bands) with NaN for nodata.

    `segments` (rows, columns) replaces HMS: each whole number is a segment, and NaN or a masked
    pixel is in none. `options` are the fields of `Settings`.
    """
    settings = Settings(**options)
    with Runtime(settings, monitor) as runtime:
        prepared = PreparedScene(
            ArraySource(cube), settings, runtime, None if segments is None else ArraySource(segments)
        )
    return Scene(prepared, runtime.seconds)


def _finest(layout: Layout) -> np.ndarray:
    return layout.levels[0].segmentation.ids.read(Window.whole(layout.shape)).copy()


@dataclass(frozen=True)
class Scene:
    """A prepared scene. `classify` may be called many times, and from several threads."""

    _prepared: PreparedScene
    #: The time of each stage.
    seconds: dict[str, float]

    @property
    def segments(self) -> np.ndarray:
        """The finest superpixels: ids 1..n, and 0 on nodata."""
        return _finest(self._prepared.layout)

    def classify(self, labels: Any, *, monitor: Monitor | None = None) -> Result:
        """`labels` (rows, columns) holds whole numbers, with 0 for unlabelled pixels."""
        scene, shape = self._prepared, self._prepared.layout.shape
        placed, codes = labels_from_array(labels, scene.layout.valid.read(Window.whole(shape)))
        classes, confidence = np.empty(shape, codes.dtype), np.empty(shape, np.float32)
        table = np.append(codes, codes.dtype.type(0))
        with Runtime(scene.settings, monitor) as runtime:
            fit = scene.fit(placed, runtime)
            for block in scene.blocks(fit, runtime):
                classes[block.window.slices] = table[block.classes]
                confidence[block.window.slices] = block.confidence
        return Result(classes, confidence, estimate_accuracy(scene, fit)[0], codes, runtime.seconds, scene, fit)


@dataclass(frozen=True, eq=False)
class Result:
    #: (rows, columns): the labels' own codes, and 0 on nodata.
    classes: np.ndarray
    #: (rows, columns): the chance that the class is right, and NaN on nodata.
    confidence: np.ndarray
    #: 0..1, from held-out labels. It is no substitute for independent validation.
    estimated_accuracy: float
    #: The classes, ascending.
    codes: np.ndarray
    #: The time of each stage.
    seconds: dict[str, float]
    _scene: PreparedScene
    _fit: Fit

    @cached_property
    def probabilities(self) -> np.ndarray:
        """(rows, columns, classes), in the order of `codes`. Computed on first use."""
        probabilities = np.empty((*self.classes.shape, len(self.codes)), np.float32)
        with Runtime(self._scene.settings) as runtime:
            for block in self._scene.blocks(self._fit, runtime, probabilities=True):
                probabilities[block.window.slices] = block.probabilities
        return probabilities

    def suggestions(self, count: int = 20, *, among: np.ndarray | None = None) -> np.ndarray:
        """Rows and columns (at most `count`, 2) of the pixels most worth labelling, best first.

        `among` (rows, columns) limits them to where it is true, such as land that can be visited.
        """
        found = suggest(self._scene, self._fit, count, among)
        return np.array([(each.row, each.column) for each in found], np.int64).reshape(-1, 2)

    def suspects(self) -> np.ndarray:
        """Rows and columns (n, 2) of labelled pixels that the other labels contradict, worst first."""
        labels, width = self._fit.examples.labels, self.classes.shape[1]
        owners = [each.owner for each in find_suspects(self._fit, labels.rows * width + labels.columns)]
        return np.column_stack(np.divmod(np.array(owners, np.int64), width))
