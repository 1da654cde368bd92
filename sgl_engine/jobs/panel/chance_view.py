"""The panel's view of a map that is one probability and a threshold: that of one class, and that of change."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any, cast

import numpy as np

from ...data.windows import Window
from ...execution.runtime import Runtime
from ...gis.write import styles
from ...methods.labels import Labels
from ...methods.model import Block
from ..specs import FindJob, ViewJob
from ..view_results import AreaSummary, FitSummary
from .viewer import Drawing, Viewer, assembled, class_feedback


class ChanceViewer(Viewer):
    """Keeps the probabilities that are in view, so that moving the threshold neither fits nor maps anything."""

    #: The index in `classes` of the class whose probability is mapped.
    _OWN: int

    def _take(
        self, chances: np.ndarray, labels: Labels | None, counts: list[int], picks: Callable[[], np.ndarray]
    ) -> None:
        """Keep a new fit's `chances` at the scene's sample, its labels, their counts, and the means to suggest more."""
        self._counts = counts
        both = np.column_stack([1 - chances, chances] if self._OWN else [chances, 1 - chances])
        self._suggestions = cache(lambda: self._suggested(picks(), both))
        self._overturn = cache(self._watch(both, labels))
        self._in_view: tuple[object, np.ndarray] = None, chances
        #: The probabilities that the area is counted on: those of the sample, or of a finer view of the whole scene.
        self._counted = chances, self.scene.sample.places

    @abstractmethod
    def _blocks(self, area: Window, runtime: Runtime) -> Iterator[Block]:
        """Return the real map of the area at any threshold, block by block. Each has one band of probabilities."""

    @abstractmethod
    def _sketch(self, area: Window, step: int, runtime: Runtime) -> Block:
        """Return a block that is close to every `step`-th pixel of the area, and is quick to make."""

    def _map_chances(self, view: ViewJob, area: Window, step: int, runtime: Runtime) -> np.ndarray:
        """Return the probability at every `step`-th pixel of the area, and NaN on nodata."""
        return assembled(
            view,
            area,
            step,
            lambda: self._blocks(area, runtime),
            lambda part: self._sketch(part, step, runtime),
            lambda block: cast(np.ndarray, block.probabilities)[:, :, 0],
            runtime,
        )

    def draw(self, view: ViewJob, area: Window, step: int, runtime: Runtime) -> Drawing:
        # A sharp picture serves for a sketch too.
        if self._in_view[0] not in ((area, step, view.sharp), (area, step, True)):
            self._in_view = (area, step, view.sharp), (chances := self._map_chances(view, area, step, runtime))
            is_real = step == 1 or view.sharp
            if (
                is_real
                and area == Window.whole(self.grid.shape)
                and np.isfinite(chances).sum() >= len(self._counted[0])
            ):
                self._counted = chances[np.isfinite(chances)], np.argwhere(np.isfinite(chances)) * step
        chances = self._in_view[1]
        if view.show != "classes":
            return Drawing(chances, style=styles.fraction_style())
        is_own = np.nan_to_num(chances) >= cast(FindJob, view.job).threshold
        return Drawing(np.where(np.isnan(chances), -1, np.where(is_own, self._OWN, 1 - self._OWN)), self.classes)

    def summary(self, job: Any) -> AreaSummary:
        return AreaSummary(self._suggestions(), [], [], self._overturn(), 0.0, 0.0, self.grid.area_unit)

    def refined(self, summary: FitSummary, view: ViewJob) -> AreaSummary:
        """Return the summary with the area that lies above the threshold."""
        chances, places = self._counted
        areas = self.grid.areas_at(*(places + 0.5).T) * np.ones(len(places))
        areas *= self.scene.sample.areas.sum() / len(places)
        area = float(areas[chances >= cast(FindJob, view.job).threshold].sum())
        share = area / float(areas.sum())
        feedback = class_feedback(self._counts, np.roll([share, 1 - share], self._OWN))
        return replace(cast(AreaSummary, summary), feedback=feedback, share=share, area=area)
