"""What a layer that the user picks most likely is. The user can correct each guess in the panel."""

from __future__ import annotations

import re

from qgis.core import QgsFeatureRequest, QgsVectorLayer, QgsWkbTypes

from ...processing_provider.bridge.layers import plain
from ...processing_provider.bridge.legends import categorised_style
from ...sgl_engine.gis.labels.classes import class_key
from .geopackages import FIELD, STYLE_FILE

_ROWS_TO_JUDGE = 500
_CLASS_WORDS = re.compile("label|cover|type|crop|species|categor|klasse|clase|lulc|code", re.I)
_ID_WORDS = re.compile("id$|^no$|^nr$|date|time", re.I)
# A register has parcels with no class, or many that lie side by side. Polygons drawn as labels have a class each, and
# cover little of the area that they are spread over.
_UNDECLARED_SHARE = 0.1
_MANY_PARCELS = 20
_COVERED_SHARE = 0.25


def likely_field(layer: QgsVectorLayer) -> str:
    """Return the name of the field that most likely holds the classes, or ""."""
    names = [name for index, name in enumerate(layer.fields().names()) if index not in layer.primaryKeyAttributes()]
    preferred = [name for name in names if categorised_style(layer, name)] + [
        name for name in names if FIELD in name.lower()
    ]
    if preferred:
        return preferred[0]
    rows = list(layer.getFeatures(QgsFeatureRequest().setLimit(_ROWS_TO_JUDGE)))

    def likelihood(name: str) -> tuple[bool, bool, bool]:
        """Return a sort key that is higher for a likelier class field.

        Classes repeat, and are text or whole numbers. An id or a measurement differs in every feature.
        """
        keys = [key for each in rows if (key := class_key(plain(each[name]))) is not None]
        repeats = 1 < len(set(keys)) <= len(keys) / 2 and not any(isinstance(key, float) for key in keys)
        return repeats, bool(_CLASS_WORDS.search(name)), not _ID_WORDS.search(name)

    return max(names, key=likelihood, default="")


def is_likely_a_register(layer: QgsVectorLayer, field: str) -> bool:
    """Return whether the layer looks like a register of parcels, and not like drawn labels."""
    is_polygons = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
    rows = list(layer.getFeatures(QgsFeatureRequest().setLimit(_ROWS_TO_JUDGE))) if is_polygons and field else []
    if not rows or layer.customProperty(STYLE_FILE):
        return False
    undeclared = sum(class_key(plain(each[field])) is None for each in rows) / len(rows)
    if len(rows) < _MANY_PARCELS:  # One of a few drawn labels may lack its class by oversight.
        return undeclared >= 1 / 2
    covered = sum(each.geometry().area() for each in rows) / len(rows) * layer.featureCount()
    return bool(undeclared >= _UNDECLARED_SHARE or covered >= _COVERED_SHARE * layer.extent().area())
