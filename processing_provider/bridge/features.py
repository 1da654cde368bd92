"""A vector layer's features as the plain data that jobs take."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import Any, cast

from qgis.core import (
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ...sgl_engine.errors import Cancelled, SglError
from ...sgl_engine.gis.inputs import (
    CLASSES_PROPERTY,
    Category,
    FeatureRow,
    FieldSpec,
    Register,
    VectorInput,
    design_fields,
    kept_classes,
)
from ...sgl_engine.gis.labels.presences import clue_fields
from ...sgl_engine.gis.table_names import table_of_layer
from ...sgl_engine.monitor import Monitor
from .layers import chosen_route, crs_wkt, file_of, plain
from .legends import categories, table_legend, value_map
from .resources import tr

#: By the number of a field's type, which is the same in Qt 5 and 6.
_FIELD_KINDS = {1: "boolean", 2: "integer", 3: "long", 4: "long", 5: "long", 6: "real", 12: "bytes"}
_FIELD_KINDS |= {14: "date", 15: "time", 16: "datetime"}


def _wkb(geometry: QgsGeometry) -> str:
    """Return the geometry as hexadecimal WKB, or "" if it is null."""
    return "" if geometry.isNull() else bytes(geometry.asWkb()).hex()


def _kind(field: QgsField) -> str:
    """Return the name that a `FieldSpec` has for the field's type."""
    kind: Any = field.type()
    return _FIELD_KINDS.get(int(getattr(kind, "value", kind)), "text")


def copied_value(value: Any) -> Any:
    """Return an attribute as a plain value that a field of its type takes back. Times are in ISO 8601."""
    if isinstance(value, (QDate, QTime, QDateTime)):
        form = Qt.DateFormat.ISODate if isinstance(value, QDate) else Qt.DateFormat.ISODateWithMs
        return value.toString(form) or None
    if isinstance(value, QByteArray):
        return bytes(value.data()).hex()
    return json.dumps(value, default=str) if isinstance(value, (list, dict)) else plain(value)


def features_of(source: Any, request: QgsFeatureRequest, ids: Collection[int] | None) -> Iterable[QgsFeature]:
    """Return the features that have these ids, or every feature if `ids` is None."""
    if ids is None:
        return cast(Iterable[QgsFeature], source.getFeatures(request))
    return source.getFeatures(request.setFilterFids(list(ids))) if ids else []


class FeatureSnapshot:
    """A layer's features in a form that any thread can read.

    It is made on the main thread from a thread-safe `source`.
    """

    def __init__(
        self,
        source: Any,
        about: Any,
        layer: QgsVectorLayer | None,
        field: str,
        raster: QgsRasterLayer | None = None,
        project: QgsProject | None = None,
        classes: list[list[Any]] | None = None,
    ) -> None:
        """Note all that must be read on the main thread.

        `about` knows the source's fields and CRS, and `layer` its style and its file. They are for `raster`. `classes`
        has [value, colour, name, code] for each class, if they are known already.
        """
        self._source = source
        self._index = about.fields().lookupField(field) if field else -1
        if field and self._index < 0:
            raise SglError(
                tr('The layer has no field "{}". Its fields are: {}.').format(field, ", ".join(about.fields().names()))
            )
        self._design = design_fields(about.fields().names())
        self._fields = [FieldSpec(each.name(), _kind(each), each.length(), each.precision()) for each in about.fields()]
        self._own_crs = crs_wkt(about.sourceCrs())
        self._route = chosen_route(about.sourceCrs(), raster, project) if raster and project else []
        self._empty = VectorInput(
            [], crs_wkt(self._route[-1].destinationCrs() if self._route else about.sourceCrs()), field
        )
        if layer is None:
            return
        if classes is None:
            legend = table_legend(layer, field) + categories(layer, field) + value_map(layer, field)
            codes = [[value, code] for value, code, _ in kept_classes(layer.customProperty(CLASSES_PROPERTY), field)]
        else:
            legend = [Category(value, colour, name) for value, colour, name, _ in classes]
            codes = [[value, code] for value, _, _, code in classes]
        table = table_of_layer(layer.source())
        self._empty = replace(self._empty, categories=legend, path=file_of(layer), codes=codes, table=table)

    @property
    def is_moved(self) -> bool:
        """Whether the geometries are moved out of the layer's CRS as they are read."""
        return bool(self._route)

    def read(self, monitor: Monitor, ids: Collection[int] | None = None, clued: Collection[str] = ()) -> VectorInput:
        """Return all features, or those with the `ids`. These come with the clues of the fields named in `clued`."""
        return self._read(monitor, lambda _: None, ids, clued)

    def read_register(self, monitor: Monitor, ids: Collection[int] | None = None) -> Register:
        """Return all features, or those with the `ids`, with the values of all their fields."""
        values: list[list[Any]] = []
        geometries: list[str] = []

        def copy(feature: QgsFeature) -> None:
            values.append(
                [each if type(each) in (int, float, str) else copied_value(each) for each in feature.attributes()]
            )
            if self._route:
                geometries.append(_wkb(feature.geometry()))

        features = self._read(monitor, copy, ids)
        return Register(features, self._fields, values, self._own_crs, geometries)

    def _read(
        self,
        monitor: Monitor,
        visit: Callable[[QgsFeature], None],
        ids: Collection[int] | None,
        clued: Collection[str] = (),
    ) -> VectorInput:
        """Read the features as plain data, and call `visit` on each."""
        rows: list[FeatureRow] = []
        strata = []
        names = [each.name for each in self._fields]
        clues: dict[int, list[str]] = {index: [] for index, name in enumerate(names) if name in clued}
        for feature in features_of(self._source, QgsFeatureRequest(), ids):
            if monitor.cancelled():
                raise Cancelled
            visit(feature)
            geometry = feature.geometry()
            try:
                for step in self._route:
                    geometry.transform(step)
            except QgsCsException:
                geometry = QgsGeometry()
            value = plain(feature[self._index]) if self._index >= 0 else None
            if not rows and ids is None:
                clues = {index: [] for index in clue_fields(names, feature.attributes())}
            for index, column in clues.items():
                column.append("" if (clue := plain(feature[index])) is None else str(clue))
            rows.append(FeatureRow(feature.id(), _wkb(geometry), value))
            if self._design:
                strata.append([plain(feature[index]) for index in self._design])
        return replace(
            self._empty, rows=rows, strata=strata, clues={names[index]: each for index, each in clues.items()}
        )
