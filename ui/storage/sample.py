"""A validation sample in a GeoPackage beside its map. Each answer is written at once, so the work can be resumed."""

from __future__ import annotations

import hashlib
import json
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsField, QgsRasterLayer, QgsVectorLayer

from ...processing_provider.bridge.features import FeatureSnapshot
from ...processing_provider.bridge.layers import plain
from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import DRAWN_FIELD, STRATUM_FIELDS, FeatureRow, VectorInput
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.monitor import Monitor
from .geopackages import require_written

#: The answer's code and its name. Samples of release 0.2.0 have only the first.
TRUTH = "truth"
TRUTH_NAME = "truth_name"
#: The classes that were on offer for the answer, as JSON. Before release 0.4.0, those of the sample's map stand for
#: them.
OFFERED = "offered"
_LONGEST_LEGEND = 60  # A longer one is a bare colour table, and the sample's own classes are offered instead.


def map_legend(layer: QgsRasterLayer) -> list[tuple[int, str]]:
    """Return the code and the name of each class."""
    renderer = layer.renderer()
    paletted = renderer is not None and renderer.type() == "paletted" and len(renderer.classes()) <= _LONGEST_LEGEND
    return [(int(each.value), each.label) for each in renderer.classes()] if paletted else []


def sample_path(map_path: str) -> Path:
    """Return the path of the latest sample that serves the map as it is now.

    It may not exist yet. Older samples are never replaced.
    """
    mapped = Path(map_path)
    names = (mapped.with_name(f"{mapped.stem} validation{f' {n}' if n > 1 else ''}.gpkg") for n in count(1))
    existing = []
    while (name := next(names)).exists():
        existing.append(name)
    return next((each for each in reversed(existing) if is_drawn_on(each, map_path) or has_design(each)), name)


def has_design(path: Path) -> bool:
    """Return whether the sample records the sizes of its strata. Only then can it judge a later map."""
    return bool(QgsVectorLayer(str(path), "", "ogr").fields().lookupField(STRATUM_FIELDS[1]) >= 0)


def _stamp(mapped: Path) -> str:
    """Return the map file's size and time as text."""
    return f"{mapped.stat().st_size} {mapped.stat().st_mtime_ns}"


def is_drawn_on(sample: Path, map_path: str) -> bool:
    """Return whether the sample was drawn on the map as it is now."""
    record = sample.with_suffix(".drawn")
    return record.is_file() and record.read_text() == _stamp(Path(map_path))


def mark_as_drawn(sample: Path, map_path: str) -> None:
    """Record beside the sample that it was drawn on the map as it is now."""
    sample.with_suffix(".drawn").write_text(_stamp(Path(map_path)))


def _shuffled(layer: QgsVectorLayer) -> list[QgsFeature]:
    """Return the features in a fixed, random-looking order.

    A sample comes class by class, which would give the classes away.
    """
    return sorted(layer.getFeatures(), key=lambda each: hashlib.sha256(str(each.id()).encode()).digest())


