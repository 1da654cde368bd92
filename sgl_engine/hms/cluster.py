"""HMS on one tile: assign, split, merge and move the seeds until the energy stops falling."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..execution.runtime import Share
from ..kernels.simd import padded
from .assign import assign_in_planes, assign_in_strips
from .connectivity import enforce_connectivity
from .manifold import WindowAreas, pixel_areas
from .planes import Planes
from .seeds import grid_seeds
from .segments import RunningMeans, border_pairs, merge_small, relabel, segment_means, segment_places, segment_sums

_MIN_GAIN = 0.1
_MOST_IN_PLANES = 1 << 24  # The most pixels for `assign_in_planes`, which numbers the seeds in float32.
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
    spectra = padded(spectra)
    texture = padded(texture)
    planes = Planes(spectra, valid, bands)
    areas = pixel_areas(planes, size, scale.compactness)
    windows = WindowAreas(areas, valid)
    seeds = grid_seeds(planes, size, corner)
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
        if texture.shape[2] or valid.size > _MOST_IN_PLANES:
            assign_in_strips((spectra, texture, valid), places, centres, radii, weight, labels, share)
        else:
            assign_in_planes(planes, places, centres[0], radii, weight, labels)
        if iteration + 1 == scale.iterations:
            break
        counts, place_sums = segment_places(labels, len(places))
        if corner is None:  # The residual energy is how far the seeds are from the centroids of their cells.
            alive = counts > 0
            residual = float(np.linalg.norm(place_sums[alive] / counts[alive, None] - places[alive], axis=1).mean())
            if residual >= (1 - _MIN_GAIN) * previous:
                break
            previous = residual
        if iteration > 0:
            labels, count = split_and_merge(labels, spectra, areas, lambdas, scale, (counts, place_sums))
            counts, place_sums = segment_places(labels, count)
        if not counts.all():
            kept = np.flatnonzero(counts)
            labels = relabel(labels, np.where(counts > 0, np.arange(len(counts)), -1))[0]
            counts = counts.take(kept)
            place_sums = place_sums.take(kept, axis=0)
        places = place_sums / counts[:, None]
        centres = [segment_means(labels, spectra, counts[:, None]), textures.over(labels, counts[:, None], places)]
    check()
    return enforce_connectivity(labels, valid, spectra, scale.smallest, scale.largest)


def split_and_merge(
    labels: np.ndarray,
    spectra: np.ndarray,
    areas: np.ndarray,
    lambdas: np.ndarray,
    scale: Scale,
    measured: tuple[np.ndarray, np.ndarray],
) -> tuple[np.ndarray, int]:
    """Merge cells of little manifold area, and cut large cells in busy places into quarters.

    `measured` is the labels' `segment_places`. Returns the labels and their number, some of which may be unused.
    """
    count = len(lambdas)
    (counts, place_sums) = measured
    cell_areas = segment_sums(labels, areas[:, :, None], count)[:, 0]
    targets = merge_small(
        border_pairs(labels),
        cell_areas,
        counts,
        segment_sums(labels, spectra, count),
        small=scale.reach / 32,
        small_together=scale.reach / 5,
    )
    splitting = (lambdas < 0.5) & (cell_areas > scale.reach / 4) & (counts >= 4)
    merged, total = relabel(labels, targets)
    if splitting.any():
        rows, columns = np.divmod(np.flatnonzero(np.append(splitting, False).take(labels)), labels.shape[1])
        cells = labels[rows, columns]
        middle = place_sums[cells] / counts[cells, None]
        quarter = 2 * (rows > middle[:, 0]) + (columns > middle[:, 1])
        merged[rows, columns] = total + 4 * (np.cumsum(splitting) - 1)[cells] + quarter
    return merged, total + 4 * int(splitting.sum())
