"""A map in small, with its class areas, and the part of a report that shows them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..data.windows import Window
from ..legend import MapClass
from .page import Html, area_pattern, percent, picture, swatch, table, tag

if TYPE_CHECKING:  # It loads numba, and the jobs on a finished map work without.
    from ..methods.model import Block

_PICTURE_SIDE = 900
_SHOWN_SIDE = 420


def picture_step(shape: tuple[int, ...]) -> int:
    """Return how many of a map's pixels lie across one pixel of its picture in a report."""
    return math.ceil(max(shape) / _PICTURE_SIDE)


class Overview:
    """A small picture of a map, with each class's area. It is gathered as the blocks go by."""

    def __init__(self, shape: tuple[int, ...], legend: Sequence[MapClass]) -> None:
        self.legend = legend
        #: The picture has every `step`-th pixel.
        self.step = picture_step(shape)
        self.classes = np.full([math.ceil(length / self.step) for length in shape], -1)
        self.areas = np.zeros(len(legend))
        self.pixels = np.zeros(len(legend), np.int64)
        self._pixels = self._novel = 0

    def add(self, block: Block, areas: np.ndarray | None) -> None:
        """Take in one block's classes and novelty.

        `areas` are those of the block's pixels, if the classes' are wanted.
        """
        self.add_classes(block.window, block.classes, areas)
        if block.novelty is not None:
            self._pixels += int(np.count_nonzero(block.classes >= 0))
            self._novel += block.novel_pixels

    def add_classes(self, window: Window, classes: np.ndarray, areas: np.ndarray | None) -> None:
        """Take in one window's classes, and its pixels' `areas` if they are given. The class -1 is nodata."""
        step = self.step
        small_window = Window(*(math.ceil(edge / step) for edge in window))
        self.classes[small_window.slices] = classes[-window.top % step :: step, -window.left % step :: step]
        if areas is not None:
            bins = classes.ravel() + 1
            self.areas += np.bincount(bins, areas.ravel(), len(self.areas) + 1)[1:]
            self.pixels += np.bincount(bins, minlength=len(self.pixels) + 1)[1:]

    @property
    def novel_share(self) -> float:
        """The share of the valid pixels so far that are unlike every label."""
        return self._novel / max(self._pixels, 1)

    @property
    def image(self) -> np.ndarray:
        """The picture as red, green, blue and alpha. Nodata is transparent."""
        return np.array([(*each.rgb, 255) for each in self.legend] + [(0, 0, 0, 0)], np.uint8)[self.classes]

    def html(self, counts: Sequence[int] | None, area_unit: str, heading: str = "Labels") -> Html:
        """Return the picture and the legend, with each class's `counts`.

        With none, only the classes on the map are listed.
        """
        image = self.image
        areas = self.areas
        pattern = area_pattern(areas.sum(), area_unit)
        rows = (
            [
                swatch(each),
                each.code,
                *([] if counts is None else [f"{counts[index]:,}" if index < len(counts) else ""]),
                format(area, pattern),
                percent(area / areas.sum()),
            ]
            for index, (each, area) in enumerate(zip(self.legend, areas))
            if area or counts is not None
        )
        width = max(round(_SHOWN_SIDE * image.shape[1] / max(image.shape[:2])), 1)
        legend = table(["Class", "Value", *([] if counts is None else [heading]), f"Area ({area_unit})", "Share"], rows)
        return tag("div", tag("div", picture(image, width, "The class map")), legend, attributes='class="side"')
