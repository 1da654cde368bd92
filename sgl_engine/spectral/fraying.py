"""The edge of a band, which resampling has blended with its nodata. Those pixels would be a line of a wrong class."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..data.source import Source, SourceLike
from ..data.windows import Window
from .validity import Validity

_FEWEST_PAIRS = 30
# The share of a band's inner pixels that form its tail. Values there are as rare as a blended value should be.
_TAIL = 0.005
_FRAYED_SHARE = 0.25  # An edge is frayed if more than this share of its pixels lie in that tail.


def find_gaps(pixels: np.ndarray, holes: np.ndarray | None, valid: np.ndarray) -> np.ndarray | None:
    """Return the holes that `Validity.apply` found, with every band of a nodata pixel added, or None if none.

    A frayed band runs down to 0, so its zeros are taken for dark values, and only the nodata pixels show its edge.
    """
    if valid.all():
        return holes
    return ~valid[:, None] | (np.zeros(pixels.shape, bool) if holes is None else holes)


def border_pairs(gaps: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    """Return the `pairs` (2, n) of neighbours of which one lacks more bands than the other."""
    counts = gaps.sum(axis=1)
    return pairs[:, counts[pairs[0]] != counts[pairs[1]]]


def frayed_bands(pixels: np.ndarray, holes: np.ndarray, pairs: np.ndarray, validity: Validity) -> list[int]:
    """Return the indices of the bands whose edge is blended with their nodata.

    They are judged from a sample's pixels and holes (n, bands), and its pairs of neighbours.
    """
    border = border_pairs(holes, pairs)
    frayed = []
    for band in range(pixels.shape[1]) if border.shape[1] >= _FEWEST_PAIRS else ():
        is_hole = holes[border, band]
        edge = pixels[np.append(border[0, ~is_hole[0] & is_hole[1]], border[1, is_hole[0] & ~is_hole[1]]), band]
        fill = [each for each in (*validity.nodata[:, band], validity.blank) if np.isfinite(each)]
        # Scattered holes, as in dark water, all lie on a border. Those of an area mostly do not.
        is_area = 2 * len(np.unique(border[is_hole])) < np.count_nonzero(holes[:, band])
        if is_area and len(edge) >= _FEWEST_PAIRS and len(fill):
            is_inside = ~holes[:, band]
            is_inside[border] = False
            inside = pixels[np.flatnonzero(is_inside)[:: len(pixels) // 5000 + 1], band]
            low, high = np.quantile(inside, (_TAIL, 1 - _TAIL)) if len(inside) else (fill[0], fill[0])
            is_blend = (edge < low) if fill[0] < low else (edge > high) & (fill[0] > high)
            if is_blend.mean() > _FRAYED_SHARE:
                frayed.append(band)
    return frayed


class EdgesFilledIn(SourceLike):
    """A `Source` in whose frayed bands each pixel next to a hole takes the mean of its inner neighbours."""

    def __init__(self, source: Source, validity: Validity, frayed: Sequence[int]) -> None:
        """Wrap `source`. `frayed` holds indices into the bands in use."""
        super().__init__(source)
        self._validity = validity
        self._frayed = frayed

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        around = window.grown(2, self.shape)
        values, mask = self._source.read(around)
        values = values.astype(np.result_type(values.dtype, np.float32))
        gaps = find_gaps(*self._validity.apply(values.reshape(-1, self.shape[2])))
        if gaps is not None:
            for index in self._frayed:
                _fill_edge(values[:, :, self._validity.bands[index]], gaps[:, index].reshape(around.shape))
        inside = window.inside(around)
        return values[inside], None if mask is None else mask[inside]


def _fill_edge(image: np.ndarray, holes: np.ndarray) -> None:
    """Replace each pixel next to a hole, in place, by the mean of its neighbours that touch no hole."""
    if holes.any():
        is_inner = _sum_around(holes.astype(np.uint8)) == 0
        edge = ~is_inner & ~holes
        with np.errstate(invalid="ignore"):  # With no inner neighbour, it becomes a hole.
            sums = _sum_around(np.where(is_inner, image, 0))[edge]
            image[edge] = sums / _sum_around(is_inner.astype(np.uint8))[edge]


def _sum_around(image: np.ndarray) -> np.ndarray:
    """Return the sum over the 3 x 3 pixels around each pixel."""
    padded = np.pad(image, 1)
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]
