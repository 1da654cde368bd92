"""Labelled pixels, as the methods take them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..data.windows import Window
from ..errors import SglError
from ..settings import check_class_count

_PIXEL_KEY = np.array([2**31, 1], np.int64)  # Makes one number of a row and a column.


@dataclass(frozen=True)
class LabelImage:
    """An image of all labelled pixels, made a window at a time so that memory does not grow with them.

    Any thread may read it.
    """

    #: Takes a window and a step, and returns an index into `classes` for every step-th pixel, or -1 for no label.
    indices: Callable[[Window, int], np.ndarray]
    #: The class that each index stands for, or -1 if that class is not on the map.
    classes: np.ndarray

    def read(self, window: Window, step: int) -> np.ndarray:
        """Return the class of every `step`-th pixel of the window, and -1 where there is no label."""
        return np.append(self.classes, -1)[self.indices(window, step)]


@dataclass(frozen=True)
class Labels:
    """The labelled pixels, as arrays with one entry for each. None of them lies on nodata."""

    rows: np.ndarray
    columns: np.ndarray
    #: Each pixel's class, numbered from 0.
    classes: np.ndarray
    #: Each pixel's patch, numbered from 0: the point, line or polygon that it belongs to.
    patches: np.ndarray
    #: The number of classes in the training that these labels add to, if any. They need not have all of its classes.
    known_classes: int = 0
    #: The source of all the labelled pixels, if those above are only a thinned share of very many.
    unthinned: LabelImage | None = None

    @cached_property
    def places(self) -> np.ndarray:
        """The pixels' rows and columns (n, 2)."""
        return np.column_stack([self.rows, self.columns])

    @cached_property
    def class_count(self) -> int:
        """The number of classes, including those that only a training has."""
        return max(int(self.classes.max()) + 1, self.known_classes)

    @classmethod
    def of_points(cls, places: np.ndarray, classes: np.ndarray) -> Labels:
        """Return labels in which each of the pixels `places` (n, 2) is a patch of its own."""
        return cls(places[:, 0], places[:, 1], classes, np.arange(len(classes)))

    def subset(self, which: np.ndarray) -> Labels:
        """Return the labels that `which` selects, with their patches numbered anew."""
        patches = np.unique(self.patches[which], return_inverse=True)[1]
        return Labels(self.rows[which], self.columns[which], self.classes[which], patches, self.known_classes)

    def in_reading_order(self) -> Labels:
        """Return these labels in an order that does not depend on that of the features which they came from."""
        order = np.lexsort((self.classes, self.columns, self.rows))
        _, firsts, patches = np.unique(self.patches[order], return_index=True, return_inverse=True)
        renumbered = np.argsort(np.argsort(firsts))[patches]
        return replace(
            self, rows=self.rows[order], columns=self.columns[order], classes=self.classes[order], patches=renumbered
        )

    def moved(self, down: int, across: int, shape: tuple[int, ...]) -> Labels:
        """Return these labels moved by whole pixels, without those that then lie outside a scene of that shape."""
        moved = replace(self, rows=self.rows + down, columns=self.columns + across)
        return moved.subset(Window.whole(shape).holds(moved.places)) if down or across else self

    def holds(self, places: np.ndarray) -> np.ndarray:
        """Return which of the pixels `places` (n, 2) are labelled."""
        return np.isin(places @ _PIXEL_KEY, self.places @ _PIXEL_KEY)

    def adding(self, more: Labels | None) -> Labels:
        """Return these labels together with those of `more` that lie on other pixels."""
        if more is None:
            return self
        new = more.subset(~self.holds(more.places))
        return Labels(
            np.append(self.rows, new.rows),
            np.append(self.columns, new.columns),
            np.append(self.classes, new.classes),
            np.append(self.patches, new.patches + self.patches.max(initial=-1) + 1),
            max(self.known_classes, more.known_classes),
        )

    def as_certain(self, chances: np.ndarray, window: Window, own: int) -> np.ndarray:
        """Return a window's chances of the class `own`, with 1 or 0 at each labelled pixel that holds data."""
        given = self.unthinned.read(window, 1) if self.unthinned else np.full(window.shape, -1)
        inside = window.holds(self.places)
        given[tuple((self.places[inside] - window[:2]).T)] = self.classes[inside]
        return np.where((given >= 0) & ~np.isnan(chances), given == own, chances).astype(np.float32)

    def renumbered(self, new_classes: np.ndarray) -> Labels:
        """Return these labels with each class i changed to `new_classes[i]`."""
        image = self.unthinned and replace(self.unthinned, classes=np.append(new_classes, -1)[self.unthinned.classes])
        return replace(self, classes=new_classes[self.classes], unthinned=image)


def labels_from_array(array: Any, valid: np.ndarray, fewest: int = 2) -> tuple[Labels, np.ndarray]:
    """Return the labels, and each class's code, from an image in which 0 means unlabelled.

    Touching pixels of one class are one patch.
    """
    from scipy import ndimage

    array = np.ma.filled(array, 0)
    if array.shape != valid.shape:
        raise SglError(f"The labels have the shape {array.shape}, and the scene {valid.shape}.")
    if array.dtype.kind not in "iu":
        if array.dtype.kind != "f" or not (np.isfinite(array) & (array == np.round(array))).all():
            raise SglError("The labels must be whole numbers, with 0 for unlabelled pixels.")
        array = array.astype(np.int64)
    rows, columns = np.nonzero((array != 0) & valid)
    if len(rows) == 0:
        raise SglError("No label lies on a valid pixel of the scene.")
    codes, classes = np.unique(array[rows, columns], return_inverse=True)
    if len(codes) < fewest:
        raise SglError(f"The labels hold only one class ({codes[0]}). At least two are needed.")
    check_class_count(len(codes), "The label image")
    blobs = ndimage.label(array != 0, np.ones((3, 3)))[0][rows, columns].astype(np.int64)
    patches = np.unique(blobs * len(codes) + classes, return_inverse=True)[1]
    # Where classes touch, one may join two parts of another that do not touch each other.
    is_mixed = np.bincount(blobs[np.unique(patches, return_index=True)[1]])[blobs] > 1
    if is_mixed.any():
        parts = np.zeros(len(rows), np.int64)
        for index in np.unique(classes[is_mixed]):
            own = is_mixed & (classes == index)
            places = rows[own] - rows[own].min(), columns[own] - columns[own].min()
            box = np.zeros([axis.max() + 1 for axis in places], bool)
            box[places] = True
            parts[own] = ndimage.label(box, np.ones((3, 3)))[0][places]
        patches = np.unique(patches * (parts.max() + 1) + parts, return_inverse=True)[1]
    return Labels(rows, columns, classes, patches), codes
