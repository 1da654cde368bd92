"""An output of Classify Parcels for a client."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ...accuracy.stratified import simple_random_accuracy
from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import Register, VectorInput
from ...gis.labels.audited import AuditedParcels
from ...gis.labels.classes import class_key, is_called
from ...gis.labels.declarations import parcel_names
from ...gis.labels.parcel_shapes import ParcelShapes, made_valid
from ...gis.labels.shapes import Shapes, parse_geometry
from ...gis.labels.zones import Zones
from ...gis.library import gdal_errors
from ...gis.write.area_table import write_areas
from ...gis.write.register import write_audited
from ...methods.parcels.audit import ID_FIELD, STATUS_LEGEND, Status, sums_by_class
from ...monitor import Monitor
from ...reports.client_words import Words
from ...reports.findings import Findings, Section
from ..context import Context
from ..specs import DeliverJob
from ..tools.areas import ZoneAreas, write_zone_areas
from .result import Amounts, Written, measured_text

_PICTURE_SIDE = 900
_TO_LIST = (Status.DOUBTED, Status.CORRECTED)


class ParcelsResult:
    """A `Result` that is an audited register."""

    is_ours = True

    def __init__(self, job: DeliverJob, register: Register, context: Context) -> None:
        self._job = job
        runtime = context.runtime
        if job.min_hectares:
            raise SglError("Parcels have no minimum mapping unit. Set it to 0.")
        self._audit = AuditedParcels(register, runtime.monitor)
        self._register = self._audit.register
        self.facts = self._audit.facts
        self.assumptions = self._audit.assumptions
        self.grid = _grid_around(register.features)
        self._shapes = ParcelShapes(register.features, self.grid, "parcels", runtime)
        self._zones = Zones(job.zones, self.grid, "zones", runtime) if job.zones else None
        if self._zones:
            self._zones.require_overlap("zone")

    def write(self, paths: dict[str, Path], words: Words, context: Context) -> Written:
        runtime = context.runtime
        grid = self.grid
        audit = self._audit
        final = audit.final
        classes = audit.classes
        # With no CRS, areas are in the layer's own unit. That is the pixel of the scene that it was drawn on.
        sizes = self._shapes.sizes * (1 if grid.area_unit == "ha" else grid.pixel_side**2)

        by_class = partial(sums_by_class, len(classes))
        areas = by_class(final, sizes)
        declared = by_class(audit.declared, sizes) if audit.knows_declarations else None
        pixels = audit.pixels
        amounts = Amounts(sizes.sum(), grid.area_unit, words)
        lists = self._listed(sizes, amounts, words)
        outputs = {kind: str(paths[kind]) for kind in ("parcels", "areas", "zones") if kind in paths}
        with context.staging(outputs.values(), []) as staging:
            staging.facts = self.facts
            write_audited(outputs["parcels"], staging, self._register, classes, runtime)
            write_areas(outputs["areas"], staging, classes, by_class(final, pixels), areas, grid, runtime, declared)
            if self._zones:
                inside = self._in_zones(self._zones, runtime)
                tables = (np.array([by_class(final, own * each) for own in inside]) for each in (pixels, sizes))
                table = ZoneAreas(list(self._zones.parts), classes, *tables)
                write_zone_areas(outputs["zones"], staging, table, grid, runtime)
                lists.append(amounts.by_zone(table, words.parcel_zones_note))
        statuses = audit.statuses
        columns = {words.final: areas} if declared is None else {words.declared: declared, words.final: areas}
        header = [words.klass, *(f"{each} ({amounts.unit})" for each in columns)]
        rows = [[own.name, *map(amounts, cells)] for own, *cells in zip(classes, *columns.values())]
        heading = words.areas_heading if declared is None else words.declared_heading
        sections = [_by_status(statuses, sizes, amounts, words), Section(heading, header, rows)]
        told = [audit.has(each).sum() for each in (*_TO_LIST, Status.INCONCLUSIVE)]
        lead = words.parcels_lead.format(*map(words.number, (len(final), *told)))
        colours = np.array([(*each.rgb, 255) for each in STATUS_LEGEND] + [(0, 0, 0, 0)], np.uint8)
        parcels = self._shapes.picture(Window.whole(grid.shape), 1)
        picture = colours[np.append(statuses, -1)[parcels]]
        is_border = (parcels != np.roll(parcels, 1, 0)) | (parcels != np.roll(parcels, 1, 1))
        picture[is_border, :3] = picture[is_border, :3] * 0.7
        return Written(Findings(lead, self._accuracy(words, runtime), sections), picture, grid, words.method, lists)

    def _listed(self, sizes: np.ndarray, amounts: Amounts, words: Words) -> list[Section]:
        """Return the table of the doubted and the corrected parcels, the most doubted first."""
        audit = self._audit
        id_field = self.facts.id_field if audit.has_field(self.facts.id_field) else ""
        names = parcel_names(self._register, id_field, Monitor())
        class_names = [*(each.name for each in audit.classes), ""]
        rows = [
            [
                names[index],
                words.of_class(STATUS_LEGEND[audit.statuses[index]].name),
                class_names[audit.declared[index]],
                class_names[audit.final[index]],
                words.number(audit.doubt[index], ".0%"),
                amounts(sizes[index]),
            ]
            for index in sorted(np.flatnonzero(audit.has(*_TO_LIST)).tolist(), key=lambda index: -audit.doubt[index])
        ]
        is_named = id_field or audit.has_field(ID_FIELD)
        heading = f"{words.parcel} ({id_field or ID_FIELD})" if is_named else words.parcel
        header = [heading, words.status, words.declared, words.final, words.doubt, words.area.format(amounts.unit)]
        return [Section(words.doubted_heading, header, rows)] if rows else []

    def _in_zones(self, zones: Zones, runtime: Runtime) -> np.ndarray:
        """Return which parcels (zones, parcels) have their middle in each zone."""
        middles = np.full((len(self._register.values), 2), np.nan)
        points = {}
        for index, row in enumerate(self._register.features.rows):
            with suppress(SglError), gdal_errors("No middle"):
                if (shape := parse_geometry(row.wkb)) is not None and self._shapes.sizes[index]:
                    points[index] = made_valid(shape).PointOnSurface()
                    middles[index] = points[index].GetPoint_2D()
        inside = np.zeros((len(zones.parts), len(middles)), bool)
        for own, parts in zip(inside, zones.parts.values()):
            runtime.check()
            for polygon, _ in parts:
                west, east, south, north = polygon.GetEnvelope()
                near = np.flatnonzero(((middles >= (west, south)) & (middles <= (east, north))).all(axis=1))
                own[[index for index in near.tolist() if polygon.Intersects(points[index])]] = True
        return inside

    def _accuracy(self, words: Words, runtime: Runtime) -> str:
        """Return what is known of the final classes' accuracy. Only a sample that we drew counts as random."""
        reference = self._job.reference
        if reference is None:
            return words.unmeasured
        shapes = Shapes(reference, self.grid, "reference", runtime)
        audit = self._audit
        right = [
            audit.final[parcel] >= 0 and is_called(audit.classes[audit.final[parcel]], row.value)
            for row in reference.rows
            if class_key(row.value) is not None and (place := shapes.moved(row.wkb)) is not None
            for parcel in self._shapes.parcels_at(place)[:1]
        ]
        if not right:
            runtime.monitor.warn("No answered point of the reference lies in a parcel.")
            return words.unmeasured
        if len({str(each[0]) for each in reference.strata}) != 1:
            return words.counted.format(words.number(sum(right) / len(right), ".1%"))
        return measured_text(words.measured_parcels, simple_random_accuracy(sum(right), len(right)), len(right), words)


