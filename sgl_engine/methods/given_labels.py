"""Labels as each kind of work takes them, whether they came from a layer or from an image in Python."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ..data.store import Pointwise
from ..data.windows import Window
from ..legend import MapClass, numbered_classes
from ..monitor import Monitor
from .labels import Labels, labels_from_array


@dataclass(frozen=True)
class UsedLabels:
    """The labels that lie on data, with their legend."""

    labels: Labels
    #: The classes that have a label, as `labels.classes` indexes them.
    classes: list[MapClass]
    #: Each labelled pixel's feature id.
    feature_ids: np.ndarray
    #: For each class: its features and its pixels.
    counts: list[tuple[int, int]]
    #: Whether the codes are the labels' own values, and not numbers given to names.
    numeric: bool
    #: About how many pixels are labelled, before any thinning, and the scene's pixels across one of a label raster's.
    covered: float
    coarseness: float

    def regrouped(self, indices: Sequence[int], count: int) -> tuple[Labels, list[int]]:
        """Return the labels in another legend of `count` classes, and the number of features in each of those.

        `indices` has the index in that legend of each of the labels' own classes.
        """
        counts = np.bincount(indices, [features for features, _ in self.counts], count)
        return self.labels.renumbered(np.array(indices)), counts.astype(int).tolist()


class GivenLabels(Protocol):
    """Labels on a scene's grid, before it is known which of its pixels hold data."""

    classes: list[MapClass]

    @property
    def everywhere(self) -> Labels:
        """The labelled pixels, whether they lie on data or not."""

    def on_data(self, valid: Pointwise, monitor: Monitor) -> UsedLabels:
        """Return the labels that lie on `valid` pixels, or raise `SglError` if they are too few."""


class ImageLabels:
    """`GivenLabels` from an image in which 0 is unlabelled. A class is named by its number."""

    def __init__(self, image: Any, shape: tuple[int, ...], fewest: int) -> None:
        """The image must have that `shape`, and `fewest` classes on data."""
        self._image = image
        self._fewest = fewest
        self.everywhere, codes = labels_from_array(image, np.broadcast_to(True, shape), fewest)
        self.classes = numbered_classes(codes.tolist())
        #: The type of the image's values, which a map of it keeps.
        self.dtype = codes.dtype

    def on_data(self, valid: Pointwise, monitor: Monitor) -> UsedLabels:
        labels = self.everywhere
        classes = self.classes
        if not valid.at(labels.rows, labels.columns).all():
            labels, codes = labels_from_array(self._image, valid.read(Window.whole(valid.shape)), self._fewest)
            classes = numbered_classes(codes.tolist())
        pixels = np.bincount(labels.classes).tolist()
        patches = np.bincount(labels.classes[np.unique(labels.patches, return_index=True)[1]]).tolist()
        # Each pixel stands for a feature, and its id is its index in the flattened image.
        ids = labels.rows * valid.shape[1] + labels.columns
        return UsedLabels(labels, classes, ids, list(zip(patches, pixels)), True, len(ids), 1.0)
