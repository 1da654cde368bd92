"""The edge of a band, which resampling has blended with its nodata. Those pixels would be a line of a wrong class."""

from __future__ import annotations

import numpy as np

from ..data.source import Source
from ..data.windows import Window

_FEWEST_PAIRS = 30
_TAIL = 0.005  # Of the pixels inside: those beyond this quantile are as rare as a blended value should be.
_FRAYED_SHARE = 0.25  # Of the pixels on the edge, which lie in that tail if it is frayed.


def frayed_bands(pixels: np.ndarray, holes: np.ndarray, pairs: np.ndarray, nodata: np.ndarray) -> list[int]:
    """The indices of those bands, from a sample's pixels and holes (n, bands) and its pairs of neighbours."""
    counts = holes.sum(axis=1)
    border = pairs[:, counts[pairs[0]] != counts[pairs[1]]]
    frayed = []
    for band in range(pixels.shape[1]) if border.shape[1] >= _FEWEST_PAIRS else ():
        is_hole = holes[border, band]
        edge = pixels[np.append(border[0, ~is_hole[0] & is_hole[1]], border[1, is_hole[0] & ~is_hole[1]]), band]
        fill = nodata[:, band][np.isfinite(nodata[:, band])]
        # Scattered holes, as in dark water, all lie on a border. Those of an area mostly do not.
        is_area = 2 * len(np.unique(border[is_hole])) < np.count_nonzero(holes[:, band])
        if is_area and len(edge) >= _FEWEST_PAIRS and len(fill):
            is_inside = ~holes[:, band]
            is_inside[border] = False
            inside = pixels[np.flatnonzero(is_inside)[:: len(pixels) // 5000 + 1], band]
            low, high = np.quantile(inside, (_TAIL, 1 - _TAIL)) if len(inside) else (fill[0], fill[0])
            is_blend = (edge < low) if fill[0] < low else (edge > high) & (fill[0] > high)
            frayed += [band] * bool(is_blend.mean() > _FRAYED_SHARE)
    return frayed


class Trimmed:
    """Meets `data.source.Source`. In some bands, a pixel next to a hole takes its inner neighbours' mean."""

    def __init__(self, source: Source, bands: np.ndarray, nodata: np.ndarray) -> None:
        """`nodata` (values, those bands) is what marks a hole in each."""
        self._source = source
        self._bands = bands
        self._marks = nodata
        self.shape = source.shape
        self.band_numbers = source.band_numbers
        self.bad_bands = source.bad_bands
        self.nodata = source.nodata
        self.facts = source.facts
        self.chunks = source.chunks

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        around = window.grown(2, self.shape)
        values, mask = self._source.read(around)
        values = values.astype(np.result_type(values.dtype, np.float32))
        for index, band in enumerate(self._bands):
            image = values[:, :, band]
            holes = np.isin(image, self._marks[:, index]) | np.isnan(image)
            if holes.any():
                is_inner = _sum_around(holes.astype(np.uint8)) == 0
                edge = ~is_inner & ~holes
                with np.errstate(invalid="ignore"):  # With no inner neighbour, it becomes a hole.
                    sums = _sum_around(np.where(is_inner, image, 0))[edge]
                    image[edge] = sums / _sum_around(is_inner.astype(np.uint8))[edge]
        inside = window.inside(around)
        return values[inside], None if mask is None else mask[inside]


def _sum_around(image: np.ndarray) -> np.ndarray:
    """Over 3 x 3 pixels."""
    padded = np.pad(image, 1)
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]
