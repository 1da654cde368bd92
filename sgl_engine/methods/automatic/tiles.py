"""The fine superpixels, one tile at a time.

They have one size whatever the raster's, and start from one grid over the whole scene. HMS looks only a few
superpixels around, so two tiles agree on those that they share, and a tile needs nothing of the others.
"""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...data.windows import BLOCK_SIDE, Window
from ...execution.runtime import Runtime
from ...hms.cluster import Scale, cluster
from ...hms.connectivity import connected_pieces
from ...hms.segments import Measures, is_narrow, relabel, touching
from ...hms.tiling import Segmentation
from ...kernels.simd import LANES, padded
from .extractor import FeatureExtractor
from .features import FeatureTable
from .sources.protocol import Chip
from .sources.spectra import FIELD_MNF_5
from .vicinity import Extent, Vicinity

_SQUARE = 4  # The side of a sketch's squares, in its own pixels.


@dataclass(frozen=True)
class Tile:
    """A window's superpixels and their features: all that a model needs of it, whatever the labels."""

    #: (rows, columns): each pixel's superpixel, from 0, and -1 on nodata.
    ids: np.ndarray
    #: (superpixels, 2): their centroids in the scene.
    places: np.ndarray
    #: The superpixels' features.
    features: FeatureTable
    #: (rows, columns, depth): its projected pixels, if it is a sketch or single pixels.
    components: np.ndarray = field(default_factory=lambda: np.empty(0))
    _nodes: dict[Extent, tuple[np.ndarray, np.ndarray]] = field(default_factory=dict, repr=False)

    def nodes_in(self, vicinity: Vicinity) -> tuple[np.ndarray, np.ndarray]:
        """Return `Vicinity.most_similar_nodes` for the tile's superpixels.

        The result is kept, as a new label seldom changes the vicinity.
        """
        if (found := self._nodes.get(vicinity.extent)) is None:
            found = vicinity.most_similar_nodes(self.places, self.features[FIELD_MNF_5])
            self._nodes.clear()
            self._nodes[vicinity.extent] = found
        return found

    def of_rows(self, rows: slice) -> Tile:
        """Return a tile of only these rows of pixels, with the superpixels that occur in them."""
        used = np.setdiff1d(self.ids[rows], -1)
        ids = np.where(self.ids[rows] >= 0, np.searchsorted(used, self.ids[rows]), -1).astype(np.int32)
        return Tile(ids, self.places[used], self.features.take(used))

    @property
    def nbytes(self) -> int:
        """The bytes that the tile's arrays take up."""
        return sum(each.nbytes for each in (self.ids, self.places, self.features, self.components))


