"""The panel's view of a map of change."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.windows import Window
from ...execution.runtime import Runtime
from ...gis.inputs import VectorInput
from ...gis.labels.placing import PlacedLabels
from ...kinds.change import change_legend
from ...methods.model import Block
from ...settings import SUGGESTION_COUNT, THRESHOLD
from ..context import Context
from ..parts.pairs import PairFiles, open_pair
from ..specs import ChangeJob
from .chance_view import ChanceViewer
from .viewer import key_of_labels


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
            change.chances.at_sample,
            change.chances.marks,
            list(change.mark_counts),
            lambda: change.suggestions(SUGGESTION_COUNT),
        )

    def _blocks(self, area: Window, runtime: Runtime) -> Iterator[Block]:
        return (each.change for each in self._change.blocks(THRESHOLD.default, runtime, area))

    def _sketch(self, area: Window, step: int, runtime: Runtime) -> Block:
        chances = self._change.chances.sketch(area, step, runtime)
        return Block(area, chances, chances, chances[:, :, None], None)
