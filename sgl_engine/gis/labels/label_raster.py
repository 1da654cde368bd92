"""Labels from a class raster. Each patch of touching pixels of one class is a label."""

from __future__ import annotations

import math

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ...assumptions import Assumption, Topic
from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...legend import MapClass
from ...monitor import Monitor
from ...settings import check_class_count
from ..grid import Grid
from ..inputs import RasterInput
from ..rasters.class_map import ClassMap, distinct

_BACKGROUND_SHARE = 0.95  # No real class covers more than this share of a raster that also has two other classes.


class LabelRaster:
    """The labelled pixels of a class raster on the scene's grid, grouped into patches of one class."""

    def __init__(self, spec: RasterInput, grid: Grid, most: int, runtime: Runtime) -> None:
        """Read the labelled pixels and find their patches.

        If there are more than about `most` pixels in all, the largest classes are thinned on a lattice.
        """
        self._map = source = ClassMap(spec, grid)
        self._blanks = list(source.blanks)
        #: How many of the scene's pixels fit across one pixel of the label raster.
        self.coarseness = 1 / source.raster.fineness
        self.files = source.raster.files
        chunks = source.raster.chunks()
        counts: dict[int, int] = {}
        for found, _, which in runtime.map(self._labelled, chunks):
            for code, count in zip(found.tolist(), np.bincount(which).tolist()):
                counts[code] = counts.get(code, 0) + count
            check_class_count(len(counts), spec.path)
        self._find_background(counts, runtime.monitor)
        counts = {code: count for code, count in counts.items() if code not in self._blanks}
        #: The number of labelled pixels.
        self.covered = sum(counts.values())
        if not counts:
            raise SglError(f"{spec.path} has no label on the scene: it is nodata, or 0, everywhere there.")
        codes = np.array(sorted(counts))
        steps = np.array([math.ceil(math.sqrt(counts[code] * len(codes) / most)) for code in codes.tolist()])
        self._codes = codes
        self.thinned = bool((steps > 1).any())
        kept = []
        for found, places, which in runtime.map(self._labelled, chunks):
            classes = np.searchsorted(codes, found)[which]
            kept.append(np.column_stack([places, classes])[~(places % steps[classes, None]).any(axis=1)])
        table = np.concatenate(kept)
        table = table[np.lexsort((table[:, 1], table[:, 0]))]
        lattice = np.column_stack([table[:, :2] / steps[table[:, 2], None], 2 * table[:, 2]])
        links = cKDTree(lattice).query_pairs(1.5, output_type="ndarray").T
        count, patches = connected_components(
            sparse.csr_matrix((np.ones(links.shape[1]), links), (len(table),) * 2), directed=False
        )

        self.classes: list[MapClass] = source.legend(codes.tolist())
        #: Each patch's class.
        self.patch_classes = np.zeros(count, np.int64)
        self.patch_classes[patches] = table[:, 2]
        #: An (n, 4) array like `Shapes.dots`: feature, patch, row and column. Here each patch is its own feature.
        self.dots = np.column_stack([patches, patches, table[:, :2]])

    def _find_background(self, counts: dict[int, int], monitor: Monitor) -> None:
        """Decide which codes mean "unlabelled", and add them to the blanks.

        If no nodata is declared, 0 is unlabelled, unless another background code covers more. Then 0 is a class.
        """
        source = self._map
        marks = source.backgrounds(list(counts))
        for code in marks:
            monitor.assume(
                Assumption(
                    Topic.CLASSES,
                    f"In the label raster, {code} is taken as unlabelled. If it is a class, give it another code.",
                )
            )
        is_class = any(counts[code] > counts.get(0, 0) for code in marks)
        self._blanks += marks if source.declares_nodata or is_class else [*marks, 0]
        rest = {code: count for code, count in counts.items() if code not in self._blanks}
        commonest = max(rest, key=rest.__getitem__, default=0)
        if (
            len(rest) > 2
            and rest[commonest] > _BACKGROUND_SHARE * sum(counts.values())
            and commonest not in source.names
        ):
            monitor.warn(
                f"Nearly all of the label raster is {commonest}. If that means unlabelled, declare it as nodata."
            )

    def image(self, window: Window, step: int) -> np.ndarray:
        """Return the class index of every `step`-th pixel of the window, or -1 where it is unlabelled.

        The method serves as `LabelImage.indices`.
        """
        values, valid = (each[::step, ::step] for each in self._map.read(window))
        return np.where(valid & ~np.isin(values, self._blanks), np.searchsorted(self._codes, values), -1)

    def _labelled(self, chunk: Window) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the codes in the chunk, its labelled pixels (n, 2), and each pixel's index among those codes."""
        values, valid = self._map.read(chunk)
        valid &= ~np.isin(values, self._blanks)
        found, which = distinct(values[valid], self._map.raster.path)
        return found, np.argwhere(valid) + chunk[:2], which