class ValidationSample:
    """The random points by which a map is judged, and the user's answers at them.

    The layer is never added to the project, since its fields hold the map's answers.
    """

    def __init__(self, path: Path, legend: list[tuple[int, str]]) -> None:
        """Open the sample, and add the fields for answers if it lacks them.

        `legend` has the code and name of each class of the map that is being judged, if it has a legend.
        """
        self.path = path
        self._layer = QgsVectorLayer(str(path), path.stem, "ogr")
        self._legend = legend
        if not self._layer.isValid():
            raise SglError(tr("Cannot open {}.").format(path))
        for name, like in ((TRUTH, "class"), (TRUTH_NAME, "class_name"), (OFFERED, "class_name")):
            if self._layer.fields().lookupField(name) < 0:
                field = QgsField(self._layer.fields().field(like))
                field.setName(name)
                self._layer.dataProvider().addAttributes([field])
                self._layer.updateFields()
        self._read()

    def _read(self) -> None:
        """Read the points and their answers from the file."""
        self._features = features = _shuffled(self._layer)
        self._drawn_names = {each["class"]: each["class_name"] for each in features}
        #: The answers on offer, each a code and a name.
        self.classes = self._legend or sorted(self._drawn_names.items())
        self.ids = [each.id() for each in features]
        self.places = [(point.x(), point.y()) for point in (each.geometry().asPoint() for each in features)]
        self.answers = [plain(each[TRUTH]) for each in features]
        #: The indices of the answers from before the map had one of its classes. They are left out until they are
        #: renewed.
        self.too_early = {index for index, each in enumerate(features) if self._is_too_early(each)}
        #: Those, and the answers whose class the map no longer has, as after a merge. They are asked again.
        self.outdated = {index for index, each in enumerate(features) if self._is_outdated(each)} | self.too_early

    def _answer_name(self, feature: QgsFeature) -> str | None:
        """Return the name of the class that a point was answered with, or None."""
        return plain(feature[TRUTH_NAME]) or self._drawn_names.get(plain(feature[TRUTH]))

    def _is_too_early(self, feature: QgsFeature) -> bool:
        """Return whether the point was answered before one of the map's classes was on offer."""
        if plain(feature[TRUTH]) is None:
            return False
        offered = [*self._drawn_names.items()]
        with suppress(TypeError, ValueError):
            offered = [(code, name) for code, name in json.loads(plain(feature[OFFERED]))]
        codes = {code for code, _ in offered}
        names = {class_key(name) for _, name in offered}
        return any(code not in codes and class_key(name) not in names for code, name in self.classes)

    def _is_outdated(self, feature: QgsFeature) -> bool:
        """Return whether the point's answer is a class that the map no longer has.

        A class is still there if its name is, or its code under another name.
        """
        answer = plain(feature[TRUTH])
        key = class_key(self._answer_name(feature))
        return answer is not None and not any(code == answer or class_key(name) == key for code, name in self.classes)

    @property
    def answered(self) -> int:
        """The number of points that have an answer."""
        return sum(answer is not None for answer in self.answers)

    @property
    def per_class(self) -> int:
        """The number of points in the class that has the most."""
        return max(Counter(each["class"] for each in self._features).values(), default=0)

    def resize(self, per_class: int, more: Path | None = None) -> None:
        """Drop unanswered points beyond that many a class, or add points from `more`, a sample of the same map."""
        kept: Counter[Any] = Counter(
            each["class"] for each, answer in zip(self._features, self.answers) if answer is not None
        )
        dropped = []
        added = []
        for each in (each for each, answer in zip(self._features, self.answers) if answer is None):
            if kept[each["class"]] < per_class:
                kept[each["class"]] += 1
            else:
                dropped.append(each.id())
        for each in _shuffled(QgsVectorLayer(str(more), "", "ogr")) if more else ():
            if kept[each["class"]] < per_class and tuple(each.geometry().asPoint()) not in self.places:
                kept[each["class"]] += 1
                added.append(feature := QgsFeature(self._layer.fields()))
                feature.setGeometry(each.geometry())
                for name in {"class", "class_name", *STRATUM_FIELDS} & set(self._layer.fields().names()):
                    feature[name] = each[name]
        provider = self._layer.dataProvider()
        require_written(provider.deleteFeatures(dropped) and (not added or provider.addFeatures(added)[0]), self.path)
        if (dropped or added) and (drawn := self._layer.fields().lookupField(DRAWN_FIELD)) >= 0:
            now = list(self._layer.getFeatures())
            sizes = Counter(each["stratum"] for each in now)
            require_written(
                provider.changeAttributeValues({each.id(): {drawn: sizes[each["stratum"]]} for each in now}), self.path
            )
        self._read()

    def next_open(self, after: int) -> int | None:
        """Return the index of the next point with no answer, or an outdated one. Skipped points come round again."""
        turns = (index % len(self.ids) for index in range(after + 1, after + 1 + len(self.ids)))
        return next((index for index in turns if self.answers[index] is None or index in self.outdated), None)

    def answer(self, index: int, code: int, name: str) -> None:
        """Write the answer for one point to the file."""
        fields = self._layer.fields()
        change = {
            self.ids[index]: {
                fields.lookupField(TRUTH): code,
                fields.lookupField(TRUTH_NAME): name,
                fields.lookupField(OFFERED): json.dumps(self.classes),
            }
        }
        require_written(self._layer.dataProvider().changeAttributeValues(change), self.path)
        self.answers[index] = code
        self.outdated.discard(index)
        self.too_early.discard(index)

    def take_answers(self, earlier: ValidationSample, codes: dict[int, int]) -> None:
        """Take the answers from the sample that this is a copy of.

        `codes` gives the code here of each class of that sample's map.
        """
        names = dict(self._legend)
        fields = [self._layer.fields().lookupField(name) for name in (TRUTH, TRUTH_NAME, OFFERED)]
        changes = {}
        for feature, _, answer in earlier.truth().rows:
            code = codes.get(answer)
            changes[feature] = dict(
                zip(fields, (code, None if code is None else names.get(code), json.dumps(self.classes)))
            )
        require_written(self._layer.dataProvider().changeAttributeValues(changes), self.path)
        self._read()

    def truth(self) -> VectorInput:
        """Return the answers in the codes of the map that is being judged.

        A class that has another code there goes by its name.
        """
        snapshot = FeatureSnapshot(self._layer.dataProvider().featureSource(), self._layer, self._layer, TRUTH)
        features = snapshot.read(Monitor())
        by_name = {class_key(name): code for code, name in self._legend}
        names = {each.id(): self._answer_name(each) for each in self._layer.getFeatures()}
        early = {self.ids[index] for index in self.too_early}
        rows = [
            FeatureRow(own, wkb, None if own in early else by_name.get(class_key(names[own]), code))
            for own, wkb, code in features.rows
        ]
        return replace(features, rows=rows)
