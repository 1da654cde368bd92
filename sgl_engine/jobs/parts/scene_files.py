"""The open files behind a `SceneInput`."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...addresses import file_name
from ...assumptions import Assumption, Topic
from ...data.bands import BandKind, is_sensor_name
from ...data.seasons import dates_of
from ...data.source import Part, Source
from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.extents import window_within
from ...gis.grid import Grid
from ...gis.inputs import RasterInput
from ...gis.labels.shapes import Shapes, mask_shapes
from ...gis.rasters.masks import RasterMask
from ...gis.rasters.own_masks import find_own_masks
from ...gis.rasters.raster import Raster
from ...gis.rasters.refusals import NO_CLOUD_MASK
from ...gis.rasters.stack import Cover, Stack, date_of
from ...gis.stamps import local_stamps
from ...methods.training.training import load_training
from ...monitor import Monitor, Recorder, listed
from ..specs import SceneInput

_MUCH_FINER = 1.5  # Pixels across one of the scene's.
_MUCH_COARSER = 10  # The scene's pixels across one of its own. Sentinel-2's own bands differ by 6.


class SceneFiles:
    """A scene's open rasters and masks, as one source on one grid."""

    def __init__(self, scene: SceneInput, runtime: Runtime, onto: Grid | None = None) -> None:
        """Open the scene's files. With `onto`, it is read on that grid, which is the `whole` of another scene."""
        self.spec = scene
        self._log = Recorder()
        #: The training that the scene is seen through, if there is one.
        self.training = load_training(scene.training) if scene.training else None
        #: The scene's own settings. It is also taken as declared if the training's scene was.
        self.settings = scene.settings.for_training(self.training)
        as_declared = self.settings.as_declared
        specs = [
            replace(each, keep_observations=bool(scene.training), as_declared=as_declared)
            for each in (scene.raster, *scene.more)
        ]
        self._open_imagery(specs, onto)
        #: The grid of the files, before any extent or mask.
        self.whole = whole = self._first.grid
        self.mask = RasterMask(scene.mask_raster, whole) if scene.mask_raster else None
        rasters_and_specs = list(zip(self._specs, self._imagery))
        may_guess = self._measured and not as_declared
        own_masks = find_own_masks(rasters_and_specs, whole, self.mask is None, self._log) if may_guess else []
        polygons = mask_shapes(scene.mask, whole, runtime) if scene.mask else None
        covers: list[Cover] = [self.mask.cover] if self.mask else []
        self._stack = Stack(self._imagery, covers, self._unused, own_masks, polygons.cover if polygons else None)
        self._choose_window(whole, polygons)
        self.source = self._within(self._stack)
        segments = self._open_segments(scene.segments) if scene.segments else None
        self.segments = self._within(segments) if segments else None
        masks = [*filter(None, [self.mask]), *(each.mask for each in own_masks)]
        rasters = [*self._imagery, *(each.raster for each in masks), *filter(None, [segments])]
        #: The files that are read during a job, and those that have been copied. No output may replace either.
        self.read = [path for each in rasters for path in each.files] + ([scene.training] if scene.training else [])
        self.copied = [scene.mask.source] if scene.mask else []
        #: It changes when a file on disk does that the scene is read from, or when such a file comes or goes.
        self.stamps = local_stamps(self.read)

    def _open_imagery(self, specs: list[RasterInput], onto: Grid | None) -> None:
        """Open the scene's rasters on one grid.

        The scene's grid is that of its first raster that holds measurements.
        """
        first = Raster(specs[0], imagery=True, onto=onto)
        leading = 0
        while first.is_left_out and leading + 1 < len(specs):
            leading += 1
            first = Raster(specs[leading], imagery=True, onto=onto)

        self._first = first
        self._measured = not first.is_left_out
        self._imagery = [
            first if i == leading else Raster(each, imagery=True, onto=first.grid) for i, each in enumerate(specs)
        ]
        self._specs = specs
        dates = [date_of(each) if each.product else None for each in self._imagery]
        if all(dates) and not self.spec.training:  # A training finds its dates in any order.
            order = sorted(range(len(specs)), key=lambda index: str(dates[index]))
            self._imagery = [self._imagery[index] for index in order]
            self._specs = [specs[index] for index in order]
        self._unused = [each for each in self._imagery if each is not first and each.is_left_out]

    def _choose_window(self, whole: Grid, polygons: Shapes | None) -> None:
        """Choose the window to work in, and the grid that goes with it.

        The work is done within the extent, and only around the mask's polygons. Outputs cover all of the extent.
        """
        self._needed = self._window = covered = window_within(whole, self.spec.extent, self.spec.raster.path)
        #: That of `source`.
        self.grid = whole if self.spec.extent is None else whole.cropped(covered)
        if polygons is None or whole.stored_transform is None:
            return
        if not (needed := polygons.bounds.overlap(covered)):
            raise SglError("The mask lies outside the extent.")
        # In whole blocks of the outputs, so that none is written twice.
        place = needed.moved(-covered.top, -covered.left).aligned(BLOCK_SIDE, covered.shape)
        self._needed = needed
        self._window = place.moved(*covered[:2])
        if self._window != covered:
            self.grid = replace(whole.cropped(self._window), within=(self.grid, place))

    def _within(self, source: Source) -> Source:
        """Return the source cut to the window that is worked in."""
        return (
            source if self._window == Window.whole(source.shape) else Part(source, range(source.shape[2]), self._window)
        )

    @property
    def dates(self) -> list[str]:
        """The days on which the imagery was taken, in ISO 8601, as far as its names tell."""
        days = dates_of(self.source.facts.bands) or [date_of(self._first)]
        return [str(each) for each in days if each]

    def fetch(self, runtime: Runtime) -> None:
        """Download what is needed of the files on servers, for a job that reads the scene more than once."""
        self._stack.fetch(self._needed, runtime)

    def check_mask(self, labelled: np.ndarray, monitor: Monitor) -> None:
        """Check the mask raster, if there is one, against the labelled pixels (n, 2)."""
        if self.mask:
            self.mask.check_against(labelled + self._window[:2], monitor)

    def _open_segments(self, spec: RasterInput) -> Raster:
        """Open the user's segment raster, and refuse it unless it is one band on the scene's grid."""
        segments = Raster(spec)
        if segments.shape[2] > 1:
            raise SglError(f"The segment raster must have one band, and {segments.path} has {segments.shape[2]}.")
        if not segments.grid.matches(self._first.grid):
            sizes = [f"{r.shape[1]} x {r.shape[0]} pixels, {r.grid.describe()}" for r in (segments, self._first)]
            raise SglError(f"The segments are not on the scene's grid. Segments: {sizes[0]}. Scene: {sizes[1]}.")
        return segments

    @property
    def advice_if_empty(self) -> str:
        """What to try if no pixel is valid."""
        if self.mask:
            return "The mask raster may be the wrong way round. If 1 marks the good pixels, give 0 as the mask values."
        return NO_CLOUD_MASK if self._first.product and self.spec.raster.mask_clouds else ""

    def introduce(self, monitor: Monitor) -> None:
        """Log what was made of the files and their bands."""
        for raster in self._imagery:
            name = file_name(raster.path)
            prefix = "" if len(self._imagery) == 1 else f"{name}: "
            if raster in self._unused:
                band = raster.facts.bands[0]
                what = "a quality layer" if band.kind is BandKind.QUALITY else "of the observation and not of the land"
                text = f"{name} is {what} ({band.name.rpartition('.')[2]}), so it is left out."
                monitor.assume(Assumption(Topic.BANDS, text))
            elif raster.fineness < 1 / _MUCH_COARSER:
                monitor.warn(
                    f"The pixels of {name} are {1 / raster.fineness:.0f} times as coarse as the scene's. Such bands "
                    "mostly tell where a label lies, and often make the map worse. Compare with a map without them."
                )
            raster.introduce(monitor, prefix)
        self._log.replay(monitor)
        for assumption in self.mask.assumptions if self.mask else ():
            monitor.assume(assumption)
        if dates := dates_of(self.source.facts.bands):
            text = f"To judge by their names, the bands are of {len(dates)} dates: {listed(dates, 6)}."
            monitor.assume(Assumption(Topic.PAIRING, text))
        if self._first.is_result:
            monitor.warn(
                f"{self._first.path} is itself a class map or another result, and not imagery. The map and its "
                "estimated accuracy will mean little. Choose the scene as the raster."
            )
        self._tell_of_finer_bands(monitor)

    def _tell_of_finer_bands(self, monitor: Monitor) -> None:
        """Log it if another raster is much finer than the scene's grid. A finer terrain model is usual.

        A finer spectral band mostly means that the files came in the shell's order.
        """
        finest = max((each for each in self._imagery if each not in self._unused), key=lambda each: each.fineness)
        if finest.fineness >= _MUCH_FINER:
            spectral = any(band.wavelength or is_sensor_name(band.name) for band in finest.facts.bands)
            (monitor.warn if spectral else monitor.note)(
                f"The map is on the grid of the first raster, whose pixels are {finest.fineness:.2g} times as "
                f"coarse as those of {file_name(finest.path)}. "
                "For a map on the finest grid, give that raster first."
            )
