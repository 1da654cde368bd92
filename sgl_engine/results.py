"""What the Python interface returns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .data.arrays import Frame, on_frame
from .data.windows import Window
from .diagnostics.suggestions import suggest
from .diagnostics.suspects import find_suspects
from .errors import SglError
from .execution.runtime import Runtime
from .legend import MapClass, palette_colour
from .methods.model import Fit, SampledModel
from .methods.scene import PreparedScene, map_blocks, require_automatic
from .methods.training.training import Training
from .settings import SUGGESTION_COUNT


@dataclass(frozen=True)
class Mapper:
    """A fitted model, and what is needed to ask it more."""

    scene: PreparedScene
    sampled: SampledModel
    #: (n, 2): the labelled pixels, if there are any.
    labelled: np.ndarray | None
    frame: Frame

    def suggestions(self, count: int, among: np.ndarray | None) -> np.ndarray:
        places = self.scene.sample.places
        among = on_frame(among, self.frame, "allowed places", False)
        if among is not None and np.shape(among) != self.scene.shape:
            raise SglError(f"`among` has the shape {np.shape(among)}, and the scene {self.scene.shape}.")
        allowed = None if among is None else np.asarray(among, bool)[tuple(places.T)]
        return places[suggest(self.scene, self.sampled, self.labelled, count, allowed)]


@dataclass(frozen=True, eq=False)
class Map:
    #: (rows, columns): the classes' own codes, and 0 on nodata.
    classes: np.ndarray
    #: (rows, columns): the chance that the class is right, and NaN on nodata.
    confidence: np.ndarray
    #: The classes, in the order of `probabilities`.
    codes: np.ndarray
    #: The time of each stage.
    seconds: dict[str, float]
    _mapper: Mapper

    @cached_property
    def probabilities(self) -> np.ndarray:
        """(rows, columns, classes), in the order of `codes`. Computed on first use."""
        probabilities = np.empty((*self.classes.shape, len(self.codes)), np.float32)
        with Runtime(self._mapper.scene.settings) as runtime:
            for block in map_blocks(
                self._mapper.sampled.model, Window.whole(self.classes.shape), runtime, probabilities=True
            ):
                probabilities[block.window.slices] = block.probabilities
        return probabilities

    @cached_property
    def novelty(self) -> np.ndarray:
        """(rows, columns): how unlike every label a pixel is. Above 1 is outside what they cover."""
        require_automatic(self._mapper.scene.settings, "Novelty")
        novelty = np.empty(self.classes.shape, np.float32)
        with Runtime(self._mapper.scene.settings) as runtime:
            for block in map_blocks(self._mapper.sampled.model, Window.whole(novelty.shape), runtime, novelty=True):
                novelty[block.window.slices] = block.novelty
        return novelty

    def to_xarray(self) -> Any:
        """A Dataset of `classes` and `confidence`, on the cube's own coordinates if that was a DataArray."""
        try:
            import xarray
        except ImportError as error:
            raise SglError("to_xarray needs xarray. Install it with: pip install xarray") from error
        frame = self._mapper.frame
        crs = [name for name, each in (frame.coords or {}).items() if {"crs_wkt", "spatial_ref"} & set(each.attrs)]
        placed = {"grid_mapping": crs[0]} if crs else {}
        nodata = {} if 0 in self.codes else {"nodata": 0}
        variables = {
            "classes": (frame.dims, self.classes, placed | nodata),
            "confidence": (frame.dims, self.confidence, placed),
        }
        return xarray.Dataset(variables, frame.coords)

    def suggestions(self, count: int = SUGGESTION_COUNT, *, among: np.ndarray | None = None) -> np.ndarray:
        """Rows and columns (at most `count`, 2) of the pixels most worth labelling, best first.

        `among` (rows, columns) limits them to where it is true, such as land that can be visited.
        """
        return self._mapper.suggestions(count, among)


@dataclass(frozen=True, eq=False)
class Result(Map):
    """Of `Scene.classify`. Its codes ascend."""

    #: 0..1. It is a guess from the labels, and no measurement.
    estimated_accuracy: float
    #: A low and a high figure that hold the accuracy four times in five.
    estimated_range: tuple[float, float]
    #: 0..1: the share of the scene that is outside what the labels cover. None with the Paper method.
    novel_share: float | None
    _fit: Fit

    def suspects(self) -> np.ndarray:
        """Rows and columns (n, 2) of labelled pixels that the other labels contradict, worst first."""
        labels = self._fit.examples.labels
        width = self.classes.shape[1]
        tuning = self._mapper.scene.tuning.warnings
        owners = [each.owner for each in find_suspects(self._fit, labels.rows * width + labels.columns, tuning)]
        return np.column_stack(np.divmod(np.array(owners, np.int64), width))

    @cached_property
    def training(self) -> Training:
        """What the labels teach, to `save` or to apply to other scenes. The cube must not have changed since."""
        classes = [MapClass(code, str(code), palette_colour(index)) for index, code in enumerate(self.codes.tolist())]
        with Runtime(self._mapper.scene.settings) as runtime:
            return self._mapper.scene.training_from(self._fit, classes, None, runtime)


@dataclass(frozen=True, eq=False)
class Applied(Map):
    """Of `Scene.apply`. Its codes are the training's, and then any new ones."""

    #: 0..1: the share of the scene that is outside what the training and the labels cover.
    novel_share: float
    #: Whether the scene's values were matched to the training scene's.
    matched: bool


@dataclass(frozen=True, eq=False)
class Found:
    """Of `Scene.find`."""

    #: (rows, columns): 1 is the class, 2 is anything else, and 0 is nodata.
    classes: np.ndarray
    #: (rows, columns): the chance of the class, and NaN on nodata.
    probability: np.ndarray
    _mapper: Mapper

    def suggestions(self, count: int = SUGGESTION_COUNT, *, among: np.ndarray | None = None) -> np.ndarray:
        """Like `Map.suggestions`: where an example or a counter-example would help most."""
        return self._mapper.suggestions(count, among)


@dataclass(frozen=True, eq=False)
class Change:
    """Of `change`."""

    #: (rows, columns): 1 is no change, and 0 is nodata. With no labels 2 is change. With labels, see `pairs`.
    classes: np.ndarray
    #: (rows, columns): the chance of change, and NaN on nodata.
    probability: np.ndarray
    #: With labels: each date's classes, and 0 on nodata.
    earlier: np.ndarray | None
    later: np.ndarray | None
    #: With labels: the earlier and the later class that each code from 2 stands for.
    pairs: dict[int, tuple[int, int]]
