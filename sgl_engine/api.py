"""The engine on NumPy arrays, without GDAL or QGIS."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .core.runtime import Runtime
from .core.source import ArraySource
from .core.windows import Window
from .errors import SglError
from .hms.tiling import Segmentation
from .methods.labels import labels_from_array
from .methods.layout import lay_out
from .methods.model import Fit
from .methods.scene import PreparedScene, map_blocks, require_automatic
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
        return _whole(lay_out(ArraySource(cube), settings, None, runtime).nodes.segmentation)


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


def _whole(segmentation: Segmentation) -> np.ndarray:
    return segmentation.ids.read(Window.whole(segmentation.ids.shape)).copy()


@dataclass(frozen=True)
class Scene:
    """A prepared scene. `classify` may be called many times, and from several threads."""

    _prepared: PreparedScene
    #: The time of each stage.
    seconds: dict[str, float]

    @property
    def segments(self) -> np.ndarray:
        """The finest superpixels: ids 1..n, and 0 on nodata."""
        with Runtime(self._prepared.settings) as runtime:
            return _whole(self._prepared.method.segmentation(runtime))

    def classify(self, labels: Any, *, monitor: Monitor | None = None) -> Result:
        """`labels` (rows, columns) holds whole numbers, with 0 for unlabelled pixels."""
        scene, shape = self._prepared, self._prepared.shape
        placed, codes = labels_from_array(labels, scene.valid.read(Window.whole(shape)))
        classes, confidence = np.empty(shape, codes.dtype), np.empty(shape, np.float32)
        table = np.append(codes, codes.dtype.type(0))
        with Runtime(scene.settings, monitor) as runtime:
            fit = scene.fit(placed, runtime)
            for block in map_blocks(fit.model, Window.whole(shape), runtime):
                classes[block.window.slices] = table[block.classes]
                confidence[block.window.slices] = block.confidence
        estimate = estimate_accuracy(scene.probes, fit)
        return Result(
            classes, confidence, estimate.accuracy, (estimate.low, estimate.high), codes, runtime.seconds, scene, fit
        )


@dataclass(frozen=True, eq=False)
class Result:
    #: (rows, columns): the labels' own codes, and 0 on nodata.
    classes: np.ndarray
    #: (rows, columns): the chance that the class is right, and NaN on nodata.
    confidence: np.ndarray
    #: 0..1, from held-out labels. It is no substitute for independent validation.
    estimated_accuracy: float
    #: A low and a high figure that hold the accuracy four times in five.
    estimated_range: tuple[float, float]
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
            for block in map_blocks(self._fit.model, Window.whole(self.classes.shape), runtime, probabilities=True):
                probabilities[block.window.slices] = block.probabilities
        return probabilities

    @cached_property
    def novelty(self) -> np.ndarray:
        """(rows, columns): how unlike every label a pixel is. Above 1 is outside what they cover."""
        require_automatic(self._scene.settings, "Novelty")
        novelty = np.empty(self.classes.shape, np.float32)
        with Runtime(self._scene.settings) as runtime:
            for block in map_blocks(self._fit.model, Window.whole(novelty.shape), runtime, novelty=True):
                novelty[block.window.slices] = block.novelty
        return novelty

    def suggestions(self, count: int = 20, *, among: np.ndarray | None = None) -> np.ndarray:
        """Rows and columns (at most `count`, 2) of the pixels most worth labelling, best first.

        `among` (rows, columns) limits them to where it is true, such as land that can be visited.
        """
        probes, fit = self._scene.probes, self._fit
        if among is not None and np.shape(among) != self.classes.shape:
            raise SglError(f"`among` has the shape {np.shape(among)}, and the scene {self.classes.shape}.")
        allowed = None if among is None else np.asarray(among, bool)[tuple(probes.places.T)]
        return probes.places[suggest(probes, fit.probed, fit.appearance, fit.examples.labels.places, count, allowed)]

    def suspects(self) -> np.ndarray:
        """Rows and columns (n, 2) of labelled pixels that the other labels contradict, worst first."""
        labels, width = self._fit.examples.labels, self.classes.shape[1]
        owners = [each.owner for each in find_suspects(self._fit, labels.rows * width + labels.columns)]
        return np.column_stack(np.divmod(np.array(owners, np.int64), width))