def _by_status(statuses: np.ndarray, sizes: np.ndarray, amounts: Amounts, words: Words) -> Section:
    """Return the table of the count and the area of each status."""
    shown = [(each, statuses == index) for index, each in enumerate(STATUS_LEGEND) if index in statuses]
    classes = [replace(each, name=words.of_class(each.name)) for each, _ in shown]
    rows = [[each.name, words.number(own.sum()), amounts(sizes[own].sum())] for each, (_, own) in zip(classes, shown)]
    header = [words.status, words.parcels, words.area.format(amounts.unit)]
    return Section(words.status, header, rows, classes, words.statuses_note)


def _grid_around(features: VectorInput) -> Grid:
    """Return a grid for a picture of the features."""
    boxes = [shape.GetEnvelope() for row in features.rows if (shape := parse_geometry(row.wkb)) is not None]
    if not boxes:
        raise SglError("None of the parcels has a geometry.")
    west, _, south, _ = np.min(boxes, axis=0).tolist()
    _, east, _, north = np.max(boxes, axis=0).tolist()
    side = max(east - west, north - south) / _PICTURE_SIDE or 1.0
    shape = int((north - south) / side) + 1, int((east - west) / side) + 1
    return Grid(shape, (west, side, 0, north, 0, -side), features.crs)
