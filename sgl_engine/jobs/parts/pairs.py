"""From the files of two dates to their map of change, for Map Change and for the panel."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...addresses import file_name
from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.rasters.class_map import ClassMap
from ...gis.stamps import local_stamps
from ...kinds.change import ChangeMap, compare_class_maps, fit_change
from ...methods.automatic.recipe import Recipe
from ...methods.automatic.table import RECIPE
from ...methods.change.class_maps import ClassImage, looks_like_classes
from ...methods.change.comparison import Comparison
from ...methods.change.dates import DATE_NAMES, about_date
from ...methods.given_labels import GivenLabels
from ...monitor import Recorder
from ..context import Context
from ..specs import ChangeJob
from .scene_files import SceneFiles
from .scenes import open_anew


def _is_class_map(files: SceneFiles) -> bool:
    """Return whether a date is a finished map: it names its classes, or its values look like classes."""
    with suppress(SglError):  # It has several bands, or is a product.
        mapped = ClassMap(files.spec.raster)
        return bool(mapped.names) or looks_like_classes(mapped.raster)
    return False


class PairFiles:
    """The open files of two dates on the earlier one's grid. They are compared once, however often they are fitted."""

    def __init__(self, job: ChangeJob, recipe: Recipe, runtime: Runtime) -> None:
        with about_date(0):
            earlier = open_anew(job.scene, runtime)
        with about_date(1):
            self.dates = [earlier, open_anew(job.later, runtime, onto=earlier.whole)]
        self.grid = earlier.grid
        self.tuning = recipe.tuning
        self._recipe = recipe
        self._of = job.scene, job.later, job.align
        self.are_class_maps = all(map(_is_class_map, self.dates))
        #: The outcome of the work that needs no marks, and what was said meanwhile.
        self._compared: tuple[Comparison | ChangeMap, Recorder] | None = None

    def serves(self, job: ChangeJob) -> bool:
        """Return whether the job is of these dates, and their files are as they were."""
        is_current = all(each.stamps == local_stamps(each.read) for each in self.dates)
        return self._of == (job.scene, job.later, job.align) and is_current

    def fit(self, labels: Sequence[GivenLabels | None], marks: GivenLabels | None, runtime: Runtime) -> ChangeMap:
        """Return the map of change that these labels and marks give."""
        if self.are_class_maps and (marks or any(labels)):
            raise SglError("Both dates are class maps, which take no marks or labels. Correct the maps themselves.")
        if self._compared is None:
            with runtime.recording() as heard:
                compared = self._compare(runtime)
            self._compared = compared, heard.detached()
        else:
            self._compared[1].replay(runtime.monitor)
        compared = self._compared[0]
        return compared if isinstance(compared, ChangeMap) else fit_change(compared, labels, marks, runtime)

    def _compare(self, runtime: Runtime) -> Comparison | ChangeMap:
        """Do the work that needs no marks."""
        for date, files in enumerate(self.dates):
            runtime.monitor.note(f"The {DATE_NAMES[date]} date is {file_name(files.spec.raster.path)}.")
            if not self.are_class_maps:
                files.introduce(runtime.monitor)
            with about_date(date):
                files.fetch(runtime)
        if self.are_class_maps:
            maps = [self._class_image(date, runtime) for date in (0, 1)]
            return compare_class_maps(maps, self.grid.shape, self.tuning, runtime)
        sources = [each.source for each in self.dates]
        return Comparison(sources, self.dates[0].settings, self._of[2], self._recipe, runtime)

    def _class_image(self, date: int, runtime: Runtime) -> ClassImage:
        """Return one date as a finished map. Its masks apply, and each pixel takes the class that lies nearest."""
        files = self.dates[date]
        with about_date(date):
            mapped = ClassMap(files.spec.raster, onto=self.grid)
            found = mapped.census(runtime).codes.tolist()
        codes = np.array([code for code in found if code not in (*mapped.blanks, *mapped.backgrounds(found))])

        def read(window: Window) -> np.ndarray:
            values, valid = mapped.read(window)
            mask = files.source.read(window)[1]
            indices = np.minimum(np.searchsorted(codes, values), len(codes) - 1)
            return np.where(valid & (codes[indices] == values) & (True if mask is None else mask), indices, -1)

        return ClassImage(mapped.legend(codes.tolist()), read)


@dataclass
class _LastPair:
    """The pair that the runner keeps from its last job."""

    pair: PairFiles | None = None


def open_pair(job: ChangeJob, context: Context) -> PairFiles:
    """Return the job's pair. That of the runner's last job is used again, if it is the same and has not changed."""
    last = context.kept(_LastPair)
    if last.pair is None or not last.pair.serves(job):
        last.pair = None  # So that two are never in memory at once.
        last.pair = PairFiles(job, context.recipe or RECIPE, context.runtime)
    return last.pair
