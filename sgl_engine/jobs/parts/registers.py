"""From a register of parcels to its verdicts, for Classify Parcels and for the panel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...gis.inputs import VectorInput
from ...gis.labels.classes import has_numeric_classes, read_classes
from ...gis.labels.parcel_shapes import ParcelShapes
from ...kinds.parcels import Declarations
from ...methods.parcels.sampling import ParcelSample, check_parcel_count, sample_parcels
from ...methods.scene import PreparedScene
from ...monitor import Monitor, counted, listed
from ...settings import check_class_count
from ..context import Context
from .scene_files import SceneFiles
from .scenes import prepared_scene


@dataclass(frozen=True)
class PlacedParcels:
    """All that follows from the parcels' shapes, whatever their classes."""

    scene: PreparedScene
    shapes: ParcelShapes
    sample: ParcelSample


def read_declarations(features: VectorInput, monitor: Monitor) -> Declarations:
    """Return the classes that the parcels' class field declares."""
    check_parcel_count(len(features.rows))
    classes, own = read_classes(features, monitor)
    check_class_count(len(classes), f'The field "{features.class_field}"')
    return Declarations(classes, own, has_numeric_classes(features, own), [row.id for row in features.rows])


def place_parcels(features: VectorInput, files: SceneFiles, context: Context) -> PlacedParcels:
    """Lay the parcels on the prepared scene, and sample the pixels of each."""
    runtime = context.runtime
    shapes = ParcelShapes(features, files.grid, "parcels", runtime)
    shapes.require_overlap("parcel")
    scene = prepared_scene(files, context)
    sample = sample_parcels(shapes.images(runtime), len(features.rows), scene.valid, scene.tuning.parcels)
    _log_placing([row.id for row in features.rows], shapes.without_geometry, sample.pixels, runtime.monitor)
    return PlacedParcels(scene, shapes, sample)


def _log_placing(ids: list[int], broken: list[int], pixels: np.ndarray, monitor: Monitor) -> None:
    """Log how many parcels have pixels, and warn of those with no usable polygon."""
    if broken:
        named = listed(ids[index] for index in broken)
        monitor.warn(
            f"{counted(len(broken), 'parcel')} with no usable polygon will get no class. Feature ids: {named}."
        )
    lacking = int((pixels == 0).sum()) - len(broken)
    skipped = f"; {lacking:,} lie outside the raster or on nodata" if lacking else ""
    monitor.note(f"Parcels: {np.count_nonzero(pixels):,} of {len(pixels):,} have pixels{skipped}.")
