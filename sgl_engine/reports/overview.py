"""A map in small, with its class areas, and the part of a report that shows them."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..data.windows import Window
from ..legend import MapClass
from ..methods.model import Block
from .page import Html, area_pattern, percent, picture, table, tag

_PICTURE_SIDE = 900
_SHOWN_SIDE = 420


class Overview:
    """It is gathered as the blocks go by."""

    def __init__(self, shape: tuple[int, ...], class_count: int) -> None:
        self._step = math.ceil(max(shape) / _PICTURE_SIDE)
        self.classes = np.full([math.ceil(length / self._step) for length in shape], -1)
        self.areas = np.zeros(class_count)
        self._pixels = self._novel = 0

    def add(self, block: Block, areas: np.ndarray | None) -> None:
        """`areas` are those of the block's pixels, if the classes' are wanted."""
        step, window = self._step, block.window
        small_window = Window(*(math.ceil(edge / step) for edge in window))
        self.classes[small_window.slices] = block.classes[-window.top % step :: step, -window.left % step :: step]
        if block.novelty is not None:
            self._pixels += int(np.count_nonzero(block.classes >= 0))
            self._novel += block.novel_pixels
        if areas is not None:
            self.areas += np.bincount(block.classes.ravel() + 1, areas.ravel(), len(self.areas) + 1)[1:]

    @property
    def novel_share(self) -> float:
        return self._novel / max(self._pixels, 1)

    def html(self, classes: Sequence[MapClass], labels: Sequence[int], area_unit: str) -> Html:
        """The picture and the legend, with each class's number of `labels`."""
        colours = np.array([(*each.rgb, 255) for each in classes] + [(0, 0, 0, 0)], np.uint8)
        image, areas = colours[self.classes], self.areas
        pattern = area_pattern(areas.sum(), area_unit)
        rows = (
            [
                tag("span", tag("span", attributes=f'class="swatch" style="background:rgb{each.rgb}"'), each.name),
                each.code,
                f"{features:,}",
                format(area, pattern),
                percent(area / areas.sum()),
            ]
            for each, features, area in zip(classes, labels, areas)
        )
        width = max(round(_SHOWN_SIDE * image.shape[1] / max(image.shape[:2])), 1)
        legend = table(["Class", "Value", "Labels", f"Area ({area_unit})", "Share"], rows)
        return tag("div", picture(image, width, "The class map"), legend, attributes='class="side"')
