"""A few pixels that stand for each parcel, so that the work follows the number of parcels and not their area."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...data.store import Readable
from ...data.windows import Window
from ...errors import SglError
from ...kernels.jit import kernel
from ..tuning.kinds import ParcelTuning

#: A window, and for each of its pixels the index of a parcel, or -1. Overlapping parcels are in different images.
ParcelImage = tuple[Window, np.ndarray]
MAX_PARCELS = 500_000  # Their mean features are held in memory.
_ALL_PIXELS = 400_000  # With very many parcels, fewer pixels stand for each, down to the next figure.
_FEWEST_PIXELS = 8
#: A pixel's rank in its slot is a hash below this. Pixels on a border have this added, and empty slots twice this.
_ON_BORDER = 2**20


@dataclass(frozen=True)
class ParcelSample:
    """The pixels that stand for each parcel, with their weights."""

    #: For each sampled pixel: its parcel, in ascending order, and its row and column.
    owners: np.ndarray
    places: np.ndarray
    #: They add up to 1 in each parcel.
    weights: np.ndarray
    is_inner: np.ndarray
    #: For each parcel: how many valid pixels it has in all.
    pixels: np.ndarray

    def centres(self) -> np.ndarray:
        """Return each parcel's mean row and column, as (parcels, 2)."""
        return np.column_stack(
            [np.bincount(self.owners, self.weights * axis, len(self.pixels)) for axis in self.places.T]
        )

    def inner_pixels(self) -> np.ndarray:
        """Return a pixel (parcels, 2) of each that is near its middle. The middle itself may lie outside a bent one."""
        distances = ((self.places - self.centres()[self.owners]) ** 2).sum(axis=1)
        order = np.lexsort((distances, ~self.is_inner))
        owners, firsts = np.unique(self.owners[order], return_index=True)
        places = np.zeros((len(self.pixels), 2), np.int64)
        places[owners] = self.places[order[firsts]]
        return places

    def originals(self, preferred: np.ndarray) -> np.ndarray:
        """Return for each parcel the one that stands for all with the same pixels, which is mostly itself.

        Of several, that is the first which is `preferred`. Parcels of one pixel may share it, and are no repeats.
        """
        indices = np.arange(len(self.pixels))
        sums = [np.bincount(self.owners, axis**power, len(indices)) for axis in self.places.T for power in (1, 2)]
        marks = np.column_stack([np.where(self.pixels > 1, self.pixels, -indices - 1), *sums])
        order = np.argsort(~preferred, kind="stable")
        _, firsts, groups = np.unique(marks[order], axis=0, return_index=True, return_inverse=True)
        return order[firsts[groups.ravel()]][np.argsort(order)]


def check_parcel_count(count: int) -> None:
    """Raise `SglError` if there are too many parcels."""
    if count > MAX_PARCELS:
        raise SglError(f"There are {count:,} parcels, and the limit is {MAX_PARCELS:,}. Select those of one region.")


def sample_parcels(images: Iterable[ParcelImage], count: int, valid: Readable, tuning: ParcelTuning) -> ParcelSample:
    """Choose a bounded number of valid pixels from each parcel, preferring those off its border."""
    slots = int(np.clip(_ALL_PIXELS // max(count, 1), _FEWEST_PIXELS, tuning.most_pixels))
    kept = np.full((count, slots, 3), 2 * _ON_BORDER, np.int32)
    pixels = np.zeros(count, np.int64)
    for window, image in images:
        usable = np.ascontiguousarray(valid.read(window))
        _keep_first_ranks(np.ascontiguousarray(image, np.int32), usable, window.top, window.left, kept, pixels)
    owners, slot = np.nonzero(kept[:, :, 0] < 2 * _ON_BORDER)
    chosen = kept[owners, slot].astype(np.int64)
    is_inner = chosen[:, 0] < _ON_BORDER
    weights = np.where(is_inner, 1, tuning.border_weight)
    return ParcelSample(owners, chosen[:, 1:], weights / np.bincount(owners, weights)[owners], is_inner, pixels)


@kernel
def _keep_first_ranks(
    image: np.ndarray, valid: np.ndarray, top: int, left: int, kept: np.ndarray, pixels: np.ndarray
) -> None:
    """Count each parcel's valid pixels, and keep the lowest-ranked pixel in each of its slots.

    A hash of its place gives each pixel a slot and a rank. `kept` holds each slot's first rank, row and column.
    """
    rows, columns = image.shape
    slots = kept.shape[1]
    for r in range(rows):
        for c in range(columns):
            parcel = image[r, c]
            if parcel < 0 or not valid[r, c]:
                continue
            pixels[parcel] += 1
            mixed = ((top + r) * 73_856_093 + (left + c) * 19_349_663) & 0x7FFFFFFF
            mixed = ((mixed ^ (mixed >> 15)) * 1_664_525) & 0x7FFFFFFF
            slot = ((mixed >> 20) * slots) >> 11
            rank = mixed & (_ON_BORDER - 1)
            if rank >= kept[parcel, slot, 0]:
                continue
            is_inner = image[max(r - 1, 0), c] == parcel and image[min(r + 1, rows - 1), c] == parcel
            is_inner = is_inner and image[r, max(c - 1, 0)] == parcel and image[r, min(c + 1, columns - 1)] == parcel
            rank += 0 if is_inner else _ON_BORDER
            if rank < kept[parcel, slot, 0]:
                kept[parcel, slot, 0] = rank
                kept[parcel, slot, 1] = top + r
                kept[parcel, slot, 2] = left + c
