"""From a register of parcels and its checks to their audit, for Classify Parcels and for the panel."""

from __future__ import annotations

from collections import Counter, defaultdict

import numpy as np

from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import Register, VectorInput
from ...gis.labels.classes import has_numeric_classes
from ...gis.labels.declarations import parcel_names, read_declared_classes, read_parcel_classes
from ...gis.labels.parcel_shapes import ParcelShapes
from ...gis.labels.shapes import Shapes
from ...gis.library import gdal_errors
from ...kinds.parcels import ParcelClasses, fit_parcels
from ...methods.given_labels import GivenLabels
from ...methods.parcels.audit import Audit
from ...methods.parcels.opinions import Jury
from ...methods.parcels.sampling import check_parcel_count, sample_parcels
from ...methods.scene import PreparedScene
from ...monitor import counted, listed


class PlacedRegister:
    """A register on a scene's grid. It can be audited again and again, with other checks each time."""

    def __init__(self, register: Register, id_field: str, grid: Grid, runtime: Runtime) -> None:
        """What can be refused before the scene is read is refused here."""
        features = register.features
        if not features.rows:
            raise SglError("The parcel layer has no features. Check its filter and its selection.")
        check_parcel_count(len(features.rows))
        self.grid = grid
        self.names = parcel_names(register, id_field, runtime.monitor)
        classes, own = read_declared_classes(features, runtime.monitor)
        self.declarations = ParcelClasses(classes, own, has_numeric_classes(features, own))
        self.shapes = ParcelShapes(features, grid, "parcels", runtime)
        self.shapes.require_overlap("parcel")
        self._jury: Jury | None = None

    def jury(self, scene: PreparedScene, runtime: Runtime) -> Jury:
        """Return the jury of these parcels on that scene. Their pixels are sampled only once."""
        if self._jury is None or self._jury.scene is not scene:
            sample = sample_parcels(self.shapes.images(runtime), len(self.names), scene.valid, scene.tuning.parcels)
            self._jury = Jury(scene, sample)
        return self._jury

    def audit(
        self, scene: PreparedScene, checks: VectorInput | None, labels: GivenLabels | None, runtime: Runtime
    ) -> Audit:
        """Judge the parcels by the scene, and by what the checks and the labels say."""
        jury = self.jury(scene, runtime)
        self._log_placing(jury.sample.pixels, runtime)
        seen = self._place_checks(checks, runtime) if checks and checks.rows else ParcelClasses()
        return fit_parcels(jury, self.names, self.declarations, seen, labels, runtime)

    def _log_placing(self, pixels: np.ndarray, runtime: Runtime) -> None:
        """Log how many parcels have pixels, and name those that have none."""
        monitor = runtime.monitor
        monitor.note(f"Parcels: {np.count_nonzero(pixels):,} of {len(pixels):,} have pixels.")
        broken = self.shapes.without_geometry
        unseen = np.setdiff1d(np.flatnonzero(pixels == 0), broken).tolist()
        for indices, cause, outcome in (
            (broken, "with no usable polygon", ""),
            (unseen, "outside the raster or on nodata", " The area of each counts under its declared class."),
        ):
            if indices:
                named = listed(self.names[index] for index in indices)
                monitor.warn(f"The imagery cannot judge {counted(len(indices), 'parcel')} {cause}: {named}.{outcome}")

    def _place_checks(self, checks: VectorInput, runtime: Runtime) -> ParcelClasses:
        """Return the class that the checks have found in each parcel, and name the checks that cannot be used."""
        monitor = runtime.monitor
        classes, indices = read_parcel_classes(checks, Counter(row.value for row in checks.rows), monitor)
        shapes = Shapes(checks, self.grid, "checks", runtime)
        answers: dict[int, dict[int, int]] = defaultdict(dict)
        unused: dict[str, list[int]] = defaultdict(list)
        with gdal_errors("Cannot place the checks"):
            for row, index in zip(checks.rows, indices.tolist()):
                geometry = shapes.moved(row.wkb)
                parcels = [] if geometry is None or index < 0 else self.shapes.parcels_at(geometry)
                if not parcels:
                    unused["with no class" if index < 0 else "in no parcel"].append(row.id)
                for parcel in parcels:
                    answers[parcel][row.id] = index
        for cause, ids in unused.items():
            monitor.warn(f"Left out: {counted(len(ids), 'check')} {cause}. Feature ids: {listed(ids)}.")
        own = np.full(len(self.names), -1)
        disputed = []
        for parcel, found in answers.items():
            if len(set(found.values())) == 1:
                own[parcel] = next(iter(found.values()))
            else:
                disputed.append(f"{self.names[parcel]} (feature ids {listed(found)})")
        if disputed:
            monitor.warn(f"Left out, because they contradict each other: the checks in {listed(disputed)}.")
        monitor.note(f"Checked: {counted(int((own >= 0).sum()), 'parcel')}.")
        return ParcelClasses(classes, own, has_numeric_classes(checks, indices))
