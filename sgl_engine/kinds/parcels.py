"""Parcels: a class for each polygon of a register, and the chance that its declared class is wrong."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import SglError
from ..execution.runtime import Runtime
from ..gis.labels.classes import join_legends, require_same_naming
from ..legend import MapClass
from ..methods.given_labels import GivenLabels
from ..methods.parcels.sampling import ParcelSample
from ..methods.parcels.verdicts import Judged, judge_parcels
from ..methods.scene import PreparedScene, require_automatic
from ..monitor import Monitor, listed


@dataclass(frozen=True)
class Declarations:
    """What a register declares of its parcels."""

    classes: list[MapClass]
    #: For each parcel: the index of its class, or -1.
    own: np.ndarray
    #: Whether the codes are the register's own values, and not numbers given to names.
    is_numeric: bool
    #: For each parcel: its feature id.
    ids: list[int]


def fit_parcels(
    scene: PreparedScene, sample: ParcelSample, declarations: Declarations, layer: GivenLabels | None, runtime: Runtime
) -> Judged:
    """Judge each parcel. The classes come from the scene's training, the declarations and the labels, in that order."""
    require_automatic(scene.settings, "Classifying parcels")
    log = runtime.monitor
    has_pixels = sample.pixels > 0
    if not has_pixels.any():
        raise SglError("No parcel lies on a valid pixel of the raster.")
    own = declarations.own
    # The legend has only the classes that something teaches.
    present = np.unique(own[(own >= 0) & has_pixels])
    if lost := [each.name for index, each in enumerate(declarations.classes) if index not in present]:
        log.warn(f"Declared only for parcels with no valid pixel: {listed(lost)}.")
    known = scene.training.classes if scene.training else []
    taught = [declarations.classes[index] for index in present]
    classes, places = join_legends(known, taught, declarations.is_numeric, "the training lacks", log)
    indices = np.full(len(declarations.classes) + 1, -1)
    indices[present] = places
    declared = np.where(has_pixels, indices[own], -1)
    labels = None
    if layer:
        used = layer.on_data(scene.valid, log)
        if not known:
            are_numeric = declarations.is_numeric, used.numeric
            require_same_naming(classes, used.classes, are_numeric, "the parcels and the labels")
        classes, places = join_legends(classes, used.classes, used.numeric, "only the labels have", log)
        labels = used.labels.renumbered(np.array(places))
    if len(classes) < 2:
        raise SglError("Fewer than two classes are known on valid pixels. For one class, use Find One Class.")
    verdicts = judge_parcels(scene, sample, declared, labels, len(classes), runtime)
    judged = Judged(classes, declared, verdicts, declarations.ids)
    _log_doubts(judged, log)
    return judged


def _log_doubts(judged: Judged, monitor: Monitor) -> None:
    """Log how many declarations are doubted, and which could not be checked."""
    tested = judged.verdicts.tested
    if len(alone := judged.declared[(judged.declared >= 0) & ~tested]):
        monitor.note(
            f"Only one parcel each is declared as {listed(judged.classes[index].name for index in alone)}. Those "
            "cannot be checked against others."
        )
    if tested.any():
        monitor.note(f"Of {tested.sum():,} declared classes, {judged.doubted:,} are more likely wrong than right.")
