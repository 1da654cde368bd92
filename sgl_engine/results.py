"""What the functions on arrays return: the result of a kind of work, mapped into whole arrays."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, cast

import numpy as np

from .assumptions import ASSUMPTIONS_ITEM, Assumption, assumptions_as_json
from .data.arrays import Frame, on_frame
from .diagnostics.estimate import Estimate
from .errors import SglError
from .execution.runtime import Runtime
from .kinds.change import ChangeMap, class_pairs
from .kinds.land_cover import LandCover, mark_unclassified, with_unclassified
from .kinds.one_class import OneClass
from .methods.model import Block
from .methods.scene import require_automatic
from .methods.training.training import Training
from .settings import SUGGESTION_COUNT


def import_xarray() -> Any:
    """Return the module xarray, or raise `SglError` if it is not installed."""
    try:
        import xarray
    except ImportError as error:
        raise SglError("to_xarray needs xarray. Install it with: pip install xarray") from error
    return xarray


@dataclass(frozen=True, eq=False)
class Images:
    """A result that consists of images on the scene's grid.

    Attributes
    ----------
    classes : array (rows, columns)
        Each pixel's code, and 0 on nodata.
    assumptions : list of Assumption
        What was guessed about the input.
    """

    #: The attributes that `to_xarray` gives beside `classes`.
    _IMAGES: ClassVar[tuple[str, ...]]

    classes: np.ndarray
    assumptions: list[Assumption]
    _frame: Frame

    def to_xarray(self) -> Any:
        """Return the images as a Dataset, on the cube's own coordinates if that was a DataArray.

        Raises
        ------
        SglError
            If xarray is not installed.

        Examples
        --------
        >>> list(sgl_engine.prepare(cube).classify(labels).to_xarray())
        ['classes', 'confidence']
        """
        frame = self._frame
        crs = [name for name, each in (frame.coords or {}).items() if {"crs_wkt", "spatial_ref"} & set(each.attrs)]
        placed = {"grid_mapping": crs[0]} if crs else {}
        nodata = {} if 0 in getattr(self, "codes", ()) else {"nodata": 0}
        assumed = {ASSUMPTIONS_ITEM: assumptions_as_json(self.assumptions)} if self.assumptions else {}
        variables = {
            name: (frame.dims, image, placed | assumed | ({} if image.dtype.kind == "f" else nodata))
            for name in ("classes", *self._IMAGES)
            if (image := getattr(self, name)) is not None
        }
        return import_xarray().Dataset(variables, frame.coords)


@dataclass(frozen=True, eq=False)
class Improvable(Images):
    """A result that more labels would improve, and that knows where they would help most."""

    _work: LandCover | OneClass

    def suggestions(self, count: int = SUGGESTION_COUNT, *, among: np.ndarray | None = None) -> np.ndarray:
        """Return the pixels that are most worth labelling, the best first.

        Parameters
        ----------
        count : int
            The most pixels to return.
        among : array (rows, columns), optional
            Limits them to where it is true, such as land that can be visited.

        Returns
        -------
        array (n, 2)
            Their rows and columns.

        Examples
        --------
        >>> sgl_engine.prepare(cube).classify(labels).suggestions(5).shape
        (5, 2)
        """
        places = self._work.scene.sample.places
        among = on_frame(among, self._frame, "allowed places", False)
        if among is not None and np.shape(among) != self.classes.shape:
            raise SglError(f"`among` has the shape {np.shape(among)}, and the scene {self.classes.shape}.")
        allowed = None if among is None else np.asarray(among, bool)[tuple(places.T)]
        return places[self._work.suggestions(count, allowed)]


@dataclass(frozen=True, eq=False)
class Map(Improvable):
    """A land-cover map.

    Attributes
    ----------
    confidence : array (rows, columns)
        The chance that the class is right, and NaN on nodata.
    codes : array (classes)
        The classes, in the order of `probabilities`.
    seconds : dict
        The time that each stage took.
    """

    _IMAGES = ("confidence",)

    _work: LandCover
    confidence: np.ndarray
    codes: np.ndarray
    seconds: dict[str, float]

    @cached_property
    def probabilities(self) -> np.ndarray:
        """Each class's probability (rows, columns, classes), in the order of `codes`. It is computed on first use."""
        return self._mapped("probabilities", len(self.codes))

    @cached_property
    def novelty(self) -> np.ndarray:
        """How unlike every label each pixel is (rows, columns). Above 1 is outside what they cover."""
        require_automatic(self._work.scene.settings, "Novelty")
        return self._mapped("novelty")

    def _mapped(self, name: str, *bands: int) -> np.ndarray:
        """Map the scene again, and return that field of its blocks as one image."""
        image = np.empty((*self.classes.shape, *bands), np.float32)
        with Runtime(self._work.scene.settings) as runtime:
            for block in self._work.blocks(runtime, **{name: True}):
                image[block.window.slices] = getattr(block, name)
        return image


def _map_cover(
    cover: LandCover, dtype: Any, min_confidence: float, novelty: bool, runtime: Runtime
) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
    """Return the classes, the confidence, the codes and, if `novelty` is asked for, the share of novel pixels."""
    codes = [each.code for each in with_unclassified(cover.classes, min_confidence)]
    table = np.array([*codes, 0], dtype if max(codes) <= np.iinfo(dtype).max else np.int64)
    classes = np.empty(cover.scene.shape, table.dtype)
    confidence = np.empty(cover.scene.shape, np.float32)
    novel = 0
    for block in cover.blocks(runtime, novelty=novelty):
        mark_unclassified(block, len(cover.classes), min_confidence)
        classes[block.window.slices] = table[block.classes]
        confidence[block.window.slices] = block.confidence
        novel += block.novel_pixels
    return classes, confidence, table[: len(cover.classes)], novel / np.count_nonzero(np.isfinite(confidence))


