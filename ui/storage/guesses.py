"""What a layer that the user picks most likely is. The user can correct each guess in the panel."""

from __future__ import annotations

import re
from functools import cache

from qgis.core import QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ...processing_provider.bridge.layers import plain
from ...processing_provider.bridge.legends import categorised_style
from ...sgl_engine.gis.labels.classes import class_key
from .geopackages import FIELD

_ROWS_TO_JUDGE = 500
_CLASS_WORDS = re.compile("label|cover|type|crop|species|categor|klasse|clase|lulc|code", re.I)
_ID_WORDS = re.compile("id$|^no$|^nr$|date|time", re.I)


def _first_rows(layer: QgsVectorLayer) -> list[QgsFeature]:
    """Return the features by which the layer's fields are judged."""
    return list(layer.getFeatures(QgsFeatureRequest().setLimit(_ROWS_TO_JUDGE)))


def likely_field(layer: QgsVectorLayer, wanted: str = "") -> str:
    """Return the name of the field that most likely holds the classes, or "". `wanted` is one of them, if known."""
    names = [name for index, name in enumerate(layer.fields().names()) if index not in layer.primaryKeyAttributes()]
    rows = cache(lambda: _first_rows(layer))  # The fields' names often settle it, and then no feature is read.
    if key := class_key(wanted):
        names = [name for name in names if any(class_key(plain(each[name])) == key for each in rows())] or names
    preferred = [name for name in names if categorised_style(layer, name)]
    if {"species", "phylum"} <= set(names):  # In Darwin Core, "class" is a rank of the taxon.
        preferred.append("species")
    preferred += [name for name in names if FIELD in name.lower()]
    if preferred:
        return preferred[0]

    def likelihood(name: str) -> tuple[bool, bool, bool]:
        """Return a sort key that is higher for a likelier class field.

        Classes repeat, and are text or whole numbers. An id or a measurement differs in every feature.
        """
        keys = [key for each in rows() if (key := class_key(plain(each[name]))) is not None]
        repeats = 1 < len(set(keys)) <= len(keys) / 2 and not any(isinstance(key, float) for key in keys)
        return repeats, bool(_CLASS_WORDS.search(name)), not _ID_WORDS.search(name)

    return max(names, key=likelihood, default="")


def likely_id_field(layer: QgsVectorLayer) -> str:
    """Return the name of a field that seems to name each parcel, or "". Its values all differ, and are no measures."""
    rows = _first_rows(layer)
    names = [name for index, name in enumerate(layer.fields().names()) if index not in layer.primaryKeyAttributes()]
    distinct = [
        name
        for name in names
        if len({value for each in rows if isinstance(value := plain(each[name]), (int, str))}) == len(rows)
    ]
    return max(distinct, key=lambda name: bool(_ID_WORDS.search(name)), default="")
