"""Two dates that are finished maps, whose classes are compared one for one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...data.source import Source
from ...data.windows import Window
from ...execution.runtime import Runtime
from ...legend import MapClass, numbered_classes

_MOST_VALUES = 100
_LEAST_SAME = 0.7  # In a map, at least this share of the pixels has the value of the one beside it.
_CHUNKS = 5


@dataclass(frozen=True)
class ClassImage:
    """A finished map."""

    classes: list[MapClass]
    #: Returns the index in `classes` of each pixel of a window, and -1 on nodata.
    read: Callable[[Window], np.ndarray]

    @classmethod
    def of(cls, source: Source) -> ClassImage:
        """Return the map in a source that fits in memory. 0 is nodata, as it is in our own maps."""
        image = np.nan_to_num(source.read(Window.whole(source.shape))[0][:, :, 0])
        codes = np.setdiff1d(image, [0, source.nodata[0] or 0]).astype(np.int64)
        indices = np.where(np.isin(image, codes), np.searchsorted(codes, image), -1)
        return cls(numbered_classes(codes.tolist()), lambda window: indices[window.slices])


def looks_like_classes(source: Source) -> bool:
    """Return whether a source is one band of a few whole numbers that lie in patches."""
    if source.shape[2] > 1:
        return False
    chunks = source.chunks()
    parts = [source.read(each)[0][:, :, 0] for each in chunks[:: len(chunks) // _CHUNKS + 1]]
    values = np.unique(np.concatenate([np.unique(each[np.isfinite(each)]) for each in parts]))
    if not 1 < len(values) <= _MOST_VALUES or (values != np.round(values)).any():
        return False
    # Pixels of the commonest value do not count, since that may be the fill around an image.
    common = np.median(parts[0])
    same = np.concatenate([(each[:, 1:] == each[:, :-1])[each[:, 1:] != common] for each in parts])
    return bool(len(same) and same.mean() >= _LEAST_SAME)


class KnownClasses:
    """Each date's classes as two finished maps have them. It is also the mask of the pixels that both show."""

    def __init__(self, maps: Sequence[ClassImage], indices: Sequence[Sequence[int]], shape: tuple[int, ...]) -> None:
        """`indices` has, for each map, the index of each of its classes in the common legend."""
        self._maps = maps
        self._indices = [np.array([*each, -1]) for each in indices]
        self.shape = shape

    def _dates(self, window: Window) -> list[np.ndarray]:
        """Return each date's classes in the common legend, and -1 on nodata."""
        return [indices[each.read(window)] for each, indices in zip(self._maps, self._indices)]

    def read(self, window: Window) -> np.ndarray:
        """Return which pixels have a class on both dates."""
        return np.asarray(np.minimum(*self._dates(window)) >= 0)

    def logits(self, window: Window) -> np.ndarray:
        """Return each pixel's logit of change, which is a certainty."""
        return np.where(np.not_equal(*self._dates(window)), np.inf, -np.inf).astype(np.float32)

    def join(self, window: Window, odds: np.ndarray, runtime: Runtime) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the odds as they are, and each pixel's two classes."""
        earlier, later = self._dates(window)
        return odds, earlier, later
