"""The area around the labels, as superpixels of three sizes.

Its extent and its resolution follow from where the labels are, and not from the raster. Labels that lie close
together get fine superpixels, and labels that lie far apart get coarse ones with a long reach. For that the scene is
averaged over square cells, and the superpixels are made of cells. They are the nodes of the graphs.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from scipy import ndimage

from ...data.store import MemoryStore
from ...data.windows import Window
from ...execution.runtime import Runtime
from ...graph.nodes import Nodes, describe_nodes, typical
from ...hms.tiling import segment_scene
from ...kernels.jit import kernel
from ..labels import Labels
from ..layout import FINE_SIZE, automatic_scale
from ..tuning.method import VicinityTuning
from .cells import Cells

_LATTICE = 1024  # The most squares a side of the grid on which nearby labels are gathered into one box.


class Level(IntEnum):
    """The three sizes of superpixel. Each has twice the side of the last."""

    FINE, MEDIUM, COARSE = range(3)


@dataclass(frozen=True)
class Extent:
    """The boxes around the labels that a vicinity covers, and the size of its cells."""

    #: The side of a cell, in pixels: a power of two.
    step: int
    #: The boxes, in the scene's pixels. They do not overlap.
    boxes: tuple[Window, ...]


def extent_of(labels: Labels, spacing: float, shape: tuple[int, ...], tuning: VicinityTuning) -> tuple[Extent, float]:
    """Return the extent that holds all pixels within reach of a label, and that reach in pixels."""
    reach = max(tuning.reach_in_spacings * spacing, tuning.least_reach)
    axes = labels.rows, labels.columns
    side = max(reach, max(map(np.ptp, axes)) / _LATTICE)
    squares = tuple(((axis - axis.min()) / side).astype(int) for axis in axes)
    occupied = np.zeros([each.max() + 1 for each in squares], bool)
    occupied[squares] = True
    groups = ndimage.label(occupied, np.ones((3, 3)))[0][squares]
    order = np.argsort(groups, kind="stable")
    firsts = np.flatnonzero(np.diff(groups[order], prepend=0))
    low = np.column_stack([np.minimum.reduceat(axis[order], firsts) for axis in axes])
    high = np.column_stack([np.maximum.reduceat(axis[order], firsts) for axis in axes]) + 1
    step = 1
    while (high - low + reach / 2).prod(axis=1).sum() > tuning.cell_budget * step**2:
        step *= 2
    boxes: list[Window] = []
    for corners in np.hstack([low, high]).tolist():
        box = Window(*corners).grown(round(reach), shape).aligned(tuning.snap_cells * step, shape)
        while other := next((each for each in boxes if each.overlap(box)), None):
            boxes.remove(other)
            box = Window(*map(min, box[:2], other[:2]), *map(max, box[2:], other[2:]))
        boxes.append(box)
    return Extent(step, tuple(sorted(boxes))), reach


@dataclass(frozen=True)
class Vicinity:
    """The superpixels of the area around the labels, at three sizes. They are the nodes of the graphs."""

    extent: Extent
    #: For each box: the fine node of each cell, and -1 on nodata.
    cells: list[np.ndarray]
    #: The superpixels at each `Level`. Their means are MNF components.
    levels: list[Nodes]
    #: At each `Level`: the node that each fine node lies in.
    parents: list[np.ndarray]
    #: The fine nodes' centroids (fine nodes, 2), in the scene's pixels.
    places: np.ndarray
    #: The squared distance that is typical of touching fine nodes.
    typical_step: float

    def nodes_under(self, places: np.ndarray) -> np.ndarray:
        """Return the fine node under each of the valid pixels (n, 2), which must lie in the boxes."""
        nodes = np.zeros(len(places), np.int64)
        for box, cells in zip(self.extent.boxes, self.cells):
            inside = box.holds(places)
            nodes[inside] = cells[tuple(((places[inside] - box[:2]) // self.extent.step).T)]
        return nodes

    def most_similar_nodes(self, places: np.ndarray, spectra: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the most similar fine node near each superpixel, and its relative squared distance.

        The superpixels may lie anywhere in the scene.

        A coarse cell holds several kinds of land cover, so borders follow the superpixels and not the cells. Outside
        the boxes the distance is infinite.
        """
        nodes = np.zeros(len(places), np.int64)
        distances = np.full(len(places), np.inf, np.float32)
        spectra = np.ascontiguousarray(spectra)
        bounds = Window(*(axis.min() for axis in places.T), *(axis.max() + 1 for axis in places.T))
        for box, cells in zip(self.extent.boxes, self.cells):
            if box.overlap(bounds):
                at = np.floor((places + 0.5 - box[:2]) / self.extent.step).astype(np.int64)
                _most_similar(cells, self.levels[Level.FINE].means, at, spectra, nodes, distances)
        return nodes, distances / np.float32(self.typical_step)


