"""The names and colours that QGIS has for a layer's classes: in its style, its widgets and its related tables."""

from __future__ import annotations

import functools

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRequest,
    QgsProject,
    QgsVectorLayer,
)

from ...sgl_engine.gis.inputs import Category
from ...sgl_engine.gis.legend_fields import legend_fields, legend_of_table
from .layers import file_of, plain

_LEGEND_ROWS = 5000  # Names and colours are looked for in this many features.


def categorised_style(layer: QgsVectorLayer, field: str) -> QgsCategorizedSymbolRenderer | None:
    """Return a copy of the layer's style, if that is categorised by `field`.

    The style itself is asked for its kind. Its Python class can be that of a deleted style that had the same address,
    and calling a method of the wrong class crashes QGIS. A copy always has the right class.
    """
    renderer = layer.renderer()
    if renderer is None or renderer.type() != "categorizedSymbol":
        return None
    copy = QgsCategorizedSymbolRenderer.convertFromRenderer(renderer)
    return copy if copy.classAttribute().strip('"').casefold() == field.casefold() else None


def categories(layer: QgsVectorLayer, field: str) -> list[Category]:
    """Return [value, colour, legend text] for each category, if the layer is categorised by `field`."""
    style = categorised_style(layer, field)
    return [
        Category(
            plain(value),
            category.symbol().color().name(),
            "" if isinstance(category.value(), list) else category.label(),
        )
        for category in (style.categories() if style else ())
        for value in (category.value() if isinstance(category.value(), list) else [category.value()])
        if category.symbol()
    ]


def value_map(layer: QgsVectorLayer, field: str) -> list[Category]:
    """Return [value, "", name] for each entry, if the field has a Value Map widget."""
    index = layer.fields().lookupField(field) if field else -1
    if index < 0 or (widget := layer.editorWidgetSetup(index)).type() != "ValueMap":
        return []
    entries = widget.config().get("map") or []
    entries = [entries] if isinstance(entries, dict) else entries  # Old projects have one dictionary.
    return [Category(plain(value), "", name) for entry in entries for name, value in entry.items()]


def table_legend(layer: QgsVectorLayer, field: str) -> list[Category]:
    """Return [value, colour, name] for the classes that a related table, or another of the layer's fields, names."""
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
            legend += [Category(plain(row[key]), "", str(plain(row[name]) or "")) for row in table.getFeatures()]
    for relation in QgsProject.instance().relationManager().referencingRelations(layer, index):
        legend += _legend_of_fields(relation.referencedLayer(), relation.resolveReferencedField(field), is_lookup=True)
    return legend + _legend_of_fields(layer, field, is_lookup=False)


@functools.lru_cache(maxsize=16)
def _legend_in_file(path: str, field: str) -> list[Category]:
    """Return the legend that the file's tables give for the field, from a cache.

    It is asked for at each click, and a table of classes seldom changes while QGIS runs.
    """
    try:
        from ...sgl_engine.gis.lookup_tables import legend_in_file
    except ImportError:  # The engine's start says what is missing.
        return []
    return legend_in_file(path, field)


def _legend_of_fields(layer: QgsVectorLayer, field: str, is_lookup: bool) -> list[Category]:
    """Return the names and colours that the layer's other fields give to the values of `field`."""
    if not (beside := legend_fields(layer.fields().names(), field)) or layer.fields().lookupField(field) < 0:
        return []
    names = [field, *beside]
    request = (
        QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes(names, layer.fields())
    )
    rows = [{name: plain(each[name]) for name in names} for each in layer.getFeatures(request.setLimit(_LEGEND_ROWS))]
    return legend_of_table(rows, field, is_lookup)