class Tiles:
    """A scene's tiles, made on demand. The latest are kept within `budget` bytes, and any thread may ask."""

    def __init__(
        self, extractor: FeatureExtractor, superpixels: Scale | Segmentation, margin: int, budget: int
    ) -> None:
        """Start with no tiles. `superpixels` is the scale to grow superpixels at, or a segmentation to use.

        Superpixels are also grown in a `margin` of pixels around each tile.
        """
        self._margin = margin
        self.extractor = extractor
        self._superpixels = superpixels
        self._room = budget
        self._kept: OrderedDict[tuple[Window, int], Tile] = OrderedDict()
        self._pixels: dict[tuple[int, int], Tile] = {}
        self._last_pixels: tuple[list[tuple[int, int]], Tile | None] = [], None
        self._lock = threading.Lock()

    def get(self, core: Window, runtime: Runtime) -> Tile:
        """Return the tile of the window `core`, making it unless it was kept.

        A window may be several blocks wide. Its tile is then the same as theirs side by side, and is not kept.
        """
        if core.shape[1] > BLOCK_SIDE:
            return self._make(core, runtime)
        return self._cached((core, 1), lambda: self._make(core, runtime))

    def sketch(self, area: Window, step: int, runtime: Runtime) -> Tile:
        """Return a rough tile of every `step`-th pixel of `area`, which is enough for a view from afar.

        Squares stand in for its superpixels.
        """
        return self._cached((area, step), lambda: self._sketch(area, step, runtime))

    def of_pixels(self, places: np.ndarray, runtime: Runtime) -> Tile:
        """Return valid pixels (n, 2) as a tile of one column, each with the superpixel that it has in the map.

        They are kept, so only the first call for a pixel makes the tile that it lies in.
        """

        def cut_out(place: tuple[int, int]) -> Tile:
            """Return a tile of this one pixel, cut from the tile that it lies in."""
            pixel = Window(*place, place[0] + 1, place[1] + 1)
            core = pixel.aligned(BLOCK_SIDE, self.extractor.shape)
            tile = self.get(core, runtime)
            own = tile.ids[pixel.inside(core)].ravel()
            components = self.extractor.components.read(pixel).copy()
            return Tile(np.zeros((1, 1), np.int32), tile.places[own], tile.features.take(own), components)

        wanted = [(row, column) for row, column in places.tolist()]
        last_wanted, last_tile = self._last_pixels
        if last_tile is not None and wanted == last_wanted:
            return last_tile
        new = sorted(set(wanted) - set(self._pixels), key=lambda place: (place[0] // BLOCK_SIDE, place[1]))
        for place, tile in zip(new, runtime.map(cut_out, new)):
            self._pixels[place] = tile
        parts = [self._pixels[place] for place in wanted]
        tile = Tile(
            np.arange(len(parts), dtype=np.int32)[:, None],
            np.concatenate([each.places for each in parts]),
            FeatureTable.concatenate([each.features for each in parts]),
            np.concatenate([each.components for each in parts]),
        )
        self._last_pixels = wanted, tile
        return tile

    def _cached(self, key: tuple[Window, int], make: Callable[[], Tile]) -> Tile:
        """Return the tile that is kept under `key`, or make and keep it, dropping the longest unused if need be."""
        with self._lock:
            if key in self._kept:
                self._kept.move_to_end(key)
                return self._kept[key]
        tile = make()
        with self._lock:
            if self._kept.setdefault(key, tile) is tile:
                self._room -= tile.nbytes
            while self._room < 0:
                self._room += self._kept.popitem(last=False)[1].nbytes
        return tile

    def _sketch(self, area: Window, step: int, runtime: Runtime) -> Tile:
        """Make the tile that `sketch` returns."""
        extractor = self.extractor
        shape = tuple(-(-length // step) for length in area.shape)
        ids = np.full(shape, -1, np.int32)
        components = np.zeros((*shape, extractor.components.shape[2]), np.float32)
        places = [np.empty((0, 2))]
        parts = []
        for core in area.split(max(2 * BLOCK_SIDE, step), max(2 * BLOCK_SIDE, step)):
            runtime.check()
            chip = extractor.chip_around(core)
            every = core.inside(chip.window)
            valid, values = (each[every][::step, ::step] for each in (chip.valid, chip.components))
            cells = np.argwhere(valid)
            if len(cells):
                _, firsts, squares = np.unique(
                    cells // _SQUARE @ (BLOCK_SIDE, 1), return_index=True, return_inverse=True
                )
                at = tuple((cells + (np.array(core[:2]) - area[:2]) // step).T)
                ids[at] = squares + sum(map(len, places))
                components[at] = values[valid]
                places.append((cells[firsts] * step + core[:2]).astype(float))
                parts.append(extractor.extract(chip, places[-1]))
        return Tile(ids, np.concatenate(places), FeatureTable.concatenate(parts), components)

    def _make(self, core: Window, runtime: Runtime) -> Tile:
        """Make the tile of `core`: grow or look up its superpixels, and extract their features."""
        chip = self.extractor.chip_around(core)
        ids = np.full(core.shape, -1, np.int32)
        places: list[np.ndarray] = []
        means = []
        for block in core.split(BLOCK_SIDE, BLOCK_SIDE):
            if chip.valid[block.inside(chip.window)].any():
                own, centroids, averages = self._superpixels_of(block, chip, runtime)
                ids[block.inside(core)] = np.where(own >= 0, own + np.int32(sum(map(len, places))), own)
                places.append(centroids)
                means.append(averages[:, : chip.components.shape[2]])
        if not places:
            return Tile(ids, np.empty((0, 2)), FeatureTable({}))
        joined = np.concatenate(places)
        return Tile(ids, joined, self.extractor.extract(chip, joined, np.concatenate(means)))

    def _superpixels_of(self, block: Window, chip: Chip, runtime: Runtime) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the labels of a block's pixels, and its superpixels' centroids in the scene and padded means."""
        if isinstance(self._superpixels, Scale):
            window = block.grown(self._margin, self.extractor.shape)
            part = window.inside(chip.window)
            vectors = _for_summing(chip.components[part])
            labels, count = self._grow(vectors, chip.valid[part], block, self._superpixels, runtime)
        else:
            window = self.extractor.reach_around(block)
            vectors = padded(chip.components[window.inside(chip.window)])
            ids = self._superpixels.ids.read(window)
            names, labels = np.unique(ids, return_inverse=True)
            present = np.isin(names, ids[block.inside(window)]) & (names > 0)
            labels, count = relabel(labels.reshape(ids.shape), np.where(present, np.arange(len(names)), -1))
        places, means = Measures(labels, vectors, count).centres()
        return labels[block.inside(window)], places + window[:2], means

    def _grow(
        self, vectors: np.ndarray, valid: np.ndarray, core: Window, scale: Scale, runtime: Runtime
    ) -> tuple[np.ndarray, int]:
        """Grow superpixels in the window around `core`, and return the labels and number of those that touch it.

        `vectors` and `valid` are that window's components, from `_for_summing`, and its validity.
        """
        window = core.grown(self._margin, self.extractor.shape)
        bands = min(self.extractor.components.shape[2], LANES)
        spectra = np.ascontiguousarray(vectors[:, :, :LANES])
        valid = np.ascontiguousarray(valid)
        labels, count = cluster(spectra, spectra[:, :, :0], valid, scale, runtime.check, window[:2], bands)
        return touching(labels, count, core.inside(window))

    def segmentation(self, runtime: Runtime) -> Segmentation:
        """Return all tiles' superpixels under one numbering.

        Pieces on either side of a tile's edge are joined where both tiles saw the same superpixel.
        """
        if not isinstance(self._superpixels, Scale):
            return self._superpixels
        extractor = self.extractor
        scale = self._superpixels

        def cut(core: Window) -> tuple[np.ndarray, int, np.ndarray]:
            """Return the core's connected pieces, their number, and the first pixel of each pixel's superpixel."""
            window = core.grown(self._margin, extractor.shape)
            valid = extractor.valid.read(window)
            if not valid[core.inside(window)].any():
                return np.full(core.shape, -1), 0, np.full(core.shape, -1)
            labels = self._grow(_for_summing(extractor.components.read(window)), valid, core, scale, runtime)[0]
            firsts = np.full(labels.max() + 2, -1)
            firsts[labels.ravel()[::-1]] = np.arange(labels.size)[::-1]
            rows, columns = np.divmod(firsts[:-1], window.shape[1])
            names = np.append((rows + window.top) * extractor.shape[1] + columns + window.left, -1)
            own = np.ascontiguousarray(labels[core.inside(window)])
            return (*connected_pieces(own, own >= 0, own.size), names[own])

        ids = runtime.store(extractor.shape, np.int32)
        cores = Window.whole(extractor.shape).split(BLOCK_SIDE, BLOCK_SIDE)
        total = 0
        links = [np.empty((2, 0), np.int64)]
        edges: dict[tuple[str, int, int], np.ndarray] = {}
        for core, (pieces, count, names) in zip(cores, runtime.map(cut, cores)):
            numbered = np.stack([np.where(pieces >= 0, pieces + total + 1, 0), names])
            ids.write(core, numbered[0])
            total += count
            for side, ours in (("top", numbered[:, 0]), ("left", numbered[:, :, 0])):
                if (theirs := edges.pop((side, core.top, core.left), None)) is not None:
                    links.append(np.stack([ours[0], theirs[0]])[:, (ours[1] == theirs[1]) & (ours[0] > 0)])
            edges["top", core.bottom, core.left] = numbered[:, -1].copy()
            edges["left", core.top, core.right] = numbered[:, :, -1].copy()
        numbers = _merge_numbers(total + 1, np.concatenate(links, axis=1))
        list(runtime.map(lambda core: ids.write(core, numbers[ids.read(core)]), cores))
        return Segmentation(ids, int(numbers.max()), scale.size)


def _for_summing(components: np.ndarray) -> np.ndarray:
    """Return the components in the form that is quickest to sum over fine superpixels: narrow, or else padded."""
    return np.ascontiguousarray(components) if is_narrow(components) else padded(components)


def _merge_numbers(count: int, links: np.ndarray) -> np.ndarray:
    """Return new numbers for 0..count-1, without gaps, in which each pair of `links` (2, n) has one number."""
    linked, pairs = np.unique(links, return_inverse=True)
    graph = sparse.csr_matrix((np.ones(links.shape[1]), pairs.reshape(2, -1)), (len(linked) + 1,) * 2)
    groups = connected_components(graph, directed=False)[1][:-1]
    leaders = linked[np.unique(groups, return_index=True)[1]][groups]
    kept = np.ones(count, bool)
    kept[linked] = linked == leaders
    numbers = np.cumsum(kept, dtype=np.int32) - 1
    numbers[linked] = numbers[leaders]
    return numbers
