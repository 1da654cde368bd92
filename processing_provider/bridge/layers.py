"""QGIS layers as the plain data that jobs take."""

from __future__ import annotations

import functools
import json
import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import Any, cast

from qgis.core import (
    NULL,
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ...sgl_engine.errors import Cancelled, SglError
from ...sgl_engine.gis.inputs import CLASSES_PROPERTY, RasterInput, Register, VectorInput, design_fields, kept_classes
from ...sgl_engine.gis.legend_fields import legend_fields, legend_of_table
from ...sgl_engine.monitor import Monitor
from .resources import tr

_LEGEND_ROWS = 5000  # Names and colours are looked for in this many features.
WEB_PROVIDERS = ["wms", "wcs", "arcgismapserver"]
#: By the number of a field's type, which is the same in Qt 5 and 6.
_FIELD_KINDS = {1: "boolean", 2: "integer", 3: "long", 4: "long", 5: "long", 6: "real", 12: "bytes"}
_FIELD_KINDS |= {14: "date", 15: "time", 16: "datetime"}


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED) if crs.isValid() else ""


def raster_input(layer: QgsRasterLayer, bands: list[int] | None = None) -> RasterInput:
    """The layer's file, with its open options, and the CRS and the nodata that were set in its properties."""
    if layer.providerType() != "gdal":
        kind = tr("a web layer") if layer.providerType() in WEB_PROVIDERS else tr("not a file that GDAL reads")
        raise SglError(tr('"{}" is {}. Save the area as a GeoTIFF of band values first.').format(layer.name(), kind))
    provider = layer.dataProvider()
    numbers = range(1, layer.bandCount() + 1)
    source = RasterInput.from_source(layer.source())
    return RasterInput(
        source.path,
        bands or [],
        crs_wkt(layer.crs()) if layer.crs() != provider.crs() else "",
        [
            [
                band,
                -math.inf if math.isnan(each.min()) else each.min(),
                math.inf if math.isnan(each.max()) else each.max(),
            ]
            for band in numbers
            for each in provider.userNoDataValues(band)
        ],
        [band for band in numbers if provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)],
        source.open_options,
        is_layer=True,
    )


def plain(value: Any) -> Any:
    """An attribute as None, a number or text."""
    if value is None or value == NULL:
        return None
    if isinstance(value, bool):
        return int(value)
    return (
        value
        if isinstance(value, (int, float, str))
        else value.toString()
        if hasattr(value, "toString")
        else str(value)
    )


def categorised_style(layer: QgsVectorLayer, field: str) -> QgsCategorizedSymbolRenderer | None:
    """A copy of the layer's style, if that is categorised by `field`.

    The style itself is asked for its kind. Its Python class can be that of a deleted style that had the same address,
    and calling a method of the wrong class crashes QGIS. A copy always has the right class.
    """
    renderer = layer.renderer()
    if renderer is None or renderer.type() != "categorizedSymbol":
        return None
    copy = QgsCategorizedSymbolRenderer.convertFromRenderer(renderer)
    return copy if copy.classAttribute().strip('"').casefold() == field.casefold() else None


def categories(layer: QgsVectorLayer, field: str) -> list[list[Any]]:
    """[value, colour, legend text] for each category, if the layer is categorised by `field`."""
    style = categorised_style(layer, field)
    return [
        [plain(value), category.symbol().color().name(), "" if isinstance(category.value(), list) else category.label()]
        for category in (style.categories() if style else ())
        for value in (category.value() if isinstance(category.value(), list) else [category.value()])
        if category.symbol()
    ]


def value_map(layer: QgsVectorLayer, field: str) -> list[list[Any]]:
    """[value, "", name] for each entry, if the field has a Value Map widget."""
    index = layer.fields().lookupField(field) if field else -1
    if index < 0 or (widget := layer.editorWidgetSetup(index)).type() != "ValueMap":
        return []
    entries = widget.config().get("map") or []
    entries = [entries] if isinstance(entries, dict) else entries  # Old projects have one dictionary.
    return [[plain(value), "", name] for entry in entries for name, value in entry.items()]


def table_legend(layer: QgsVectorLayer, field: str) -> list[list[Any]]:
    """[value, colour, name] for the classes that a related table, or another of the layer's fields, names."""
    index = layer.fields().lookupField(field) if field else -1
    if index < 0:
        return []
    legend = list(_legend_in_file(file_of(layer), field))
    widget = layer.editorWidgetSetup(index)
    if widget.type() == "ValueRelation" and (table := QgsProject.instance().mapLayer(widget.config().get("Layer"))):
        key = widget.config().get("Key")
        name = widget.config().get("Value")
        legend += _legend_of_fields(table, key, is_lookup=True)
        if {key, name} <= set(table.fields().names()):
            legend += [[plain(row[key]), "", str(plain(row[name]) or "")] for row in table.getFeatures()]
    for relation in QgsProject.instance().relationManager().referencingRelations(layer, index):
        legend += _legend_of_fields(relation.referencedLayer(), relation.resolveReferencedField(field), is_lookup=True)
    return legend + _legend_of_fields(layer, field, is_lookup=False)


def file_of(layer: QgsVectorLayer) -> str:
    return str(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or "")


@functools.lru_cache(maxsize=16)
def _legend_in_file(path: str, field: str) -> list[list[Any]]:
    """It is asked for at each click, and a table of classes seldom changes while QGIS runs."""
    try:
        from ...sgl_engine.gis.lookup_tables import legend_in_file
    except ImportError:  # The engine's start says what is missing.
        return []
    return legend_in_file(path, field)


