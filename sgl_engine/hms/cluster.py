"""HMS on one tile: assign, split, merge and move the seeds until the energy stops falling."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..execution.runtime import Share
from ..kernels.simd import LANES, padded
from .assign import assign_in_planes, assign_in_strips
from .connectivity import enforce_connectivity
from .manifold import WindowAreas, pixel_areas
from .merging import merge_small
from .planes import Planes, strips_in_planes
from .seeds import grid_seeds, squared_gradients
from .segments import Measures, RunningMeans, border_pairs, is_narrow, relabel, segment_sums

_MIN_GAIN = 0.1
_MOST_IN_PLANES = 1 << 24  # The most pixels for `assign_in_planes`, which numbers the seeds in float32.
_LARGEST_UNPADDED = 10  # Up to this size, the sums of a superpixel are precise enough in float32.
_SCALE_LIMITS = (0.25, 2.0)  # The limits on lambda when it scales the search window. They bound the work.


@dataclass(frozen=True)
class Scale:
    """What HMS needs to know of the whole scene to segment any tile of it."""

    #: S, the side of a starting superpixel in pixels.
    size: float
    #: The compactness m, in the units of the spectra.
    compactness: float
    #: The paper's Lambda: four times the mean manifold area of a starting superpixel.
    reach: float
    #: The fewest pixels in a superpixel.
    smallest: int
    #: The most rounds of assignment, should the stopping rule not end them sooner.
    iterations: int = 20

    @property
    def largest(self) -> int:
        """The most pixels in a superpixel."""
        return int(10 * self.size**2)


def cluster(
    spectra: np.ndarray,
    texture: np.ndarray,
    valid: np.ndarray,
    scale: Scale,
    check: Callable[[], None],
    corner: Sequence[int] | None = None,
    bands: int = 0,
    share: Share = map,
) -> tuple[np.ndarray, int]:
    """Run HMS on one tile's spectra and texture (rows, columns, ..), and return the labels and their number n.

    The labels are 0..n-1, with -1 on nodata.

    Given the place of the image's `corner` in a scene, nothing but a pixel's neighbourhood decides its superpixel. If
    the spectra are padded already, `bands` says how many there are.
    """
    size = scale.size
    bands = bands or spectra.shape[2]
    texture = padded(texture)
    in_planes = not texture.shape[2] and valid.size <= _MOST_IN_PLANES
    spectra = spectra if in_planes and size <= _LARGEST_UNPADDED and is_narrow(spectra) else padded(spectra)
    planes = Planes(spectra, valid, bands) if in_planes else None
    areas, gradients = _surface([planes] if planes else strips_in_planes(spectra, valid, bands), scale)
    windows = WindowAreas(areas, valid)
    seeds = grid_seeds(gradients, valid, size, corner)
    places = seeds.astype(np.float64)
    pixels = seeds[:, 0] * valid.shape[1] + seeds[:, 1]
    centres = [values.reshape(valid.size, values.shape[2]).take(pixels, axis=0) for values in (spectra, texture)]
    labels = np.full(valid.shape, -1, np.int32)
    previous = np.inf
    textures = RunningMeans(texture)
    for iteration in range(scale.iterations if len(seeds) else 0):
        check()
        lambdas = windows.search_scales(places, size, scale.reach)
        radii = np.maximum(np.clip(lambdas, *_SCALE_LIMITS) * size, 1.5)
        weight = scale.compactness / size
        # A pixel that no window covers this time keeps the label that it had.
        if planes:
            assign_in_planes(planes, places, centres[0], radii, weight, labels)
        else:
            assign_in_strips((spectra, texture, valid), places, centres, radii, weight, labels, share)
        if iteration + 1 == scale.iterations:
            break
        cells = Measures(labels, spectra, len(places))
        if corner is None:  # The residual energy is how far the seeds are from the centroids of their cells.
            alive = cells.counts > 0
            moves = cells.places[alive] / cells.counts[alive, None] - places[alive]
            residual = float(np.linalg.norm(moves, axis=1).mean())
            if residual >= (1 - _MIN_GAIN) * previous:
                break
            previous = residual
        if iteration > 0:
            labels, cells = split_and_merge(labels, spectra, areas, lambdas, scale, cells)
        kept = np.flatnonzero(cells.counts)
        if len(kept) < len(cells.counts):
            labels = relabel(labels, np.where(cells.counts > 0, np.arange(len(cells.counts)), -1))[0]
        places, means = cells.centres(kept)
        centres = [means, textures.over(labels, cells.counts[kept, None], places)]
    check()
    return enforce_connectivity(labels, valid, spectra, scale.smallest, scale.largest)


def _surface(strips: Iterable[Planes], scale: Scale) -> tuple[np.ndarray, np.ndarray]:
    """Return each pixel's area on the manifold and its squared gradient, from the strips of a tile."""
    parts = [
        (pixel_areas(each, scale.size, scale.compactness)[each.own_rows], squared_gradients(each)[each.own_rows])
        for each in strips
    ]
    areas, gradients = parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts))
    return areas, gradients


def split_and_merge(
    labels: np.ndarray,
    spectra: np.ndarray,
    areas: np.ndarray,
    lambdas: np.ndarray,
    scale: Scale,
    cells: Measures,
) -> tuple[np.ndarray, Measures]:
    """Merge cells of little manifold area, and cut large cells in busy places into quarters.

    Return the new labels and their measures. Some of those labels may be unused.
    """
    count = len(lambdas)
    counts = cells.counts
    cell_areas = segment_sums(labels, areas[:, :, None], count)[:, 0]
    targets = merge_small(
        border_pairs(labels),
        cell_areas,
        counts,
        cells.sums,
        small=scale.reach / 32,
        small_together=scale.reach / 5,
    )
    splitting = (lambdas < 0.5) & (cell_areas > scale.reach / 4) & (counts >= 4)
    merged, total = relabel(labels, targets)
    if splitting.any():
        rows, columns = np.divmod(np.flatnonzero(np.append(splitting, False).take(labels)), labels.shape[1])
        owners = labels[rows, columns]
        middle = cells.places[owners] / counts[owners, None]
        quarter = 2 * (rows > middle[:, 0]) + (columns > middle[:, 1])
        merged[rows, columns] = total + 4 * (np.cumsum(splitting) - 1)[owners] + quarter
    new = Measures(merged, spectra, total + 4 * int(splitting.sum()))
    if spectra.shape[2] > LANES:  # Deep spectra are read again only where a cell has changed.
        is_same = (np.bincount(targets)[targets] == 1) & ~splitting
        new.sums = segment_sums(np.where(is_same.take(labels), np.int32(-1), merged), spectra, len(new.counts))
        numbers = np.cumsum(targets == np.arange(count)) - 1
        new.sums[numbers[is_same]] = cells.sums[is_same]
    return merged, new
