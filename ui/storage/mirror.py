"""What the panel knows of a layer's features. Only those that an edit has touched are read again."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import QObject

from ...processing_provider.bridge.features import FeatureSnapshot, features_of
from ...processing_provider.bridge.layers import plain
from ...sgl_engine.gis.inputs import FeatureRow, VectorInput
from ...sgl_engine.gis.labels.presences import absences_in
from ...sgl_engine.monitor import Monitor

_OF_ONE_FEATURE = ("featureAdded", "featureDeleted", "geometryChanged", "attributeValueChanged")
_OF_ANY_FEATURE = ("afterCommitChanges", "afterRollBack", "subsetStringChanged", "updatedFields", "dataChanged")


class Changes(QObject):
    """Collects the ids of the features that are edited, in the panel or anywhere else."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        super().__init__()
        self._ids: set[int] | None = None
        for name in _OF_ONE_FEATURE:
            getattr(layer, name).connect(self._note)
        for name in _OF_ANY_FEATURE:
            getattr(layer, name).connect(self.note_all)

    def _note(self, feature: int, *_: Any) -> None:
        """Note that one feature has changed."""
        if self._ids is not None:
            self._ids.add(feature)

    def note_all(self) -> None:
        """Note that any feature may have changed."""
        self._ids = None

    def take(self) -> set[int] | None:
        """Return the ids edited since the last call, or None if any feature may have changed."""
        ids = self._ids
        self._ids = set()
        return ids


class _Features(NamedTuple):
    """A layer's rows, and each feature's value by its id in each field of presences and absences."""

    rows: list[FeatureRow]
    presences: dict[str, dict[int, str]]

    @classmethod
    def of(cls, read: VectorInput) -> _Features:
        """Return what is kept of a whole layer."""
        ids = [row.id for row in read.rows]
        clues = {name: values for name, values in read.clues.items() if absences_in(name, values) is not None}
        return cls(read.rows, {name: dict(zip(ids, values)) for name, values in clues.items()})

    def edited(self, stale: Collection[int], read: VectorInput) -> _Features:
        """Return a copy with the `stale` features as they have been `read` again. Those that were not are gone."""
        fresh = {row.id: row for row in read.rows}
        presences = {name: own | dict(zip(fresh, read.clues[name])) for name, own in self.presences.items()}
        rows = [fresh.pop(row.id, row) for row in self.rows if row.id in fresh or row.id not in stale]
        return _Features([*rows, *fresh.values()], presences)

    @property
    def clues(self) -> dict[str, list[str]]:
        """The presences as `VectorInput.clues`."""
        return {name: [own[row.id] for row in self.rows] for name, own in self.presences.items()}


class _Rows:
    """A layer's `_Features` at one moment. The first thread that needs them reads them."""

    def __init__(self, earlier: _Rows | None = None, changed: Collection[int] = ()) -> None:
        self._lock = threading.Lock()
        #: The features as they were last read, and the ids that have changed since. The two are replaced together.
        self._state: tuple[_Features | None, set[int]] = None, set()
        if earlier is not None:
            features, stale = earlier._state
            self._state = features, {*stale, *changed}

    def read(self, snapshot: FeatureSnapshot, monitor: Monitor) -> _Features:
        """Return the features, reading only those that have changed since they were last read."""
        with self._lock:
            features, stale = self._state
            if features is None:
                features = _Features.of(snapshot.read(monitor))
            elif stale:
                features = features.edited(stale, snapshot.read(monitor, stale, features.presences))
            self._state = features, set()
            return features


class LabelCopy:
    """The labels at one moment. It is made on the main thread, and read on any."""

    def __init__(self, snapshot: FeatureSnapshot, rows: _Rows) -> None:
        self._snapshot = snapshot
        self._rows = rows

    def read(self, monitor: Monitor, ids: Collection[int] | None = None) -> VectorInput:
        """Return all labels, or those with the `ids`."""
        if ids is not None or self._snapshot.is_moved:  # The project may have chosen another way to move them.
            return self._snapshot.read(monitor, ids)
        features = self._rows.read(self._snapshot, monitor)
        return replace(self._snapshot.read(monitor, ()), rows=features.rows, clues=features.clues)


class Mirror:
    """A cache of one layer's classes and rows. Its methods take the index of the class field."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._layer = layer
        self._changes = Changes(layer)
        self._index = -1
        self._values: dict[int, Any] = {}
        self._counts: Counter[Any] = Counter()
        #: By how much the layer's own count differs from ours. A script that writes to the provider sends no signal,
        #: and shows only in that.
        self._miscount = 0
        self._rows = _Rows()

    def values(self, index: int) -> dict[int, Any]:
        """Return each feature's class, by its id."""
        self._catch_up(index)
        return dict(self._values)

    def counts(self, index: int) -> Counter[Any]:
        """Return the number of features with each value."""
        self._catch_up(index)
        return +self._counts

    def copy(self, index: int, snapshot: FeatureSnapshot) -> LabelCopy:
        """Return the labels as they are now, in a form that any thread can read."""
        self._catch_up(index)
        return LabelCopy(snapshot, self._rows)

    def forget(self) -> None:
        """Have every feature read again at the next use.

        Another layer or program may have changed the features, and that sends no signal.
        """
        self._changes.note_all()

    def _catch_up(self, index: int) -> None:
        """Read the edited features again, or all of them if the cache cannot be trusted."""
        changed = self._changes.take()
        if changed:
            self._counts.subtract(self._values.pop(feature) for feature in changed if feature in self._values)
            self._read(changed)
            self._rows = _Rows(self._rows, changed)
        if changed is None or index != self._index or self._layer.featureCount() != len(self._values) + self._miscount:
            self._index = index
            self._values = {}
            self._counts = Counter()
            self._read(None)
            self._miscount = self._layer.featureCount() - len(self._values)
            self._rows = _Rows()

    def _read(self, ids: Collection[int] | None) -> None:
        """Add the classes of the features with these ids, or of all, to the cache."""
        index = self._index
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes([index])
        found = features_of(self._layer, request, ids)
        values = {each.id(): plain(each[index]) if index >= 0 else None for each in found}
        self._values |= values
        self._counts.update(values.values())
