"""The panel's view of the audit of a register."""

from __future__ import annotations

from functools import cache
from typing import cast

import numpy as np

from ...data.windows import Window
from ...execution.runtime import Runtime
from ...gis.inputs import Register, VectorInput
from ...gis.write import styles
from ...methods.parcels.audit import STATUS_LEGEND
from ...methods.scene import PreparedScene
from ...monitor import Recorder
from ...settings import SUGGESTION_COUNT
from ..parts.registers import PlacedRegister
from ..specs import ParcelsJob, ViewJob
from ..view_results import AuditSummary, ParcelRow, RandomPlaces, Suggestion
from .viewer import Drawing, Viewer, class_feedback, key_of_labels

_MOST_ROWS = 200  # Of the review. The next ones follow as those are checked.
_TYPICAL = 12  # Parcels that stand for a class in the plot.


class ParcelViewer(Viewer):
    """Shows each parcel's status, its final class, the class that it looks like, or its doubt."""

    SKETCHES = False

    def __init__(self) -> None:
        super().__init__()
        #: The register and the id field that were last placed, the outcome, and what was said meanwhile.
        self._placed: tuple[tuple[Register, str], PlacedRegister, Recorder] | None = None

    def _key_of(self, job: ParcelsJob) -> object:
        return job.parcels, job.id_field, key_of_labels(job.checks or VectorInput([]))

    def _fit(self, job: ParcelsJob, scene: PreparedScene, runtime: Runtime) -> None:
        if self._placed is None or self._placed[0] != (job.parcels, job.id_field):
            with runtime.recording() as heard:
                register = PlacedRegister(job.parcels, job.id_field, self.grid, runtime)
            self._placed = (job.parcels, job.id_field), register, heard.detached()
            self._middles = register.jury(scene, runtime).sample.inner_pixels()
        else:
            self._placed[2].replay(runtime.monitor)
        self._register = self._placed[1]
        self._audit = self._register.audit(scene, job.checks, None, runtime)
        self.scene = scene
        self.classes = self._audit.classes
        self._summary = cache(lambda: self._summarise(job.parcels))

    def summary(self, job: ParcelsJob) -> AuditSummary:
        return self._summary()

    def _summarise(self, register: Register) -> AuditSummary:
        """Work out the list to review, and the undeclared parcels that are most worth a check."""
        audit = self._audit
        areas = audit.by_class(audit.final, self._register.shapes.sizes)
        left = audit.to_review
        rows = register.features.rows
        return AuditSummary(
            suggestions=[
                Suggestion(
                    *self.centre_of(self._middles[index]), int(audit.found[index]), float(audit.confidence[index])
                )
                for index in audit.suggestions(SUGGESTION_COUNT).tolist()
            ],
            suspects=[],
            feedback=class_feedback(audit.by_class(audit.checked).tolist(), areas / (areas.sum() or 1), audit.matrix),
            overturn=None,
            to_review=[
                ParcelRow(
                    index,
                    rows[index].id,
                    audit.names[index],
                    int(audit.declared[index]),
                    int(audit.found[index]),
                    float(audit.doubt[index]),
                )
                for index in left[:_MOST_ROWS].tolist()
            ],
            left=len(left),
            typical=audit.typical(_TYPICAL),
        )

    def draw(self, view: ViewJob, area: Window, step: int, runtime: Runtime) -> Drawing:
        audit = self._audit
        parcels = self._register.shapes.picture(area, step)
        if view.show == "doubt":
            return Drawing(np.append(audit.doubt, np.nan)[parcels], style=styles.fraction_style())
        if view.show == "status":
            return Drawing(np.append(audit.statuses, -1)[parcels], STATUS_LEGEND)
        return Drawing(np.append(audit.found if view.show == "found" else audit.final, -1)[parcels], audit.classes)

    def classes_at(self, pixels: np.ndarray, runtime: Runtime) -> np.ndarray:
        """Return the final class of the parcel that has its middle at each pixel, or else of one that covers it."""
        parcels = []
        for pixel in pixels:
            own = np.flatnonzero((self._middles == pixel).all(axis=1) & (self._audit.pixels > 0))
            parcels.append(own[0] if len(own) else self._register.shapes.picture(Window.around(pixel[None]), 1)[0, 0])
        return cast(np.ndarray, np.append(self._audit.final, -1)[parcels])

    def random_places(self, count: int, seed: int, runtime: Runtime) -> RandomPlaces:
        """Draw a simple random sample of the parcels that have pixels. Each is given by its middle."""
        seen = np.flatnonzero(self._audit.pixels > 0)
        drawn = np.random.default_rng(seed).permutation(seen)[:count]
        places = [list(self.centre_of(pixel)) for pixel in self._middles[drawn]]
        return RandomPlaces(places, len(seen), float(self._register.shapes.sizes[seen].sum()))
