"""The open files behind a `SceneInput`."""

from __future__ import annotations

import os

from ..core.runtime import Runtime
from ..errors import SglError
from ..gis.read.masks import RasterMask
from ..gis.read.raster import Raster
from ..gis.read.shapes import mask_cover
from ..gis.read.stack import Stack
from ..monitor import Monitor
from .specs import SceneInput


class SceneFiles:
    def __init__(self, scene: SceneInput, runtime: Runtime) -> None:
        first = Raster(scene.raster, imagery=True)
        self.spec = scene
        self.grid = grid = first.grid
        self._imagery = [first, *(Raster(each, imagery=True, onto=grid) for each in scene.more)]
        masks = [RasterMask(scene.mask_raster, grid)] if scene.mask_raster else []
        covers = [each.cover for each in masks] + ([mask_cover(scene.mask, grid, runtime)] if scene.mask else [])
        self.source = Stack(self._imagery, covers)
        self.segments = Raster(scene.segments) if scene.segments else None
        rasters = [*self._imagery, *(each.raster for each in masks), *filter(None, [self.segments])]
        #: The files that hold the bands, without the side-cars that QGIS writes at will.
        self.imagery_files = [
            path for each in self._imagery for path in each.files if not path.endswith((".aux.xml", ".ovr"))
        ]
        self._rasters = [path for each in rasters for path in each.files] + ([scene.training] if scene.training else [])
        #: What no output may replace.
        self.paths = self._rasters + ([scene.mask.path] if scene.mask else [])
        if self.segments and self.segments.shape[2] > 1:
            raise SglError(
                f"The segment raster must have one band, and {self.segments.path} has {self.segments.shape[2]}."
            )
        if self.segments and not self.segments.grid.matches(grid):
            sizes = [f"{r.shape[1]} x {r.shape[0]} pixels, {r.grid.describe()}" for r in (self.segments, first)]
            raise SglError(f"The segments are not on the scene's grid. Segments: {sizes[0]}. Scene: {sizes[1]}.")

    def introduce(self, monitor: Monitor) -> None:
        """Log what was made of the files' bands."""
        for raster in self._imagery:
            for note in raster.notes:
                monitor.note(note if len(self._imagery) == 1 else f"{os.path.basename(raster.path)}: {note}")
        for warning in self._imagery[0].warnings:
            monitor.warn(warning)

    def versions(self) -> list[tuple[int, int]]:
        """Changes when a file does. QGIS writes statistics to .aux.xml at will, so that is left out."""
        found = [os.stat(path) for path in self._rasters if os.path.isfile(path) and not path.endswith(".aux.xml")]
        return [(each.st_size, each.st_mtime_ns) for each in found]