def build_vicinity(
    cells: Cells, extent: Extent, compactness: float, runtime: Runtime, tuning: VicinityTuning
) -> Vicinity:
    """Grow the superpixels of all three sizes over the extent's boxes.

    The boxes are shrunk to cells and laid side by side, so that one segmentation serves them all.
    """
    step = extent.step
    shrunk = cells.of_boxes(extent.boxes, step, runtime)
    slots = _pack_in_rows([has_data.shape for _, has_data in shrunk])
    shape = (max(slot.bottom for slot in slots), max(slot.right for slot in slots))
    features = MemoryStore((*shape, cells.depth), np.float32)
    valid = MemoryStore(shape, bool)
    for slot, (means, has_data) in zip(slots, shrunk):
        features.write(slot, means)
        valid.write(slot, has_data)
    for slot in slots:
        _bridge_gaps(features, valid, slot, tuning)
    patches = [(features.read(slot), valid.read(slot)) for slot in slots]
    sizes = [FINE_SIZE * 2**level for level in Level]
    scales = list(runtime.map(lambda size: automatic_scale(patches, size, compactness), sizes))
    segmentations = segment_scene(features, None, valid, scales, 0, runtime, MemoryStore)
    levels = list(runtime.map(lambda each: describe_nodes(each, features, runtime), segmentations))

    fine = levels[Level.FINE]
    whole = Window.whole(shape)
    ids = fine.segmentation.ids.read(whole) - 1
    places = fine.places.copy()
    parents = []
    for box, slot in zip(extent.boxes, slots):
        own = slot.holds(fine.places)
        places[own] = (fine.places[own] - slot[:2] + 0.5) * step + box[:2] - 0.5
    for level in levels:
        parents.append(_commonest(ids[ids >= 0], level.segmentation.ids.read(whole)[ids >= 0] - 1))
    nodes = [np.ascontiguousarray(ids[slot.slices]) for slot in slots]
    return Vicinity(extent, nodes, levels, parents, places, typical(fine.steps(fine.means)))


def _bridge_gaps(features: MemoryStore, valid: MemoryStore, slot: Window, tuning: VicinityTuning) -> None:
    """Fill narrow gaps, such as scan-line stripes, from the nearest cells, so that they do not cut the graphs."""
    known = valid.read(slot)
    if known.all():
        return
    gap = tuning.widest_gap
    dilated = ndimage.maximum_filter(np.pad(known, gap), gap + 1)
    closed = ndimage.minimum_filter(dilated, gap + 1)[gap:-gap, gap:-gap]
    nearest = ndimage.distance_transform_edt(~known, return_distances=False, return_indices=True)
    features.write(slot, features.read(slot)[tuple(nearest)])
    valid.write(slot, closed)


def _pack_in_rows(shapes: list[tuple[int, ...]]) -> list[Window]:
    """Lay rectangles of these shapes out in rows, with a cell between any two, and return their windows."""
    width = max(max(columns for _, columns in shapes), round(sum(r * c for r, c in shapes) ** 0.5))
    slots: list[Window] = []
    top = left = 0
    for rows, columns in shapes:
        if left + columns > width:
            top = max(slot.bottom for slot in slots) + 1
            left = 0
        slots.append(Window(top, left, top + rows, left + columns))
        left += columns + 1
    return slots


def _commonest(keys: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return, for each key 0..n-1, the value that comes with it most often."""
    base = int(values.max()) + 1
    pairs, counts = np.unique(keys.astype(np.int64) * base + values, return_counts=True)
    found = np.empty(int(keys.max()) + 1, np.int64)
    pairs = pairs[np.argsort(counts, kind="stable")]
    found[pairs // base] = pairs % base
    return found


@kernel
def _most_similar(
    cells: np.ndarray, means: np.ndarray, at: np.ndarray, spectra: np.ndarray, nodes: np.ndarray, distances: np.ndarray
) -> None:
    """Find the node most like each spectrum in the 3 x 3 cells around its cell `at`, if that cell is in the box.

    The results go to `nodes` and `distances`.
    """
    rows, columns = cells.shape
    for i in range(len(at)):
        if not (0 <= at[i, 0] < rows and 0 <= at[i, 1] < columns):
            continue
        last = -1
        for r in range(max(at[i, 0] - 1, 0), min(at[i, 0] + 2, rows)):
            for c in range(max(at[i, 1] - 1, 0), min(at[i, 1] + 2, columns)):
                node = cells[r, c]
                if node < 0 or node == last:
                    continue
                last = node
                total = np.float32(0)
                for b in range(means.shape[1]):
                    step = means[node, b] - spectra[i, b]
                    total += step * step
                if total < distances[i]:
                    nodes[i] = node
                    distances[i] = total
