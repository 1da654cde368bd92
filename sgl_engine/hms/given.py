"""Segmentations that HMS does not make: one from another tool, and coarser ones merged from it."""

from __future__ import annotations

import math

import numpy as np

from ..core.runtime import Runtime
from ..core.source import Source
from ..core.store import Store
from ..core.windows import Window, strips
from ..errors import SglError
from ..settings import MAX_SUPERPIXELS
from ..spectral.validity import read_band
from .tiling import Segmentation

_STRIP = 1_000_000


def adopt_segments(source: Source, valid: Store, runtime: Runtime) -> tuple[Segmentation, int]:
    """Number the segments of a one-band `source` from 1, and count their pixels.

    Pixels in no segment are cleared in `valid`.
    """
    if source.shape[:2] != valid.shape:
        raise SglError(f"The segments are {source.shape[1]} x {source.shape[0]} pixels, and the scene is not.")

    def read(chunk: Window) -> tuple[np.ndarray, np.ndarray]:
        values, inside = read_band(source, chunk)
        inside &= valid.read(chunk)
        return values[inside], inside

    def survey(chunk: Window) -> tuple[np.ndarray, np.ndarray]:
        """The segments in the chunk, and where each first appears in the scene's reading order."""
        values, inside = read(chunk)
        found, firsts = np.unique(values, return_index=True)
        rows, columns = np.divmod(np.flatnonzero(inside)[firsts], chunk.shape[1])
        return found, (rows + chunk.top) * valid.shape[1] + columns + chunk.left

    chunks = source.chunks()
    names, starts = np.empty(0, source.read(Window(0, 0, 1, 1))[0].dtype), np.empty(0, np.int64)
    for found, firsts in runtime.map(survey, chunks):
        starts = np.append(starts, firsts)
        order = np.argsort(starts, kind="stable")
        names, earliest = np.unique(np.append(names, found)[order], return_index=True)
        starts = starts[order][earliest]
        if (names != np.round(names)).any():
            raise SglError("The segment raster holds fractions. It must hold a whole number for each segment.")
        if len(names) > MAX_SUPERPIXELS:
            raise SglError(f"The segment raster has more than the limit of {MAX_SUPERPIXELS:,} segments.")
    if len(names) == 0:
        raise SglError("The segment raster is nodata wherever the scene has data.")
    ids = runtime.store(valid.shape, np.int32)
    numbering = np.argsort(np.argsort(starts)) + 1  # By place, so that the tool's own ids do not matter.

    def number(chunk: Window) -> int:
        values, inside = read(chunk)
        numbers = np.zeros(chunk.shape, np.int32)
        numbers[inside] = numbering[np.searchsorted(names, values)]
        ids.write(chunk, numbers)
        valid.write(chunk, inside)
        return len(values)

    pixels = sum(runtime.map(number, chunks))
    return Segmentation(ids, len(names), math.sqrt(pixels / len(names))), pixels


def join_segments(fine: Segmentation, targets: np.ndarray, runtime: Runtime) -> Segmentation:
    """The segmentation in which segments with the same entry in `targets` are one."""
    names, numbers = np.unique(targets, return_inverse=True)
    table = np.append(0, numbers + 1).astype(np.int32)
    ids = runtime.store(fine.ids.shape, np.int32)
    list(runtime.map(lambda strip: ids.write(strip, table[fine.ids.read(strip)]), strips(ids.shape, _STRIP)))
    return Segmentation(ids, len(names), fine.size * math.sqrt(fine.count / len(names)))
