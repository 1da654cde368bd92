"""Two dates that have been aligned and compared: all the work on a pair that needs no marks and no labels."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...assumptions import Assumption, Guessing, Topic
from ...data.bands import BandFacts
from ...data.shifted import ShiftedSource
from ...data.source import CHUNK_VALUES, Part, Source
from ...data.store import Readable
from ...data.windows import Window, strips
from ...errors import SglError
from ...execution.runtime import Runtime
from ...monitor import Monitor, counted
from ...settings import Settings
from ..automatic.recipe import Recipe
from ..automatic.sampling import sample_pixels
from ..model import SceneSample
from ..scene import PreparedScene
from .alignment import Match, best_match
from .alteration import Alteration, patches_around
from .bands import compared_bands
from .dates import DATE_NAMES, Dates, Patch, about_date

_FEWEST_PIXELS = 50  # That both dates have. Fewer cannot show how the dates' values relate.
_COLOUR_BANDS = 3
_CLOUD_STEP = 2.5  # In deviations of the scene. Little land brightens so much in all bands.
_CLOUD_SHARE = 0.02
_ENOUGH_PIXELS = 20_000  # In smaller crops of real pairs, a tenth of the unchanged land may count as change.
_SHORTEST_REACH = 16  # In a scene too small to try such shifts, the lack of a match means nothing.


def sample_of_both(valid: Readable, count: int) -> SceneSample:
    """Return a sample of the pixels that both dates show, or raise `SglError` if those are too few."""
    pixels = sum(np.count_nonzero(valid.read(strip)) for strip in strips(valid.shape, CHUNK_VALUES))
    if pixels < _FEWEST_PIXELS:
        raise SglError(
            f"The dates do not overlap or are too small: fewer than {_FEWEST_PIXELS} pixels hold data on both."
        )
    places = sample_pixels(valid, [Window.whole(valid.shape)], count)
    return SceneSample(places, np.full(len(places), pixels / len(places)), np.ones(len(places)))


class Comparison:
    """A pair of dates with its alteration. It can be given marks and labels again and again."""

    def __init__(
        self, sources: Sequence[Source], settings: Settings, align: bool, recipe: Recipe, runtime: Runtime
    ) -> None:
        """Compare two sources on one grid. With `align`, a shift between them is taken out."""
        self.settings = settings
        self.tuning = tuning = recipe.tuning
        self._recipe = recipe
        self._learner: PreparedScene | None = None
        #: The rows and columns by which the later date has been moved up and left.
        self.shift = 0, 0
        runtime.announce_compilation()
        bands = compared_bands(sources[0], sources[1], runtime.monitor, tuning.transfer)
        self._sources = [Part(sources[0], bands.earlier), Part(sources[1], bands.later)]
        guessing = Guessing(settings.as_declared)
        self._dates = dates = Dates(self._sources, bands.are_paired, tuning.change.components, guessing, runtime)
        self.sample = sample_of_both(dates.valid, tuning.features.scene_sample)
        patches = patches_around(self.sample.places, dates, runtime)
        if all(np.array_equal(*each.dates) for each in patches):
            runtime.monitor.warn("The two dates look identical. Check that the same raster was not given twice.")
        elif self._is_to_be_moved(match := runtime.call(lambda: best_match(patches)), align, runtime.monitor):
            self.shift = match.shift
            dates.move_later(match.shift, match.rest)
            self.sample = sample_of_both(dates.valid, tuning.features.scene_sample)
            patches = patches_around(self.sample.places, dates, runtime)
        if self.sample.areas.sum() < _ENOUGH_PIXELS:
            runtime.monitor.warn(
                "The area is small, so it shows little of how unchanged land differs between the dates. Noise may "
                "count as change. If you can, map a larger area."
            )
        _warn_of_cloud(patches, dates.shared, runtime.monitor)
        self.valid = dates.valid
        self.alteration = Alteration(dates, patches, tuning.change, runtime)
        #: The alteration at each pixel of the sample.
        self.sample_alterations = self.alteration.store.at(*self.sample.places.T)

    def _is_to_be_moved(self, match: Match, align: bool, monitor: Monitor) -> bool:
        """Return whether to take the shift out, and say what was found."""
        if match.strength < self.tuning.change.match_deviations:
            if match.reach >= _SHORTEST_REACH:
                monitor.warn(
                    f"The dates have no edges in common. They may show unrelated land, or be shifted by more than the "
                    f"{match.reach} pixels that can be taken out. Check them in QGIS before you trust the map."
                )
            return False
        if match.shift == (0, 0):
            monitor.note("The dates lie within a pixel of each other.")
            return align and any(match.rest)
        ways = zip(match.shift, (("higher", "lower"), ("further left", "further right")))
        where = " and ".join(f"{counted(abs(step), 'pixel')} {words[step > 0]}" for step, words in ways if step)
        if align:
            monitor.assume(Assumption(Topic.PLACE, f"The later date lay {where} than the earlier. That was taken out."))
        else:
            monitor.warn(f"The later date lies {where} than the earlier, so edges count as change. Align the dates.")
        return align

    def scene_of(self, date: int, runtime: Runtime) -> PreparedScene:
        """Prepare one date for labels of its classes. The later one is moved as it was for the comparison."""
        source: Source = self._sources[date]
        if date and self.shift != (0, 0):
            source = ShiftedSource(source, self.shift)
        with about_date(date):
            return PreparedScene(source, self.settings, runtime, recipe=self._recipe)

    def learner(self, runtime: Runtime) -> PreparedScene:
        """Return the scene that learns from marks, whose bands are both dates and the alteration. It is kept."""
        if self._learner is None:
            source = _PairSource(self._dates, self.alteration)
            self._learner = PreparedScene(
                source, replace(self.settings, as_declared=True), runtime, recipe=self._recipe
            )
        return self._learner


def _warn_of_cloud(patches: Sequence[Patch], shared: int, monitor: Monitor) -> None:
    """Warn if part of one date is far brighter than the other date in all of several bands."""
    if shared < _COLOUR_BANDS:
        return
    steps = np.concatenate([(each.dates[1] - each.dates[0])[each.valid][::7] for each in patches])
    for name, sign in zip(DATE_NAMES, (-1, 1)):
        if (share := np.mean((sign * steps > _CLOUD_STEP).all(axis=1))) >= _CLOUD_SHARE:
            monitor.warn(
                f"About {share:.0%} of the {name} date is far brighter than the other date in every band. If that is "
                "cloud or snow, mask it: it counts as change, and makes the rest of the map worse."
            )


class _PairSource:
    """A `Source` whose bands are both dates' reduced values, and then the alteration."""

    def __init__(self, dates: Dates, alteration: Alteration) -> None:
        self._dates = dates
        self._alteration = alteration
        count = sum(each.shape[2] for each in dates.patch(Window(0, 0, 1, 1)).dates) + 1
        self.shape = (dates.valid.shape[0], dates.valid.shape[1], count)
        self.band_numbers = list(range(1, count + 1))
        self.bad_bands: list[int] = []
        self.nodata: list[float | None] = [None] * count
        self.facts = BandFacts.unknown(count)

    def chunks(self) -> list[Window]:
        return strips(self.shape, CHUNK_VALUES // 16)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        patch = self._dates.patch(window)
        return np.dstack([*patch.dates, self._alteration.store.read(window)]), patch.valid
