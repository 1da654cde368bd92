"""The panel's view of a map of one class."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

from ...data.windows import Window
from ...execution.runtime import Runtime
from ...gis.inputs import VectorInput
from ...gis.labels.placing import PlacedLabels
from ...kinds.one_class import class_called, fit_one_class
from ...methods.model import Block
from ...methods.scene import PreparedScene
from ...monitor import Monitor
from ...settings import SUGGESTION_COUNT, THRESHOLD
from ..parts.examples import as_examples
from ..specs import FindJob
from .chance_view import ChanceViewer
from .viewer import key_of_labels


class OneClassViewer(ChanceViewer):
    """Shows one class over the imagery, or its probability."""

    _OWN = 0

    def _key_of(self, job: FindJob) -> object:
        return key_of_labels(cast(VectorInput, as_examples(job.labels, job.target, Monitor()))), job.target

    def _fit(self, job: FindJob, scene: PreparedScene, runtime: Runtime) -> None:
        examples = as_examples(job.labels, job.target, runtime.monitor)
        placed = PlacedLabels(examples, self.grid, runtime, 1, self._placements)
        self._found = found = fit_one_class(scene, placed, class_called(placed.classes, job.target), runtime)
        self.scene = found.scene
        self.classes = found.classes
        self._take(found.sample_chances, found.labels, found.counts, lambda: found.suggestions(SUGGESTION_COUNT))

    def _blocks(self, area: Window, runtime: Runtime) -> Iterator[Block]:
        return self._found.blocks(THRESHOLD.default, runtime, area)

    def _sketch(self, area: Window, step: int, runtime: Runtime) -> Block:
        return self._found.sketch(area, step, runtime)
