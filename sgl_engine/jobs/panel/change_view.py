"""The panel's view of a map of change."""

from __future__ import annotations

from typing import cast

import numpy as np

from ...data.windows import Window
from ...execution.runtime import Runtime
from ...gis.inputs import VectorInput
from ...gis.labels.placing import PlacedLabels
from ...kinds.change import ChangeMap, change_legend
from ...methods.model import Block
from ...settings import SUGGESTION_COUNT
from ..context import Context
from ..parts.pairs import PairFiles, open_pair
from ..specs import ChangeJob, ViewJob
from .chance_view import ChanceViewer
from .viewer import assembled, key_of_labels

_APART = 0.05  # Suggestions lie at least this share of the scene's side from each other.


class ChangeViewer(ChanceViewer):
    """Shows what has changed over the imagery, or its probability."""

    _OWN = 1

    def _prepare(self, job: ChangeJob, context: Context) -> PairFiles:
        pair = open_pair(job, context)
        self.grid = pair.grid
        return pair

    def _key_of(self, job: ChangeJob) -> object:
        return key_of_labels(job.marks or VectorInput([]))

    def _fit(self, job: ChangeJob, scene: PairFiles, runtime: Runtime) -> None:
        marks = (
            PlacedLabels(job.marks, self.grid, runtime, 1, self._placements) if job.marks and job.marks.rows else None
        )
        self.scene = self._change = change = scene.fit([None, None], marks, runtime)
        self.classes = change_legend([])
        self._take(
            change.chances.at_sample, change.chances.marks, list(change.mark_counts), lambda: _least_sure(change)
        )

    def _map_chances(self, view: ViewJob, area: Window, step: int, runtime: Runtime) -> np.ndarray:
        change = self._change

        def sketch(part: Window) -> Block:
            chances = change.chances.sketch(part, step, runtime)
            return Block(part, chances, chances, chances[:, :, None], None)

        return assembled(
            view,
            area,
            step,
            lambda: (each.change for each in change.blocks(0.5, runtime, area)),
            sketch,
            lambda block: cast(np.ndarray, block.probabilities)[:, :, 0],
            runtime,
        )


def _least_sure(change: ChangeMap) -> np.ndarray:
    """Return the indices of a few pixels of the sample around which the map is least sure. They keep apart."""
    sample = change.sample
    doubts = np.minimum(change.chances.at_sample, 1 - change.chances.at_sample)
    doubts = doubts * doubts[sample.neighbours(5)].mean(axis=1)
    distance = _APART * float(np.sqrt(sample.areas.sum()))
    if change.labelled is not None:
        doubts[sample.is_near(change.labelled, distance / 2)] = 0
    picks: list[int] = []
    while len(picks) < SUGGESTION_COUNT and doubts.max() > 0:
        picks.append(int(doubts.argmax()))
        doubts[np.hypot(*(sample.places - sample.places[picks[-1]]).T) <= distance] = 0
    return np.array(picks, np.int64)
