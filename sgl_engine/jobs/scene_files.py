"""The open files behind a `SceneInput`."""

from __future__ import annotations

import os

from ..core.runtime import Runtime
from ..errors import SglError
from ..gis.read.raster import Raster
from ..gis.read.shapes import mask_cover
from .specs import SceneInput


class SceneFiles:
    def __init__(self, scene: SceneInput, runtime: Runtime) -> None:
        self.raster = Raster(scene.raster, mask_cover(scene.mask, runtime) if scene.mask else None)
        self.segments = Raster(scene.segments) if scene.segments else None
        self._rasters = self.raster.files + (self.segments.files if self.segments else [])
        #: What no output may replace.
        self.paths = self._rasters + ([scene.mask.path] if scene.mask else [])
        if self.segments and self.segments.shape[2] > 1:
            raise SglError(
                f"The segment raster must have one band, and {self.segments.path} has {self.segments.shape[2]}."
            )
        if self.segments and not self.segments.grid.matches(self.raster.grid):
            sizes = [f"{r.shape[1]} x {r.shape[0]} pixels, {r.grid.describe()}" for r in (self.segments, self.raster)]
            raise SglError(f"The segments are not on the scene's grid. Segments: {sizes[0]}. Scene: {sizes[1]}.")

    def versions(self) -> list[tuple[int, int]]:
        """Changes when a file does. QGIS writes statistics to .aux.xml at will, so that is left out."""
        found = [os.stat(path) for path in self._rasters if os.path.exists(path) and not path.endswith(".aux.xml")]
        return [(each.st_size, each.st_mtime_ns) for each in found]
