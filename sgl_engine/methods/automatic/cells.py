"""The projected scene, averaged over square cells."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

import numpy as np

from ...data.windows import BLOCK_SIDE, Window
from ...execution.runtime import Runtime
from ...kernels.jit import kernel
from ...kernels.simd import LANES
from .extractor import FeatureExtractor

_WIDEST = 16  # The greatest width of a piece, in blocks. It bounds the memory that reading the piece takes.

#: The mean MNF components (rows, columns, depth) of some cells, and which of them hold data.
Shrunk = tuple[np.ndarray, np.ndarray]


class Cells:
    """The projected scene averaged over square cells, computed in pieces as they are needed.

    The pieces that were last asked for at each size are kept, so a box that has grown costs only its new part.
    """

    def __init__(self, extractor: FeatureExtractor) -> None:
        self._extractor = extractor
        self.depth = min(extractor.components.shape[2], LANES)
        self._kept: dict[int, dict[Window, Shrunk]] = {}

    def of_boxes(self, boxes: Sequence[Window], step: int, runtime: Runtime) -> list[Shrunk]:
        """Return each box averaged over cells of `step` pixels a side.

        `step` is a power of two, and each box starts at a multiple of it.
        """
        height = max(step, BLOCK_SIDE // 8)
        width = max(step, BLOCK_SIDE * min(step, _WIDEST))
        whole = Window.whole(self._extractor.shape)
        pieces = [_pieces_around(box, height, width, whole) for box in boxes]
        wanted = {piece for own in pieces for piece in own}
        kept = {piece: each for piece, each in self._kept.get(step, {}).items() if piece in wanted}
        new = sorted(wanted - kept.keys())
        kept |= zip(new, runtime.map(lambda piece: self._shrink(piece, step), new))
        self._kept[step] = kept
        shrunk = []
        for box, own in zip(boxes, pieces):
            target = _in_cells(box, step)
            means = np.empty((*target.shape, self.depth), np.float32)
            has_data = np.empty(target.shape, bool)
            for piece in own:
                source = _in_cells(piece, step)
                common = cast(Window, source.overlap(target))
                for into, values in zip((means, has_data), kept[piece]):
                    into[common.inside(target)] = values[common.inside(source)]
            shrunk.append((means, has_data))
        return shrunk

    def _shrink(self, piece: Window, step: int) -> Shrunk:
        """Read one piece of the scene, and average its valid pixels over cells of `step` pixels a side."""
        extractor = self._extractor
        sums = np.zeros((*_in_cells(piece, step).shape, extractor.components.shape[2]), np.float32)
        counts = np.zeros(sums.shape[:2], np.float32)
        _add_to_cells(
            extractor.components.read(piece), extractor.valid.read(piece), step.bit_length() - 1, sums, counts
        )
        return sums[:, :, : self.depth] / np.maximum(counts, 1)[:, :, None], counts > 0


def _pieces_around(box: Window, height: int, width: int, whole: Window) -> list[Window]:
    """Return the pieces that the box touches, out of one grid of `height` x `width` over the `whole` scene."""
    start = box.top // height * height, box.left // width * width
    end = -(-box.bottom // height) * height, -(-box.right // width) * width
    return Window(*start, *end).grown(0, whole.shape).split(height, width)


def _in_cells(window: Window, step: int) -> Window:
    """Convert a window from pixels to cells of `step` pixels a side, rounding its edges up."""
    return Window(*(-(-edge // step) for edge in window))


@kernel
def _add_to_cells(features: np.ndarray, valid: np.ndarray, shift: int, sums: np.ndarray, counts: np.ndarray) -> None:
    """Add each valid pixel to the `sums` and `counts` of its cell, whose side is 2 to the power `shift`."""
    for r in range(len(valid)):
        for c in range(valid.shape[1]):
            if valid[r, c]:
                counts[r >> shift, c >> shift] += 1
                for b in range(features.shape[2]):
                    sums[r >> shift, c >> shift, b] += features[r, c, b]