def _legend_of_fields(layer: QgsVectorLayer, field: str, is_lookup: bool) -> list[list[Any]]:
    if not (beside := legend_fields(layer.fields().names(), field)) or layer.fields().lookupField(field) < 0:
        return []
    names = [field, *beside]
    request = (
        QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes(names, layer.fields())
    )
    rows = [{name: plain(each[name]) for name in names} for each in layer.getFeatures(request.setLimit(_LEGEND_ROWS))]
    return legend_of_table(rows, field, is_lookup)


def _chosen_route(
    source: QgsCoordinateReferenceSystem, raster: QgsRasterLayer, project: QgsProject
) -> list[QgsCoordinateTransform]:
    """The steps by which the canvas brings a layer onto a raster, if the project chooses a datum transformation."""
    context = project.transformContext()
    target = raster.crs()
    if not (source.isValid() and target.isValid()) or source == target:
        return []
    for stops in ([source, project.crs(), target], [source, target]):
        legs = [leg for leg in zip(stops, stops[1:]) if leg[0] != leg[1]]
        if all(stop.isValid() for stop in stops) and any(context.hasTransform(*leg) for leg in legs):
            return [QgsCoordinateTransform(*leg, context) for leg in legs]
    return []


def steps_to_scene(layer: QgsRasterLayer, scene: QgsRasterLayer, project: QgsProject) -> list[str]:
    """`RasterInput.to_scene`, for a raster that is read on the grid of `scene`."""
    context = project.transformContext()
    steps = []
    for leg in _chosen_route(layer.crs(), scene, project):
        ends = leg.sourceCrs(), leg.destinationCrs()
        text = context.calculateCoordinateOperation(*ends) or leg.instantiatedCoordinateOperationDetails().proj
        text = " ".join(word if word.startswith("+") else f"+{word}" for word in text.split())
        own = [step.strip() for step in text.split("+step") if step.strip() not in ("", "+proj=pipeline")]
        if context.mustReverseCoordinateOperation(*ends):
            own = [step.replace("+inv", "") if "+inv" in step.split() else f"+inv {step}" for step in reversed(own)]
        steps += own
    return steps


def _wkb(geometry: QgsGeometry) -> str:
    return "" if geometry.isNull() else bytes(geometry.asWkb()).hex()


def _kind(field: QgsField) -> str:
    kind: Any = field.type()
    return _FIELD_KINDS.get(int(getattr(kind, "value", kind)), "text")


def _copied(value: Any) -> Any:
    """An attribute as a `Register` holds it."""
    if isinstance(value, (QDate, QTime, QDateTime)):
        form = Qt.DateFormat.ISODate if isinstance(value, QDate) else Qt.DateFormat.ISODateWithMs
        return value.toString(form) or None
    if isinstance(value, QByteArray):
        return bytes(value.data()).hex()
    return json.dumps(value, default=str) if isinstance(value, (list, dict)) else plain(value)


def features_of(source: Any, request: QgsFeatureRequest, ids: Collection[int] | None) -> Iterable[QgsFeature]:
    """Those with the `ids`, or with None all."""
    if ids is None:
        return cast(Iterable[QgsFeature], source.getFeatures(request))
    return source.getFeatures(request.setFilterFids(list(ids))) if ids else []


class FeatureSnapshot:
    """Made on the main thread from a thread-safe `source`; `read` on any other."""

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
        """`about` knows the source's fields and CRS, and `layer` its style and its file. They are for `raster`.

        `classes` has [value, colour, name, code] for each class, if they are known already.
        """
        self._source = source
        self._index = about.fields().lookupField(field) if field else -1
        if field and self._index < 0:
            raise SglError(
                tr('The layer has no field "{}". Its fields are: {}.').format(field, ", ".join(about.fields().names()))
            )
        self._design = design_fields(about.fields().names())
        self._fields = [[each.name(), _kind(each), each.length(), each.precision()] for each in about.fields()]
        self._own_crs = crs_wkt(about.sourceCrs())
        self._route = _chosen_route(about.sourceCrs(), raster, project) if raster and project else []
        self._empty = VectorInput(
            [], crs_wkt(self._route[-1].destinationCrs() if self._route else about.sourceCrs()), field
        )
        if layer is None:
            return
        if classes is None:
            legend = table_legend(layer, field) + categories(layer, field) + value_map(layer, field)
            codes = [entry[:2] for entry in kept_classes(layer.customProperty(CLASSES_PROPERTY), field)]
        else:
            legend = [each[:3] for each in classes]
            codes = [[value, code] for value, _, _, code in classes]
        self._empty = replace(self._empty, categories=legend, path=file_of(layer), codes=codes)

    @property
    def is_moved(self) -> bool:
        """Whether the geometries are moved out of the layer's CRS as they are read."""
        return bool(self._route)

    def read(self, monitor: Monitor, ids: Collection[int] | None = None) -> VectorInput:
        """All features, or those with the `ids`."""
        return self._read(monitor, lambda _: None, ids)

    def read_register(self, monitor: Monitor, ids: Collection[int] | None = None) -> Register:
        values: list[list[Any]] = []
        geometries: list[str] = []

        def copy(feature: QgsFeature) -> None:
            values.append([each if type(each) in (int, float, str) else _copied(each) for each in feature.attributes()])
            if self._route:
                geometries.append(_wkb(feature.geometry()))

        features = self._read(monitor, copy, ids)
        return Register(features, self._fields, values, self._own_crs, geometries)

    def _read(self, monitor: Monitor, visit: Callable[[QgsFeature], None], ids: Collection[int] | None) -> VectorInput:
        rows = []
        strata = []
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
            rows.append([feature.id(), _wkb(geometry), plain(feature[self._index]) if self._index >= 0 else None])
            if self._design:
                strata.append([plain(feature[index]) for index in self._design])
        return replace(self._empty, rows=rows, strata=strata)
