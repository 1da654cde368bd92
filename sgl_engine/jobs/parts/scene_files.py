"""The open files behind a `SceneInput`."""

from __future__ import annotations

import os

from ...data.bands import Kind, is_sensor_name
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.labels.shapes import mask_cover
from ...gis.rasters.masks import RasterMask
from ...gis.rasters.raster import Raster
from ...gis.rasters.stack import Stack
from ...gis.stamps import Stamp, stamps
from ...monitor import Monitor
from ..specs import SceneInput

_MUCH_FINER = 1.5  # Pixels across one of the scene's.


def _is_quality(raster: Raster) -> bool:
    return all(band.kind is Kind.QUALITY for band in raster.facts.bands)


class SceneFiles:
    def __init__(self, scene: SceneInput, runtime: Runtime) -> None:
        self.spec = scene
        # The scene's grid is that of its first raster that is not a quality layer.
        specs, first = [scene.raster, *scene.more], Raster(scene.raster, imagery=True)
        leading = 0
        while _is_quality(first) and leading + 1 < len(specs):
            leading += 1
            first = Raster(specs[leading], imagery=True)
        self.grid = grid = first.grid
        self._first = first
        self._imagery = [
            first if i == leading else Raster(each, imagery=True, onto=grid) for i, each in enumerate(specs)
        ]
        self._unused = [each for each in self._imagery if each is not first and _is_quality(each)]
        self._masks = [RasterMask(scene.mask_raster, grid)] if scene.mask_raster else []
        covers = [each.cover for each in self._masks] + ([mask_cover(scene.mask, grid, runtime)] if scene.mask else [])
        self.source = Stack(self._imagery, covers, self._unused)
        self.segments = Raster(scene.segments) if scene.segments else None
        rasters = [*self._imagery, *(each.raster for each in self._masks), *filter(None, [self.segments])]
        self._read = [path for each in rasters for path in each.files] + ([scene.training] if scene.training else [])
        #: What no output may replace.
        self.paths = self._read + ([scene.mask.path] if scene.mask else [])
        if self.segments and self.segments.shape[2] > 1:
            raise SglError(
                f"The segment raster must have one band, and {self.segments.path} has {self.segments.shape[2]}."
            )
        if self.segments and not self.segments.grid.matches(grid):
            sizes = [f"{r.shape[1]} x {r.shape[0]} pixels, {r.grid.describe()}" for r in (self.segments, first)]
            raise SglError(f"The segments are not on the scene's grid. Segments: {sizes[0]}. Scene: {sizes[1]}.")

    def introduce(self, monitor: Monitor) -> None:
        """Log what was made of the files and their bands."""
        for raster in self._imagery:
            name = os.path.basename(raster.path)
            prefix = "" if len(self._imagery) == 1 else f"{name}: "
            if raster in self._unused:
                band = raster.facts.names[0].rpartition(".")[2]
                monitor.note(
                    f"{name} is a quality layer ({band}), so it is left out. To mask by it, give it as the mask raster."
                )
            for note in raster.notes:
                monitor.note(prefix + note)
            for warning in raster.warnings:
                monitor.warn(prefix + warning)
        for note in (note for mask in self._masks for note in mask.notes):
            monitor.note(note)
        if self._first.is_result:
            monitor.warn(
                f"{self._first.path} is itself a class map or another result, and not imagery. The map and its "
                "estimated accuracy will mean little. Choose the scene as the raster."
            )
        self._tell_of_finer_bands(monitor)

    def _tell_of_finer_bands(self, monitor: Monitor) -> None:
        """A finer terrain model is usual.

        A finer spectral band mostly means that the files came in the shell's order.
        """
        finest = max((each for each in self._imagery if each not in self._unused), key=lambda each: each.fineness)
        if finest.fineness >= _MUCH_FINER:
            spectral = any(band.wavelength or is_sensor_name(band.name) for band in finest.facts.bands)
            (monitor.warn if spectral else monitor.note)(
                f"The map is on the grid of the first raster, whose pixels are {finest.fineness:.2g} times as "
                f"coarse as those of {os.path.basename(finest.path)}. "
                "For a map on the finest grid, give that raster first."
            )

    def versions(self) -> list[Stamp]:
        """It changes when any file does that the scene is read from, or when such a file comes or goes."""
        return stamps(self._read)
