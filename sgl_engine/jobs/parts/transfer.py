"""A training with local labels, as Apply Training and the panel fit it."""

from __future__ import annotations

from ...execution.runtime import Runtime
from ...gis.labels.classes import join_legends
from ...gis.labels.placing import UsedLabels
from ...legend import MapClass
from ...methods.model import SampledModel
from ...methods.scene import PreparedScene
from ...methods.training.training import Training
from ...monitor import Monitor
from .scenes import keeps_labels


def fit_transfer(
    scene: PreparedScene,
    training: Training,
    used: UsedLabels | None,
    monitor: Monitor,
    runtime: Runtime,
    keep_labels: bool = True,
) -> tuple[list[MapClass], list[int], SampledModel]:
    """The legend, each class's number of local labels, and the fit of the training with those labels."""
    known = training.classes
    if used is None:
        return known, [0] * len(known), scene.model_of(None, runtime)
    classes, places = join_legends(known, used.classes, used.numeric, "the training lacks", monitor)
    labels, counts = used.regrouped(places, len(classes))
    return classes, counts, scene.fit(labels, runtime, keeps_labels(keep_labels, used, scene, monitor))
