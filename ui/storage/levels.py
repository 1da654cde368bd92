"""Fields that go with the class field, such as another level of a legend, or a class's code beside its name."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ...processing_provider.bridge.layers import plain
from ...sgl_engine.gis.labels.classes import class_key

_ROWS_TO_JUDGE = 2000

#: It is given the names of the fields that a change would contradict, and says whether they are to follow. To stop
#: the change, it raises `SglError`.
Question = Callable[[list[str]], bool]


@dataclass(frozen=True)
class _Level:
    """A field whose values go with the classes, as a broader or a finer level."""

    name: str
    #: If each class has one value here, as in a broader level: that value, by the class's key.
    of_class: dict[Any, Any]
    #: If each value here has one class, as in a finer level: that class's key, by the value's key.
    classes: dict[Any, Any]

    def contradicts(self, own: Any, key: Any) -> bool:
        """Return whether a feature with its `own` value here cannot have the class of that key."""
        own_key = class_key(own)
        if own_key is None or key is None:
            return False
        return class_key(self.of_class.get(key, own)) != own_key or self.classes.get(own_key, key) != key


class Levels:
    """The fields that go with one layer's class field, as they are when this is made."""

    def __init__(self, layer: QgsVectorLayer, field: str, ask: Question) -> None:
        self._layer = layer
        self._field = field
        self._ask = ask
        #: The user's answer for each field that has been asked about. It holds for all later changes.
        self._follow: dict[str, bool] = {}
        self.renew()

    def renew(self, also: Any = None) -> None:
        """Find the levels again, as after classes have got other values.

        The class `also` is looked up, wherever its features are.
        """
        fields = self._layer.fields()
        ids = self._layer.primaryKeyAttributes()
        others = [name for index, name in enumerate(fields.names()) if name != self._field and index not in ids]
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setLimit(_ROWS_TO_JUDGE)
        is_possible = others and fields.lookupField(self._field) >= 0
        features = list(self._layer.getFeatures(request)) if is_possible else []
        if is_possible and also is not None:
            request.setFilterExpression(QgsExpression.createFieldEqualityExpression(self._field, also))
            features += self._layer.getFeatures(request.setLimit(1))
        keys = [class_key(plain(each[self._field])) for each in features]
        found = (_as_level(name, zip(keys, (plain(each[name]) for each in features))) for name in others)
        self._levels = [each for each in found if each]

    def following(self, features: Iterable[QgsFeature], value: Any) -> dict[int, dict[int, Any]]:
        """Return what else must change if the features get that class: by feature id, the values by field index.

        A broader level takes the class's own value, and a finer one is emptied.
        """
        key = class_key(value)
        if key is not None and any(each.of_class and key not in each.of_class for each in self._levels):
            self.renew(value)  # It may be rare, or have come back by an Undo.
        index_of = self._layer.fields().lookupField
        levels = [each for each in self._levels if index_of(each.name) >= 0]
        at_odds = [
            (feature.id(), level)
            for feature in features
            for level in levels
            if level.contradicts(plain(feature[level.name]), key)
        ]
        if unasked := [*dict.fromkeys(level.name for _, level in at_odds if level.name not in self._follow)]:
            self._follow |= dict.fromkeys(unasked, self._ask(unasked))
        changes: dict[int, dict[int, Any]] = {}
        for feature, level in at_odds:
            if self._follow[level.name]:
                changes.setdefault(feature, {})[index_of(level.name)] = level.of_class.get(key)
        return changes


def _as_level(name: str, pairs: Iterable[tuple[Any, Any]]) -> _Level | None:
    """Return the field as a level, or None if its values do not go with the classes.

    `pairs` has each feature's class key, and its value in the field of that name.
    """
    known = [(key, value) for key, value in pairs if key is not None and value not in (None, "")]
    distinct = set(known)
    of_class = dict(distinct)
    classes = {class_key(value): key for key, value in distinct}
    # Classes repeat. An id has one class for each value too, and is no level.
    if min(len(of_class), len(classes)) < 2 or len(distinct) > len(known) / 2:
        return None
    is_broader = len(of_class) == len(distinct)
    is_finer = len(classes) == len(distinct)
    return _Level(name, of_class if is_broader else {}, classes if is_finer else {}) if is_broader or is_finer else None
