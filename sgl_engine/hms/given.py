"""A segmentation from another tool."""

from __future__ import annotations

import math

import numpy as np

from ..data.source import Source
from ..data.store import Store
from ..data.windows import Window
from ..errors import SglError
from ..execution.runtime import Runtime
from ..spectral.nodata import read_band
from .tiling import Segmentation


def adopt_segments(source: Source, valid: Store, most: int, runtime: Runtime) -> tuple[Segmentation, int]:
    """Number the segments of a one-band `source` from 1, and count their pixels. There may be `most` of them.

    Pixels in no segment are cleared in `valid`.
    """
    if source.shape[:2] != valid.shape:
        raise SglError(f"The segments are {source.shape[1]} x {source.shape[0]} pixels, and the scene is not.")

    def read(chunk: Window) -> tuple[np.ndarray, np.ndarray]:
        """Return the segment values of the chunk's valid pixels that lie in a segment, and a mask of those pixels."""
        values, inside = read_band(source, chunk)
        inside &= valid.read(chunk)
        return values[inside], inside

    def survey(chunk: Window) -> tuple[np.ndarray, np.ndarray]:
        """Return the segments in the chunk, and where each first appears in the scene's reading order."""
        values, inside = read(chunk)
        found, firsts = np.unique(values, return_index=True)
        rows, columns = np.divmod(np.flatnonzero(inside)[firsts], chunk.shape[1])
        return found, (rows + chunk.top) * valid.shape[1] + columns + chunk.left

    chunks = source.chunks()
    found: list[tuple[np.ndarray, np.ndarray]] = []

    def merged() -> tuple[np.ndarray, np.ndarray]:
        """Return all the segments found so far and where each first appears, or raise if they are too many."""
        values, firsts = map(np.concatenate, zip(*found))
        order = np.argsort(firsts, kind="stable")
        names, earliest = np.unique(values[order], return_index=True)
        if len(names) > most:
            raise SglError(f"The segment raster has more than the limit of {most:,} segments.")
        return names, firsts[order][earliest]

    for values, firsts in runtime.map(survey, chunks):
        if (values != np.round(values)).any():
            raise SglError("The segment raster holds fractions. It must hold a whole number for each segment.")
        found.append((values, firsts))
        if sum(len(each) for each, _ in found) > 2 * most:
            found[:] = [merged()]
    names, starts = merged()
    if len(names) == 0:
        raise SglError("The segment raster is nodata wherever the scene has data.")
    ids = runtime.store(valid.shape, np.int32)
    numbering = np.argsort(np.argsort(starts)) + 1  # By place, so that the tool's own ids do not matter.

    def number(chunk: Window) -> int:
        """Write the chunk's new segment numbers and its validity, and return its number of pixels in segments."""
        values, inside = read(chunk)
        numbers = np.zeros(chunk.shape, np.int32)
        numbers[inside] = numbering[np.searchsorted(names, values)]
        ids.write(chunk, numbers)
        valid.write(chunk, inside)
        return len(values)

    pixels = sum(runtime.map(number, chunks))
    return Segmentation(ids, len(names), math.sqrt(pixels / len(names))), pixels
