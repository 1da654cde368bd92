"""An output of Classify Parcels for a client."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...accuracy.stratified import simple_random_accuracy
from ...assumptions import ASSUMPTIONS_ITEM, assumptions_from_json
from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.facts import FACTS_ITEM, Facts
from ...gis.grid import Grid
from ...gis.inputs import FieldSpec, Register, VectorInput
from ...gis.labels.classes import class_key
from ...gis.labels.declarations import parcel_names
from ...gis.labels.parcel_shapes import ParcelShapes, made_valid
from ...gis.labels.shapes import Shapes, parse_geometry
from ...gis.labels.vector import layers_of, open_vector, read_features
from ...gis.labels.zones import Zones
from ...gis.library import gdal_errors
from ...gis.write.area_table import write_areas
from ...gis.write.register import write_audited
from ...legend import MapClass, palette_colour
from ...methods.parcels.audit import STATUS_LEGEND, Status
from ...monitor import Monitor
from ...reports.client_words import Words
from ...reports.findings import Findings, Section
from ..context import Context
from ..specs import DeliverJob
from ..tools.areas import ZoneAreas, write_zone_areas
from .result import Amounts, Written, measured_text

_PICTURE_SIDE = 900
_TO_LIST = (Status.DOUBTED.word, Status.CORRECTED.word)


class ParcelsResult:
    """A `Result` that is an audited register."""

    is_ours = True

    def __init__(self, job: DeliverJob, register: Register, context: Context) -> None:
        self._job = job
        runtime = context.runtime
        if job.min_hectares:
            raise SglError("Parcels have no minimum mapping unit. Set it to 0.")
        self._register = register = _with_status(register, runtime)
        self._columns = {field.name: column for field, column in zip(register.fields, zip(*register.values))}
        items = _metadata(register.features.path)
        self.facts = Facts.from_json(items.get(FACTS_ITEM))
        self.assumptions = assumptions_from_json(items.get(ASSUMPTIONS_ITEM, ""))
        self.grid = _grid_around(register.features)
        self._shapes = ParcelShapes(register.features, self.grid, "parcels", runtime)
        self._zones = Zones(job.zones, self.grid, "zones", runtime) if job.zones else None
        if self._zones:
            self._zones.require_overlap("zone")

    def write(self, paths: dict[str, Path], words: Words, context: Context) -> Written:
        runtime = context.runtime
        grid = self.grid
        final = self._columns["sgl_final"]
        declared = self._declared()
        classes = self._classes([*final, *declared])
        indices = {each.name: index for index, each in enumerate(classes)}
        # With no CRS, areas are in the layer's own unit. That is the pixel of the scene that it was drawn on.
        sizes = self._shapes.sizes * (1 if grid.area_unit == "ha" else grid.pixel_side**2)

        def by_class(names: Sequence[Any], amounts: Any) -> np.ndarray:
            return np.bincount([indices.get(each, -1) + 1 for each in names], amounts, len(classes) + 1)[1:]

        areas = [by_class(each, sizes) for each in (declared, final)]
        pixels = np.array([each or 0 for each in self._columns["sgl_pixels"]])
        amounts = Amounts(sizes.sum(), grid.area_unit, words)
        lists = self._listed(declared, sizes, amounts, words)
        outputs = {kind: str(paths[kind]) for kind in ("parcels", "areas", "zones") if kind in paths}
        with context.staging(outputs.values(), []) as staging:
            staging.facts = self.facts
            write_audited(outputs["parcels"], staging, self._register, classes, runtime)
            write_areas(outputs["areas"], staging, classes, by_class(final, pixels), areas[1], grid, runtime, areas[0])
            if self._zones:
                inside = self._in_zones(self._zones, runtime)
                tables = (np.array([by_class(final, own * each) for own in inside]) for each in (pixels, sizes))
                table = ZoneAreas(list(self._zones.parts), classes, *tables)
                write_zone_areas(outputs["zones"], staging, table, grid, runtime)
                lists.append(amounts.by_zone(table, words.parcel_zones_note))
        statuses = np.array([_status_index(each) for each in self._columns["sgl_status"]])
        counts = np.bincount(statuses, minlength=len(STATUS_LEGEND))
        header = [words.klass, *(f"{each} ({amounts.unit})" for each in (words.declared, words.final))]
        rows = [[own.name, *map(amounts, pair)] for own, *pair in zip(classes, *areas)]
        sections = [_by_status(statuses, sizes, amounts, words), Section(words.declared_heading, header, rows)]
        told = [counts[_status_index(each)] for each in (*_TO_LIST, Status.INCONCLUSIVE.word)]
        lead = words.parcels_lead.format(*map(words.number, (len(final), *told)))
        colours = np.array([(*each.rgb, 255) for each in STATUS_LEGEND] + [(0, 0, 0, 0)], np.uint8)
        parcels = self._shapes.picture(Window.whole(grid.shape), 1)
        picture = colours[np.append(statuses, -1)[parcels]]
        is_border = (parcels != np.roll(parcels, 1, 0)) | (parcels != np.roll(parcels, 1, 1))
        picture[is_border, :3] = picture[is_border, :3] * 0.7
        return Written(Findings(lead, self._accuracy(words, runtime), sections), picture, grid, words.method, lists)

    def _declared(self) -> list[Any]:
        """Return the name of each parcel's declared class, or None.

        Where the declaration stands, that is the final class. Those parcels also show what the register's codes mean.
        """
        statuses = self._columns["sgl_status"]
        final = self._columns["sgl_final"]
        standing = [index for index, each in enumerate(statuses) if each not in (*_TO_LIST, Status.NOT_DECLARED.word)]

        def goes_with_final(column: Sequence[Any]) -> bool:
            pairs = {(column[index], final[index]) for index in standing}
            return len(pairs) == len({value for value, _ in pairs}) == len({name for _, name in pairs})

        own = (column for name, column in self._columns.items() if not name.startswith("sgl_"))
        # Only a GeoPackage records which field it was.
        guesses = (column for column in own if goes_with_final(column))
        blank: tuple[Any, ...] = (None,) * len(final)
        values = self._columns.get(self.facts.declared_field) or next(guesses, None) or blank
        names = {values[index]: final[index] for index in standing if values[index] is not None}
        declared = [None if value is None else names.get(value, str(value)) for value in values]
        for index, status in enumerate(statuses):
            if status not in _TO_LIST:
                declared[index] = None if status == Status.NOT_DECLARED.word else final[index]
        return declared

    def _classes(self, names: Sequence[Any]) -> list[MapClass]:
        """Return the classes of these names, with the codes and the colours that the layer has for them."""
        codes = dict(zip(self._columns["sgl_name"], self._columns["sgl_class"]))
        colours: dict[str, str] = {}
        with suppress(SglError):
            styled = read_features(self._register.features.path, "sgl_final").categories
            colours = {str(each.value): each.colour for each in styled}
        known = sorted(
            {each for each in names if each}, key=lambda name: (codes.get(name) is None, codes.get(name), name)
        )
        spare = max((code for code in codes.values() if code is not None), default=0) + 1
        return [
            MapClass(int(codes.get(name, spare + index)), name, colours.get(name) or palette_colour(index))
            for index, name in enumerate(known)
        ]

    def _listed(self, declared: list[Any], sizes: np.ndarray, amounts: Amounts, words: Words) -> list[Section]:
        """Return the table of the doubted and the corrected parcels, the most doubted first."""
        columns = self._columns
        id_field = self.facts.id_field if self.facts.id_field in columns else ""
        names = parcel_names(self._register, id_field, Monitor())
        found = [index for index, status in enumerate(columns["sgl_status"]) if status in _TO_LIST]
        rows = [
            [
                names[index],
                words.of_class(columns["sgl_status"][index]),
                declared[index] or "",
                columns["sgl_final"][index] or "",
                words.number(columns["sgl_doubt"][index] or 0, ".0%"),
                amounts(sizes[index]),
            ]
            for index in sorted(found, key=lambda index: -(columns["sgl_doubt"][index] or 0))
        ]
        heading = f"{words.parcel} ({id_field or 'sgl_id'})" if id_field or "sgl_id" in columns else words.parcel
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
        right = [
            class_key(row.value) == class_key(self._columns["sgl_final"][parcel])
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


def _status_index(word: Any) -> int:
    """Return the index in `STATUS_LEGEND` of a status. A word that is none counts as not declared."""
    return next((index for index, each in enumerate(STATUS_LEGEND) if each.name == word), len(STATUS_LEGEND) - 1)


def _by_status(statuses: np.ndarray, sizes: np.ndarray, amounts: Amounts, words: Words) -> Section:
    """Return the table of the count and the area of each status."""
    shown = [(each, statuses == index) for index, each in enumerate(STATUS_LEGEND) if index in statuses]
    classes = [replace(each, name=words.of_class(each.name)) for each, _ in shown]
    rows = [[each.name, words.number(own.sum()), amounts(sizes[own].sum())] for each, (_, own) in zip(classes, shown)]
    header = [words.status, words.parcels, words.area.format(amounts.unit)]
    return Section(words.status, header, rows, classes, words.statuses_note)


def _with_status(register: Register, runtime: Runtime) -> Register:
    """Return the parcels with a status and a final class, which an output of release 0.4.0 lacks."""
    names = [each.name for each in register.fields]
    if missing := [name for name in ("sgl_class", "sgl_name", "sgl_doubt", "sgl_pixels") if name not in names]:
        raise SglError(f"The parcels are no output of Classify Parcels: they lack the field {missing[0]}.")
    if not register.values:
        raise SglError("The parcel layer has no features. Check its filter and its selection.")
    if "sgl_status" in names and "sgl_final" in names:
        return register
    runtime.monitor.warn(
        "These parcels were judged by an earlier release, which gave no status. Each has the class that was found, and "
        "none counts as accepted. For a full audit, run Classify Parcels on them again."
    )

    def added(values: list[Any]) -> list[Any]:
        doubt = values[names.index("sgl_doubt")]
        status = Status.NOT_DECLARED if doubt is None else Status.DOUBTED if doubt > 0.5 else Status.INCONCLUSIVE
        return [*values, status.word, values[names.index("sgl_name")]]

    fields = [*register.fields, FieldSpec("sgl_status", "text"), FieldSpec("sgl_final", "text")]
    return replace(register, fields=fields, values=[added(each) for each in register.values])


def _metadata(path: str) -> dict[str, str]:
    """Return the metadata of the audited layer in a file. There is none if that cannot be read."""
    with suppress(SglError), gdal_errors("No metadata"):
        dataset = open_vector(path)
        found = (each.GetMetadata() for each in layers_of(dataset) if each.FindFieldIndex("sgl_class", True) >= 0)
        return dict(next(found, {}))
    return {}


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
