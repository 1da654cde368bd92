"""From a register of parcels to its verdicts, for Classify Parcels and for the panel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.inputs import VectorInput
from ...gis.labels.classes import has_numeric_classes, join_legends, read_classes, require_same_naming
from ...gis.labels.parcel_shapes import ParcelShapes
from ...gis.labels.placing import PlacedLabels
from ...legend import MapClass
from ...methods.parcels.sampling import ParcelSample, check_parcel_count, sample_parcels
from ...methods.parcels.verdicts import Judged, judge_parcels
from ...methods.scene import PreparedScene
from ...monitor import Monitor, counted, listed
from ...settings import check_class_count
from ..context import Context
from .scene_files import SceneFiles
from .scenes import prepared_scene


@dataclass(frozen=True)
class Declarations:
    classes: list[MapClass]
    #: For each parcel: the index of its class, or -1.
    own: np.ndarray
    #: Whether the codes are the register's own values, and not numbers given to names.
    is_numeric: bool
    #: For each parcel: its feature id.
    ids: list[int]


@dataclass(frozen=True)
class PlacedParcels:
    """All that follows from the parcels' shapes, whatever their classes."""

    scene: PreparedScene
    shapes: ParcelShapes
    sample: ParcelSample


def read_declarations(features: VectorInput, monitor: Monitor) -> Declarations:
    check_parcel_count(len(features.rows))
    classes, own = read_classes(features, monitor)
    check_class_count(len(classes), f'The field "{features.class_field}"')
    return Declarations(classes, own, has_numeric_classes(features, own), [row.id for row in features.rows])


def place_parcels(features: VectorInput, files: SceneFiles, context: Context) -> PlacedParcels:
    runtime = context.runtime
    shapes = ParcelShapes(features, files.grid, "parcels", runtime)
    shapes.require_overlap("parcel")
    scene = prepared_scene(files, context)
    sample = sample_parcels(shapes.images(runtime), len(features.rows), scene.valid, scene.tuning.parcels)
    return PlacedParcels(scene, shapes, sample)


def judge_register(
    parcels: PlacedParcels, declarations: Declarations, layer: PlacedLabels | None, log: Monitor, runtime: Runtime
) -> Judged:
    """The classes come from the scene's training, the declarations and the labels, in that order."""
    scene = parcels.scene
    has_pixels = parcels.sample.pixels > 0
    own = declarations.own
    _log_placing(declarations.ids, parcels.shapes.without_geometry, parcels.sample.pixels, log)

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
    verdicts = judge_parcels(scene, parcels.sample, declared, labels, len(classes), runtime)
    judged = Judged(classes, declared, verdicts, declarations.ids)
    _log_doubts(judged, log)
    return judged


def _log_placing(ids: list[int], broken: list[int], pixels: np.ndarray, monitor: Monitor) -> None:
    if broken:
        named = listed(ids[index] for index in broken)
        monitor.warn(
            f"{counted(len(broken), 'parcel')} with no usable polygon will get no class. Feature ids: {named}."
        )
    if not pixels.any():
        raise SglError("No parcel lies on a valid pixel of the raster.")
    lacking = int((pixels == 0).sum()) - len(broken)
    skipped = f"; {lacking:,} lie outside the raster or on nodata" if lacking else ""
    monitor.note(f"Parcels: {np.count_nonzero(pixels):,} of {len(pixels):,} have pixels{skipped}.")


def _log_doubts(judged: Judged, monitor: Monitor) -> None:
    tested = judged.verdicts.tested
    if len(alone := judged.declared[(judged.declared >= 0) & ~tested]):
        monitor.note(
            f"Only one parcel each is declared as {listed(judged.classes[index].name for index in alone)}. Those "
            "cannot be checked against others."
        )
    if tested.any():
        monitor.note(f"Of {tested.sum():,} declared classes, {judged.doubted:,} are more likely wrong than right.")
