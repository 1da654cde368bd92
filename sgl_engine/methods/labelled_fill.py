"""Finding the guessed fill that labels show to be land, such as a salt pan that has saturated every band.

One flat value can be only one class. So labels of several classes on it are survey points that lie beyond the image,
and so are a few labels of a class that has many more on real data. In those cases the guess stands.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..data.source import Source
from ..data.store import Pointwise
from ..data.windows import Window
from ..spectral.nodata import nodata_array, present
from .labels import Labels

#: Each patch that is looked at costs one read of the scene.
_MOST_PATCHES = 100
#: A class that has more labels than this on real data, for each one on the fill, has only strayed onto it.
_MOST_ELSEWHERE = 2


def values_shown_to_be_land(source: Source, valid: Pointwise, labels: Labels) -> frozenset[float]:
    """Return the values of the guessed fill that the labels show to be land.

    `valid` marks the pixels that hold data if every guess stands. The `labels` include those that lie elsewhere.
    """
    is_off = ~valid.at(labels.rows, labels.columns)
    if not is_off.any():
        return frozenset()
    # A polygon that merely reaches over the edge of the image shows nothing.
    is_off &= (np.bincount(labels.patches, is_off) > np.bincount(labels.patches) / 2)[labels.patches]
    firsts = np.flatnonzero(is_off)[np.unique(labels.patches[is_off], return_index=True)[1]]
    by_fill: dict[float, list[tuple[int, np.ndarray]]] = defaultdict(list)
    for index in firsts[:: len(firsts) // _MOST_PATCHES + 1].tolist():
        values, mask = source.read(Window.around(labels.places[[index]]))
        known = values[0][present(values[0], nodata_array(source.nodata))]
        if (mask is None or mask.all()) and 2 * len(known) > source.shape[2]:
            by_fill[float(np.median(known))].append((int(labels.classes[index]), known))
    land: set[float] = set()
    for found in by_fill.values():
        classes, spectra = zip(*found)
        elsewhere = np.unique(labels.patches[~is_off & (labels.classes == classes[0])])
        if len(set(classes)) == 1 and len(elsewhere) <= _MOST_ELSEWHERE * len(classes):
            land.update(np.concatenate(spectra).tolist())
    return frozenset(land)