@dataclass(frozen=True, eq=False)
class Result(Map):
    """The land-cover map that `Scene.classify` makes. Its codes ascend.

    Attributes
    ----------
    estimated_accuracy : float
        A guess from the labels, from 0 to 1. It is no measurement.
    estimated_range : (float, float)
        A low and a high figure that hold the accuracy four times in five.
    novel_share : float or None
        The share of the scene that is outside what the labels cover. It is None with the Paper method.
    """

    estimated_accuracy: float
    estimated_range: tuple[float, float]
    novel_share: float | None

    @classmethod
    def of(
        cls,
        cover: LandCover,
        dtype: Any,
        min_confidence: float,
        frame: Frame,
        assumptions: list[Assumption],
        runtime: Runtime,
    ) -> Result:
        """Map a fit into arrays. The codes get that `dtype`."""
        classes, confidence, codes, _ = _map_cover(cover, dtype, min_confidence, False, runtime)
        estimate = cast(Estimate, cover.estimate)
        figures = estimate.accuracy, (estimate.low, estimate.high), cover.novel_share
        return cls(classes, assumptions, frame, cover, confidence, codes, runtime.seconds, *figures)

    def suspects(self) -> np.ndarray:
        """Return the rows and columns (n, 2) of the labelled pixels that the other labels contradict, the worst first.

        Examples
        --------
        >>> sgl_engine.prepare(cube).classify(labels).suspects().shape
        (0, 2)
        """
        owners = np.array([each.owner for each in self._work.suspects()], np.int64)
        return np.column_stack(np.divmod(owners, self.classes.shape[1]))

    @cached_property
    def training(self) -> Training:
        """What the labels teach, to `save` or to apply to other scenes. The cube must not have changed since."""
        with Runtime(self._work.scene.settings) as runtime:
            return self._work.training(None, runtime)


@dataclass(frozen=True, eq=False)
class Applied(Map):
    """The land-cover map that a training makes. Its codes are the training's, and then any new ones.

    Attributes
    ----------
    novel_share : float
        The share of the scene that is outside what the training and the labels cover.
    matched : bool
        Whether the scene's values were matched to those of the training scene.
    """

    novel_share: float
    matched: bool

    @classmethod
    def of(
        cls, cover: LandCover, min_confidence: float, frame: Frame, assumptions: list[Assumption], runtime: Runtime
    ) -> Applied:
        """Map a fit into arrays."""
        classes, confidence, codes, novel = _map_cover(cover, np.int64, min_confidence, True, runtime)
        return cls(classes, assumptions, frame, cover, confidence, codes, runtime.seconds, novel, cover.scene.matched)


@dataclass(frozen=True, eq=False)
class Found(Improvable):
    """The map of one class that `Scene.find` makes. In its `classes`, 1 is the class and 2 is anything else.

    Attributes
    ----------
    probability : array (rows, columns)
        The chance of the class, and NaN on nodata.
    """

    _IMAGES = ("probability",)

    probability: np.ndarray

    @classmethod
    def of(
        cls, found: OneClass, threshold: float, frame: Frame, assumptions: list[Assumption], runtime: Runtime
    ) -> Found:
        """Map a fit into arrays."""
        classes = np.empty(found.scene.shape, np.uint8)
        probability = np.empty(found.scene.shape, np.float32)
        for block in found.blocks(threshold, runtime):
            _copy_block(block, classes, probability)
        return cls(classes, assumptions, frame, found, probability)


@dataclass(frozen=True, eq=False)
class Change(Images):
    """The map that `change` makes. In its `classes`, 1 is no change. With no labels 2 is change; else see `pairs`.

    Attributes
    ----------
    probability : array (rows, columns)
        The chance of change, and NaN on nodata.
    earlier, later : array (rows, columns) or None
        With labels, the classes on each date, and 0 on nodata.
    pairs : dict
        With labels, the earlier and the later class that each code from 2 stands for. The two are the same for land
        that has changed within its class.
    """

    _IMAGES = ("probability", "earlier", "later")

    probability: np.ndarray
    earlier: np.ndarray | None
    later: np.ndarray | None
    pairs: dict[int, tuple[int, int]]

    @classmethod
    def of(
        cls, change: ChangeMap, threshold: float, frame: Frame, assumptions: list[Assumption], runtime: Runtime
    ) -> Change:
        """Map a comparison into arrays."""
        shape = change.valid.shape
        codes = [each.code for each in change.land_classes]
        classes = np.empty(shape, np.uint16)
        probability = np.empty(shape, np.float32)
        dates = [np.empty(shape, np.int64) if codes else None for _ in range(2)]
        for block in change.blocks(threshold, runtime):
            _copy_block(block.change, classes, probability)
            for image, own in zip(dates, block.dates):
                cast(np.ndarray, image)[block.change.window.slices] = np.append(codes, 0)[own]
        pairs = {code: (codes[before], codes[after]) for code, (before, after) in class_pairs(len(codes)).items()}
        return cls(classes, assumptions, frame, probability, dates[0], dates[1], pairs)


def _copy_block(block: Block, classes: np.ndarray, probability: np.ndarray) -> None:
    """Copy a block's classes, counted from 1, and its one band of probabilities into two whole images."""
    classes[block.window.slices] = block.classes + 1
    probability[block.window.slices] = cast(np.ndarray, block.probabilities)[:, :, 0]
